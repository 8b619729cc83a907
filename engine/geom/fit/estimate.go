package fit

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// Estimates returns first guesses at a surface of one kind, the likeliest first, for [Refine] to start from.
// They are exact for exact input. There are none where the input cannot be of that kind.
func Estimates(kind geom.SurfaceKind, points, normals []geom.Vec) []geom.Surface {
	points, normals = withNormals(points, normals)
	if len(points) == 0 {
		return nil
	}
	var guesses []geom.Surface
	switch kind {
	case geom.Freeform:
	case geom.Plane:
		guesses = append(guesses, geom.Surface{Kind: kind, Origin: geom.Mean(points), Axis: geom.Mean(normals).Unit()})
	case geom.Cylinder:
		guesses = append(guesses, About(kind, geom.Mean(points), leastNormal(normals), points, normals))
	case geom.Sphere:
		centre, radius := centreOfNormals(points, normals)
		guesses = append(guesses, geom.Surface{Kind: kind, Origin: centre, Axis: geom.Mean(normals).Unit(), Radius: math.Abs(radius), Hollow: radius < 0})
		if guesses[0].Axis == (geom.Vec{}) {
			guesses[0].Axis = normals[0]
		}
	case geom.Cone:
		_, axes := PrincipalAxes(normals)
		guesses = append(guesses, About(kind, axisPoint(axes[0], points, normals), axes[0], points, normals))
	case geom.Torus:
		for _, axis := range axesOfRevolution(points, normals) {
			guesses = append(guesses, About(kind, axisPoint(axis, points, normals), axis, points, normals))
		}
	}
	return slices.DeleteFunc(guesses, func(s geom.Surface) bool { return !sound(&s) })
}

// About estimates a cone, sphere or torus on a known axis, or a cylinder along a known direction.
// The result is Freeform where there is none.
func About(kind geom.SurfaceKind, origin, axis geom.Vec, points, normals []geom.Vec) geom.Surface {
	s := geom.Surface{Kind: kind, Origin: origin, Axis: axis}
	flat, flatNormals := make([]geom.Vec, len(points)), make([]geom.Vec, len(points))
	for i, p := range points {
		height, radial := s.Polar(p)
		if kind == geom.Cylinder {
			flat[i], flatNormals[i] = radial, normals[i].Reject(axis).Unit()
		} else {
			flat[i], flatNormals[i] = geom.V(radial.Len(), height, 0), geom.V(normals[i].Dot(radial.Unit()), normals[i].Dot(axis), 0).Unit()
		}
	}
	centre, radius := centreOfNormals(flat, flatNormals)
	s.Hollow = radius < 0
	switch kind {
	case geom.Cylinder:
		s.Origin, s.Radius = origin.Add(centre), math.Abs(radius)
	case geom.Sphere:
		s.Origin, s.Radius = origin.Step(axis, centre.Y), math.Abs(radius)
	case geom.Torus:
		s.Origin, s.Radius, s.Minor = origin.Step(axis, centre.Y), centre.X, math.Abs(radius)
	default:
		middle, normal := geom.Mean(flat), geom.Mean(flatNormals)
		s = coneThrough(origin.Step(axis, middle.Y), axis, middle.X, math.Atan(-normal.Y/normal.X), normal.X < 0)
	}
	if !sound(&s) {
		return geom.Surface{}
	}
	return s
}

// coneThrough returns the cone with a radius at a point of its axis. It narrows along the axis if the angle is negative.
func coneThrough(point, axis geom.Vec, radius, angle float64, hollow bool) geom.Surface {
	return geom.Surface{
		Kind: geom.Cone, Origin: point.Step(axis, -radius/math.Tan(angle)),
		Axis: axis.Scale(math.Copysign(1, angle)), HalfAngle: math.Abs(angle), Hollow: hollow,
	}
}

// sound reports whether a surface's numbers describe one.
func sound(s *geom.Surface) bool {
	const leastAngle = 1e-5
	if !s.Origin.Step(s.Axis, s.Radius+s.Minor).Finite() || s.Axis == (geom.Vec{}) {
		return false
	}
	switch s.Kind {
	case geom.Cylinder, geom.Sphere:
		return s.Radius > 0
	case geom.Cone:
		return s.HalfAngle > leastAngle && s.HalfAngle < math.Pi/2-leastAngle
	case geom.Torus:
		return s.Minor > 0 && s.Radius > -s.Minor
	default:
		return s.Kind == geom.Plane
	}
}

func withNormals(points, normals []geom.Vec) (keptPoints, keptNormals []geom.Vec) {
	if !slices.Contains(normals, geom.Vec{}) {
		return points, normals
	}
	for i, normal := range normals {
		if normal != (geom.Vec{}) {
			keptPoints, keptNormals = append(keptPoints, points[i]), append(keptNormals, normal)
		}
	}
	return keptPoints, keptNormals
}

// leastNormal returns the direction that is most nearly perpendicular to all the normals.
func leastNormal(normals []geom.Vec) geom.Vec {
	var spread matrix
	for _, normal := range normals {
		spread.addOuter(normal, normal)
	}
	_, axes := spread.eigen()
	return axes[0]
}

// centreOfNormals solves point = centre + radius*normal. The radius is negative where the normals point inward.
func centreOfNormals(points, normals []geom.Vec) (centre geom.Vec, radius float64) {
	middle, meanNormal := geom.Mean(points), geom.Mean(normals)
	var along, spread float64
	for i, p := range points {
		turned := normals[i].Sub(meanNormal)
		along += turned.Dot(p.Sub(middle))
		spread += turned.Dot(turned)
	}
	radius = along / spread
	return middle.Step(meanNormal, -radius), radius
}

// axisPoint returns a point of the line along axis that comes closest to meeting every normal line.
func axisPoint(axis geom.Vec, points, normals []geom.Vec) geom.Vec {
	middle := geom.Mean(points)
	u, v := axis.Basis()
	problem := leastSquares{unknowns: 2}
	for i, p := range points {
		around := axis.Cross(normals[i])
		problem.add(around.Dot(p.Sub(middle)), around.Dot(u), around.Dot(v), 0, 0, 0, 0, 0)
	}
	x := problem.solve(0)
	return middle.Step(u, x[0]).Step(v, x[1])
}

// axesOfRevolution returns three directions, first that about which a turn best slides the surface along itself.
// On a short or nearly spherical piece of a torus any may be the true one.
func axesOfRevolution(points, normals []geom.Vec) []geom.Vec {
	middle := geom.Mean(points)
	var moments, mixed, directions matrix
	for i, p := range points {
		moment := p.Sub(middle).Cross(normals[i])
		moments.addOuter(moment, moment)
		mixed.addOuter(moment, normals[i])
		directions.addOuter(normals[i], normals[i])
	}
	// Eliminate the axis's position, which leaves a quadratic form in its direction.
	values, vectors := directions.eigen()
	for k, vector := range vectors {
		if values[k] > 1e-14*values[2] {
			coupling := mixed.times(vector)
			moments.addOuter(coupling, coupling.Scale(-1/values[k]))
		}
	}
	_, axes := moments.eigen()
	return axes[:]
}
