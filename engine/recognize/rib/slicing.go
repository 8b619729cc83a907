package rib

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"featurelens/engine/geom"
)

// keyOf names a face by a point of it, in hundredths of a millimetre.
// The rounding is set off from round numbers, at which designed sizes lie.
func keyOf(kind string, at geom.Vec) string {
	key := append(make([]byte, 0, 48), kind...)
	for _, coordinate := range at.Array() {
		key = strconv.AppendInt(append(key, ' '), int64(math.Floor(100*coordinate+0.4321)), 10)
	}
	return string(key)
}

func (c *cutter) addFace(face SlicingFace) int32 {
	index := int32(len(c.SlicingFaces))
	c.SlicingFaces = append(c.SlicingFaces, face)
	for i, region := range face.Regions {
		if region != None && (i == 0 || region != face.Regions[0]) {
			c.Regions[region].SlicingFaces = append(c.Regions[region].SlicingFaces, index)
		}
	}
	return index
}

// closeSegment cuts a segment from its floor, and from whatever its ends run into that is no region.
func (c *cutter) closeSegment(index int32) {
	segment := &c.Regions[index]
	s := c.survey.strips[segment.Candidate]
	for end := range segment.Ends {
		if segment.Ends[end].Kind == Attached {
			c.addCrossCut(index, end, None)
		}
	}
	for from := 0; from < len(segment.Stations)-1; from++ {
		to := from
		for to < len(segment.Stations)-1 && !segment.Stations[to].Afloat {
			to++
		}
		if to > from {
			c.addFloor(index, segment.Stations[from:to+1], from == 0)
		}
		from = to
	}
	if segment.Covered() {
		c.addLid(index)
	}
	segment.weigh(segment.Stations[0].Middle())
	for _, hole := range s.openings {
		within := func(end int) bool { return hole.center.Sub(segment.end(end).Middle()).Dot(segment.inward(end)) > 0 }
		if lost := hole.area * s.Thickness; within(0) && within(1) && lost < segment.Volume {
			segment.Volume -= lost
			segment.Center = segment.Center.Step(segment.Center.Sub(hole.center), lost/segment.Volume)
		}
	}
}

// addCrossCut adds the face at a segment's end, towards a neighbour or None.
func (c *cutter) addCrossCut(index int32, end int, neighbour int32) int32 {
	segment, trim := &c.Regions[index], c.trims[index][end]
	station := segment.end(end)
	face := SlicingFace{
		Key: trim.key, Kind: CrossCut, Regions: [2]int32{index, neighbour},
		Along: segment.inward(end), Offset: trim.offset, Travel: trim.travel,
	}
	if station.flatTopped() {
		face.Points = append(c.points.take(4), station.Root[0], station.Top[0], station.Top[1], station.Root[1])
	} else {
		ring := station.Ring()
		face.Points = append(c.points.take(ringPoints), ring[:]...)
	}
	if end == 0 {
		slices.Reverse(face.Points)
	}
	face.Triangles = c.triangles.take(len(face.Points) - 2)
	for i := 2; i < len(face.Points); i++ {
		face.Triangles = append(face.Triangles, [3]geom.Vec{face.Points[0], face.Points[i-1], face.Points[i]})
	}
	face.Doubt = doubtOfCut(&face, segment)
	kind := Joined
	if neighbour == None {
		face.Kind, kind = WallCut, Attached
	}
	segment.Ends[end] = End{kind, neighbour, c.addFace(face)}
	return segment.Ends[end].Face
}

func (s *Station) flatTopped() bool {
	return s.Crest().Dist(s.Top[0].Lerp(s.Top[1], 0.5)) < hair*s.Top[0].Dist(s.Top[1])
}

// addFloor adds the face under a row of stations. That at the segment's start is named by the cut there, which keeps its name when it moves.
func (c *cutter) addFloor(index int32, stations []Station, first bool) {
	face := SlicingFace{
		Kind: FloorCut, Regions: [2]int32{index, None},
		Points: c.points.take(2 * len(stations))[:2*len(stations)], Triangles: c.triangles.take(2*len(stations) - 2),
	}
	if key := c.trims[index][0].key; first && key != "" {
		face.Key = "floor by " + key
	} else {
		face.Key = keyOf("floor", stations[0].Foot())
	}
	for i := range stations {
		s := &stations[i]
		face.Points[i], face.Points[len(face.Points)-1-i] = s.Root[0], s.Root[1]
		if i > 0 {
			before := &stations[i-1]
			face.Triangles = append(face.Triangles, [3]geom.Vec{before.Root[1], before.Root[0], s.Root[0]}, [3]geom.Vec{before.Root[1], s.Root[0], s.Root[1]})
		}
	}
	face.Doubt = c.doubtOfFloor(&c.Regions[index], stations)
	c.addFace(face)
}

// addLid adds the face between a segment and what stands on it.
func (c *cutter) addLid(index int32) {
	stations := c.Regions[index].Stations
	face := SlicingFace{
		Key: keyOf("lid", stations[0].Crest()), Kind: WallCut, Regions: [2]int32{index, None}, Points: make([]geom.Vec, 2*len(stations)),
		Doubt: "on top of the rib, where something stands on it",
	}
	for i := range stations {
		s := &stations[i]
		face.Points[i], face.Points[len(face.Points)-1-i] = s.Top[1], s.Top[0]
		if i > 0 {
			before := &stations[i-1]
			face.Triangles = append(face.Triangles, [3]geom.Vec{before.Top[0], before.Top[1], s.Top[1]}, [3]geom.Vec{before.Top[0], s.Top[1], s.Top[0]})
		}
	}
	c.addFace(face)
}

func (c *cutter) addTransitionFloor(index int32) {
	region := &c.Regions[index]
	sides := len(region.Outline)
	face := SlicingFace{Kind: FloorCut, Regions: [2]int32{index, None}, Points: c.points.take(sides), Triangles: c.triangles.take(sides)}
	foot := footOf(region.Outline)
	for i := sides - 1; i >= 0; i-- {
		face.Points = append(face.Points, region.Outline[i].Floor)
		face.Triangles = append(face.Triangles, [3]geom.Vec{foot, region.Outline[(i+1)%sides].Floor, region.Outline[i].Floor})
	}
	// The first port is that of the first strip, so the name holds while other arms come and go.
	face.Key = "junction by " + c.trims[region.Ports[0].Segment][region.Ports[0].End].key
	if len(region.Ports) > 4 {
		face.Doubt = fmt.Sprintf("under a junction of %d ribs", len(region.Ports))
	}
	c.addFace(face)
}

func doubtOfCut(face *SlicingFace, segment *Region) string {
	const mostSkew, sliver = 48.0, 0.25
	span := geom.AreaVector(face.Points)
	if height := span.Len() / segment.Thickness; height < sliver*segment.Thickness {
		return fmt.Sprintf("a sliver, %.2f mm high", height)
	}
	if skew := geom.Degrees(span.LineAngle(face.Along)); skew > mostSkew {
		return fmt.Sprintf("skewed %.0f° from square to the rib", skew)
	}
	return ""
}

func (c *cutter) doubtOfFloor(segment *Region, stations []Station) string {
	// In thicknesses: a shorter floor makes flat elements, and a higher step skewed ones.
	const shortest, highestStep = 0.75, 0.25
	if c.Verdicts[segment.Candidate].Overruled {
		return "a rib by the engineer's word, not by the rules"
	}
	length, step := 0.0, 0.0
	for i := 1; i < len(stations); i++ {
		run := stations[i].Foot().Sub(stations[i-1].Foot())
		if rise := math.Abs(run.Dot(segment.Up)); rise > upright*run.Len() {
			step = max(step, rise)
		}
		length += run.Len()
	}
	switch {
	case length < shortest*segment.Thickness:
		return fmt.Sprintf("a sliver, %.2f mm long", length)
	case step > highestStep*segment.Thickness:
		return fmt.Sprintf("the floor steps by %.2f mm", step)
	case c.survey.strips[segment.Candidate].shape.outgrowths > 0:
		return "something stands out from a side of the rib"
	}
	return ""
}
