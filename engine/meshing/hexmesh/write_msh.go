package hexmesh

import (
	"io"

	"featurelens/engine/geom"
)

// mshBlock is the elements of one shape in one entity.
type mshBlock struct {
	dimension, entity int32
	// cells holds the nodes of each element, and tags its number.
	cells [][]int32
	tags  []int32
}

// mshTypes gives Gmsh's element type by the number of nodes.
var mshTypes = map[int]int32{3: 2, 4: 3, 6: 6, 8: 5}

// WriteMSH writes the mesh in Gmsh's text format 4.1, with a physical volume for each region and a physical surface for each interface.
func (m *Mesh) WriteMSH(w io.Writer) error {
	t := newText(w, " ")
	t.printf("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n%d", len(m.Interfaces)+len(m.Regions))
	for i, set := range m.Interfaces {
		t.printf("2 %d %q", len(m.Regions)+i+1, set.Name)
	}
	for i, set := range m.Regions {
		t.printf("3 %d %q", i+1, set.Name)
	}
	t.printf("$EndPhysicalNames\n$Entities\n0 0 %d %d", len(m.Interfaces), len(m.Regions))
	for i, set := range m.Interfaces {
		m.writeEntity(t, i+1, len(m.Regions)+i+1, m.nodesOf(set.Faces))
	}
	for i, set := range m.Regions {
		var nodes []int32
		for id := set.First; id < set.End; id++ {
			nodes = append(nodes, m.Elements[id].Nodes()...)
		}
		m.writeEntity(t, i+1, i+1, nodes)
	}
	t.printf("$EndEntities\n$Nodes\n1 %[1]d 1 %[1]d\n3 1 0 %[1]d", len(m.Nodes))
	for id := range int32(len(m.Nodes)) {
		t.integers(0, nil, id+1)
	}
	for _, p := range m.Nodes {
		t.point(p)
	}
	blocks, count := m.mshBlocks()
	t.printf("$EndNodes\n$Elements\n%d %[2]d 1 %[2]d", len(blocks), count)
	for _, block := range blocks {
		t.integers(0, nil, block.dimension, block.entity, mshTypes[len(block.cells[0])], int32(len(block.cells)))
		for i, nodes := range block.cells {
			t.integers(1, nodes, block.tags[i])
		}
	}
	t.printf("$EndElements")
	return t.Flush()
}

func (m *Mesh) writeEntity(t text, entity, group int, nodes []int32) {
	box := geom.EmptyBox()
	for _, node := range nodes {
		box = box.With(m.Nodes[node])
	}
	t.printf("%d %g %g %g %g %g %g 1 %d 0", entity, box.Min.X, box.Min.Y, box.Min.Z, box.Max.X, box.Max.Y, box.Max.Z, group)
}

// mshBlocks numbers the solid elements as the other formats do, and the faces after them.
func (m *Mesh) mshBlocks() (blocks []mshBlock, count int32) {
	count = int32(len(m.Elements))
	keep := func(block mshBlock) {
		if len(block.cells) > 0 {
			blocks = append(blocks, block)
		}
	}
	for i, set := range m.Interfaces {
		for corners := 3; corners <= 4; corners++ {
			block := mshBlock{dimension: 2, entity: int32(i + 1)}
			for _, face := range set.Faces {
				if nodes := m.AppendFaceNodes(nil, face); len(nodes) == corners {
					count++
					block.cells, block.tags = append(block.cells, nodes), append(block.tags, count)
				}
			}
			keep(block)
		}
	}
	for i, set := range m.Regions {
		for _, shape := range []Shape{Hexahedron, Prism} {
			block := mshBlock{dimension: 3, entity: int32(i + 1)}
			for _, id := range m.ofShape(set, shape) {
				block.cells, block.tags = append(block.cells, m.Elements[id].Nodes()), append(block.tags, id+1)
			}
			keep(block)
		}
	}
	return blocks, count
}
