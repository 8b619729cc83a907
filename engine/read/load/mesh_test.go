package load_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
	"featurelens/engine/read/load"
)

// gltfOf returns the JSON and the buffer of a mesh, in metres and with Y up. The JSON lacks the buffer's URI, and has the marks URI and NODE.
func gltfOf(t *testing.T, m *mesh.Mesh) (text string, buffer []byte) {
	var data bytes.Buffer
	for _, p := range m.Points {
		require.NoError(t, binary.Write(&data, binary.LittleEndian, [3]float32{float32(p.X / 1000), float32(p.Z / 1000), float32(-p.Y / 1000)}))
	}
	require.NoError(t, binary.Write(&data, binary.LittleEndian, m.Triangles))
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{NODE"name":"Plate","mesh":0}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1}]}],
"accessors":[{"bufferView":0,"componentType":5126,"count":%d,"type":"VEC3"},{"bufferView":1,"componentType":5125,"count":%d,"type":"SCALAR"}],
"bufferViews":[{"buffer":0,"byteLength":%d},{"buffer":0,"byteOffset":%[3]d,"byteLength":%d}],"buffers":[{URI"byteLength":%d}]}`,
		len(m.Points), 3*len(m.Triangles), 12*len(m.Points), 12*len(m.Triangles), data.Len()), data.Bytes()
}

func glb(text string, buffer []byte) []byte {
	chunk := func(kind string, data []byte) []byte {
		return slices.Concat(binary.LittleEndian.AppendUint32(nil, uint32(len(data))), []byte(kind), data)
	}
	body := slices.Concat(chunk("JSON", []byte(text+"   "[:-len(text)&3])), chunk("BIN\x00", buffer))
	return slices.Concat(binary.LittleEndian.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(12+len(body))), body)
}

func TestGLTFIsInMetresWithYUp(t *testing.T) {
	template, buffer := gltfOf(t, &fixture.Build(t, drilledPlate).Mesh)
	text := func(uri, node string) string { return strings.NewReplacer("URI", uri, "NODE", node).Replace(template) }
	beside := fixture.Save(t, "plate.gltf", []byte(text(`"uri":"the%20plate.bin",`, "")))
	_, err := load.File(t.Context(), beside, load.Options{})
	require.ErrorContains(t, err, `its buffer "the%20plate.bin" cannot be read`)
	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(beside), "the plate.bin"), buffer, 0o600))
	inline := text(`"uri":"data:application/gltf-buffer;base64,`+base64.StdEncoding.EncodeToString(buffer)+`",`, "")
	var download bytes.Buffer
	archive := zip.NewWriter(&download)
	require.NoError(t, errors.Join(archive.AddFS(os.DirFS(filepath.Dir(beside))), archive.Close()))
	for _, path := range []string{
		beside, fixture.Save(t, "plate.gltf", []byte(inline)), fixture.Save(t, "plate.glb", glb(text("", ""), buffer)),
		fixture.Save(t, "plate.zip", download.Bytes()),
	} {
		part := fixture.Read(t, path)
		assertIsPlate(t, part, 1)
		assertSpans(t, boxOf(part, 0), geom.V(0, 0, 0), geom.V(40, 30, 10))
		assert.Equal(t, []string{"Plate"}, part.Bodies[0].Path)
		assert.Equal(t, "m", part.Unit)
		assert.Empty(t, part.Warnings)
	}

	part := readAfresh(t, glb(text("", `"scale":[-1,2,1],"rotation":[0,1,0,0],"translation":[0,0.1,0],`), buffer))
	assertSpans(t, boxOf(part, 0), geom.V(0, -30, 100), geom.V(40, 0, 120))
	assert.Empty(t, part.Warnings, "a mirrored node still faces outward")

	for cause, file := range map[string][]byte{
		"cut off":                      glb(text("", ""), buffer)[:900],
		"outside its buffer":           glb(text("", ""), buffer[:len(buffer)-4]),
		"index is out of range":        glb(text("", ""), slices.Concat(buffer[:len(buffer)-4], []byte{0, 0, 1, 0})),
		"has two parents":              glb(text("", `"children":[0],`), buffer),
		`"KHR_draco_mesh_compression"`: glb(`{"extensionsRequired":["KHR_draco_mesh_compression"],`+text("", "")[1:], buffer),
	} {
		_, err := load.Bytes(t.Context(), "part", file, load.Options{NoCache: true})
		assert.ErrorContains(t, err, cause, cause)
	}
}

func TestGLTFInEveryFormThatTheSpecificationAllows(t *testing.T) {
	corner := mesh.Mesh{Points: []geom.Vec{{}, {X: 10}, {Y: 20}, {Z: 30}}}
	file := func(indices []int32, pairs ...string) []byte {
		m := corner
		for triangle := range slices.Chunk(indices, 3) {
			m.Triangles = append(m.Triangles, [3]int32(triangle))
		}
		text, buffer := gltfOf(t, &m)
		return glb(strings.NewReplacer(append(pairs, "URI", "", "NODE", "")...).Replace(text), buffer)
	}
	list := []int32{0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}
	hidden := []string{`"nodes":[0]`, `"nodes":[0,1]`, `"mesh":0}`, `"mesh":0},{"mesh":0,"extensions":{"KHR_node_visibility":{"visible":false}}}`}
	fanAndBase := `"indices":1,"mode":6},{"attributes":{"POSITION":0},"indices":2}`
	base := `"SCALAR"},{"bufferView":1,"byteOffset":24,"componentType":5125,"count":3,"type":"SCALAR"}`
	for name, c := range map[string]struct {
		file    []byte
		warning string
	}{
		"a strip with a join":   {file([]int32{0, 2, 1, 3, 0, 2, 2, 2, 2}, `"indices":1`, `"indices":1,"mode":5`), ""},
		"a fan":                 {file([]int32{3, 0, 1, 2, 0, 0, 0, 2, 1}, `"indices":1}`, fanAndBase, `"SCALAR"}`, base, `"count":9`, `"count":5`), ""},
		"counts with decimals":  {file(list, `"count":4`, `"count":4.0`, `"count":12`, `"count":1.2e1`), ""},
		"a collapsed triangle":  {file(append([]int32{1, 1, 2}, list...)), "dropped 1 degenerate triangle"},
		"a node that is hidden": {file(list, hidden...), "the nodes that the file marks as invisible are left out"},
	} {
		part := readAfresh(t, c.file)
		assert.InDelta(t, 1000, part.Volume(), 1e-3, name)
		assert.Equal(t, c.warning, strings.Join(part.Warnings, "; "), name)
	}
}

func TestACommentThatGivesAnotherUnitIsToldOf(t *testing.T) {
	file := []byte("# File units = inches\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
	assert.Contains(t, alerts(readAfresh(t, file)), "read in mm, but a comment in the file gives its unit as inch")
	part, err := load.Bytes(t.Context(), "part", file, load.Options{Unit: "in", NoCache: true})
	require.NoError(t, err)
	assert.Empty(t, part.Warnings)
}

func TestCoordinatesTooCoarseForThePartAreMeasured(t *testing.T) {
	plate := fixture.Build(t, drilledPlate)
	stlAt := func(x float64) []byte {
		var file bytes.Buffer
		require.NoError(t, formats.WriteSTL(&file, &plate.Moved(geom.NewMotion(geom.V(1, 2, 3), 0.3, geom.V(x, x, x))).Mesh))
		return file.Bytes()
	}
	assert.Empty(t, readAfresh(t, stlAt(1000)).Warnings)
	part := readAfresh(t, stlAt(1e6))
	assert.Contains(t, alerts(part), "rounded to steps of 0.062 mm")
	assert.Len(t, part.Faces, 7, "rounding makes no face")
}
