package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// namer says what a cut is, from its walls and its open sides.
type namer struct{ rimReader }

// leastRamp is in degrees. Beside a main face, a flatter crease is a lead-in.
const leastRamp = 40

// name decides what a convex cut is, from its walls and its open sides.
func (n namer) name(c *cut) bool {
	o, ok := n.openTrial(c)
	if !ok {
		return false
	}
	if len(c.flush) > 0 {
		n.told(flushWall, len(c.flush), c.flush...)
	}
	c.Profile = o.profile()
	switch {
	case c.Profile == feature.Circular:
		ok = n.nameCircular(c, &o)
	case len(o.curves) > 0:
		ok = n.nameCurved(c, &o)
	case len(c.facets) == 2:
		ok = n.nameCrease(c, &o)
	case c.Profile == feature.Rectangular && !n.isChevron(c, &o):
		ok = n.nameBox(c, &o)
	default:
		ok = n.namePolygon(c, &o)
	}
	return ok && (judge{n.ledger}).closeTrial(c, &o)
}

func (n namer) openTrial(c *cut) (outline, bool) {
	o, _ := n.outlineOf(c)
	n.trail.Try(aCut, n.FacesOf(c.Patches...)...)
	upright := n.trail.AtMost(wallsUpright, o.lean, shape.MostDraft)
	if upright {
		n.trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: n.Patches[c.facets[0].patches[0]].Centroid, To: o.axis})
	}
	return o, upright
}

// nameClosed names a cut whose walls close round it.
func (n namer) nameClosed(c *cut, o *outline, profile feature.Profile) bool {
	return n.told(wallsClose, len(o.flats)+len(o.curves)) && n.nameWalled(c, o, profile)
}

func (n namer) nameWalled(c *cut, o *outline, profile feature.Profile) bool {
	if n.passesThrough(c, o) {
		return c.is(feature.Passage, true, profile)
	}
	return c.is(feature.Pocket, false, profile)
}

// passesThrough reports whether a cut is open at both ends of its axis. If it has lost its floor, the axis is turned to point away from that.
func (n namer) passesThrough(c *cut, o *outline) bool {
	if o.floor != nil {
		n.told(hasFloor, len(o.floor.patches), o.floor.patches...)
		return false
	}
	ends := slices.DeleteFunc([]geom.Vec{o.axis, o.axis.Neg()}, func(end geom.Vec) bool { return !n.lost(c, end) })
	if len(ends) != 1 {
		return true
	}
	o.axis = ends[0].Neg()
	n.told(lostFloor, len(ends))
	return false
}

// isChevron reports whether a cut has two walls that mirror each other about one of the stock's directions.
// That tells them from a corner step even where they happen to be square, and from two walls of a pocket.
func (n namer) isChevron(c *cut, o *outline) bool {
	stock := n.stockOf(c.Patches[0])
	if len(o.flats) != 2 || o.lean > exactly || !stock.Complete() {
		return false
	}
	return stock.SquareTo(o.axis) && stock.SquareTo(o.flats[0].normal.Add(o.flats[1].normal).Unit())
}

func (n namer) namePolygon(c *cut, o *outline) bool {
	flank := n.flankOf(c, o)
	// Only a regular profile tells what walls another cut has taken.
	if n.isChevron(c, o) || (c.Profile == feature.OtherProfile && o.widestGap() > 180+exactly && len(n.sideExits(c, o)) > 1) {
		flank = openFlank
	} else if flank == openFlank && n.isLopsided(c, o) && !n.liesBetweenCrests(c, o, n.sideExits(c, o)) &&
		!slices.ContainsFunc(n.openings(c, o), func(e *exit) bool { return !n.byOtherCut(e) }) {
		// A lopsided notch that opens only into another cut is what is left of a closed shape.
		return n.nameWalled(c, o, c.Profile)
	}
	if flank != openFlank {
		return n.nameClosed(c, o, c.Profile)
	}
	if len(o.flats) != 2 {
		return c.is(feature.Slot, n.passesThrough(c, o), feature.OtherProfile)
	}
	if (o.floor != nil && !n.comesOutOnOneFace(c, o)) || n.comesOutOnOppositeFaces(c, o) {
		return c.is(feature.Step, true, feature.TwoSided)
	}
	return c.is(feature.Slot, n.passesThrough(c, o), feature.Triangular)
}

// isLopsided reports whether a cut has a regular profile that is not set square to the stock, as a slot's would be.
func (n namer) isLopsided(c *cut, o *outline) bool {
	return c.Profile != feature.OtherProfile && (len(o.flats) != 3 || !n.stockOf(c.Patches[0]).SquareTo(o.flats[1].normal))
}

// nameCrease names a cut of two flat faces.
func (n namer) nameCrease(c *cut, o *outline) bool {
	const leastTurn = 8 // below this, two faces are one wall with a change of draft
	stock, a, b := n.stockOf(c.Patches[0]), &c.facets[0], &c.facets[1]
	turn := geom.Degrees(a.Axis.Angle(b.Axis))
	if !n.trail.AtLeast(sharpCrease, turn, leastTurn, n.FacesOf(c.Patches...)...) {
		return false
	}
	if turn > 180-exactly {
		return n.nameBox(c, o)
	}
	if n.isNotchInCurve(c, o) {
		return n.namePolygon(c, o)
	}
	if !stock.SquareTo(a.Axis) {
		a, b = b, a
	}
	rightAngle := math.Abs(turn-90) <= shape.MostDraft
	switch {
	case rightAngle && (stock.SquareTo(o.axis) && stock.SquareTo(a.Axis) || !n.isChevron(c, o) && n.facesItsExit(c, a, b) && n.facesItsExit(c, b, a)):
		return n.nameBox(c, o)
	case rightAngle && stock.SquareTo(a.Axis):
		*o = outline{axis: a.Axis, floor: a}
		o.sortWalls(c)
		return n.nameOblique(c, o)
	case stock.SquareTo(a.Axis) && n.flankOf(c, o) != closedFlank:
		return n.isRamp(c, turn, a, b) && c.is(feature.Step, true, feature.Slanted)
	}
	return n.namePolygon(c, o)
}

// isRamp tells a slanted wall from a lead-in, which is flatter, and from the slope of a slight jog in a main face.
func (n namer) isRamp(c *cut, turn float64, main, ramp *facet) bool {
	const leastShare = 0.02 // of the main face
	return n.trail.AtLeast(sharpCrease, turn, leastRamp, n.FacesOf(c.Patches...)...) &&
		n.trail.AtLeast(noJog, ramp.area, leastShare*main.area, n.FacesOf(ramp.patches...)...)
}

// isNotchInCurve reports whether both walls of a V come out on one curved face. It is a notch then, however it lies to the stock.
func (n namer) isNotchInCurve(c *cut, o *outline) bool {
	exits := n.sideExits(c, o)
	return len(exits) == 2 && n.Patches[exits[0].to].Surface.Kind != geom.Plane && n.comesOutOnOneFace(c, o)
}

// nameOblique names a floor with one wall askew: it takes a corner if the wall comes out on neighbouring sides, and an edge if on opposite ones.
func (n namer) nameOblique(c *cut, o *outline) bool {
	const across = 135 // halfway between neighbouring sides of a block and opposite ones
	along := o.axis.Cross(o.flats[0].normal)
	first, second := n.sideReached(c, o, along), n.sideReached(c, o, along.Neg())
	between := geom.Degrees(first.Angle(second))
	n.trail.State(sidesApart, between)
	if between > across {
		return c.is(feature.Step, true, feature.Slanted)
	}
	return c.is(feature.Step, false, feature.Triangular)
}

// told puts on the trail the count by which a name was chosen. Like is, it returns true.
func (l *ledger) told(rule *evidence.Rule, count int, patches ...brep.PatchID) bool {
	l.trail.State(rule, float64(count), l.FacesOf(patches...)...)
	return true
}

// is names a cut. It returns true, so that it can end a chain of checks.
func (c *cut) is(kind feature.Type, through bool, profile feature.Profile) bool {
	c.Type, c.Through, c.Profile = kind, through, profile
	return true
}
