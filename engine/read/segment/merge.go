package segment

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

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
		if other == nil || !l.soft || other.area > clearlyMore*r.area || slices.Contains(seen, other) {
			return
		}
		seen = append(seen, other)
		if s.kink(r, l) > tangentKink || fit.Deviation(&r.surface, fit.Thin(other.points, 16)) < 2*other.sag+farOff*r.tolerance {
			others = append(others, other)
		}
	})
	return others
}

func (s *segmenter) unite(a, b *region, tolerance float64) {
	points := slices.Concat(fit.Thin(a.points, fitPoints/4), fit.Thin(b.points, fitPoints/4))
	patch := slices.Concat(fit.Thin(a.facets, fitPoints/4), fit.Thin(b.facets, fitPoints/4))
	tried := map[geom.SurfaceKind]float64{}
	accept := func(surface geom.Surface) bool {
		// Growing is slow, and would end with the region that this fails for keeping its facets.
		if !a.yieldsTo(&surface, tolerance, refitSlack) || !b.yieldsTo(&surface, tolerance, refitSlack) {
			return false
		}
		// Fits of one kind mostly end on one surface, whatever they start from.
		deviation := fit.Deviation(&surface, points)
		if last, known := tried[surface.Kind]; known && max(last, deviation) <= clearlyMore*min(last, deviation) {
			return false
		}
		tried[surface.Kind] = deviation
		r, result := s.judge(s.grow(surface, patch, tolerance))
		if r.area <= mostShare*b.area+a.area || result != sure {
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
	s.propose(s.kinds(), patch, points, tolerance, accept)
}
