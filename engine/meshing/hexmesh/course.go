package hexmesh

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/recognize/rib"
)

// course is a segment laid out along its length.
type course struct {
	*rib.Region
	style
	// marks holds the level distance of each station's middle from the first.
	marks []float64
	// headings holds the level direction of the rib at each station.
	headings []geom.Vec
}

func newCourse(region *rib.Region) *course {
	stations := region.Stations
	c := &course{Region: region, marks: make([]float64, len(stations)), headings: make([]geom.Vec, len(stations))}
	middle := func(i int) geom.Vec { return stations[i].Middle() }
	for i := 1; i < len(stations); i++ {
		// An end station may be askew, so the sides show the heading better than the stations do.
		var run geom.Vec
		for side := range 2 {
			run = run.Add(stations[i].Root[side].Sub(stations[i-1].Root[side])).Add(stations[i].Top[side].Sub(stations[i-1].Top[side]))
		}
		run = run.Reject(c.Up)
		c.headings[i-1], c.headings[i] = c.headings[i-1].Add(run), run
		c.marks[i] = c.marks[i-1] + middle(i).Sub(middle(i-1)).Reject(c.Up).Len()
	}
	const leastRun = 0.4 // four corners' runs, in thicknesses; less is a step, which shows no heading
	for i, heading := range c.headings {
		if heading.Len() < leastRun*c.Thickness {
			heading = stations[i].Root[0].Sub(stations[i].Root[1]).Cross(c.Up)
		}
		c.headings[i] = heading.Unit()
	}
	return c
}

// keys returns the stations at which the floor, the top or the thickness bends by more than a tolerance, and the two ends.
func (c *course) keys(tolerance float64) []int {
	last := len(c.Stations) - 1
	return append(c.appendBends([]int{0}, 0, last, tolerance), last)
}

func (c *course) appendBends(keys []int, from, to int, tolerance float64) []int {
	farthest, most := -1, tolerance
	first, last := c.profile(from), c.profile(to)
	for i := from + 1; i < to; i++ {
		for k, p := range c.profile(i) {
			if off := geom.NearestOnSegment(p, first[k], last[k]).Dist(p); geom.CompareSizes(off, most) > 0 {
				farthest, most = i, off
			}
		}
	}
	if farthest < 0 {
		return keys
	}
	return c.appendBends(append(c.appendBends(keys, from, farthest, tolerance), farthest), farthest, to, tolerance)
}

// profile returns a station's foot and crest as distance, height and half thickness.
func (c *course) profile(i int) [2]geom.Vec {
	s, origin := &c.Stations[i], c.Stations[0].Foot()
	halfWidth := s.Root[0].Sub(s.Root[1]).Reject(c.headings[i]).Len() / 2
	place := func(p geom.Vec, halfWidth float64) geom.Vec {
		return geom.V(c.along(i, p), p.Sub(origin).Dot(c.Up), halfWidth)
	}
	return [2]geom.Vec{place(s.Foot(), halfWidth), place(s.Crest(), 0)}
}

// along returns the distance along the course of a point of a station.
func (c *course) along(i int, p geom.Vec) float64 {
	return c.marks[i] + p.Sub(c.Stations[i].Middle()).Dot(c.headings[i])
}

// span is the stretch of a course between two stations, seen as the lines that the points of a station's ring trace.
type span struct {
	*course
	rings  [][]geom.Vec
	alongs [][]float64
	// from and to are the marks of the ends.
	from, to float64
	// fade is the share of the span over which the skew of an end dies away.
	fade float64
}

func (c *course) span(first, last int, size float64) *span {
	s := &span{course: c, from: c.marks[first], to: c.marks[last]}
	skew := 0.0
	for i := first; i <= last; i++ {
		ring := c.Stations[i].Ring()
		alongs := make([]float64, len(ring))
		for k, p := range ring {
			if alongs[k] = c.marks[i]; !c.plain {
				alongs[k] = c.along(i, p)
			}
			if i == first || i == last {
				skew = max(skew, math.Abs(alongs[k]-c.marks[i]))
			}
		}
		s.rings, s.alongs = append(s.rings, ring[:]), append(s.alongs, alongs)
	}
	s.fade = min(1, max(3*skew, size)/max(s.to-s.from, 1e-300))
	return s
}

// at returns the cross-section at a fraction of the span. Away from the ends it stands square to the rib.
func (s *span) at(t float64) rib.Station {
	last := len(s.rings) - 1
	ring := make([]geom.Vec, len(s.rings[0]))
	for k := range ring {
		along := s.from + t*(s.to-s.from) + (s.alongs[0][k]-s.from)*max(0, 1-t/s.fade) + (s.alongs[last][k]-s.to)*max(0, 1-(1-t)/s.fade)
		next := 1 + slices.IndexFunc(s.alongs[1:], func(alongs []float64) bool { return alongs[k] >= along })
		if next == 0 {
			next = last
		}
		share := (along - s.alongs[next-1][k]) / max(s.alongs[next][k]-s.alongs[next-1][k], 1e-300)
		ring[k] = s.rings[next-1][k].Lerp(s.rings[next][k], max(0, min(share, 1)))
	}
	end := len(ring) - 1
	return rib.Station{Root: [2]geom.Vec{ring[0], ring[end]}, Top: [2]geom.Vec{ring[1], ring[end-1]}, Crown: [rib.CrownPoints]geom.Vec(ring[2:])}
}
