package skin

import "slices"

// Face is a triangle or a quadrilateral of the surface.
type Face struct {
	// Corners are anticlockwise seen from the air.
	Corners []int32
	// Matched says that their partners are the corners of another face.
	Matched bool
}

// Faces lists the surface's faces. The quadrilaterals are those that Sew put in, and those that Pair laid opposite them.
func (m *Mesh) Faces() []Face {
	faces, taken := make([]Face, 0, len(m.triangles)), make([]bool, len(m.triangles))
	join := func(side int32, matched bool) {
		twin := m.twins[side]
		taken[side/3], taken[twin/3] = true, true
		faces = append(faces, Face{[]int32{m.from(side), m.apex(twin), m.to(side), m.apex(side)}, matched})
	}
	for _, ends := range m.diagonals {
		side, mirror := m.side(ends[0], ends[1]), m.mirror(ends[0], ends[1])
		matched := m.matched(side) && m.matched(m.twins[side]) && m.patchOf(mirror) != none && m.patchOf(m.twins[mirror]) != none
		if join(side, matched); matched {
			join(mirror, true)
		}
	}
	for id, t := range m.triangles {
		if side := int32(3 * id); t.corners[0] != none && !taken[id] {
			faces = append(faces, Face{slices.Clone(t.corners[:]), m.matched(side) && !taken[m.mirror(m.from(side), m.to(side))/3]})
		}
	}
	return faces
}

// Partner returns the vertex opposite another through a wall, or -1.
func (m *Mesh) Partner(v int32) int32 { return m.vertices[v].partner }
