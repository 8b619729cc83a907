package render

import (
	"fmt"
	"math"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/param"
)

// Camera looks at a target. It is a value: each move returns a new one.
type Camera struct {
	Target geom.Vec
	// Back points from the target to the eye, and Up to the top of the picture. Both are unit vectors.
	Back, Up geom.Vec
	// Span is the height, in millimetres, of what is seen at the target's depth.
	Span        float64
	Perspective bool
}

// halfView is the tangent of half the perspective's vertical angle, about 25° in all.
const halfView = 0.22

// StandardView is a named direction from the part to the eye.
type StandardView struct {
	Name      string
	Direction geom.Vec
}

// StandardViews lists the named views, the default first. Z is up, and the front faces -Y.
var StandardViews = []StandardView{
	{"iso", geom.V(1, -1, 1)},
	{"front", geom.V(0, -1, 0)},
	{"back", geom.V(0, 1, 0)},
	{"left", geom.V(-1, 0, 0)},
	{"right", geom.V(1, 0, 0)},
	{"top", geom.V(0, 0, 1)},
	{"bottom", geom.V(0, 0, -1)},
	{"iso-below", geom.V(-1, 1, -1)},
}

// ParseDirection reads the name of a standard view, or "x,y,z".
func ParseDirection(text string) (geom.Vec, error) {
	var names []string
	for _, view := range StandardViews {
		if strings.EqualFold(strings.TrimSpace(text), view.Name) {
			return view.Direction, nil
		}
		names = append(names, view.Name)
	}
	direction, err := ParsePoint(text)
	if err != nil || direction.Unit() == (geom.Vec{}) {
		return geom.Vec{}, fmt.Errorf("%q is not a view; choose from %s, or give a direction such as 1,-2,0.5", text, strings.Join(names, ", "))
	}
	return direction, nil
}

// ParsePoint reads "x,y,z".
func ParsePoint(text string) (geom.Vec, error) {
	words := strings.Split(text, ",")
	var numbers []float64
	for _, word := range words {
		if number, err := param.ParseNumber(word); err == nil {
			numbers = append(numbers, number)
		}
	}
	if len(words) != 3 || len(numbers) != 3 {
		return geom.Vec{}, fmt.Errorf("%q is not three numbers such as 10,0,2.5", text)
	}
	return geom.V(numbers[0], numbers[1], numbers[2]), nil
}

// rounding is the share of a length within which single precision cannot tell two values apart.
const rounding = 1e-6

// NewCamera returns an orthographic camera in the default view.
func NewCamera() Camera { return Camera{Span: 100}.From(StandardViews[0].Direction) }

// Right returns the unit vector to the right of the picture.
func (c Camera) Right() geom.Vec { return c.Up.Cross(c.Back) }

// Convergence is 1 over the distance from the eye to the target, and 0 without perspective.
func (c Camera) Convergence() float64 {
	if !c.Perspective {
		return 0
	}
	return 2 * halfView / c.Span
}

// Turned returns a direction in the camera's axes: right, up and back.
func (c Camera) Turned(direction geom.Vec) geom.Vec {
	return geom.V(direction.Dot(c.Right()), direction.Dot(c.Up), direction.Dot(c.Back))
}

// From returns the camera looking at its target from a direction, upright.
func (c Camera) From(direction geom.Vec) Camera {
	c.Back = direction.Unit()
	c.Up = geom.V(0, 0, 1).Reject(c.Back)
	if c.Up.Len() < rounding {
		c.Up = geom.V(0, c.Back.Z, 0).Reject(c.Back)
	}
	c.Up = c.Up.Unit()
	return c
}

// Orbit turns the part as a drag to the right and down would, by angles in radians. The pivot stays
// where it is on the screen. An upright orbit keeps Z vertical; a free one turns about the screen's axes.
func (c Camera) Orbit(pivot geom.Vec, right, down float64, upright bool) Camera {
	axis := c.Up
	if upright {
		axis = geom.V(0, 0, 1)
		if c.Up.Z < -rounding {
			axis = axis.Neg()
		}
	}
	c = c.turnedAbout(pivot, axis, -right)
	return c.turnedAbout(pivot, c.Right(), -down)
}

func (c Camera) turnedAbout(pivot, axis geom.Vec, angle float64) Camera {
	turn := geom.NewMotion(axis, angle, pivot)
	c.Target = turn.Point(c.Target.Sub(pivot))
	c.Back = turn.Direction(c.Back).Unit()
	c.Up = turn.Direction(c.Up).Reject(c.Back).Unit()
	return c
}

// FocusedOn gives the same picture with the target at a point's depth, so that a pan moves that point with the pointer.
func (c Camera) FocusedOn(point geom.Vec) Camera {
	depth := point.Sub(c.Target).Dot(c.Back)
	if shrink := 1 - depth*c.Convergence(); shrink > 0 {
		c.Target, c.Span = c.Target.Step(c.Back, depth), c.Span*shrink
	}
	return c
}

// Zoom magnifies the picture about a point, which stays where it is on the
// screen. It stops where a part of the given size would be lost from sight, or its precision run out.
func (c Camera) Zoom(point geom.Vec, factor, size float64) Camera {
	c = c.FocusedOn(point)
	span := max(min(c.Span, size/5000), min(max(c.Span, size*50), c.Span/factor))
	c.Target, c.Span = point.Lerp(c.Target, span/c.Span), span
	return c
}

// Toward returns the camera at fraction t of a smooth move to another.
func (c Camera) Toward(goal Camera, t float64) Camera {
	if t >= 1 {
		return goal
	}
	// The axis of the turn between two frames is at right angles to how each of their vectors moves.
	moves := [3]geom.Vec{goal.Back.Sub(c.Back), goal.Up.Sub(c.Up), goal.Right().Sub(c.Right())}
	var axis geom.Vec
	for i, move := range moves {
		if across := move.Cross(moves[(i+1)%3]); across.Len() > axis.Len() {
			axis = across
		}
	}
	if axis.Len() > rounding*rounding {
		axis = axis.Unit()
		from, to := c.Back.Reject(axis), goal.Back.Reject(axis)
		if from.Len() < c.Up.Reject(axis).Len() {
			from, to = c.Up.Reject(axis), goal.Up.Reject(axis)
		}
		c = c.turnedAbout(c.Target, axis, t*math.Atan2(from.Cross(to).Dot(axis), from.Dot(to)))
	}
	c.Target, c.Span = c.Target.Lerp(goal.Target, t), c.Span+t*(goal.Span-c.Span)
	c.Perspective = goal.Perspective
	return c
}
