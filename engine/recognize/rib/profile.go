package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
)

// leave walks from a link's point at u, away from its side and square to the rib.
func (o *overlay) leave(side int, index int32, u float64, yield func(section.Step) bool) {
	l := &o.rims[side].links[index]
	o.walker.Across(l.to, l.from, section.Plane{Point: o.point(side, index, u), Normal: o.heading(u)})(yield)
}

// outwardOf returns the level direction in which a side faces at u.
func (o *overlay) outwardOf(side int, u float64) geom.Vec {
	return o.up.Cross(o.heading(u)).Scale(float64(1 - 2*side))
}

// crossTop reports whether a cell has a free top that leads from one side to the other with nothing standing on it or jutting out.
// It sets the cell's crown, and adds the faces that it crossed to faces.
func (o *overlay) crossTop(c *cell, faces []brep.FaceID) ([]brep.FaceID, bool) {
	left, right := &o.rims[0].links[c.top[0]], &o.rims[1].links[c.top[1]]
	u := c.middle()
	start, end := o.point(0, c.top[0], u), o.point(1, c.top[1], u)
	inward := o.outwardOf(1, u)
	gap, slant := end.Sub(start).Dot(inward), math.Abs(end.Sub(start).Dot(o.up))
	if left.bend == concave || right.bend == concave || slant > 2*max(gap, o.gap) {
		return faces, false
	}
	if top := o.sheetAcross(left.trim); top != noSheet && top == o.sheetAcross(right.trim) && o.sheets[top].Flat() && o.sheets[top].fourSided() {
		return appendNew(appendNew(faces, o.FaceOf(left.trim.Twin())), o.FaceOf(right.trim.Twin())), true
	}
	// On a slope, an upright cut through a round is taller than the round.
	top := &o.traces[0][c.top[0]]
	width := max(gap, o.gap)
	tallest := slant + 1.1*width*min(4, math.Hypot(1, (top.v1-top.v0)/(top.u1-top.u0)))
	path, arrived, before := append(make([]geom.Vec, 0, 32), start), false, len(faces)
	o.leave(0, c.top[0], u, func(step section.Step) bool {
		arrived = o.sheetUnder(step.Triangle) == o.sides[1]
		offset := step.To.Sub(start)
		if across := offset.Dot(inward); arrived || across < -0.15*width || across > gap+0.15*width || math.Abs(offset.Dot(o.up)) > tallest {
			return false
		}
		path, faces = append(path, step.To), appendNew(faces, o.TriangleFace[step.Triangle])
		return true
	})
	if !arrived {
		return faces[:before], false
	}
	c.crown, c.rough = new(crownOf(path)), turnsUp(path, o.up, 0.02*width)
	return faces, true
}

// turnsUp reports whether a path has an inside corner, among its steps that are longer than least.
func turnsUp(path []geom.Vec, up geom.Vec, least float64) bool {
	const corner = 0.5
	flattest := 1.0
	for i := 1; i < len(path); i++ {
		if step := path[i].Sub(path[i-1]); step.Len() > least {
			climb := step.Unit().Dot(up)
			if climb > flattest+corner {
				return true
			}
			flattest = min(flattest, climb)
		}
	}
	return false
}

// crownOf returns how points at even steps along a path stand off from those along its chord.
func crownOf(path []geom.Vec) (crown [CrownPoints]geom.Vec) {
	length := 0.0
	for i := 1; i < len(path); i++ {
		length += path[i].Dist(path[i-1])
	}
	next, passed := 0, 0.0
	for i := 1; i < len(path); i++ {
		step := path[i].Dist(path[i-1])
		for ; next < CrownPoints && crownShare(next)*length < passed+step; next++ {
			point := path[i-1].Lerp(path[i], (crownShare(next)*length-passed)/step)
			crown[next] = point.Sub(path[0].Lerp(path[len(path)-1], crownShare(next)))
		}
		passed += step
	}
	return crown
}

func crownShare(i int) float64 { return float64(i+1) / (CrownPoints + 1) }

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
