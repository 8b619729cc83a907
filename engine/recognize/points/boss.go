package points

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// largestBoss is a share of the body's surface.
const largestBoss = 0.5

// leastInCorner is how far round, in degrees, the tube of a boss reaches when it fills a corner.
const leastInCorner = 80

func (f *finder) findBoss(wall *shape.Round, coaxial []shape.Round) {
	f.Trail.Try(aBoss, f.FacesOf(wall.Patches...)...)
	if wall.Coverage < shape.LeastCoverage && f.isTubeInWalls(wall, coaxial) {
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

// isTubeInWalls reports whether a wall goes round a hole, and ends in an inside corner wherever it ends along its axis.
func (f *finder) isTubeInWalls(wall *shape.Round, coaxial []shape.Round) bool {
	const closed = 355
	if wall.Steep() || !slices.ContainsFunc(coaxial, func(bore shape.Round) bool {
		low, high := bore.Span(&wall.Surface)
		return bore.Surface.Hollow && bore.Coverage > closed && bore.Widest() < wall.Narrowest() && min(high, wall.High)-max(low, wall.Low) > f.Tolerance
	}) {
		return false
	}
	ends := 0
	for _, patch := range wall.Patches {
		for _, side := range f.Patches[patch].Sides {
			trim := f.MiddleTrim(side.Trims)
			if math.Abs(f.MiddleOf(trim).Tangent.Dot(wall.Surface.Axis)) < 0.95 {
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
			if crossing.Patch == brep.NoPatch || !crossing.Concave() || s.Tangent.Cross(s.Sides[0].Normal).Dot(up) > -0.1 {
				continue
			}
			base = append(base, f.FaceOf(crossing.Trim))
		}
	}
	slices.Sort(base)
	return slices.Compact(base)
}
