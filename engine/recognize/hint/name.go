package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// name decides what a convex cut is, from its walls and its open sides.
func (f *finder) name(c *cut) bool {
	o, ok := f.openTrial(c)
	if !ok {
		return false
	}
	if len(c.flush) > 0 {
		f.trail.AtLeast(flushWall, float64(len(c.flush)), 1, f.FacesOf(c.flush...)...)
	}
	c.Profile = o.profile()
	switch {
	case c.Profile == feature.Circular:
		ok = f.nameCircular(c, &o)
	case len(o.curves) > 0:
		ok = f.nameCurved(c, &o)
	case len(c.facets) == 2:
		ok = f.nameCrease(c, &o)
	case c.Profile == feature.Rectangular && !f.isChevron(c, &o):
		ok = f.nameBox(c, &o)
	default:
		ok = f.namePolygon(c, &o)
	}
	return ok && f.closeTrial(c, &o)
}

func (f *finder) openTrial(c *cut) (outline, bool) {
	o, _ := f.outlineOf(c)
	f.trail.Try(aCut, f.FacesOf(c.Patches...)...)
	upright := f.trail.AtMost(wallsUpright, o.lean, mostDraft)
	if upright {
		f.trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: f.Patches[c.facets[0].patches[0]].Centroid, To: o.axis})
	}
	return o, upright
}

// closeTrial makes the checks that keep the inside corners of a shell or a bracket from being called cuts.
func (f *finder) closeTrial(c *cut, o *outline) bool {
	c.orient(o)
	open := c.Type.Open()
	if ((open || o.floor == nil) && !f.standsFree(c)) || (open && !f.isCutFromSolid(c)) {
		return false
	}
	if c.Type == feature.Slot && !f.isWalledAlong(c) {
		return false
	}
	f.trail.Accept()
	return true
}

// isWalledAlong tells a shallow slot across much of a body from a face that has a few lugs on either side.
func (f *finder) isWalledAlong(c *cut) bool {
	const shallow, leastWalled = 8, 0.7
	depth, width := extent(c.points, c.Axis), extent(c.points, c.across)
	if depth <= f.slack || width < shallow*depth || width < f.BodySizes[f.Patches[c.Patches[0]].Body]/4 {
		return true
	}
	walls := 0.0
	for i := range c.facets {
		if facet := &c.facets[i]; !facet.flat() || !parallel(facet.Axis, c.Axis) {
			walls += facet.area
		}
	}
	return f.trail.AtLeast(walledAlong, min(1, walls/(2*depth*extent(c.points, c.Axis.Cross(c.across)))), leastWalled)
}

// standsFree tells a cut from the inside corner of an L-shaped pad, or the waist of two bosses that overlap.
func (f *finder) standsFree(c *cut) bool {
	var bases []brep.PatchID
	for _, patch := range c.Patches {
		if i := slices.IndexFunc(f.Arcs(patch), func(arc Arc) bool { return arc.Concave && arc.Enters && arc.To != brep.NoPatch }); i >= 0 {
			bases = append(bases, f.Arcs(patch)[i].To)
		}
	}
	return len(bases) == 0 || f.trail.Exactly(standsFree, len(bases), 0, f.FacesOf(bases[0])...)
}

// is names a cut. It returns true, so that it can end a chain of checks.
func (f *finder) is(c *cut, kind feature.Type, through bool, profile feature.Profile) bool {
	c.Type, c.Through, c.Profile = kind, through, profile
	return true
}

// nameClosed names a cut whose walls close round it.
func (f *finder) nameClosed(c *cut, o *outline, profile feature.Profile) bool {
	return f.trail.Exactly(wallsClose, len(f.openings(c, o)), 0) && f.nameWalled(c, o, profile)
}

func (f *finder) nameWalled(c *cut, o *outline, profile feature.Profile) bool {
	if f.passesThrough(c, o) {
		return f.is(c, feature.Passage, true, profile)
	}
	return f.is(c, feature.Pocket, false, profile)
}

// passesThrough reports whether a cut is open at both ends of its axis. If it has lost its floor, the axis is turned to point away from that.
func (f *finder) passesThrough(c *cut, o *outline) bool {
	if o.floor != nil {
		return !f.trail.AtLeast(hasFloor, float64(len(o.floor.patches)), 1, f.FacesOf(o.floor.patches...)...)
	}
	ends := slices.DeleteFunc([]geom.Vec{o.axis, o.axis.Neg()}, func(end geom.Vec) bool { return !f.lost(c, end) })
	if len(ends) != 1 {
		return true
	}
	o.axis = ends[0].Neg()
	return !f.trail.Exactly(lostFloor, len(ends), 1)
}

// isChevron reports whether a cut has two walls that mirror each other about one of the stock's directions.
// That tells them from a corner step even where they happen to be square, and from two walls of a pocket.
func (f *finder) isChevron(c *cut, o *outline) bool {
	stock := f.stockOf(c.Patches[0])
	if len(o.flats) != 2 || o.lean > exactly || !stock.complete() {
		return false
	}
	return stock.squareTo(o.axis) && stock.squareTo(o.flats[0].normal.Add(o.flats[1].normal).Unit())
}

func (f *finder) namePolygon(c *cut, o *outline) bool {
	flank := f.flankOf(c, o)
	if f.isChevron(c, o) {
		flank = openFlank
	} else if flank == openFlank && f.isLopsided(c, o) && !slices.ContainsFunc(f.openings(c, o), func(e *exit) bool { return !f.byOtherCut(e) }) {
		// A lopsided notch that opens only into another cut is what is left of a closed shape.
		return f.nameWalled(c, o, c.Profile)
	}
	if flank != openFlank {
		return f.nameClosed(c, o, c.Profile)
	}
	if len(o.flats) != 2 {
		return f.is(c, feature.Slot, f.passesThrough(c, o), feature.OtherProfile)
	}
	if (o.floor != nil && !f.comesOutOnOneFace(c, o)) || f.comesOutOnOppositeFaces(c, o) {
		return f.is(c, feature.Step, true, feature.TwoSided)
	}
	return f.is(c, feature.Slot, f.passesThrough(c, o), feature.Triangular)
}

// isLopsided reports whether a cut has a regular profile that is not set square to the stock, as a slot's would be.
func (f *finder) isLopsided(c *cut, o *outline) bool {
	return c.Profile != feature.OtherProfile && (len(o.flats) != 3 || !f.stockOf(c.Patches[0]).squareTo(o.flats[1].normal))
}

func (f *finder) comesOutOnOppositeFaces(c *cut, o *outline) bool {
	openings := f.openings(c, o)
	return len(openings) == 2 && openings[0].beyond.Dot(openings[1].beyond) < -0.99
}

// comesOutOnOneFace reports whether both walls of a V end on one surface, as a notch's do.
func (f *finder) comesOutOnOneFace(c *cut, o *outline) bool {
	exits := f.sideExits(c, o)
	return slices.ContainsFunc(exits, func(a *exit) bool {
		return (!f.byOtherCut(a) || f.bounds(a.to, c)) && slices.ContainsFunc(exits, func(b *exit) bool {
			return f.surfaceOf[a.to] == f.surfaceOf[b.to] && f.surfaceOf[a.from] != f.surfaceOf[b.from]
		})
	})
}

// nameCrease names a cut of two flat faces.
func (f *finder) nameCrease(c *cut, o *outline) bool {
	const leastTurn, leastRamp = 8, 40
	stock, a, b := f.stockOf(c.Patches[0]), &c.facets[0], &c.facets[1]
	turn := geom.Degrees(a.Axis.Angle(b.Axis))
	if !f.trail.AtLeast(sharpCrease, turn, leastTurn, f.FacesOf(c.Patches...)...) {
		return false
	}
	if turn > 180-exactly {
		return f.nameBox(c, o)
	}
	if !stock.squareTo(a.Axis) {
		a, b = b, a
	}
	rightAngle := math.Abs(turn-90) <= mostDraft
	switch {
	case rightAngle && (stock.squareTo(o.axis) && stock.squareTo(a.Axis) || !f.isChevron(c, o) && f.facesItsExit(c, a, b) && f.facesItsExit(c, b, a)):
		return f.nameBox(c, o)
	case rightAngle && stock.squareTo(a.Axis):
		*o = outline{axis: a.Axis, floor: a}
		o.sortWalls(c)
		return f.nameOblique(c, o)
	case stock.squareTo(a.Axis) && f.flankOf(c, o) != closedFlank:
		return f.trail.AtLeast(sharpCrease, turn, leastRamp, f.FacesOf(c.Patches...)...) && f.is(c, feature.Step, true, feature.Slanted)
	}
	return f.namePolygon(c, o)
}

// facesItsExit reports whether one face of a crease ends on a face that is parallel to the other, as in a step.
func (f *finder) facesItsExit(c *cut, own, other *facet) bool {
	return slices.ContainsFunc(f.exitsOf(c), func(e exit) bool {
		return slices.Contains(own.patches, e.from) && f.Patches[e.to].Surface.Kind == geom.Plane && e.beyond.Dot(other.Axis) > 0 && parallel(e.beyond, other.Axis)
	})
}

// nameOblique names a floor with one wall askew: it takes a corner if the wall comes out on neighbouring sides, and an edge if on opposite ones.
func (f *finder) nameOblique(c *cut, o *outline) bool {
	along := o.axis.Cross(o.flats[0].normal)
	first, second := f.sideReached(c, o, along), f.sideReached(c, o, along.Neg())
	between := geom.Degrees(first.Angle(second))
	if between > 135 {
		return f.trail.AtLeast(sidesApart, between, 135) && f.is(c, feature.Step, true, feature.Slanted)
	}
	return f.trail.AtMost(sidesApart, between, 135) && f.is(c, feature.Step, false, feature.Triangular)
}

// sideReached returns the normal of the face at which a lone wall comes out in a direction: the stock's, if other cuts have taken that end.
func (f *finder) sideReached(c *cut, o *outline, direction geom.Vec) geom.Vec {
	var last *exit
	for _, e := range f.sideExits(c, o) {
		if e.onward.Dot(direction) > 0 && (last == nil || e.point.Sub(last.point).Dot(direction) > f.slack) {
			last = e
		}
	}
	if last != nil && (!f.byOtherCut(last) || (f.bounds(last.to, c) && f.stockOf(last.to).squareTo(f.Patches[last.to].Surface.Axis))) {
		return last.beyond
	}
	normal, _ := f.stockOf(c.Patches[0]).exit(f.Patches[o.flats[0].patches[0]].Centroid, direction)
	return normal
}
