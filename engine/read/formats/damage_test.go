package formats_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
)

// doubling nests components so that a small file stands for 2^levels wedges.
func doubling(levels int) (objects string) {
	for id := 2; id <= levels+1; id++ {
		objects += fmt.Sprintf(`<object id="%d"><components><component objectid="%d"/><component objectid="%[2]d"/></components></object>`, id, id-1)
	}
	return wedgeObject + objects
}

func claimingSize(t *testing.T, size uint64) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: rootPart, Method: zip.Deflate, UncompressedSize64: size})
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	return data.String()
}

func TestErrorsNameThePlaceAndAllocateLittle(t *testing.T) {
	stl, text := binarySTL(t), textSTL("w", 0, 4)
	ply := binaryPLY(t, "binary_little_endian", binary.LittleEndian)
	swap := func(file, old, now string) string { return strings.Replace(file, old, now, 1) }
	item := `<item objectid="1"/>`
	cases := map[string]string{
		"not an STL":                                      "Dear customer,\n" + strings.Repeat("thank you for your order. ", 20),
		"the STL file holds no triangles":                 "solid w\nendsolid w\n",
		"STL: triangle 2: a coordinate is NaN":            stl[:150] + "\x00\x00\xc0\x7f" + stl[154:],
		"counts 4 triangles, but the file has room for 3": stl[:len(stl)-9],
		"counts 4294967295 triangles":                     stl[:80] + "\xff\xff\xff\xff" + stl[84:],
		"STL: line 5: a coordinate is NaN":                swap(text, "1.500000e+00", "nan"),
		"STL: line 5: \"1.2.3\" is not a number":          swap(text, "1.500000e+00", "1.2.3"),
		"STL: line 4: the file ends inside a facet":       text[:60],
		"OBJ: line 3: a vertex needs 3 coordinates":       swap(wedgeOBJ, "1.5 0 0", "1.5 0"),
		"OBJ: line 3: the coordinate 1e+200 is past":      swap(wedgeOBJ, "1.5", "1e200"),
		"OBJ: line 7: vertex index 5 is out of range":     swap(wedgeOBJ, "1 4 2", "1 5 2"),
		"OBJ: line 7: vertex index -5 is out of range":    swap(wedgeOBJ, "1 4 2", "1 -5 2"),
		"OBJ: line 7: vertex index 0 is out of range":     swap(wedgeOBJ, "1 4 2", "1 0 2"),
		"OBJ: line 10: too large: a face has 10002":       wedgeOBJ + "f" + strings.Repeat(" 1 2 3", 3334),
		"it has only points or lines":                     "v 0 0 0\nv 1 0 0\nl 1 2\n",
		"its build lists no object":                       packed(t, wedgeObject, ""),
		"OFF: line 2: the file cannot hold":               swap(wedgeOFF, "4 4", "2000000000 4"),
		"OFF: line 8: vertex index 4 is out of range":     swap(wedgeOFF, "0 3 1", "0 4 1"),
		"OFF: line 7: the face counts 9 corners":          swap(wedgeOFF, "3 0 1 2", "9 0 1 2"),
		"cannot hold 2000000000 of the element":           swap(wedgePLY, "vertex 4", "vertex 2000000000"),
		"PLY: face 2: vertex index 7 is out of range":     swap(wedgePLY, "0 3 1", "0 7 1"),
		"PLY: line 11: vertex 2 of 4: a coordinate is":    swap(wedgePLY, "1.5", "inf"),
		"PLY: vertex 4 of 4: the file ends here":          ply[:len(ply)-9],
		"3MF: the archive is cut short":                   packed(t, wedgeObject, item)[:90],
		"line 3: vertex index 9 is out of range":          packed(t, swap(wedgeObject, `v2="3"`, `v2="9"`), item),
		`object "2" is used but not defined`:              packed(t, wedgeObject, `<item objectid="2"/>`),
		`object "1" contains itself`:                      packed(t, `<object id="1"><component objectid="1"/></object>`, item),
		"the limit is 10000000 triangles":                 packed(t, doubling(50), `<item objectid="51"/>`),
		"unpacks to more than the limit":                  claimingSize(t, 1<<40),
	}
	for want, file := range cases {
		t.Run(want, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := formats.Decode(t.Context(), []byte(file), nil)
			runtime.ReadMemStats(&after)
			require.ErrorContains(t, err, want)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
		})
	}
}

// survives reads and repairs a file. Either may refuse it, but what they return must be sound.
func survives(t *testing.T, data []byte) {
	t.Helper()
	m, err := formats.Decode(t.Context(), data, nil)
	if err != nil {
		return
	}
	for _, corner := range cornersOf(&m.Mesh) {
		require.True(t, corner.Finite())
	}
	if repaired, err := mesh.Repair(t.Context(), m.Mesh); err == nil {
		require.Len(t, repaired.TriangleBody, len(repaired.Mesh.Triangles))
	}
}

func TestDamagedFilesGiveAResultOrAnError(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range samples(t) {
		for end := range len(sample) {
			survives(t, []byte(sample[:end]))
		}
		for range 1000 {
			data := []byte(sample)
			at, other := random.IntN(len(data)), random.IntN(len(data))
			switch from, to := min(at, other), max(at, other); random.IntN(4) {
			case 0:
				data[at] = byte(random.IntN(256))
			case 1:
				data[at] = "0123456789- \n"[random.IntN(13)]
			case 2:
				data = slices.Delete(data, from, to)
			default:
				data = slices.Concat(data[:to], data[from:])
			}
			survives(t, data)
		}
	}
}

func fuzz(f *testing.F, format formats.Format) {
	f.Helper()
	for _, sample := range samples(f) {
		if formats.Detect([]byte(sample)) == format {
			f.Add([]byte(sample))
		}
	}
	f.Fuzz(survives)
}

func FuzzSTL(f *testing.F) { fuzz(f, formats.STL) }
func FuzzOBJ(f *testing.F) { fuzz(f, formats.OBJ) }
func FuzzPLY(f *testing.F) { fuzz(f, formats.PLY) }
func FuzzOFF(f *testing.F) { fuzz(f, formats.OFF) }
func Fuzz3MF(f *testing.F) { fuzz(f, formats.ThreeMF) }

// Fuzz3MFModel packs each input itself, since the archive's checksum would refuse almost any change.
func Fuzz3MFModel(f *testing.F) {
	f.Add(model("inch", doubling(2), `<item objectid="3" transform="1 0 0 0 1 0 0 0 1 4 5 6"/>`))
	f.Fuzz(func(t *testing.T, text string) { survives(t, []byte(zipped(t, map[string]string{rootPart: text}))) })
}
