package hint_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/hint"
)

func hintsOf(t *testing.T, s solid.Solid) *hint.Result {
	t.Helper()
	return analyze(t, fixture.Build(t, s), param.Hints).Hints
}

func marksOf(marks []evidence.Mark, kind evidence.MarkKind) []evidence.Mark {
	return slices.DeleteFunc(slices.Clone(marks), func(m evidence.Mark) bool { return m.Kind != kind })
}

func TestTheLostVertexIsDrawnWhereItWas(t *testing.T) {
	corner := box(-1, -1, 15, 12, 18, 21)
	for _, part := range []solid.Solid{block.Cut(corner), block.Cut(corner).Fillet(1, solid.Near(v(40, 0, 20)))} {
		found := hintsOf(t, part).Extractions
		require.Len(t, found, 1)
		assert.Len(t, found[0].HintPatches, 3)
		dots, ghosts := marksOf(found[0].Lost, evidence.Dot), marksOf(found[0].Lost, evidence.Ghost)
		require.Len(t, dots, 1)
		assert.InDelta(t, 0, dots[0].From.Dist(v(0, 0, 20)), 1e-6)
		assert.Len(t, ghosts, 3)
	}
}

func TestTheLostEdgeIsDrawnWhereItWas(t *testing.T) {
	for name, c := range map[string]struct {
		part     solid.Solid
		from, to geom.Vec
	}{
		"step":       {block.Cut(box(-1, -1, 15, 12, 41, 21)), v(0, 0, 20), v(0, 40, 20)},
		"chamfer":    {block.Chamfer(3, solid.Near(v(0, 20, 20))), v(0, 0, 20), v(0, 40, 20)},
		"blind slot": {block.Cut(box(20, -1, 14, 30, 25, 21)), v(20, 0, 20), v(30, 0, 20)},
		"slot":       {block.Cut(box(20, -1, 14, 30, 41, 21)), v(20, 40, 20), v(30, 40, 20)},
	} {
		found := hintsOf(t, c.part).Extractions
		require.Len(t, found, 1, name)
		assert.True(t, slices.ContainsFunc(marksOf(found[0].Lost, evidence.Ghost), func(m evidence.Mark) bool {
			return min(m.From.Dist(c.from)+m.To.Dist(c.to), m.From.Dist(c.to)+m.To.Dist(c.from)) < 1e-6
		}), name)
	}
}

func TestClassesAreExtractedInOrder(t *testing.T) {
	result := hintsOf(t, block.Chamfer(2, solid.Near(v(60, 20, 0))).Cut(
		box(25, -1, -1, 31, 41, 4), box(-1, -1, 15, 8, 8, 21), box(40, -1, 14, 48, 12, 21), box(20, 20, 15, 30, 30, 21)))
	var order []feature.Hint
	for _, found := range result.Features {
		order = append(order, found.Hint)
	}
	assert.Equal(t, feature.Hints, order)
}

func TestMendingBringsADamagedHintToLight(t *testing.T) {
	result := hintsOf(t, block.Cut(box(-1, -1, 15, 30, 18, 21), box(10, -1, 10, 16, 41, 21)))
	require.Len(t, result.Features, 2)
	slot, step := result.Extractions[0], result.Extractions[1]
	assert.Equal(t, feature.FacePartition, result.Features[0].Hint)
	assert.NotEmpty(t, slot.Merged)
	assert.Equal(t, feature.VertexElimination, result.Features[1].Hint)
	assert.Equal(t, []int{1, 2}, []int{slot.Round, step.Round})
	assert.Equal(t, hint.Intersecting, step.Hybrid&hint.Intersecting)
	assert.Len(t, step.Patches, 5, "the floor and the long wall are each in two pieces")
}

func TestHybridsAreToldApart(t *testing.T) {
	for want, part := range map[hint.Hybrid]solid.Solid{
		0:               block.Cut(box(5, 5, 15, 20, 20, 21), box(30, 5, 15, 45, 20, 21)),
		hint.Containing: block.Cut(box(5, 5, 15, 40, 35, 21), box(10, 10, 10, 20, 20, 21)),
		hint.Fusing:     block.Cut(box(20, -1, 14, 30, 41, 21), box(-1, 16, 14, 61, 24, 21)),
	} {
		found := hintsOf(t, part).Extractions
		require.Len(t, found, 2)
		for _, extraction := range found {
			assert.Equal(t, want, extraction.Hybrid&^hint.Intersecting)
		}
	}
}

func TestASearchFromOneFaceStopsAtItsHint(t *testing.T) {
	result := hintsOf(t, block.Cut(box(20, -1, 14, 30, 25, 21)))
	faceAt := func(p geom.Vec) brep.FaceID {
		return brep.FaceID(slices.IndexFunc(result.Graph.Faces, func(f brep.Face) bool { return f.Centroid.Dist(p) < 1e-6 }))
	}
	search := result.From(faceAt(v(25, 12.5, 14)))
	require.Equal(t, 0, search.Found)
	assert.Equal(t, 2, search.Levels, "the top does not touch the floor")
	roles := map[hint.Role]int{}
	for _, node := range search.Nodes {
		roles[node.Role]++
	}
	assert.Equal(t, map[hint.Role]int{hint.FeatureFace: 4, hint.HintFace: 2, hint.Bystander: 3}, roles)
	concave, doubled := 0, 0
	for _, link := range search.Links {
		if link.Concave {
			concave++
		}
		if link.Count == 2 {
			doubled++
			assert.Equal(t, []hint.Role{hint.HintFace, hint.HintFace}, []hint.Role{search.Nodes[link.From].Role, search.Nodes[link.To].Role})
		}
	}
	assert.Equal(t, []int{5, 1}, []int{concave, doubled})

	plain := result.From(faceAt(v(30, 20, 0)))
	assert.Equal(t, -1, plain.Found)
	assert.Len(t, plain.Nodes, 5)
	assert.Empty(t, (&hint.Result{}).From(0).Nodes)
}

func TestAFaceBetweenLugsIsNoSlot(t *testing.T) {
	slots := func(s solid.Solid) int {
		return len(slices.DeleteFunc(hintsOf(t, s).Features, func(f feature.Feature) bool { return f.Type != feature.Slot || f.Width < 50 }))
	}
	lug := func(x, y float64) solid.Solid { return box(x, y, 0, x+5, y+6, 23) }
	assert.Equal(t, 0, slots(block.Fuse(lug(-5, 0), lug(-5, 34), lug(60, 0), lug(60, 34))))
	assert.Equal(t, 1, slots(block.Fuse(box(-5, 0, 0, 0, 40, 23), box(60, 0, 0, 65, 40, 23))))
}
