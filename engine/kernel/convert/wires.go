package convert

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
)

// A corner is a point of a face's outline.
type corner struct {
	point int32
	uv    occt.UV
}

// corner returns point i of a use, in the use's direction; -1 is the last.
func (b *builder) corner(use, i int32) corner {
	u := &b.Uses[use]
	if i < 0 {
		i += u.Outline.Count
	}
	if u.Reversed != 0 {
		i = u.Outline.Count - 1 - i
	}
	return corner{b.Paths[b.Edges[u.Edge].Path.First+i], b.Outlines[u.Outline.First+i]}
}

// orderedWires chains a face's uses end to start, and puts the wire that encloses the most first.
func (b *builder) orderedWires(face *occt.Face) [][]int32 {
	var wires [][]int32
	for use := face.Uses.First; use < face.Uses.First+face.Uses.Count; use++ {
		if use == face.Uses.First || b.Uses[use].Wire != b.Uses[use-1].Wire {
			wires = append(wires, nil)
		}
		wires[len(wires)-1] = append(wires[len(wires)-1], use)
	}
	outer, largest := 0, 0.0
	for i, wire := range wires {
		b.chain(wire)
		if len(wires) == 1 {
			break
		}
		if area := geom.AreaVector(inParameters(b.outline(wire))).Len(); area > largest {
			outer, largest = i, area
		}
	}
	if outer > 0 {
		wires[0], wires[outer] = wires[outer], wires[0]
	}
	return wires
}

// chain orders a wire in place. Where it passes a vertex twice, as at a seam, the surface's parameters decide.
func (b *builder) chain(wire []int32) {
	for i := 1; i < len(wire); i++ {
		end := b.corner(wire[i-1], -1)
		best, nearest := i, math.Inf(1)
		for j := i; j < len(wire) && nearest > 1e-9; j++ {
			if start := b.corner(wire[j], 0); start.point == end.point && apart(start.uv, end.uv) < nearest {
				best, nearest = j, apart(start.uv, end.uv)
			}
		}
		wire[i], wire[best] = wire[best], wire[i]
	}
}

// outline returns the corners of an ordered wire. A pole appears once for each place that it has in the parameters.
func (b *builder) outline(wire []int32) []corner {
	var corners []corner
	for _, use := range wire {
		corners = slices.Grow(corners, int(b.Uses[use].Outline.Count))
		for i := range b.Uses[use].Outline.Count - 1 {
			corners = append(corners, b.corner(use, i))
		}
	}
	return corners
}

func apart(a, b occt.UV) float64 { return math.Hypot(a.U-b.U, a.V-b.V) }

func inParameters(outline []corner) []geom.Vec {
	points := make([]geom.Vec, len(outline))
	for i, c := range outline {
		points[i] = geom.V(c.uv.U, c.uv.V, 0)
	}
	return points
}
