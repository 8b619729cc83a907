package ring

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"

	"featurelens/engine/base/parallel"
	"featurelens/engine/base/progress"
)

// cuts holds what the first planes of a series found. Any shorter series can be read from it, and a longer one adds to a copy.
type cuts struct {
	*surface
	seed int64
	// inner lists each plane's inner rings.
	inner [][]innerRing
	// outer counts each plane's other rings.
	outer []int
	// firstPlane gives, for each side, the first plane whose inner ring entered a triangle by it.
	firstPlane []int32
	// like gives, for each plane, the first that cuts just the same edges, and firstOf gives that for each fingerprint.
	like    []int32
	firstOf map[uint64]int32
}

const never = math.MaxInt32

func newCuts(s *surface, seed int64) *cuts {
	return &cuts{surface: s, seed: seed, firstPlane: slices.Repeat([]int32{never}, len(s.twins)), firstOf: map[uint64]int32{}}
}

// extended returns cuts by at least so many planes.
func (c *cuts) extended(ctx context.Context, planes int, report progress.Func) (*cuts, error) {
	done := len(c.inner)
	if planes <= done {
		return c, nil
	}
	more := &cuts{c.surface, c.seed, make([][]innerRing, planes), make([]int, planes), slices.Clone(c.firstPlane), slices.Clone(c.like), maps.Clone(c.firstOf)}
	more.findRepeats(done, planes)
	copy(more.inner, c.inner)
	copy(more.outer, c.outer)
	var taken atomic.Int64
	var workers parallel.Crew
	const mostWorkers = 16 // each marks triangles in a table of its own
	for range min(runtime.GOMAXPROCS(0), planes-done, mostWorkers) {
		workers.Go(func() {
			t := tracer{surface: c.surface}
			for ctx.Err() == nil {
				n := int(taken.Add(1)) - 1
				if done+n >= planes {
					return
				}
				if !more.repeats(done + n) {
					more.cut(&t, done+n)
				}
				if n%128 == 0 {
					report.Report("Cutting planes", float64(n)/float64(planes-done))
				}
			}
		})
	}
	workers.Wait()
	for index := done; index < planes; index++ {
		more.inner[index], more.outer[index] = more.inner[more.like[index]], more.outer[more.like[index]]
	}
	return more, ctx.Err()
}

// findRepeats spares the tracing of an aimed plane that cuts the same edges as an earlier one, as most do that lie within a plate.
// The seeds that a plane cuts tell all the edges that it does, since each closes just one cycle of the spanning tree.
func (c *cuts) findRepeats(from, to int) {
	fingerprints := make([]uint64, to-from)
	parallel.EachWith(to-from, func(t *tracer, n int) {
		if _, aimed := aimedTurn(from + n); aimed {
			l := c.plane(c.seed, from+n).level()
			t.surface = c.surface
			for _, side := range t.seedsCut(&l) {
				fingerprints[n] += rand.NewPCG(uint64(min(side, c.twins[side])), 0).Uint64()
			}
		}
	})
	for n, fingerprint := range fingerprints {
		first, known := c.firstOf[fingerprint]
		if !known {
			if first = int32(from + n); fingerprint != 0 {
				c.firstOf[fingerprint] = first
			}
		}
		c.like = append(c.like, first)
	}
}

// repeats reports whether a plane has only the rings of an earlier one.
func (c *cuts) repeats(index int) bool { return int(c.like[index]) != index }

func (c *cuts) cut(t *tracer, index int) {
	l := c.plane(c.seed, index).level()
	rings := t.found[:0]
	t.eachRing(&l, func() {
		if !t.inner(&l) {
			c.outer[index]++
			return
		}
		rings = append(rings, t.summary(&l))
		for _, side := range t.sides {
			lowerTo(&c.firstPlane[side], int32(index))
		}
	})
	slices.SortFunc(rings, func(a, b innerRing) int { return cmp.Compare(a.start, b.start) })
	t.found, c.inner[index] = rings, append([]innerRing(nil), rings...)
}

func lowerTo(value *int32, limit int32) {
	for old := atomic.LoadInt32(value); old > limit && !atomic.CompareAndSwapInt32(value, old, limit); {
		old = atomic.LoadInt32(value)
	}
}

// firstThrough returns the first plane whose inner ring crossed a triangle.
func (c *cuts) firstThrough(triangle int32) int {
	return int(slices.Min(c.firstPlane[3*triangle:][:3]))
}
