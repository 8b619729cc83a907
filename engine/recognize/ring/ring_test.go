package ring_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/model/mesh"
	"featurelens/engine/recognize/ring"
)

type specimen struct {
	name string
	cut  cut
	want feature.Feature
}

func hole(through bool, form feature.Form, diameter, depth float64) feature.Feature {
	return feature.Feature{Type: feature.Hole, Profile: feature.Circular, Through: through, Form: form, Diameter: diameter, Depth: depth}
}

func prism(profile feature.Profile, depth float64) feature.Feature {
	if depth == thickness {
		return feature.Feature{Type: feature.Passage, Through: true, Profile: profile, Depth: depth}
	}
	return feature.Feature{Type: feature.Pocket, Profile: profile, Depth: depth}
}

func box(length, width, radius float64) func(float64) contour {
	return func(depth float64) contour { return rectangle(length, width, radius, depth) }
}

func regular(sides int) func(float64) contour {
	return func(depth float64) contour { return polygon(sides, 7, depth) }
}

var specimens = []specimen{
	{"through hole", bore(8, thickness), hole(true, feature.Simple, 8, thickness)},
	{"blind hole", bore(9.5, 6), hole(false, feature.Simple, 9.5, 6)},
	{"drill tip", append(bore(7, 6), circle(0, 8)), hole(false, feature.Simple, 7, 6)},
	{"counterbore", append(bore(14, 4), circle(8, 4), circle(8, thickness)), hole(true, feature.Counterbore, 8, thickness)},
	{"countersink", cut{circle(14, 0), circle(8, 3), circle(8, thickness)}, hole(true, feature.Countersink, 8, thickness)},
	{"broken edge", cut{circle(11, 0), circle(10, 0.5), circle(10, thickness)}, hole(true, feature.Simple, 10, thickness)},
	{"stepped", append(bore(18, 3), circle(12, 3), circle(12, 6), circle(7, 6), circle(7, 10)), hole(false, feature.Stepped, 7, 10)},
	{"drafted", cut{circle(9, 0), circle(8, thickness)}, hole(true, feature.Simple, 8, thickness)},
	{"teardrop", cut{teardrop(10, 0), teardrop(10, thickness)}, hole(true, feature.Simple, 10, thickness)},
	{"cone", cut{circle(14, 0), circle(0, 8)}, feature.Feature{Type: feature.Hole, Profile: feature.Conical, Form: feature.Simple, Diameter: 14, Depth: 8}},
	{"rectangular pocket", straight(box(16, 10, 0), 7), prism(feature.Rectangular, 7)},
	{"rounded pocket", straight(box(16, 12, 2.5), 5), prism(feature.Rounded, 5)},
	{"hexagonal pocket", straight(regular(6), 6), prism(feature.Hexagonal, 6)},
	{"octagonal pocket", straight(regular(8), 6), prism(feature.OtherProfile, 6)},
	{"triangular passage", straight(regular(3), thickness), prism(feature.Triangular, thickness)},
	{"rectangular passage", straight(box(14, 5, 0), thickness), prism(feature.Rectangular, thickness)},
	{"obround passage", straight(box(18, 8, 4), thickness), prism(feature.Obround, thickness)},
}

func specimenPlate() mesh.Mesh {
	var cuts []cut
	for _, s := range specimens {
		cuts = append(cuts, s.cut)
	}
	return plate(cuts...)
}

func kindOf(f *feature.Feature) string {
	return fmt.Sprint(f.Type, " ", f.Through, " ", f.Profile, " ", f.Form)
}

func assertSpecimens(t *testing.T, result *ring.Result, slack float64) {
	t.Helper()
	require.Len(t, result.Features, len(specimens))
	for i, s := range specimens {
		got := result.Features[i]
		assert.Equal(t, kindOf(&s.want), kindOf(&got), s.name)
		assert.InDelta(t, s.want.Diameter, got.Diameter, slack, s.name)
		assert.InDelta(t, s.want.Depth, got.Depth, 2*slack, s.name)
		assert.Less(t, got.Axis.LineAngle(askew.Z), slack/4, s.name)
		if !got.Through {
			assert.Negative(t, got.Axis.Dot(askew.Z), "%s: the axis points inward", s.name)
		}
	}
}

func TestNamesAndMeasuresEachKindOfCut(t *testing.T) {
	for seed := range int64(3) {
		assertSpecimens(t, recognize(t, partOf(t, specimenPlate(), 0, 0), 3000, seed), 0.01)
	}
}

func TestAFinerMeshGivesTheSameFeatures(t *testing.T) {
	assertSpecimens(t, recognize(t, partOf(t, subdivided(specimenPlate(), 2), 0, 0), 3000, 1), 0.1)
}

func TestNoisyMeshesKeepTheirFeatures(t *testing.T) {
	for seed := range uint64(5) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			result := recognize(t, partOf(t, specimenPlate(), 0.02, seed), 3000, 1)
			assert.InDelta(t, 0.025, result.Noise, 0.015)
			assertSpecimens(t, result, 0.15)
		})
	}
}

func TestAFeatureInAFloorIsSplitOffAndNested(t *testing.T) {
	inner := map[feature.Type]cut{
		feature.Hole:    {circle(6, 4), circle(6, thickness)},
		feature.Pocket:  {rectangle(8, 6, 0, 4), rectangle(8, 6, 0, 9)},
		feature.Passage: {rectangle(10, 8, 0, 4), rectangle(8, 6, 0, 5), rectangle(8, 6, 0, thickness)},
	}
	for kind, nested := range inner {
		result := recognize(t, partOf(t, plate(append(straight(box(20, 16, 0), 4), nested...)), 0, 0), 3000, 1)
		require.Len(t, result.Features, 2, kind)
		assert.Equal(t, []feature.Type{feature.Pocket, kind}, []feature.Type{result.Features[0].Type, result.Features[1].Type})
		assert.Equal(t, feature.ID(1), result.Features[1].Parent)
		assert.InDeltaSlice(t, []float64{20, 16, 4}, []float64{result.Features[0].Length, result.Features[0].Width, result.Features[0].Depth}, 1e-6)
		assert.Equal(t, int32(0), slices.Max(result.Components), "they are one component")
		require.Len(t, result.Joints, 1)
		assert.Len(t, result.Joints[0].Points, len(nested[0]))
		assert.NotEmpty(t, result.Joints[0].Saddles)
		assert.Empty(t, result.Seams())
	}
}

func TestABossIsNoDepression(t *testing.T) {
	result := recognize(t, partOf(t, plate(bore(8, -5)), 0.02, 1), 3000, 1)
	assert.Empty(t, result.Features)
	assert.Zero(t, result.InnerRings)
}

func TestAShallowRecessIsFound(t *testing.T) {
	result := recognize(t, partOf(t, plate(bore(20, 0.2), straight(box(20, 20, 0), 0.2)), 0, 0), 3000, 1)
	require.Len(t, result.Features, 2)
	assert.InDelta(t, 20, result.Features[0].Diameter, 1e-3)
	assert.InDelta(t, 0.2, result.Features[1].Depth, 1e-3)
}

func TestAnOpenMeshGivesWhatItCan(t *testing.T) {
	m := specimenPlate()
	m.Triangles = m.Triangles[4:]
	assertSpecimens(t, recognize(t, partOf(t, m, 0, 0), 3000, 1), 0.01)
}

func TestAMovedPartIsCutByTheSamePlanes(t *testing.T) {
	part := partOf(t, specimenPlate(), 0, 0)
	moved := &brep.Part{Mesh: mesh.Mesh{Triangles: part.Mesh.Triangles}}
	motion := geom.NewMotion(geom.V(1, 5, -2), 2.3, geom.V(-3000, 70, 800))
	for _, p := range part.Mesh.Points {
		moved.Mesh.Points = append(moved.Mesh.Points, motion.Point(p))
	}
	here, there := recognize(t, part, 500, 1), recognize(t, moved, 500, 1)
	assert.Equal(t, here.InnerRings, there.InnerRings)
	assert.Equal(t, here.Owners, there.Owners)
	assert.Equal(t, here.Curve(), there.Curve())
}

func TestReusedCutsAndOtherCoreCountsGiveTheSameResult(t *testing.T) {
	part := partOf(t, specimenPlate(), 0.02, 1)
	var result *ring.Result
	for _, step := range [][2]int{{3, 1}, {400, 1}, {20, 1}, {0, 1}, {600, 1}, {50, 2}} {
		var err error
		result, err = ring.Recognize(t.Context(), part, step[0], int64(step[1]), result, nil)
		require.NoError(t, err)
		cores := runtime.GOMAXPROCS(1)
		fresh := recognize(t, part, step[0], int64(step[1]))
		runtime.GOMAXPROCS(cores)
		assert.Equal(t, fresh.Features, result.Features)
		assert.Equal(t, fresh.Stages, result.Stages)
		assert.Equal(t, fresh.Sketch(), result.Sketch())
	}
}

func TestCancellingStopsTheCutting(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := ring.Recognize(ctx, partOf(t, specimenPlate(), 0, 0), 100_000, 1, nil, func(string, float64) { cancel() })
	require.ErrorIs(t, err, context.Canceled)
}
