package rib

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
)

// endID names one end of one strip: twice the strip's index, plus the end.
type endID int32

const noEnd endID = -1

func newEnd(strip int32, end int) endID { return endID(2*strip) + endID(end) }
func (e endID) strip() int32            { return int32(e >> 1) }
func (e endID) end() int                { return int(e & 1) }

// sequel returns the end of the strip that carries on from an end with both sides unbroken, as an arc does from a straight run.
func (r *router) sequel(e endID) endID {
	const likeThickness = 0.25 // more than draft makes of a change in height
	strips, s := r.strips, r.strips[e.strip()]
	if s.closed || s.afoot == 0 || s.ends[e.end()].abuts || s.ends[e.end()].corners == 2 {
		return noEnd
	}
	routes := [2]route{r.walk(e.strip(), e.end(), 0), r.walk(e.strip(), e.end(), 1)}
	for _, left := range routes[0].landings {
		other, end := strips[left.strip], 1
		if left.onward {
			end = 0
		}
		near := func(l landing) bool {
			return l.strip == left.strip && l.onward == left.onward && l.length+math.Abs(l.mark-float64(end)*other.Length) < r.longest*s.Thickness
		}
		alike := math.Abs(s.Thickness-other.Thickness) < likeThickness*s.Thickness && s.stands() == other.stands()
		if alike && near(left) && slices.ContainsFunc(routes[1].landings, near) {
			return newEnd(left.strip, end)
		}
	}
	return noEnd
}

// joinSequels makes one strip of each row of sequels.
func (t *terrain) joinSequels(strips []*strip) []*strip {
	// The outside of a bend of 30° is about this many thicknesses longer than the inside.
	const widestGap = 0.6
	r := router{t, strips, t.tenantsOf(strips), widestGap}
	next := make([]endID, 2*len(strips))
	parallel.Each(len(next), func(e int) { next[e] = r.sequel(endID(e)) })
	if !slices.ContainsFunc(next, func(e endID) bool { return e != noEnd }) {
		return strips
	}
	partner := func(e endID) endID {
		if other := next[e]; other != noEnd && next[other] == e {
			return other
		}
		return noEnd
	}
	joined, used := make([]*strip, 0, len(strips)), make([]bool, len(strips))
	// Rings have no first end, and are left for the second pass.
	for _, rings := range [2]bool{false, true} {
		for first := range endID(len(next)) {
			if used[first.strip()] || !rings && partner(first) != noEnd {
				continue
			}
			used[first.strip()] = true
			whole := strips[first.strip()].from(first.end())
			for e := partner(first ^ 1); e != noEnd && !used[e.strip()]; e = partner(e ^ 1) {
				used[e.strip()] = true
				whole.append(strips[e.strip()].from(e.end()))
			}
			if rings {
				whole.closed, whole.Stations[len(whole.Stations)-1] = true, whole.Stations[0]
				whole.measure()
			}
			joined = append(joined, whole)
		}
	}
	return joined
}

// from returns the strip as it is seen from one end.
func (s *strip) from(end int) *strip {
	if end == 0 {
		return s
	}
	turned := new(*s)
	turned.Stations = slices.Clone(s.Stations)
	slices.Reverse(turned.Stations)
	for i := range turned.Stations {
		station := &turned.Stations[i]
		swap(&station.Root)
		swap(&station.Top)
		slices.Reverse(station.Crown[:])
		next := &s.Stations[max(len(s.Stations)-2-i, 0)]
		station.Afloat, station.Covered = next.Afloat, next.Covered
	}
	swap(&turned.Sides)
	swap(&turned.TopEdges)
	swap(&turned.LinkEdges)
	swap(&turned.sheets)
	swap(&turned.shape.bases)
	swap(&turned.shape.concaveRuns)
	swap(&turned.ends)
	swap(&turned.ends[0].probes)
	swap(&turned.ends[1].probes)
	return turned
}

func swap[T any](two *[2]T) { two[0], two[1] = two[1], two[0] }

// append carries the strip on through its sequel.
func (s *strip) append(next *strip) {
	share := next.Length / (s.Length + next.Length)
	mix := func(a, b float64) float64 { return a + share*(b-a) }
	s.EdgeAngle, s.FaceAngle = mix(s.EdgeAngle, next.EdgeAngle), mix(s.FaceAngle, next.FaceAngle)
	s.fillet = mix(s.fillet, next.fillet)
	for i, length := range next.roles {
		s.roles[i] += length
	}
	s.afoot, s.span, s.Up = s.afoot+next.afoot, s.span+next.span, s.Up.Lerp(next.Up, share).Unit()
	s.Top, s.Base, s.Fillets = union(s.Top, next.Top), union(s.Base, next.Base), union(s.Fillets, next.Fillets)
	s.openings, s.ends[1] = append(s.openings, next.openings...), next.ends[1]
	s.shape.outgrowths += next.shape.outgrowths
	for side := range 2 {
		s.Sides[side], s.sheets[side] = union(s.Sides[side], next.Sides[side]), union(s.sheets[side], next.sheets[side])
		s.TopEdges[side], s.LinkEdges[side] = union(s.TopEdges[side], next.TopEdges[side]), union(s.LinkEdges[side], next.LinkEdges[side])
		s.shape.bases[side] = union(s.shape.bases[side], next.shape.bases[side])
		s.shape.concaveRuns[side] = union(s.shape.concaveRuns[side], next.shape.concaveRuns[side])
	}
	const noStep = 0.3 // in thicknesses: a smaller step at top and root together is smoothed over
	last, first := s.end(1), next.end(0)
	if math.Abs(last.Crest().Sub(first.Crest()).Dot(s.Up))+math.Abs(last.Foot().Sub(first.Foot()).Dot(s.Up)) < noStep*s.Thickness {
		*last, next.Stations = first.Lerp(last, 0.5), next.Stations[1:]
	}
	s.Stations = append(s.Stations, next.Stations...)
	s.measure()
}

func union[T comparable](list, more []T) []T {
	list = slices.Clip(list)
	for _, item := range more {
		list = appendNew(list, item)
	}
	return list
}
