package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// dissolveChance frees the regions that are only scraps of a freeform surface: the cones between the circles of a
// turned profile, or loose fits. A face ends at a sharp edge or runs smoothly into the next; a scrap ends at a slight fold.
func (s *segmenter) dissolveChance() {
	const mostRounds = 6
	for range mostRounds {
		scraps := slices.DeleteFunc(slices.Clone(s.regions), func(r *region) bool { return !s.scrap(r) })
		if len(scraps) == 0 {
			return
		}
		for _, r := range scraps {
			s.dissolve(r)
		}
	}
}

func (s *segmenter) scrap(r *region) bool {
	share := bulkShare
	switch {
	case len(r.facets) == 0:
		return false
	case s.remeshed || s.noisy:
		return s.rough(r) && !s.wraps(r) && s.gentleShare(r) > bulkShare
	case s.rough(r):
		share = aSide
	case r.spare() >= goodSpare && s.innerPoints(r) > 0:
		return false
	}
	var folded, soft, all float64
	s.eachBorder(r.facets, func(from *facet, l *link) {
		all += float64(l.length)
		other, owner := &s.facets[l.to], s.owner[l.to]
		alike := other.area < alikeAreas*from.area && from.area < unlikeAreas*other.area
		if owner == nil {
			alike = alike || (s.rough(r) && other.pieces() == 1)
		}
		if !l.soft {
			return
		}
		soft += float64(l.length)
		if alike && (s.kink(r, l) > tangentKink || (owner != nil && s.loose(owner) && s.loose(r))) {
			folded += float64(l.length)
		}
	})
	// A piece of an extruded curve has sharp ends, so only its sides can tell.
	if s.loose(r) || (r.spare() < someSpare && folded > (1-tinyShare)*soft) {
		return folded > largeShare*soft
	}
	return folded > share*all
}

// gentleShare returns how much of a region's border the mesh crosses without any marked fold.
func (s *segmenter) gentleShare(r *region) float64 {
	gentle, all := 0.0, 1e-300
	s.eachBorder(r.facets, func(from *facet, l *link) {
		all += float64(l.length)
		alike := s.remeshed || s.facets[l.to].area < (alikeAreas+1)*from.area
		owner := s.owner[l.to]
		if l.soft && alike && (owner == nil || s.rough(owner)) && s.compare(r, &s.facets[l.to], math.Inf(1)).tilt < 2*r.tilt+gentleFold {
			gentle += float64(l.length)
		}
	})
	return gentle / all
}

// wraps reports whether a region goes more than halfway round, which no chance fit does.
func (s *segmenter) wraps(r *region) bool {
	var sum geom.Vec
	for _, id := range r.facets {
		sum = sum.Step(s.facets[id].normal, s.facets[id].area)
	}
	return sum.Len() < wrappedNormal*r.area
}

// rough reports whether a region's points lie off its surface by a fair part of what its facets do.
func (s *segmenter) rough(r *region) bool {
	return s.noisy || r.scatter > max(roughScatter*min(r.sag, loosest*s.size), s.precision/5)
}

// loose reports whether a rough region is off by more than any modeller's edges are.
func (s *segmenter) loose(r *region) bool { return s.rough(r) && r.scatter > coarsestRounding*s.size/5 }
