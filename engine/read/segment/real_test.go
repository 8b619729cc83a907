package segment_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/read/load"
)

func TestRealMeshesGiveValidPartsOfFewFaces(t *testing.T) {
	for _, path := range fixture.Shared(t, "real/mesh/*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			part, err := load.File(t.Context(), path, load.Options{NoCache: true})
			require.NoError(t, err)
			require.NoError(t, part.Validate())
			assert.Less(t, len(part.Faces), len(part.Mesh.Triangles)/4)
		})
	}
}

func holesOf(t *testing.T, pattern, unit string) []feature.Feature {
	t.Helper()
	part, err := load.File(t.Context(), fixture.Shared(t, pattern)[0], load.Options{Unit: unit, NoCache: unit != ""})
	require.NoError(t, err)
	result := fixture.Analyze(t, part, param.Defaults())
	return slices.DeleteFunc(slices.Clone(result.Features.Features), func(f feature.Feature) bool { return f.Type != feature.Hole })
}

// The twins are not all placed alike, so holes are paired by size and form.
func TestHolesAgreeBetweenMeshAndSTEP(t *testing.T) {
	for _, pair := range []struct{ name, ending, unit string }{
		{"featuretype", ".stl", "inch"}, {"anc101", ".ply", "m"}, {"prusa_extruder_body", ".stl", "mm"}, {"so101_upper_arm", ".stl", "mm"},
	} {
		t.Run(pair.name, func(t *testing.T) {
			want, rest := holesOf(t, "real/machined/"+pair.name+".step", ""), holesOf(t, "real/mesh/"+pair.name+pair.ending, pair.unit)
			agreeing := 0
			for _, hole := range want {
				if i := slices.IndexFunc(rest, func(f feature.Feature) bool {
					return f.Through == hole.Through && f.Form == hole.Form &&
						math.Abs(f.Diameter-hole.Diameter) < 0.005*hole.Diameter && math.Abs(f.Depth-hole.Depth) < 0.02*hole.Depth
				}); i >= 0 {
					agreeing, rest = agreeing+1, slices.Delete(rest, i, i+1)
				}
			}
			t.Logf("%d of %d holes agree; the mesh has %d others", agreeing, len(want), len(rest))
			assert.GreaterOrEqual(t, float64(agreeing)/float64(len(want)+len(rest)), 0.95)
		})
	}
}
