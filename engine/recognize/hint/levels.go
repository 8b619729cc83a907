package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// nameByFloors takes apart a fragment that was milled at several levels or from several sides.
// Each floor, the largest first, makes a cut with the walls that rise from it, though those may go on into other cuts.
func (f *finder) nameByFloors(c *cut) {
	f.trail.Try(severalCuts, f.FacesOf(c.Patches...)...)
	if odd := f.oddFaces(c); !f.trail.Exactly(squareLevels, len(odd), 0, f.FacesOf(odd...)...) {
		return
	}
	f.trail.Accept()
	var pieces []*cut
	taken := func(patch brep.PatchID) bool {
		return f.cutOf[patch] != nil || slices.ContainsFunc(pieces, func(piece *cut) bool { return piece.has(patch) })
	}
	for i := range c.facets {
		for _, floor := range c.facets[i].patches {
			if !c.facets[i].flat() || taken(floor) {
				continue
			}
			if piece := f.level(c, floor, taken); piece != nil {
				pieces = append(pieces, piece)
			}
		}
	}
	for _, piece := range f.joinChains(pieces, f.shareSurface) {
		if f.name(piece) {
			f.add(piece)
		}
	}
}

// oddFaces returns a cut's patches that an end mill along one of the stock's axes would not leave.
func (f *finder) oddFaces(c *cut) []brep.PatchID {
	stock := f.stockOf(c.Patches[0])
	return slices.DeleteFunc(slices.Clone(c.Patches), func(patch brep.PatchID) bool {
		s := &f.Patches[patch].Surface
		if s.Kind == geom.Plane {
			return slices.ContainsFunc(stock.axes[:], func(axis geom.Vec) bool { return math.Abs(axis.Dot(s.Axis)) < square })
		}
		return s.Kind == geom.Cylinder && s.Hollow && stock.squareTo(s.Axis)
	})
}

// level returns the convex cut of a floor and its walls, or nil. A floor that several cuts share is named at once.
func (f *finder) level(c *cut, floor brep.PatchID, taken func(brep.PatchID) bool) *cut {
	up := f.Patches[floor].Surface.Axis
	walls := f.wallsOn(c, floor)
	piece := f.newCut(walls, []brep.PatchID{floor})
	o := outline{axis: up, floor: &piece.facets[slices.IndexFunc(piece.facets, func(t facet) bool { return slices.Contains(t.patches, floor) })]}
	fresh := f.AreaOf(slices.DeleteFunc(slices.Clone(piece.Patches), taken))
	if len(walls) == 0 || f.leanOf(piece, up, o.floor, mostDraft) > mostDraft || fresh < 0.25*f.AreaOf(piece.Patches) {
		return nil
	}
	if from, _ := f.spot(floor); f.blocked(floor, from, up, f.Size) {
		return nil
	}
	base := f.appendOutline(nil, floor)
	if !f.before(piece, base) {
		o.sortWalls(piece)
		f.nameSharingFloor(piece, &o)
		return nil
	}
	if !f.convex(piece) || slices.ContainsFunc(walls, taken) {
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
func (f *finder) wallsOn(c *cut, floor brep.PatchID) []brep.PatchID {
	const barely = 0.1
	arcs, sides := f.Arcs(floor), f.Patches[floor].Sides
	walled, _ := f.walledLength(floor)
	var walls []brep.PatchID
	for i, arc := range arcs {
		if !arc.joins() || !c.has(arc.To) {
			continue
		}
		if f.Runs[sides[i].Run].Length >= barely*walled || !slices.ContainsFunc(f.appendOutline(nil, arc.To), f.below(&f.Patches[floor].Surface)) {
			walls = append(walls, arc.To)
		}
	}
	return walls
}
