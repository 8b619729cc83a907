package points

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// findHole tests each straight stretch of a bore, and names the hole by the two rims at its ends.
func (f *finder) findHole(bore *shape.Bore) {
	tests := f.testStages(bore)
	parent := feature.ID(0)
	if hole, ok := f.holeOf(bore, tests); ok {
		f.Features = append(f.Features, hole)
		parent = feature.ID(len(f.Features))
	}
	for i := range tests {
		if tests[i].Verdict == Undercut && !tests[i].Wall.Steep() {
			f.findUndercut(&tests[i], parent)
		}
	}
}

// testStages passes over the countersinks, whose rims say nothing new. A cone that narrows at an end may be a tip, or may lead on.
func (f *finder) testStages(bore *shape.Bore) (tests []Test) {
	allSteep := !slices.ContainsFunc(bore.Stages, func(w shape.Round) bool { return !w.Steep() })
	for i := range bore.Stages {
		wall := &bore.Stages[i]
		widensOnward := wall.Surface.Axis.Dot(bore.Hole.Axis) > 0
		narrowsOut := (i == 0 && widensOnward) || (i == len(bore.Stages)-1 && !widensOnward)
		if allSteep || !wall.Steep() || (narrowsOut && wall.Narrowest() > shape.BluntestTip*wall.Widest()) {
			caps := bore.Patches
			if len(bore.Stages) > 1 {
				caps = shape.Trimmings(f.rounds.Blends, wall)
			}
			tests = append(tests, f.test(wall, caps))
		}
	}
	return tests
}

// holeOf reads the paper's table for the first rim of the first stretch and the last rim of the last.
func (f *finder) holeOf(bore *shape.Bore, tests []Test) (feature.Feature, bool) {
	onward := bore.Hole.Axis
	ends := Test{Wall: tests[0].Wall, Rims: [2]Rim{tests[0].rimTowards(onward.Neg()), tests[len(tests)-1].rimTowards(onward)}}
	f.Trail.Try(aHole, bore.Hole.Faces...)
	if !f.check(rimsClassified, &ends, Failed, 0) {
		return feature.Feature{}, false
	}
	open := f.Trail.AtLeast(hasOpenRim, float64(ends.count(Outside)), 1, bore.Hole.Faces...)
	if f.Trail.Draw(ends.Marks()...); !open {
		return feature.Feature{}, false
	}
	f.Trail.Accept()
	f.Trail.Try(goesThrough, bore.Hole.Faces...)
	var floor geom.Vec
	switch {
	case f.check(bothRimsOpen, &ends, Outside, 2):
		f.Trail.Accept()
	case ends.Rims[1].Class == On:
		floor = onward
	default:
		floor = onward.Neg()
	}
	hole := bore.HoleTo(f.Tables, floor)
	hole.Methods = param.Points
	return hole, true
}

func (t *Test) rimTowards(direction geom.Vec) Rim {
	if direction.Dot(t.Wall.Surface.Axis) > 0 {
		return t.Rims[1]
	}
	return t.Rims[0]
}

// findUndercut takes a stretch with its two shoulders out of its hole.
func (f *finder) findUndercut(test *Test, parent feature.ID) {
	wall := test.Wall
	patches := slices.DeleteFunc(shape.Trimmings(f.rounds.Blends, wall), func(id brep.PatchID) bool {
		other := f.rounds.WallOf[id]
		return other != nil && !other.Steep() && !slices.Contains(wall.Patches, id)
	})
	faces, around := f.SortedFaces(patches...), shape.Around(f.Tables, patches)
	f.Trail.Try(anUndercut, faces...)
	f.Trail.State(rimsOnShoulders, float64(test.count(On)), f.FacesOf(wall.Patches...)...)
	if f.Trail.Draw(test.Marks()...); !f.Trail.AtLeast(hasWayIn, float64(len(around)), 1, around...) {
		return
	}
	f.Trail.Accept()
	low, high, _ := shape.Extent(f.Tables, &wall.Surface, patches...)
	if parent != 0 {
		hole := &f.Features[parent-1]
		hole.Faces = slices.DeleteFunc(slices.Clone(hole.Faces), func(face brep.FaceID) bool { return slices.Contains(faces, face) })
	}
	f.Features = append(f.Features, feature.Feature{
		Type: feature.Undercut, Methods: param.Points, Parent: parent, Profile: feature.Circular, Faces: faces, Base: around,
		Origin: wall.Center(low), Axis: wall.Surface.Axis, Diameter: 2 * wall.Widest(), Depth: high - low,
	})
}
