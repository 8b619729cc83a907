package export_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/write/export"
)

func runGmsh(t *testing.T, args ...string) string {
	if _, err := exec.LookPath("gmsh"); err != nil {
		t.Skip("gmsh is not installed")
	}
	output, err := exec.CommandContext(t.Context(), "gmsh", args...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.NotRegexp(t, `(?m)^Error`, string(output))
	return string(output)
}

// solidsInGmsh returns how many solids Gmsh finds in a file, and their volume.
func solidsInGmsh(t *testing.T, path string) (count int, volume float64) {
	script := fmt.Sprintf(`SetFactory("OpenCASCADE"); Merge "%s"; v() = Volume{:}; sum = 0;
For i In {0:#v()-1}
sum += Mass Volume{v(i)};
EndFor
Printf("solids %%g %%.12g", #v(), sum);
`, path)
	output := runGmsh(t, "-parse_and_exit", fixture.Save(t, "count.geo", []byte(script)))
	_, err := fmt.Sscanf(regexp.MustCompile(`solids \d+ .*`).FindString(output), "solids %d %g", &count, &volume)
	require.NoError(t, err, output)
	return count, volume
}

func assertGmshReadsTheSplit(t *testing.T, source string, tmax float64) {
	in, path := approvedInput(t, source, tmax), filepath.Join(t.TempDir(), "split.step")
	require.NotEmpty(t, in.Result.Ribs.Regions)
	report, err := export.SplitSolids(t.Context(), in, path)
	require.NoError(t, err)
	assert.Empty(t, report.LeftOut)
	_, whole := solidsInGmsh(t, source)
	count, volume := solidsInGmsh(t, path)
	assert.Equal(t, len(in.Result.Ribs.Regions)+1, count)
	assert.InEpsilon(t, whole, volume, 1e-5)
}

func TestGmshReadsTheSplitHousing(t *testing.T) {
	assertGmshReadsTheSplit(t, fixture.SampleFile(t, "housing"), 2)
}

func TestGmshReadsTheSplitOfEverySharedRibPart(t *testing.T) {
	for _, path := range fixture.Shared(t, "made/rib-*.step") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			var truth struct{ Args []string }
			require.NoError(t, json.Unmarshal([]byte(textOf(t, path+".truth.json")), &truth))
			tmax, err := strconv.ParseFloat(truth.Args[slices.Index(truth.Args, "--tmax")+1], 64)
			require.NoError(t, err)
			assertGmshReadsTheSplit(t, path, tmax)
		})
	}
}

// cellFaces lists the faces of Gmsh's tetrahedron, hexahedron, prism and pyramid by their corners.
var cellFaces = map[string][]string{
	"4": {"012", "013", "023", "123"}, "5": {"0123", "4567", "0154", "1265", "2376", "3047"},
	"6": {"012", "345", "0143", "1254", "2035"}, "7": {"0123", "014", "124", "234", "304"},
}

// skinOf returns the number of cells of each type in a version 2 mesh file, and the area of their faces that only one has.
func skinOf(t *testing.T, text string) (cells map[string]int, area float64) {
	section := func(name string) []string {
		return strings.Split(strings.TrimSpace(strings.Split(text, name+"\n")[1]), "\n")[1:]
	}
	nodes, single := map[string]geom.Vec{}, map[string]float64{}
	for _, line := range section("Nodes") {
		var id string
		var p geom.Vec
		if n, _ := fmt.Sscan(line, &id, &p.X, &p.Y, &p.Z); n == 4 {
			nodes[id] = p
		}
	}
	cells = map[string]int{}
	for _, line := range section("Elements") {
		if fields := strings.Fields(line); len(fields) > 5 {
			cells[fields[1]]++
			for _, face := range cellFaces[fields[1]] {
				var ids []string
				var corners []geom.Vec
				for _, corner := range face {
					ids, corners = append(ids, fields[5+corner-'0']), append(corners, nodes[fields[5+corner-'0']])
				}
				slices.Sort(ids)
				if key := strings.Join(ids, " "); single[key] > 0 {
					delete(single, key)
				} else {
					single[key] = geom.AreaVector(corners).Len()
				}
			}
		}
	}
	require.NotEmpty(t, single)
	for _, own := range single {
		area += own
	}
	return cells, area
}

func TestGmshMakesOneConformingMeshOfTheWholePart(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(36, 28, 14)).Cut(solid.Box(v(3, 3, 3), v(33, 25, 14))).Fuse(
		solid.Box(v(3, 9, 3), v(33, 11, 11)), solid.Box(v(9, 3, 3), v(11, 25, 11)),
		solid.Prism(solid.Polygon(v(22, 17, 3), v(22, 25, 3), v(22, 25, 11)), v(2, 0, 0)))
	in := approvedInput(t, fixture.File(t, tray), 2.5)
	// The name must stay text in the script.
	path := filepath.Join(t.TempDir(), `лоток "; Error("x").geo`)
	report, err := export.WholePart(t.Context(), in, path, export.MeshOptions{Size: 2})
	require.NoError(t, err)
	assert.Empty(t, report.LeftOut)
	plain := filepath.Join(filepath.Dir(path), "plain.geo")
	require.NoError(t, os.Rename(path, plain))
	runGmsh(t, "-3", plain, "-format", "msh2", "-o", plain+".msh")

	cells, skin := skinOf(t, textOf(t, plain+".msh"))
	assert.GreaterOrEqual(t, cells["5"], (15+10)*2*4)
	assert.Positive(t, cells["6"], "prisms at the gusset's tip")
	assert.Positive(t, cells["4"])
	assert.InEpsilon(t, areaOf(in), skin, 1e-6, "a gap between the solids would add to the skin")
}

func TestAScriptReadsAFinishedMeshIfGmshFailsOnTheSolids(t *testing.T) {
	program, err := gmsh.Find()
	if err != nil {
		t.Skip(err)
	}
	standIn := fixture.Save(t, "gmsh", fmt.Appendf(nil, "#!/bin/sh\n[ -e cavity.msh ] && exec %s \"$@\"\necho 'Error   : overlapping facets'; exit 1\n", program))
	require.NoError(t, os.Chmod(standIn, 0o700))
	t.Setenv(gmsh.ProgramVariable, standIn)
	v := geom.V
	in := approvedInput(t, fixture.File(t, solid.Box(v(0, 0, 0), v(24, 16, 2)).Fuse(solid.Box(v(3, 3, 2), v(21, 4.2, 8)))), 1.5)
	path := filepath.Join(t.TempDir(), "plate.geo")
	report, err := export.WholePart(t.Context(), in, path, export.MeshOptions{Size: 3})
	require.NoError(t, err)
	assert.Contains(t, report.LeftOut[0].Why, "overlapping facets")

	runGmsh(t, "-3", path, "-format", "msh2", "-o", path+".msh")
	text := textOf(t, path+".msh")
	cells, skin := skinOf(t, text)
	assert.Positive(t, cells["5"])
	assert.InEpsilon(t, areaOf(in), skin, 1e-6)
	assert.Regexp(t, `(?s)"rib_segment_1".*"remainder"`, text)
}

func TestGmshFillsEverySolidOfTheHousing(t *testing.T) {
	in, path := approvedInput(t, fixture.SampleFile(t, "housing"), 2), filepath.Join(t.TempDir(), "housing.geo")
	_, err := export.WholePart(t.Context(), in, path, export.MeshOptions{Size: 2.5})
	require.NoError(t, err)
	runGmsh(t, "-3", path, "-format", "msh2", "-o", path+".msh")
	_, skin := skinOf(t, textOf(t, path+".msh"))
	assert.InEpsilon(t, areaOf(in), skin, 0.01)
}

func areaOf(in export.Input) (area float64) {
	for _, face := range in.Result.Part.Faces {
		area += face.Area
	}
	return area
}
