// Package meshfile writes a solid mesh for Gmsh, Abaqus or CalculiX, VTK and Nastran, each by its own specification.
// All four number the nodes and the elements alike, from 1 (VTK from 0), and give lengths in millimetres.
package meshfile

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// Writers gives the writer for a file's ending, in lower case.
var Writers = map[string]func(io.Writer, *volume.Mesh) error{".msh": WriteMSH, ".inp": WriteINP, ".vtu": WriteVTU, ".bdf": WriteBDF}

// Endings lists the keys of Writers.
var Endings = []string{".msh", ".inp", ".vtu", ".bdf"}

// numbering is the order in which a format lists an element's nodes.
type numbering struct {
	corners []int
	// middles names each by the places of its edge's ends in corners. A place may be named twice, for an edge that has collapsed.
	middles [][2]int
}

// usual returns the numbering of Abaqus, from which the other formats depart.
func usual(shape volume.Shape) numbering {
	return numbering{[]int{0, 1, 2, 3, 4, 5, 6, 7}[:shape], shape.Edges()}
}

func (n numbering) appendNodes(nodes []int32, m *volume.Mesh, element int32) []int32 {
	corners := m.Elements[element].Nodes()
	for _, corner := range n.corners {
		nodes = append(nodes, corners[corner])
	}
	for i := 0; m.Middles != nil && i < len(n.middles); i++ {
		middle, other := corners[n.corners[n.middles[i][0]]], corners[n.corners[n.middles[i][1]]]
		if middle != other {
			middle = m.Middles[volume.EdgeOf(middle, other)]
		}
		nodes = append(nodes, middle)
	}
	return nodes
}

// order returns 0 for a first-order mesh and 1 for a second-order one, to index pairs of types.
func order(m *volume.Mesh) int { return min(len(m.Middles), 1) }

// text writes lines of numbers. Its first error stays, and Flush returns it.
type text struct {
	*bufio.Writer
	separator string
}

func newText(w io.Writer, separator string) text {
	return text{bufio.NewWriterSize(w, 1<<16), separator}
}

func (t text) printf(format string, values ...any) { _, _ = fmt.Fprintf(t, format+"\n", values...) }

// begin starts a line with some numbers, each raised by base and followed by the separator.
func (t text) begin(line []byte, base int32, numbers []int32) []byte {
	for _, n := range numbers {
		line = append(strconv.AppendInt(line, int64(n+base), 10), t.separator...)
	}
	return line
}

func (t text) end(line []byte) { _, _ = t.Write(append(line[:len(line)-len(t.separator)], '\n')) }

// integers writes a line of numbers, each raised by base.
func (t text) integers(base int32, numbers ...int32) {
	t.end(t.begin(t.AvailableBuffer(), base, numbers))
}

// point keeps to 13 digits, since CalculiX reads only 20 characters of a number.
func (t text) point(p geom.Vec, first ...int32) {
	line := t.begin(t.AvailableBuffer(), 0, first)
	for _, coordinate := range p.Array() {
		line = append(strconv.AppendFloat(line, coordinate, 'G', 13, 64), t.separator...)
	}
	t.end(line)
}

// comment writes the name and title of a set on lines that each begin with a mark, so that no title can become a command.
func (t text) comment(mark string, label volume.Label) {
	const width = 72 // bytes: Nastran reads no further
	rest := label.Name
	if label.Title != "" {
		rest += ": " + printable(label.Title)
	}
	for rest != "" {
		end := min(len(rest), width-len(mark)-1)
		for end < len(rest) && !utf8.RuneStart(rest[end]) {
			end--
		}
		t.printf("%s %s", mark, rest[:end])
		rest = rest[end:]
	}
}

func printable(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, title)
}
