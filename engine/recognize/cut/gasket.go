package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// findGaskets finds the ring grooves that are not round: a flat floor of even width, with walls all along its outer loop and one inner loop.
func (f grooveFinder) findGaskets() {
	for p := range f.Patches {
		floor, patch := brep.PatchID(p), &f.Patches[p]
		if patch.Surface.Kind != geom.Plane || len(patch.Loops) != 2 || f.cutOf[p] != nil || f.dressing[p] || len(patch.Sides) > 4*mostPatches {
			continue
		}
		if !slices.ContainsFunc(f.Arcs(floor), func(arc Arc) bool { return !arc.Concave || arc.To == floor }) {
			f.nameGasket(floor)
		}
	}
}

func (f grooveFinder) nameGasket(floor brep.PatchID) {
	const mostUneven = 1.5   // the corner of a square groove is √2 times as wide as its sides
	const thinnestCore = 0.5 // of the rim's length: round anything smaller, the floor is a pocket's
	var inner, outer []brep.PatchID
	var core, rim []brep.Trim
	for i, arc := range f.Arcs(floor) {
		walls, trims := &outer, &rim
		if arc.Inner {
			walls, trims = &inner, &core
		}
		if *trims = append(*trims, f.Patches[floor].Sides[i].Trims...); arc.To != brep.NoPatch {
			*walls = append(*walls, arc.To)
		}
	}
	if len(inner) == 0 || len(outer) == 0 {
		return
	}
	c := f.newCut(inner, outer, []brep.PatchID{floor})
	f.trail.Try(aGroove, f.FacesOf(c.Patches...)...)
	narrowest, widest := math.Inf(1), 0.0
	for _, trim := range rim {
		width := math.Inf(1)
		for _, other := range core {
			width = min(width, f.DistanceToEdge(other.Edge(), f.MiddleOf(trim).Point))
		}
		narrowest, widest = min(narrowest, width), max(widest, width)
	}
	axis := f.Patches[floor].Surface.Axis.Neg()
	coreHeight, depth := extent(f.appendPaths(nil, inner), axis), extent(f.appendPaths(nil, outer), axis)
	if !f.trail.AtMost(wallsUpright, f.leanOf(c, axis, c.facetOf(floor), 90), shape.MostDraft) ||
		!f.trail.AtMost(evenWidth, widest, mostUneven*narrowest, f.FacesOf(floor)...) ||
		!shape.HasLevelCore(f.trail, coreHeight, depth, f.FacesOf(inner...)) ||
		!f.trail.AtLeast(shape.WideCore, f.LengthOf(core)/f.LengthOf(rim), thinnestCore, f.FacesOf(inner...)...) {
		return
	}
	top, bottom := geom.Span(c.points, axis)
	centre := f.Patches[floor].Centroid
	c.Feature = feature.Feature{
		Type: feature.Groove, Profile: feature.OtherProfile, Axis: axis, Origin: centre.Step(axis, top-centre.Dot(axis)), Traits: []string{"in a face"},
		Width: narrowest + f.filletRun(floor, true) + f.filletRun(floor, false), Length: (f.LengthOf(core) + f.LengthOf(rim)) / 2, Depth: bottom - top,
	}
	f.trail.Accept()
	f.add(c)
}

// filletRun returns how much of a floor's width a fillet takes along its inner or its outer loop.
func (f grooveFinder) filletRun(floor brep.PatchID, inner bool) float64 {
	for i, arc := range f.Arcs(floor) {
		if other := f.Patches[floor].Sides[i].Other; arc.Inner == inner && arc.To != brep.NoPatch && f.Blends.Is(other) && f.dressing[other] {
			return f.Blends.Of[other].Radius
		}
	}
	return 0
}
