package review

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/recognize/rib"
)

// Shape is what a slicing face is known by. It does not depend on where the outline starts or which way it runs.
type Shape struct {
	Center, Normal  geom.Vec
	Area, Perimeter float64
}

// ShapeOf measures a slicing face's outline.
func ShapeOf(face *rib.SlicingFace) Shape {
	if len(face.Points) == 0 {
		return Shape{}
	}
	var shape Shape
	var moment, twiceArea geom.Vec
	origin := face.Points[0]
	for i, point := range face.Points {
		a, b := point.Sub(origin), face.Points[(i+1)%len(face.Points)].Sub(origin)
		length := a.Dist(b)
		shape.Perimeter += length
		moment = moment.Step(a.Lerp(b, 0.5), length)
		twiceArea = twiceArea.Add(a.Cross(b))
	}
	shape.Center = origin.Step(moment, 1/max(shape.Perimeter, 1e-300))
	shape.Normal, shape.Area = twiceArea.Unit(), twiceArea.Len()/2
	return shape
}

// A face is the same if it tilts by no more degrees than rounding gives, and a changed form of itself while it still cuts the rib the same way.
const sameTilt, likeTilt = 0.2, 20

// slack is how far an outline may shift and still be the same: enough for
// the rounding in a project file and for another tessellation of a curved floor.
func (s Shape) slack() float64 { return 2e-4 + 1e-3*math.Sqrt(s.Area) }

// reach is how far away a face may be and still count as a changed form of this one.
func (s Shape) reach() float64 { return s.slack() + 0.25*math.Sqrt(s.Area) }

func (s Shape) same(o Shape) bool {
	slack := s.slack()
	return s.Center.Dist(o.Center) <= slack &&
		math.Abs(s.Perimeter-o.Perimeter) <= 4*slack &&
		math.Abs(s.Area-o.Area) <= slack*s.Perimeter/2 &&
		s.Normal.LineAngle(o.Normal) <= geom.Radians(sameTilt)
}

func (s Shape) resembles(o Shape) bool {
	return s.Center.Dist(o.Center) <= s.reach() && s.Normal.LineAngle(o.Normal) <= geom.Radians(likeTilt)
}

// rank orders shapes along a skew line, so that the faces of a lattice do not tie.
func (s Shape) rank() float64 { return s.Center.Dot(geom.V(0.5377, 0.3188, 0.7805)) }
