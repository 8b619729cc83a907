package merge_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/merge"
)

var (
	v     = geom.V
	up    = v(0, 0, 1)
	block = solid.Box(v(0, 0, 0), v(60, 40, 20))
)

func analyze(t *testing.T, s solid.Solid, tmax float64) *pipeline.Result {
	t.Helper()
	params := param.Defaults()
	params.TMax = tmax
	result := fixture.Analyze(t, fixture.Build(t, s), params)
	require.Empty(t, result.Warnings())
	return result
}

// paths lists each feature's type after those of its parents.
func paths(list *feature.List) []string {
	var all []string
	var walk func(id feature.ID, above string)
	walk = func(id feature.ID, above string) {
		for _, child := range list.Children(id) {
			path := above + string(list.Get(child).Type)
			all = append(all, path)
			walk(child, path+"/")
		}
	}
	walk(0, "")
	return slices.Compact(all)
}

func failedRules(list *feature.List) []string {
	var names []string
	for _, trial := range list.Trail.Trials {
		if !trial.Accepted {
			names = append(names, trial.Checks[len(trial.Checks)-1].Rule.Name)
		}
	}
	return names
}

func TestFeaturesAreNested(t *testing.T) {
	pocket := solid.Box(v(10, 8, 12), v(50, 32, 21))
	boss := solid.Cylinder(v(30, 20, 20), up.Scale(12), 6)
	bore := solid.Cylinder(v(30, 20, -1), up.Scale(40), 3)
	for name, c := range map[string]struct {
		part solid.Solid
		want []string
	}{
		"hole in a boss":           {block.Fuse(boss).Cut(bore), []string{"boss", "boss/hole"}},
		"hole in a pocket":         {block.Cut(pocket, bore), []string{"pocket", "pocket/hole"}},
		"fillet in a pocket":       {block.Cut(pocket).Fillet(1, solid.Level(12)), []string{"pocket", "pocket/fillet"}},
		"undercut":                 {block.Cut(bore, solid.Cylinder(v(30, 20, 8), up.Scale(4), 9)), []string{"hole", "hole/undercut"}},
		"boss and its ribs":        {block.Fuse(boss, solid.Box(v(12, 19.25, 20), v(48, 20.75, 27))), []string{"boss", "boss/rib"}},
		"boss level with its ribs": {block.Fuse(boss, solid.Box(v(12, 19.25, 20), v(48, 20.75, 32))).Cut(bore), []string{"boss", "boss/hole", "boss/rib"}},
		"crossing holes":           {block.Cut(bore, solid.Cylinder(v(-1, 20, 10), v(62, 0, 0), 5)), []string{"interacting", "interacting/hole"}},
		"rib, no protrusion":       {block.Fuse(solid.Box(v(12, 19, 20), v(48, 20.5, 27)), solid.Box(v(29, 5, 20), v(30.5, 35, 27))), []string{"rib"}},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, paths(analyze(t, c.part, 2).Features)) })
	}
}

func TestOneShapeIsOneFeatureWithAllItsMethods(t *testing.T) {
	list := analyze(t, block.Cut(solid.Cylinder(v(30, 20, 8), up.Scale(13), 4)).Fillet(1, solid.Level(8)), 0).Features
	require.Len(t, list.Features, 2)
	hole, fillet := list.Features[0], list.Features[1]
	assert.Equal(t, param.Loops|param.Points|param.Hints|param.Cuts, hole.Methods)
	assert.Equal(t, feature.InternalLoop, hole.Hint)
	assert.Len(t, hole.Faces, 3)
	assert.Subset(t, hole.Faces, fillet.Faces)
	assert.Equal(t, fillet.ID, list.Owner[fillet.Faces[0]])
}

func TestAGrooveWinsOverAHoleAndABossAndSaysWhy(t *testing.T) {
	ring := solid.Cylinder(v(30, 20, 17), up.Scale(4), 12).Cut(solid.Cylinder(v(30, 20, 16), up.Scale(6), 9))
	list := analyze(t, block.Cut(ring), 0).Features
	assert.Equal(t, []string{"groove"}, paths(list))
	assert.Contains(t, failedRules(list), "yields_to_groove")
}

func TestRibsKeepTheirFaces(t *testing.T) {
	across := func(x float64) solid.Solid { return solid.Box(v(x, 0, 20), v(x+1.5, 40, 28)) }
	part := block.Fuse(across(20), across(35))
	assert.Contains(t, paths(analyze(t, part, 0).Features), "slot")
	list := analyze(t, part, 2).Features
	assert.Equal(t, []string{"rib"}, paths(list))
	assert.Contains(t, failedRules(list), "yields_to_rib")
}

func TestFindingsOnTrianglesAreFoldedOrKept(t *testing.T) {
	result := analyze(t, block.Cut(solid.Cylinder(v(30, 20, -1), up.Scale(22), 4)), 0)
	part := *result.Part
	part.FromMesh = true
	tables, hole := brep.NewBasis(&part).Tabulate(5), result.Loops.Features
	side := part.Faces[hole[0].Faces[0]].Triangles
	rings := []feature.Feature{{Type: feature.Hole, Through: true, Methods: param.Rings, Triangles: side[1:]}}

	both := merge.Findings(tables, wall.Empty(tables), rings, hole)
	require.Len(t, both.Features, 1)
	assert.Equal(t, param.Loops|param.Rings, both.Features[0].Methods)
	assert.Equal(t, side, both.Features[0].Triangles)
	assert.Equal(t, param.Loops, hole[0].Methods, "the findings are left as they were")

	alone := merge.Findings(tables, wall.Empty(tables), rings)
	require.Len(t, alone.Features, 1)
	assert.Equal(t, side[1:], alone.Features[0].Triangles)
	assert.Equal(t, feature.ID(1), alone.Owner[hole[0].Faces[0]])
}

func TestACellBetweenRibsIsPartOfTheirPocket(t *testing.T) {
	tray := block.Cut(solid.Box(v(4, 4, 4), v(56, 36, 21)))
	for _, at := range []float64{12, 26} {
		tray = tray.Fuse(solid.Box(v(4, at, 4), v(56, at+1.5, 12)), solid.Box(v(at+10, 4, 4), v(at+11.5, 36, 12)))
	}
	result := analyze(t, tray, 2)
	list, floors := result.Features, 0
	assert.Equal(t, []string{"pocket", "pocket/rib"}, paths(list))
	for face := range result.Part.Faces {
		if height := result.Part.Faces[face].Centroid.Z; height > 3.99 && height < 4.01 {
			floors++
			assert.Equal(t, feature.ID(1), list.Owner[face])
			assert.Contains(t, list.Get(1).Faces, brep.FaceID(face))
		}
	}
	assert.Equal(t, 9, floors)
}
