package meshfile

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"featurelens/engine/meshing/volume"
)

var bdfCards = map[volume.Shape]string{volume.Tetrahedron: "CTETRA", volume.Pyramid: "CPYRAM", volume.Prism: "CPENTA", volume.Hexahedron: "CHEXA"}

// bdfMiddles holds the shapes that differ from Abaqus: Nastran lists the upright edges before those of the top.
var bdfMiddles = map[volume.Shape][][2]int{
	volume.Prism:      {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 4}, {2, 5}, {3, 4}, {4, 5}, {5, 3}},
	volume.Hexahedron: {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 5}, {2, 6}, {3, 7}, {4, 5}, {5, 6}, {6, 7}, {7, 4}},
}

// WriteBDF writes the mesh as Nastran bulk data in fixed fields, large ones for the nodes. Each body has a PSOLID of its own number,
// whose material of that number is for the user to add. Nastran's sets have no names, so a comment before each SET3 gives it.
func WriteBDF(w io.Writer, m *volume.Mesh) error {
	t := newText(w, "")
	t.printf("$ Mesh from FeatureLens, in millimetres.\n$ Add a MAT1 for each PSOLID, before ENDDATA.\nBEGIN BULK")
	for id, p := range m.Nodes {
		t.printf("GRID*   %16d%16s%16s%16s\n*       %16s", id+1, "", bdfReal(p.X), bdfReal(p.Y), bdfReal(p.Z))
	}
	properties := t.bdfProperties(m)
	var fields []int32
	for id := range int32(len(m.Elements)) {
		shape := m.Elements[id].Shape
		n := usual(shape)
		if middles, differs := bdfMiddles[shape]; differs {
			n.middles = middles
		}
		fields = n.appendNodes(append(fields[:0], id, properties[id]-1), m, id)
		t.card(fmt.Sprintf("%-8s", bdfCards[shape]), fields)
	}
	for i, set := range m.Sets {
		t.comment("$", set.Label)
		t.card(fmt.Sprintf("SET3    %8d    ELEM", i+1), set.Elements)
	}
	for i, surface := range m.Surfaces {
		t.comment("$", surface.Label)
		t.card(fmt.Sprintf("SET3    %8d    GRID", len(m.Sets)+i+1), m.NodesOf(surface.Faces))
	}
	t.printf("ENDDATA")
	return t.Flush()
}

// bdfProperties writes the properties, and returns each element's.
func (t text) bdfProperties(m *volume.Mesh) []int32 {
	properties, ids := slices.Repeat([]int32{1}, len(m.Elements)), []int32(nil)
	for _, set := range m.Sets {
		if set.Family == "body" {
			ids = append(ids, set.ID)
			for _, element := range set.Elements {
				properties[element] = set.ID
			}
		}
	}
	if ids == nil {
		ids = []int32{1}
	}
	for _, id := range ids {
		t.printf("PSOLID  %8d%8[1]d", id)
	}
	return properties
}

// card writes indexes as numbers from 1 after the fields that begin a card, and goes on to further lines after the ninth field.
func (t text) card(begin string, indexes []int32) {
	const field, full = 8, 72
	line := append(t.AvailableBuffer(), begin...)
	for _, index := range indexes {
		if len(line) == full {
			_, _ = t.Write(append(line, "+\n"...))
			line = append(t.AvailableBuffer(), "+       "...)
		}
		number := strconv.Itoa(int(index) + 1)
		line = append(append(line, "        "[:field-len(number)]...), number...)
	}
	t.end(line)
}

// bdfReal returns as many digits as a large field holds, always with the point that marks a real number.
func bdfReal(value float64) string {
	const field = 16
	whole := len(strconv.FormatFloat(value, 'f', 0, 64))
	if whole >= field-1 {
		return strconv.FormatFloat(value, 'E', 8, 64)
	}
	return strconv.FormatFloat(value, 'f', field-whole-1, 64)
}
