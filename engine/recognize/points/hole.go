package points

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// findHole tests each straight stretch of a bore. The hole is blind if its narrowest stretch, or the last of its kind, has a floor.
func (f *finder) findHole(bore *shape.Bore) {
	allSteep := !slices.ContainsFunc(bore.Stages, func(w shape.Round) bool { return !w.Steep() })
	var tests []Test
	for i := range bore.Stages {
		if wall := &bore.Stages[i]; allSteep || !wall.Steep() {
			tests = append(tests, f.test(wall, bore.Patches))
		}
	}
	hole := bore.Hole
	hole.Methods = param.Points
	parent := feature.ID(0)
	if f.isHole(bore, tests) {
		f.Features = append(f.Features, hole)
		parent = feature.ID(len(f.Features))
	}
	for i := range tests {
		if tests[i].Verdict == Undercut && !tests[i].Wall.Steep() {
			f.findUndercut(&tests[i], parent)
		}
	}
}

func (f *finder) isHole(bore *shape.Bore, tests []Test) bool {
	f.Trail.Try(aHole, bore.Hole.Faces...)
	deciding := slices.MinFunc(tests, func(a, b Test) int {
		if (a.Verdict == Undercut) != (b.Verdict == Undercut) {
			return b.count(Outside) - a.count(Outside)
		}
		return geom.CompareSizes(a.Wall.Narrowest(), b.Wall.Narrowest())
	})
	if !f.isRound(deciding.Wall) || !f.check(rimsClassified, &deciding, Failed, 0) || !f.check(noRimBuried, &deciding, Inside, 0) {
		return false
	}
	// Past a stretch that is open at both ends, a wider one or a further piece of the bore may still have the floor.
	rule, want := bothRimsOpen, 2
	if last := tests[len(tests)-1]; !bore.Hole.Through {
		if rule, want = oneRimOpen, 1; deciding.Verdict == ThroughHole {
			deciding = last
		}
		if deciding.Verdict == Undercut && len(tests) > 1 {
			rule, want = noRimOpen, 0
		}
	}
	if !f.check(rule, &deciding, Outside, want) {
		return false
	}
	for i := range tests {
		if tests[i].Wall != deciding.Wall {
			f.Trail.Draw(tests[i].Marks()...)
		}
	}
	f.Trail.Accept()
	return true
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
	if !f.check(noRimOpen, test, Outside, 0) || !f.Trail.AtLeast(hasWayIn, float64(len(around)), 1, around...) {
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
