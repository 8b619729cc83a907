package gmsh

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"featurelens/engine/geom"
)

// transfer carries a cavity to Gmsh and its filling back, in the binary form of format 2.2. Gmsh numbers the points anew,
// so they are known again by their coordinates, which that form keeps to the last bit.
type transfer struct {
	Cavity
	// origin is taken off the points, since Gmsh's tolerances grow with their distance from its own.
	origin geom.Vec
	sent   map[geom.Vec]int32
}

// node is a record of the file.
type node struct {
	Tag int32
	At  geom.Vec
}

const (
	triangleType, tetrahedronType = 2, 4
	// tags is the number of those on each element: its physical group and its entity.
	tags = 2
)

var errCutShort = errors.New("the mesh is cut short")

func newTransfer(cavity Cavity) *transfer {
	return &transfer{cavity, cavity.Points[cavity.Triangles[0][0]], map[geom.Vec]int32{}}
}

func (t *transfer) encode() []byte {
	var nodes []node
	used, elements := make([]bool, len(t.Points)), []int32{triangleType, int32(len(t.Triangles)), tags}
	for id, corners := range t.Triangles {
		elements = append(elements, int32(id+1), 0, 1, corners[0]+1, corners[1]+1, corners[2]+1)
		for _, corner := range corners {
			if at := t.Points[corner].Sub(t.origin); !used[corner] {
				used[corner], t.sent[at], nodes = true, corner, append(nodes, node{corner + 1, at})
			}
		}
	}
	var file bytes.Buffer
	section := func(head string, records any) {
		file.WriteString(head)
		_ = binary.Write(&file, binary.NativeEndian, records) // A buffer takes all.
	}
	section("$MeshFormat\n2.2 1 8\n", int32(1))
	section(fmt.Sprintf("\n$EndMeshFormat\n$Nodes\n%d\n", len(nodes)), nodes)
	section(fmt.Sprintf("\n$EndNodes\n$Elements\n%d\n", len(t.Triangles)), elements)
	file.WriteString("\n$EndElements\n")
	return file.Bytes()
}

// open returns the number of records in a section, and the data from its first.
func open(data []byte, name string) (int, []byte, error) {
	_, data, _ = bytes.Cut(data, []byte("\n$"+name+"\n"))
	line, data, _ := bytes.Cut(data, []byte("\n"))
	count, err := strconv.Atoi(string(line))
	if err != nil || count < 0 || count > len(data) {
		return 0, nil, errCutShort
	}
	return count, data, nil
}

func (t *transfer) decode(data []byte) (*Filling, error) {
	count, data, err := open(data, "Nodes")
	if err != nil {
		return nil, err
	}
	nodes := make([]node, count)
	size, err := binary.Decode(data, binary.NativeEndian, nodes)
	if err != nil {
		return nil, err
	}
	filling, places := &Filling{Points: slices.Clone(t.Points)}, make(map[int32]int32, count)
	for _, n := range nodes {
		place, known := t.sent[n.At]
		if !known {
			place, filling.Points = int32(len(filling.Points)), append(filling.Points, n.At.Add(t.origin))
		}
		places[n.Tag] = place
	}
	if count, data, err = open(data[size:], "Elements"); err != nil {
		return nil, err
	}
	words := make([]int32, len(data)/4)
	_, _ = binary.Decode(data, binary.NativeEndian, words) // They fit.
	const head, record = 3, 1 + tags + 4
	for left := int32(0); len(filling.Tetrahedra) < count; left, words = left-1, words[record:] {
		if left == 0 && len(words) >= head && words[0] == tetrahedronType && words[2] == tags {
			left, words = words[1], words[head:]
		}
		if left <= 0 || len(words) < record {
			return nil, errCutShort
		}
		c := words[1+tags:]
		filling.Tetrahedra = append(filling.Tetrahedra, [4]int32{places[c[0]], places[c[1]], places[c[2]], places[c[3]]})
	}
	return filling, nil
}
