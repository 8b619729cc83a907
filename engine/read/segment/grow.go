package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// grow spreads a surface from some facets over all that it holds, owned or not, refitting as it goes.
func (s *segmenter) grow(surface geom.Surface, seed []int32, tolerance float64) *region {
	const mostRefits = 12
	r := newRegion(surface, tolerance)
	s.facetMarks.clear()
	s.pointMarks.clear()
	for _, id := range seed {
		s.facetMarks.add(id)
	}
	refused, stretched := slices.Clone(seed), false
	for range mostRefits {
		before := len(r.facets)
		refused = s.flood(r, refused)
		if gained := len(r.facets) - before; float64(gained) > (1-nearlyAll)*float64(before) {
			s.refit(r, fit.Thin(r.points, fitPoints))
		} else if stretched || !s.stretch(r, refused) {
			break
		} else {
			stretched = len(r.facets) > 4*len(seed)
		}
	}
	// Refitting may have left some of the first facets behind.
	r.facets = slices.DeleteFunc(r.facets, func(id int32) bool { return !s.fits(r, &s.facets[id]) })
	s.dropFlats(r)
	s.yield(r)
	s.survey(r)
	return r
}

// flood takes the marked facets of a queue that fit, then their neighbours, and returns those that do not.
func (s *segmenter) flood(r *region, queue []int32) (refused []int32) {
	for next := 0; next < len(queue); next++ {
		f := &s.facets[queue[next]]
		if !s.fits(r, f) {
			refused = append(refused, queue[next])
			continue
		}
		r.facets, r.points = append(r.facets, queue[next]), s.appendAnchors(r.points, f)
		for _, l := range f.links {
			if s.facetMarks.add(l.to) {
				queue = append(queue, l.to)
			}
		}
	}
	return refused
}

// refit reports whether it found a surface near all the points.
func (s *segmenter) refit(r *region, points []geom.Vec) bool {
	surface := fit.Refine(r.surface, points, r.tolerance)
	if len(points) <= fit.Unknowns(r.surface.Kind) || fit.Deviation(&surface, points) > refitSlack*r.tolerance {
		return false
	}
	r.setSurface(surface)
	return true
}

// stretch refits with the facets that only just missed, since a surface fitted to a small patch strays quickly beyond it.
func (s *segmenter) stretch(r *region, refused []int32) bool {
	const nearly = 12
	var near []geom.Vec
	for _, id := range fit.Thin(refused, fitPoints) {
		f := &s.facets[id]
		if m := s.compare(r, f, nearly*r.tolerance); m.off <= nearly*r.tolerance && m.off > r.tolerance && m.tilt < softAngle {
			for _, point := range f.rim[:f.anchors] {
				near = append(near, s.Points[point])
			}
		}
	}
	return len(near) > 0 && len(r.points) > 0 && s.refit(r, append(fit.Thin(near, fitPoints/2), fit.Thin(r.points, fitPoints)...))
}

// dropFlats gives up the facets that cut far deeper than their neighbours, such as the flat of a D-shaped shaft.
func (s *segmenter) dropFlats(r *region) {
	// A flat spans more than two of the facets that the arc would have had.
	const outlier = 2.4
	s.facetMarks.clear()
	for _, id := range r.facets {
		s.facetMarks.add(id)
	}
	tilt := func(id int32) float64 { return s.compare(r, &s.facets[id], math.Inf(1)).tilt }
	r.facets = slices.DeleteFunc(r.facets, func(id int32) bool {
		f := &s.facets[id]
		if f.pieces() == 1 || len(r.facets) == 1 {
			return false
		}
		own := tilt(id) - s.wobble(f)
		return own > freeformDoubt && !slices.ContainsFunc(f.links, func(l link) bool {
			return l.soft && s.facetMarks.has(l.to) && outlier*tilt(l.to) >= own
		})
	})
}

// yield gives back the facets of older regions, but for the regions that it covers and explains as well as they do.
func (s *segmenter) yield(r *region) {
	covered := map[*region]float64{}
	for _, id := range r.facets {
		if old := s.owner[id]; old != nil {
			covered[old] += s.facets[id].area
		}
	}
	for old, area := range covered {
		if area < mostShare*old.area || !old.yieldsTo(&r.surface, r.tolerance, 1) {
			delete(covered, old)
		}
	}
	r.facets = slices.DeleteFunc(r.facets, func(id int32) bool {
		_, swallowed := covered[s.owner[id]]
		return s.owner[id] != nil && !swallowed
	})
}

// extend adds the unowned facets that a region nearly holds: those with a corner on a curve that the
// modeller or a later cut left a little off the surface. It leaves the surface as it is.
func (s *segmenter) extend(r *region) {
	reach := max(r.tolerance, min(likeFacets*r.sag, loosest*s.size))
	for next := 0; next < len(r.facets); next++ {
		for _, l := range s.facets[r.facets[next]].links {
			if f := &s.facets[l.to]; s.owner[l.to] == nil && s.nearlyHolds(r, f, reach) {
				s.owner[l.to], r.facets, r.area = r, append(r.facets, l.to), r.area+f.area
			}
		}
	}
}

func (s *segmenter) nearlyHolds(r *region, f *facet, reach float64) bool {
	if r.isCappedBy(f) {
		return false
	}
	// What only rounding parted from one of the region's facets goes with it.
	if slices.ContainsFunc(f.links, func(l link) bool { return s.owner[l.to] == r && flush(f, &s.facets[l.to]) }) {
		if m := s.compare(r, f, 3*reach); m.off <= 3*reach && f.area < crumbShare*r.area && m.tilt < 2*r.tilt {
			return true
		}
	}
	m := s.compare(r, f, reach)
	if !(m.off <= reach) || s.sagOf(r, f) > 2*reach+2*r.sag {
		return false
	}
	// Slivers on a long, tight fillet may stand at any angle.
	if f.pieces() <= 2 && m.off <= r.tolerance && m.tilt < triangleTilt*float64(3-f.pieces()) {
		return true
	}
	if f.pieces() == 1 {
		return m.tilt <= min(2*r.tilt+m.off/f.width, softAngle)+s.wobble(f)
	}
	// A plane that runs on from the surface starts at no angle to it; a chord never does.
	tangent := m.leastTilt < tinyShare*m.tilt && m.off > aSide*r.sag && int(f.anchors) == len(f.rim)
	return !tangent && m.tilt <= likeFacets*r.tilt+s.wobble(f)
}

// settle hands each facet on a border to the neighbouring region that it lies best on.
func (s *segmenter) settle() {
	misfit := func(r *region, f *facet) float64 {
		m := s.compare(r, f, math.Inf(1))
		return m.off + s.sagOf(r, f) + m.tilt*f.width/2
	}
	queue := make([]int32, len(s.facets))
	for id := range queue {
		queue[id] = int32(id)
	}
	for next := 0; next < len(queue); next++ {
		id := queue[next]
		f, best := &s.facets[id], s.owner[id]
		if best == nil || best.surface.Kind == geom.Freeform || best.surface.Kind == geom.Plane {
			continue
		}
		for _, l := range f.links {
			other := s.owner[l.to]
			if other != nil && other != best && other.surface.Kind != geom.Freeform && s.fits(other, f) && misfit(other, f) < mostShare*misfit(best, f) {
				best = other
			}
		}
		if best != s.owner[id] {
			s.owner[id] = best
			for _, l := range f.links {
				queue = append(queue, l.to)
			}
		}
	}
}
