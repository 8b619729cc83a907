package cut

import (
	"errors"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// Sew returns triangles as one shape: a solid if they close. Neighbours in one plane become one face.
func Sew(triangles [][3]geom.Vec) (occt.Shape, error) {
	var faces []occt.Shape
	for _, polygon := range facets(triangles) {
		if face, err := flatFace(polygon); err == nil {
			faces = append(faces, face)
		}
	}
	loose, err := occt.Compound(faces...)
	if err != nil {
		return 0, err
	}
	bodies, err := loose.Bodies()
	switch {
	case err != nil:
		return 0, err
	case len(bodies) == 0:
		return 0, errors.New("it has no area")
	case len(bodies) > 1:
		return loose, nil
	}
	return bodies[0].Shape, nil
}

// flatFace presses a polygon into its plane, which the kernel wants far more exactly than a fit gives it.
func flatFace(polygon []geom.Vec) (occt.Shape, error) {
	normal := geom.AreaVector(polygon).Unit()
	if normal == (geom.Vec{}) {
		return 0, errors.New("it has no area")
	}
	corners := make([]occt.Corner, len(polygon))
	for i, point := range polygon {
		corners[i].Point = occt.Vec(point.Step(normal, -point.Sub(polygon[0]).Dot(normal)))
	}
	return occt.FlatFace(corners)
}

// facets grows each flat polygon from its largest triangle, then drops the corners that lie on straight sides.
func facets(triangles [][3]geom.Vec) [][]geom.Vec {
	triangles = slices.Clone(triangles)
	area := func(t [3]geom.Vec) float64 { return geom.AreaVector(t[:]).Len() }
	slices.SortStableFunc(triangles, func(a, b [3]geom.Vec) int { return int(math.Copysign(1, area(b)-area(a))) })
	type side [2]geom.Vec
	owner, reach := map[side]int{}, 0.0
	for i, t := range triangles {
		for k := range 3 {
			owner[side{t[k], t[(k+1)%3]}], reach = i, max(reach, t[k].Dist(triangles[0][0]))
		}
	}
	flatness := 2e-6 * reach
	taken := make([]bool, len(triangles))
	var polygons [][]geom.Vec
	for seed, t := range triangles {
		if taken[seed] {
			continue
		}
		taken[seed] = true
		polygon, normal := slices.Clone(t[:]), geom.AreaVector(t[:]).Unit()
		for i := 0; i < len(polygon); i++ {
			from, to := polygon[i], polygon[(i+1)%len(polygon)]
			next, found := owner[side{to, from}]
			if !found || taken[next] {
				continue
			}
			apex := triangles[next][(slices.Index(triangles[next][:], from)+1)%3]
			if math.Abs(apex.Sub(t[0]).Dot(normal)) <= flatness {
				taken[next], polygon = true, slices.Insert(polygon, i+1, apex)
				i--
			}
		}
		if polygon = straightened(polygon, flatness); len(polygon) > 2 {
			polygons = append(polygons, polygon)
		}
	}
	return polygons
}

// straightened drops the corners at which an outline runs straight on, or straight back.
func straightened(polygon []geom.Vec, tolerance float64) []geom.Vec {
	for i := 0; i < len(polygon) && len(polygon) > 2; i++ {
		before, after := polygon[(i+len(polygon)-1)%len(polygon)], polygon[(i+1)%len(polygon)]
		back, ahead := before.Sub(polygon[i]), after.Sub(polygon[i])
		if back.Cross(ahead).Len() <= tolerance*max(back.Len(), ahead.Len(), before.Dist(after)) {
			polygon, i = slices.Delete(polygon, i, i+1), -1
		}
	}
	return polygon
}
