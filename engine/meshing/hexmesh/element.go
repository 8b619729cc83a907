package hexmesh

import "featurelens/engine/geom"

// Shape tells a hexahedron from a prism. Its value is the number of corners.
type Shape uint8

// The shapes of element.
const (
	Prism      Shape = 6
	Hexahedron Shape = 8
)

// Element is a linear element, numbered as in Gmsh and Abaqus: a base, anticlockwise seen from inside, then the corners opposite.
type Element struct {
	Shape Shape
	nodes [8]int32
}

// Nodes returns the element's corners, as indexes of Mesh.Nodes.
func (e *Element) Nodes() []int32 { return e.nodes[:e.Shape] }

// Face is one face of an element.
type Face struct {
	Element int32
	// Side counts from 0 in Abaqus's order: 0 is S1.
	Side uint8
}

var (
	hexahedronFaces = [][]int{{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}
	prismFaces      = [][]int{{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}
)

// faces lists the corners of each face, anticlockwise seen from outside.
func (s Shape) faces() [][]int {
	if s == Prism {
		return prismFaces
	}
	return hexahedronFaces
}

// Sides returns how many faces the shape has.
func (s Shape) Sides() uint8 { return uint8(len(s.faces())) }

// AppendFaceNodes appends the three or four nodes of a face, anticlockwise seen from outside.
func (m *Mesh) AppendFaceNodes(nodes []int32, face Face) []int32 {
	e := &m.Elements[face.Element]
	for _, corner := range e.Shape.faces()[face.Side] {
		nodes = append(nodes, e.nodes[corner])
	}
	return nodes
}

// AppendFacePoints appends the corners of a face, anticlockwise seen from outside.
func (m *Mesh) AppendFacePoints(points []geom.Vec, face Face) []geom.Vec {
	return m.Elements[face.Element].appendFace(points, m.Nodes, face.Side)
}

func (e *Element) appendFace(points, nodes []geom.Vec, side uint8) []geom.Vec {
	for _, corner := range e.Shape.faces()[side] {
		points = append(points, nodes[e.nodes[corner]])
	}
	return points
}

// volume is exact for warped faces too, since a fan about a bilinear face's middle encloses as much as the face.
func (e *Element) volume(nodes []geom.Vec) float64 {
	volume := 0.0
	for side := range e.Shape.Sides() {
		face := e.appendFace(make([]geom.Vec, 0, 4), nodes, side)
		volume += geom.AreaVector(face).Dot(geom.Mean(face).Sub(nodes[e.nodes[0]])) / 3
	}
	return volume
}

// BoundaryOf lists the faces that only one of the chosen elements has, in the order of the elements.
func (m *Mesh) BoundaryOf(chosen func(element int32) bool) []Face {
	// A face is known by its lowest node and a hash of all of them; the few that share a lowest node form a chain.
	type entry struct {
		face   Face
		key    uint64
		next   int32
		shared bool
	}
	entries, heads := make([]entry, 1, 4*len(m.Elements)), make([]int32, len(m.Nodes))
	for id := range m.Elements {
		if !chosen(int32(id)) {
			continue
		}
		for side := range m.Elements[id].Shape.Sides() {
			face, lowest, key := Face{int32(id), side}, int32(len(m.Nodes)), uint64(0)
			for _, node := range m.AppendFaceNodes(make([]int32, 0, 4), face) {
				mixed := (uint64(node) + 1) * 0x9e3779b97f4a7c15
				lowest, key = min(lowest, node), key+(mixed^mixed>>29)
			}
			at := heads[lowest]
			for at != 0 && entries[at].key != key {
				at = entries[at].next
			}
			if entries[at].shared = true; at == 0 {
				entries, heads[lowest] = append(entries, entry{face: face, key: key, next: heads[lowest]}), int32(len(entries))
			}
		}
	}
	var boundary []Face
	for _, e := range entries[1:] {
		if !e.shared {
			boundary = append(boundary, e.face)
		}
	}
	return boundary
}

// Count returns how many elements have a shape.
func (m *Mesh) Count(shape Shape) int {
	return len(m.ofShape(RegionSet{End: int32(len(m.Elements))}, shape))
}
