package hint_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/recognize/hint"
)

var (
	v     = geom.V
	up    = v(0, 0, 1)
	block = box(0, 0, 0, 60, 40, 20)
)

func box(x0, y0, z0, x1, y1, z1 float64) solid.Solid { return solid.Box(v(x0, y0, z0), v(x1, y1, z1)) }

func hintsOn(t *testing.T, part *brep.Part) *hint.Result {
	t.Helper()
	params := param.Defaults()
	params.Methods = param.Hints
	return fixture.Analyze(t, part, params).Hints
}

func hintsOf(t *testing.T, s solid.Solid) *hint.Result {
	t.Helper()
	return hintsOn(t, fixture.Build(t, s))
}

// summary writes each extraction as its class, its number of faces and its kinds of hybrid.
func summary(result *hint.Result) (lines []string) {
	for _, x := range result.Extractions {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(x.Class, " ", len(x.Patches), " ", strings.Join(x.Hybrid.Words(), " "))))
	}
	return lines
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

func TestEachHintLeadsToItsFacesAndTheMendingLeavesTheBlock(t *testing.T) {
	slot, pocket := box(20, -1, 14, 30, 41, 21), box(5, 5, 15, 40, 35, 21)
	for name, c := range map[string]struct {
		part solid.Solid
		want []string
	}{
		"the five classes, in order": {
			block.Chamfer(2, solid.Near(v(60, 20, 0))).Cut(
				box(25, -1, -1, 31, 41, 4), box(-1, -1, 15, 8, 8, 21), box(40, -1, 14, 48, 12, 21), box(20, 20, 15, 30, 30, 21)),
			[]string{"internal_loop 5", "edge_partition 4", "vertex_elimination 3", "face_partition 3", "edge_elimination 1"},
		},
		"fillets count as edges": {
			block.Cut(slot).Fillet(1, solid.Level(14).Concave(), solid.Near(v(20, 20, 20), v(30, 20, 20), v(0, 0, 10))),
			[]string{"face_partition 3"},
		},
		"a notch in a pocket's rim": {
			block.Cut(pocket, box(39, 15, 18, 45, 20, 21)),
			[]string{"edge_partition 4 containing", "internal_loop 5 containing"},
		},
		"a boss in a pocket": {
			block.Cut(pocket).Fuse(solid.Cylinder(v(20, 20, 15), up.Scale(3), 4)),
			[]string{"internal_loop 2 containing", "internal_loop 5 containing"},
		},
		"a chamfer round a hole": {
			block.Cut(solid.Cylinder(v(30, 20, -1), up.Scale(22), 5)).Chamfer(1, solid.Near(v(35, 20, 20))),
			[]string{"edge_elimination 1 containing", "internal_loop 1 containing"},
		},
		"slots of one depth": {block.Cut(slot, box(-1, 16, 14, 61, 24, 21)), []string{"face_partition 9 fusing"}},
		"a slot that parts another": {
			block.Cut(slot, box(-1, 16, 10, 61, 24, 21)),
			[]string{"face_partition 3 intersecting", "face_partition 3 intersecting", "face_partition 3 intersecting"},
		},
		"a channel from a pocket to the side": {
			block.Cut(pocket, box(39, 15, 18, 61, 20, 21)),
			[]string{"face_partition 3 intersecting", "internal_loop 5 intersecting"},
		},
		"a chamfered rim": {
			block.Chamfer(2, solid.Level(20)),
			slices.Repeat([]string{"edge_elimination 1 intersecting"}, 4),
		},
		"the walls of a hexagon are no lost edges": {
			block.Cut(solid.Prism(solid.Regular(v(30, 20, 12), 8, 6), up.Scale(9))), []string{"internal_loop 7"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, c.part)
			for _, posed := range []*brep.Part{part, part.Moved(geom.NewMotion(v(3, -1, 2).Unit(), 2.1, v(-300, 20, 70)))} {
				result := hintsOn(t, posed)
				assert.Equal(t, c.want, summary(result))
				nodes, edges, broken := hint.Mended(result.Graph)
				assert.Equal(t, []int{6, 12, 0}, []int{nodes, edges, broken})
			}
		})
	}
}

func TestATurnedGrooveHasPartedItsShaft(t *testing.T) {
	type rz = [2]float64
	shaft := solid.Turned(v(0, 0, 0), up, rz{10, 0}, rz{10, 8}, rz{8, 8}, rz{8, 11}, rz{10, 11}, rz{10, 30}, rz{7, 32}, rz{10, 34}, rz{10, 60})
	assert.ElementsMatch(t, []string{"face_partition 3", "face_partition 2"}, summary(hintsOf(t, shaft)))
}

func TestTheMendedGraphOfEverySampleIsSound(t *testing.T) {
	for _, sample := range assets.Samples {
		_, _, broken := hint.Mended(hintsOn(t, fixture.Sample(t, sample.Name)).Graph)
		assert.Zero(t, broken, sample.Name)
	}
}

func TestTheMendedGraphOfEveryRealPartIsSound(t *testing.T) {
	for _, path := range fixture.Shared(t, "real/machined/nist_*.step") {
		_, _, broken := hint.Mended(hintsOn(t, fixture.Read(t, path)).Graph)
		assert.Zero(t, broken, path)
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
	assert.Equal(t, hint.None, plain.Found)
	assert.Len(t, plain.Nodes, 5)
	assert.Empty(t, (&hint.Result{}).From(0).Nodes)
}
