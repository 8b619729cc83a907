package rib

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// collect names the faces and edges around a strip.
func (o *overlay) collect(s *strip, cells []cell, cuts [2]cut) {
	for side := range 2 {
		links, last := o.rims[side].links, brep.Trim(-1)
		for i := range cells {
			s.TopEdges[side] = appendNew(s.TopEdges[side], links[cells[i].top[side]].trim.Edge())
			if root := &links[cells[i].bottom[side]]; root.trim != last {
				last = root.trim
				o.addBase(s, side, root)
			}
		}
		for end := range cuts {
			if closing := cuts[end].sides[side]; closing.found {
				s.LinkEdges[side] = appendNew(s.LinkEdges[side], links[closing.link].trim.Edge())
				o.addBase(s, side, &links[closing.link])
				s.ends[end].corners += count(links[closing.link].bend == concave)
			}
		}
		s.shape.outgrowths += o.rims[side].outgrowths
	}
	for _, face := range s.Top {
		if o.blends.IsFace(face) {
			s.Fillets = append(s.Fillets, face)
		}
	}
	const askew = 1.5 // in thicknesses: the two mouths of a hole at 48° to the sides
	for _, hole := range o.rims[0].openings {
		through := slices.ContainsFunc(o.rims[1].openings, func(other opening) bool { return other.center.Dist(hole.center) < askew*o.gap })
		if u, _ := o.place(hole.center); through && u > cells[0].u0 && u < cells[len(cells)-1].u1 {
			s.openings = append(s.openings, opening{hole.center.Step(o.outwardOf(1, u), s.Thickness/2), hole.area})
		}
	}
}

// addBase steps over the fillets beyond a concave link.
func (o *overlay) addBase(s *strip, side int, l *link) {
	if l.bend != concave {
		return
	}
	crossing := o.blends.Across(l.trim)
	for _, face := range o.FacesOf(crossing.Over...) {
		s.Fillets = appendNew(s.Fillets, face)
	}
	face := o.FaceOf(l.trim.Twin())
	if len(crossing.Over) > 0 && crossing.Patch != brep.NoPatch {
		face = o.Patches[crossing.Patch].Faces[0]
	}
	s.Base = appendNew(s.Base, face)
	s.shape.bases[side] = appendNew(s.shape.bases[side], o.sheetOf[face])
	s.shape.concaveRuns[side] = appendNew(s.shape.concaveRuns[side], o.EdgeRows[l.trim.Edge()].Run)
}

// gauge measures what the rules ask about.
func (o *overlay) gauge(s *strip, cells []cell) {
	edgeAngles, faceAngles := make([]geom.Weighted, len(cells)), make([]geom.Weighted, len(cells))
	for i := range cells {
		c := &cells[i]
		width := c.u1 - c.u0
		left, right := o.sampleAt(0, c.top[0], c.middle()), o.sampleAt(1, c.top[1], c.middle())
		edgeAngles[i] = geom.Weighted{Value: geom.Degrees(left.Tangent.LineAngle(right.Tangent)), Weight: width}
		faceAngles[i] = geom.Weighted{Value: geom.Degrees(left.Sides[0].Normal.Angle(right.Sides[0].Normal.Neg())), Weight: width}
	}
	s.EdgeAngle, s.FaceAngle = geom.Median(edgeAngles), geom.Median(faceAngles)
	s.footing = o.gaugeGround(cells)
}

// sampleAt returns the direction of a link's edge and the normal of its side at u, from the true curve and surface where they are known.
func (o *overlay) sampleAt(side int, index int32, u float64) brep.Sample {
	trim, point := o.rims[side].links[index].trim, o.point(side, index, u)
	edge := &o.Edges[trim.Edge()]
	sample := o.SampleOf(trim, 0)
	if count := len(edge.Samples); count > 1 {
		i, fraction := nearestInPlan(count, func(i int) geom.Vec { return o.SampleOf(trim, i).Point }, point, geom.Vec{})
		a, b := o.SampleOf(trim, i), o.SampleOf(trim, i+1)
		sample.Tangent, sample.Sides[0].Normal = a.Tangent.Lerp(b.Tangent, fraction), a.Sides[0].Normal.Lerp(b.Sides[0].Normal, fraction)
	}
	if edge.Curve == brep.Circle {
		sample.Tangent = edge.Axis.Cross(point.Sub(edge.Center))
	}
	sample.Sides[0].Normal = o.normalAt(o.sides[side], point, sample.Sides[0].Normal)
	return sample
}
