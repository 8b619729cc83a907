package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Angles round a cylinder's axis, in degrees.
const (
	leastArc   = 45 // a flatter hollow is a sweep of the surface
	arcSlack   = 10 // what a neighbouring cut or draft takes from a quarter or a half circle
	quarterArc = 90 + arcSlack
)

// nameCircular names a cut with one round wall that does not close. Its axis lies
// on one outer face for a slot, on two for a step, and on none for the remains of a hole.
func (n namer) nameCircular(c *cut, o *outline) bool {
	wall := o.curves[0]
	arc, faces := n.arcOf(wall), n.FacesOf(wall.patches...)
	sides := n.sidesThroughAxis(c, o)
	if sides == 0 && n.flankOf(c, o) != openFlank && len(n.sideExits(c, o)) > 0 && !n.isNotch(c, o, arc) {
		c.Diameter, c.Form = 2*wall.Radius, feature.Simple
		return n.told(axisInside, sides, wall.patches...) && c.is(feature.Hole, n.passesThrough(c, o), feature.Circular)
	}
	if sides == 0 && !n.trail.AtLeast(wideArc, arc, leastArc, faces...) {
		return false
	}
	if sides >= 2 {
		return n.told(axisOnCorner, sides, wall.patches...) && c.is(feature.Step, o.floor == nil, feature.Circular)
	}
	if arc <= quarterArc && o.floor != nil {
		n.trail.State(cornerArc, arc, faces...)
		return c.is(feature.Step, false, feature.Circular)
	}
	return c.is(feature.Slot, o.floor == nil || n.comesOutBeyond(c, o), feature.Circular)
}

// isNotch reports whether a half circle is let into one face of another cut, as a keyway is.
func (n namer) isNotch(c *cut, o *outline, arc float64) bool {
	exits := n.sideExits(c, o)
	return math.Abs(arc-180) < arcSlack && len(exits) == 2 && n.SurfaceOf[exits[0].to] == n.SurfaceOf[exits[1].to] &&
		math.Abs(exits[0].onward.Dot(o.axis)) < aslant/2
}

// comesOutBeyond reports whether a round wall goes on past what looks like its floor.
func (n namer) comesOutBeyond(c *cut, o *outline) bool {
	low, _ := geom.Span(c.points, o.axis)
	return low < n.Patches[o.floor.patches[0]].Centroid.Dot(o.axis)-n.clearance(c.Patches[0])
}

// arcOf returns how far a round wall reaches about its axis, in degrees.
func (n namer) arcOf(wall *facet) float64 {
	var spokes []geom.Vec
	var mean geom.Vec
	for _, p := range n.appendPaths(nil, wall.patches) {
		_, radial := wall.Polar(p)
		spokes = append(spokes, radial)
	}
	for _, patch := range wall.patches {
		_, radial := wall.Polar(n.Patches[patch].Centroid)
		mean = mean.Step(radial, n.Patches[patch].Area)
	}
	least, most := 0.0, 0.0
	for _, spoke := range spokes {
		angle := math.Atan2(mean.Cross(spoke).Dot(wall.Axis), mean.Dot(spoke))
		least, most = min(least, angle), max(most, angle)
	}
	return geom.Degrees(most - least)
}

// sidesThroughAxis counts the directions of the faces beside a round wall, the stock's among them, in which its axis lies.
func (n namer) sidesThroughAxis(c *cut, o *outline) int {
	wall, stock := o.curves[0], n.stockOf(c.Patches[0])
	centre := wall.Origin.Step(wall.Axis, c.points[0].Sub(wall.Origin).Dot(wall.Axis))
	near := n.Slack + sameSize*wall.Radius
	var normals []geom.Vec
	add := func(normal geom.Vec) {
		if math.Abs(normal.Dot(o.axis)) < square && !slices.ContainsFunc(normals, func(known geom.Vec) bool { return parallel(known, normal) }) {
			normals = append(normals, normal)
		}
	}
	for _, flat := range o.flats {
		add(flat.normal)
	}
	for _, e := range n.sideExits(c, o) {
		if plane := &n.Patches[e.to].Surface; (e.flush || n.bounds(e.to, c)) && math.Abs(plane.Distance(centre)) <= near {
			add(plane.Axis)
		}
	}
	for k, axis := range stock.Axes {
		if at := centre.Dot(axis); axis != (geom.Vec{}) && min(math.Abs(at-stock.Low[k]), math.Abs(at-stock.High[k])) <= near {
			add(axis)
		}
	}
	return len(normals)
}

// nameCurved names a cut that has round walls and others.
func (n namer) nameCurved(c *cut, o *outline) bool {
	flank := n.flankOf(c, o)
	halves := 0
	for _, wall := range o.curves {
		if wall.Kind == geom.Cylinder && n.arcOf(wall) > quarterArc {
			halves++
		}
	}
	if o.isSector() && len(n.sideExits(c, o)) > 0 {
		return n.nameCircular(c, o)
	}
	trough := len(o.curves) == 2 && len(o.flats) == 1 && halves == 0
	if (flank == closedFlank && !trough) || (flank == unknownFlank && len(o.curves) == 2 && !trough && c.Profile != feature.OtherProfile) {
		return n.nameClosed(c, o, c.Profile)
	}
	if c.Profile == feature.OtherProfile {
		return n.nameIrregular(c, o)
	}
	if len(o.flats) == 1 && len(o.curves) == 1 && halves == 0 && flank == openFlank && o.floor == nil {
		return c.is(feature.Step, true, feature.Rounded)
	}
	return c.is(feature.Slot, o.floor == nil, feature.Rounded)
}

// isSector reports whether a cut has one round wall, and flat ones only through its axis: there the tool overlapped the face that it was made in.
func (o *outline) isSector() bool {
	round := o.curves[0]
	return len(o.curves) == 1 && round.Kind == geom.Cylinder && round.Hollow &&
		!slices.ContainsFunc(o.flats, func(w wall) bool { return math.Abs(w.Distance(round.Origin)) > sameSize*round.Radius })
}

// nameIrregular names an open cut of no regular profile: a slot if two of its walls face each other, and else a step.
func (n namer) nameIrregular(c *cut, o *outline) bool {
	const mostBulge = 0.3 // a cut may skirt a boss, but is not mostly its side
	if turn, corners := n.sharpestCorner(c); len(o.curves) == 0 && !n.trail.AtLeast(sharpCrease, turn, leastRamp, n.FacesOf(corners...)...) {
		return false
	}
	bulges := c.bulges()
	if !n.trail.AtMost(fewBulges, n.AreaOf(bulges)/(n.AreaOf(c.Patches)-o.floorArea()), mostBulge, n.FacesOf(bulges...)...) {
		return false
	}
	var normals []geom.Vec
	var points []geom.Vec
	for _, e := range n.sideExits(c, o) {
		normals, points = append(normals, e.normal), append(points, e.point)
	}
	for i := range normals {
		for j := range i {
			if across := points[j].Sub(points[i]); normals[i].Dot(normals[j]) < -mostly && across.Dot(normals[i]) > 0 && across.Dot(normals[j]) < 0 {
				return c.is(feature.Slot, o.floor == nil || n.floorGaps(o) > 1, feature.OtherProfile)
			}
		}
	}
	return c.is(feature.Step, o.floor == nil, feature.OtherProfile)
}

// sharpestCorner returns the degrees by which a cut's sharpest inside corner turns, and the patches there.
func (n namer) sharpestCorner(c *cut) (turn float64, patches []brep.PatchID) {
	for _, patch := range c.Patches {
		for _, arc := range n.Arcs(patch) {
			if arc.joins() && c.has(arc.To) && -float64(arc.Turn) > turn+identical {
				turn, patches = -float64(arc.Turn), []brep.PatchID{patch, arc.To}
			}
		}
	}
	return turn, patches
}

// bulges returns the patches that curve away from the air.
func (c *cut) bulges() []brep.PatchID {
	var patches []brep.PatchID
	for _, t := range c.facets {
		if !t.flat() && t.Kind != geom.Freeform && !t.Hollow {
			patches = append(patches, t.patches...)
		}
	}
	return patches
}

func (o *outline) floorArea() float64 {
	if o.floor == nil {
		return 0
	}
	return o.floor.area
}

// floorGaps counts the stretches of a floor's outline at which no wall rises.
func (n namer) floorGaps(o *outline) int {
	count := 0
	for _, patch := range o.floor.patches {
		outer := slices.DeleteFunc(slices.Clone(n.Arcs(patch)), func(arc Arc) bool { return arc.Inner || arc.To == brep.NoPatch })
		for i, arc := range outer {
			if arc.Concave && !outer[(i+1)%len(outer)].Concave {
				count++
			}
		}
	}
	return count
}
