package hexmesh

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"featurelens/engine/geom"
)

// text writes lines of numbers. Its first error stays, and Flush returns it.
type text struct {
	*bufio.Writer
	separator string
}

func newText(w io.Writer, separator string) text {
	return text{bufio.NewWriterSize(w, 1<<16), separator}
}

func (t text) printf(format string, values ...any) { _, _ = fmt.Fprintf(t, format+"\n", values...) }

// integers writes some numbers as they are, then some indexes counted from base.
func (t text) integers(base int32, indexes []int32, first ...int32) {
	line := t.AvailableBuffer()
	for _, n := range first {
		line = append(strconv.AppendInt(line, int64(n), 10), t.separator...)
	}
	for _, n := range indexes {
		line = append(strconv.AppendInt(line, int64(n+base), 10), t.separator...)
	}
	_, _ = t.Write(append(line[:len(line)-len(t.separator)], '\n'))
}

// point keeps to 13 digits, since CalculiX reads only 20 characters of a number.
func (t text) point(p geom.Vec) { t.printf("%.13G %.13G %.13G", p.X, p.Y, p.Z) }

// ofShape lists the elements of a region that have one shape.
func (m *Mesh) ofShape(set RegionSet, shape Shape) []int32 {
	var ids []int32
	for id := set.First; id < set.End; id++ {
		if m.Elements[id].Shape == shape {
			ids = append(ids, id)
		}
	}
	return ids
}

// nodesOf lists the nodes of some faces, each once and in rising order.
func (m *Mesh) nodesOf(faces []Face) []int32 {
	var nodes []int32
	for _, face := range faces {
		nodes = m.AppendFaceNodes(nodes, face)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// WriteINP writes the mesh for Abaqus or CalculiX, to be included in a deck: C3D8 and C3D6 elements, an element set
// for each region and "ribs" for all, and a node set and a surface for each interface and "interfaces" for all.
func (m *Mesh) WriteINP(w io.Writer) error {
	t := newText(w, ", ")
	t.printf("** Rib mesh from FeatureLens, in millimetres\n*NODE, NSET=rib_nodes")
	for id, p := range m.Nodes {
		t.printf("%d, %.13G, %.13G, %.13G", id+1, p.X, p.Y, p.Z)
	}
	for _, set := range m.Regions {
		for _, shape := range []Shape{Hexahedron, Prism} {
			for i, id := range m.ofShape(set, shape) {
				if i == 0 {
					t.printf("*ELEMENT, TYPE=C3D%d, ELSET=%s", shape, set.Name)
				}
				t.integers(1, m.Elements[id].Nodes(), id+1)
			}
		}
	}
	t.printf("*ELSET, ELSET=ribs, GENERATE\n1, %d, 1", len(m.Elements))
	var all []Face
	for _, set := range m.Interfaces {
		m.writeINPFaces(t, set.Name, set.Faces)
		all = append(all, set.Faces...)
	}
	if len(all) > 0 {
		m.writeINPFaces(t, "interfaces", all)
	}
	return t.Flush()
}

func (m *Mesh) writeINPFaces(t text, name string, faces []Face) {
	const perLine = 12
	t.printf("*NSET, NSET=%s", name)
	for nodes := range slices.Chunk(m.nodesOf(faces), perLine) {
		t.integers(1, nodes)
	}
	t.printf("*SURFACE, NAME=%s, TYPE=ELEMENT", name)
	for _, face := range faces {
		t.printf("%d, S%d", face.Element+1, face.Side+1)
	}
}
