package partmesh

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
)

// add appends a body's mesh. Bodies share no node.
func (m *Mesh) add(b *body, names *namer) {
	solid, firstNode, firstElement := &b.solid, int32(len(m.Nodes)), int32(len(m.Elements))
	boundary := solid.BoundaryOf(volume.All)
	patches := make([]skin.Patch, len(boundary))
	for i, face := range boundary {
		var under brep.FaceID
		patches[i], under = b.surface.Under(solid.AppendFaceNodes(make([]int32, 0, 4), face))
		face.Element += firstElement
		m.Boundary = append(m.Boundary, face)
		names.addFace(face, under)
	}
	solid.Boundary = boundary
	solid.Plump()
	if b.SecondOrder {
		solid.Curve(b.bulges(patches))
	}
	solid.DropUnusedNodes()
	names.addBody(b, firstElement)
	m.Nodes = append(m.Nodes, solid.Nodes...)
	for _, e := range solid.Elements {
		for k := range e.Nodes() {
			e.Nodes()[k] += firstNode
		}
		m.Elements = append(m.Elements, e)
	}
	if m.Middles == nil && b.SecondOrder {
		m.Middles = make(map[volume.Edge]int32, len(solid.Middles))
	}
	for edge, middle := range solid.Middles {
		m.Middles[volume.Edge{edge[0] + firstNode, edge[1] + firstNode}] = middle + firstNode
	}
	m.InRibs, m.Swept = m.InRibs+solid.Volume(0, int32(len(b.ribs.Elements))), m.Swept+b.swept
	m.Fallbacks = append(m.Fallbacks, b.fallbacks...)
	b.solid, b.surface = volume.Mesh{}, nil
}

// bulges returns how far the true surface lies from the middle of each edge of the boundary that is off it.
func (b *body) bulges(patches []skin.Patch) map[volume.Edge]geom.Vec {
	bulges, seen := map[volume.Edge]geom.Vec{}, map[volume.Edge]skin.Patch{}
	for i, face := range b.solid.Boundary {
		nodes := b.solid.AppendFaceNodes(make([]int32, 0, 4), face)
		for k, node := range nodes {
			edge := volume.EdgeOf(node, nodes[(k+1)%len(nodes)])
			if other, second := seen[edge]; !second {
				seen[edge] = patches[i]
			} else if bulge := b.surface.Bulge(b.solid.Nodes[edge[0]], b.solid.Nodes[edge[1]], other, patches[i]); bulge.Len() > b.surface.Gap()/1000 {
				bulges[edge] = bulge
			}
		}
	}
	return bulges
}

func (m *Mesh) finish() {
	m.Measure()
	for i := range m.Elements {
		own := m.Elements[i].Volume(m.Nodes)
		if m.Whole += own; m.Elements[i].Shape.Structured() {
			m.Structured += own
		}
	}
	slices.SortStableFunc(m.Fallbacks, func(a, b Fallback) int {
		if a.Area == 0 || b.Area == 0 {
			return cmp.Compare(a.Area, b.Area)
		}
		return cmp.Compare(b.Area, a.Area)
	})
}
