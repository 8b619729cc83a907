package load_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/load"
)

var drilledPlate = solid.Box(geom.V(0, 0, 0), geom.V(40, 30, 10)).Cut(solid.Cylinder(geom.V(20, 15, 0), geom.V(0, 0, 10), 4))

func modelled(t testing.TB, s solid.Solid, format kernel.Format, unit string) []byte {
	data, err := kernel.BuildFile(t.Context(), s, format, unit)
	require.NoError(t, err)
	return data
}

func readAfresh(t testing.TB, data []byte) *brep.Part {
	part, err := load.Bytes(t.Context(), "part", data, load.Options{NoCache: true})
	require.NoError(t, err)
	require.NoError(t, part.Validate())
	return part
}

func assertIsPlate(t *testing.T, part *brep.Part, scale float64) {
	assert.Len(t, part.Faces, 7)
	assert.InEpsilon(t, 11497*scale*scale*scale, part.Volume(), 1e-3)
	assert.NotContains(t, part.Mesh.Neighbours(), mesh.NoNeighbour)
	assert.True(t, slices.ContainsFunc(part.Faces, func(f brep.Face) bool {
		return f.Surface.Hollow && f.Surface.Radius > 3.999*scale && f.Surface.Radius < 4.001*scale
	}), "the hole's wall")
}

func TestEveryFormatAndUnitGivesTheSamePart(t *testing.T) {
	for _, c := range []struct {
		format         kernel.Format
		written, shown string
	}{
		{kernel.STEP, "MM", "mm"}, {kernel.STEP, "INCH", "inch"}, {kernel.STEP, "M", "m"},
		{kernel.IGES, "MM", "mm"}, {kernel.IGES, "INCH", "inch"}, {kernel.BREP, "", "mm"}, {kernel.BinaryBREP, "", "mm"},
	} {
		t.Run(string(c.format)+" "+c.written, func(t *testing.T) {
			part := readAfresh(t, modelled(t, drilledPlate, c.format, c.written))
			assertIsPlate(t, part, 1)
			assert.Equal(t, c.shown, part.Unit)
			assert.Empty(t, part.Warnings)
		})
	}
}

func TestTheUnitOptionScalesOnlyAFileThatStatesNone(t *testing.T) {
	t.Setenv(cache.FolderVariable, t.TempDir())
	for format, scale := range map[kernel.Format]float64{kernel.BREP: 25.4, kernel.STEP: 1} {
		data := modelled(t, drilledPlate, format, "MM")
		for unit, scale := range map[string]float64{"": 1, "Inches": scale} {
			part, err := load.Bytes(t.Context(), "part", data, load.Options{Unit: unit})
			require.NoError(t, err)
			assertIsPlate(t, part, scale)
		}
	}
	assert.ErrorContains(t, load.CheckUnit("furlong"), "mm, cm, m")
}

func gzipped(t testing.TB, data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(data)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.Bytes()
}

func zipOf(t testing.TB, data []byte, names ...string) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range names {
		w, err := archive.Create(name)
		require.NoError(t, err)
		_, err = w.Write(data)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.Bytes()
}

func encoded(t testing.TB, text []byte, to encoding.Encoding) []byte {
	data, err := to.NewEncoder().Bytes(text)
	require.NoError(t, err)
	return data
}

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, format := range []kernel.Format{kernel.STEP, kernel.IGES, kernel.BREP} {
		clean := modelled(t, drilledPlate, format, "MM")
		want := readAfresh(t, clean)
		for name, data := range map[string][]byte{
			"деталь 零件.STL":    clean,
			"gzip.stpZ":        gzipped(t, clean),
			"zip.stpZ":         zipOf(t, clean, "readme.txt", "a/part.stp", "__MACOSX/a/._part.stp"),
			"mark and CRLF":    append([]byte("\ufeff"), bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n"))...),
			"CR":               bytes.ReplaceAll(clean, []byte("\n"), []byte("\r")),
			"UTF-16":           encoded(t, clean, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
			"trailing blanks":  bytes.ReplaceAll(clean, []byte("\n"), []byte("  \n")),
			"no final newline": bytes.TrimRight(clean, "\n "),
			"blank lines":      slices.Concat([]byte("\n\n"), clean, []byte("\n\n\x1a")),
		} {
			t.Run(string(format)+" "+name, func(t *testing.T) {
				part, err := load.File(t.Context(), fixture.Save(t, name, data), load.Options{NoCache: true})
				require.NoError(t, err)
				assert.Equal(t, want, part)
			})
		}
	}
}

func TestAnIGESFileSaysWhichUnitItIsReadIn(t *testing.T) {
	withUnit := func(statement string) *brep.Part {
		return readAfresh(t, bytes.Replace(modelled(t, drilledPlate, kernel.IGES, "MM"), []byte("1.,2,2HMM"), []byte(statement), 1))
	}
	unstated := withUnit("1., ,    ")
	assert.Equal(t, "inch", unstated.Unit, "the standard's default")
	assert.InEpsilon(t, 40*25.4, boxOf(unstated, 0).Max.X, 1e-6)
	assert.Contains(t, alerts(withUnit("1.,1,2HMM")), "unit flag means INCH, which is used, but it names its unit MM")
	assert.Contains(t, alerts(withUnit(".5,2,2HMM")), "drawn to a scale of 0.5")
}

func TestNamesInEscapesAndCodePages(t *testing.T) {
	clean := modelled(t, drilledPlate.Named("PLATE"), kernel.STEP, "MM")
	for want, spelling := range map[string][]byte{
		"Ребро":           []byte(`\X2\0420043504310440043E\X0\`),
		"Tür d'entrée":    []byte(`T\X\FCr d''entr\X\E9e`),
		"Nut (1/4''), 3'": []byte(`Nut (1/4''''), 3''`),
		"Bob's /* lid":    []byte(`Bob's /* lid`),
		"外壳 UTF-8":        []byte("外壳 UTF-8"),
		"Gehäusegröße":    encoded(t, []byte("Gehäusegröße"), charmap.Windows1252),
		"Корпус нижний":   encoded(t, []byte("Корпус нижний"), charmap.Windows1251),
		"底座外壳":            encoded(t, []byte("底座外壳"), simplifiedchinese.GBK),
		"垫圈Ø8":            encoded(t, []byte("垫圈Ø8"), simplifiedchinese.GB18030),
		"Ø8 𠮷":            encoded(t, []byte("Ø8 𠮷"), simplifiedchinese.GB18030),
		"ソケット":            encoded(t, []byte("ソケット"), japanese.ShiftJIS),
	} {
		assert.Equal(t, []string{want}, readAfresh(t, bytes.ReplaceAll(clean, []byte("PLATE"), spelling)).Bodies[0].Path)
	}
}

func TestNestedRepeatedAssemblies(t *testing.T) {
	plate, up := drilledPlate.Named("Платa 'A'"), geom.V(0, 0, 1)
	pair := solid.Assembly("pair", plate.Placed(geom.Identity()), plate.Placed(geom.NewMotion(up, 1, geom.V(0, 0, 20))))
	far := geom.NewMotion(geom.V(1, 2, 3), 2, geom.V(3e5, -2e5, 1e5))
	part := readAfresh(t, modelled(t, solid.Assembly("rack", pair.Placed(geom.Identity()), pair.Placed(far)), kernel.STEP, "MM"))
	require.Len(t, part.Bodies, 4)
	require.Len(t, part.Faces, 28)
	assert.InEpsilon(t, 4*11497, part.Volume(), 1e-3)
	assert.InDelta(t, 0, part.Bodies[2].Placement.Origin.Dist(far.Origin), 1e-5)
	for i, body := range part.Bodies {
		assert.Equal(t, []string{"rack", []string{"pair", "pair (2)"}[i/2], "Платa 'A'"}, body.Path)
		assert.Zero(t, body.Original)
		for k, face := range part.Faces[7*i : 7*i+7] {
			assert.EqualValues(t, i, face.Body)
			assert.InDelta(t, 0, face.Centroid.Dist(body.Placement.Point(part.Faces[k].Centroid)), 1e-6)
		}
	}
}

func TestThePlacementDoesNotChangeTheTessellation(t *testing.T) {
	here := fixture.Build(t, drilledPlate)
	there := readAfresh(t, modelled(t, drilledPlate.Moved(geom.NewMotion(geom.V(3, 1, 2), 0.7, geom.V(1e6, 2e6, -1e6))), kernel.STEP, "MM"))
	assertIsPlate(t, there, 1)
	assert.Len(t, there.Mesh.Triangles, len(here.Mesh.Triangles))
	assert.InEpsilon(t, here.Tolerance, there.Tolerance, 1e-3)
}

func TestAnOpenShellIsReadWithAWarning(t *testing.T) {
	part := readAfresh(t, modelled(t, drilledPlate.Opened(geom.V(0, 15, 5)), kernel.STEP, "MM"))
	require.Len(t, part.Bodies, 1)
	assert.False(t, part.Bodies[0].Closed)
	assert.Len(t, part.Faces, 6)
	assert.Contains(t, strings.Join(part.Warnings, "\n"), "open shell")
}

func TestReversedFacesAreTurnedRound(t *testing.T) {
	clean := modelled(t, drilledPlate, kernel.BREP, "")
	// The first reference after a shell's flags is its first face; the file's last is the whole solid.
	for name, place := range map[string]string{"face": `(?s)\nSh\s+\d+\s+([+-])`, "solid": `([+-])\d+ \d+\s*$`} {
		data := bytes.Clone(clean)
		data[regexp.MustCompile(place).FindSubmatchIndex(data)[2]] ^= '+' ^ '-'
		part := readAfresh(t, data)
		assertIsPlate(t, part, 1)
		assert.Equal(t, name == "face", len(part.Warnings) == 1, name)
	}
}

func TestASTEPFileWithNoProductStructure(t *testing.T) {
	product := regexp.MustCompile(`(?s)#\d+ = (?:PRODUCT|SHAPE_DEFINITION_REP)[^;]*;\n`)
	part := readAfresh(t, product.ReplaceAll(modelled(t, drilledPlate, kernel.STEP, "INCH"), nil))
	assertIsPlate(t, part, 1)
}

func TestTheCacheGivesTheSamePartAndMendsItself(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(cache.FolderVariable, folder)
	data := modelled(t, drilledPlate, kernel.STEP, "MM")
	want := readAfresh(t, data)
	usesKernel := func() (used bool) {
		part, err := load.Bytes(t.Context(), "part", data, load.Options{Progress: func(_ string, done float64) { used = used || done < 1 }})
		require.NoError(t, err)
		assert.Equal(t, want, part)
		return used
	}
	assert.True(t, usesKernel())
	assert.False(t, usesKernel())
	entries, _ := filepath.Glob(filepath.Join(folder, "*"))
	require.Len(t, entries, 1)
	require.NoError(t, os.Truncate(entries[0], 1000))
	assert.True(t, usesKernel())
	assert.False(t, usesKernel())
}

func TestSharedPartsOpenWithTheirFaceCounts(t *testing.T) {
	for _, path := range slices.Concat(fixture.Shared(t, "real/m[ao]*/*p"), fixture.Shared(t, "real/iges/*"), fixture.Shared(t, "made/*split.step")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			part, err := load.File(t.Context(), path, load.Options{})
			if err != nil {
				require.ErrorIs(t, err, kernel.ErrNoFaces)
				return
			}
			require.NoError(t, part.Validate())
			assert.NotContains(t, strings.Join(part.Warnings, "\n"), "tessellated")
			var truth struct{ Faces int }
			if text, err := os.ReadFile(path + ".truth.json"); err == nil && json.Unmarshal(text, &truth) == nil && truth.Faces > 0 {
				assert.Len(t, part.Faces, truth.Faces)
			}
		})
	}
}

// Such a face is triangulated in another way than the rest. The corners of a grid lie on common lines and circles, which is the hard case.
func TestAFaceWithManyHolesIsCoveredExactly(t *testing.T) {
	const rows = 8
	var holes []solid.Solid
	for i := range rows * rows {
		corner := geom.V(float64(2+5*(i%rows)), float64(2+5*(i/rows)), 0)
		holes = append(holes, solid.Box(corner, corner.Add(geom.V(3, 3, 2))))
	}
	plate := solid.Box(geom.V(0, 0, 0), geom.V(42, 42, 2)).Cut(holes...)
	part := fixture.Read(t, fixture.File(t, plate.Moved(geom.NewMotion(geom.Skew, 40, geom.V(5, 6, 7)))))
	assert.Empty(t, part.Warnings)
	for _, face := range part.Faces {
		area := 0.0
		for _, triangle := range face.Triangles {
			own := part.Mesh.AreaVector(triangle).Dot(face.Surface.Normal(face.Centroid))
			assert.Greater(t, own, 1e-3)
			area += own
		}
		assert.InEpsilon(t, face.Area, area, 1e-9)
	}
}
