package volume

import (
	"math"

	"featurelens/engine/geom"
)

// Shape is the kind of an element. Its value is the number of corners.
type Shape uint8

// The shapes of element.
const (
	Tetrahedron Shape = 4
	Pyramid     Shape = 5
	Prism       Shape = 6
	Hexahedron  Shape = 8
)

// Shapes lists them, the structured ones first.
var Shapes = [...]Shape{Hexahedron, Prism, Pyramid, Tetrahedron}

// anatomy is how the corners of a shape are joined.
type anatomy struct {
	one, many string
	// faces are in Abaqus's order, and anticlockwise seen from outside. A pyramid's are those of a hexahedron without its top.
	faces [][]int
	// edges are in the order in which Abaqus lists their middle nodes.
	edges [][2]int
	// tripods hold a corner, then the far ends of its three edges in right-handed order.
	tripods [][4]int
	// scale makes the volume of a regular element's tripods 1.
	scale float64
}

// TriangleScale makes the sine of an equilateral triangle's corner count as 1.
var TriangleScale = 2 / math.Sqrt(3)

var anatomies = [...]anatomy{
	Tetrahedron: {
		"tetrahedron", "tetrahedra", [][]int{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}},
		[][2]int{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
		[][4]int{{0, 1, 2, 3}, {1, 2, 0, 3}, {2, 0, 1, 3}, {3, 0, 2, 1}}, math.Sqrt2,
	},
	Pyramid: {
		"pyramid", "pyramids", [][]int{{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}},
		[][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
		[][4]int{{0, 1, 3, 4}, {1, 2, 0, 4}, {2, 3, 1, 4}, {3, 0, 2, 4}}, math.Sqrt2,
	},
	Prism: {
		"prism", "prisms", [][]int{{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}},
		[][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
		[][4]int{{0, 1, 2, 3}, {1, 2, 0, 4}, {2, 0, 1, 5}, {3, 5, 4, 0}, {4, 3, 5, 1}, {5, 4, 3, 2}}, TriangleScale,
	},
	Hexahedron: {
		"hexahedron", "hexahedra", [][]int{{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}},
		[][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}},
		[][4]int{{0, 1, 3, 4}, {1, 2, 0, 5}, {2, 3, 1, 6}, {3, 0, 2, 7}, {4, 7, 5, 0}, {5, 4, 6, 1}, {6, 5, 7, 2}, {7, 6, 4, 3}}, 1,
	},
}

func (s Shape) String() string { return anatomies[s].one }

// Plural returns the name of several.
func (s Shape) Plural() string { return anatomies[s].many }

// Structured reports whether the shape is one that is laid in rows or layers.
func (s Shape) Structured() bool { return s >= Prism }

// Sides returns how many faces the shape has.
func (s Shape) Sides() uint8 { return uint8(len(anatomies[s].faces)) }

// Corners lists the corners of one face, anticlockwise seen from outside.
func (s Shape) Corners(side uint8) []int { return anatomies[s].faces[side] }

// Edges lists the pairs of corners that are joined.
func (s Shape) Edges() [][2]int { return anatomies[s].edges }

// Element is the corners of an element, numbered as in Gmsh and Abaqus: a base, anticlockwise seen from inside, then the apex or the corners opposite.
type Element struct {
	Shape Shape
	nodes [8]int32
}

// NewElement returns the element that has four, five, six or eight corners.
func NewElement(corners ...int32) Element {
	e := Element{Shape: Shape(len(corners))}
	copy(e.nodes[:], corners)
	return e
}

// Nodes returns the element's corners, as indexes of Mesh.Nodes.
func (e *Element) Nodes() []int32 { return e.nodes[:e.Shape] }

// Center returns the mean of the corners.
func (e *Element) Center(nodes []geom.Vec) (center geom.Vec) {
	for _, node := range e.Nodes() {
		center = center.Step(nodes[node], 1/float64(e.Shape))
	}
	return center
}

func (e *Element) appendFace(points, nodes []geom.Vec, side uint8) []geom.Vec {
	for _, corner := range e.Shape.Corners(side) {
		points = append(points, nodes[e.nodes[corner]])
	}
	return points
}

// Volume is exact for warped faces too, since a fan about a bilinear face's middle encloses as much as the face.
func (e *Element) Volume(nodes []geom.Vec) float64 {
	volume := 0.0
	for side := range e.Shape.Sides() {
		face := e.appendFace(make([]geom.Vec, 0, 4), nodes, side)
		volume += geom.AreaVector(face).Dot(geom.Mean(face).Sub(nodes[e.nodes[0]])) / 3
	}
	return volume
}
