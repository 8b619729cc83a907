package volume

import (
	"math"

	"featurelens/engine/geom"
)

// sliverJacobian is the scaled Jacobian below which a tetrahedron or a pyramid is worth moving its neighbours for.
const sliverJacobian = 0.08

// Plump moves inner nodes so that the flattest tetrahedra and pyramids gain height. No prism or hexahedron falls below fair for it.
// Boundary must be set.
func (m *Mesh) Plump() {
	const sweeps = 3
	var slivers []int32
	for i := range m.Elements {
		if e := &m.Elements[i]; !e.Shape.Structured() && e.ScaledJacobian(m.Nodes) < sliverJacobian {
			slivers = append(slivers, int32(i))
		}
	}
	// around lists the elements at each node that may move.
	around := make([][]int32, len(m.Nodes))
	for _, id := range slivers {
		for _, node := range m.Elements[id].Nodes() {
			around[node] = []int32{}
		}
	}
	for _, face := range m.Boundary {
		for _, node := range m.AppendFaceNodes(make([]int32, 0, 4), face) {
			around[node] = nil
		}
	}
	for i := range m.Elements {
		for _, node := range m.Elements[i].Nodes() {
			if around[node] != nil {
				around[node] = append(around[node], int32(i))
			}
		}
	}
	for range sweeps {
		for _, id := range slivers {
			for _, node := range m.Elements[id].Nodes() {
				if around[node] != nil {
					m.lift(&m.Elements[id], node, around[node])
				}
			}
		}
	}
}

// lift moves one node of a sliver the way that raises it most, as far as leaves no element at the node worse than the sliver was.
func (m *Mesh) lift(sliver *Element, node int32, around []int32) {
	const tries, probe = 3, 1e-4
	start, before, shortest := m.Nodes[node], sliver.ScaledJacobian(m.Nodes), math.Inf(1)
	if before >= sliverJacobian {
		return
	}
	for _, other := range sliver.Nodes() {
		if other != node {
			shortest = min(shortest, start.Dist(m.Nodes[other]))
		}
	}
	floors := make([]float64, len(around))
	for i, id := range around {
		floor := FairJacobian
		if !m.Elements[id].Shape.Structured() {
			floor = min(2*before, sliverJacobian)
		}
		floors[i] = min(floor, m.Elements[id].ScaledJacobian(m.Nodes))
	}
	gain := func(move geom.Vec) float64 {
		m.Nodes[node] = start.Add(move)
		return sliver.ScaledJacobian(m.Nodes) - before
	}
	step := probe * shortest
	move := geom.V(gain(geom.V(step, 0, 0)), gain(geom.V(0, step, 0)), gain(geom.V(0, 0, step))).Unit().Scale(sliverJacobian * shortest)
	for range tries {
		fits := gain(move) > 0
		for i := 0; fits && i < len(around); i++ {
			fits = m.Elements[around[i]].ScaledJacobian(m.Nodes) >= floors[i]
		}
		if fits {
			return
		}
		move = move.Scale(0.35)
	}
	m.Nodes[node] = start
}
