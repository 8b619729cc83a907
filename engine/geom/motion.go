package geom

import "gonum.org/v1/gonum/spatial/r3"

// Motion is a rigid motion: the images of the three axes and of the origin.
type Motion struct{ X, Y, Z, Origin Vec }

// Identity returns the motion that moves nothing.
func Identity() Motion { return Motion{X: Vec{X: 1}, Y: Vec{Y: 1}, Z: Vec{Z: 1}} }

// NewMotion returns a turn by angle about axis through the origin, followed by a shift.
func NewMotion(axis Vec, angle float64, shift Vec) Motion {
	turn := r3.NewRotation(angle, r3.Vec(axis))
	return Motion{Vec(turn.Rotate(r3.Vec{X: 1})), Vec(turn.Rotate(r3.Vec{Y: 1})), Vec(turn.Rotate(r3.Vec{Z: 1})), shift}
}

// Direction returns the image of a direction.
func (m Motion) Direction(d Vec) Vec { return m.X.Scale(d.X).Step(m.Y, d.Y).Step(m.Z, d.Z) }

// Point returns the image of a point.
func (m Motion) Point(p Vec) Vec { return m.Direction(p).Add(m.Origin) }

// Then returns this motion followed by another.
func (m Motion) Then(next Motion) Motion {
	return Motion{next.Direction(m.X), next.Direction(m.Y), next.Direction(m.Z), next.Point(m.Origin)}
}
