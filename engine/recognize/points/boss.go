package points

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

const (
	// leastShown is how many degrees of a boss's wall must be left between its ribs, flats and slits, or between the walls of a corner.
	// The turned ends of some thin ribs add up to less.
	leastShown = 80
	// leastOfTube is enough round a bore, which shows the rest. The fillets in a corner hide up to half of a quarter turn.
	leastOfTube = 45
	// shortestOnSide is in radii. A shorter tube on the side of a wall is an ear.
	shortestOnSide = 1.5
)

func (f *finder) findBoss(wall *shape.Round) {
	faces := f.FacesOf(wall.Patches...)
	f.Trail.Try(aBoss, faces...)
	// What other walls hide of a tube is still there: its bore shows that.
	bore, buried, cut := f.boreIn(wall), 0, 0
	if wall.Coverage < closed {
		buried, cut = f.lengthwiseEnds(wall)
	}
	inWalls, least := bore != nil && buried > 0 && cut == 0, float64(leastShown)
	if inWalls {
		least = leastOfTube
	}
	if (!inWalls && !f.Trail.AtLeast(reachesRound, wall.Reach, shape.LeastCoverage, faces...)) ||
		(wall.Coverage < shape.LeastCoverage && !f.Trail.AtLeast(showsEnough, wall.Coverage, least, faces...)) {
		return
	}
	patches := shape.Trimmings(f.rounds.Blends, wall)
	test := f.test(wall, patches)
	if !f.check(rimsClassified, &test, Failed, 0) {
		return
	}
	up, base := wall.Surface.Axis, []brep.FaceID(nil)
	if test.Verdict == Bar && bore != nil {
		up, base = f.footOf(wall)
	}
	switch {
	case len(base) > 0:
		f.Trail.State(partlyOnFloor, float64(len(base)), base...)
	case test.Verdict == Bar && inWalls:
		// Past the paper, for which this is a bar: a tube may be rooted by its side, as one that hangs on a wall is.
		if !f.Trail.AtLeast(longOnSide, wall.High-wall.Low, shortestOnSide*wall.Widest(), faces...) || !f.hasOwnEnd(patches) {
			return
		}
		up, base = bore.Hole.Axis.Neg(), shape.Around(f.Tables, patches)
		base = slices.DeleteFunc(base, func(face brep.FaceID) bool { return slices.Contains(bore.Hole.Faces, face) })
	default:
		if !f.check(oneRimBuried, &test, Inside, 1) || !f.check(oneRimCapped, &test, On, 1) {
			return
		}
		if test.Rims[1].Class == Inside {
			up = up.Neg()
		}
		if base = f.baseOf(wall, up); !f.Trail.AtLeast(standsOnBase, float64(len(base)), 1, base...) {
			return
		}
	}
	if !f.Trail.AtMost(minorPart, f.AreaOf(patches)/f.BodyAreas[wall.Body], shape.LargestOutgrowth) {
		return
	}
	boss := wall.Boss(f.Tables, patches, up)
	boss.Methods, boss.Base = param.Points, base
	f.Trail.Concern(f.FacesOf(patches[len(wall.Patches):]...)...)
	f.Trail.Accept()
	f.Features = append(f.Features, boss)
}

// hasOwnEnd tells a tube on a wall from a bulge of that wall, which shares both of its ends.
func (f *finder) hasOwnEnd(patches []brep.PatchID) bool {
	ends := slices.DeleteFunc(slices.Clone(patches), func(id brep.PatchID) bool { return f.Patches[id].Surface.Kind != geom.Plane })
	return f.Trail.AtLeast(endsOfItsOwn, float64(len(ends)), 1, f.FacesOf(ends...)...)
}

// closed is in degrees: all round, but for rounding.
const closed = 355

// boreIn returns the hole that a straight wall goes round, or nil.
func (f *finder) boreIn(wall *shape.Round) *shape.Bore {
	for i := range wall.Coaxial {
		inner := &wall.Coaxial[i]
		if !wall.Steep() && inner.Bore != nil && inner.Coverage > closed && inner.Widest() < wall.Narrowest() && wall.Overlap(inner) > f.Tolerance {
			return inner.Bore
		}
	}
	return nil
}

// lengthwiseEnds counts the edges along its axis at which a wall runs into others, and those at which it does not.
func (f *finder) lengthwiseEnds(wall *shape.Round) (buried, cut int) {
	for _, patch := range wall.Patches {
		for _, side := range f.Patches[patch].Sides {
			trim := f.MiddleTrim(side.Trims)
			if !shape.Lengthwise(f.Tables, trim, wall.Surface.Axis) {
				continue
			}
			if crossing := f.rounds.Blends.Across(trim); crossing.Concave() {
				buried++
			} else {
				cut++
			}
		}
	}
	return buried, cut
}

// footOf returns the way up from whichever end of a wall has a foot, and the faces under that.
func (f *finder) footOf(wall *shape.Round) (up geom.Vec, base []brep.FaceID) {
	if base = f.baseOf(wall, wall.Surface.Axis); len(base) > 0 {
		return wall.Surface.Axis, base
	}
	return wall.Surface.Axis.Neg(), f.baseOf(wall, wall.Surface.Axis.Neg())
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
