// Package geom holds the geometry that every other package shares: vectors,
// boxes, rigid motions, analytic surfaces, and ray and point queries.
// Lengths are millimetres; angles are radians unless a name says degrees.
//
// It takes and gives plain values, and may import only base.
package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Vec is a point or a direction. It converts to and from [r3.Vec].
type Vec r3.Vec

// Skew is a unit direction along which no usual edge or face lies.
var Skew = Vec{0.48, 0.6, 0.64}

// V returns the vector (x, y, z).
func V(x, y, z float64) Vec { return Vec{X: x, Y: y, Z: z} }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns a times s.
func (a Vec) Scale(s float64) Vec { return Vec{a.X * s, a.Y * s, a.Z * s} }

// Neg returns -a.
func (a Vec) Neg() Vec { return Vec{-a.X, -a.Y, -a.Z} }

// Step returns a + s*direction.
func (a Vec) Step(direction Vec, s float64) Vec {
	return Vec{a.X + s*direction.X, a.Y + s*direction.Y, a.Z + s*direction.Z}
}

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product a × b.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Len returns the length of a.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance between two points.
func (a Vec) Dist(b Vec) float64 { return a.Sub(b).Len() }

// Unit returns a scaled to length 1, or the zero vector for the zero vector.
func (a Vec) Unit() Vec {
	length := a.Len()
	if length == 0 {
		return Vec{}
	}
	return a.Scale(1 / length)
}

// Lerp returns the point at fraction t of the way from a to b.
func (a Vec) Lerp(b Vec, t float64) Vec { return a.Step(b.Sub(a), t) }

// Reject returns the part of a that is perpendicular to the unit vector axis.
func (a Vec) Reject(axis Vec) Vec { return a.Step(axis, -a.Dot(axis)) }

// Angle returns the angle between two directions, from 0 to π.
func (a Vec) Angle(b Vec) float64 { return math.Atan2(a.Cross(b).Len(), a.Dot(b)) }

// LineAngle returns the angle between two undirected lines, from 0 to π/2.
func (a Vec) LineAngle(b Vec) float64 { return math.Atan2(a.Cross(b).Len(), math.Abs(a.Dot(b))) }

// Array returns the three coordinates.
func (a Vec) Array() [3]float64 { return [3]float64{a.X, a.Y, a.Z} }

// Finite reports whether no coordinate is NaN or infinite.
func (a Vec) Finite() bool {
	sum := a.X + a.Y + a.Z
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// Basis returns u and v such that u, v and the unit vector a are a right-handed frame.
func (a Vec) Basis() (u, v Vec) {
	other := Vec{X: 1}
	if math.Abs(a.X) > 0.6 {
		other = Vec{Y: 1}
	}
	u = other.Reject(a).Unit()
	return u, a.Cross(u)
}

// Degrees converts radians to degrees.
func Degrees(radians float64) float64 { return radians * 180 / math.Pi }

// Radians converts degrees to radians.
func Radians(degrees float64) float64 { return degrees * math.Pi / 180 }
