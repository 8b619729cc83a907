package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

// sample measures both faces at even steps along an edge.
func (a *assembler) sample(edge *brep.Edge, chain []int32, path []geom.Vec, length float64) {
	count := [...]int{brep.Line: 3, brep.Circle: 5, brep.OtherCurve: 7}[edge.Curve]
	edge.Samples = make([]brep.Sample, count)
	at, passed := 0, 0.0
	for i := range edge.Samples {
		distance := length * (float64(i) + 0.5) / float64(count)
		for at < len(chain)-1 && passed+a.sideLength(chain[at]) < distance {
			at, passed = at+1, passed+a.sideLength(chain[at])
		}
		s := &edge.Samples[i]
		s.Point, s.Tangent = path[at].Lerp(path[at+1], (distance-passed)/max(a.sideLength(chain[at]), 1e-300)), path[at+1].Sub(path[at]).Unit()
		a.moveOntoCurve(edge, s, path)
		var doubts [2]float64
		for k, side := range [2]int32{chain[at], a.twins[chain[at]]} {
			if side != mesh.NoNeighbour {
				s.Sides[k], doubts[k] = a.measure(s, side)
			}
		}
		if edge.Faces[1] != brep.NoFace {
			a.reconcile(edge, s, doubts)
		}
	}
}

// moveOntoCurve takes a sample from a chord to the curve itself.
func (a *assembler) moveOntoCurve(edge *brep.Edge, s *brep.Sample, path []geom.Vec) {
	switch edge.Curve {
	case brep.Line:
		s.Tangent = path[len(path)-1].Sub(path[0]).Unit()
	case brep.Circle:
		s.Point = nearestOnArc(&fit.Arc{Center: edge.Center, Axis: edge.Axis, Radius: edge.Radius}, s.Point)
		s.Tangent = edge.Axis.Cross(s.Point.Sub(edge.Center)).Unit()
	case brep.OtherCurve:
		left, right := a.surfaceOf(edge.Faces[0]), a.surfaceOf(edge.Faces[1])
		s.Point = right.Project(left.Project(s.Point))
		if crossing := left.Normal(s.Point).Cross(right.Normal(s.Point)); crossing.Len() > crossingAngle {
			s.Tangent = crossing.Unit().Scale(math.Copysign(1, crossing.Dot(s.Tangent)))
		}
	}
}

// measure returns the shape of the face that a side belongs to, and the angle by which its normal may be wrong.
func (a *assembler) measure(s *brep.Sample, side int32) (shape brep.SideSample, doubt float64) {
	surface := a.surfaceOf(a.part.TriangleFace[side/3])
	if shape.Normal = surface.Normal(s.Point); shape.Normal == (geom.Vec{}) {
		return a.measureFreeform(s, side)
	}
	shape.Normal = shape.Normal.Unit()
	along := s.Tangent.Reject(shape.Normal).Unit()
	shape.Along, shape.Across = surface.Curvature(s.Point, along), surface.Curvature(s.Point, shape.Normal.Cross(along))
	return shape, 0
}

// measureFreeform reads curvature from how the normals of the triangles near a side turn, and carries the normal on to the edge.
func (a *assembler) measureFreeform(s *brep.Sample, side int32) (shape brep.SideSample, doubt float64) {
	own := &a.facets[a.facetOf[side/3]]
	along := s.Tangent.Reject(own.normal).Unit()
	across := own.normal.Cross(along)
	var turns, spans [2]float64
	for _, id := range a.facetsNear(side / 3)[1:] {
		f := &a.facets[id]
		turn, step := f.normal.Sub(own.normal), f.centre.Sub(own.centre)
		for k, direction := range [2]geom.Vec{across, along} {
			turns[k] += f.area * turn.Dot(direction) * step.Dot(direction)
			spans[k] += f.area * (step.Dot(direction)*step.Dot(direction) + 0.01*own.width*own.width)
		}
	}
	shape.Across, shape.Along = turns[0]/max(spans[0], 1e-300), turns[1]/max(spans[1], 1e-300)
	back := s.Point.Sub(own.centre)
	bounded := func(angle float64) float64 { return max(-softAngle/2, min(angle, softAngle/2)) }
	correction := across.Scale(bounded(shape.Across*back.Dot(across))).Step(along, bounded(shape.Along*back.Dot(along)))
	shape.Normal = own.normal.Add(correction).Unit()
	return shape, min(freeformDoubt+1.5*correction.Len()+a.wobble(own), softAngle/2)
}

// facetsNear returns a triangle's facet and a few around it in the same face.
func (a *assembler) facetsNear(triangle int32) []int32 {
	const enough = 10
	near := append(make([]int32, 0, enough), a.facetOf[triangle])
	for next := 0; next < len(near) && next < enough/2; next++ {
		for _, l := range a.facets[near[next]].links {
			sameFace := a.faceAcross(l.side) == a.part.TriangleFace[triangle]
			if l.soft && sameFace && len(near) < enough && !slices.Contains(near, l.to) {
				near = append(near, l.to)
			}
		}
	}
	return near
}

// reconcile makes two sides tangent where they differ by less than the mesh can tell.
func (a *assembler) reconcile(edge *brep.Edge, s *brep.Sample, doubts [2]float64) {
	left, right := &s.Sides[0], &s.Sides[1]
	// Tangent surfaces stay within the slack of each other for some way, and the border may lie anywhere along it.
	slack := max(a.slack[edge.Faces[0]], a.slack[edge.Faces[1]])
	astray := min(2*math.Sqrt(slack*math.Abs(left.Across-right.Across)), softAngle/2)
	if left.Normal.Dist(right.Normal) > doubts[0]+doubts[1]+astray {
		return
	}
	if doubts[0] > doubts[1] || (doubts[0] == doubts[1] && math.Abs(left.Across) > math.Abs(right.Across)) {
		left.Normal = right.Normal
	} else {
		right.Normal = left.Normal
	}
}
