package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// seedShape is one way to gather the patch that a surface is first fitted to.
type seedShape struct {
	points int
	// strip gathers the nearest facets, which on long facets makes a row; otherwise the fewest steps count, which makes a disc.
	strip bool
}

// wants reports whether a patch is still too small for the seed.
func (s seedShape) wants(patch []int32, points []geom.Vec) bool {
	return len(points) < s.points || len(patch) < s.points/3
}

// Large seeds come first, so that a torus is found whole before each of its bands is found to be a cone.
var seedShapes = [...]seedShape{{150, false}, {28, false}, {18, true}, {16, false}, {12, true}, {10, false}, {8, true}, {6, true}}

// Cones come before spheres, since any band of a cone has its corners on a sphere.
var allKinds = []geom.SurfaceKind{geom.Plane, geom.Cylinder, geom.Cone, geom.Sphere, geom.Torus}

// kinds lists the surfaces worth fitting, simplest first. In an exported mesh each plane is one facet already.
func (s *skin) kinds() []geom.SurfaceKind {
	if s.remeshed {
		return allKinds
	}
	return allKinds[1:]
}

// gather returns a patch of unowned facets around a start, preferring those that resemble it, as the facets of one face do.
func (s *segmenter) gather(start int32, shape seedShape) (patch []int32, points []geom.Vec) {
	type offer struct {
		facet int32
		cost  float64
	}
	first := &s.facets[start]
	offers := append(make([]offer, 0, 64), offer{start, 0})
	patch, points = make([]int32, 0, 2*shape.points), make([]geom.Vec, 0, 2*shape.points)
	s.facetMarks.clear()
	s.pointMarks.clear()
	s.facetMarks.add(start)
	for len(offers) > 0 && shape.wants(patch, points) {
		cheapest := 0
		for i := range offers {
			if barelyMore*offers[i].cost < offers[cheapest].cost {
				cheapest = i
			}
		}
		taken := offers[cheapest]
		offers = slices.Delete(offers, cheapest, cheapest+1)
		f := &s.facets[taken.facet]
		patch, points = append(patch, taken.facet), s.appendAnchors(points, f)
		for _, l := range fit.Thin(f.links, 32) {
			other := &s.facets[l.to]
			if !l.soft || s.owner[l.to] != nil || other.area > unlikeAreas*first.area || !s.facetMarks.add(l.to) {
				continue
			}
			cost := unlikeness(other.area, first.area) * unlikeness(other.width, first.width)
			if shape.strip {
				cost *= other.centre.Dist(f.centre)
			}
			offers = append(offers, offer{l.to, taken.cost + cost})
		}
	}
	return patch, points
}

// unlikeness is 1 for equal sizes, and grows with their ratio.
func unlikeness(a, b float64) float64 { return math.Sqrt(min(max(a/b, b/a), 16)) }

// propose fits each kind in turn to a patch, and offers those within tolerance until one is accepted.
// It returns the least deviation that it saw.
func (s *segmenter) propose(kinds []geom.SurfaceKind, patch []int32, points []geom.Vec, tolerance float64, accept func(geom.Surface) bool) float64 {
	points, patch = fit.Thin(points, fitPoints/2), fit.Thin(patch, fitPoints/2)
	centres, normals := make([]geom.Vec, len(patch)), make([]geom.Vec, len(patch))
	for i, id := range patch {
		centres[i], normals[i] = s.facets[id].centre, s.facets[id].normal
	}
	few, least := fit.Thin(points, 16), math.Inf(1)
	for _, kind := range kinds {
		if len(points) <= fit.Unknowns(kind) {
			continue
		}
		for _, guess := range append(fit.Estimates(kind, centres, normals), s.hinted(kind, patch, centres, normals)...) {
			surface, deviation := refineInStages(guess, few, points, tolerance)
			if least = min(least, deviation); deviation > tolerance {
				continue
			}
			if accept(surface) {
				return least
			}
			break
		}
	}
	return least
}

// refineInStages tries a few of the points first, which is enough to refute most guesses.
func refineInStages(guess geom.Surface, few, all []geom.Vec, tolerance float64) (surface geom.Surface, deviation float64) {
	surface = fit.Refine(guess, few, tolerance)
	if deviation = fit.Deviation(&surface, few); deviation > 2*tolerance || len(few) == len(all) {
		return surface, deviation
	}
	surface = fit.Refine(surface, all, tolerance)
	return surface, fit.Deviation(&surface, all)
}

// hinted guesses a cone or torus on the axis of a region next to the patch, as chamfers and fillets mostly are.
func (s *segmenter) hinted(kind geom.SurfaceKind, patch []int32, centres, normals []geom.Vec) []geom.Surface {
	if kind != geom.Cone && kind != geom.Torus {
		return nil
	}
	var tried []*region
	var guesses []geom.Surface
	for _, id := range patch {
		for _, l := range s.facets[id].links {
			if r := s.owner[l.to]; r != nil && r.surface.Revolved() && len(tried) < 3 && !slices.Contains(tried, r) {
				tried, guesses = append(tried, r), append(guesses, fit.About(kind, r.surface.Origin, r.surface.Axis, centres, normals))
			}
		}
	}
	return guesses
}
