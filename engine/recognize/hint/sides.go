package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// exit is a stretch of a cut's rim, where one of its faces ends at an outside corner.
type exit struct {
	from, to brep.PatchID
	side     *brep.Side
	arc      *Arc
	point    geom.Vec
	// normal is the cut's own face's, and onward the way that face would carry on.
	normal, onward geom.Vec
	// beyond is the normal of the face at which it comes out. A flush wall stands for one that faces the other way.
	beyond geom.Vec
	flush  bool
}

// exitsOf lists a cut's rim, but for the mouths of what opens in its faces.
func (f *finder) exitsOf(c *cut) []exit {
	if c.exits != nil {
		return c.exits
	}
	c.exits = make([]exit, 0, 3*len(c.Patches))
	for _, patch := range c.Patches {
		arcs := f.Arcs(patch)
		for i := range arcs {
			arc, side := &arcs[i], &f.Patches[patch].Sides[i]
			flush := slices.Contains(c.flush, arc.To)
			if arc.To == brep.NoPatch || arc.Inner || (arc.Concave && !flush) || c.has(arc.To) {
				continue
			}
			s, beyond := f.sampleOf(side), f.NormalOf(arc.Trim)
			if flush {
				beyond = beyond.Neg()
			}
			c.exits = append(c.exits, exit{patch, arc.To, side, arc, s.Point, s.Sides[0].Normal, outward(&s), beyond, flush})
		}
	}
	return c.exits
}

// byOtherCut reports whether the face beyond an exit could have been made by another tool.
func (f *finder) byOtherCut(e *exit) bool { return !e.flush && (f.tooled[e.to] || f.loose(e.to)) }

// bounds reports whether a patch is flat and has the whole of a cut behind it, as has a face that the cut was made in.
func (f *finder) bounds(patch brep.PatchID, c *cut) bool {
	plane := &f.Patches[patch]
	if plane.Surface.Kind != geom.Plane {
		return false
	}
	_, high := geom.Span(c.points, plane.Surface.Axis)
	return high <= plane.Centroid.Dot(plane.Surface.Axis)+f.slack
}

// stopped reports whether a face would run into material if it carried on from an exit, in a direction that lies in it.
func (f *finder) stopped(e *exit, direction geom.Vec) bool {
	return f.blocked(e.from, e.point.Step(e.normal, f.clearance(e.from)), direction, math.Inf(1))
}

// lost reports whether a cut once had a face at its far end in a direction, which other cuts have taken away whole:
// the cut ends raggedly in those cuts, and its tool cannot have gone on, since there is material beyond them.
func (f *finder) lost(c *cut, direction geom.Vec) bool {
	var ragged []*exit
	for i := range f.exitsOf(c) {
		e := &c.exits[i]
		if e.onward.Dot(direction) < 0.2 || math.Abs(e.normal.Dot(direction)) > 0.2 {
			continue
		}
		if !f.byOtherCut(e) || (f.Patches[e.to].Surface.Axis.Dot(direction) > 0.999 && f.bounds(e.to, c)) {
			return false
		}
		ragged = append(ragged, e)
	}
	return slices.ContainsFunc(ragged, func(e *exit) bool { return f.stopped(e, direction) }) && !f.opensInBore(c, ragged, direction)
}

// opensInBore reports whether a cut ends on one hollow cylinder and is centred on its axis, as a keyway or a port is.
func (f *finder) opensInBore(c *cut, end []*exit, direction geom.Vec) bool {
	bore := &f.Patches[end[0].to].Surface
	if bore.Kind != geom.Cylinder || !bore.Hollow || math.Abs(bore.Axis.Dot(direction)) > square ||
		slices.ContainsFunc(end, func(e *exit) bool { return f.surfaceOf[e.to] != f.surfaceOf[end[0].to] }) {
		return false
	}
	across := bore.Axis.Cross(direction)
	low, high := geom.Span(c.points, across)
	return math.Abs((low+high)/2-bore.Origin.Dot(across)) <= f.slack
}

// flank says how a cut's walls end, across its axis.
type flank uint8

const (
	// closedFlank: the walls close, or would but for other cuts.
	closedFlank flank = iota
	// openFlank: they come out at a face that the cut was made in.
	openFlank
	// unknownFlank: they end in other cuts, and could have gone on.
	unknownFlank
)

// sideExits returns the exits at which a wall ends across the axis.
func (f *finder) sideExits(c *cut, o *outline) []*exit {
	var exits []*exit
	for i := range f.exitsOf(c) {
		if e := &c.exits[i]; math.Abs(e.normal.Dot(o.axis)) < 0.5 && math.Abs(e.onward.Dot(o.axis)) < 0.9 {
			exits = append(exits, e)
		}
	}
	return exits
}

// isRinged reports whether each of a cut's flat walls meets the next in an inside corner, all the way round, for some of their length.
func (f *finder) isRinged(o *outline) bool {
	if len(o.curves) > 0 || o.widestGap() > 180-exactly {
		return false
	}
	for i, wall := range o.flats {
		next := o.flats[(i+1)%len(o.flats)].patches
		meets := func(arc Arc) bool { return arc.Concave && slices.Contains(next, arc.To) }
		if !slices.ContainsFunc(wall.patches, func(patch brep.PatchID) bool { return slices.ContainsFunc(f.Arcs(patch), meets) }) {
			return false
		}
	}
	return true
}

// openings returns the side exits that come out at a face that the cut was made in: one that no other tool
// made, or one of another cut on which two of the walls end.
func (f *finder) openings(c *cut, o *outline) []*exit {
	if f.isRinged(o) {
		return nil
	}
	exits := f.sideExits(c, o)
	return slices.DeleteFunc(slices.Clone(exits), func(e *exit) bool {
		// Walls that close round the axis, and end aslant, have come out at a sloping mouth.
		if math.Abs(e.onward.Dot(o.axis)) > 0.2 && (o.widestGap() < 180-exactly || len(o.curves) > 0 || f.byOtherCut(e)) {
			return true
		}
		if o.widestGap() < 180-exactly && f.Runs[e.side.Run].Length < 0.5*extent(c.points, o.axis) {
			// They merely break through a face for part of their length.
			return true
		}
		opposite := func(other *exit) bool {
			return f.surfaceOf[other.to] == f.surfaceOf[e.to] && f.surfaceOf[other.from] != f.surfaceOf[e.from]
		}
		return f.byOtherCut(e) && (o.widestGap() < 180-exactly || len(o.curves) > 1 || !slices.ContainsFunc(exits, opposite) || !f.bounds(e.to, c))
	})
}

func (f *finder) flankOf(c *cut, o *outline) flank {
	if f.isRinged(o) {
		return closedFlank
	}
	exits := f.sideExits(c, o)
	if len(exits) == 0 {
		return closedFlank
	}
	if len(f.openings(c, o)) > 0 {
		return openFlank
	}
	if slices.ContainsFunc(exits, func(e *exit) bool { return f.stopped(e, e.onward.Reject(o.axis).Unit()) }) {
		return closedFlank
	}
	return unknownFlank
}

// lacksSide reports whether a piece's faces would run into material if they carried on past some other cut.
func (f *finder) lacksSide(c *cut) bool {
	for i := range f.exitsOf(c) {
		if e := &c.exits[i]; f.byOtherCut(e) && f.stopped(e, e.onward) {
			return true
		}
	}
	return false
}
