package hexmesh_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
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
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/write/meshfile"
)

// mixedMesh has junctions of two heights, an oblique one, and prisms on a gusset.
func mixedMesh(t *testing.T) *hexmesh.Mesh {
	t.Helper()
	ribs := tray.Fuse(wall(-20, 12, 20, 12, 12), wall(8, -20, 8, 20, 7.3), wall(-12, 21, -5, 12, 12),
		profiled([2]float64{-20, 0}, [2]float64{-6, 0}, [2]float64{-20, 12}))
	result := recognised(t, fixture.Build(t, ribs), 3)
	m := meshed(t, result, hexmesh.Options{Size: 2, Layers: 3})
	require.Empty(t, m.LeftOut)
	require.Positive(t, m.Count(volume.Prism))
	assertWhole(t, result, m)
	return m
}

func written(t *testing.T, m *hexmesh.Mesh, write func(io.Writer, *volume.Mesh) error) []byte {
	t.Helper()
	var file bytes.Buffer
	require.NoError(t, write(&file, &m.Mesh))
	return file.Bytes()
}

// runBeside runs a program in a file's folder.
func runBeside(t *testing.T, path, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed; make test installs it", program)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir = filepath.Dir(path)
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.NotRegexp(t, `(?mi)^\W*(error|warning)`, string(output))
	return string(output)
}

func numbersOf(t *testing.T, text string) []float64 {
	t.Helper()
	var numbers []float64
	for field := range strings.FieldsSeq(text) {
		number, err := strconv.ParseFloat(field, 64)
		require.NoError(t, err)
		numbers = append(numbers, number)
	}
	return numbers
}

// Only the outer nodes are moved. The inner ones follow exactly if, and only if, the elements fit together.
func TestCalculiXReturnsTheExactStressOfAUniformStrain(t *testing.T) {
	const young, poisson = 2000.0, 0.25
	strain := [3][3]float64{{1e-3, 2e-4, -3e-4}, {2e-4, -5e-4, 4e-4}, {-3e-4, 4e-4, 7e-4}}
	m := mixedMesh(t)
	deck := bytes.NewBuffer(written(t, m, meshfile.WriteINP))
	fmt.Fprintf(deck, "*MATERIAL, NAME=plastic\n*ELASTIC\n%g, %g\n*SOLID SECTION, ELSET=ribs, MATERIAL=plastic\n*STEP\n*STATIC\n*BOUNDARY\n", young, poisson)
	moved := map[int32]bool{}
	for _, face := range m.Boundary {
		for _, node := range m.AppendFaceNodes(nil, face) {
			for axis := 0; axis < 3 && !moved[node]; axis++ {
				fmt.Fprintf(deck, "%d, %[2]d, %[2]d, %.12e\n", node+1, axis+1, m.Nodes[node].Dot(v(strain[axis][0], strain[axis][1], strain[axis][2])))
			}
			moved[node] = true
		}
	}
	require.Less(t, len(moved), len(m.Nodes)*3/4)
	deck.WriteString("*EL PRINT, ELSET=ribs\nS\n*END STEP\n")
	path := fixture.Save(t, "patch.inp", deck.Bytes())
	runBeside(t, path, "ccx", "patch")

	shear, lame := young/(2*(1+poisson)), young*poisson/((1+poisson)*(1-2*poisson))
	swelling := lame * (strain[0][0] + strain[1][1] + strain[2][2])
	want := []float64{
		swelling + 2*shear*strain[0][0], swelling + 2*shear*strain[1][1], swelling + 2*shear*strain[2][2],
		2 * shear * strain[0][1], 2 * shear * strain[0][2], 2 * shear * strain[1][2],
	}
	results, err := os.ReadFile(strings.TrimSuffix(path, "inp") + "dat")
	require.NoError(t, err)
	points := regexp.MustCompile(`(?m)^ +\d+ +\d+((?: +\S+){6})`).FindAllStringSubmatch(string(results), -1)
	require.Len(t, points, 8*m.Count(volume.Hexahedron)+2*m.Count(volume.Prism))
	for _, point := range points {
		require.InDeltaSlice(t, want, numbersOf(t, point[1]), 1e-5, point[0])
	}
}

func TestGmshReadsTheMeshWithItsNamesAndVolume(t *testing.T) {
	m := mixedMesh(t)
	path := fixture.Save(t, "ribs.msh", written(t, m, meshfile.WriteMSH))
	script := `Merge "ribs.msh";
Plugin(MeshVolume).Dimension = 3; Plugin(MeshVolume).Run;
Printf("found %g %g %g %.12g", Mesh.NbNodes, Mesh.NbHexahedra, Mesh.NbPrisms, View[0].Max);
Mesh.MshFileVersion = 2.2; Save "again.msh";
`
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(path), "read.geo"), []byte(script), 0o600))
	found := regexp.MustCompile(`found (.*)`).FindStringSubmatch(runBeside(t, path, "gmsh", "-parse_and_exit", "read.geo"))
	require.NotNil(t, found)
	want := []float64{float64(len(m.Nodes)), float64(m.Count(volume.Hexahedron)), float64(m.Count(volume.Prism)), volumeOf(m)}
	assert.InEpsilonSlice(t, want, numbersOf(t, found[1]), 1e-6)
	runBeside(t, path, "gmsh", "-check", "ribs.msh")

	again, err := os.ReadFile(filepath.Join(filepath.Dir(path), "again.msh"))
	require.NoError(t, err)
	assert.Len(t, regexp.MustCompile(`(?m)^3 \d+ "(rib_segment|transition)_\d+"`).FindAll(again, -1), len(m.Regions))
	assert.Len(t, regexp.MustCompile(`(?m)^2 \d+ "interface_\d+"`).FindAll(again, -1), len(m.Surfaces))
}

func TestTheVTUHoldsEveryCellAndSet(t *testing.T) {
	type array struct {
		Name string `xml:"Name,attr"`
		Text string `xml:",chardata"`
	}
	var file struct {
		Fields []array `xml:"UnstructuredGrid>FieldData>DataArray"`
		Points array   `xml:"UnstructuredGrid>Piece>Points>DataArray"`
		Cells  []array `xml:"UnstructuredGrid>Piece>Cells>DataArray"`
		Data   []array `xml:"UnstructuredGrid>Piece>CellData>DataArray"`
	}
	m := mixedMesh(t)
	require.NoError(t, xml.Unmarshal(written(t, m, meshfile.WriteVTU), &file))
	assert.Len(t, file.Fields, len(m.Regions)+len(m.Surfaces))
	assert.Len(t, numbersOf(t, file.Points.Text), 3*len(m.Nodes))
	require.Len(t, file.Data, 1+volume.MetricCount)
	for _, data := range file.Data {
		assert.Len(t, numbersOf(t, data.Text), len(m.Elements), data.Name)
	}
	corners, offsets, types := numbersOf(t, file.Cells[0].Text), numbersOf(t, file.Cells[1].Text), numbersOf(t, file.Cells[2].Text)
	from := 0
	for i, to := range offsets {
		cell := corners[from:int(to)]
		origin := m.Nodes[int(cell[0])]
		base := m.Nodes[int(cell[1])].Sub(origin).Cross(m.Nodes[int(cell[2])].Sub(origin))
		// The base of VTK's hexahedron, type 12, faces inward, and that of its wedge outward.
		require.Equal(t, types[i] == 12, base.Dot(m.Nodes[int(cell[len(cell)/2])].Sub(origin)) > 0)
		from = int(to)
	}
}

func TestAFullDiskIsReported(t *testing.T) {
	m := mixedMesh(t)
	reader, writer := io.Pipe()
	require.NoError(t, reader.CloseWithError(io.ErrShortWrite))
	for _, write := range meshfile.Writers {
		assert.ErrorIs(t, write(writer, &m.Mesh), io.ErrShortWrite)
	}
}
