package hexmesh_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/write/export"
)

// tetrahedraScript drops the remainder, which is the largest solid, and meshes the regions as one.
const tetrahedraScript = `SetFactory("OpenCASCADE"); Merge "split.brep"; v() = Volume{:}; most = 0;
For i In {0:#v()-1}
  mass = Mass Volume{v(i)};
  If (mass > most)
    most = mass; largest = v(i);
  EndIf
EndFor
Recursive Delete{Volume{largest};}
Coherence; Physical Volume(1) = Volume{:};
Mesh.MeshSizeMin = %[1]g; Mesh.MeshSizeMax = %[1]g; Mesh.MshFileVersion = 2.2;
`

// gmshTetrahedra returns the number of nodes, and the scaled Jacobian of each tetrahedron: 1 for a regular one.
func gmshTetrahedra(t *testing.T, in export.Input, size float64) (nodes int, jacobians []float64) {
	t.Helper()
	path := fixture.Save(t, "ribs.geo", fmt.Appendf(nil, tetrahedraScript, size))
	_, err := export.SplitSolids(t.Context(), in, filepath.Join(filepath.Dir(path), "split.brep"))
	require.NoError(t, err)
	runBeside(t, path, "gmsh", "-3", "ribs.geo")
	text, err := os.ReadFile(strings.TrimSuffix(path, "geo") + "msh")
	require.NoError(t, err)
	points := map[float64]geom.Vec{}
	for line := range strings.Lines(string(text)) {
		// A node's line has four numbers, and a tetrahedron's nine.
		switch len(strings.Fields(line)) {
		case 4:
			n := numbersOf(t, line)
			points[n[0]] = v(n[1], n[2], n[3])
		case 9:
			n, least := numbersOf(t, line)[5:], 1.0
			for i := range n {
				edge := func(k int) geom.Vec { return points[n[(i+k)%4]].Sub(points[n[i]]).Unit() }
				least = min(least, math.Sqrt2*math.Abs(edge(1).Cross(edge(2)).Dot(edge(3))))
			}
			jacobians = append(jacobians, least)
		}
	}
	return len(points), jacobians
}

// With -v, this prints the comparison that the documentation gives.
func TestFewerAndBetterElementsThanGmshTetrahedra(t *testing.T) {
	compare := func(t *testing.T, path string) {
		t.Helper()
		result := recognised(t, fixture.Read(t, path), 4)
		m := meshed(t, result, hexmesh.Options{})
		nodes, jacobians := gmshTetrahedra(t, export.Input{Source: path, Result: result, Approved: allApproved(result)}, m.Size)
		var mean, good float64
		for _, jacobian := range jacobians {
			if mean += jacobian / float64(len(jacobians)); jacobian >= volume.GoodJacobian {
				good += 100 / float64(len(jacobians))
			}
		}
		own := m.Histogram(volume.ScaledJacobian)
		t.Logf("size %.2f; swept: %d elements, %d nodes, mean %.2f, worst %.2f, %.1f%% good; tetrahedra: %d, %d nodes, mean %.2f, worst %.2f, %.1f%% good",
			m.Size, len(m.Elements), len(m.Nodes), own.Mean, own.Worst, 100*m.GoodShare(), len(jacobians), nodes, mean, slices.Min(jacobians), good)
		assert.Less(t, 3*len(m.Elements), len(jacobians))
		assert.Greater(t, own.Mean, mean)
	}
	t.Run("cross of two heights", func(t *testing.T) { compare(t, fixture.File(t, crossOfTwoHeights())) })
	for _, name := range []string{"grid-filleted", "gussets"} {
		t.Run(name, func(t *testing.T) { compare(t, fixture.Shared(t, "made/rib-"+name+".step")[0]) })
	}
}
