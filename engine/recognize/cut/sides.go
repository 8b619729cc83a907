package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// rimReader tells where a cut comes out, and where it only breaks into another.
type rimReader struct{ *ledger }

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
func (r rimReader) exitsOf(c *cut) []exit {
	if c.exits != nil {
		return c.exits
	}
	c.exits = make([]exit, 0, 3*len(c.Patches))
	for _, patch := range c.Patches {
		arcs := r.Arcs(patch)
		for i := range arcs {
			arc, side := &arcs[i], &r.Patches[patch].Sides[i]
			flush := slices.Contains(c.flush, arc.To)
			if arc.To == brep.NoPatch || arc.Inner || (arc.Concave && !flush) || c.has(arc.To) {
				continue
			}
			s, beyond := r.sampleOf(side), r.NormalOf(arc.Trim)
			if flush {
				beyond = beyond.Neg()
			}
			c.exits = append(c.exits, exit{patch, arc.To, side, arc, s.Point, s.Sides[0].Normal, outward(&s), beyond, flush})
		}
	}
	return c.exits
}

// byOtherCut reports whether the face beyond an exit could have been made by another tool.
func (r rimReader) byOtherCut(e *exit) bool { return !e.flush && (r.tooled[e.to] || r.loose(e.to)) }

// stopped reports whether a face would run into material if it carried on from an exit, in a direction that lies in it.
func (r rimReader) stopped(e *exit, direction geom.Vec) bool {
	return r.blocked(e.from, e.point.Step(e.normal, r.clearance(e.from)), direction, math.Inf(1))
}

// lost reports whether a cut once had a face at its far end in a direction, which other cuts have taken away whole:
// the cut ends raggedly in those cuts, and its tool cannot have gone on, since there is material beyond them.
func (r rimReader) lost(c *cut, direction geom.Vec) bool {
	var ragged []*exit
	for i := range r.exitsOf(c) {
		e := &c.exits[i]
		if e.onward.Dot(direction) < aslant || math.Abs(e.normal.Dot(direction)) > aslant {
			continue
		}
		if !r.byOtherCut(e) || (r.Patches[e.to].Surface.Axis.Dot(direction) > collinear && r.bounds(e.to, c)) {
			return false
		}
		ragged = append(ragged, e)
	}
	return slices.ContainsFunc(ragged, func(e *exit) bool { return r.stopped(e, direction) }) && !r.opensInBore(c, ragged, direction)
}

// opensInBore reports whether a cut ends on one hollow cylinder and is centred on its axis, as a keyway or a port is.
func (r rimReader) opensInBore(c *cut, end []*exit, direction geom.Vec) bool {
	bore := &r.Patches[end[0].to].Surface
	if bore.Kind != geom.Cylinder || !bore.Hollow || math.Abs(bore.Axis.Dot(direction)) > square ||
		slices.ContainsFunc(end, func(e *exit) bool { return r.SurfaceOf[e.to] != r.SurfaceOf[end[0].to] }) {
		return false
	}
	across := bore.Axis.Cross(direction)
	low, high := geom.Span(c.points, across)
	return math.Abs((low+high)/2-bore.Origin.Dot(across)) <= r.Slack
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
func (r rimReader) sideExits(c *cut, o *outline) []*exit {
	const endwise = 0.9 // within 25° of the axis, a wall ends at the mouth and not at a side
	var exits []*exit
	for i := range r.exitsOf(c) {
		if e := &c.exits[i]; math.Abs(e.normal.Dot(o.axis)) < mostly && math.Abs(e.onward.Dot(o.axis)) < endwise {
			exits = append(exits, e)
		}
	}
	return exits
}

// isRinged reports whether each of a cut's flat walls meets the next in an inside corner, all the way round, for some of their length.
func (r rimReader) isRinged(o *outline) bool {
	if len(o.curves) > 0 || o.widestGap() > 180-exactly {
		return false
	}
	for i, wall := range o.flats {
		next := o.flats[(i+1)%len(o.flats)].patches
		meets := func(arc Arc) bool { return arc.Concave && slices.Contains(next, arc.To) }
		if !slices.ContainsFunc(wall.patches, func(patch brep.PatchID) bool { return slices.ContainsFunc(r.Arcs(patch), meets) }) {
			return false
		}
	}
	return true
}

// openings returns the side exits that come out at a face that the cut was made in: one that no other tool
// made, or one of another cut on which two of the walls end.
func (r rimReader) openings(c *cut, o *outline) []*exit {
	if r.isRinged(o) {
		return nil
	}
	exits := r.sideExits(c, o)
	if r.liesBetweenCrests(c, o, exits) {
		return exits
	}
	return slices.DeleteFunc(slices.Clone(exits), func(e *exit) bool {
		// Walls that close round the axis, and end aslant, have come out at a sloping mouth.
		if math.Abs(e.onward.Dot(o.axis)) > aslant && (o.widestGap() < 180-exactly || len(o.curves) > 0 || r.byOtherCut(e)) {
			return true
		}
		if o.widestGap() < 180-exactly && r.Runs[e.side.Run].Length < extent(c.points, o.axis)/2 {
			// They merely break through a face for part of their length.
			return true
		}
		opposite := func(other *exit) bool {
			return r.SurfaceOf[other.to] == r.SurfaceOf[e.to] && r.SurfaceOf[other.from] != r.SurfaceOf[e.from]
		}
		return r.byOtherCut(e) && (o.widestGap() < 180-exactly || len(o.curves) > 1 || !slices.ContainsFunc(exits, opposite) || !r.bounds(e.to, c))
	})
}

// liesBetweenCrests reports whether the body falls away on both sides of a notch, as beside the gap between two teeth.
// A cut that had broken into the notch from outside would have left faces that rise there.
func (r rimReader) liesBetweenCrests(c *cut, o *outline, exits []*exit) bool {
	if len(exits) != 2 || o.floor != nil {
		return false
	}
	out := exits[1].point.Sub(exits[0].point).Cross(o.axis).Unit()
	if out.Dot(exits[0].point.Sub(r.Patches[exits[0].from].Centroid)) < 0 {
		out = out.Neg()
	}
	return !slices.ContainsFunc(exits, func(e *exit) bool {
		beside := r.Patches[e.to].Centroid.Sub(e.point).Reject(o.axis).Unit()
		return beside.Dot(out) > -aslant || r.Runs[e.side.Run].Length < extent(c.points, o.axis)/2 || r.stopped(e, e.onward)
	})
}

func (r rimReader) flankOf(c *cut, o *outline) flank {
	if r.isRinged(o) {
		return closedFlank
	}
	exits := r.sideExits(c, o)
	if len(exits) == 0 {
		return closedFlank
	}
	if len(r.openings(c, o)) > 0 {
		return openFlank
	}
	if slices.ContainsFunc(exits, func(e *exit) bool { return r.stopped(e, e.onward.Reject(o.axis).Unit()) }) {
		return closedFlank
	}
	return unknownFlank
}

// lacksSide reports whether a piece's faces would run into material if they carried on past some other cut.
func (r rimReader) lacksSide(c *cut) bool {
	for i := range r.exitsOf(c) {
		if e := &c.exits[i]; r.byOtherCut(e) && r.stopped(e, e.onward) {
			return true
		}
	}
	return false
}

func (r rimReader) comesOutOnOppositeFaces(c *cut, o *outline) bool {
	openings := r.openings(c, o)
	return len(openings) == 2 && openings[0].beyond.Dot(openings[1].beyond) < opposed
}

// comesOutOnOneFace reports whether both walls of a V end on one surface, as a notch's do.
func (r rimReader) comesOutOnOneFace(c *cut, o *outline) bool {
	exits := r.sideExits(c, o)
	return slices.ContainsFunc(exits, func(a *exit) bool {
		return (!r.byOtherCut(a) || r.bounds(a.to, c)) && slices.ContainsFunc(exits, func(b *exit) bool {
			return r.SurfaceOf[a.to] == r.SurfaceOf[b.to] && r.SurfaceOf[a.from] != r.SurfaceOf[b.from]
		})
	})
}

// facesItsExit reports whether one face of a crease ends on a face that is parallel to the other, as in a step.
func (r rimReader) facesItsExit(c *cut, own, other *facet) bool {
	return slices.ContainsFunc(r.exitsOf(c), func(e exit) bool {
		return slices.Contains(own.patches, e.from) && r.Patches[e.to].Surface.Kind == geom.Plane && e.beyond.Dot(other.Axis) > 0 && parallel(e.beyond, other.Axis)
	})
}

// sideReached returns the normal of the face at which a lone wall comes out in a direction: the stock's, if other cuts have taken that end.
func (r rimReader) sideReached(c *cut, o *outline, direction geom.Vec) geom.Vec {
	var last *exit
	for _, e := range r.sideExits(c, o) {
		if e.onward.Dot(direction) > 0 && (last == nil || e.point.Sub(last.point).Dot(direction) > r.Slack) {
			last = e
		}
	}
	if last != nil && (!r.byOtherCut(last) || (r.bounds(last.to, c) && r.stockOf(last.to).SquareTo(r.Patches[last.to].Surface.Axis))) {
		return last.beyond
	}
	normal, _ := r.stockOf(c.Patches[0]).Exit(r.Patches[o.flats[0].patches[0]].Centroid, direction)
	return normal
}
