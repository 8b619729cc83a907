package ring_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
	"featurelens/engine/read/load"
)

func damaged(m mesh.Mesh, random *rand.Rand) mesh.Mesh {
	for range 1 + random.IntN(12) {
		t, p, q := random.IntN(len(m.Triangles)), random.IntN(len(m.Points)), random.IntN(len(m.Points))
		switch random.IntN(5) {
		case 0:
			m.Triangles = slices.Delete(m.Triangles, t, min(t+1+random.IntN(20), len(m.Triangles)))
		case 1:
			m.Triangles = append(m.Triangles, m.Triangles[t], [3]int32{m.Triangles[t][0], m.Triangles[t][1], int32(p)})
		case 2:
			slices.Reverse(m.Triangles[t][:])
		default:
			// Every copy of a point moves, so that the surface stays closed but folds or collapses.
			from, to := m.Points[p], m.Points[q].Step(geom.V(1, 2, 3), float64(random.IntN(2))*math.Pow(10, 6*random.Float64()-4))
			for i := range m.Points {
				if m.Points[i] == from {
					m.Points[i] = to
				}
			}
		}
	}
	return m
}

func TestDamagedMeshesLoadAndGiveFiniteFeatures(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 8))
	found := 0
	for range 150 {
		m := damaged(plate(specimens[random.IntN(len(specimens))].cut, specimens[random.IntN(len(specimens))].cut, bore(6, 5)), random)
		var file bytes.Buffer
		require.NoError(t, formats.WriteSTL(&file, &m))
		part, err := load.Bytes(t.Context(), "damaged.stl", file.Bytes(), load.Options{NoCache: true})
		require.NoError(t, err)
		result := recognize(t, part, 150, 1)
		for _, f := range result.Features {
			assert.True(t, f.Origin.Finite() && f.Axis.Finite() && geom.V(f.Diameter, f.Depth, f.Length+f.Width).Finite(), "%+v", f)
		}
		for _, trial := range result.Trail.Trials {
			for _, check := range trial.Checks {
				assert.True(t, geom.V(check.Measured, check.Limit, 0).Finite(), check.Rule.Name)
			}
		}
		found += len(result.Features)
	}
	assert.Greater(t, found, 150, "most features outlive a little damage")
}
