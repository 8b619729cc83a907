package fit

import (
	"math"

	"featurelens/engine/geom"
)

// Refine moves a surface to the least sum of squared distances from the points,
// keeping its kind and material side. It gives up early on a surface that will
// not come within tolerance, and returns a Freeform one if the kind degenerates.
func Refine(surface geom.Surface, points []geom.Vec, tolerance float64) geom.Surface {
	if !sound(&surface) || len(points) == 0 {
		return geom.Surface{}
	}
	if surface.Kind == geom.Plane {
		return refinePlane(surface, points)
	}
	// A step that gains less than settled of the cost is the last; so is one that gains less than slow while far off.
	const mostSteps, settled, slow, farOff = 40, 0.01, 0.15, 100
	allowed := tolerance * tolerance * float64(len(points))
	current := newShape(&surface, geom.Mean(points))
	problem, cost := current.linearise(points)
	damping := 1e-12
	for step := 0; step < mostSteps && cost > 1e-10*allowed && damping < 1e3; step++ {
		move := problem.solve(damping)
		if promised := cost - problem.gain(&move); step > 0 && promised > 10*allowed && promised > 0.2*cost {
			break
		}
		next := current.stepped(move)
		nextProblem, nextCost := next.linearise(points)
		if !(nextCost < cost) {
			// The valleys of a narrow arc are curved: a step that overshoots is often redeemed by the next.
			next = next.stepped(nextProblem.solve(damping))
			nextProblem, nextCost = next.linearise(points)
		}
		if !(nextCost < cost) {
			if nextCost < cost*1.001 {
				break
			}
			damping *= 1000
			continue
		}
		gain := 1 - nextCost/cost
		current, problem, cost, damping = next, nextProblem, nextCost, max(damping/30, 1e-14)
		if gain < settled || (gain < slow && cost > farOff*allowed) {
			break
		}
	}
	if surface = current.surface(); !sound(&surface) {
		return geom.Surface{}
	}
	return surface
}

func refinePlane(plane geom.Surface, points []geom.Vec) geom.Surface {
	centre, axes := PrincipalAxes(points)
	plane.Origin = centre
	// Points in a row leave the turn about that row open, and the guess then stands.
	if cos := axes[0].Dot(plane.Axis); math.Abs(cos) > 0.9 {
		plane.Axis = axes[0].Scale(math.Copysign(1, cos))
	}
	return plane
}

// shape is a curved surface in well-conditioned terms. A cone is held by its
// radius beside the points, since the apex of a slight draft is far away.
type shape struct {
	geom.Surface
	u, v geom.Vec
}

func newShape(surface *geom.Surface, near geom.Vec) shape {
	s := shape{Surface: *surface}
	if s.Kind == geom.Cylinder || s.Kind == geom.Cone {
		height, _ := s.Polar(near)
		s.Origin, s.Radius = s.Origin.Step(s.Axis, height), s.Radius+height*math.Tan(s.HalfAngle)
	}
	s.u, s.v = s.Axis.Basis()
	return s
}

func (s *shape) surface() geom.Surface {
	if s.Kind == geom.Cone {
		return coneThrough(s.Origin, s.Axis, s.Radius, s.HalfAngle, s.Hollow)
	}
	return s.Surface
}

// Unknowns returns how many numbers fix a surface of a kind.
func Unknowns(kind geom.SurfaceKind) int {
	return [...]int{geom.Plane: 3, geom.Sphere: 4, geom.Cylinder: 5, geom.Cone: 6, geom.Torus: 7}[kind]
}

// linearise returns the equations for a step, in the order that stepped reads, and the present sum of squares.
func (s *shape) linearise(points []geom.Vec) (problem leastSquares, cost float64) {
	problem.unknowns = Unknowns(s.Kind)
	sin, cos := math.Sincos(s.HalfAngle)
	for _, p := range points {
		d := p.Sub(s.Origin)
		x, y, height := d.Dot(s.u), d.Dot(s.v), d.Dot(s.Axis)
		reach := math.Sqrt(x*x+y*y) + 1e-300
		x, y = x/reach, y/reach
		var distance float64
		switch s.Kind {
		case geom.Sphere:
			length := d.Len() + 1e-300
			distance = length - s.Radius
			problem.add(distance, x*reach/length, y*reach/length, 1, height/length, 0, 0, 0)
		case geom.Torus:
			tube := math.Sqrt((reach-s.Radius)*(reach-s.Radius)+height*height) + 1e-300
			out, up := (reach-s.Radius)/tube, height/tube
			lever := out*height - up*reach
			distance = tube - s.Minor
			problem.add(distance, x*out, y*out, out, x*lever, y*lever, up, 1)
		default:
			lever := cos*height + sin*reach
			distance = (reach-s.Radius)*cos - height*sin
			problem.add(distance, x*cos, y*cos, cos, x*lever, y*lever, lever-s.Radius*sin, 0)
		}
		cost += distance * distance
	}
	return problem, cost
}

func (s *shape) stepped(step row) shape {
	next := *s
	next.Origin, next.Radius = s.Origin.Step(s.u, step[0]).Step(s.v, step[1]), s.Radius+step[2]
	switch s.Kind {
	case geom.Sphere:
		next.Origin = next.Origin.Step(s.Axis, step[3])
		return next
	case geom.Torus:
		next.Origin, next.Minor = next.Origin.Step(s.Axis, step[5]), s.Minor+step[6]
	default:
		next.HalfAngle += step[5]
	}
	next.Axis = s.Axis.Step(s.u, step[3]).Step(s.v, step[4]).Unit()
	next.u, next.v = next.Axis.Basis()
	return next
}
