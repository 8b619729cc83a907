package meshfile

import (
	"fmt"
	"io"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// mshTypes gives Gmsh's element type by the dimension and the number of nodes.
var mshTypes = map[[2]int]int32{
	{2, 3}: 2, {2, 4}: 3, {2, 6}: 9, {2, 8}: 16,
	{3, 4}: 4, {3, 5}: 7, {3, 6}: 6, {3, 8}: 5, {3, 10}: 11, {3, 13}: 19, {3, 15}: 18, {3, 20}: 17,
}

var mshMiddles = map[volume.Shape][][2]int{
	volume.Tetrahedron: {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}},
	volume.Pyramid:     {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}},
	volume.Prism:       {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
	volume.Hexahedron:  {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}},
}

// mshEntity is the elements that are in the same physical groups. Gmsh gives groups to entities, not to elements.
type mshEntity struct {
	dimension, tag int
	groups         []int32
	// cells holds each element's index and then its nodes.
	cells [][]int32
}

// WriteMSH writes the mesh in Gmsh's text format 4.1, with a physical volume for each set and a physical surface for each surface.
func WriteMSH(w io.Writer, m *volume.Mesh) error {
	t := newText(w, " ")
	t.printf("$MeshFormat\n4.1 0 8\n$EndMeshFormat")
	if titled := slices.DeleteFunc(slices.Clone(m.Sets), func(set volume.Set) bool { return set.Title == "" }); len(titled) > 0 {
		t.printf("$Comments")
		for _, set := range titled {
			t.comment("//", set.Label)
		}
		t.printf("$EndComments")
	}
	t.printf("$PhysicalNames\n%d", len(m.Surfaces)+len(m.Sets))
	for i, surface := range m.Surfaces {
		t.printf("2 %d %q", len(m.Sets)+i+1, surface.Name)
	}
	for i, set := range m.Sets {
		t.printf("3 %d %q", i+1, set.Name)
	}
	entities := append(mshSurfaces(m), mshVolumes(m)...)
	t.printf("$EndPhysicalNames\n$Entities\n0 0 %d %d", len(m.Surfaces), len(entities)-len(m.Surfaces))
	for _, e := range entities {
		t.mshEntity(m, e)
	}
	t.printf("$EndEntities\n$Nodes\n1 %[1]d 1 %[1]d\n3 1 0 %[1]d", len(m.Nodes))
	for id := range int32(len(m.Nodes)) {
		t.integers(1, id)
	}
	for _, p := range m.Nodes {
		t.point(p)
	}
	t.printf("$EndNodes")
	t.mshElements(entities)
	return t.Flush()
}

// mshSurfaces numbers the faces after the solid elements.
func mshSurfaces(m *volume.Mesh) (entities []*mshEntity) {
	next := int32(len(m.Elements))
	for i, surface := range m.Surfaces {
		e := &mshEntity{dimension: 2, tag: i + 1, groups: []int32{int32(len(m.Sets) + i + 1)}}
		for _, face := range surface.Faces {
			e.cells, next = append(e.cells, append([]int32{next}, m.AllFaceNodes(face)...)), next+1
		}
		entities = append(entities, e)
	}
	return entities
}

func mshVolumes(m *volume.Mesh) (entities []*mshEntity) {
	// Each set in turn parts the elements that it holds from those that were in the same groups so far.
	groups, groupsOf := [][]int32{nil}, make([]int, len(m.Elements))
	for i, set := range m.Sets {
		parted := map[int]int{}
		for _, id := range set.Elements {
			was := groupsOf[id]
			if parted[was] == 0 {
				parted[was], groups = len(groups), append(groups, append(slices.Clone(groups[was]), int32(i+1)))
			}
			groupsOf[id] = parted[was]
		}
	}
	entityOf := make([]*mshEntity, len(groups))
	for id := range int32(len(m.Elements)) {
		e, shape := &entityOf[groupsOf[id]], m.Elements[id].Shape
		if *e == nil {
			*e = &mshEntity{dimension: 3, tag: len(entities) + 1, groups: groups[groupsOf[id]]}
			entities = append(entities, *e)
		}
		cell := append(make([]int32, 0, 1+int(shape)+order(m)*len(shape.Edges())), id)
		(*e).cells = append((*e).cells, numbering{usual(shape).corners, mshMiddles[shape]}.appendNodes(cell, m, id))
	}
	return entities
}

func (t text) mshEntity(m *volume.Mesh, e *mshEntity) {
	box := geom.EmptyBox()
	for _, cell := range e.cells {
		for _, node := range cell[1:] {
			box = box.With(m.Nodes[node])
		}
	}
	start := fmt.Appendf(nil, "%d %g %g %g %g %g %g %d ", e.tag, box.Min.X, box.Min.Y, box.Min.Z, box.Max.X, box.Max.Y, box.Max.Z, len(e.groups))
	t.printf("%s0", t.begin(start, 0, e.groups))
}

// mshElements writes a block for each type of element in each entity.
func (t text) mshElements(entities []*mshEntity) {
	var blocks []mshEntity
	count := 0
	for _, e := range entities {
		slices.SortStableFunc(e.cells, func(a, b []int32) int { return len(b) - len(a) })
		for i, cell := range e.cells {
			if i == 0 || len(cell) != len(e.cells[i-1]) {
				blocks = append(blocks, mshEntity{dimension: e.dimension, tag: e.tag, cells: e.cells[i:i]})
			}
			last := &blocks[len(blocks)-1]
			last.cells = last.cells[:len(last.cells)+1]
		}
		count += len(e.cells)
	}
	t.printf("$Elements\n%d %[2]d 1 %[2]d", len(blocks), count)
	for _, block := range blocks {
		t.printf("%d %d %d %d", block.dimension, block.tag, mshTypes[[2]int{block.dimension, len(block.cells[0]) - 1}], len(block.cells))
		for _, cell := range block.cells {
			t.integers(1, cell...)
		}
	}
	t.printf("$EndElements")
}
