package points

import (
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/feature"
	"featurelens/engine/geom"
	"featurelens/engine/param"
	"featurelens/engine/shape"
)

// largestBoss is a share of the body's surface.
const largestBoss = 0.5

func (f *finder) findBoss(wall *shape.Wall) {
	f.Trail.Try(aBoss, f.FacesOf(wall.Patches...)...)
	if !f.isRound(wall) {
		return
	}
	patches := shape.Trimmings(f.rounds.Blends, wall)
	test := f.test(wall, patches)
	if !f.check(rimsClassified, &test, Failed, 0) || !f.check(oneRimBuried, &test, Inside, 1) || !f.check(oneRimCapped, &test, On, 1) {
		return
	}
	axis := geom.Surface{Origin: wall.Middle(), Axis: wall.Surface.Axis}
	if test.Rims[1].Class == Inside {
		axis.Axis = axis.Axis.Neg()
	}
	base := f.baseOf(wall, axis.Axis)
	if !f.Trail.AtLeast(standsOnBase, float64(len(base)), 1, base...) ||
		!f.Trail.AtMost(minorPart, f.AreaOf(patches)/f.BodyAreas[wall.Body], largestBoss) {
		return
	}
	low, high, _ := shape.Extent(f.Tables, &axis, patches...)
	boss := feature.Feature{
		Type: feature.Boss, Methods: param.Points, Profile: feature.Circular, Faces: slices.Sorted(slices.Values(f.FacesOf(patches...))), Base: base,
		Origin: axis.Origin.Step(axis.Axis, low), Axis: axis.Axis, Diameter: 2 * wall.Narrowest(), Depth: high - low,
	}
	if wall.Steep() {
		boss.Profile, boss.Diameter = feature.Conical, 2*wall.Widest()
	} else if wall.Surface.Kind == geom.Cone {
		boss.Traits = []string{"drafted"}
	}
	f.Trail.Concern(f.FacesOf(patches[len(wall.Patches):]...)...)
	f.Trail.Accept()
	f.Features = append(f.Features, boss)
}

// baseOf returns the faces that meet a wall's foot in an inside corner. The chamfer round the end of a bar has none.
func (f *finder) baseOf(wall *shape.Wall, up geom.Vec) []brep.FaceID {
	var base []brep.FaceID
	for _, patch := range wall.Patches {
		for _, side := range f.Patches[patch].Sides {
			trim := f.MiddleTrim(side.Trims)
			s, crossing := f.MiddleOf(trim), f.rounds.Blends.Across(trim)
			if crossing.Patch == brep.NoPatch || !crossing.Concave() || s.Tangent.Cross(s.Sides[0].Normal).Dot(up) > -0.1 {
				continue
			}
			base = append(base, f.FaceOf(crossing.Trim))
		}
	}
	slices.Sort(base)
	return slices.Compact(base)
}
