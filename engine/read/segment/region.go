package segment

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// region is a set of facets on one surface.
type region struct {
	surface geom.Surface
	gauge   fit.Gauge
	facets  []int32
	// tolerance is the distance within which the facets were gathered.
	tolerance float64
	// points are the facets' anchors, each once.
	points []geom.Vec
	// scatter is the root mean square of the points' distances.
	scatter float64
	// sag and tilt are the usual depth of a facet below the surface and the usual angle between them.
	sag, tilt, area float64
}

func newRegion(surface geom.Surface, tolerance float64) *region {
	r := &region{tolerance: tolerance}
	r.setSurface(surface)
	return r
}

func (r *region) setSurface(surface geom.Surface) {
	r.surface, r.gauge = surface, fit.NewGauge(&surface)
}

// spare returns how many times over the points determine the surface.
func (r *region) spare() float64 {
	return float64(len(r.points)) / float64(fit.Unknowns(r.surface.Kind))
}

// yieldsTo reports whether a surface that was found at some tolerance may take r's place.
// A region that is well determined, and was found more tightly, asks to be explained as tightly, within some slack.
func (r *region) yieldsTo(surface *geom.Surface, tolerance, slack float64) bool {
	return r.spare() < fairSpare || r.tolerance >= tolerance || fit.Deviation(surface, fit.Thin(r.points, fitPoints)) <= slack*deviations*r.tolerance
}

// match is how a facet lies against a surface.
type match struct {
	// off and anchorsOff are the largest distances of the rim and of the anchors.
	off, anchorsOff float64
	// tilt and leastTilt are the extremes, over the rim, of the angle between the two normals.
	tilt, leastTilt float64
}

// compare stops at the first point that is farther off than limit.
func (s *skin) compare(r *region, f *facet, limit float64) match {
	m := match{leastTilt: 4}
	for i, point := range f.rim {
		distance, normal := r.gauge.Measure(s.Points[point])
		if distance = math.Abs(distance); !(distance <= m.off) {
			if m.off = distance; int32(i) < f.anchors {
				m.anchorsOff = distance
			}
			if !(distance <= limit) {
				return m
			}
		}
		gap := normal.Sub(f.normal)
		square := gap.Dot(gap)
		if square > m.tilt && !r.atTip(s.Points[point], f) {
			m.tilt = square
		}
		m.leastTilt = min(m.leastTilt, square)
	}
	m.tilt, m.leastTilt = math.Sqrt(m.tilt), math.Sqrt(m.leastTilt)
	return m
}

// atTip reports whether p is the apex of a cone or spindle, where there is no normal.
func (r *region) atTip(p geom.Vec, f *facet) bool {
	if r.surface.Kind != geom.Cone && r.surface.Kind != geom.Torus {
		return false
	}
	_, radial := r.surface.Polar(p)
	return radial.Dot(radial) < tipRadius*tipRadius*f.width*f.width
}

// isCappedBy reports whether a facet is the flat top inside a round, however small: it has all its many corners on one circle of the torus.
func (r *region) isCappedBy(f *facet) bool {
	return r.surface.Kind == geom.Torus && f.pieces() > mostPieces && f.normal.LineAngle(r.surface.Axis) < tangentKink
}

// sagOf returns how far the inside of a facet lies from a region's surface.
func (s *skin) sagOf(r *region, f *facet) float64 {
	distance, _ := r.gauge.Measure(s.Centroid(f.triangles[0]))
	return math.Abs(distance)
}

// holds reports whether a facet is a piece of a region's tessellation.
func (s *skin) holds(r *region, f *facet, m match) bool {
	limit := facetTilt
	if r.surface.Kind == geom.Plane && !s.remeshed {
		limit = planeTilt
	} else if f.pieces() == 1 {
		limit = triangleTilt
	}
	if len(f.rim) == 0 || r.isCappedBy(f) || !(m.anchorsOff <= r.tolerance) || m.tilt > limit+s.wobble(f) {
		return false
	}
	// A facet sags no more than its tilt explains. The flat top inside a round fillet does.
	reach := f.centre.Dist(s.Points[f.rim[0]]) + f.width
	sag := s.sagOf(r, f)
	if sag > 2*r.tolerance+reach*m.tilt {
		return false
	}
	return m.off <= r.tolerance || (f.anchors >= 4 && s.sagsWithin(r, f, m))
}

// sagsWithin reports whether a facet that was cut after tessellation still lies between two folds on a cylinder or cone.
func (s *skin) sagsWithin(r *region, f *facet, m match) bool {
	if r.surface.Kind != geom.Cylinder && r.surface.Kind != geom.Cone {
		return false
	}
	distance, _ := r.gauge.Measure(f.centre)
	_, radial := r.surface.Polar(f.centre)
	return (distance > 0) == r.surface.Hollow && m.off <= r.tolerance+radial.Len()*m.tilt*m.tilt && m.tilt < softAngle/2
}

// fits combines compare and holds.
func (s *skin) fits(r *region, f *facet) bool {
	limit := r.tolerance
	if int(f.anchors) < len(f.rim) {
		limit = max(limit, f.width)
	}
	m := s.compare(r, f, limit)
	return m.off <= limit && s.holds(r, f, m)
}

// appendAnchors appends the anchors of a facet that are not yet marked.
func (s *segmenter) appendAnchors(points []geom.Vec, f *facet) []geom.Vec {
	for _, point := range f.rim[:f.anchors] {
		if s.pointMarks.add(point) {
			points = append(points, s.Points[point])
		}
	}
	return points
}

func (s *segmenter) anchorsOf(facets []int32) []geom.Vec {
	var points []geom.Vec
	s.pointMarks.clear()
	for _, id := range facets {
		points = s.appendAnchors(points, &s.facets[id])
	}
	return points
}

// fitPoints is how many points or facets a region's surface and figures are computed from.
const fitPoints = 120

// survey works out a region's figures from its facets.
func (s *segmenter) survey(r *region) {
	r.points = s.anchorsOf(r.facets)
	r.scatter = scatterOf(&r.gauge, r.surface.Kind, fit.Thin(r.points, fitPoints))
	r.area, r.sag, r.tilt = 0, 0, 0
	for _, id := range r.facets {
		r.area += s.facets[id].area
	}
	weight := 1e-300
	for _, id := range fit.Thin(r.facets, fitPoints) {
		f := &s.facets[id]
		r.sag += f.area * s.sagOf(r, f)
		r.tilt += f.area * s.compare(r, f, math.Inf(1)).tilt
		weight += f.area
	}
	r.sag, r.tilt = r.sag/weight, r.tilt/weight
}

func scatterOf(gauge *fit.Gauge, kind geom.SurfaceKind, points []geom.Vec) float64 {
	sum := 0.0
	for _, p := range points {
		distance, _ := gauge.Measure(p)
		sum += distance * distance
	}
	return math.Sqrt(sum / float64(max(len(points)-fit.Unknowns(kind), 1)))
}

// claim gives a new region its facets, and dissolves the regions that had any of them.
func (s *segmenter) claim(r *region) {
	for _, id := range r.facets {
		if old := s.owner[id]; old != nil {
			s.dissolve(old)
		}
		s.owner[id] = r
	}
	s.regions = append(s.regions, r)
}

func (s *segmenter) dissolve(r *region) {
	for _, id := range r.facets {
		if s.owner[id] == r {
			s.owner[id] = nil
		}
	}
	r.facets, r.points = nil, nil
}

// eachBorder visits the links that lead out of a set of facets. It leaves the set in facetMarks.
func (s *segmenter) eachBorder(facets []int32, visit func(from *facet, l *link)) {
	s.facetMarks.clear()
	for _, id := range facets {
		s.facetMarks.add(id)
	}
	for _, id := range facets {
		f := &s.facets[id]
		for i := range f.links {
			if l := &f.links[i]; !s.facetMarks.has(l.to) {
				visit(f, l)
			}
		}
	}
}

// kink returns the angle, at a link, between a region's surface and what lies across: a surface, or else a facet.
func (s *segmenter) kink(r *region, l *link) float64 {
	from, to := s.Side(l.side)
	least := math.Inf(1)
	for _, point := range [2]int32{from, to} {
		_, normal := r.gauge.Measure(s.Points[point])
		across := s.facets[l.to].normal
		if other := s.owner[l.to]; other != nil && other.surface.Kind != geom.Freeform {
			_, across = other.gauge.Measure(s.Points[point])
		}
		least = min(least, normal.Dist(across))
	}
	return least
}
