package geom

import "math"

// Box is an axis-aligned box. Its size changes when a part is rotated, so
// recognisers use it to search, never to decide.
type Box struct{ Min, Max Vec }

// EmptyBox returns the box that holds nothing. A flat box is not empty.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Vec{inf, inf, inf}, Vec{-inf, -inf, -inf}}
}

// BoxOf returns the smallest box around the points.
func BoxOf(points ...Vec) Box {
	box := EmptyBox()
	for _, p := range points {
		box = box.With(p)
	}
	return box
}

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Min.X > b.Max.X }

// With returns the box grown to hold p.
func (b Box) With(p Vec) Box { return b.Union(Box{p, p}) }

// Union returns the smallest box around both.
func (b Box) Union(o Box) Box {
	return Box{
		Vec{min(b.Min.X, o.Min.X), min(b.Min.Y, o.Min.Y), min(b.Min.Z, o.Min.Z)},
		Vec{max(b.Max.X, o.Max.X), max(b.Max.Y, o.Max.Y), max(b.Max.Z, o.Max.Z)},
	}
}

// Grown returns the box with a margin on every side.
func (b Box) Grown(margin float64) Box {
	m := Vec{margin, margin, margin}
	return Box{b.Min.Sub(m), b.Max.Add(m)}
}

// Overlaps reports whether the boxes share a point.
func (b Box) Overlaps(o Box) bool {
	return b.Min.X <= o.Max.X && o.Min.X <= b.Max.X &&
		b.Min.Y <= o.Max.Y && o.Min.Y <= b.Max.Y &&
		b.Min.Z <= o.Max.Z && o.Min.Z <= b.Max.Z
}

// Center returns the middle of the box.
func (b Box) Center() Vec { return b.Min.Lerp(b.Max, 0.5) }

// Diagonal returns the distance between opposite corners; 0 for an empty box.
func (b Box) Diagonal() float64 {
	if b.Empty() {
		return 0
	}
	return b.Min.Dist(b.Max)
}
