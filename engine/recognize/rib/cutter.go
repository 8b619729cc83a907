package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// cutter turns the accepted strips into regions.
type cutter struct {
	*Result
	survey    *Survey
	junctions *junctions
	moves     map[string]float64
	// arms lists the segment ends that belong to a junction.
	arms []arm
	// hosts lists the stretches of strips that lie inside a junction.
	hosts []claim
	// trims holds, for each segment, how its two ends were moved.
	trims [][2]trim
	// The many short slices of a result are cut from a few blocks.
	points    block[geom.Vec]
	triangles block[[3]geom.Vec]
	indexes   block[int32]
	columns   block[Column]
	ports     block[Port]
}

// arm is a segment's end at a junction, or a free end so near to one that it is part of it.
type arm struct {
	junction endID
	// segment is None for a free end.
	segment, strip int32
	end            int
	station        *Station
	// natural says that the strip ends here too, so that its routes lead round the junction.
	natural bool
	angle   float64
}

// trim is the place of a cross-cut.
type trim struct {
	key            string
	offset, travel float64
}

func newCutter(survey *Survey, r *Result, moves []CutMove) *cutter {
	c := &cutter{Result: r, survey: survey, moves: make(map[string]float64, len(moves))}
	for _, move := range moves {
		c.moves[move.Key] = move.Offset
	}
	c.junctions = findJunctions(survey.strips, r.Verdicts, r.MinMeshSize)
	claims := c.junctions.claims
	segments := 0
	for _, verdict := range r.Verdicts {
		segments += count(verdict.Cut)
	}
	for _, claim := range claims {
		segments += count(claim.low < claim.high)
	}
	// Most junctions have three arms or more.
	regions := segments + len(claims)/3
	r.Regions, r.SlicingFaces = make([]Region, 0, regions), make([]SlicingFace, 0, regions+2*segments)
	c.arms, c.trims = make([]arm, 0, 2*segments), make([][2]trim, 0, segments)
	return c
}

func (c *cutter) cut() {
	claims := c.junctions.claims
	for i := range int32(len(c.Verdicts)) {
		own := 0
		for own < len(claims) && claims[own].strip == i {
			own++
		}
		if c.Verdicts[i].Cut {
			c.split(i, claims[:own])
		}
		claims = claims[own:]
	}
	segments := int32(len(c.Regions))
	slices.SortStableFunc(c.arms, func(a, b arm) int { return int(a.junction - b.junction) })
	slices.SortStableFunc(c.hosts, func(a, b claim) int { return int(a.by - b.by) })
	for from := 0; from < len(c.arms); {
		to := from + 1
		for to < len(c.arms) && c.arms[to].junction == c.arms[from].junction {
			to++
		}
		c.meet(c.arms[from:to])
		from = to
	}
	for i := range segments {
		c.closeSegment(i)
	}
	c.gather()
}

// split makes a segment of each stretch of a strip that no junction claims.
func (c *cutter) split(index int32, claims []claim) {
	s := c.survey.strips[index]
	from, junction := 0.0, noEnd
	if s.closed && len(claims) > 0 {
		last := claims[len(claims)-1]
		from, junction = last.high-s.Length, last.by
	}
	for _, next := range claims {
		if next.low > from {
			c.addSegment(index, from, next.low, [2]endID{junction, next.by})
		}
		c.addHost(next)
		from, junction = next.high, next.by
	}
	switch {
	case s.closed && len(claims) == 0:
		seam := newEnd(index, 0)
		c.addSegment(index, 0, s.Length, [2]endID{seam, seam})
	case !s.closed && from < s.Length:
		c.addSegment(index, from, s.Length, [2]endID{junction, noEnd})
	}
}

func (c *cutter) addHost(host claim) {
	s := c.survey.strips[host.strip]
	if host.high == host.low {
		return
	}
	c.hosts = append(c.hosts, host)
	for end, mark := range [2]float64{host.low, host.high} {
		if mark == float64(end)*s.Length && !s.closed && !c.junctions.sound[newEnd(host.strip, end)] {
			// Seen from the junction, a free end faces the other way than a segment's does.
			c.arms = append(c.arms, arm{junction: host.by, segment: None, strip: host.strip, end: 1 - end, station: s.end(end)})
		}
	}
}

func (c *cutter) addSegment(index int32, from, to float64, junctions [2]endID) {
	s := c.survey.strips[index]
	region := Region{Kind: Segment, Thickness: s.Thickness, Up: s.Up, Candidate: index, Stations: s.between(from, to), SlicingFaces: c.indexes.take(3)}
	var trims [2]trim
	room := max(0, to-from-max(c.MinMeshSize, 0.1*s.Thickness))
	for end := range region.Ends {
		region.Ends[end] = End{Kind: s.ends[end].kind, Region: None, Face: None}
		if junctions[end] != noEnd {
			region.Ends[end].Kind = Attached
		}
		if region.Ends[end].Kind == Attached {
			trims[end].key = keyOf("cut", region.end(end).Middle())
			if offset := c.moves[trims[end].key]; offset > 0 && !s.closed {
				trims[end].offset = math.Min(offset, room-trims[0].offset)
			}
		}
	}
	if !s.closed {
		trims[0].travel, trims[1].travel = room-trims[1].offset, room-trims[0].offset
	}
	if trims[0].offset+trims[1].offset > 0 {
		region.Stations = s.between(from+trims[0].offset, to-trims[1].offset)
	}
	for end := range region.Ends {
		if region.Ends[end].Kind == Free && s.ends[end].nose > 0 {
			region.addNose(end, s.ends[end].nose)
		}
	}
	for end, mark := range [2]float64{from, to} {
		if junctions[end] != noEnd {
			c.arms = append(c.arms, arm{
				junction: junctions[end], segment: int32(len(c.Regions)), strip: index,
				end: end, station: region.end(end), natural: !s.closed && mark == float64(end)*s.Length,
			})
		}
	}
	c.Regions, c.trims = append(c.Regions, region), append(c.trims, trims)
}

func (r *Region) end(end int) *Station { return &r.Stations[end*(len(r.Stations)-1)] }

// inward returns the level direction from an end into a segment.
func (r *Region) inward(end int) geom.Vec { return headingAt(r.Stations, end, r.Up, 0.1*r.Thickness) }

// addNose stands in for a rounded end by a narrower station, which keeps nearly the same volume.
func (r *Region) addNose(end int, reach float64) {
	nose, shift := *r.end(end), r.inward(end).Scale(-reach)
	across := nose.Root[0].Sub(nose.Root[1]).Unit()
	middle, squeeze := nose.Foot(), min(0.5, reach/r.Thickness)
	nose.transform(func(p geom.Vec) geom.Vec { return p.Step(across, -squeeze*p.Sub(middle).Dot(across)).Add(shift) })
	r.Stations = slices.Insert(slices.Clip(r.Stations), end*len(r.Stations), nose)
}

func (s *Station) transform(move func(geom.Vec) geom.Vec) {
	for side := range 2 {
		s.Root[side], s.Top[side] = move(s.Root[side]), move(s.Top[side])
	}
	for i := range s.Crown {
		s.Crown[i] = move(s.Crown[i])
	}
}

// between returns the stations from one distance to another. A ring may start before its first station.
// Where two stations stand in one place at either end, the inner one is taken.
func (s *strip) between(from, to float64) []Station {
	switch {
	case from == 0 && to == s.Length:
		return s.Stations
	case from < 0 && to == 0:
		return s.between(from+s.Length, s.Length)
	case from < 0:
		return slices.Concat(s.between(from+s.Length, s.Length), s.between(0, to)[1:])
	}
	slack := min(0.02*s.Thickness, (to-from)/4)
	first, _ := slices.BinarySearch(s.marks, from+slack)
	last, _ := slices.BinarySearch(s.marks, to-slack)
	first, last = min(max(first, 1), len(s.marks)-1), min(max(last, 1), len(s.marks)-1)
	stations := append(make([]Station, 0, last-first+2), s.within(first, from))
	return append(append(stations, s.Stations[first:last]...), s.within(last, to))
}

// block hands out short slices from larger allocations.
type block[T any] []T

// take returns an empty slice with room for size items.
func (b *block[T]) take(size int) []T {
	if len(*b) < size {
		*b = make([]T, max(size, 512))
	}
	taken := (*b)[:0:size]
	*b = (*b)[size:]
	return taken
}
