package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// sortLeftovers makes planes and freeform patches of the facets that no curved surface holds.
func (s *segmenter) sortLeftovers() {
	s.dissolveChance()
	s.absorbStraddlers()
	for id := range int32(len(s.facets)) {
		if s.owner[id] == nil && s.standsOut(&s.facets[id]) {
			s.claimPlane(id)
		}
	}
	if s.remeshed || s.noisy {
		s.absorbCrumbs()
	}
	for id := range int32(len(s.facets)) {
		if s.owner[id] != nil {
			continue
		}
		patch := newRegion(geom.Surface{}, s.precision)
		s.spread(patch, id, func(l link) bool { return l.soft && s.owner[l.to] == nil })
		if !s.flatten(patch) && s.faceted(patch.facets) {
			facets := patch.facets
			s.dissolve(patch)
			for _, one := range facets {
				if s.owner[one] == nil {
					s.claimPlane(one)
				}
			}
		}
	}
	s.settle()
}

// spread gives a new region a facet and all that can be reached from it over the links allowed.
func (s *segmenter) spread(r *region, start int32, allowed func(link) bool) {
	s.owner[start], r.facets, s.regions = r, []int32{start}, append(s.regions, r)
	for next := 0; next < len(r.facets); next++ {
		f := &s.facets[r.facets[next]]
		r.area += f.area
		for _, l := range f.links {
			if allowed(l) {
				s.owner[l.to], r.facets = r, append(r.facets, l.to)
			}
		}
	}
}

// claimPlane makes a face of a facet, with the neighbours that only rounding parted from it.
func (s *segmenter) claimPlane(id int32) {
	f := &s.facets[id]
	plane := newRegion(geom.Surface{Kind: geom.Plane, Origin: f.centre, Axis: f.normal}, max(2*s.precision, coarsestRounding*s.size/2))
	if f.normal == (geom.Vec{}) {
		plane.setSurface(geom.Surface{})
	}
	s.spread(plane, id, func(l link) bool {
		if other := s.owner[l.to]; other != nil {
			// A looser fit may have made a plane of the facet's uneven surroundings.
			uneven := other != plane && other.surface.Kind == geom.Plane && len(other.points) > 0
			return uneven && l.soft && s.compare(plane, &s.facets[l.to], 2*other.tolerance).off <= 2*other.tolerance
		}
		return s.fits(plane, &s.facets[l.to])
	})
	plane.tolerance = s.precision
}

// standsOut reports whether a facet is too large, beside the unowned ones that it meets softly, to be a piece of one surface with them.
func (s *segmenter) standsOut(f *facet) bool {
	const fewestRemeshed = 24 // a remeshed curve leaves up to two rings of triangles flat
	if s.remeshed && len(f.triangles) < fewestRemeshed && slices.ContainsFunc(f.links, func(l link) bool { return l.soft && s.owner[l.to] == nil }) {
		return false
	}
	var alike, all float32
	for _, l := range f.links {
		other := &s.facets[l.to]
		if all += l.length; l.soft && s.owner[l.to] == nil && alikeAreas*other.area > f.area && !flush(f, other) {
			alike += l.length
		}
	}
	if f.pieces() <= 2 {
		return f.pieces() == 2 && alike < tinyShare*all
	}
	return alike < aSide*all
}

// flush reports whether only rounding can have parted two facets.
func flush(a, b *facet) bool { return a.normal.Dist(b.normal) < flushFold }

// flatten makes a plane of a patch of several facets that is flat but for noise or approximate edges.
func (s *segmenter) flatten(patch *region) bool {
	if len(patch.facets) == 1 {
		return false
	}
	var plane facet
	for _, id := range patch.facets {
		for _, t := range s.facets[id].triangles {
			plane.include(s.Mesh, t)
		}
	}
	surface := geom.Surface{Kind: geom.Plane, Origin: plane.centre, Axis: plane.normal.Unit()}
	tolerance := max(3*s.precision, min(coarsestRounding*s.size, 0.002*math.Sqrt(plane.area)))
	if plane.normal.Len() < nearlyAll*plane.area || fit.Deviation(&surface, s.anchorsOf(patch.facets)) > tolerance {
		return false
	}
	patch.setSurface(surface)
	return true
}

// faceted reports whether some softly joined facets are a few planes rather than a tessellated surface.
func (s *segmenter) faceted(facets []int32) bool {
	const fewPlanes = 4
	triangles := 0
	for _, id := range facets {
		if s.facets[id].pieces() == 1 {
			triangles++
		}
	}
	return len(facets) == 1 || (len(facets) <= fewPlanes && 2*triangles <= len(facets))
}
