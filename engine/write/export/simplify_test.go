package export_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
	"featurelens/engine/write/export"
)

func kindsOf(part *brep.Part) map[geom.SurfaceKind]int {
	kinds := map[geom.SurfaceKind]int{}
	for _, face := range part.Faces {
		kinds[face.Surface.Kind]++
	}
	return kinds
}

// The pockets give the body too many faces for the library's own removal, so these features go by work on their neighbours alone.
func TestSimplifyGivesBackTheSharpPart(t *testing.T) {
	v := geom.V
	var pockets []solid.Solid
	for i := range 52 {
		corner := v(float64(10+6*(i%13)), float64(10+6*(i/13)), 0)
		pockets = append(pockets, solid.Box(corner, corner.Add(v(3, 3, 2))))
	}
	plate := solid.Box(v(0, 0, 0), v(100, 50, 10))
	rounded := plate.Fillet(6, solid.Near(v(0, 0, 5), v(100, 0, 5), v(0, 50, 5), v(100, 50, 5)))
	bossed := plate.Fuse(solid.Cylinder(v(50, 25, 10), v(0, 0, 8), 7))
	bored := plate.Cut(solid.Cylinder(v(90, 40, 0), v(0, 0, 10), 4))
	for name, pair := range map[string][2]solid.Solid{
		"a round on an outline with rounded corners": {rounded, rounded.Fillet(1, solid.Near(v(50, 0, 10)))},
		"a corner at which three rounds meet":        {plate, plate.Fillet(1, solid.Near(v(50, 0, 10), v(0, 25, 10), v(0, 0, 5)))},
		"a fillet and a round on a boss":             {bossed, bossed.Fillet(1, solid.Near(v(43, 25, 10), v(43, 25, 18)))},
		"a chamfer on a bore":                        {bored, bored.Chamfer(0.5, solid.Near(v(86, 40, 10)))},
		"a hole through a round wall":                {bored, bored.Cut(solid.Cylinder(v(90, 40, 5), v(0, 11, 0), 0.4))},
	} {
		t.Run(name, func(t *testing.T) {
			sharp, in := fixture.Read(t, fixture.File(t, pair[0].Cut(pockets...))), approvedInput(t, fixture.File(t, pair[1].Cut(pockets...)), 0)
			simple, err := export.Simplify(t.Context(), in, export.Below(in.Result.Features, 1))
			require.NoError(t, err)
			assert.Empty(t, simple.Report.LeftOut)
			assert.Equal(t, kindsOf(sharp), kindsOf(simple.Part))
			area := 0.0
			for id := range min(len(sharp.Faces), len(simple.Part.Faces)) {
				area += sharp.Faces[id].Area - simple.Part.Faces[id].Area
			}
			assert.Less(t, math.Abs(area), 1e-3)
		})
	}
}

func TestTheLimitOfTimeIsSaidWhenItStrikes(t *testing.T) {
	v := geom.V
	ribs := approvedInput(t, fixture.SampleFile(t, "ribs"), 3)
	block := approvedInput(t, fixture.File(t, solid.Box(v(0, 0, 0), v(60, 40, 10)).Fillet(1, solid.Near(v(0, 0, 5)))), 0)
	t.Setenv(occt.TryVariable, "1us")
	const said = "stopped after 1µs of processor time"

	simple, err := export.Simplify(t.Context(), block, export.Below(block.Result.Features, 1))
	require.NoError(t, err)
	assert.Len(t, simple.Kept, 1)
	assert.Contains(t, simple.Report.LeftOut[0].Why, said)

	report, err := export.SplitSolids(t.Context(), ribs, filepath.Join(t.TempDir(), "out.brep"))
	require.NoError(t, err)
	assert.Contains(t, report.Summary, "Cut 0 of 8")
	assert.Contains(t, report.LeftOut[0].Why, said)
}
