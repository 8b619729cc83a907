package render

import "featurelens/engine/geom"

// Plane is a point and a unit normal.
type Plane struct{ Point, Normal geom.Vec }

// Height returns how far a point lies on the side to which the normal points.
func (p *Plane) Height(point geom.Vec) float64 { return point.Sub(p.Point).Dot(p.Normal) }

// Quad returns two triangles of the plane that reach past a box on all sides.
func (p *Plane) Quad(box geom.Box) [][3]geom.Vec {
	middle, reach := box.Center().Step(p.Normal, -p.Height(box.Center())), 0.51*box.Diagonal()
	u, v := p.Normal.Basis()
	corner := func(a, b float64) geom.Vec { return middle.Step(u, a*reach).Step(v, b*reach) }
	return [][3]geom.Vec{{corner(-1, -1), corner(1, -1), corner(1, 1)}, {corner(-1, -1), corner(1, 1), corner(-1, 1)}}
}

// Extent returns the lowest and highest that the part reaches along a unit direction.
func (m *Model) Extent(direction geom.Vec) (low, high float64) {
	return geom.Span(m.Part.Mesh.Points, direction)
}

// Keeps reports whether the section, if there is one, leaves a point.
func (s *Scene) Keeps(point geom.Vec) bool {
	return s.Section == nil || s.Section.Height(point) <= rounding*s.Model.Size()
}

// Capped reports, for each body, whether the section fills it: it must be closed, and most of it solid to the eye.
func (s *Scene) Capped() []bool {
	part := s.Model.Part
	balance := make([]float64, len(part.Bodies))
	for i := range part.Faces {
		if face := &part.Faces[i]; s.Faces[i].A == Opaque {
			balance[face.Body] += face.Area
		} else {
			balance[face.Body] -= face.Area
		}
	}
	capped := make([]bool, len(part.Bodies))
	for body := range capped {
		capped[body] = part.Bodies[body].Closed && balance[body] > 0
	}
	return capped
}

// SectionOutline returns the pieces of line in which the section meets the faces that are shown.
func (s *Scene) SectionOutline() [][2]geom.Vec {
	if s.Section == nil {
		return nil
	}
	part := s.Model.Part
	heights := make([]float64, len(part.Mesh.Points))
	for i, p := range part.Mesh.Points {
		heights[i] = s.Section.Height(p)
	}
	var pieces [][2]geom.Vec
	for t, points := range part.Mesh.Triangles {
		var ends [2]geom.Vec
		found := 0
		for k, a := range points {
			if b := points[(k+1)%3]; (heights[a] > 0) != (heights[b] > 0) {
				ends[found] = part.Mesh.Points[a].Lerp(part.Mesh.Points[b], heights[a]/(heights[a]-heights[b]))
				found++
			}
		}
		if found == 2 && s.Shows(part.TriangleFace[t]) {
			pieces = append(pieces, ends)
		}
	}
	return pieces
}
