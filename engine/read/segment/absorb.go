package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// mostPieces is as many triangles as meet at a vertex. A facet of more is flat by design, and not by chance.
const mostPieces = 6

// absorbCrumbs gives small unowned facets beside a face to it: those that noise threw out, and the bevel that remeshing leaves along a sharp edge.
func (s *segmenter) absorbCrumbs() {
	const layers = 3
	for range layers {
		takers := slices.Clone(s.owner)
		for id := range s.facets {
			if s.owner[id] == nil {
				takers[id] = s.bestTaker(&s.facets[id])
			}
		}
		s.owner = takers
	}
}

func (s *segmenter) bestTaker(f *facet) *region {
	var best *region
	least := math.Inf(1)
	for _, l := range f.links {
		r := s.owner[l.to]
		if r == nil || r.surface.Kind == geom.Freeform || r.area < unlikeAreas*f.area {
			continue
		}
		reach := 3 * r.tolerance
		if s.remeshed {
			reach = max(reach, 2*math.Sqrt(f.area/float64(len(f.triangles))))
		}
		if m := s.compare(r, f, reach); m.off <= reach && m.off+m.tilt*f.width < least {
			best, least = r, m.off+m.tilt*f.width
		}
	}
	return best
}

// absorbStraddlers places the small facets that lie softly among settled ones, as where triangles
// of two curved faces happen to be coplanar. A true plane there would be tangent to the curved ones.
func (s *segmenter) absorbStraddlers() {
	for id := range s.facets {
		f := &s.facets[id]
		unsettled := func(l link) bool { return !l.soft || (s.owner[l.to] == nil && crumbShare*s.facets[l.to].area < f.area) }
		if s.owner[id] != nil || f.pieces() > mostPieces || slices.ContainsFunc(f.links, unsettled) {
			continue
		}
		var best *region
		least, flattest := math.Inf(1), math.Inf(1)
		for _, l := range f.links {
			r := s.owner[l.to]
			if r == nil {
				continue
			}
			m := s.compare(r, f, math.Inf(1))
			if flattest = min(flattest, m.leastTilt); m.off < least && m.off < mostPieces*r.sag && f.area < crumbShare*r.area {
				best, least = r, m.off
			}
		}
		if flattest > tangentKink {
			s.owner[id] = best
		}
	}
}
