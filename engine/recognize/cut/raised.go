package cut

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/hint"
)

type raisedFinder struct{ *ledger }

// findRaised names what stands on an internal loop. Its height takes in whatever was cut from it.
func (f raisedFinder) findRaised(hints *hint.Result) {
	contents := make([][]brep.PatchID, len(hints.Extractions))
	for i := range hints.Extractions {
		x := &hints.Extractions[i]
		contents[i] = append(contents[i], x.Patches...)
		switch {
		case x.Class != feature.InternalLoop && x.Parent != hint.None:
			contents[x.Parent] = append(contents[x.Parent], contents[i]...)
		case x.Class == feature.InternalLoop && x.Raised && f.cutOf[x.Mouths[0][0]] == nil:
			f.nameRaised(contents[i], x)
		}
	}
}

func (f raisedFinder) nameRaised(patches []brep.PatchID, x *hint.Extraction) {
	c := &cut{}
	c.Patches = brep.Distinct(slices.DeleteFunc(patches, func(p brep.PatchID) bool { return f.cutOf[p] != nil || f.dressing[p] }))
	if len(c.Patches) == 0 {
		return
	}
	base, side, at := x.HintPatches[0], x.Mouths[0][0], f.MiddleOf(x.Foot)
	up := at.Sides[0].Normal
	if surface := &f.Patches[base].Surface; surface.Kind != geom.Freeform {
		up = surface.Normal(at.Point)
	}
	prism := shape.MeasurePrism(f.Blends, c.Patches, at.Point, up)
	c.Feature = feature.Feature{Type: feature.Protrusion, Profile: prism.Profile, Axis: up, Length: prism.Length, Width: prism.Width}
	var centre geom.Vec
	for _, patch := range c.Patches {
		centre = centre.Step(f.Patches[patch].Centroid, f.Patches[patch].Area)
	}
	centre = centre.Scale(1 / f.AreaOf(c.Patches))
	if wall := &f.Patches[side].Surface; f.turnedAbout(c.Patches, wall) {
		_, radial := wall.Polar(centre)
		_, _, reach := shape.Extent(f.Tables, wall, side)
		c.Type, c.Profile, c.Diameter, centre = feature.Boss, feature.Circular, 2*reach, centre.Sub(radial)
	}
	c.Origin, c.Depth = centre.Step(up, at.Point.Sub(centre).Dot(up)+prism.Low), prism.High-prism.Low
	f.trail.Try(standsOut, f.FacesOf(c.Patches...)...)
	f.trail.State(standsHigh, c.Depth, f.FacesOf(base)...)
	if f.trail.AtMost(withinBase, f.reachOf(c.Patches, c.Origin, up), f.reachOf([]brep.PatchID{base}, c.Origin, up), f.FacesOf(base)...) {
		f.trail.Accept()
		f.add(c)
	}
}

// reachOf returns how far some patches spread from a line.
func (f raisedFinder) reachOf(patches []brep.PatchID, origin, axis geom.Vec) float64 {
	_, _, reach := shape.Extent(f.Tables, &geom.Surface{Origin: origin, Axis: axis}, patches...)
	return reach
}

// turnedAbout reports whether some patches could be made on a lathe, about a round wall's axis.
func (f raisedFinder) turnedAbout(patches []brep.PatchID, wall *geom.Surface) bool {
	return wall.Revolved() && !slices.ContainsFunc(patches, func(id brep.PatchID) bool {
		s := &f.Patches[id].Surface
		if s.Kind == geom.Plane {
			return shape.Upright(f.Tables, id, wall.Axis)
		}
		return s.Kind != geom.Sphere && !f.coaxial(id, wall)
	})
}
