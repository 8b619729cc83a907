package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// meet makes the transition at which some arms end. Two that end face to face are joined directly.
func (c *cutter) meet(arms []arm) {
	var up, middle geom.Vec
	thickness := 0.0
	for _, a := range arms {
		segment := &c.Regions[a.segment]
		up, middle = up.Add(segment.Up), middle.Step(segment.end(a.end).Foot(), 1/float64(len(arms)))
		thickness = max(thickness, segment.Thickness)
	}
	up = up.Unit()
	first := c.Regions[arms[0].segment].end(arms[0].end).Foot().Sub(middle).Reject(up)
	if len(arms) == 1 {
		return
	}
	if len(arms) == 2 && first.Len() < 0.15*thickness {
		c.joinDirectly(arms[0], arms[1])
		return
	}
	for i, a := range arms[1:] {
		spoke := c.Regions[a.segment].end(a.end).Foot().Sub(middle)
		arms[i+1].angle = math.Pi + math.Atan2(-first.Cross(spoke).Dot(up), -first.Dot(spoke))
	}
	slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Compare(a.angle, b.angle) })

	region := Region{Kind: Transition, Up: up, Candidate: None, SlicingFaces: c.indexes.take(len(arms) + 1)}
	c.outline(&region, arms, thickness)
	if len(region.Outline) < 3 {
		return
	}
	if region.weigh(middle); region.Volume < 0.01*thickness*thickness*thickness {
		return
	}
	index := int32(len(c.Regions))
	c.Regions = append(c.Regions, region)
	c.addTransitionFloor(index)
	for _, a := range arms {
		c.addCrossCut(a.segment, a.end, index)
	}
}

// joinDirectly lets the smaller of two ends be the face that both share.
func (c *cutter) joinDirectly(a, b arm) {
	size := func(a arm) float64 { return c.Regions[a.segment].end(a.end).Height() * c.Regions[a.segment].Thickness }
	if size(b) < 0.999*size(a) {
		a, b = b, a
	}
	face := c.addCrossCut(a.segment, a.end, b.segment)
	c.SlicingFaces[face].Along, c.SlicingFaces[face].Travel = geom.Vec{}, 0
	c.Regions[b.segment].Ends[b.end] = End{Joined, a.segment, face}
}

// corner returns an arm's column that comes first (0) or second (1) on the way anticlockwise round the junction, and the side that it is on.
func (c *cutter) corner(a arm, which int) (Column, int) {
	side := a.end ^ which ^ 1
	station := c.Regions[a.segment].end(a.end)
	return Column{station.Root[side], station.Top[side]}, side
}

// outline goes from each arm to the next, along the part's surface.
func (c *cutter) outline(region *Region, arms []arm, thickness float64) {
	up := region.Up
	columns, ports := c.columns.take(2*len(arms)), c.ports.take(len(arms))
	for i, a := range arms {
		before := arms[(i+len(arms)-1)%len(arms)]
		from, _ := c.corner(before, 1)
		to, _ := c.corner(a, 0)
		if from.Floor.Sub(to.Floor).Reject(up).Len() < 0.2*thickness {
			if to.Top.Sub(from.Top).Dot(up) > 0.01*thickness {
				from = to
			}
			columns = append(columns, from)
		} else {
			from, to = c.raised(from, to, a), c.raised(to, from, before)
			columns = append(c.addBends(append(columns, from), before, a, to, up, thickness), to)
		}
		ports = append(ports, Port{a.segment, int32(a.end), int32(len(columns) - 1)})
	}
	region.Outline, region.Ports = columns, ports

	highest := math.Inf(-1)
	for _, column := range columns {
		region.Peak = region.Peak.Step(column.Top, 1/float64(len(columns)))
	}
	for _, a := range arms {
		highest = max(highest, c.Regions[a.segment].end(a.end).Crest().Sub(region.Peak).Dot(up))
	}
	region.Peak = region.Peak.Step(up, highest)
}

// raised gives a low rib's corner the height of a taller neighbour, if it lies on that one's side.
func (c *cutter) raised(corner, taller Column, owner arm) Column {
	segment := &c.Regions[owner.segment]
	offset := corner.Floor.Sub(taller.Floor).Reject(segment.Up)
	if taller.Top.Sub(corner.Top).Dot(segment.Up) > 0 && offset.Reject(segment.inward(owner.end)).Len() < 0.2*segment.Thickness {
		corner.Top = taller.Top.Add(offset)
	}
	return corner
}

// addBends appends a column for each bend in the surface between two arms, such as the outside of an L or a fillet.
func (c *cutter) addBends(columns []Column, before, after arm, to Column, up geom.Vec, thickness float64) []Column {
	from := columns[len(columns)-1]
	path := c.pathFrom(before, 1)
	if path == nil {
		path = c.pathFrom(after, 0)
		slices.Reverse(path)
	}
	if path == nil {
		return columns
	}
	level := func(column Column) geom.Vec {
		rise := column.Top.Sub(column.Floor)
		foot := column.Floor.Step(rise, min(1, max(0, path[0].Sub(column.Floor).Dot(up)/max(rise.Dot(up), 1e-12))))
		return foot.Step(up, path[0].Sub(foot).Dot(up))
	}
	a, b := level(from), level(to)
	for _, bend := range bends(nil, a, b, path, 0.07*thickness) {
		share := bend.Dist(a) / (bend.Dist(a) + bend.Dist(b))
		shift := bend.Sub(a.Lerp(b, share))
		columns = append(columns, Column{from.Floor.Lerp(to.Floor, share).Add(shift), from.Top.Lerp(to.Top, share).Add(shift)})
	}
	return columns
}

// routeFrom returns the route from one corner of an arm and where it arrives, if the strip ends there.
func (c *cutter) routeFrom(a arm, which int) (*route, *landing) {
	if !a.natural {
		return nil, nil
	}
	_, side := c.corner(a, which)
	r := &c.survey.strips[c.Regions[a.segment].Candidate].ends[a.end].routes[side]
	return r, c.junctions.arrival(r)
}

func (c *cutter) pathFrom(a arm, which int) []geom.Vec {
	r, arrival := c.routeFrom(a, which)
	if arrival == nil {
		return nil
	}
	return append(slices.Clip(r.path[:arrival.steps+1]), arrival.point)
}

// bends appends the fewest points of a path that keep a line from a to b within a tolerance of it.
func bends(kept []geom.Vec, a, b geom.Vec, path []geom.Vec, tolerance float64) []geom.Vec {
	farthest, most := -1, tolerance
	for i, p := range path {
		if distance := geom.NearestOnSegment(p, a, b).Dist(p); distance > 1.0001*most {
			farthest, most = i, distance
		}
	}
	if farthest < 0 {
		return kept
	}
	kept = append(bends(kept, a, path[farthest], path[:farthest], tolerance), path[farthest])
	return bends(kept, path[farthest], b, path[farthest+1:], tolerance)
}
