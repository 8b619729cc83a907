package load_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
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
	for _, path := range []string{beside, fixture.Save(t, "plate.gltf", []byte(inline)), fixture.Save(t, "plate.glb", glb(text("", ""), buffer))} {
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
