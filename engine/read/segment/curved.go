package segment

import (
	"math"
	"slices"
)

// loosening is the factor from one tolerance to the next.
const loosening = 5

// findCurved claims the curved faces, at the mesh's precision first and then ever more loosely.
func (s *segmenter) findCurved() {
	s.owner = make([]*region, len(s.facets))
	s.facetMarks, s.pointMarks = newMarks(len(s.facets)), newMarks(len(s.Points))
	order := s.largestFirst(len(s.facets), func(id int32) float64 { return s.facets[id].area })
	sower := &sower{segmenter: s, missed: make([]misses, len(s.facets))}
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
			sower.sow(order, shape, tolerance)
		}
		s.merge(tolerance)
		for _, r := range s.regions {
			s.extend(r)
		}
	}
}
