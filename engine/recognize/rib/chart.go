package rib

import (
	"math"

	"featurelens/engine/geom"
)

// chart lays both sides of a pair out flat, one over the other: u runs along the rib and v up it. The pair's first side is on the left.
type chart struct {
	origin, up geom.Vec
	// along is the direction of u on a straight rib, and at u = 0 on a round one.
	along geom.Vec
	// A round rib turns about origin, and outward points from there to u = 0.
	radius  float64
	outward geom.Vec
	// A hoop rises away from origin, from a root of radius hub; up is its direction at u = 0.
	hub float64
	// Any other curved rib follows guide, whose points lie at the distances marks.
	guide []geom.Vec
	marks []float64
}

// place returns a point's coordinates.
func (c *chart) place(p geom.Vec) (u, v float64) {
	d := p.Sub(c.origin)
	switch {
	case c.radius > 0:
		u = c.radius * math.Atan2(d.Dot(c.along), d.Dot(c.outward))
	case c.hub > 0:
		return c.hub * math.Atan2(d.Dot(c.along), d.Dot(c.up)), math.Hypot(d.Dot(c.along), d.Dot(c.up))
	case c.guide != nil:
		i, fraction := nearestInPlan(len(c.guide), func(i int) geom.Vec { return c.guide[i] }, p, c.up)
		u = c.marks[i] + fraction*(c.marks[i+1]-c.marks[i])
	default:
		u = d.Dot(c.along)
	}
	return u, d.Dot(c.up)
}

// upAt returns the direction of v at u.
func (c *chart) upAt(u float64) geom.Vec {
	if c.hub == 0 {
		return c.up
	}
	sin, cos := math.Sincos(u / c.hub)
	return c.up.Scale(cos).Step(c.along, sin)
}

// round returns the range of u on a chart that closes, and otherwise 0.
func (c *chart) round() float64 { return 2 * math.Pi * (c.radius + c.hub) }

// heading returns the direction of u at u.
func (c *chart) heading(u float64) geom.Vec {
	switch {
	case c.radius > 0:
		sin, cos := math.Sincos(u / c.radius)
		return c.along.Scale(cos).Step(c.outward, -sin)
	case c.hub > 0:
		sin, cos := math.Sincos(u / c.hub)
		return c.along.Scale(cos).Step(c.up, -sin)
	case c.guide != nil:
		i := 1
		for i < len(c.marks)-1 && c.marks[i] < u {
			i++
		}
		return c.guide[i].Sub(c.guide[i-1]).Reject(c.up).Unit()
	}
	return c.along
}

// nearestInPlan finds the link of a path that is nearest to p when seen along up, and the fraction along it, which may run past the path's ends.
func nearestInPlan(count int, point func(int) geom.Vec, p, up geom.Vec) (link int, fraction float64) {
	best := math.Inf(1)
	for i := range count - 1 {
		start := point(i)
		run, offset := point(i+1).Sub(start).Reject(up), p.Sub(start).Reject(up)
		free := offset.Dot(run) / max(run.Dot(run), 1e-18)
		bound := min(max(free, 0), 1)
		miss := offset.Step(run, -bound)
		if squared := miss.Dot(miss); squared < best {
			best, link, fraction = squared, i, bound
			if (i == 0 && free < 0) || (i == count-2 && free > 1) {
				fraction = free
			}
		}
	}
	return link, fraction
}

// chartOf fails for a pair that is attached nowhere.
func (t *terrain) chartOf(p pair, thinnest []float64, room *workspace) (chart, bool) {
	small, large := p.sides[0], p.sides[1]
	if t.sheets[small].Area > beats*t.sheets[large].Area {
		small, large = large, small
	}
	rooted := small
	if t.rimOf(small).rooted == 0 {
		rooted = large
	}
	if c, ok := t.hoopChart(p, small); ok {
		return c, true
	}
	borders := t.appendBorders(room.borders[:0], rooted, p.gap, thinnest)
	room.borders = borders
	lift := liftOf(borders)
	if lift.Len() < hair*p.gap {
		return chart{}, false
	}
	left, right := &t.sheets[p.sides[0]], &t.sheets[p.sides[1]]
	if left.Flat() && right.Flat() {
		normal := left.Normal.Sub(right.Normal).Unit()
		up := upOf(borders, normal, left.Normal.Add(right.Normal))
		return chart{origin: p.at, up: up, along: normal.Cross(up)}, up != geom.Vec{}
	}
	for _, id := range [2]sheetID{small, large} {
		if s := &t.sheets[id]; !s.Flat() && s.Surface.Revolved() {
			return t.roundChart(p, s.Surface, small, lift)
		}
	}
	const oneWay = 0.1 // of the root's length: with less lift, the side is held from all round
	if lift.Len() < oneWay*t.rimOf(rooted).rooted {
		return chart{}, false
	}
	return t.guidedChart(p, lift.Unit())
}

func (t *terrain) roundChart(p pair, surface *geom.Surface, small sheetID, lift geom.Vec) (chart, bool) {
	// The mean normal of a whole ring is zero. These are its lengths where a gap, or a mere slit, is missing.
	const openRing, slitRing = 0.01, 1e-4
	c := chart{origin: surface.Origin, up: surface.Axis.Scale(math.Copysign(1, surface.Axis.Dot(lift)))}
	_, radial := surface.Polar(p.at)
	c.radius, c.outward = radial.Len(), radial.Unit()
	// The seam goes opposite the middle of the smaller side or, if that is a whole ring, into a gap of the larger.
	for _, id := range [2]sheetID{small, p.sides[0] + p.sides[1] - small} {
		s := &t.sheets[id]
		if lopsided := s.Normal.Reject(c.up).Len() * s.Flatness; (id == small && lopsided > openRing) || (len(s.Loops) == 1 && lopsided > slitRing) {
			c.outward = s.Normal.Reject(c.up).Unit()
			if (p.normal.Dot(radial) > 0) != (id == p.sides[0]) {
				c.outward = c.outward.Neg()
			}
			break
		}
	}
	c.along = c.outward.Cross(c.up).Scale(math.Copysign(1, p.normal.Dot(radial)))
	return c, c.radius > 0 && c.up.Dot(lift) > hair*lift.Len()
}

// guidedChart follows the longest stretch of the left side's top.
func (t *terrain) guidedChart(p pair, up geom.Vec) (chart, bool) {
	links := t.rimOf(p.sides[0]).links
	onTop := func(i int32) bool {
		l := &links[i]
		sample := t.MiddleOf(l.trim)
		return l.bend == convex && sample.Tangent.Cross(sample.Sides[0].Normal).Dot(up) > facingUp
	}
	best := chart{marks: []float64{0}}
	for first := range int32(len(links)) {
		if !onTop(first) || onTop(links[first].previous) {
			continue
		}
		c := chart{origin: p.at, up: up, guide: []geom.Vec{t.Mesh.Points[links[first].from]}, marks: []float64{0}}
		for i := first; onTop(i); i = links[i].next {
			next := t.Mesh.Points[links[i].to]
			c.marks = append(c.marks, c.marks[len(c.marks)-1]+next.Sub(c.guide[len(c.guide)-1]).Reject(up).Len())
			c.guide = append(c.guide, next)
		}
		if c.marks[len(c.marks)-1] > beats*best.marks[len(best.marks)-1] {
			best = c
		}
	}
	return best, best.guide != nil
}
