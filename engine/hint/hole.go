package hint

import (
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/geom"
	"featurelens/engine/shape"
)

// findHoles takes the bores that no groove has.
func (f *finder) findHoles(bores []shape.Bore) {
	for i := range bores {
		bore := &bores[i]
		if slices.ContainsFunc(bore.Stages, func(w shape.Wall) bool { return f.tooled[w.Patches[0]] }) {
			continue
		}
		c := &cut{Feature: bore.Hole}
		c.Patches = slices.DeleteFunc(slices.Clone(bore.Patches), func(p brep.PatchID) bool { return f.dressing[p] })
		c.points = []geom.Vec{c.Origin.Step(c.Axis, c.Depth/2)}
		if flats := f.flatsOf(c, bore); len(flats) > 0 {
			c.Patches = slices.Sorted(slices.Values(slices.Concat(c.Patches, flats)))
			c.Faces = slices.Sorted(slices.Values(slices.Concat(c.Faces, f.FacesOf(flats...))))
			c.Base, c.Traits = nil, append(slices.Clip(c.Traits), "with a flat")
		}
		f.add(c)
	}
}

// flatsOf returns the flat walls that close a bore's circle, as in a hole for a D-shaft.
func (f *finder) flatsOf(c *cut, bore *shape.Bore) []brep.PatchID {
	var flats []brep.PatchID
	for i := range bore.Stages {
		wall := &bore.Stages[i]
		for _, arc := range f.Arcs(wall.Patches[0]) {
			if wall.Coverage > 355 || !arc.joins() || c.has(arc.To) || slices.Contains(flats, arc.To) {
				continue
			}
			if f.Patches[arc.To].Surface.Kind != geom.Plane || !shape.Upright(f.Tables, arc.To, c.Axis) {
				continue
			}
			if !slices.ContainsFunc(f.Arcs(arc.To), func(other Arc) bool { return other.joins() && !c.has(other.To) }) {
				if _, _, reach := shape.Extent(f.Tables, &wall.Surface, arc.To); reach <= 1.02*wall.Widest() {
					flats = append(flats, arc.To)
				}
			}
		}
	}
	return flats
}
