package segment

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// tidy undoes what a modeller's approximate edges cause: points that lie just off a face break it into
// fragments at a tight tolerance, or bend it into a more general kind.
func (s *segmenter) tidy() {
	for _, r := range s.regions {
		if s.ctx.Err() != nil {
			return
		}
		if len(r.facets) == 0 {
			continue
		}
		s.recast(r, nil)
		for again := true; again; {
			again = false
			for _, other := range s.neighbours(r) {
				again = s.recast(r, other) || again
			}
		}
	}
}

func (s *segmenter) neighbours(r *region) []*region {
	var others []*region
	s.eachBorder(r.facets, func(_ *facet, l *link) {
		if other := s.owner[l.to]; other != nil && other != r && !slices.Contains(others, other) && s.kink(r, l) < softAngle/4 {
			others = append(others, other)
		}
	})
	return others
}

// recast puts a region on a simpler surface or, with another region, on one that is no more general than either's.
func (s *segmenter) recast(r, other *region) bool {
	kinds := s.kinds()[:slices.Index(s.kinds(), r.surface.Kind)]
	points, facets, tolerance := fit.Thin(r.points, fitPoints/2), fit.Thin(r.facets, fitPoints/2), s.leeway(r)
	if other != nil {
		kinds = s.kinds()[:1+min(len(kinds), slices.Index(s.kinds(), other.surface.Kind))]
		points, facets = slices.Concat(points, fit.Thin(other.points, fitPoints/2)), slices.Concat(facets, fit.Thin(other.facets, fitPoints/2))
		tolerance = min(tolerance, s.leeway(other))
	}
	done := false
	accept := func(surface geom.Surface) bool {
		if done = fit.Deviation(&surface, points) <= tolerance && s.alongFacets(&surface, facets); done {
			r.setSurface(surface)
		}
		return done
	}
	s.propose(kinds, facets, points, tolerance, accept)
	if !done && other != nil && r.surface.Kind == other.surface.Kind {
		accept(fit.Refine(r.surface, points, tolerance))
	}
	if done && other != nil {
		for _, id := range other.facets {
			s.owner[id] = r
		}
		r.facets, r.points, r.area = append(r.facets, other.facets...), append(r.points, other.points...), r.area+other.area
		other.facets, other.points = nil, nil
	}
	if done {
		r.scatter = scatterOf(&r.gauge, r.surface.Kind, points)
		r.tolerance = max(r.tolerance, fit.Deviation(&r.surface, points))
	}
	return done
}

// leeway returns by how much a region's points may miss another surface without that showing in its facets.
func (s *segmenter) leeway(r *region) float64 {
	exact := r.scatter < s.precision/deviations && (r.spare() >= goodSpare || r.surface.Kind == geom.Cone)
	if exact && (r.surface.Kind != geom.Cone || r.surface.HalfAngle > flushFold) {
		return 2 * s.precision
	}
	if r.surface.Kind == geom.Cone && r.surface.HalfAngle > 2*flushFold {
		return max(2*s.precision, deviations*r.scatter)
	}
	return max(min(r.tolerance, deviations*r.scatter), 2*s.precision, min(2*tinyShare*r.sag, coarsestRounding*s.size))
}

// alongFacets reports whether a surface that holds some facets' corners also faces their way.
func (s *segmenter) alongFacets(surface *geom.Surface, facets []int32) bool {
	var tilt, area float64
	for _, id := range facets {
		f := &s.facets[id]
		tilt, area = tilt+f.area*surface.Normal(f.centre).Dist(f.normal), area+f.area
	}
	return tilt < facetTilt/2*area
}
