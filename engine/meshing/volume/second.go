package volume

import (
	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
)

// LeastDistortion is how far bending may lower an element's Jacobian. It leaves a margin for the places between the samples.
const LeastDistortion = 0.2

// Curve makes the mesh one of the second order. The middles of the boundary's edges move by their bulges, and those inside follow, so that
// thin layers bend together. Where that would spoil an element, its edges bend less. Boundary must be set.
func (m *Mesh) Curve(bulges map[Edge]geom.Vec) {
	first := int32(len(m.Nodes))
	m.Middles = make(map[Edge]int32, 2*len(m.Elements))
	var chords []geom.Vec
	for i := range m.Elements {
		m.Elements[i].edges(func(edge Edge) {
			if _, known := m.Middles[edge]; !known {
				chords = append(chords, m.Nodes[edge[0]].Lerp(m.Nodes[edge[1]], 0.5))
				m.Middles[edge] = m.AddNode(chords[len(chords)-1].Add(bulges[edge]))
			}
		})
	}
	m.bendInside(first, chords)
	suspects := make([]bool, len(m.Nodes))
	for round := 0; ; round++ {
		spoilt := make([]bool, len(m.Elements))
		parallel.Each(len(m.Elements), func(i int) {
			for _, node := range m.Elements[i].Nodes() {
				if round == 0 || suspects[node] {
					spoilt[i] = m.Distortion(int32(i)) < LeastDistortion
					return
				}
			}
		})
		if !m.straighten(spoilt, suspects, round) {
			return
		}
	}
}

func (e *Element) edges(visit func(Edge)) {
	for _, ends := range e.Shape.Edges() {
		visit(EdgeOf(e.nodes[ends[0]], e.nodes[ends[1]]))
	}
}

// bendInside gives each inner edge of a structured element most of the mean bulge of the edges that face it across quadrilaterals.
func (m *Mesh) bendInside(first int32, chords []geom.Vec) {
	const sweeps, kept = 12, 0.9
	fixed, bulges := make([]bool, len(chords)), make([]geom.Vec, len(chords))
	for _, face := range m.Boundary {
		nodes := m.AllFaceNodes(face)
		for _, middle := range nodes[len(nodes)/2:] {
			fixed[middle-first], bulges[middle-first] = true, m.Nodes[middle].Sub(chords[middle-first])
		}
	}
	// A thin layer binds its two sides closely, and a long element's far end hardly matters.
	type link struct {
		from, to int32
		weight   float64
	}
	var links []link
	weights := make([]float64, len(chords))
	for i := range m.Elements {
		for side := uint8(0); m.Elements[i].Shape.Structured() && side < m.Elements[i].Shape.Sides(); side++ {
			nodes := m.AllFaceNodes(Face{int32(i), side})
			for k := 0; len(nodes) == 8 && k < 4; k++ {
				if from, to := nodes[4+k]-first, nodes[4+(k+2)%4]-first; !fixed[to] {
					apart := chords[from].Sub(chords[to])
					links, weights[to] = append(links, link{from, to, 1 / apart.Dot(apart)}), weights[to]+1/apart.Dot(apart)
				}
			}
		}
	}
	for range sweeps {
		sums := make([]geom.Vec, len(chords))
		for _, l := range links {
			sums[l.to] = sums[l.to].Step(bulges[l.from], kept*l.weight/weights[l.to])
		}
		for middle := range bulges {
			if !fixed[middle] {
				bulges[middle], m.Nodes[int(first)+middle] = sums[middle], chords[middle].Add(sums[middle])
			}
		}
	}
}

// straighten takes some of the bend out of the spoilt elements, and in a late round all of it. It marks their corners as suspects,
// and reports whether there were any. The boundary's edges are spared in the first rounds.
func (m *Mesh) straighten(spoilt, suspects []bool, round int) (found bool) {
	const sparing, gentle, kept = 2, 8, 0.6
	clear(suspects)
	done := map[Edge]bool{}
	for i := 0; round < sparing && i < len(m.Boundary); i++ {
		nodes := m.AppendFaceNodes(make([]int32, 0, 4), m.Boundary[i])
		for k, node := range nodes {
			done[EdgeOf(node, nodes[(k+1)%len(nodes)])] = true
		}
	}
	for i := range m.Elements {
		if !spoilt[i] {
			continue
		}
		m.Elements[i].edges(func(edge Edge) {
			suspects[edge[0]], suspects[edge[1]], found = true, true, true
			if middle, chord := &m.Nodes[m.Middles[edge]], m.Nodes[edge[0]].Lerp(m.Nodes[edge[1]], 0.5); round >= gentle {
				*middle = chord
			} else if !done[edge] {
				*middle, done[edge] = chord.Lerp(*middle, kept), true
			}
		})
	}
	return found
}
