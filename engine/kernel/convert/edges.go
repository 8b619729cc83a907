package convert

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

const noUse = -1

// addEdges makes one edge for each pair of faces that meet on a curve.
func (b *builder) addEdges() {
	b.trimOf = make([]brep.Trim, len(b.Uses))
	b.body.Edges = make([]brep.Edge, 0, len(b.Edges))
	for id, uses := range b.usesOf {
		for len(uses) > 0 {
			pair, first := [2]int32{noUse, noUse}, uses[0]
			pair[b.side(first)], uses = first, uses[1:]
			if i := b.partner(first, uses); i >= 0 {
				pair[b.side(uses[i])] = uses[i]
				uses = slices.Delete(uses, i, i+1)
			}
			b.addEdge(&b.Edges[id], pair)
		}
	}
}

// partner picks the use that runs against one. Where a body touches itself
// along an edge there are several: it is the first that is met through the material.
func (b *builder) partner(use int32, others []int32) int {
	middle := func(use int32) (normal, inward geom.Vec) {
		u := &b.Uses[use]
		half := u.Sides.Count / 2
		normal = b.outward(int(b.faceOf[use]), b.Sides[u.Sides.First+half].Normal)
		tangent := geom.Vec(b.Samples[b.Edges[u.Edge].Samples.First+half].Direction)
		return normal, normal.Cross(tangent).Scale(float64(1 - 2*b.side(use)))
	}
	best, least := -1, math.Inf(1)
	normal, inward := middle(use)
	for i, other := range others {
		_, theirs := middle(other)
		angle := math.Atan2(theirs.Dot(normal), -theirs.Dot(inward))
		if b.side(other) != b.side(use) && (best < 0 || angle < least) {
			best, least = i, angle
		}
	}
	return best
}

func (b *builder) addEdge(source *occt.Edge, pair [2]int32) {
	edge := brep.Edge{
		Curve: brep.CurveKind(source.Kind), Center: geom.Vec(source.Center), Axis: geom.Vec(source.Axis), Radius: source.Radius,
		Ends:  [2]brep.VertexID{brep.VertexID(source.Ends[0]), brep.VertexID(source.Ends[1])},
		Faces: [2]brep.FaceID{brep.NoFace, brep.NoFace}, Length: source.Length,
		Points: occt.In(b.Paths, source.Path), Samples: make([]brep.Sample, source.Samples.Count),
	}
	for i, sample := range occt.In(b.Samples, source.Samples) {
		edge.Samples[i] = brep.Sample{Point: geom.Vec(sample.Point), Tangent: geom.Vec(sample.Direction)}
	}
	if edge.Curve == brep.OtherCurve {
		b.fitCurve(&edge, source.Tolerance)
	}
	for side, use := range pair {
		if use != noUse {
			edge.Faces[side], b.trimOf[use] = b.faceOf[use], brep.NewTrim(brep.EdgeID(len(b.body.Edges)), side)
			b.sampleSide(&edge, side, occt.In(b.Sides, b.Uses[use].Sides))
		}
	}
	b.body.Edges = append(b.body.Edges, edge)
}

// fitCurve recovers a line or a circle from a spline.
func (b *builder) fitCurve(edge *brep.Edge, own float64) {
	points := b.body.Mesh.Points
	path := []geom.Vec{points[edge.Ends[0]]}
	for i := range edge.Samples {
		path = append(path, edge.Samples[i].Point)
	}
	path = append(path, points[edge.Ends[1]])
	tolerance := min(max(b.body.Tolerance, own), closeFit*edge.Length)
	if direction, ok := fit.Line(path, tolerance); ok {
		edge.Curve = brep.Line
		for i := range edge.Samples {
			edge.Samples[i].Tangent = direction
		}
		return
	}
	arc, ok := fit.Circle(path, tolerance)
	// A square with rounded corners has its samples on one circle, but not its other points.
	if ok && !slices.ContainsFunc(edge.Points, func(point int32) bool { return arc.Distance(points[point]) > 2*tolerance }) {
		edge.Curve, edge.Center, edge.Axis, edge.Radius = brep.Circle, arc.Center, arc.Axis, arc.Radius
	}
}

// sampleSide takes one face's normals and curvatures from its analytic surface if it has one, since a spline's wobble.
func (b *builder) sampleSide(edge *brep.Edge, side int, measured []occt.Side) {
	face := int(edge.Faces[side])
	surface := &b.body.Faces[face].Surface
	for i := range edge.Samples {
		sample := &edge.Samples[i]
		if surface.Kind != geom.Freeform {
			normal := surface.Normal(sample.Point)
			sample.Sides[side] = brep.SideSample{
				Normal: normal, Along: surface.Curvature(sample.Point, sample.Tangent),
				Across: surface.Curvature(sample.Point, normal.Cross(sample.Tangent).Unit()),
			}
			continue
		}
		// Where the surface has no normal, the next sample that has one stands in.
		found := measured[i]
		for k := 1; found.Normal == (occt.Vec{}) && k < len(measured); k++ {
			found = measured[(i+k)%len(measured)]
		}
		if b.reversed[face] {
			found.Across, found.Along = -found.Across, -found.Along
		}
		sample.Sides[side] = brep.SideSample{Normal: b.outward(face, found.Normal), Across: found.Across, Along: found.Along}
	}
}
