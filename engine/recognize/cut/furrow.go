package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// findFurrows finds the turned grooves that have no straight wall: those with a round bottom, and those of two cones.
func (f grooveFinder) findFurrows(fragments [][]brep.PatchID) {
	for p := range f.Patches {
		id, patch := brep.PatchID(p), &f.Patches[p]
		if kind := patch.Surface.Kind; len(patch.Loops) != 2 || f.dressing[p] || f.cutOf[p] != nil || (kind != geom.Cone && kind != geom.Torus) {
			continue
		}
		switch place := f.fragmentOf[p]; {
		case place < 0 && patch.Surface.Kind == geom.Torus && patch.Surface.Hollow:
			f.nameFurrow([]brep.PatchID{id}, &patch.Surface, feature.Rounded)
		case place >= 0 && len(fragments[place]) == 2 && fragments[place][0] == id:
			if other := fragments[place][1]; f.Patches[other].Surface.Kind == geom.Cone && f.coaxial(other, &patch.Surface) {
				f.nameFurrow(fragments[place], &patch.Surface, feature.Triangular)
			}
		}
	}
}

func (f grooveFinder) nameFurrow(patches []brep.PatchID, axis *geom.Surface, profile feature.Profile) {
	c := f.newCut(patches)
	rims := f.exitsOf(c)
	if len(rims) != 2 {
		return
	}
	bank := &f.Patches[rims[0].to].Surface
	banks := slices.DeleteFunc([]brep.PatchID{rims[0].to, rims[1].to}, func(p brep.PatchID) bool {
		return f.SurfaceOf[p] != f.SurfaceOf[rims[0].to] || bank.Hollow
	})
	f.trail.Try(aGroove, f.FacesOf(patches...)...)
	if !f.trail.Exactly(levelBanks, len(banks), 2, f.FacesOf(rims[0].to, rims[1].to)...) {
		return
	}
	// The two rims and the bottom are compared in one half-plane through the axis.
	height, radial := axis.Polar(rims[0].point)
	otherHeight, otherRadial := axis.Polar(rims[1].point)
	depth := 0.0
	for _, face := range f.FacesOf(patches...) {
		for _, triangle := range f.Faces[face].Triangles {
			depth = max(depth, -bank.Distance(f.Mesh.Points[f.Mesh.Triangles[triangle][0]]))
		}
	}
	if axis.Kind == geom.Torus {
		depth = axis.Minor - bank.Distance(axis.Origin.Step(radial.Unit(), axis.Radius))
	}
	_, _, reach := shape.Extent(f.Tables, axis, patches...)
	c.Feature = feature.Feature{
		Type: feature.Groove, Profile: profile, Axis: axis.Axis, Origin: axis.Origin.Step(axis.Axis, (height+otherHeight)/2),
		Diameter: 2 * reach, Width: math.Hypot(height-otherHeight, radial.Len()-otherRadial.Len()), Depth: depth, Traits: []string{"in a face"},
	}
	if bank.Kind == geom.Plane {
		c.Axis = bank.Axis.Neg()
	} else {
		c.Diameter, c.Traits = 2*(reach-depth), []string{"round a shaft"}
	}
	f.trail.Accept()
	f.add(c)
}
