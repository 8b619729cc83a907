package geom

import (
	"math"
	"slices"
)

// TrianglesCross reports whether two triangles of a mesh come within a gap of each other, away from the corners that they share.
// Two that share a side cross if they are folded flat onto each other.
func TrianglesCross(points []Vec, t, u [3]int32, gap float64) bool {
	if beside(points, t, u, gap) || beside(points, u, t, gap) {
		return false
	}
	own := slices.DeleteFunc([]int{0, 1, 2}, func(i int) bool { return slices.Contains(u[:], t[i]) })
	switch len(own) {
	case 0:
		return true
	case 1:
		const foldedFlat = 0.9999 // the cosine of 0.8°
		return normalOf(points, t).Dot(normalOf(points, u)) < -foldedFlat
	}
	return sideMeets(points, t, u, gap) || sideMeets(points, u, t, gap)
}

func normalOf(points []Vec, t [3]int32) Vec {
	return points[t[1]].Sub(points[t[0]]).Cross(points[t[2]].Sub(points[t[0]])).Unit()
}

// beside is the quick test: whether u's own corners all lie beyond one of the upright planes through t's sides.
func beside(points []Vec, t, u [3]int32, gap float64) bool {
	normal := normalOf(points, t)
	for i, from := range t {
		to := t[(i+1)%3]
		outward := points[to].Sub(points[from]).Cross(normal)
		least, beyond := gap*outward.Len(), 0
		for _, corner := range u {
			if corner == from || corner == to || points[corner].Sub(points[from]).Dot(outward) > least {
				beyond++
			}
		}
		if beyond == 3 {
			return true
		}
	}
	return false
}

// sideMeets reports whether a side of t that has no corner of u comes within a gap of u.
func sideMeets(points []Vec, t, u [3]int32, gap float64) bool {
	a, b, c, normal := points[u[0]], points[u[1]], points[u[2]], normalOf(points, u)
	for i, from := range t {
		if slices.Contains(u[:], from) || slices.Contains(u[:], t[(i+1)%3]) {
			continue
		}
		p, q := points[from], points[t[(i+1)%3]]
		above, aboveToo := p.Sub(a).Dot(normal), q.Sub(a).Dot(normal)
		if min(above, aboveToo) > gap || max(above, aboveToo) < -gap {
			continue
		}
		through := p
		if above*aboveToo < 0 {
			through = p.Lerp(q, above/(above-aboveToo))
		}
		if slices.ContainsFunc([]Vec{through, p, q}, func(at Vec) bool { return NearestOnTriangle(at, a, b, c).Dist(at) <= gap }) ||
			min(segmentGap(p, q, a, b), segmentGap(p, q, b, c), segmentGap(p, q, c, a)) <= gap {
			return true
		}
	}
	return false
}

// segmentGap returns the distance between two segments; for parallel ones, that of some two of their points.
func segmentGap(p, q, a, b Vec) float64 {
	across := q.Sub(p).Cross(b.Sub(a))
	share := a.Sub(p).Cross(b.Sub(a)).Dot(across) / math.Max(across.Dot(across), 1e-300)
	near := NearestOnSegment(p.Lerp(q, max(0, min(share, 1))), a, b)
	return NearestOnSegment(near, p, q).Dist(near)
}
