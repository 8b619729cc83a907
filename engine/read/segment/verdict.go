package segment

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// verdict says whether a region that fits its surface is a face.
type verdict uint8

const (
	// unfounded: such a surface would fit by chance or by symmetry, as a circle fits any three points.
	unfounded verdict = iota
	// fading: the surface drifts away from the mesh, as any does that merely touches a freeform one.
	fading
	sure
)

func (s *segmenter) verdictOn(r *region) verdict {
	if len(r.facets) < 2 || len(r.points) <= fit.Unknowns(r.surface.Kind) {
		return unfounded
	}
	if r.surface.Kind != geom.Plane && slices.ContainsFunc(r.facets, func(id int32) bool { return s.facets[id].area > overHalf*r.area }) {
		return unfounded
	}
	// Small triangles lie within a loose tolerance of anything.
	if s.remeshed && (r.spare() < someSpare || (r.scatter > noiseScatter*s.precision && r.spare() < lavishSpare)) {
		return unfounded
	}
	b := s.borderOf(r)
	confirmed := b.tangent > oneSide*b.soft
	if !s.determined(r, confirmed) {
		return unfounded
	}
	// A few points say little unless they fit far better than the facets between them do.
	if r.spare() < goodSpare && !s.noisy && r.scatter > max(exactScatter*r.sag, noiseScatter*s.precision) && !(confirmed && r.scatter < tinyShare*r.sag) {
		return unfounded
	}
	roomToSpare := r.spare() >= ampleSpare && (r.scatter < cleanScatter*r.tolerance || (r.scatter < noiseScatter*r.tolerance && s.remeshed && s.wraps(r)))
	if b.near < oneSide*b.length || roomToSpare || (s.noisy && r.spare() >= fairSpare && r.scatter < noiseScatter*r.tolerance) {
		return sure
	}
	return fading
}

// border holds lengths along a region's boundary.
type border struct {
	length, soft float64
	// tangent is where the neighbour leaves at no angle; near, where it is hardly farther off than the region's own points.
	tangent, near float64
}

func (s *segmenter) borderOf(r *region) border {
	const hardlyFarther = 15
	b := border{length: 1e-300}
	s.eachBorder(r.facets, func(_ *facet, l *link) {
		length := float64(l.length)
		if b.length += length; !l.soft {
			return
		}
		b.soft += length
		// Circles through three points each of any smooth curve are tangent, so a witness needs points to spare.
		if other := s.owner[l.to]; (other == nil || other.spare() >= someSpare) && s.kink(r, l) < tangentKink {
			b.tangent += length
		}
		open := s.owner[l.to] == nil || (s.remeshed && s.rough(s.owner[l.to]))
		if limit := hardlyFarther * r.scatter; open && s.compare(r, &s.facets[l.to], limit).off <= limit {
			b.near += length
		}
	})
	return b
}

// determined reports whether a region has more rows of points than its kind of surface can always be bent through.
func (s *segmenter) determined(r *region, confirmed bool) bool {
	surface := &r.surface
	if surface.Kind == geom.Plane {
		return true
	}
	if surface.Kind == geom.Sphere {
		return confirmed || s.innerPoints(r) >= 2
	}
	u, v := surface.Axis.Basis()
	around := rowsOf(r, func(p geom.Vec) (x, y float64) {
		d := p.Sub(surface.Origin)
		return d.Dot(u), d.Dot(v)
	})
	if surface.Kind != geom.Torus {
		return around.showCircle(confirmed)
	}
	across := rowsOf(r, func(p geom.Vec) (x, y float64) {
		height, radial := surface.Polar(p)
		return radial.Len() - surface.Radius, height
	})
	swept := around.count > 3 || (around.count == 3 && around.uneven < 2)
	return swept && across.showCircle(confirmed) && (confirmed || (r.spare() >= barelySpare && s.innerPoints(r) > 0))
}

// rows describes the distinct angles at which points lie on a circle.
type rows struct {
	count int
	// uneven is the widest step between two rows over the narrowest.
	uneven, widest float64
}

// showCircle relies on exporters dividing an arc evenly. Four points of any symmetric profile lie on a circle, but unevenly.
func (r rows) showCircle(confirmed bool) bool {
	even := r.uneven < evenSteps
	switch r.count {
	case 0, 1, 2:
		return false
	case 3:
		return even && confirmed
	case 4:
		return (even || confirmed) && r.widest < likeFacets*softAngle
	}
	return true
}

func rowsOf(r *region, flat func(geom.Vec) (x, y float64)) rows {
	var angles []float64
	reach := 0.0
	for _, p := range fit.Thin(r.points, fitPoints) {
		if x, y := flat(p); x*x+y*y > 25*r.tolerance*r.tolerance {
			angles, reach = append(angles, math.Atan2(y, x)), max(reach, math.Sqrt(x*x+y*y))
		}
	}
	if len(angles) == 0 {
		return rows{}
	}
	slices.Sort(angles)
	angles = append(angles, angles[0]+2*math.Pi)
	var steps []float64
	for i := 1; i < len(angles); i++ {
		if step := angles[i] - angles[i-1]; step > min(max(2*deviations*r.scatter, r.tolerance)/reach, gentleFold) {
			steps = append(steps, step)
		}
	}
	if len(steps) < 2 {
		return rows{count: 1}
	}
	// The longest step is the way back round the open side.
	slices.Sort(steps)
	widest := steps[len(steps)-2]
	return rows{len(steps), widest / steps[0], widest}
}

// innerPoints counts the points of a region's facets that are not on its boundary.
func (s *segmenter) innerPoints(r *region) int {
	s.pointMarks.clear()
	outer := 0
	s.eachBorder(r.facets, func(_ *facet, l *link) {
		from, to := s.Side(l.side)
		for _, point := range [2]int32{from, to} {
			if s.pointMarks.add(point) {
				outer++
			}
		}
	})
	return len(r.points) - outer
}
