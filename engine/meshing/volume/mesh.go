// Package volume holds a mesh of solid elements with its named sets, and measures the elements' quality.
// The meshers give one, and the writers and the window take it. It knows nothing of parts.
package volume

import (
	"slices"

	"featurelens/engine/geom"
)

// Mesh is a conforming mesh. It never changes once a mesher has returned it.
type Mesh struct {
	// Name is that of the set of all elements, and NodesName that of all nodes.
	Name, NodesName string
	Nodes           []geom.Vec
	Elements        []Element
	// Middles gives the node on each edge of a second-order mesh, and is nil in a first-order one.
	Middles map[Edge]int32
	// Qualities runs beside Elements.
	Qualities []Quality
	// Boundary lists the element faces that no second element shares.
	Boundary []Face
	Sets     []Set
	Surfaces []Surface
}

// Label names a set or a surface.
type Label struct {
	// Name is fit for any format, such as "hole_3". Family is what it is one of, such as "hole", and ID its number there.
	Name, Family string
	ID           int32
	// Title is what the user calls it, if anything. It may hold any character.
	Title string
}

// Set is some elements, in rising order. The sets of one family do not overlap.
type Set struct {
	Label
	Elements []int32
}

// Surface is some faces of the boundary. No face is in two.
type Surface struct {
	Label
	Faces []Face
}

// Face is one face of an element.
type Face struct {
	Element int32
	Side    uint8
}

// Edge is two corner nodes, the lower first.
type Edge [2]int32

// EdgeOf returns the edge between two nodes.
func EdgeOf(a, b int32) Edge { return Edge{min(a, b), max(a, b)} }

// AddNode returns the index of a new node.
func (m *Mesh) AddNode(p geom.Vec) int32 {
	m.Nodes = append(m.Nodes, p)
	return int32(len(m.Nodes) - 1)
}

// DropUnusedNodes numbers the corners in the order in which the elements use them, and after them the middles.
func (m *Mesh) DropUnusedNodes() {
	places, nodes := make([]int32, len(m.Nodes)), make([]geom.Vec, 0, len(m.Nodes))
	place := func(node int32) int32 {
		if places[node] == 0 {
			nodes = append(nodes, m.Nodes[node])
			places[node] = int32(len(nodes))
		}
		return places[node] - 1
	}
	for i := range m.Elements {
		corners := m.Elements[i].Nodes()
		for k, node := range corners {
			corners[k] = place(node)
		}
	}
	if m.Middles != nil {
		edges, middles := make([]Edge, len(m.Nodes)), make(map[Edge]int32, len(m.Middles))
		for edge, middle := range m.Middles {
			edges[middle] = edge
		}
		for middle, edge := range edges {
			if edge != (Edge{}) {
				middles[EdgeOf(place(edge[0]), place(edge[1]))] = place(int32(middle))
			}
		}
		m.Middles = middles
	}
	m.Nodes = nodes
}

// AppendFaceNodes appends the three or four corners of a face, anticlockwise seen from outside.
func (m *Mesh) AppendFaceNodes(nodes []int32, face Face) []int32 {
	e := &m.Elements[face.Element]
	for _, corner := range e.Shape.Corners(face.Side) {
		nodes = append(nodes, e.nodes[corner])
	}
	return nodes
}

// AllFaceNodes returns the corners of a face and then, in a second-order mesh, the middle of the edge after each.
func (m *Mesh) AllFaceNodes(face Face) []int32 {
	nodes := m.AppendFaceNodes(nil, face)
	if m.Middles != nil {
		for i, node := range nodes {
			nodes = append(nodes, m.Middles[EdgeOf(node, nodes[(i+1)%len(m.Elements[face.Element].Shape.Corners(face.Side))])])
		}
	}
	return nodes
}

// NodesOf lists all the nodes of some faces, each once and in rising order.
func (m *Mesh) NodesOf(faces []Face) []int32 {
	var nodes []int32
	for _, face := range faces {
		nodes = append(nodes, m.AllFaceNodes(face)...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// AppendFacePoints appends the corners of a face, anticlockwise seen from outside.
func (m *Mesh) AppendFacePoints(points []geom.Vec, face Face) []geom.Vec {
	return m.Elements[face.Element].appendFace(points, m.Nodes, face.Side)
}

// Count returns how many elements have a shape.
func (m *Mesh) Count(shape Shape) (count int) {
	for i := range m.Elements {
		if m.Elements[i].Shape == shape {
			count++
		}
	}
	return count
}

// Volume adds up the volumes of the elements from first up to end, with straight edges.
func (m *Mesh) Volume(first, end int32) (volume float64) {
	for i := first; i < end; i++ {
		volume += m.Elements[i].Volume(m.Nodes)
	}
	return volume
}

// All chooses every element.
func All(int32) bool { return true }

// BoundaryOf lists the faces that only one of the chosen elements has, in the order of the elements.
func (m *Mesh) BoundaryOf(chosen func(element int32) bool) []Face {
	// A face is known by its lowest node and a hash of all of them; the few that share a lowest node form a chain.
	type entry struct {
		face   Face
		key    uint64
		next   int32
		shared bool
	}
	entries, heads := make([]entry, 1, 3*len(m.Elements)+1), make([]int32, len(m.Nodes))
	for id := range m.Elements {
		if !chosen(int32(id)) {
			continue
		}
		for side := range m.Elements[id].Shape.Sides() {
			face, lowest, key := Face{int32(id), side}, int32(len(m.Nodes)), uint64(0)
			for _, node := range m.AppendFaceNodes(make([]int32, 0, 4), face) {
				lowest, key = min(lowest, node), key+scrambled(node)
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

// scrambled mixes a number's bits as SplitMix64 does, so that sums of different nodes differ.
func scrambled(node int32) uint64 {
	x := (uint64(node) + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
