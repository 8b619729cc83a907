package meshfile

import (
	"io"
	"slices"

	"featurelens/engine/meshing/volume"
)

// inpEntries is the most that a data line may hold.
const inpEntries = 16

// WriteINP writes the mesh for Abaqus or CalculiX, to be included in a deck: it has no material and no step.
// Each surface is a node set too. CalculiX has no pyramid, so that is a hexahedron whose top has collapsed.
func WriteINP(w io.Writer, m *volume.Mesh) error {
	t := newText(w, ", ")
	t.printf("** Mesh from FeatureLens, in millimetres\n*NODE, NSET=%s", m.NodesName)
	for id, p := range m.Nodes {
		t.point(p, int32(id+1))
	}
	for _, shape := range volume.Shapes {
		t.inpElements(m, shape)
	}
	for _, set := range m.Sets {
		if set.Title != "" {
			t.comment("**", set.Label)
		}
		if first, last := set.Elements[0], set.Elements[len(set.Elements)-1]; int(last-first) == len(set.Elements)-1 {
			t.printf("*ELSET, ELSET=%s, GENERATE\n%d, %d, 1", set.Name, first+1, last+1)
			continue
		}
		t.printf("*ELSET, ELSET=%s", set.Name)
		t.inpList(set.Elements)
	}
	var interfaces []volume.Face
	for _, surface := range m.Surfaces {
		if t.inpSurface(m, surface.Name, surface.Faces); surface.Family == "interface" {
			interfaces = append(interfaces, surface.Faces...)
		}
	}
	if len(interfaces) > 0 {
		t.inpSurface(m, "interfaces", interfaces)
	}
	return t.Flush()
}

func (t text) inpElements(m *volume.Mesh, shape volume.Shape) {
	n := usual(shape)
	if shape == volume.Pyramid {
		n = numbering{[]int{0, 1, 2, 3, 4, 4, 4, 4}, volume.Hexahedron.Edges()}
	}
	var numbers []int32
	for id := range int32(len(m.Elements)) {
		if m.Elements[id].Shape != shape {
			continue
		}
		first := numbers == nil
		if numbers = n.appendNodes(append(numbers[:0], id), m, id); first {
			t.printf("*ELEMENT, TYPE=C3D%d, ELSET=%s", len(numbers)-1, m.Name)
		}
		last := numbers
		if len(numbers) > inpEntries {
			// A comma at the end says that the element goes on. With spaces, sixteen long numbers would pass CalculiX's 132 columns.
			_, _ = t.Write(append(text{t.Writer, ","}.begin(t.AvailableBuffer(), 1, numbers[:inpEntries]), '\n'))
			last = numbers[inpEntries:]
		}
		text{t.Writer, ","}.integers(1, last...)
	}
}

func (t text) inpList(indexes []int32) {
	const perLine = 12
	for line := range slices.Chunk(indexes, perLine) {
		t.integers(1, line...)
	}
}

func (t text) inpSurface(m *volume.Mesh, name string, faces []volume.Face) {
	t.printf("*NSET, NSET=%s", name)
	t.inpList(m.NodesOf(faces))
	t.printf("*SURFACE, NAME=%s, TYPE=ELEMENT", name)
	for _, face := range faces {
		side := face.Side + 1
		if m.Elements[face.Element].Shape == volume.Pyramid && side > 1 {
			side++ // S2 is the collapsed top
		}
		t.printf("%d, S%d", face.Element+1, side)
	}
}
