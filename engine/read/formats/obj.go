package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"featurelens/engine/base/charset"
)

// objKeyword matches the first word of any statement, since the format has dozens and writers add their own.
var objKeyword = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{0,15}$`)

// isOBJ reports whether the lines from the present one on are statements, up to a vertex.
func isOBJ(l *lines) bool {
	for more := true; more && objKeyword.Match(l.words[0]); more = l.next() {
		if is(l.words[0], "v") {
			return true
		}
	}
	return false
}

// objNames follows the statements that name faces. An object's name outranks that of a group which begins with it.
type objNames struct {
	object string
	// at holds the name from each face on, and objectAt is the object's first face.
	at       map[int]string
	objectAt int
}

func (n *objNames) setObject(face int, words [][]byte) {
	n.object, n.objectAt, n.at[face] = nameOf(words), face, nameOf(words)
}

func (n *objNames) setGroup(face int, words [][]byte) {
	words = slices.DeleteFunc(words, func(word []byte) bool { return is(word, "default") || is(word, "(null)") || is(word, "off") })
	switch {
	case len(words) > 0 && (n.object == "" || n.objectAt != face):
		n.at[face] = nameOf(words)
	case n.at[face] == "":
		n.at[face] = n.object
	}
}

// objFace is a face whose corners end at stop in the list of all corners.
type objFace struct{ line, stop int32 }

// readOBJ cuts up the faces last, since they may name vertices that come later.
func readOBJ(b *builder, data []byte) error {
	l := lines{data: charset.Narrow(data), remarks: true}
	var corners []int32
	var faces []objFace
	names := objNames{at: map[int]string{}}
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
		case is(keyword, "o"):
			names.setObject(len(faces), l.words[1:])
		case is(keyword, "g"):
			names.setGroup(len(faces), l.words[1:])
		case is(keyword, "surf"):
			b.alert("the file's free-form surfaces are left out, since only its polygons are read: export them as polygons, or as STEP")
		case is(keyword, "call"):
			b.alert("the files that this one calls are left out")
		}
		if err = cmp.Or(err, b.step(l.at, len(l.data))); err != nil {
			return l.blame(err)
		}
	}
	start := int32(0)
	for i, face := range faces {
		if name, named := names.at[i]; named {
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
