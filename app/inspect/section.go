package inspect

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/render"
)

// Section is a plane as its control shows it: across an axis, at a coordinate.
type Section struct {
	// Axis is a unit vector, and At the plane's distance from the origin along it.
	Axis geom.Vec
	At   float64
	// Low and High are how far the part reaches along the axis.
	Low, High float64
	// Flipped cuts away the low side, rather than the high one.
	Flipped bool
}

// NewSection returns the section across an axis and through a point that opens the part towards the eye.
func NewSection(model *render.Model, axis, through, towardEye geom.Vec) Section {
	s := Section{Axis: axis.Unit(), Flipped: axis.Dot(towardEye) < 0}
	s.Low, s.High = model.Extent(s.Axis)
	return s.Moved(through.Dot(s.Axis))
}

// Axes are the directions X, Y and Z.
var Axes = [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}}

// FirstAxis picks the axis for a new section: one that faces the eye, and of those one along which the part is not thin.
// A cut that skims a plate shows little.
func FirstAxis(model *render.Model, towardEye geom.Vec) geom.Vec {
	best, most := Axes[0], 0.0
	for _, axis := range Axes {
		facing := math.Abs(axis.Dot(towardEye))
		if score := facing * facing * math.Cbrt(model.Bounds.Max.Sub(model.Bounds.Min).Dot(axis)); score > most {
			best, most = axis, score
		}
	}
	return best
}

// Moved returns the section at another coordinate, within the part.
func (s Section) Moved(at float64) Section {
	s.At = max(s.Low, min(s.High, at))
	return s
}

// hair is the share of the part by which the plane gives way, or a face that lies in it would flicker.
const hair = 1e-5

// Plane returns the plane to draw.
func (s Section) Plane() *render.Plane {
	normal := s.Axis
	if s.Flipped {
		normal = normal.Neg()
	}
	return &render.Plane{Point: s.Axis.Scale(s.At).Step(normal, -hair*(s.High-s.Low)), Normal: normal}
}
