package rib

import (
	"math"

	"featurelens/engine/geom"
)

// These slopes part an end from a sloping root (55°) or top (72°).
const steepSlope, steepFreeSlope = 1.43, 3.0

const (
	// leastLedge is the share of a side's height from which a rise in its root is a ledge or an end.
	leastLedge = 0.15
	// mostSkewEnd is tan 52°: how far, in thicknesses, the ends of the two sides may lie apart along the rib and still be one end.
	mostSkewEnd = 1.3
)

// The two ends of a row of cells are 0 and 1; sense gives the direction of u that leads out through each.
func sense(end int) float64 { return float64(2*end - 1) }

// edge returns the cell's u towards an end.
func (c *cell) edge(end int) float64 {
	if end == 0 {
		return c.u0
	}
	return c.u1
}

// steepLink reports whether a link belongs to an end. A free edge must be steeper for that, since no cut may take a short way across it.
func (o *overlay) steepLink(side int, index int32, slope float64) bool {
	if o.rims[side].links[index].bend == convex {
		slope = max(slope, steepFreeSlope)
	}
	t := &o.traces[side][index]
	return math.Abs(t.v1-t.v0) >= slope*math.Abs(t.u1-t.u0)
}

func (o *overlay) steep(c *cell, slope float64) bool {
	return o.steepLink(0, c.bottom[0], slope) || o.steepLink(1, c.bottom[1], slope) || o.steepLink(0, c.top[0], slope) || o.steepLink(1, c.top[1], slope)
}

// core drops the cells that belong to the ends: those under a steep end face, and those over the slope or the ledges of a wall.
func (o *overlay) core(cells []cell, slope float64) []cell {
	for len(cells) > 0 && o.steep(&cells[0], slope) {
		cells = cells[1:]
	}
	for len(cells) > 0 && o.steep(&cells[len(cells)-1], slope) {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return nil
	}
	reach := min(mostSkewEnd*o.gap, (cells[len(cells)-1].u1-cells[0].u0)/2)
	first, last := 0, len(cells)-1
	for i := 1; i < len(cells) && cells[i].u0 < cells[0].u0+reach; i++ {
		if o.onLedge(&cells[first], &cells[i], 0, slope) {
			first = i
		}
	}
	for i := last - 1; i >= first && cells[i].u1 > cells[len(cells)-1].u1-reach; i-- {
		if o.onLedge(&cells[last], &cells[i], 1, slope) {
			last = i
		}
	}
	return cells[first : last+1]
}

// onLedge reports whether the root climbs abruptly from a cell to one nearer the end.
func (o *overlay) onLedge(outer, inner *cell, end int, slope float64) bool {
	low, high := o.span(inner, inner.edge(end))
	ledge, _ := o.span(outer, outer.edge(1-end))
	return !o.steep(inner, slope) && ledge-low > max(leastLedge*(high-low), slope*math.Abs(inner.edge(end)-outer.edge(1-end)))
}

// spot is a place on a side's rim.
type spot struct {
	link int32
	u    float64
}

// follow moves along a root or a top towards a value of u, and stops early where it turns steep or back.
// It also returns the link that stopped it, or -1.
func (o *overlay) follow(side int, from spot, target, slope float64) (spot, int32) {
	links, traces := o.rims[side].links, o.traces[side]
	forward := (traces[from.link].u1 > traces[from.link].u0) == (target > from.u)
	way := math.Copysign(1, target-from.u)
	for range links {
		far, next := traces[from.link].u1, links[from.link].next
		if !forward {
			far, next = traces[from.link].u0, links[from.link].previous
		}
		if way*(far-target) >= 0 {
			return spot{from.link, target}, -1
		}
		ahead := &traces[next]
		tiny := math.Abs(ahead.u1-ahead.u0)+math.Abs(ahead.v1-ahead.v0) < hair*o.gap
		onward := (way*(ahead.u1-ahead.u0) > 0) == forward && !o.steepLink(side, next, slope)
		if seam := math.Abs(ahead.u0-far) > o.gap && math.Abs(ahead.u1-far) > o.gap; seam || !onward && !tiny {
			return spot{from.link, far}, next
		}
		from = spot{next, far}
	}
	return from, -1
}

// sideEnd is where one side stops.
type sideEnd struct {
	found bool
	// root and top are values of u.
	root, top float64
	// link is the first of the edge that closes the side.
	link int32
}

// endOfSide follows a side's root out to its corner, and the edge that rises from there up to the level of the top.
func (o *overlay) endOfSide(c *cell, side, end int, reach, slope float64) sideEnd {
	u := c.edge(end)
	corner, rising := o.follow(side, spot{c.bottom[side], u - sense(end)*1e-9}, u+sense(end)*reach, slope)
	if rising < 0 {
		return sideEnd{}
	}
	links, traces := o.rims[side].links, o.traces[side]
	foot := traces[corner.link].at(corner.u)
	shoulder, _ := o.follow(side, spot{c.top[side], u - sense(end)*1e-9}, u+sense(end)*reach, slope)
	height := traces[shoulder.link].at(shoulder.u) - foot
	forward := links[corner.link].next == rising
	run, rise := 0.0, 0.0
	for i, steps := rising, 0; steps < len(links) && o.steepLink(side, i, slope); steps++ {
		du, dv, next := traces[i].u1-traces[i].u0, traces[i].v1-traces[i].v0, links[i].next
		if !forward {
			du, dv, next = -du, -dv, links[i].previous
		}
		if dv < 0 {
			break
		}
		run, rise, i = run+du, rise+dv, next
	}
	found := sideEnd{found: rise > leastLedge*height || height < speck*o.gap, root: corner.u, top: corner.u, link: rising}
	if rise > half*height && rise > 0 {
		found.top += run * min(height/rise, 2)
	}
	return found
}

// cut is where a row of cells ends, on the root and on the top of each side.
type cut struct {
	root, top [2]spot
	sides     [2]sideEnd
	// short says that the cut is made before the sides end.
	short bool
}

// cutAt ends each side at its own edge where the two nearly face each other, as at an oblique wall.
// Otherwise the side that ends first is projected onto the other.
func (o *overlay) cutAt(c *cell, end int, dropped, slope float64) cut {
	var result cut
	for side := range 2 {
		result.sides[side] = o.endOfSide(c, side, end, dropped+(mostSkewEnd+half)*o.gap, slope)
	}
	ends, first := result.sides, 0
	if !ends[0].found || ends[1].found && sense(end)*(ends[1].root-ends[0].root) < 0 {
		first = 1
	}
	if !ends[first].found {
		ends[first] = sideEnd{root: c.edge(end), top: c.edge(end)}
	}
	if other := &ends[1-first]; !other.found || math.Abs(other.root-ends[first].root) > mostSkewEnd*o.gap ||
		o.rims[0].links[ends[0].link].bend != o.rims[1].links[ends[1].link].bend {
		*other = ends[first]
	}
	for side := range 2 {
		var stop int32
		result.top[side], stop = o.follow(side, spot{c.top[side], c.middle()}, ends[side].top, slope)
		if at := result.top[side]; stop >= 0 && sense(end)*(ends[side].root-at.u) > slight*o.gap &&
			max(o.traces[side][stop].v0, o.traces[side][stop].v1) > o.traces[side][at.link].at(at.u)+slight*o.gap {
			// Something stands on the top before the side ends.
			ends[side].root, result.short = at.u, true
		}
		result.root[side], _ = o.follow(side, spot{c.bottom[side], c.middle()}, ends[side].root, slope)
	}
	return result
}

// inner returns the u of the cut's corner that lies farthest from its end.
func (c *cut) inner(end int) float64 {
	way := sense(end)
	return way * min(way*c.root[0].u, way*c.root[1].u, way*c.top[0].u, way*c.top[1].u)
}

// cutOf returns the square cut through a cell at u.
func cutOf(c *cell, u float64) cut {
	return cut{root: [2]spot{{c.bottom[0], u}, {c.bottom[1], u}}, top: [2]spot{{c.top[0], u}, {c.top[1], u}}}
}

// floorStep is the difference in level, in thicknesses, from which two floors are not one. It is set off from the round number, at which designed sizes lie.
const floorStep = 0.5999

// station makes a cut's cross-section. Where one floor lies well below the other or is missing, the rib begins at the higher.
func (o *overlay) station(at cut, c *cell) Station {
	var s Station
	for side := range 2 {
		s.Root[side], s.Top[side] = o.point(side, at.root[side].link, at.root[side].u), o.point(side, at.top[side].link, at.top[side].u)
	}
	up := o.upAt(at.root[0].u)
	c.shape(&s, up)
	if step := s.Root[1].Sub(s.Root[0]).Dot(up); math.Abs(step) > floorStep*o.gap || o.rooted(c, 0) != o.rooted(c, 1) {
		low := 0
		if step < 0 {
			low = 1
		}
		s.Root[low] = s.Root[low].Lerp(s.Top[low], min(1, math.Abs(step)/max(s.Top[low].Sub(s.Root[low]).Dot(up), 1e-12)))
	}
	s.Afloat = o.rims[0].links[c.bottom[0]].bend == convex && o.rims[1].links[c.bottom[1]].bend == convex
	return s
}

// setCrown makes a flat top if there are no offsets.
func (s *Station) setCrown(offsets *[CrownPoints]geom.Vec) {
	for i := range s.Crown {
		if s.Crown[i] = s.Top[0].Lerp(s.Top[1], crownShare(i)); offsets != nil {
			s.Crown[i] = s.Crown[i].Add(offsets[i])
		}
	}
}
