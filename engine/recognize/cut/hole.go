package cut

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

type holeFinder struct{ *ledger }

// findHoles takes the bores that no groove has.
func (f holeFinder) findHoles(bores []shape.Bore, fragments [][]brep.PatchID) {
	for i := range bores {
		bore := &bores[i]
		if slices.ContainsFunc(bore.Stages, func(w shape.Round) bool { return f.tooled[w.Patches[0]] }) {
			continue
		}
		c := &cut{Feature: bore.Hole}
		c.Patches = slices.DeleteFunc(slices.Clone(bore.Patches), func(p brep.PatchID) bool { return f.dressing[p] })
		c.points = []geom.Vec{c.Origin.Step(c.Axis, c.Depth/2)}
		for k := range bore.Stages {
			f.addFlats(c, &bore.Stages[k], fragments)
		}
		f.trail.Try(aCut, c.Faces...)
		f.trail.State(roundWall, bore.Stages[0].Coverage, f.FacesOf(bore.Stages[0].Patches...)...)
		f.accept(c)
		f.add(c)
	}
}

// addFlats gives a hole the flat walls that close its circle: inside it, as for a D-shaft, or in a point outside it, as for printing.
func (f holeFinder) addFlats(c *cut, wall *shape.Round, fragments [][]brep.PatchID) {
	const mostFlats = 4  // a square drive
	const farthest = 1.5 // radii: a teardrop's point lies at √2
	const closed = 355   // degrees: the gap is too narrow for a flat
	place := f.fragmentOf[wall.Patches[0]]
	if wall.Coverage > closed || place < 0 || len(fragments[place]) > mostFlats+len(c.Patches) {
		return
	}
	flats := slices.DeleteFunc(slices.Clone(fragments[place]), c.has)
	if len(flats) == 0 || slices.ContainsFunc(flats, func(p brep.PatchID) bool { return f.Patches[p].Surface.Kind != geom.Plane || f.cutOf[p] != nil }) {
		return
	}
	_, _, reach := shape.Extent(f.Tables, &wall.Surface, flats...)
	if reach > farthest*wall.Widest() || !f.convex(f.newCut(flats, wall.Patches)) {
		return
	}
	trait := "with a flat"
	if reach > (1+2*sameSize)*wall.Widest() {
		trait = "teardrop"
	}
	c.Patches = slices.Sorted(slices.Values(slices.Concat(c.Patches, flats)))
	c.Faces = slices.Sorted(slices.Values(slices.Concat(c.Faces, f.FacesOf(flats...))))
	if c.Base = nil; !slices.Contains(c.Traits, trait) {
		c.Traits = append(slices.Clip(c.Traits), trait)
	}
}
