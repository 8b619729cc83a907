package segment

import (
	"runtime"
	"slices"
	"sync/atomic"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
)

// misses holds, for each seed shape, how far a facet's patch was from any surface when last tried.
type misses [len(seedShapes)]float32

// A sower tries seeds, and remembers where they failed.
type sower struct {
	*segmenter
	missed []misses
	// helpers share the segmenter's facets and owners, and have marks of their own.
	helpers []*segmenter
}

// A trial is what came of one seed. It changes nothing until it is taken up.
type trial struct {
	start  int32
	patch  []int32
	points []geom.Vec
	// grown is the region that was judged to be sure or fading, if any, and least the smallest deviation of any surface from the patch.
	grown   *region
	verdict verdict
	least   float64
}

// sow tries one shape of seed at each unowned facet.
//
// While seeds keep failing, the next few are tried side by side. Those after one that claims a region are tried again,
// so the outcome is that of trying them one by one.
func (s *sower) sow(order []int32, shape int, tolerance float64) {
	// The more seeds have failed, the more facets around each are passed over, which bounds the time spent on freeform areas.
	const patience, mostAhead = 200, 32
	wanted := func(start int32) bool { return s.owner[start] == nil && float64(s.missed[start][shape]) <= tolerance }
	var ahead []trial
	failures, inARow := 0, 0
	for i, start := range order {
		if !wanted(start) || s.ctx.Err() != nil {
			continue
		}
		for len(ahead) > 0 && ahead[0].start != start {
			ahead, inARow = ahead[1:], inARow/2
		}
		if len(ahead) == 0 {
			for next := i; next < len(order) && len(ahead) <= min(inARow/4, mostAhead); next++ {
				if wanted(order[next]) {
					ahead = append(ahead, trial{start: order[next]})
				}
			}
			s.tryAll(ahead, shape, tolerance)
		}
		t := &ahead[0]
		ahead = ahead[1:]
		if inARow++; t.verdict == sure {
			s.claim(t.grown)
			ahead, inARow = nil, 0
		}
		if len(t.patch) > 1 && s.owner[start] == nil {
			s.passOver(t, 1+failures*failures/(patience*patience)*(1+len(order)/20000), shape, tolerance)
			failures++
		}
	}
}

func (s *sower) tryAll(trials []trial, shape int, tolerance float64) {
	if len(trials) == 1 {
		s.try(&trials[0], shape, tolerance)
		return
	}
	const mostHelpers = 8
	var crew parallel.Crew
	var taken atomic.Int32
	for i := range min(runtime.GOMAXPROCS(0), len(trials), mostHelpers) {
		if i == len(s.helpers) {
			s.helpers = append(s.helpers, &segmenter{skin: s.skin, owner: s.owner, facetMarks: newMarks(len(s.facets)), pointMarks: newMarks(len(s.Points))})
		}
		helper := s.helpers[i]
		crew.Go(func() {
			for next := int(taken.Add(1)); next <= len(trials); next = int(taken.Add(1)) {
				helper.try(&trials[next-1], shape, tolerance)
			}
		})
	}
	crew.Wait()
}

func (s *segmenter) try(t *trial, shape int, tolerance float64) {
	if t.patch, t.points = s.gather(t.start, seedShapes[shape]); len(t.patch) < 2 {
		return
	}
	t.least = s.propose(s.kinds(), t.patch, t.points, tolerance, func(surface geom.Surface) bool {
		t.grown, t.verdict = s.judge(s.grow(surface, t.patch, tolerance))
		return t.verdict != unfounded
	})
}

// passOver spares the seeds that would fail as this one did, and at least count of those around it.
func (s *sower) passOver(t *trial, count, shape int, tolerance float64) {
	miss := float32(max(t.least/2, refitSlack*tolerance))
	for _, id := range s.around(t.patch, max(count, len(t.patch)/4)) {
		s.missed[id][shape] = miss
	}
	for later := shape; later < len(seedShapes); later++ {
		var alike []int32
		if seedShapes[later].wants(t.patch, t.points) {
			// The patch is all of an island among faces, so each such seed in it would gather the same again.
			alike = t.patch
		}
		if t.verdict == fading {
			alike = slices.Concat(alike, t.grown.facets)
		}
		for _, id := range alike {
			s.missed[id][later] = max(s.missed[id][later], miss)
		}
	}
}

// around returns the first count facets of a patch, carried on over its small, soft neighbours if it has fewer.
func (s *segmenter) around(patch []int32, count int) []int32 {
	s.facetMarks.clear()
	for _, id := range patch {
		s.facetMarks.add(id)
	}
	for next := 0; next < len(patch) && len(patch) < count; next++ {
		for _, l := range s.facets[patch[next]].links {
			if l.soft && s.owner[l.to] == nil && s.facetMarks.add(l.to) {
				patch = append(patch, l.to)
			}
		}
	}
	return patch[:min(count, len(patch))]
}
