package rib_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

func keysOf(r *rib.Result) []string {
	keys := make([]string, len(r.SlicingFaces))
	for i := range keys {
		keys[i] = r.SlicingFaces[i].Key
	}
	return keys
}

func TestAnOverruleReachesOneSegmentOfASharedTop(t *testing.T) {
	_, survey := surveyOf(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 40, 8), solid.Box(v(40, 0, 0), v(46, 12, 8))))
	with := func(overrules ...rib.Overrule) [2]int {
		counts, _ := tally(rib.Recognize(survey, usual(), rib.Edits{Overrules: overrules}))
		return counts
	}
	assert.Equal(t, [2]int{4, 1}, with())
	assert.Equal(t, 3, with(rib.Overrule{Point: v(10, 20, 8)})[0])
	assert.Equal(t, [2]int{5, 1}, with(rib.Overrule{Point: v(40, 5, 3), IsRib: true}))
	assert.Equal(t, [2]int{4, 1}, with(rib.Overrule{Point: v(10, 20, 8)}, rib.Overrule{Point: v(12, 19, 3), IsRib: true}), "the later word holds")
	assert.Equal(t, [2]int{4, 1}, with(rib.Overrule{Point: v(15, 10, 0)}), "the floor is on no candidate")
}

func TestKeysSurviveRetuning(t *testing.T) {
	_, survey := surveyOf(t, tray(bar(0, 20, 60, 20, 8), bar(15, 0, 15, 20, 8), solid.Box(v(40, 20, 0), v(43, 40, 4))))
	thin, all := rib.Recognize(survey, usual().With(param.TMax, 2.5), rib.Edits{}), rib.Recognize(survey, usual(), rib.Edits{})
	require.Len(t, thin.Regions, 4)
	require.Len(t, all.Regions, 7)
	assert.Subset(t, keysOf(all), keysOf(thin))
}

func TestMovingACutTradesVolumeAndKeepsKeys(t *testing.T) {
	part, survey := surveyOf(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 40, 8)))
	before := rib.Recognize(survey, usual(), rib.Edits{})
	index := slices.IndexFunc(before.SlicingFaces, func(f rib.SlicingFace) bool { return f.Kind == rib.CrossCut })
	cut := before.SlicingFaces[index]
	for asked, want := range map[float64]float64{3: 3, -2: 0, 1000: cut.Travel, math.Inf(1): cut.Travel} {
		after := rib.Recognize(survey, usual(), rib.Edits{Moves: []rib.CutMove{{Key: cut.Key, Offset: asked}}})
		require.ElementsMatch(t, keysOf(before), keysOf(after))
		moved := after.SlicingFaces[slices.Index(keysOf(after), cut.Key)]
		assert.InDelta(t, want, moved.Offset, 1e-9)
		assert.InDelta(t, 0, moved.Points[0].Dist(cut.Points[0].Step(cut.Along, want)), 1e-6)
		assert.InDelta(t, 32+16*want, after.Regions[moved.Regions[1]].Volume, 1e-6)
		_, volume := tally(after)
		assert.InDelta(t, 1568, volume, 1e-6)
		assertSound(t, part, after)
	}
}

func TestAnyParametersAndEditsGiveWellFormedRegions(t *testing.T) {
	survey := surveyOfPart(fixture.Sample(t, "housing"))
	keys := keysOf(rib.Recognize(survey, usual(), rib.Edits{}))
	rapid.Check(t, func(t *rapid.T) {
		p := param.Defaults()
		for _, id := range []param.ID{param.TMax, param.EdgeAngle, param.FaceAngle, param.MinMeshSize} {
			p = p.With(id, rapid.Float64Range(0, 45).Draw(t, string(id)))
		}
		var edits rib.Edits
		for range 4 {
			candidate := survey.Candidates[rapid.IntRange(0, len(survey.Candidates)-1).Draw(t, "candidate")]
			edits.Overrules = append(edits.Overrules, rib.Overrule{Point: candidate.Stations[0].Middle(), IsRib: rapid.Bool().Draw(t, "rib")})
			edits.Moves = append(edits.Moves, rib.CutMove{Key: rapid.SampledFrom(keys).Draw(t, "key"), Offset: rapid.Float64Range(-5, 50).Draw(t, "offset")})
		}
		r := rib.Recognize(survey, p, edits)
		for i, region := range r.Regions {
			require.Positive(t, region.Volume)
			require.True(t, region.Center.Finite())
			require.NotEmpty(t, r.Cell(int32(i), 0.01))
		}
		for _, face := range r.SlicingFaces {
			require.True(t, geom.AreaVector(face.Points).Finite())
		}
	})
}
