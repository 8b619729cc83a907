package geom

import "math"

// SurfaceKind names the shape of a face.
type SurfaceKind uint8

// The kinds of surface. Freeform is whatever is none of the others.
const (
	Freeform SurfaceKind = iota
	Plane
	Cylinder
	Cone
	Sphere
	Torus
)

func (k SurfaceKind) String() string {
	return [...]string{"freeform", "plane", "cylinder", "cone", "sphere", "torus"}[k]
}

// Surface is an unbounded analytic surface with a material side.
// The methods that measure give zero for a Freeform one.
type Surface struct {
	Kind SurfaceKind
	// Origin is a point of a plane or of a cylinder's axis, a cone's apex, or the centre of a sphere or torus.
	Origin Vec
	// Axis is a unit vector: a plane's outward normal, or the axis of revolution. A cone widens along it.
	Axis Vec
	// Radius is a cylinder's or a sphere's, or that of a torus's centre circle.
	Radius float64
	// Minor is the radius of a torus's tube.
	Minor float64
	// HalfAngle is between a cone's axis and its side, above 0 and below π/2.
	HalfAngle float64
	// Hollow says that the outward normal points to the axis or centre, as in a hole or a concave fillet.
	Hollow bool
}

// Revolved reports whether the surface is a cylinder, cone or torus.
func (s *Surface) Revolved() bool { return s.Kind == Cylinder || s.Kind == Cone || s.Kind == Torus }

// Polar returns p's height along the axis from Origin, and the vector from the axis to p.
func (s *Surface) Polar(p Vec) (height float64, radial Vec) {
	d := p.Sub(s.Origin)
	height = d.Dot(s.Axis)
	return height, d.Step(s.Axis, -height)
}

// Measure returns the distance of p from the surface, positive on the side of
// the air, and the outward normal at the nearest point.
func (s *Surface) Measure(p Vec) (distance float64, normal Vec) {
	height, radial := s.Polar(p)
	switch s.Kind {
	case Freeform:
		return 0, Vec{}
	case Plane:
		return height, s.Axis
	case Cylinder:
		distance, normal = radial.Len()-s.Radius, radial.Unit()
	case Cone:
		sin, cos := math.Sincos(s.HalfAngle)
		distance, normal = radial.Len()*cos-height*sin, radial.Unit().Scale(cos).Step(s.Axis, -sin)
	case Sphere:
		distance, normal = p.Dist(s.Origin)-s.Radius, p.Sub(s.Origin).Unit()
	case Torus:
		tube := p.Sub(s.Origin).Step(radial.Unit(), -s.Radius)
		distance, normal = tube.Len()-s.Minor, tube.Unit()
	}
	if s.Hollow {
		return -distance, normal.Neg()
	}
	return distance, normal
}

// Distance returns the distance of p from the surface, positive on the side of the air.
func (s *Surface) Distance(p Vec) float64 {
	distance, _ := s.Measure(p)
	return distance
}

// Normal returns the outward normal at the point nearest p.
func (s *Surface) Normal(p Vec) Vec {
	_, normal := s.Measure(p)
	return normal
}

// Project returns the point of the surface nearest p.
func (s *Surface) Project(p Vec) Vec {
	distance, normal := s.Measure(p)
	return p.Step(normal, -distance)
}

// Curvature returns the normal curvature at p along a unit tangent, positive where the surface is convex.
func (s *Surface) Curvature(p, tangent Vec) float64 {
	var meridian, parallel float64
	_, radial := s.Polar(p)
	reach := max(radial.Len(), 1e-9)
	switch s.Kind {
	case Freeform, Plane:
		return 0
	case Cylinder:
		parallel = 1 / s.Radius
	case Cone:
		parallel = math.Cos(s.HalfAngle) / reach
	case Sphere:
		meridian, parallel = 1/s.Radius, 1/s.Radius
	case Torus:
		meridian, parallel = 1/s.Minor, (reach-s.Radius)/(s.Minor*reach)
	}
	around := tangent.Dot(s.Axis.Cross(radial.Unit()))
	curvature := parallel*around*around + meridian*(1-around*around)
	if s.Hollow {
		return -curvature
	}
	return curvature
}

// Moved returns the surface after a rigid motion.
func (s *Surface) Moved(m Motion) Surface {
	moved := *s
	moved.Origin, moved.Axis = m.Point(s.Origin), m.Direction(s.Axis)
	return moved
}

// Same reports whether two surfaces coincide around the point near, with the
// same material side, within a distance and an angle. Freeform ones never do.
func (s *Surface) Same(o *Surface, near Vec, distance, angle float64) bool {
	if s.Kind != o.Kind || s.Kind == Freeform || s.Hollow != o.Hollow {
		return false
	}
	if math.Abs(s.Distance(near)-o.Distance(near)) > distance {
		return false
	}
	sizes := math.Abs(s.Radius-o.Radius) <= distance && math.Abs(s.Minor-o.Minor) <= distance
	switch s.Kind {
	case Plane:
		return s.Axis.Angle(o.Axis) <= angle
	case Cylinder:
		return sizes && s.Coaxial(o, near, distance, angle)
	case Cone:
		return math.Abs(s.HalfAngle-o.HalfAngle) <= angle && s.Axis.Dot(o.Axis) > 0 && s.Coaxial(o, near, distance, angle)
	case Torus:
		return sizes && s.Origin.Dist(o.Origin) <= distance && s.Axis.LineAngle(o.Axis) <= angle
	default:
		return sizes && s.Origin.Dist(o.Origin) <= distance
	}
}

// Coaxial reports whether two axes coincide abreast of the point near.
func (s *Surface) Coaxial(o *Surface, near Vec, distance, angle float64) bool {
	_, mine := s.Polar(near)
	_, theirs := o.Polar(near)
	return s.Axis.LineAngle(o.Axis) <= angle && mine.Sub(theirs).Reject(s.Axis).Len() <= distance
}
