package geom

import "math"

// RayTriangle returns how far along a ray the triangle abc lies, and whether the ray meets it from behind.
// The triangle's rim counts, so a ray cannot slip between two neighbours.
func RayTriangle(origin, direction, a, b, c Vec) (distance float64, fromBehind, ok bool) {
	const rim = 1e-9
	ab, ac := b.Sub(a), c.Sub(a)
	across := direction.Cross(ac)
	determinant := ab.Dot(across)
	if determinant*determinant <= 1e-24*ab.Dot(ab)*ac.Dot(ac) {
		return 0, false, false
	}
	offset := origin.Sub(a)
	u := offset.Dot(across) / determinant
	if u < -rim || u > 1+rim {
		return 0, false, false
	}
	lifted := offset.Cross(ab)
	v := direction.Dot(lifted) / determinant
	distance = ac.Dot(lifted) / determinant
	return distance, determinant < 0, v >= -rim && u+v <= 1+rim && distance >= 0
}

// NearestOnSegment returns the point between a and b that is closest to p.
func NearestOnSegment(p, a, b Vec) Vec {
	along := b.Sub(a)
	square := along.Dot(along)
	if square == 0 {
		return a
	}
	return a.Step(along, max(0, min(1, p.Sub(a).Dot(along)/square)))
}

// NearestOnTriangle returns the point of the triangle abc that is closest to p.
func NearestOnTriangle(p, a, b, c Vec) Vec {
	normal := b.Sub(a).Cross(c.Sub(a))
	nearest, best := Vec{}, math.Inf(1)
	for _, side := range [3][2]Vec{{a, b}, {b, c}, {c, a}} {
		if side[1].Sub(side[0]).Cross(p.Sub(side[0])).Dot(normal) > 0 {
			continue
		}
		if q := NearestOnSegment(p, side[0], side[1]); q.Dist(p) < best {
			nearest, best = q, q.Dist(p)
		}
	}
	if math.IsInf(best, 1) {
		return a.Add(p.Sub(a).Reject(normal.Unit()))
	}
	return nearest
}

// AreaVector returns the normal of a closed path by the right-hand rule, scaled by the area that it encloses.
func AreaVector(path []Vec) Vec {
	var sum Vec
	for i := 2; i < len(path); i++ {
		sum = sum.Add(path[i-1].Sub(path[0]).Cross(path[i].Sub(path[0])))
	}
	return sum.Scale(0.5)
}

// LeastSine returns the sine of a triangle's least angle.
func LeastSine(a, b, c Vec) float64 {
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	x, y, z := ab.Dot(ab), bc.Dot(bc), ca.Dot(ca)
	return ca.Cross(ab).Len() / math.Sqrt(max(x*y, y*z, z*x, 1e-300))
}
