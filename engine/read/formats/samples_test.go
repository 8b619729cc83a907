package formats_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
)

// wedge is the tetrahedron that every sample holds.
var wedge = mesh.Mesh{
	Points:    []geom.Vec{{}, {X: 1.5}, {Y: 2.5}, {Z: -3.25}},
	Triangles: [][3]int32{{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}},
}

const (
	wedgePoints = "0 0 0\n1.5 0 0\n0 2.5 0\n0 0 -3.25\n"
	wedgeFaces  = "3 0 1 2\n3 0 3 1\n3 1 3 2\n3 2 3 0\n"
	wedgeOBJ    = "# wedge\nv 0 0 0\nv 1.5 0 0\nv 0 2.5 0\nv 0 0 -3.25\nf 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n"
	wedgeOFF    = "OFF\n4 4 6\n" + wedgePoints + wedgeFaces
	wedgePLY    = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n" +
		"element face 4\nproperty list uchar int vertex_indices\nend_header\n" + wedgePoints + wedgeFaces
	wedgeObject = `<object id="1" name="wedge"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1.5" y="0" z="0"/>
<vertex x="0" y="2.5" z="0"/><vertex x="0" y="0" z="-3.25"/></vertices><triangles><triangle v1="0" v2="1" v3="2"/>
<triangle v1="0" v2="3" v3="1"/><triangle v1="1" v2="3" v3="2"/><triangle v1="2" v2="3" v3="0"/></triangles></mesh></object>`
	rootPart = "3D/3dmodel.model"
)

func textSTL(name string, from, to int32) string {
	var text strings.Builder
	text.WriteString("solid " + name + "\n")
	for t := from; t < to; t++ {
		text.WriteString(" facet normal 0 0 0\n  outer loop\n")
		for _, corner := range wedge.Triangles[t] {
			p := wedge.Points[corner]
			fmt.Fprintf(&text, "   vertex %e %e %e\n", p.X, p.Y, p.Z)
		}
		text.WriteString("  endloop\n endfacet\n")
	}
	return text.String() + "endsolid " + name + "\n"
}

func binarySTL(tb testing.TB) string {
	tb.Helper()
	var file bytes.Buffer
	require.NoError(tb, formats.WriteSTL(&file, &wedge))
	return file.String()
}

// binaryPLY has its faces first, and more properties and elements than are needed.
func binaryPLY(tb testing.TB, name string, order binary.ByteOrder) string {
	tb.Helper()
	file := bytes.NewBufferString("ply\r\nformat " + name + " 1.0\r\ncomment a wedge\r\n" +
		"element face 4\r\nproperty list uint8 int16 vertex_index\r\nproperty list uchar float texcoord\r\n" +
		"element vertex 4\r\nproperty uchar red\r\nproperty double z\r\nproperty float x\r\nproperty float y\r\n" +
		"element edge 1\r\nproperty int vertex1\r\nend_header\r\n")
	for _, t := range wedge.Triangles {
		require.NoError(tb, binary.Write(file, order, struct {
			Count   uint8
			Corners [3]int16
			More    uint8
			UV      [2]float32
		}{Count: 3, Corners: [3]int16{int16(t[0]), int16(t[1]), int16(t[2])}, More: 2}))
	}
	for _, p := range wedge.Points {
		require.NoError(tb, binary.Write(file, order, struct {
			Red  uint8
			Z    float64
			X, Y float32
		}{255, p.Z, float32(p.X), float32(p.Y)}))
	}
	return file.String() + "\x00\x00\x00\x00"
}

func model(unit, objects, items string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><model unit="` + unit + `" xmlns:p="production">` +
		`<resources>` + objects + `</resources><build>` + items + `</build></model>`
}

func zipped(tb testing.TB, files map[string]string) string {
	tb.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.Create(name)
		require.NoError(tb, err)
		_, err = w.Write([]byte(files[name]))
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return data.String()
}

func packed(tb testing.TB, objects, items string) string {
	tb.Helper()
	return zipped(tb, map[string]string{rootPart: model("millimeter", objects, items)})
}

func textSamples() map[formats.Format]string {
	return map[formats.Format]string{formats.STL: textSTL("wedge", 0, 4), formats.OBJ: wedgeOBJ, formats.PLY: wedgePLY, formats.OFF: wedgeOFF}
}

// samples holds the wedge in every format.
func samples(tb testing.TB) []string {
	tb.Helper()
	return []string{
		textSTL("wedge", 0, 4), wedgeOBJ, wedgePLY, wedgeOFF, binarySTL(tb),
		binaryPLY(tb, "binary_big_endian", binary.BigEndian), packed(tb, wedgeObject, `<item objectid="1"/>`),
	}
}

func read(tb testing.TB, file string) *formats.Model {
	tb.Helper()
	m, err := formats.Decode(tb.Context(), []byte(file), nil)
	require.NoError(tb, err)
	return m
}

func cornersOf(m *mesh.Mesh) (corners []geom.Vec) {
	for t := range int32(len(m.Triangles)) {
		a, b, c := m.Corners(t)
		corners = append(corners, a, b, c)
	}
	return corners
}
