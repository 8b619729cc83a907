package points_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/points"
)

var (
	v      = geom.V
	up     = v(0, 0, 1)
	centre = v(30, 20, 0)
	plate  = solid.Box(v(0, 0, 0), v(60, 40, 20))
)

func rod(from, to, radius float64) solid.Solid {
	return solid.Cylinder(centre.Step(up, from), up.Scale(to-from), radius)
}

func roundsOf(part *brep.Part) *shape.Rounds {
	return shape.FindRounds(blend.Recognize(brep.NewBasis(part).Tabulate(2.5), 3))
}

func recognize(part *brep.Part) *points.Result { return points.Recognize(roundsOf(part)) }

// faceted returns a rod of flat sides.
func faceted(from, to, radius float64, sides int) solid.Solid {
	return solid.Prism(solid.Regular(centre.Step(up, from), radius, sides), up.Scale(to-from))
}

func TestRimsTellRoundFeaturesApart(t *testing.T) {
	type verdicts = []points.Verdict
	boss := plate.Fuse(rod(20, 32, 8))
	for name, c := range map[string]struct {
		part     solid.Solid
		verdicts verdicts
		labels   []string
	}{
		"through":         {plate.Cut(rod(-1, 21, 4)), verdicts{points.ThroughHole}, []string{"Ø8 through hole"}},
		"split":           {plate.Cut(rod(-1, 21, 4)).Split(3), verdicts{points.ThroughHole}, []string{"Ø8 through hole"}},
		"partly cut away": {plate.Cut(rod(-1, 21, 4), solid.Box(v(32, 0, -1), v(61, 40, 21))), verdicts{points.ThroughHole}, []string{"Ø8 through hole"}},
		"blind":           {plate.Cut(rod(8, 21, 4)), verdicts{points.BlindHole}, []string{"Ø8 blind hole, 12 deep"}},
		"filleted floor":  {plate.Cut(rod(8, 21, 4)).Fillet(1.5, solid.Level(8)), verdicts{points.BlindHole}, []string{"Ø8 blind hole, 12 deep"}},
		"drill tip": {
			plate.Cut(rod(8, 21, 4), solid.Cone(centre.Step(up, 8), up.Scale(-2.4), 4, 0)),
			verdicts{points.BlindHole}, []string{"Ø8 blind hole, 12 deep"},
		},
		"tapered":     {plate.Cut(solid.Cone(centre, up.Scale(20), 3, 9)), verdicts{points.ThroughHole}, []string{"Ø6 through conical hole"}},
		"counterbore": {plate.Cut(rod(-1, 21, 3), rod(14, 21, 6)), verdicts{points.BlindHole, points.ThroughHole}, []string{"Ø6 through counterbored hole"}},
		"undercut": {
			plate.Cut(rod(-1, 21, 4), rod(8, 12, 7)), verdicts{points.ThroughHole, points.Undercut, points.ThroughHole},
			[]string{"Ø8 through hole", "Ø14 undercut, 4 long"},
		},
		"nozzle": {
			plate.Cut(rod(2, 21, 4), solid.Cone(centre, up.Scale(2), 2, 4)),
			verdicts{points.BlindHole, points.ThroughHole}, []string{"Ø8 through hole"},
		},
		"relief at the floor": {
			plate.Cut(rod(8, 21, 4), rod(6, 8, 5)), verdicts{points.ThroughHole, points.Undercut},
			[]string{"Ø8 blind hole, 14 deep", "Ø10 undercut, 2 long"},
		},
		"faceted": {
			plate.Cut(faceted(-1, 21, 3, 10), faceted(14, 21, 6, 200)),
			verdicts{points.BlindHole, points.ThroughHole}, []string{"Ø6 through counterbored hole"},
		},
		"faceted boss": {plate.Fuse(faceted(20, 32, 8, 24)), verdicts{points.Boss}, []string{"Ø16 boss, 12 high"}},
		"octagon":      {plate.Cut(faceted(-1, 21, 3, 8)), nil, nil},
		"sealed void":  {plate.Cut(rod(8, 12, 7)), verdicts{points.Undercut}, nil},
		"boss":         {boss, verdicts{points.Boss}, []string{"Ø16 boss, 12 high"}},
		"rounded boss": {boss.Fillet(2, solid.Level(32), solid.Level(20).Concave()), verdicts{points.Boss}, []string{"Ø16 boss, 12 high"}},
		"conical boss": {plate.Fuse(solid.Cone(centre.Step(up, 20), up.Scale(10), 9, 4)), verdicts{points.Boss}, []string{"Ø18 conical boss, 10 high"}},
		"tube in a corner": {
			plate.Fuse(rod(20, 32, 8), solid.Box(v(0, 0, 20), v(26, 40, 36)), solid.Box(v(0, 0, 20), v(60, 16, 36))).Cut(rod(22, 33, 3)),
			verdicts{points.BlindHole, points.Boss}, []string{"Ø6 blind hole, 10 deep", "Ø16 boss, 12 high"},
		},
		"round end of a pad": {
			plate.Fuse(rod(20, 26, 8), solid.Box(v(5, 12, 20), v(30, 28, 26))).Cut(rod(22, 33, 3)),
			verdicts{points.BlindHole}, []string{"Ø6 blind hole, 4 deep"},
		},
		"hole in a boss": {boss.Cut(rod(10, 33, 7)), verdicts{points.BlindHole, points.Boss}, []string{"Ø14 blind hole, 22 deep", "Ø16 boss, 12 high"}},
		"bar":            {rod(0, 30, 5), verdicts{points.Bar}, nil},
		"neck":           {plate.Fuse(rod(20, 30, 4), plate.Shifted(up.Scale(30))), verdicts{points.Neck}, nil},
		"open shell":     {plate.Cut(rod(-1, 21, 4)).Opened(v(0, 20, 10)), verdicts{points.Invalid}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			result := recognize(fixture.Build(t, c.part).Moved(geom.NewMotion(v(1, 2, -2).Unit(), 1.3, v(500, -80, 9))))
			var got verdicts
			for _, test := range result.Tests {
				got = append(got, test.Verdict)
			}
			assert.Equal(t, c.verdicts, got)
			var labels []string
			for i := range result.Features {
				labels = append(labels, result.Features[i].Label())
			}
			assert.Equal(t, c.labels, labels)
		})
	}
}

func TestTheEvidenceDrawsEachPointByItsClass(t *testing.T) {
	result := recognize(fixture.Build(t, plate.Cut(rod(8, 21, 4))))
	require.Len(t, result.Trail.Trials, 2)
	assert.False(t, result.Trail.Trials[1].Accepted, "the points on the floor make it blind")
	checks := result.Trail.Trials[1].Checks
	marks := checks[len(checks)-1].Marks
	require.Len(t, marks, 4)
	for _, mark := range marks {
		assert.InDelta(t, map[evidence.MarkKind]float64{evidence.DotOn: 8, evidence.DotOutside: 20}[mark.Kind], mark.From.Z, 1e-6)
		assert.InDelta(t, 3.92, mark.From.Sub(centre).Reject(up).Len(), 1e-6)
	}
}

func TestAnUndercutIsNestedInItsHoleAndKeepsItsFaces(t *testing.T) {
	found := recognize(fixture.Build(t, plate.Cut(rod(-1, 21, 4), rod(8, 12, 7)))).Features
	require.Len(t, found, 2)
	assert.Equal(t, feature.ID(1), found[1].Parent)
	assert.Equal(t, []int{2, 3}, []int{len(found[0].Faces), len(found[1].Faces)})
	assert.False(t, slices.ContainsFunc(found[0].Faces, func(face brep.FaceID) bool { return slices.Contains(found[1].Faces, face) }))
}
