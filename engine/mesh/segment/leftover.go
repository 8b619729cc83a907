package segment

import (
	"slices"

	"featurelens/engine/geom"
)

// sortLeftovers makes planes and freeform patches of the facets that no curved surface holds.
func (s *segmenter) sortLeftovers() {
	s.dissolveChance()
	for id := range int32(len(s.facets)) {
		if s.owner[id] == nil && s.standsOut(&s.facets[id]) {
			s.claimPlane(id)
		}
	}
	for id := range int32(len(s.facets)) {
		if s.owner[id] != nil {
			continue
		}
		patch := newRegion(geom.Surface{}, s.precision)
		s.spread(patch, id, func(l link) bool { return l.soft && s.owner[l.to] == nil })
		if s.faceted(patch.facets) {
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
	s.spread(plane, id, func(l link) bool { return s.owner[l.to] == nil && s.fits(plane, &s.facets[l.to]) })
	plane.tolerance = s.precision
}

// standsOut reports whether a facet is too large, beside the unowned ones that it meets softly, to be a piece of one surface with them.
func (s *segmenter) standsOut(f *facet) bool {
	const larger = 4
	var alike, all float32
	for _, l := range f.links {
		other := &s.facets[l.to]
		if all += l.length; l.soft && s.owner[l.to] == nil && larger*other.area > f.area {
			alike += l.length
		}
	}
	if len(f.triangles) <= 2 {
		return len(f.triangles) == 2 && alike < 0.1*all
	}
	return alike < 0.3*all
}

// faceted reports whether some softly joined facets are a few planes rather than a tessellated surface.
func (s *segmenter) faceted(facets []int32) bool {
	const fewPlanes = 4
	triangles := 0
	for _, id := range facets {
		if len(s.facets[id].triangles) == 1 {
			triangles++
		}
	}
	return len(facets) == 1 || (len(facets) <= fewPlanes && 2*triangles <= len(facets))
}

// dissolveChance frees the regions that are only rows of a freeform surface's tessellation, such as the
// cones between the circles of a turned profile. Those meet their like at a fold no sharper than their own.
func (s *segmenter) dissolveChance() {
	chance := slices.DeleteFunc(slices.Clone(s.regions), func(r *region) bool {
		if len(r.facets) == 0 || s.noisy || (r.spare() >= 4 && s.innerPoints(r) > 0) {
			return true
		}
		var folded, all float64
		s.eachBorder(r.facets, func(from *facet, l *link) {
			all += float64(l.length)
			if other := &s.facets[l.to]; l.soft && other.area < 3*from.area && from.area < 6*other.area && s.kink(r, l) > tangentKink {
				folded += float64(l.length)
			}
		})
		return folded < 0.7*all || all == 0
	})
	for _, r := range chance {
		s.dissolve(r)
	}
}
