package blend_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
)

var (
	v     = geom.V
	block = solid.Box(v(0, 0, 0), v(40, 30, 20))
)

func blendsOf(t *testing.T, s solid.Solid, largest float64) *blend.Result {
	t.Helper()
	return blend.Recognize(brep.NewBasis(fixture.Build(t, s)).Tabulate(2.5), largest)
}

func kinds(r *blend.Result) map[blend.Kind]int {
	counts := map[blend.Kind]int{}
	for _, b := range r.Of {
		if b.Kind != blend.None {
			counts[b.Kind]++
		}
	}
	return counts
}

func TestARoundedBlockIsOneChainOfEdgeAndVertexBlends(t *testing.T) {
	rounded := block.Fillet(3, solid.Edges{})
	for name, s := range map[string]solid.Solid{"analytic": rounded, "splines": rounded.Splines()} {
		r := blendsOf(t, s, 5)
		assert.Equal(t, map[blend.Kind]int{blend.EdgeBlend: 12, blend.SingleVertex: 8}, kinds(r), name)
		require.Len(t, r.Features, 1, name)
		assert.InDelta(t, 3, r.Features[0].Radius, 1e-3, name)
		assert.Equal(t, []string{"convex"}, r.Features[0].Traits, name)
		for _, b := range r.Of {
			if b.Kind == blend.EdgeBlend {
				assert.InDelta(t, 90, b.Sweep, 0.1, name)
				assert.Equal(t, []int{1, 1}, []int{len(b.Supports[0]), len(b.Supports[1])}, name)
			}
		}
	}
	assert.Empty(t, blendsOf(t, rounded, 2.9).Features)
}

func TestTheWallsOfHolesBossesAndSlotEndsAreNoBlends(t *testing.T) {
	part := block.Fuse(solid.Cylinder(v(8, 8, 20), v(0, 0, 8), 3)).
		Cut(solid.Cylinder(v(30, 8, 0), v(0, 0, 20), 3), solid.Prism(solid.Obround(v(12, 22, 15), v(28, 22, 15), 5), v(0, 0, 5))).
		Fillet(1, solid.Near(v(11, 8, 20), v(11, 8, 28), v(33, 8, 20)))
	for name, s := range map[string]solid.Solid{"whole": part, "halves": part.Split(2), "quarters": part.Split(4)} {
		r := blendsOf(t, s, 10)
		require.Len(t, r.Features, 3, name)
		for _, fillet := range r.Features {
			assert.InDelta(t, 1, fillet.Radius, 1e-6, name)
		}
	}
}

func TestVariableRadius(t *testing.T) {
	r := blendsOf(t, block.VariableFillet(2, 6, solid.Near(v(20, 0, 20))), 10)
	require.Len(t, r.Features, 1)
	assert.Contains(t, r.Features[0].Traits, "variable radius")
	b := r.Of[r.Chains[0][0]]
	assert.InDelta(t, 2, b.MinRadius, 0.8)
	assert.InDelta(t, 6, b.MaxRadius, 0.8)
}

func TestAFreeformBlendBetweenCrossingCylinders(t *testing.T) {
	tee := solid.Cylinder(v(-20, 0, 0), v(40, 0, 0), 10).Fuse(solid.Cylinder(v(0, 0, 0), v(0, 0, 25), 6)).Fillet(2, solid.Edges{}.Concave())
	r := blendsOf(t, tee, 4)
	require.Len(t, r.Features, 1)
	assert.Equal(t, geom.Freeform, r.Tables.Faces[r.Features[0].Faces[0]].Surface.Kind)
	assert.Equal(t, "concave", r.Features[0].Traits[0])
	assert.InDelta(t, 2, r.Features[0].Radius, 0.05)
}

func TestFreeformCorners(t *testing.T) {
	rolled := blendsOf(t, block.VariableFillet(2, 4, solid.Near(v(20, 0, 20), v(0, 15, 20), v(0, 0, 10))), 10)
	assert.Equal(t, map[blend.Kind]int{blend.EdgeBlend: 4}, kinds(rolled), "a corner that rolls on a blend is an edge blend")

	// Without their equations, the blends of a rounded block are known by their edges alone.
	part := *fixture.Build(t, block.Fillet(3, solid.Edges{}))
	part.Faces = slices.Clone(part.Faces)
	for i := range part.Faces {
		if part.Faces[i].Surface.Kind != geom.Plane {
			part.Faces[i].Surface = geom.Surface{}
		}
	}
	assert.Equal(t, map[blend.Kind]int{blend.EdgeBlend: 12, blend.SingleVertex: 8}, kinds(blend.Recognize(brep.NewBasis(&part).Tabulate(2.5), 5)))
}

func TestTwoBallsThatShareACornerAreMultipleVertexBlends(t *testing.T) {
	// A blend's end is capped by two balls of slightly different size, which meet within the smooth angle.
	quarter := solid.Box(v(-10, 0, 0), v(30, 10, 10))
	bar := solid.Cylinder(v(0, 0, 0), v(20, 0, 0), 3).Fuse(solid.Sphere(v(0, 0, 0), 3).Common(solid.Box(v(-0.1, -5, -5), v(0, 5, 5))))
	tip := solid.Sphere(v(-0.1, 0, 0), math.Sqrt(9-0.01)).Common(solid.Box(v(-5, -5, -5), v(-0.1, 5, 5)))
	corner := bar.Fuse(tip).Common(quarter).Fuse(solid.Box(v(0, -9, -9), v(20, 0, 3)), solid.Box(v(0, -9, -9), v(20, 3, 0)))
	assert.Equal(t, map[blend.Kind]int{blend.EdgeBlend: 1, blend.MultipleVertex: 2}, kinds(blendsOf(t, corner, 5)))
}

func TestAcrossStepsOverABlendToTheCornerThatItStandsFor(t *testing.T) {
	step := block.Cut(solid.Box(v(20, -1, 10), v(41, 31, 21))).Fillet(2, solid.Near(v(20, 15, 10), v(20, 15, 20)))
	r := blendsOf(t, step, 5)
	var turns []float64
	for _, patch := range r.Tables.Patches {
		if patch.Surface.Kind != geom.Plane || patch.Centroid.Dist(v(20, 15, 15)) > 0.01 {
			continue
		}
		for _, side := range patch.Sides {
			if crossing := r.Across(side.Trims[0]); len(crossing.Over) > 0 {
				assert.InDelta(t, 1, r.Tables.NormalOf(crossing.Trim).Z, 1e-6)
				turns = append(turns, float64(int(crossing.Turn*1.001)))
			}
		}
	}
	assert.ElementsMatch(t, []float64{90, -90}, turns)
}

func TestAFilletThatAHoleCutsInTwoIsOne(t *testing.T) {
	r := blendsOf(t, block.Fillet(2, solid.Near(v(20, 0, 20))).Cut(solid.Cylinder(v(20, 0, 15), v(0, 0, 9), 4)), 3)
	require.Len(t, r.Features, 1)
	assert.Len(t, r.Features[0].Faces, 2)
}

func TestACrestBetweenWiderHollowsIsNoBlend(t *testing.T) {
	bead := block.Fuse(solid.Cylinder(v(20, 0, 20), v(0, 30, 0), 4)).Fillet(6, solid.Level(20).Concave())
	r := blendsOf(t, bead, 10)
	require.Len(t, r.Features, 2)
	for _, hollow := range r.Features {
		assert.InDelta(t, 6, hollow.Radius, 1e-6)
	}
}
