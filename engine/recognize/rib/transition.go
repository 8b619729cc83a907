package rib

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// These are in thicknesses, seen from above.
const (
	// inLine is how far from a rib's side or end a point may lie and still be on it.
	inLine = 0.15
	// Two corners within oneColumn of each other are one, or the elements between them would be slivers.
	oneColumn = 0.2
	// leastBend is how far the surface must stray from the line between two corners to get a column.
	leastBend = 0.07
)

// meet makes the transition at which some arms end. Two that end face to face are joined directly.
func (c *cutter) meet(arms []arm) {
	var up, middle geom.Vec
	thickness, segments := 0.0, 0
	for i, a := range arms {
		s := c.survey.strips[a.strip]
		up, middle = up.Add(s.Up), middle.Step(a.station.Foot(), 1/float64(len(arms)))
		thickness = max(thickness, s.Thickness)
		if a.segment != None {
			arms[segments], arms[i] = arms[i], arms[segments]
			segments++
		}
	}
	up = up.Unit()
	first := arms[0].station.Foot().Sub(middle).Reject(up)
	if segments < 2 {
		return
	}
	if len(arms) == 2 && first.Len() < inLine*thickness {
		c.joinDirectly(arms[0], arms[1])
		return
	}
	for i, a := range arms[1:] {
		spoke := a.station.Foot().Sub(middle)
		arms[i+1].angle = math.Pi + math.Atan2(-first.Cross(spoke).Dot(up), -first.Dot(spoke))
	}
	slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Compare(a.angle, b.angle) })

	region := Region{Kind: Transition, Up: up, Candidate: None, SlicingFaces: c.indexes.take(len(arms) + 1)}
	c.outline(&region, arms, thickness)
	if !isStar(region.Outline, up) {
		return
	}
	c.roof(&region, arms)
	if region.weigh(middle); region.Volume < hair*thickness*thickness*thickness {
		return
	}
	index := int32(len(c.Regions))
	c.Regions = append(c.Regions, region)
	c.addTransitionFloor(index)
	for _, port := range region.Ports {
		c.addCrossCut(port.Segment, int(port.End), index)
	}
}

// isStar reports whether an outline goes once round its middle without turning back, as that of a true junction does.
func isStar(outline []Column, up geom.Vec) bool {
	const wobble = 0.02 // what drafts and fillets turn back
	foot, forward, back := footOf(outline), 0.0, 0.0
	for i, column := range outline {
		swept := column.Floor.Sub(foot).Cross(outline[(i+1)%len(outline)].Floor.Sub(foot)).Dot(up)
		forward, back = forward+max(swept, 0), back+max(-swept, 0)
	}
	return len(outline) >= 3 && back < wobble*forward
}

// joinDirectly lets the smaller of two ends be the face that both share.
func (c *cutter) joinDirectly(a, b arm) {
	size := func(a arm) float64 { return a.station.Height() * c.Regions[a.segment].Thickness }
	if beats*size(b) < size(a) {
		a, b = b, a
	}
	face := c.addCrossCut(a.segment, a.end, b.segment)
	c.SlicingFaces[face].Along, c.SlicingFaces[face].Travel = geom.Vec{}, 0
	c.Regions[b.segment].Ends[b.end] = End{Joined, a.segment, face}
}

// corner returns an arm's column that comes first (0) or second (1) on the way anticlockwise round the junction, and the side that it is on.
func (a *arm) corner(which int) (Column, int) {
	side := a.end ^ which ^ 1
	return Column{a.station.Root[side], a.station.Top[side]}, side
}

// outline goes from each arm to the next, along the part's surface.
func (c *cutter) outline(region *Region, arms []arm, thickness float64) {
	up := region.Up
	columns, ports := c.columns.take(2*len(arms)), c.ports.take(len(arms))
	for i, a := range arms {
		before := arms[(i+len(arms)-1)%len(arms)]
		from, _ := before.corner(1)
		to, _ := a.corner(0)
		if from.Floor.Sub(to.Floor).Reject(up).Len() < oneColumn*thickness {
			if to.Top.Sub(from.Top).Dot(up) > hair*thickness {
				from = to
			}
			columns = append(columns, from)
		} else {
			columns = append(c.addBends(append(columns, from), before, a, to, up, thickness), to)
		}
		if a.segment != None {
			ports = append(ports, Port{a.segment, int32(a.end), int32(len(columns) - 1)})
		}
	}
	region.Outline, region.Ports = columns, ports
}

// roof sets the peak, and gives the columns that stand on the side of a taller rib that rib's height.
func (c *cutter) roof(region *Region, arms []arm) {
	up, foot := region.Up, footOf(region.Outline)
	peak := math.Inf(-1)
	for _, a := range arms {
		if a.natural {
			peak = max(peak, a.station.Crest().Sub(foot).Dot(up))
			region.raiseBeside(a.station, c.survey.strips[a.strip].Thickness)
		}
	}
	first, _ := slices.BinarySearchFunc(c.hosts, arms[0].junction, func(host claim, e endID) int { return int(host.by - e) })
	for _, host := range c.hosts[first:] {
		if host.by != arms[0].junction {
			break
		}
		s := c.survey.strips[host.strip]
		abreast := func(p geom.Vec) Station {
			return s.stationAt(min(max((s.locate(0, p)+s.locate(1, p))/2, host.low), host.high))
		}
		middle := abreast(foot)
		peak = max(peak, middle.Crest().Sub(foot).Dot(up))
		for i := range region.Outline {
			station := abreast(region.Outline[i].Floor)
			region.Outline[i].riseTo(&station, up, inLine*s.Thickness)
		}
	}
	for _, a := range arms {
		if math.IsInf(peak, -1) {
			peak = a.station.Crest().Sub(foot).Dot(up)
		}
	}
	region.Peak = foot.Step(up, peak)
}

// raiseBeside carries the top of a rib that ends in the junction on across it, to the columns in line with its sides.
func (r *Region) raiseBeside(station *Station, thickness float64) {
	along := station.Root[0].Sub(station.Root[1]).Cross(r.Up).Unit()
	for i := range r.Outline {
		column := &r.Outline[i]
		if column.Top.Sub(station.Top[0]).Dot(r.Up) > -slight*thickness {
			continue
		}
		ahead := *station
		ahead.transform(along.Scale(column.Floor.Sub(station.Foot()).Dot(along)).Add)
		column.riseTo(&ahead, r.Up, inLine*thickness)
	}
}

// riseTo raises a column to the top of a station's side, if it stands within reach of that.
func (c *Column) riseTo(station *Station, up geom.Vec, reach float64) {
	for side := range 2 {
		offset := c.Floor.Sub(station.Root[side]).Reject(up)
		if top := station.Top[side].Add(offset); offset.Len() < reach && top.Sub(c.Top).Dot(up) > slight*reach {
			c.Top = top
		}
	}
}

// addBends appends a column for each bend in the surface between two arms, such as the outside of an L or a fillet.
func (c *cutter) addBends(columns []Column, before, after arm, to Column, up geom.Vec, thickness float64) []Column {
	r, arrival := c.routeFrom(before, 1)
	backwards := arrival == nil
	if backwards {
		r, arrival = c.routeFrom(after, 0)
	}
	if arrival == nil || before.segment == None || after.segment == None {
		return columns
	}
	from, path := columns[len(columns)-1], append(slices.Clip(r.path[:arrival.steps+1]), arrival.point)
	a, b := from.levelWith(path[0], up), to.levelWith(path[0], up)
	start, finish := a, b
	if backwards {
		start, finish = b, a
	}
	first := len(columns)
	for _, i := range bends(nil, start, finish, path, 0, leastBend*thickness) {
		share, rise := path[i].Dist(a)/(path[i].Dist(a)+path[i].Dist(b)), r.rise(i, up)
		levelOf := func(p geom.Vec) geom.Vec { return path[i].Step(rise, p.Sub(path[i]).Dot(up)) }
		columns = append(columns, Column{levelOf(from.Floor.Lerp(to.Floor, share)), levelOf(from.Top.Lerp(to.Top, share))})
	}
	if backwards {
		slices.Reverse(columns[first:])
	}
	return columns
}

// levelWith returns the point of a column that is as high as another.
func (c Column) levelWith(p, up geom.Vec) geom.Vec {
	rise := c.Top.Sub(c.Floor)
	point := c.Floor.Step(rise, min(1, max(0, p.Sub(c.Floor).Dot(up)/max(rise.Dot(up), 1e-12))))
	return point.Step(up, p.Sub(point).Dot(up))
}

// routeFrom returns the route from one corner of an arm and where it arrives, if the strip ends there.
func (c *cutter) routeFrom(a arm, which int) (*route, *landing) {
	if !a.natural {
		return nil, nil
	}
	_, side := a.corner(which)
	r := &c.survey.strips[a.strip].ends[a.end].routes[side]
	return r, c.junctions.arrival(r)
}

// bends appends the places, from first on, of the fewest points of a path that keep a line from a to b within a tolerance of it.
func bends(kept []int, a, b geom.Vec, path []geom.Vec, first int, tolerance float64) []int {
	farthest, most := -1, tolerance
	for i := first; i < len(path); i++ {
		if distance := geom.NearestOnSegment(path[i], a, b).Dist(path[i]); distance > beats*most {
			farthest, most = i, distance
		}
	}
	if farthest < 0 {
		return kept
	}
	kept = append(bends(kept, a, path[farthest], path[:farthest], first, tolerance), farthest)
	return bends(kept, path[farthest], b, path, farthest+1, tolerance)
}
