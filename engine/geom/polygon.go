package geom

import (
	"math"
	"slices"
)

// straight is the height of a corner over its diagonal, as a share of that diagonal, below which it is no corner: single precision's error.
const straight = 1e-7

// Triangulate cuts a polygon that runs anticlockwise about a unit normal into two triangles fewer than it has corners, which
// they index. It clips the ear with the shortest diagonal first, so that the triangles hug a curved face. Corners may repeat, as
// where a hole is bridged to the outline. A polygon that crosses itself or has no area is filled too, but is not simple.
func Triangulate(polygon []Vec, normal Vec) (triangles [][3]int, simple bool) {
	ears := make([]ear, len(polygon))
	for i := range ears {
		ears[i] = ear{corner: i, blocker: unjudged}
	}
	clipped, simple := make([]bool, len(polygon)), true
	for len(ears) > 2 {
		around := func(i int) (before, after *ear) { return &ears[(i+len(ears)-1)%len(ears)], &ears[(i+1)%len(ears)] }
		// The search starts at the second corner, so that a rectangle gets the diagonal from its first, as is usual.
		best := 1
		for k := range ears {
			i := (k + 1) % len(ears)
			if e := &ears[i]; e.blocker == unjudged || (e.blocker >= 0 && clipped[e.blocker]) {
				before, after := around(i)
				e.judge(polygon, ears, polygon[before.corner], polygon[after.corner], normal)
			}
			if ears[i].betterThan(&ears[best]) {
				best = i
			}
		}
		before, after := around(best)
		triangles, simple = append(triangles, [3]int{before.corner, ears[best].corner, after.corner}), simple && ears[best].sound
		before.blocker, after.blocker, clipped[ears[best].corner] = unjudged, unjudged, true
		ears = slices.Delete(ears, best, best+1)
	}
	return triangles, simple
}

// An ear is the triangle of a corner and its two neighbours. It is sound if it is convex and empty.
type ear struct {
	corner int
	// blocker is a corner that lies in the ear, which need not be judged again while that one is there.
	blocker int
	sound   bool
	cost    float64
}

const unblocked, unjudged = -1, -2

func (e *ear) judge(polygon []Vec, left []ear, a, c, normal Vec) {
	b, diagonal := polygon[e.corner], a.Dist(c)
	turn := func(from, to, p Vec) float64 { return to.Sub(from).Cross(p.Sub(from)).Dot(normal) }
	slack := straight * diagonal * diagonal
	e.blocker, e.sound, e.cost = unblocked, turn(a, b, c) > slack, diagonal
	if a.Dist(b) <= straight*diagonal {
		e.sound, e.cost = true, 0
		return
	}
	for i := 0; i < len(left) && e.sound; i++ {
		if p := polygon[left[i].corner]; turn(c, a, p) >= -slack && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && p != a && p != b && p != c {
			e.blocker, e.sound = left[i].corner, false
		}
	}
	if !e.sound {
		// Where no ear is sound, the smallest does the least harm.
		e.cost = math.Abs(turn(a, b, c)) + slack
	}
}

// betterThan leaves ties to the earlier ear, so that rounding, which varies with placement, breaks none.
func (e *ear) betterThan(other *ear) bool {
	if e.sound != other.sound {
		return e.sound
	}
	return e.cost < other.cost && CompareSizes(e.cost, other.cost) < 0
}
