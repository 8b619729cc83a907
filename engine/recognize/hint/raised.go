package hint

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

type raisedFinder struct{ *ledger }

// findRaised cuts the graph at the arcs of its inner loops. What falls away behind a concave one stands on the face that has the loop.
func (f raisedFinder) findRaised() {
	sets := partition.New[brep.PatchID](len(f.Patches))
	for p := range f.Patches {
		for _, arc := range f.Arcs(brep.PatchID(p)) {
			if arc.To != brep.NoPatch && ((!arc.Inner && !arc.Enters) || f.inOneGroove(brep.PatchID(p), arc.To)) {
				sets.Join(brep.PatchID(p), arc.To)
			}
		}
	}
	groups, groupOf := sets.Groups()
	tried := make([]bool, len(groups))
	for p := range f.Patches {
		for _, arc := range f.Arcs(brep.PatchID(p)) {
			if !arc.Concave || !arc.Inner || arc.To == brep.NoPatch || tried[groupOf[arc.To]] || groupOf[arc.To] == groupOf[p] || f.cutOf[arc.To] != nil {
				continue
			}
			tried[groupOf[arc.To]] = true
			f.nameRaised(groups[groupOf[arc.To]], brep.PatchID(p), &arc)
		}
	}
}

// inOneGroove keeps a boss whole across a groove that is turned in it.
func (f raisedFinder) inOneGroove(a, b brep.PatchID) bool {
	return f.cutOf[a] != nil && f.cutOf[a] == f.cutOf[b] && f.cutOf[a].Type == feature.Groove
}

func (f raisedFinder) nameRaised(patches []brep.PatchID, base brep.PatchID, foot *Arc) {
	c := &cut{}
	c.Patches = slices.DeleteFunc(slices.Clone(patches), func(p brep.PatchID) bool { return f.cutOf[p] != nil })
	f.trail.Try(standsOut, f.FacesOf(c.Patches...)...)
	if !f.trail.AtMost(minorPart, f.AreaOf(patches)/f.BodyAreas[f.Patches[base].Body], shape.LargestOutgrowth, f.FacesOf(base)...) {
		return
	}
	at := f.MiddleOf(foot.Trim)
	up := at.Sides[1].Normal
	if surface := &f.Patches[base].Surface; surface.Kind != geom.Freeform {
		up = surface.Normal(at.Point)
	}
	prism := shape.MeasurePrism(f.blends, c.Patches, at.Point, up)
	c.Feature = feature.Feature{Type: feature.Protrusion, Profile: prism.Profile, Axis: up, Length: prism.Length, Width: prism.Width}
	var centre geom.Vec
	for _, patch := range c.Patches {
		centre = centre.Step(f.Patches[patch].Centroid, f.Patches[patch].Area)
	}
	centre = centre.Scale(1 / f.AreaOf(c.Patches))
	if wall := &f.Patches[foot.To].Surface; f.turnedAbout(c.Patches, wall) {
		_, radial := wall.Polar(centre)
		_, _, reach := shape.Extent(f.Tables, wall, foot.To)
		c.Type, c.Profile, c.Diameter, centre = feature.Boss, feature.Circular, 2*reach, centre.Sub(radial)
	}
	c.Origin, c.Depth = centre.Step(up, at.Point.Sub(centre).Dot(up)+prism.Low), prism.High-prism.Low
	f.trail.Accept()
	f.add(c)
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
