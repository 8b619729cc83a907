package brep

import (
	"math"

	"featurelens/engine/geom"
)

// Convexity is how two faces meet at an edge: the 11 classes of the edge adjacency table.
type Convexity uint8

// The classes. All but the first three are tangent edges.
const (
	Free                Convexity = iota // only one face
	SharpConcave                         // an inside corner
	SharpConvex                          // an outside corner
	PlaneSurfaceConcave                  // a plane runs into a surface that curves towards the air
	PlaneSurfaceConvex                   // a plane runs into a surface that curves away from it
	SurfaceConcave                       // both sides curve towards the air
	SurfaceConvex                        // both sides curve away from it
	SphereConcave                        // one side is a hollow sphere
	SphereConvex                         // one side is a ball
	Flat                                 // neither side curves across the edge
	Reflection                           // one side is convex and the other concave

	ConvexityCount = iota
)

func (c Convexity) String() string {
	return [...]string{
		"free", "sharp concave", "sharp convex", "plane to concave surface", "plane to convex surface",
		"concave surfaces", "convex surfaces", "concave sphere", "convex sphere", "flat", "reflection",
	}[c]
}

// Smooth reports whether the faces are tangent.
func (c Convexity) Smooth() bool { return c > SharpConvex }

// Turn returns the angle between the two normals in degrees, positive at an outside corner.
func (s *Sample) Turn() float64 {
	const cusp = 179.9 // degrees: opposite, but for rounding
	turn := TurnAbout(s.Tangent, s.Sides[0].Normal, s.Sides[1].Normal)
	if bend := s.Sides[0].Across + s.Sides[1].Across; math.Abs(turn) > cusp && bend != 0 {
		// Opposite normals give no sign. Hollow faces close in on a knife's edge, and bulging ones on a crack.
		return math.Copysign(turn, -bend)
	}
	return turn
}

// TurnAbout returns the angle in degrees from the normal on the left of a direction to that on the right, positive at an outside corner.
func TurnAbout(tangent, left, right geom.Vec) float64 {
	cross := left.Cross(right)
	return math.Copysign(geom.Degrees(math.Atan2(cross.Len(), left.Dot(right))), cross.Dot(tangent))
}

// meanTurn averages over the samples, since a corner may fade out towards one end.
func (e *Edge) meanTurn() float64 {
	if e.Curve == Line && len(e.Samples) > 1 && e.Samples[0].Sides == e.Samples[len(e.Samples)-1].Sides {
		return e.Middle().Turn()
	}
	sum := 0.0
	for i := range e.Samples {
		sum += e.Samples[i].Turn()
	}
	return sum / float64(len(e.Samples))
}

// classify counts a curvature below straight as none.
func (p *Part) classify(e *Edge, smoothAngle, straight float64) (Convexity, float64) {
	if e.Faces[0] == NoFace || e.Faces[1] == NoFace {
		return Free, 0
	}
	turn := e.meanTurn()
	if math.Abs(turn) > smoothAngle {
		return byConvexity(turn > 0, SharpConvex, SharpConcave), turn
	}
	left, right := &p.Faces[e.Faces[0]].Surface, &p.Faces[e.Faces[1]].Surface
	a, b := e.Middle().Sides[0].Across, e.Middle().Sides[1].Across
	switch {
	case left.Kind == geom.Sphere:
		return byConvexity(!left.Hollow, SphereConvex, SphereConcave), turn
	case right.Kind == geom.Sphere:
		return byConvexity(!right.Hollow, SphereConvex, SphereConcave), turn
	case math.Abs(a) < straight && math.Abs(b) < straight:
		return Flat, turn
	case left.Kind == geom.Plane || right.Kind == geom.Plane:
		return byConvexity(a+b > 0, PlaneSurfaceConvex, PlaneSurfaceConcave), turn
	case min(a, b) < -straight && max(a, b) > straight:
		return Reflection, turn
	}
	return byConvexity(a+b > 0, SurfaceConvex, SurfaceConcave), turn
}

func byConvexity(convex bool, ifConvex, ifConcave Convexity) Convexity {
	if convex {
		return ifConvex
	}
	return ifConcave
}
