package fit

import (
	"math"

	"featurelens/engine/geom"
)

// Line reports whether a path stays within tolerance of the segment between its ends, and returns that segment's unit direction.
func Line(path []geom.Vec, tolerance float64) (direction geom.Vec, ok bool) {
	if len(path) < 2 {
		return geom.Vec{}, false
	}
	first, last := path[0], path[len(path)-1]
	for _, p := range path[1 : len(path)-1] {
		if !(geom.NearestOnSegment(p, first, last).Dist(p) <= tolerance) {
			return geom.Vec{}, false
		}
	}
	return last.Sub(first).Unit(), first != last
}

// Arc is a circle in space that runs anticlockwise about its unit Axis.
type Arc struct {
	Center, Axis geom.Vec
	Radius       float64
}

// Distance returns how far p is from the circle.
func (a *Arc) Distance(p geom.Vec) float64 {
	d := p.Sub(a.Center)
	return math.Hypot(d.Dot(a.Axis), d.Reject(a.Axis).Len()-a.Radius)
}

// Circle returns the circle, in the path's direction, from which no point of the path is farther than tolerance.
// Any three points lie on one, and a straight path lies near a huge one: try [Line] first.
func Circle(path []geom.Vec, tolerance float64) (Arc, bool) {
	if len(path) < 3 {
		return Arc{}, false
	}
	middle, axes := PrincipalAxes(path)
	u, v := axes[2], axes[1]
	problem := leastSquares{unknowns: 3}
	for _, p := range path {
		x, y := p.Sub(middle).Dot(u), p.Sub(middle).Dot(v)
		problem.add(x*x+y*y, 2*x, 2*y, 1, 0, 0, 0, 0)
	}
	c := problem.solve(0)
	arc := Arc{middle.Step(u, c[0]).Step(v, c[1]), axes[0], math.Sqrt(c[2] + c[0]*c[0] + c[1]*c[1])}
	if geom.AreaVector(path).Dot(arc.Axis) < 0 {
		arc.Axis = arc.Axis.Neg()
	}
	for _, p := range path {
		if !(arc.Distance(p) <= tolerance) {
			return Arc{}, false
		}
	}
	return arc, true
}
