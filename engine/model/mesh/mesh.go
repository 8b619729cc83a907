// Package mesh holds indexed triangles and their repair: welding and orientation.
package mesh

import "featurelens/engine/geom"

// Mesh is a welded triangle mesh. Seen from the air, a triangle's corners run anticlockwise.
type Mesh struct {
	Points    []geom.Vec
	Triangles [][3]int32
	// Numbers gives each triangle's place in its file, from 1. It is nil when that is the index plus 1.
	Numbers []int32
}

// Number returns the id by which users know a triangle.
func (m *Mesh) Number(triangle int32) int {
	if m.Numbers == nil {
		return int(triangle) + 1
	}
	return int(m.Numbers[triangle])
}

// Corners returns a triangle's three points.
func (m *Mesh) Corners(triangle int32) (a, b, c geom.Vec) {
	t := m.Triangles[triangle]
	return m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]
}

// AreaVector returns a triangle's outward normal scaled by its area.
func (m *Mesh) AreaVector(triangle int32) geom.Vec {
	a, b, c := m.Corners(triangle)
	return b.Sub(a).Cross(c.Sub(a)).Scale(0.5)
}

// Centroid returns the mean of a triangle's corners.
func (m *Mesh) Centroid(triangle int32) geom.Vec {
	a, b, c := m.Corners(triangle)
	return a.Add(b).Add(c).Scale(1.0 / 3)
}
