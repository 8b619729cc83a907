package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

const (
	// loosest is the largest tolerance on a mesh without noise, as a fraction of its size.
	loosest = 1e-3
	// loosening is the factor from one tolerance to the next.
	loosening = 5
)

// misses holds, for each seed shape, how far a facet's patch was from any surface when last tried.
type misses [len(seedShapes)]float32

// findCurved claims the curved faces, at the mesh's precision first and then ever more loosely.
func (s *segmenter) findCurved() {
	s.owner = make([]*region, len(s.facets))
	s.facetMarks, s.pointMarks = newMarks(len(s.facets)), newMarks(len(s.Points))
	order := s.largestFirst(len(s.facets), func(id int32) float64 { return s.facets[id].area })
	missed := make([]misses, len(s.facets))
	levels := 1 + int(max(0, math.Log(1.01*loosest*s.size/s.precision)/math.Log(loosening)))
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
	// Every so many failures, one more facet around each is passed over, which bounds the time spent on freeform areas.
	const patience = 150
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
		var vague []int32
		least := s.propose(curvedKinds, patch, points, tolerance, func(surface geom.Surface) bool {
			r, verdict := s.judge(s.grow(surface, patch, tolerance))
			if verdict == sure {
				s.claim(r)
			} else if verdict == fading {
				vague = r.facets
			}
			return verdict != unfounded
		})
		if s.owner[start] != nil {
			continue
		}
		failures++
		miss := float32(max(least/2, 1.5*tolerance))
		for _, id := range s.around(patch, 1+failures/patience) {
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

// judge returns a grown region's verdict. One that fades out may be a piece of a more general surface, which it then returns.
func (s *segmenter) judge(r *region) (*region, verdict) {
	result := s.verdictOn(r)
	if r.surface.Kind == geom.Torus || result == unfounded || r.scatter < r.tolerance/8 {
		return r, result
	}
	simple, points := r, fit.Thin(r.points, fitPoints)
	general := curvedKinds[slices.Index(curvedKinds, r.surface.Kind)+1:]
	s.propose(general, simple.facets, points, r.tolerance, func(surface geom.Surface) bool {
		if gauge := fit.NewGauge(&surface); scatterOf(&gauge, surface.Kind, points) > simple.scatter/2 {
			return false
		}
		wider := s.grow(surface, simple.facets, simple.tolerance)
		if other := s.verdictOn(wider); other >= result && wider.area >= simple.area*0.99 {
			r, result = wider, other
		}
		return r == wider
	})
	return r, result
}

// merge replaces neighbouring regions by one, where one surface explains them: fragments of a face, or the bands of a torus.
func (s *segmenter) merge(tolerance float64) {
	for next := 0; next < len(s.regions) && s.ctx.Err() == nil; next++ {
		r := s.regions[next]
		for _, other := range s.mergeable(r) {
			if len(r.facets) > 0 && len(other.facets) > 0 {
				s.unite(r, other, tolerance)
			}
		}
	}
	s.regions = slices.DeleteFunc(s.regions, func(r *region) bool { return len(r.facets) == 0 })
}

// mergeable lists the smaller regions that meet r softly, but for those that are plainly other faces running into it.
func (s *segmenter) mergeable(r *region) []*region {
	var others, seen []*region
	s.eachBorder(r.facets, func(_ *facet, l *link) {
		other := s.owner[l.to]
		if other == nil || !l.soft || other.area > 1.01*r.area || slices.Contains(seen, other) {
			return
		}
		seen = append(seen, other)
		if s.kink(r, l) > tangentKink || fit.Deviation(&r.surface, fit.Thin(other.points, 16)) < 2*other.sag+30*r.tolerance {
			others = append(others, other)
		}
	})
	return others
}

func (s *segmenter) unite(a, b *region, tolerance float64) {
	points := slices.Concat(fit.Thin(a.points, fitPoints/4), fit.Thin(b.points, fitPoints/4))
	patch := slices.Concat(fit.Thin(a.facets, fitPoints/4), fit.Thin(b.facets, fitPoints/4))
	accept := func(surface geom.Surface) bool {
		r := s.grow(surface, patch, tolerance)
		if r.area <= 0.8*b.area+a.area || s.verdictOn(r) != sure {
			return false
		}
		s.claim(r)
		return true
	}
	for _, own := range [2]*region{a, b} {
		if surface := fit.Refine(own.surface, points, tolerance); fit.Deviation(&surface, points) <= tolerance && accept(surface) {
			return
		}
	}
	s.propose(curvedKinds, patch, points, tolerance, accept)
}
