package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// findRivals notes, on each strip, the others that take up some of the same material: a stubby shape
// may be a rib seen from the side and from the end.
func (t *terrain) findRivals(strips []*strip) {
	tenants := t.tenantsOf(strips)
	for i := range int32(len(strips)) {
		s := strips[i]
		for _, face := range s.shape.subject {
			for _, other := range tenants[t.sheetOf[face]] {
				if o := strips[other.strip]; other.strip != i && s.stands() && o.stands() && (s.overlaps(o) || o.overlaps(s)) {
					s.rivals, o.rivals = appendNew(s.rivals, other.strip), appendNew(o.rivals, i)
				}
			}
		}
	}
}

// byMerit returns the order in which to judge the strips, best first.
func byMerit(strips []*strip) []int32 {
	order, ranks := make([]int32, len(strips)), make([]int, len(strips))
	for i := range strips {
		// Merits are compared in steps, so that the last digits do not decide.
		order[i], ranks[i] = int32(i), int(math.Floor(200*math.Log(strips[i].merit()+0.0123)))
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(ranks[b]-ranks[a], int(a-b)) })
	return order
}

// merit is the area of a side against the square of the thickness.
func (s *strip) merit() float64 { return s.Length * s.Height / (s.Thickness * s.Thickness) }

// overlaps reports whether one of some points in the middle of another strip lies in this one.
func (s *strip) overlaps(other *strip) bool {
	if s.end(0).Middle().Dist(other.end(0).Middle()) > s.Length+s.peak+other.Length+other.peak {
		return false
	}
	return slices.ContainsFunc([]float64{0.2, 0.5, 0.8}, func(share float64) bool {
		station := other.stationAt(share * other.Length)
		return s.holds(station.Foot().Lerp(station.Crest(), 0.3)) || s.holds(station.Foot().Lerp(station.Crest(), 0.8))
	})
}

func (s *strip) holds(p geom.Vec) bool {
	mark := (s.locate(0, p) + s.locate(1, p)) / 2
	if mark < speck*s.Thickness || mark > s.Length-speck*s.Thickness {
		return false
	}
	station := s.stationAt(mark)
	return p.Sub(station.Foot()).Dot(s.Up) > 0 && p.Sub(station.Crest()).Dot(s.Up) < 0 &&
		geom.NearestOnSegment(p, station.Foot(), station.Crest()).Dist(p) < (half-speck)*s.Thickness
}
