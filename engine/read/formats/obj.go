package formats

import (
	"bytes"
	"cmp"
	"fmt"

	"featurelens/engine/read/charset"
)

// objKeywords are those that may come before an OBJ file's first vertex.
var objKeywords = map[string]bool{
	"v": true, "vn": true, "vt": true, "vp": true, "f": true, "o": true, "g": true, "s": true, "mg": true,
	"mtllib": true, "usemtl": true, "maplib": true, "usemap": true,
}

// objFace is a face whose corners end at stop in the list of all corners.
type objFace struct{ line, stop int32 }

// readOBJ cuts up the faces last, since they may name vertices that come later.
func readOBJ(b *builder, data []byte) error {
	l := lines{data: charset.Narrow(data), remarks: true}
	var corners []int32
	var faces []objFace
	names := map[int]string{}
	for l.next() {
		var err error
		switch keyword := l.words[0]; {
		case is(keyword, "v"):
			err = b.textPoint(l.words[1:])
		case is(keyword, "f") || is(keyword, "fo"):
			corners, err = appendCorners(corners, l.words[1:], len(b.Mesh.Points))
			faces = append(faces, objFace{int32(l.number), int32(len(corners))})
			if len(faces) > MaxTriangles || len(corners) > 3*MaxTriangles {
				err = errTooManyTriangles
			}
		case is(keyword, "o"), is(keyword, "g") && names[len(faces)] == "":
			names[len(faces)] = nameOf(l.words[1:])
		}
		if err = cmp.Or(err, b.step(l.at, len(l.data))); err != nil {
			return l.blame(err)
		}
	}
	start := int32(0)
	for i, face := range faces {
		if name, named := names[i]; named {
			b.name(name)
		}
		err := b.step(1, 1)
		for _, corner := range corners[start:face.stop] {
			if int(corner) >= len(b.Mesh.Points) {
				err = outOfRange(int(corner)+1, len(b.Mesh.Points))
			}
		}
		if err = cmp.Or(err, b.polygon(corners[start:face.stop])); err != nil {
			return fmt.Errorf("line %d: %w", face.line, err)
		}
		start = face.stop
	}
	return nil
}

// appendCorners reads words such as 7, 7/2/5, 7//5 and -1, the last counting back from the vertices so far.
func appendCorners(corners []int32, words [][]byte, points int) ([]int32, error) {
	for _, word := range words {
		word, _, _ = bytes.Cut(word, []byte("/"))
		index, err := integer(word)
		switch {
		case err != nil:
			return nil, err
		case index > 0:
			corners = append(corners, index-1)
		case index < 0 && int(index) >= -points:
			corners = append(corners, int32(points)+index)
		default:
			return nil, outOfRange(int(index), points)
		}
	}
	return corners, nil
}
