package convert

import (
	"math"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/kernel/occt"
)

// addSurfaces gives each face its analytic surface, as stated or as fitted, on all cores.
func (b *builder) addSurfaces() { parallel.Each(len(b.Faces), b.addSurface) }

func (b *builder) addSurface(id int) {
	source, face := &b.Faces[id], &b.body.Faces[id]
	var points, normals []geom.Vec
	for _, probe := range occt.In(b.Probes, source.Probes) {
		points, normals = append(points, geom.Vec(probe.Point)), append(normals, b.outward(id, probe.Direction))
	}
	if len(points) == 0 {
		return
	}
	if source.Kind != 0 {
		face.Surface = stated(source, points[0], normals[0])
		return
	}
	tolerance := min(b.body.Tolerance, closeFit*math.Sqrt(face.Area))
	if surface, ok := fit.Surface(points, normals, tolerance); ok && b.holdsEdges(&surface, source) {
		face.Surface, face.Fitted = surface, true
	}
}

// holdsEdges checks a fit at the face's rim, where the probes are sparse.
func (b *builder) holdsEdges(surface *geom.Surface, face *occt.Face) bool {
	for _, use := range occt.In(b.Uses, face.Uses) {
		edge := &b.Edges[use.Edge]
		for _, sample := range occt.In(b.Samples, edge.Samples) {
			if math.Abs(surface.Distance(geom.Vec(sample.Point))) > 3*b.body.Tolerance+edge.Tolerance {
				return false
			}
		}
	}
	return true
}

// outward turns a surface's own normal towards the air.
func (b *builder) outward(face int, normal occt.Vec) geom.Vec {
	if b.reversed[face] {
		return geom.Vec(normal).Neg()
	}
	return geom.Vec(normal)
}

// stated returns the file's analytic surface, on the sheet and with the side that a point of the face and its outward normal show.
func stated(face *occt.Face, point, normal geom.Vec) geom.Surface {
	s := geom.Surface{
		Kind: geom.SurfaceKind(face.Kind), Origin: geom.Vec(face.Origin), Axis: geom.Vec(face.Axis),
		Radius: face.Radius, Minor: face.Minor, HalfAngle: face.Angle,
	}
	if height, _ := s.Polar(point); (s.Kind == geom.Plane && s.Axis.Dot(normal) < 0) || (s.Kind == geom.Cone && height < 0) {
		s.Axis = s.Axis.Neg()
	}
	if s.Kind == geom.Torus && s.Minor > s.Radius {
		lemon := s
		if lemon.Radius = -s.Radius; math.Abs(lemon.Distance(point)) < math.Abs(s.Distance(point))-1e-9 {
			s = lemon
		}
	}
	s.Hollow = s.Normal(point).Dot(normal) < 0
	return s
}
