package lettering

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// outline is a closed loop, seen square on.
type outline struct {
	path []geom.Vec
	// normal is on the side from which it runs clockwise: the air's, for an inner loop.
	center, normal geom.Vec
	// hull is the length of a thread drawn tight round it, and size its greatest width.
	area, length, hull, size float64
}

func (f *finder) outlineOf(loop []brep.Trim) outline {
	var o outline
	for _, trim := range loop {
		o.path = f.AppendPath(o.path, trim)
	}
	span := geom.AreaVector(o.path).Neg()
	o.center, o.normal, o.area = geom.PathCenter(o.path), span.Unit(), span.Len()
	for i, p := range o.path {
		o.length += o.path[(i+1)%len(o.path)].Sub(p).Reject(o.normal).Len()
	}
	// By Cauchy's formula, the thread is π times as long as the mean width. So many directions give that within half a per cent.
	const directions = 16
	u := o.path[0].Sub(o.center).Reject(o.normal).Unit()
	for i := range directions {
		sin, cos := math.Sincos(math.Pi * float64(i) / directions)
		low, high := geom.Span(o.path, u.Scale(cos).Step(o.normal.Cross(u), sin))
		o.hull, o.size = o.hull+math.Pi*(high-low)/directions, max(o.size, high-low)
	}
	return o
}

// gapTo returns the clear way to another outline, along the line between their centres.
func (o *outline) gapTo(other *outline) float64 {
	way := other.center.Sub(o.center).Unit()
	_, end := geom.Span(o.path, way)
	start, _ := geom.Span(other.path, way)
	return start - end
}

// congruent reports whether two outlines are one shape, however they are turned.
func (o *outline) congruent(other *outline) bool {
	const faceting = 0.02 // the share by which two tessellations of a shape may differ
	return math.Abs(o.length-other.length) <= faceting*o.length && math.Abs(o.area-other.area) <= 2*faceting*o.area &&
		math.Abs(o.hull-other.hull) <= faceting*o.hull
}
