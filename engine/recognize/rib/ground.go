package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
)

// footing is how a strip stands.
type footing struct {
	// afoot is the length over which both sides rise from a floor, and span that over which they face each other.
	afoot, span float64
	// ledge is the width of the narrower floor beside it, in thicknesses, and fillet the height of its root fillet.
	ledge, fillet float64
	// pedestal is how many times taller than wide the thing is that it stands on; 0 on a wide floor.
	pedestal float64
}

// leastAfoot is the share of its length over which a rib rises from a floor on both sides.
const leastAfoot = 0.5

func (f *footing) stands() bool { return f.afoot >= leastAfoot*f.span }

// ground is what lies beside a root.
type ground struct {
	// width is how far the floor reaches from the side, up to widestGround thicknesses, and fall how far the surface then drops.
	width, fall float64
	// depth is how far the floor lies below the side's lower edge: the height of a root fillet.
	depth float64
}

const widestGround = 3.0

// gaugeGround looks at the floor on both sides in three places.
func (o *overlay) gaugeGround(cells []cell) footing {
	var f footing
	tied := [2]bool{o.touchesFloor(0), o.touchesFloor(1)}
	standing, bridged := make([]*cell, 0, len(cells)), 0.0
	for i := range cells {
		c := &cells[i]
		f.span += c.u1 - c.u0
		switch left, right := o.rooted(c, 0), o.rooted(c, 1); {
		case left && right, left != right && tied[count(left)] && o.besideSlot(c, count(left)):
			standing, f.afoot = append(standing, c), f.afoot+c.u1-c.u0
		case !left && !right:
			bridged += c.u1 - c.u0
		}
	}
	// A short bridge over a slot in the floor is not held against a rib.
	f.span -= min(bridged, 2*o.gap, 2*f.afoot)

	var ledges, depths, pedestals [3]geom.Weighted
	next, passed := 0, 0.0
	for _, c := range standing {
		for ; next < len(ledges); next++ {
			due := (float64(next)+0.47)/float64(len(ledges))*f.afoot - passed
			if due >= c.u1-c.u0 {
				break
			}
			u := c.u0 + due
			left, right := o.groundBeside(c, 0, u), o.groundBeside(c, 1, u)
			ledges[next], depths[next] = geom.Weighted{Value: min(left.width, right.width) / o.gap, Weight: 1}, geom.Weighted{Value: min(left.depth, right.depth), Weight: 1}
			pedestals[next] = geom.Weighted{Value: o.pedestal(left, right, o.traces[0][c.bottom[0]].at(u)-o.traces[1][c.bottom[1]].at(u)), Weight: 1}
		}
		passed += c.u1 - c.u0
	}
	f.ledge, f.fillet, f.pedestal = geom.Median(ledges[:next]), geom.Median(depths[:next]), geom.Median(pedestals[:next])
	return f
}

func (o *overlay) rooted(c *cell, side int) bool {
	return o.rims[side].links[c.bottom[side]].bend == concave
}

// touchesFloor reports whether a side has a root anywhere, in this strip or beyond.
func (o *overlay) touchesFloor(side int) bool {
	for i, l := range o.rims[side].links {
		if t := &o.traces[side][i]; l.bend == concave && (t.u1 > t.u0) == (side == 1) && !o.steepLink(side, int32(i), steepSlope) {
			return true
		}
	}
	return false
}

// besideSlot reports whether a side that runs down past the floor finds the floor again, across a narrow slot.
func (o *overlay) besideSlot(c *cell, side int) bool {
	u := c.middle()
	foot, floor := o.point(side, c.bottom[side], u), o.point(1-side, c.bottom[1-side], u)
	below, outward := floor.Sub(foot).Dot(o.up), o.outwardOf(side, u)
	if below < 0.3*o.gap || below > 4*o.gap {
		return false
	}
	start := foot.Step(o.up, below/2).Step(outward, 0.1*o.gap)
	hit, ok := o.Index(o.Faces[o.sheets[o.sides[side]].Faces[0]].Body).Ray(start, outward, widestGround*o.gap, nil)
	return ok && !hit.Leaving
}

// pedestal is for floors of which the left lies higher by step. A side that runs on down has no floor at the height of the other's.
func (o *overlay) pedestal(left, right ground, step float64) float64 {
	if step < 0 {
		left, right = right, left
	}
	if step = math.Abs(step); step > floorStep*o.gap {
		right = ground{fall: step}
	}
	return min(left.fall, right.fall) / (left.width + o.gap + right.width)
}

// groundBeside walks from a root over any fillet and on across the floor.
func (o *overlay) groundBeside(c *cell, side int, u float64) ground {
	widest := widestGround * o.gap
	if !o.rooted(c, side) {
		return ground{width: widest}
	}
	outward, start := o.outwardOf(side, u), o.point(side, c.bottom[side], u)
	found, onFloor := ground{}, false
	o.leave(side, c.bottom[side], u, func(step section.Step) bool {
		move := step.To.Sub(step.From)
		out, rise := move.Dot(outward), move.Dot(o.up)
		switch {
		case move.Len() < 1e-6*o.gap:
		case onFloor && -rise > 2*math.Abs(out):
			found.fall -= rise
		case out < -0.4*move.Len() && (rise <= 0 || found.fall > 0), found.fall > o.gap:
			return false
		case rise > 2*math.Abs(out):
			found = ground{width: widest, depth: found.depth}
		default:
			if !onFloor && -rise < 0.6*out {
				onFloor, found.depth = true, -step.From.Sub(start).Dot(o.up)
			}
			// A small step down is still floor.
			found.width, found.fall = min(step.To.Sub(start).Dot(outward), widest), 0
		}
		return found.width < widest && found.fall < 3*widest
	})
	return found
}

// enclosure returns in what share of the level directions a tall strip has the part's highest walls
// around one of its sides, if there is nothing before the other. That is near 1 for a wall that stands on a flange.
func (t *terrain) enclosure(s *strip) float64 {
	const directions = 8
	body := t.Faces[s.Sides[0][0]].Body
	middle := s.stationAt(s.Length / 2)
	if s.peak < 2.5*s.Thickness || middle.Height() < 0.75*t.summitOf(body, s.Up).Sub(middle.Foot()).Dot(s.Up) {
		return 0
	}
	left := middle.Root[0].Sub(middle.Root[1]).Reject(s.Up).Unit()
	meets := func(side int, angle float64) bool {
		outward := left.Scale(-sense(side))
		sin, cos := math.Sincos(angle)
		from := middle.Root[side].Lerp(middle.Top[side], 0.6).Step(outward, 0.5*s.Thickness)
		_, hit := t.Index(body).Ray(from, outward.Scale(cos).Step(s.Up.Cross(outward), sin), t.Size, nil)
		return hit
	}
	for side := range 2 {
		if meets(side, 0.01) || meets(side, 0.8) || meets(side, -0.8) {
			continue
		}
		hits := 0
		for i := range directions {
			hits += count(meets(1-side, (float64(i)-3.5)*math.Pi/(directions-0.5)))
		}
		return float64(hits) / directions
	}
	return 0
}

// summit is the point of a body that lies farthest in a direction.
type summit struct {
	body      int32
	up, point geom.Vec
}

// summitOf remembers its answers, since most ribs of a body rise in one direction.
func (t *terrain) summitOf(body int32, up geom.Vec) geom.Vec {
	const sameDirection = 0.9999
	for _, known := range slices.Backward(t.summits) {
		if known.body == body && known.up.Dot(up) > sameDirection {
			return known.point
		}
	}
	found, height := summit{body: body, up: up}, math.Inf(-1)
	for i := range t.Edges {
		edge := &t.Edges[i]
		for _, point := range [2]geom.Vec{t.Vertices[edge.Ends[0]], edge.Middle().Point} {
			if point.Dot(up) > height && t.BodyOfEdge(brep.EdgeID(i)) == body {
				found.point, height = point, point.Dot(up)
			}
		}
	}
	t.summits = append(t.summits, found)
	return found.point
}
