package solid

import (
	"math"

	"featurelens/engine/geom"
)

// Corner is a point of an outline. If Arc is set, the way to the next corner is an arc through Via.
type Corner struct {
	Point, Via geom.Vec
	Arc        bool
}

// Outline is a closed flat chain of lines and arcs.
type Outline []Corner

// Polygon returns the outline through some points.
func Polygon(points ...geom.Vec) Outline {
	outline := make(Outline, len(points))
	for i, point := range points {
		outline[i].Point = point
	}
	return outline
}

// Rectangle returns the level rectangle between two opposite corners, at the height of the first.
func Rectangle(from, to geom.Vec) Outline {
	return Polygon(from, geom.V(to.X, from.Y, from.Z), geom.V(to.X, to.Y, from.Z), geom.V(from.X, to.Y, from.Z))
}

// Regular returns a level regular polygon whose corners lie at a radius from its centre.
func Regular(center geom.Vec, radius float64, corners int) Outline {
	outline := make(Outline, corners)
	for i := range outline {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		outline[i].Point = center.Add(geom.V(cos, sin, 0).Scale(radius))
	}
	return outline
}

// Strip returns the level rectangle of some width about the line between two points, as under a rib.
func Strip(from, to geom.Vec, width float64) Outline {
	side := geom.V(0, 0, 1).Cross(to.Sub(from)).Unit().Scale(width / 2)
	return Polygon(from.Sub(side), to.Sub(side), to.Add(side), from.Add(side))
}

// Obround returns a Strip with half circles about its two points.
func Obround(from, to geom.Vec, width float64) Outline {
	outline, along := Strip(from, to, width), to.Sub(from).Unit()
	outline[1].Arc, outline[1].Via = true, to.Step(along, width/2)
	outline[3].Arc, outline[3].Via = true, from.Step(along, -width/2)
	return outline
}

// Rounded returns a polygon with every corner rounded.
func (o Outline) Rounded(radius float64) Outline {
	var rounded Outline
	for i, corner := range o {
		at := corner.Point
		back, ahead := o[(i+len(o)-1)%len(o)].Point.Sub(at).Unit(), o[(i+1)%len(o)].Point.Sub(at).Unit()
		half := back.Angle(ahead) / 2
		via := at.Step(back.Add(ahead).Unit(), radius/math.Sin(half)-radius)
		rounded = append(rounded,
			Corner{Point: at.Step(back, radius/math.Tan(half)), Arc: true, Via: via},
			Corner{Point: at.Step(ahead, radius/math.Tan(half))})
	}
	return rounded
}
