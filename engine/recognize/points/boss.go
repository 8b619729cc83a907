package points

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

// leastInCorner is how far round, in degrees, the tube of a boss reaches when it fills a corner.
const leastInCorner = 80

func (f *finder) findBoss(wall *shape.Round) {
	f.Trail.Try(aBoss, f.FacesOf(wall.Patches...)...)
	if wall.Coverage < shape.LeastCoverage && f.isTubeInWalls(wall) {
		if !f.Trail.AtLeast(tubeInWalls, wall.Coverage, leastInCorner, f.FacesOf(wall.Patches...)...) {
			return
		}
	} else if !f.isRound(wall) {
		return
	}
	patches := shape.Trimmings(f.rounds.Blends, wall)
	test := f.test(wall, patches)
	if !f.check(rimsClassified, &test, Failed, 0) || !f.check(oneRimBuried, &test, Inside, 1) || !f.check(oneRimCapped, &test, On, 1) {
		return
	}
	up := wall.Surface.Axis
	if test.Rims[1].Class == Inside {
		up = up.Neg()
	}
	base := f.baseOf(wall, up)
	if !f.Trail.AtLeast(standsOnBase, float64(len(base)), 1, base...) ||
		!f.Trail.AtMost(minorPart, f.AreaOf(patches)/f.BodyAreas[wall.Body], shape.LargestOutgrowth) {
		return
	}
	boss := wall.Boss(f.Tables, patches, up)
	boss.Methods, boss.Base = param.Points, base
	f.Trail.Concern(f.FacesOf(patches[len(wall.Patches):]...)...)
	f.Trail.Accept()
	f.Features = append(f.Features, boss)
}

// isTubeInWalls reports whether a wall goes round a hole, and ends in an inside corner wherever it ends along its axis.
func (f *finder) isTubeInWalls(wall *shape.Round) bool {
	const closed = 355 // degrees: all round, but for rounding
	if wall.Steep() || !slices.ContainsFunc(wall.Coaxial, func(bore shape.Round) bool {
		return bore.Surface.Hollow && bore.Coverage > closed && bore.Widest() < wall.Narrowest() && wall.Overlap(&bore) > f.Tolerance
	}) {
		return false
	}
	ends := 0
	for _, patch := range wall.Patches {
		for _, side := range f.Patches[patch].Sides {
			trim := f.MiddleTrim(side.Trims)
			if !shape.Lengthwise(f.Tables, trim, wall.Surface.Axis) {
				continue
			}
			if crossing := f.rounds.Blends.Across(trim); !crossing.Concave() {
				return false
			}
			ends++
		}
	}
	return ends >= 2
}

// baseOf returns the faces that meet a wall's foot in an inside corner. The chamfer round the end of a bar has none.
func (f *finder) baseOf(wall *shape.Round, up geom.Vec) []brep.FaceID {
	var base []brep.FaceID
	for _, patch := range wall.Patches {
		for _, side := range f.Patches[patch].Sides {
			trim := f.MiddleTrim(side.Trims)
			s, crossing := f.MiddleOf(trim), f.rounds.Blends.Across(trim)
			if crossing.Patch == brep.NoPatch || !crossing.Concave() || s.Tangent.Cross(s.Sides[0].Normal).Dot(up) > -leastOnward {
				continue
			}
			base = append(base, f.FaceOf(crossing.Trim))
		}
	}
	return brep.Distinct(base)
}
