package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// nameByFloors takes apart a fragment that was milled at several levels or from several sides.
// Each floor, the largest first, makes a cut with the walls that rise from it, though those may go on into other cuts.
func (sp splitter) nameByFloors(c *cut) {
	sp.trail.Try(severalCuts, sp.FacesOf(c.Patches...)...)
	if odd := sp.oddFaces(c); !sp.trail.Exactly(squareLevels, len(odd), 0, sp.FacesOf(odd...)...) {
		return
	}
	sp.trail.Accept()
	var pieces []*cut
	taken := func(patch brep.PatchID) bool {
		return sp.cutOf[patch] != nil || slices.ContainsFunc(pieces, func(piece *cut) bool { return piece.has(patch) })
	}
	for i := range c.facets {
		for _, floor := range c.facets[i].patches {
			if !c.facets[i].flat() || taken(floor) {
				continue
			}
			if piece := sp.level(c, floor, taken); piece != nil {
				pieces = append(pieces, piece)
			}
		}
	}
	for _, piece := range sp.joinChains(pieces, sp.shareSurface) {
		if sp.name(piece) {
			sp.add(piece)
		}
	}
}

// oddFaces returns a cut's patches that an end mill along one of the stock's axes would not leave.
func (sp splitter) oddFaces(c *cut) []brep.PatchID {
	stock := sp.stockOf(c.Patches[0])
	return slices.DeleteFunc(slices.Clone(c.Patches), func(patch brep.PatchID) bool {
		s := &sp.Patches[patch].Surface
		if s.Kind == geom.Plane {
			return slices.ContainsFunc(stock.Axes[:], func(axis geom.Vec) bool { return math.Abs(axis.Dot(s.Axis)) < square })
		}
		return s.Kind == geom.Cylinder && s.Hollow && stock.SquareTo(s.Axis)
	})
}

// level returns the convex cut of a floor and its walls, or nil. A floor that several cuts share is named at once.
func (sp splitter) level(c *cut, floor brep.PatchID, taken func(brep.PatchID) bool) *cut {
	const leastFresh = 0.25 // with less area of its own, it is a corner of the cuts already taken
	up := sp.Patches[floor].Surface.Axis
	walls := sp.wallsOn(c, floor)
	piece := sp.newCut(walls, []brep.PatchID{floor})
	o := outline{axis: up, floor: piece.facetOf(floor)}
	fresh := sp.AreaOf(slices.DeleteFunc(slices.Clone(piece.Patches), taken))
	if len(walls) == 0 || sp.leanOf(piece, up, o.floor, shape.MostDraft) > shape.MostDraft || fresh < leastFresh*sp.AreaOf(piece.Patches) {
		return nil
	}
	if from, _ := sp.spot(floor); sp.blocked(floor, from, up, sp.Size) {
		return nil
	}
	base := sp.appendOutline(nil, floor)
	if !sp.before(piece, base) {
		o.sortWalls(piece)
		sp.nameSharingFloor(piece, &o)
		return nil
	}
	if !sp.convex(piece) || slices.ContainsFunc(walls, taken) {
		// The walls go on into other cuts, so the floor gives the outline.
		_, top := geom.Span(piece.points, up)
		piece.points = base
		for _, p := range base {
			piece.points = append(piece.points, p.Step(up, top-p.Dot(up)))
		}
	}
	return piece
}

// wallsOn returns the patches that rise from a floor, but for any that barely touches it and goes on below it.
func (sp splitter) wallsOn(c *cut, floor brep.PatchID) []brep.PatchID {
	const barely = 0.1 // of the walled length: a wall of the cut takes up more
	arcs, sides := sp.Arcs(floor), sp.Patches[floor].Sides
	walled, _ := sp.walledLength(floor)
	var walls []brep.PatchID
	for i, arc := range arcs {
		if !arc.joins() || !c.has(arc.To) {
			continue
		}
		if sp.Runs[sides[i].Run].Length >= barely*walled || !slices.ContainsFunc(sp.appendOutline(nil, arc.To), sp.below(&sp.Patches[floor].Surface)) {
			walls = append(walls, arc.To)
		}
	}
	return walls
}
