package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// loosening is the factor from one tolerance to the next.
const loosening = 5

// misses holds, for each seed shape, how far a facet's patch was from any surface when last tried.
type misses [len(seedShapes)]float32

// findCurved claims the curved faces, at the mesh's precision first and then ever more loosely.
func (s *segmenter) findCurved() {
	s.owner = make([]*region, len(s.facets))
	s.facetMarks, s.pointMarks = newMarks(len(s.facets)), newMarks(len(s.Points))
	order := s.largestFirst(len(s.facets), func(id int32) float64 { return s.facets[id].area })
	missed := make([]misses, len(s.facets))
	last := loosest * s.size
	if s.remeshed {
		last = loosestRemeshed * s.size
	}
	levels := 1 + int(max(0, math.Log(last/s.precision)/math.Log(loosening)))
	for level := 0; level < levels && s.ctx.Err() == nil; level++ {
		tolerance := s.precision * math.Pow(loosening, float64(level))
		for shape := range seedShapes {
			s.report.Report(stageName, float64(level*len(seedShapes)+shape)/float64(levels*len(seedShapes)))
			order = slices.DeleteFunc(order, func(id int32) bool { return s.owner[id] != nil })
			s.sow(order, missed, shape, tolerance)
		}
		s.merge(tolerance)
		for _, r := range s.regions {
			s.extend(r)
		}
	}
}

// sow tries one shape of seed at each unowned facet.
func (s *segmenter) sow(order []int32, missed []misses, shape int, tolerance float64) {
	// The more seeds have failed, the more facets around each are passed over, which bounds the time spent on freeform areas.
	const patience = 200
	failures := 0
	for _, start := range order {
		if s.owner[start] != nil || float64(missed[start][shape]) > tolerance {
			continue
		}
		if s.ctx.Err() != nil {
			return
		}
		patch, points := s.gather(start, seedShapes[shape])
		if len(patch) < 2 {
			continue
		}
		passed := max(1+failures*failures/(patience*patience)*(1+len(order)/20000), len(patch)/4)
		var vague []int32
		least := s.propose(s.kinds(), patch, points, tolerance, func(surface geom.Surface) bool {
			r, verdict := s.judge(s.grow(surface, patch, tolerance))
			switch verdict {
			case sure:
				s.claim(r)
			case fading:
				vague = r.facets
			case unfounded:
			}
			return verdict != unfounded
		})
		if s.owner[start] != nil {
			continue
		}
		failures++
		miss := float32(max(least/2, refitSlack*tolerance))
		for _, id := range s.around(patch, passed) {
			missed[id][shape] = miss
		}
		for _, id := range vague {
			for later := shape; later < len(seedShapes); later++ {
				missed[id][later] = max(missed[id][later], miss)
			}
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
