package brep

import (
	"slices"

	"featurelens/engine/geom"
)

// Moved returns a copy of the part after a rigid motion. The bodies' placements are not carried along: each becomes its own original.
func (p *Part) Moved(m geom.Motion) *Part {
	moved := *p
	moved.Vertices = Images(p.Vertices, m.Point)
	moved.Mesh.Points = Images(p.Mesh.Points, m.Point)
	moved.Bodies = slices.Clone(p.Bodies)
	for i := range moved.Bodies {
		moved.Bodies[i].Original, moved.Bodies[i].Placement = int32(i), geom.Identity()
	}
	moved.Faces = slices.Clone(p.Faces)
	for i := range moved.Faces {
		face := &moved.Faces[i]
		face.Surface, face.Centroid = face.Surface.Moved(m), m.Point(face.Centroid)
	}
	moved.Edges = slices.Clone(p.Edges)
	for i := range moved.Edges {
		edge := &moved.Edges[i]
		edge.Center, edge.Axis = m.Point(edge.Center), m.Direction(edge.Axis)
		edge.Samples = Images(edge.Samples, func(s Sample) Sample { return s.Moved(m) })
	}
	return &moved
}

// Moved returns the sample after a rigid motion.
func (s *Sample) Moved(m geom.Motion) Sample {
	moved := Sample{m.Point(s.Point), m.Direction(s.Tangent), s.Sides}
	moved.Sides[0].Normal, moved.Sides[1].Normal = m.Direction(s.Sides[0].Normal), m.Direction(s.Sides[1].Normal)
	return moved
}
