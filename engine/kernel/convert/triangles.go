package convert

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// closedTriangles returns triangles that meet the face's edges exactly: the
// kernel's if they do, and otherwise a filling of the face's outline.
func (b *builder) closedTriangles(id int) [][3]int32 {
	face := &b.Faces[id]
	triangles := slices.DeleteFunc(occt.In(b.Triangles, face.Triangles), collapsed)
	if len(triangles) > 0 && b.boundedBy(triangles, b.wires[id]) {
		return triangles
	}
	filled := slices.DeleteFunc(fill(b.bridgedOutline(id)), collapsed)
	misfit := func(triangles [][3]int32) float64 {
		area, _ := b.measure(triangles)
		return math.Abs(area - face.Area)
	}
	// A sliver's area is no guide, since it is all in the chords.
	allowed := chordError*face.Area + 20*b.body.Tolerance*b.perimeter(face)
	if misfit(filled) <= allowed {
		return filled
	}
	b.body.rough = append(b.body.rough, brep.FaceID(id))
	if misfit(triangles) <= allowed {
		return triangles
	}
	return filled
}

func collapsed(t [3]int32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }

func (b *builder) perimeter(face *occt.Face) float64 {
	length := 0.0
	for _, use := range occt.In(b.Uses, face.Uses) {
		length += b.Edges[use.Edge].Length
	}
	return length
}

// boundedBy reports whether the triangles' open sides are just the wires' segments. Each directed
// side has a signature that its reverse cancels, so that the sums agree only if they are.
func (b *builder) boundedBy(triangles [][3]int32, wires [][]int32) bool {
	sum := uint64(0)
	for _, t := range triangles {
		sum += signature(t[0], t[1]) + signature(t[1], t[2]) + signature(t[2], t[0])
	}
	for _, wire := range wires {
		for _, use := range wire {
			for i := range b.Uses[use].Outline.Count - 1 {
				sum -= signature(b.corner(use, i).point, b.corner(use, i+1).point)
			}
		}
	}
	return sum == 0
}

func signature(from, to int32) uint64 {
	mix := func(a, b int32) uint64 {
		x := (uint64(a)<<32 | uint64(b)) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
		return x ^ x>>32
	}
	return mix(from, to) - mix(to, from)
}

// bridgedOutline returns a face's outline as one polygon in true proportions, each hole joined to the nearest corner.
func (b *builder) bridgedOutline(id int) []corner {
	var polygon []corner
	stretch := b.Faces[id].Stretch
	for _, wire := range b.wires[id] {
		ring := b.outline(wire)
		for i := range ring {
			ring[i].uv = occt.UV{U: ring[i].uv.U * max(stretch.U, 1e-9), V: ring[i].uv.V * max(stretch.V, 1e-9)}
		}
		if polygon == nil {
			polygon = ring
			continue
		}
		from, to, nearest := 0, 0, math.Inf(1)
		for i := range polygon {
			for j := range ring {
				if d := apart(polygon[i].uv, ring[j].uv); d < nearest {
					from, to, nearest = i, j, d
				}
			}
		}
		polygon = slices.Concat(polygon[:from+1], ring[to:], ring[:to+1], polygon[from:])
	}
	return polygon
}

// fill triangulates an outline in its surface's parameters. It may cross itself, since that is what the kernel fails on.
func fill(outline []corner) (triangles [][3]int32) {
	ears, _ := geom.Triangulate(inParameters(outline), geom.V(0, 0, 1))
	for _, ear := range ears {
		triangles = append(triangles, [3]int32{outline[ear[0]].point, outline[ear[1]].point, outline[ear[2]].point})
	}
	return triangles
}
