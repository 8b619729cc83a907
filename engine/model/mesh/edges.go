package mesh

import (
	"cmp"
	"slices"
)

// eachEdge visits the sides that lie on each edge, whichever way they run. Sides
// that belong to triangles with the same three corners come next to each other.
func (m *Mesh) eachEdge(visit func(sides []int32)) {
	end := make([]int32, len(m.Points)+1)
	sides := make([]int32, 3*len(m.Triangles))
	for side := range int32(len(sides)) {
		end[min(m.Side(side))+1]++
	}
	for i := range m.Points {
		end[i+1] += end[i]
	}
	for side := range int32(len(sides)) {
		low := min(m.Side(side))
		sides[end[low]] = side
		end[low]++
	}
	order := func(a, b int32) int {
		if c := cmp.Compare(max(m.Side(a)), max(m.Side(b))); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(m.Apex(a), m.Apex(b)), cmp.Compare(a, b))
	}
	start := int32(0)
	for _, stop := range end[:len(m.Points)] {
		around := sides[start:stop]
		slices.SortFunc(around, order)
		for len(around) > 0 {
			n := 1
			for n < len(around) && max(m.Side(around[n])) == max(m.Side(around[0])) {
				n++
			}
			visit(around[:n])
			around = around[n:]
		}
		start = stop
	}
}

// Apex returns the corner of a side's triangle that is not on the side.
func (m *Mesh) Apex(side int32) int32 { return m.Triangles[side/3][(side+2)%3] }

// NextSide returns the side of the same triangle that starts where side ends.
func NextSide(side int32) int32 { return side - side%3 + (side+1)%3 }

// BadEdge is an edge that has other than two triangles.
type BadEdge struct {
	// From and To index Mesh.Points.
	From, To int32
	// Triangles is 1 on the rim of an opening, and above 2 where the surface branches or touches itself.
	Triangles int
}

// BadEdges lists the open and the non-manifold edges. It goes by position, so
// it also finds the edges along which Repair parted bodies that touch.
func (m *Mesh) BadEdges() []BadEdge {
	joined := Mesh{Points: m.Points, Triangles: slices.Clone(m.Triangles)}
	joined.renumber(firstAtSamePlace(m.Points, nil))
	var bad []BadEdge
	joined.eachEdge(func(sides []int32) {
		if from, to := joined.Side(sides[0]); len(sides) != 2 && from != to {
			bad = append(bad, BadEdge{from, to, len(sides)})
		}
	})
	return bad
}
