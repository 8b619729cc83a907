package cut_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/hint"
)

var blocks = flag.Int("blocks", 12, "how many random blocks to cut")

// analyze runs the given methods, or all of them, with no ribs.
func analyze(t testing.TB, part *brep.Part, methods param.Methods) *pipeline.Result {
	t.Helper()
	params := param.Defaults()
	params.TMax, params.Methods = 0, methods
	result := fixture.Analyze(t, part, params)
	require.Equal(t, part.Warnings, result.Warnings())
	return result
}

func cutBlock(t *testing.T, size geom.Vec, tools []tool) *brep.Part {
	t.Helper()
	block := solid.Box(geom.Vec{}, size)
	for _, tool := range tools {
		block = block.Cut(tool.solid())
	}
	return fixture.Build(t, block)
}

func randomCuts(seed int) (geom.Vec, []tool) {
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	size := geom.V(20+30*random.Float64(), 20+30*random.Float64(), 20+30*random.Float64())
	tools := make([]tool, 4+random.IntN(5))
	for i := range tools {
		tools[i] = randomTool(random, kinds[random.IntN(len(kinds))], size)
	}
	return size, tools
}

// madeBy returns the kind of the tool that left a face, or the zero kind for a face of the block.
func madeBy(part *brep.Part, face *brep.Face, tools []tool) kind {
	p := part.Mesh.Centroid(face.Triangles[len(face.Triangles)/2])
	p = face.Surface.Project(p).Step(face.Surface.Normal(p), 1e-4)
	for _, tool := range tools {
		if tool.holds(p) {
			return kind{Type: tool.Type, Through: tool.Through, Profile: tool.Profile}
		}
	}
	return kind{}
}

func TestEachKindOfCutAloneIsNamedWithItsHint(t *testing.T) {
	random, size := rand.New(rand.NewPCG(1, 1)), geom.V(40, 33, 27)
	for _, want := range kinds {
		t.Run(fmt.Sprint(want), func(t *testing.T) {
			part := cutBlock(t, size, []tool{randomTool(random, want, size)})
			for _, methods := range []param.Methods{param.Hints, 0} {
				found := analyze(t, part.Moved(geom.NewMotion(geom.V(1, 2, 3).Unit(), 0.7, geom.V(90, -40, 5))), methods).Features.Features
				require.Len(t, found, 1)
				assert.Equal(t, want, kind{found[0].Type, found[0].Through, found[0].Profile, found[0].Hint})
			}
		})
	}
}

// Some faces are past saving: where another cut takes a pocket's whole wall, what is left is a slot.
func TestFacesOfCutsThatRunIntoEachOtherKeepTheirNames(t *testing.T) {
	var right, all float64
	var hinted, cuts int
	for seed := range *blocks {
		size, tools := randomCuts(seed)
		part := cutBlock(t, size, tools)
		result := analyze(t, part, 0)
		list := result.Features
		hinted, cuts = hinted+countHinted(t, result), cuts+len(result.Cuts.Features)
		for i := range part.Faces {
			var got kind
			if owner := list.Get(list.Owner[i]); owner != nil {
				got = kind{Type: owner.Type, Through: owner.Through, Profile: owner.Profile}
			}
			if want := madeBy(part, &part.Faces[i], tools); got == want {
				right++
			} else {
				t.Logf("block %d, face %d: want %v, got %v", seed, i+1, want, got)
			}
			all++
		}
	}
	t.Logf("%.0f of %.0f faces are named rightly; hints led to %d of %d cuts", right, all, hinted, cuts)
	assert.GreaterOrEqual(t, right/all, 0.95)
	assert.Greater(t, hinted, cuts*3/4)
	assert.Less(t, hinted, cuts, "some hints are spoilt")
}

// countHinted checks that a cut has a hint only if the search for hints took out some of its faces by that hint.
func countHinted(t *testing.T, result *pipeline.Result) (count int) {
	t.Helper()
	for i, f := range result.Cuts.Features {
		if result.Cuts.LedBy[i] == hint.None {
			assert.Equal(t, param.Cuts, f.Methods)
			assert.Empty(t, f.Hint)
			continue
		}
		count++
		x := result.Hints.Extractions[result.Cuts.LedBy[i]]
		assert.Equal(t, param.Hints|param.Cuts, f.Methods)
		assert.Equal(t, x.Class, f.Hint)
		assert.True(t, slices.ContainsFunc(result.Tables.FacesOf(x.Patches...), func(face brep.FaceID) bool { return slices.Contains(f.Faces, face) }))
	}
	return count
}

func labels(list *feature.List, types ...feature.Type) []string {
	var found []string
	for _, group := range list.Groups() {
		for _, kind := range types {
			if group.Type == kind {
				found = append(found, group.Label)
			}
		}
	}
	return found
}
