// Package thickness measures how thick a part's walls are, by rays from the surface into the material.
package thickness

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Reading is one ray's passage through the material.
type Reading struct {
	From, To  geom.Vec
	Thickness float64
	// Parallel says that the ray left through a face opposite the one that it entered, as in a wall.
	Parallel bool
}

// parallelCosine admits faces within 25° of opposite.
const parallelCosine = 0.9

// At measures inwards from a point of a triangle. It fails where the ray never leaves the material, as on an open shell.
func At(basis *brep.Basis, triangle int32, point geom.Vec) (Reading, bool) {
	inward := basis.Mesh.AreaVector(triangle).Unit().Neg()
	body := basis.Faces[basis.TriangleFace[triangle]].Body
	size := basis.BodySizes[body]
	// The ray starts just inside, or a neighbour in the same plane would stop it.
	start := point.Step(inward, 1e-6*size)
	hit, ok := basis.Index(body).Ray(start, inward, size, nil)
	if !ok || !hit.Leaving {
		return Reading{}, false
	}
	parallel := basis.Mesh.AreaVector(hit.Triangle).Unit().Dot(inward) > parallelCosine
	return Reading{From: point, To: hit.Point, Thickness: point.Dist(hit.Point), Parallel: parallel}, true
}

// Sample shoots count rays, spread evenly by area, and returns those that came out again.
// The points follow from the order of the faces, so they move with the part. A repeated body is measured on its original.
func Sample(basis *brep.Basis, count int) []Reading {
	total := 0.0
	for i := range basis.Faces {
		total += basis.Faces[i].Area
	}
	if !(total > 0) || count < 1 {
		return nil
	}
	readings := make([]Reading, 0, count)
	step, passed, shot := total/float64(count), 0.0, 0
	due := func() float64 { return (float64(shot) + 0.5) * step }
	for i := range brep.FaceID(len(basis.Faces)) {
		original, _ := basis.OriginalOf(i)
		face := &basis.Faces[original]
		covered := passed
		passed += face.Area
		for _, triangle := range face.Triangles {
			if due() >= passed {
				break
			}
			for covered += basis.Mesh.AreaVector(triangle).Len(); due() < min(covered, passed); shot++ {
				if reading, ok := At(basis, triangle, scatter(basis, triangle, shot)); ok {
					readings = append(readings, reading)
				}
			}
		}
	}
	return readings
}

// scatter returns point n of a sequence that fills a triangle evenly.
func scatter(basis *brep.Basis, triangle int32, n int) geom.Vec {
	const plastic = 1.324717957244746
	_, u := math.Modf(0.3 + float64(n)/plastic)
	_, v := math.Modf(0.3 + float64(n)/(plastic*plastic))
	if u+v > 1 {
		u, v = 1-u, 1-v
	}
	a, b, c := basis.Mesh.Corners(triangle)
	return a.Step(b.Sub(a), u).Step(c.Sub(a), v)
}

// Typical returns the median thickness of the part's walls by area, or 0 if it has no inside.
func Typical(basis *brep.Basis) float64 {
	const rays = 300
	readings := Sample(basis, rays)
	if slices.ContainsFunc(readings, func(r Reading) bool { return r.Parallel }) {
		readings = slices.DeleteFunc(readings, func(r Reading) bool { return !r.Parallel })
	}
	if len(readings) == 0 {
		return 0
	}
	slices.SortFunc(readings, func(a, b Reading) int { return cmp.Compare(a.Thickness, b.Thickness) })
	return readings[len(readings)/2].Thickness
}
