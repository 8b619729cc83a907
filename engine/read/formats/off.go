package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"

	"featurelens/engine/base/charset"
)

// offKeyword matches the first word. MeshLab puts its prefixes in another order than Geomview, and some writers run the vertex count into it.
var offKeyword = regexp.MustCompile(`^(?i:(?:ST|C|N)*OFF)(\d*)$`)

func readOFF(b *builder, data []byte) error {
	l := lines{data: charset.Narrow(data), remarks: true}
	points, faces, err := offCounts(&l)
	if err != nil {
		return l.blame(err)
	}
	var corners []int32
	for i := range points + faces {
		switch {
		case !l.next():
			err = fmt.Errorf("the header counts %d vertices and %d faces, but the file ends here: it is cut short", points, faces)
		case i < points:
			err = b.textPoint(l.words)
		default:
			if corners, err = offCorners(corners[:0], l.words); err == nil {
				err = b.polygon(corners)
			}
		}
		if err = cmp.Or(err, b.step(l.at, len(l.data))); err != nil {
			return l.blame(err)
		}
	}
	// A list of edges may follow.
	if rest := l.data[l.at:]; l.next() && len(l.words) > 3 && !is(l.words[0], "2") {
		b.leftOver(rest)
	}
	return nil
}

func offCounts(l *lines) (points, faces int, err error) {
	l.next()
	match := offKeyword.FindSubmatch(l.words[0])
	if match == nil {
		return 0, 0, errors.New("the first word is not OFF")
	}
	words := l.words[1:]
	if len(match[1]) > 0 {
		words = append([][]byte{match[1]}, words...)
	}
	if len(words) == 0 && l.next() {
		words = l.words
	}
	if len(words) > 0 && is(words[0], "binary") {
		return 0, 0, errors.New("binary OFF is not read; save it as text")
	}
	if len(words) < 2 {
		return 0, 0, errors.New("the counts of vertices and faces are missing")
	}
	v, errV := integer(words[0])
	f, errF := integer(words[1])
	if err := cmp.Or(errV, errF); err != nil {
		return 0, 0, err
	}
	if v < 0 || f < 0 || int(v)+int(f) > len(l.data)-l.at {
		return 0, 0, fmt.Errorf("the file cannot hold the %d vertices and %d faces that it counts", v, f)
	}
	return int(v), int(f), nil
}

// offCorners reads a count and that many indices; a colour may follow them.
func offCorners(corners []int32, words [][]byte) ([]int32, error) {
	count, err := integer(words[0])
	if err != nil {
		return nil, err
	}
	if count < 0 || int(count) >= len(words) {
		return nil, fmt.Errorf("the face counts %d corners but lists %d", count, len(words)-1)
	}
	for _, word := range words[1 : 1+count] {
		index, err := integer(word)
		if err != nil {
			return nil, err
		}
		corners = append(corners, index)
	}
	return corners, nil
}
