package segment

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// judge returns a grown region's verdict, after making sure that its surface is of the right kind.
func (s *segmenter) judge(r *region) (*region, verdict) {
	result := s.verdictOn(r)
	if result == unfounded {
		return r, result
	}
	if r.scatter > r.tolerance/(2*deviations) {
		r, result = s.generalise(r, result)
	}
	return s.simplify(r, result)
}

// generalise finds whether a region that only just fits is a piece of a more general surface.
func (s *segmenter) generalise(r *region, result verdict) (*region, verdict) {
	simple, points := r, fit.Thin(r.points, fitPoints)
	general := allKinds[slices.Index(allKinds, r.surface.Kind)+1:]
	s.propose(general, simple.facets, points, r.tolerance, func(surface geom.Surface) bool {
		if gauge := fit.NewGauge(&surface); scatterOf(&gauge, surface.Kind, points) > simple.scatter/2 {
			return false
		}
		wider := s.grow(surface, simple.facets, simple.tolerance)
		if other := s.verdictOn(wider); other >= result && wider.area >= simple.area/clearlyMore {
			r, result = wider, other
		}
		return r == wider
	})
	return r, result
}

// simplify finds whether the bulk of a region is of a simpler kind. A long cylinder has
// points only at its ends, so a huge torus fits it together with a little of its neighbours.
func (s *segmenter) simplify(r *region, result verdict) (*region, verdict) {
	simpler := s.kinds()[:slices.Index(s.kinds(), r.surface.Kind)]
	if len(simpler) == 0 {
		return r, result
	}
	bulk := slices.Clone(fit.Thin(r.facets, 4*fitPoints))
	slices.SortStableFunc(bulk, func(a, b int32) int { return cmp.Compare(s.facets[b].area, s.facets[a].area) })
	rest := 0.0
	for _, id := range bulk {
		rest += bulkShare * s.facets[id].area
	}
	count := 0
	for ; rest > 0; count++ {
		rest -= s.facets[bulk[count]].area
	}
	bulk = bulk[:min(len(bulk), max(count, 3))]
	general, tolerance := r, max(r.tolerance, s.leeway(r))
	s.propose(simpler, bulk, s.anchorsOf(bulk), tolerance, func(surface geom.Surface) bool {
		simple := s.grow(surface, bulk, general.tolerance)
		if simple.area < nearlyAll*general.area && tolerance > general.tolerance {
			if looser := s.grow(surface, bulk, tolerance); looser.area > (1+crumbShare)*simple.area {
				simple = looser
			}
		}
		if simple.area < bulkShare*general.area || simple.scatter > max(2*general.scatter, s.leeway(general)/deviations) {
			return false
		}
		if other := s.verdictOn(simple); other != unfounded {
			r, result = simple, other
		}
		return r == simple
	})
	return r, result
}
