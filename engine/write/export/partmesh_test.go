package export_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/meshing/partmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/write/export"
	"featurelens/engine/write/meshfile"
)

const hostileName = `Lid" <a> & *STEP $EndComments ENDDATA крышка, with a name that is far too long for any one card of Nastran`

// mixedMesh has all four shapes of element, a rib and a hole.
func mixedMesh(t *testing.T, secondOrder bool) *partmesh.Mesh {
	if _, err := gmsh.Find(); err != nil {
		t.Skip(err)
	}
	v := geom.V
	shape := solid.Box(v(0, 0, 0), v(24, 16, 2)).Fuse(solid.Box(v(3, 3, 2), v(21, 4.2, 8))).Cut(solid.Cylinder(v(12, 11, 0), v(0, 0, 2), 2))
	in := approvedInput(t, fixture.File(t, shape.Named(hostileName)), 1.5)
	mesh, err := export.BuildPartMesh(t.Context(), in.Result, in.Approved, export.MeshOptions{Size: 4, Layers: 3, SecondOrder: secondOrder}, nil)
	require.NoError(t, err)
	for _, shape := range volume.Shapes {
		require.Positive(t, mesh.Count(shape), shape)
	}
	return mesh
}

func saved(t *testing.T, mesh *partmesh.Mesh, ending string) string {
	var text strings.Builder
	require.NoError(t, meshfile.Writers[ending](&text, &mesh.Mesh))
	return fixture.Save(t, "part"+ending, []byte(text.String()))
}

// A node out of order would turn its element inside out somewhere.
func TestGmshReadsBothOrdersOfItsOwnFormatAndOfNastrans(t *testing.T) {
	for _, secondOrder := range []bool{false, true} {
		mesh := mixedMesh(t, secondOrder)
		for _, ending := range []string{".msh", ".bdf"} {
			script := fmt.Sprintf(`Merge "%s";
Plugin(AnalyseMeshQuality).JacobianDeterminant = 1; Plugin(AnalyseMeshQuality).DimensionOfElements = 3; Plugin(AnalyseMeshQuality).Run;
Printf("found %%g %%g %%g %%g", Mesh.NbHexahedra, Mesh.NbPrisms, Mesh.NbPyramids, Mesh.NbTetrahedra);
`, saved(t, mesh, ending))
			output := runGmsh(t, "-parse_and_exit", fixture.Save(t, "read.geo", []byte(script)))
			assert.Contains(t, output, fmt.Sprintln("found",
				mesh.Count(volume.Hexahedron), mesh.Count(volume.Prism), mesh.Count(volume.Pyramid), mesh.Count(volume.Tetrahedron)), ending)
			assert.Regexp(t, `minJ/maxJ += +[0-9]`, output, "%s: the worst has no minus sign", ending)
		}
	}
}

func TestMeshioReadsTheCellsAndTheNames(t *testing.T) {
	const python = "/usr/bin/python3" // Debian's, for which python3-meshio is installed
	if exec.CommandContext(t.Context(), python, "-c", "import meshio").Run() != nil {
		t.Skip("python3-meshio is not installed; make test installs it")
	}
	const script = `import json, sys, meshio
m = meshio.read(sys.argv[1])
print(json.dumps({"Nodes": len(m.points), "Cells": sum(len(c.data) for c in m.cells if c.dim == 3), "Names": [*m.point_sets, *m.cell_sets, *m.field_data]}))`
	mesh := mixedMesh(t, false)
	for _, ending := range []string{".vtu", ".inp", ".msh"} {
		output, err := exec.CommandContext(t.Context(), python, "-c", script, saved(t, mesh, ending)).CombinedOutput()
		require.NoError(t, err, "%s", output)
		var found struct {
			Nodes, Cells int
			Names        []string
		}
		require.NoError(t, json.Unmarshal(output, &found), "%s", output)
		assert.Equal(t, []int{len(mesh.Nodes), len(mesh.Elements)}, []int{found.Nodes, found.Cells}, ending)
		assert.Subset(t, found.Names, []string{"body_1", "wall_1", "rib_segment_1", "hole_1"}, ending)
	}
}

func TestLinesKeepToTheirLengthAndANameStaysText(t *testing.T) {
	mesh := mixedMesh(t, true)
	for ending, format := range map[string]struct {
		comment string
		longest int
	}{".bdf": {"$ ", 80}, ".inp": {"** ", 132}} {
		text := textOf(t, saved(t, mesh, ending))
		assert.Contains(t, text, "крышка")
		for line := range strings.SplitSeq(text, "\n") {
			require.LessOrEqual(t, len(line), format.longest, line)
			if strings.Contains(line, "*STEP") || strings.Contains(line, "one card") {
				assert.True(t, strings.HasPrefix(line, format.comment), line)
			}
		}
	}
}

// The frequencies of a free square plate are those of Leissa, "The free vibration of rectangular plates".
func TestCalculiXFindsTheNaturalFrequenciesOfAPlate(t *testing.T) {
	const side, thickness, young, poisson, density = 60.0, 1.0, 2300.0, 0.3, 1.05e-9
	if _, err := exec.LookPath("ccx"); err != nil {
		t.Skip("CalculiX is not installed; make test installs it")
	}
	in, folder := approvedInput(t, fixture.File(t, solid.Box(geom.Vec{}, geom.V(side, side, thickness))), 1), t.TempDir()
	_, err := export.PartMesh(t.Context(), in, filepath.Join(folder, "part.inp"), export.MeshOptions{Size: 6, SecondOrder: true})
	require.NoError(t, err)
	found := frequencies(t, filepath.Join(folder, "part.inp"), young, poisson, density)
	unit := math.Sqrt(young*thickness*thickness/(12*(1-poisson*poisson)*density)) / (2 * math.Pi * side * side)
	assert.InEpsilonSlice(t, []float64{13.47 * unit, 19.60 * unit, 24.27 * unit, 34.80 * unit, 34.80 * unit}, found, 0.02)
}

// frequencies returns the first five of a free mesh, after its six rigid motions.
func frequencies(t testing.TB, mesh string, young, poisson, density float64) (found []float64) {
	deck := fmt.Sprintf("*INCLUDE,INPUT=%s\n*MATERIAL,NAME=plastic\n*ELASTIC\n%g,%g\n*DENSITY\n%g\n*SOLID SECTION,ELSET=part,MATERIAL=plastic\n"+
		"*STEP\n*FREQUENCY\n11\n*END STEP\n", filepath.Base(mesh), young, poisson, density)
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(mesh), "modes.inp"), []byte(deck), 0o600))
	solver := exec.CommandContext(t.Context(), "ccx", "modes")
	solver.Dir = filepath.Dir(mesh)
	output, err := solver.CombinedOutput()
	require.NoError(t, err, "%s", output)
	results, err := os.ReadFile(filepath.Join(solver.Dir, "modes.dat"))
	require.NoError(t, err)
	rows := regexp.MustCompile(`(?m)^ +\d+ +\S+E\S+ +\S+ +(\S+) +\S+$`).FindAllSubmatch(results, -1)
	require.GreaterOrEqual(t, len(rows), 11, "%s", output)
	for _, row := range rows[6:11] {
		hertz, err := strconv.ParseFloat(string(row[1]), 64)
		require.NoError(t, err)
		found = append(found, hertz)
	}
	return found
}
