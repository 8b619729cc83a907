package formats

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"featurelens/engine/base/charset"
	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

const stlTitle, stlHeader, stlRecord = 80, 84, 50

// stlCounts returns how many triangles a binary STL claims, and how many it has room for.
func stlCounts(data []byte) (claimed, room int64) {
	return int64(binary.LittleEndian.Uint32(data[stlTitle:])), int64(len(data)-stlHeader) / stlRecord
}

func fitsBinarySTL(data []byte) bool {
	if len(data) < stlHeader {
		return false
	}
	claimed, _ := stlCounts(data)
	return int64(len(data)) == stlHeader+stlRecord*claimed && (claimed > 0 || data[0] != 0)
}

// resemblesBinarySTL is for a file whose length and count disagree: its first records must hold likely numbers.
func resemblesBinarySTL(data []byte) bool {
	if len(data) < stlHeader+stlRecord {
		return false
	}
	claimed, room := stlCounts(data)
	if claimed > 0 {
		room = min(room, claimed)
	}
	blank := true
	for record := range slices.Chunk(data[stlHeader:][:stlRecord*min(room, 16)], stlRecord) {
		for k := 1; k <= 3; k++ {
			size := stlVector(record, k).Len()
			if !(size < 1e7) || (size > 0 && size < 1e-20) {
				return false
			}
			blank = blank && size == 0
		}
	}
	// Text has no control characters, and numbers have many.
	control := func(c byte) bool { return c < '\t' }
	return !blank && slices.ContainsFunc(data[stlTitle:stlHeader+stlRecord], control)
}

func stlVector(record []byte, k int) geom.Vec {
	at := func(i int) float64 {
		return float64(math.Float32frombits(binary.LittleEndian.Uint32(record[12*k+4*i:])))
	}
	return geom.V(at(0), at(1), at(2))
}

func readSTL(b *builder, data []byte) error {
	head := bytes.ToLower(charset.Narrow(data[:min(len(data), 1<<13)]))
	worded := bytes.Contains(head, []byte("vertex")) && bytes.Contains(head, []byte("facet"))
	if fitsBinarySTL(data) || (!worded && resemblesBinarySTL(data)) {
		return readBinarySTL(b, data)
	}
	return readTextSTL(b, data)
}

func readBinarySTL(b *builder, data []byte) error {
	const smallestBody = 4 // triangles
	count, room := stlCounts(data)
	switch {
	case count > room:
		return fmt.Errorf("the header counts %d triangles, but the file has room for %d: it is cut short or damaged", count, room)
	case count == 0 && room > 0:
		count = room
		b.warn("the header counts no triangles; read the %d that follow it", int(room))
	case room >= count+smallestBody:
		b.leftOver(data[stlHeader+stlRecord*count:])
	case room > count:
		b.warn("ignored %d bytes after the last triangle", len(data)-stlHeader-stlRecord*int(count))
	}
	if count > MaxTriangles {
		return errTooManyTriangles
	}
	b.Mesh.Points, b.Mesh.Triangles = make([]geom.Vec, 0, 3*count), make([][3]int32, count)
	for t := range int32(count) {
		record := data[stlHeader+stlRecord*int(t):]
		if err := cmp.Or(b.point(stlVector(record, 1)), b.point(stlVector(record, 2)), b.point(stlVector(record, 3)), b.step(int(t), int(count))); err != nil {
			return fmt.Errorf("triangle %d: %w", t+1, err)
		}
		b.Mesh.Triangles[t] = [3]int32{3 * t, 3*t + 1, 3*t + 2}
	}
	return nil
}

// textSTL goes by the vertices and the words that end a facet, so that the spelling and layout of the rest do not matter.
type textSTL struct {
	*builder
	corners []int32
	// pending holds the coordinates so far of a vertex, which may span lines.
	pending  [][]byte
	inVertex bool
	ended    bool
}

func readTextSTL(b *builder, data []byte) error {
	s, l := textSTL{builder: b}, lines{data: charset.Narrow(data)}
	for l.next() {
		if err := cmp.Or(s.line(l.words), b.step(l.at, len(l.data))); err != nil {
			return l.blame(err)
		}
	}
	if s.inVertex || len(s.corners) > 0 {
		return l.blame(errors.New("the file ends inside a facet: it is cut short"))
	}
	if !s.ended {
		b.warn("the file has no \"endsolid\" after its %d triangles, and may be cut short", len(b.Mesh.Triangles))
	}
	return nil
}

func (s *textSTL) line(words [][]byte) error {
	if is(words[0], "solid") || is(words[0], "endsolid") || (is(words[0], "end") && len(words) > 1 && is(words[1], "solid")) {
		// A name may hold any word, so only a whole facet on the same line ends it.
		end := len(words)
		for i := 1; i+2 < end; i++ {
			if is(words[i], "facet") && is(words[i+1], "normal") {
				end = i
			}
		}
		if s.ended = !is(words[0], "solid"); !s.ended {
			s.name(nameOf(words[1:end]))
		}
		words = words[end:]
	}
	for _, word := range words {
		if err := s.word(word); err != nil {
			return err
		}
	}
	return nil
}

func (s *textSTL) word(word []byte) error {
	switch {
	case s.inVertex:
		if s.pending = append(s.pending, word); len(s.pending) == 3 {
			s.inVertex, s.corners = false, append(s.corners, int32(len(s.Mesh.Points)))
			return s.textPoint(s.pending)
		}
	case is(word, "vertex"):
		s.inVertex, s.ended, s.pending = true, false, s.pending[:0]
	case is(word, "endsolid"):
		s.ended = true
	case len(s.corners) > 0 && (is(word, "endloop") || is(word, "endfacet") || is(word, "end") || is(word, "facet")):
		corners := s.corners
		if s.corners = s.corners[:0]; len(corners) < 3 {
			return fmt.Errorf("a facet needs 3 vertices, not %d", len(corners))
		}
		return s.polygon(corners)
	}
	return nil
}

// WriteSTL writes a mesh as binary STL.
func WriteSTL(w io.Writer, m *mesh.Mesh) error {
	data := make([]byte, stlTitle, stlHeader+stlRecord*len(m.Triangles))
	copy(data, "FeatureLens binary STL")
	data = binary.LittleEndian.AppendUint32(data, uint32(len(m.Triangles)))
	for t := range int32(len(m.Triangles)) {
		a, b, c := m.Corners(t)
		for _, vector := range [4]geom.Vec{m.AreaVector(t).Unit(), a, b, c} {
			for _, value := range vector.Array() {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(value)))
			}
		}
		data = append(data, 0, 0)
	}
	_, err := w.Write(data)
	return err
}
