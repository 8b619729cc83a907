package formats_test

import (
	"context"
	"encoding/binary"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"featurelens/engine/geom"
	"featurelens/engine/read/formats"
)

func TestTextReadsAlikeHoweverItIsSaved(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			wide, err := e.NewEncoder().String(text)
			require.NoError(t, err)
			return wide
		}
	}
	variants := map[string]func(string) string{
		"plain":           strings.Clone,
		"upper case":      strings.ToUpper,
		"no last newline": strings.TrimSpace,
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"blank lines":     strings.NewReplacer("\n", " \n\n").Replace,
		"tabs":            strings.NewReplacer(" ", "\t ").Replace,
		"no-break spaces": strings.NewReplacer(" ", "\u00a0").Replace,
		"decimal commas":  strings.NewReplacer(".", ",").Replace,
		"DOS end of file": func(text string) string { return text + "\x1a" },
		"UTF-8 mark":      encoded(unicode.UTF8BOM),
		"UTF-16 LE":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 BE, bare": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":          encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	}
	for format, text := range textSamples() {
		for name, vary := range variants {
			t.Run(string(format)+" "+name, func(t *testing.T) {
				m := read(t, vary(text))
				assert.Equal(t, format, m.Format)
				assert.Equal(t, cornersOf(&wedge), cornersOf(&m.Mesh))
				assert.Empty(t, m.Warnings)
			})
		}
	}
}

func TestOdditiesOfEachFormat(t *testing.T) {
	const pointsWithNoNormals = "0 0 0 -nan\n1.5 0 0 -nan(ind)\n0 2.5 0 -1.#IND00\n0 0 -3.25 NaNQ\n"
	stl := binarySTL(t)
	files := map[string]string{
		"STL binary":                stl,
		"STL binary called solid":   "solid" + stl[5:],
		"STL binary, trailing":      "solid w\n" + stl[8:] + "\r\nsigned",
		"STL binary without count":  stl[:80] + "\x00\x00\x00\x00" + stl[84:],
		"STL several solids":        textSTL("vertex of facet", 0, 1) + textSTL("", 1, 4),
		"STL end solid":             strings.NewReplacer("end", "end ").Replace(textSTL("w", 0, 4)),
		"STL on one line":           strings.ReplaceAll(textSTL("w", 0, 4), "\n", " "),
		"STL normals not numbers":   strings.ReplaceAll(textSTL("w", 0, 4), "normal 0 0 0", "normal nan -1.#IND nan"),
		"STL Fortran exponents":     strings.ReplaceAll(textSTL("w", 0, 4), "e+", "D+"),
		"OBJ negative, in blocks":   "v 0 0 0\nv 1.5 0 0\nv 0 2.5 0\nf -3 -2 -1\nv 0 0 -3.25\nf -4 -1 -3\nf 2 -1 3\nf 3 4 -4\nv 9 9 9\n",
		"OBJ textures and normals":  strings.NewReplacer("f 1 2 3", "vt 0 0\nvn 0 0 1\nf 1/1/1 2//1 3/1 # top").Replace(wedgeOBJ),
		"OBJ continued lines":       strings.NewReplacer("f 1 4 2", "f 1 \\\n4\\\r\n 2").Replace(wedgeOBJ),
		"OBJ faces first, coloured": "f 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\nv 0 0 0 1 0 0\nv 1.5 0 0 1\nv 0 2.5 0\nv 0 0 -3.25\n",
		"OBJ begins with lod":       "lod 1\nshadow_obj shade.obj\nc_interp off\n" + wedgeOBJ,
		"OBJ normals not numbers":   "vn -nan 1.#QNAN -1.#IND00\n" + wedgeOBJ,
		"PLY normals not numbers":   strings.NewReplacer("float z\n", "float z\nproperty float nx\n", wedgePoints, pointsWithNoNormals).Replace(wedgePLY),
		"OFF counts run in":         "OFF4 4 0\n# points\n" + wedgePoints + strings.ReplaceAll(wedgeFaces, "\n", " 255 0 0\n"),
		"OFF as MeshLab calls it":   "NC" + wedgeOFF + "0 1\n",
		"PLY undeclared values":     strings.NewReplacer(wedgePoints, strings.ReplaceAll(wedgePoints, "\n", " 3 0 1\n")).Replace(wedgePLY),
		"PLY on one line":           strings.Replace(wedgePLY, wedgePoints+wedgeFaces, strings.ReplaceAll(wedgePoints+wedgeFaces, "\n", " "), 1),
		"STL binary, padded":        stl + strings.Repeat("\x00", 512),
		"PLY little-endian":         binaryPLY(t, "binary_little_endian", binary.LittleEndian),
		"PLY big-endian":            binaryPLY(t, "binary_big_endian", binary.BigEndian),
		"3MF":                       packed(t, wedgeObject, `<item objectid="1"/>`),
	}
	for name, file := range files {
		t.Run(name, func(t *testing.T) {
			m := read(t, file)
			assert.Equal(t, name[:3], string(m.Format))
			assert.Empty(t, m.Alerts)
			assert.Equal(t, cornersOf(&wedge), cornersOf(&m.Mesh))
		})
	}
}

func TestWhatAHeaderDoesNotCountIsToldOf(t *testing.T) {
	for _, file := range []string{
		binarySTL(t) + binarySTL(t), wedgePLY + wedgeFaces, wedgeOFF + wedgeFaces, binaryPLY(t, "binary_big_endian", binary.BigEndian) + "more",
	} {
		m := read(t, file)
		assert.Equal(t, cornersOf(&wedge), cornersOf(&m.Mesh))
		assert.Contains(t, strings.Join(m.Alerts, ""), "holds more than its header counts")
	}
}

func TestACommentOnTheUnitIsNoted(t *testing.T) {
	for want, file := range map[string]string{
		"":            wedgeOBJ,
		"inches":      "# File units = inches\n" + wedgeOBJ,
		"centimeters": "# This file uses centimeters as units for non-parametric coordinates.\n" + wedgeOBJ,
		"meters":      strings.Replace(wedgePLY, "element", "comment generated,length unit = meters\nelement", 1),
	} {
		assert.Equal(t, want, read(t, file).RemarkedUnit)
	}
}

func TestConcavePolygonIsCutInsideItself(t *testing.T) {
	m := read(t, "v 0 0 0\nv 2 0 0\nv 5 0 0\nv 5 4 0\nv 4 4 0\nv 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\nf 1 2 3 4 5 6 7 8 9\n").Mesh
	require.Len(t, m.Triangles, 7)
	area := 0.0
	for triangle := range int32(7) {
		assert.Positive(t, m.AreaVector(triangle).Z)
		area += m.AreaVector(triangle).Len()
	}
	assert.InDelta(t, 11, area, 1e-9)
}

func TestObjectsAreNamed(t *testing.T) {
	want := []formats.Object{{Name: "left half", First: 0}, {Name: "right", First: 1}}
	assert.Equal(t, want, read(t, textSTL("left half", 0, 1)+textSTL("right", 1, 4)).Objects)
	assert.Equal(t, want, read(t, strings.NewReplacer("f 1 2 3\n", "o left half\ng skin\nf 1 2 3\ng right\n").Replace(wedgeOBJ)).Objects)
	defaultGroups := strings.NewReplacer("f 1 2 3\n", "o left half\ng default\nf 1 2 3\no right\ng\n")
	assert.Equal(t, want, read(t, defaultGroups.Replace(wedgeOBJ)).Objects)
	assert.Equal(t, []formats.Object{{Name: "Leg#2"}}, read(t, "g Leg#2 # a copy\n"+strings.Replace(wedgeOBJ, "1 2 3", "1 2 3#top", 1)).Objects)
}

func Test3MFPlacesComponentsFromOtherParts(t *testing.T) {
	assembly := `<object id="1"><components>` +
		`<component p:path="/3D/Objects/my%20part.model" objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 0 0"/></components></object>`
	m := read(t, zipped(t, map[string]string{
		"_rels/.rels":              `<Relationships><Relationship Target="/3D/root.model" Type="core/3dmodel"/></Relationships>`,
		"3D/Objects/my part.model": model("inch", wedgeObject, ""),
		"3D/root.model":            model("inch", assembly, `<item objectid="1"/><item objectid="1" transform="2 0 0 0 2 0 0 0 -2 0 0 5"/>`),
	}))
	assert.Equal(t, "inch", m.Unit)
	assert.Equal(t, []formats.Object{{Name: "wedge", First: 0}, {Name: "wedge", First: 4}}, m.Objects)
	corners := cornersOf(&m.Mesh)
	assert.Equal(t, []geom.Vec{{X: 10}, {X: 10, Y: 1.5}, {X: 7.5}}, corners[:3])
	assert.Equal(t, []geom.Vec{{X: 20, Z: 5}, {X: 15, Z: 5}, {X: 20, Y: 3, Z: 5}}, corners[12:15], "a mirrored copy is turned over")
}

func TestLongReadReportsProgressAndStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var reports []float64
	_, err := formats.Decode(ctx, []byte(wedgeOBJ+strings.Repeat("v 1 2 3\n", 100_000)), func(_ string, done float64) {
		reports = append(reports, done)
		cancel()
	})
	require.ErrorIs(t, err, context.Canceled)
	require.Len(t, reports, 1)
	assert.Less(t, reports[0], 0.5)
}
