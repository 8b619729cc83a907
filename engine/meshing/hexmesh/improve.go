package hexmesh

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// improver moves single nodes, knowing the elements round each.
type improver struct {
	*Mesh
	holds []hold
	// around lists the elements of each node.
	around [][]int32
}

// improve puts the nodes on their true surfaces, then slides those of poor elements along them to better places.
func (b *builder) improve(holds []hold) {
	const poor, passes = 1.1 * volume.GoodJacobian, 6
	m := &improver{b.Mesh, holds, make([][]int32, len(b.Nodes))}
	var suspects []int32
	for id := range int32(len(m.Elements)) {
		suspects = append(suspects, id)
		for _, node := range m.Elements[id].Nodes() {
			m.around[node] = append(m.around[node], id)
		}
	}
	for node := range int32(len(m.Nodes)) {
		m.snap(node)
	}
	for range passes {
		poorOnes, tried := suspects[:0], map[int32]bool{}
		for _, id := range suspects {
			if m.Elements[id].ScaledJacobian(m.Nodes) >= poor {
				continue
			}
			poorOnes = append(poorOnes, id)
			for _, node := range m.Elements[id].Nodes() {
				if !tried[node] {
					tried[node] = true
					m.slide(node)
				}
			}
		}
		suspects = poorOnes
	}
}

// worstAround returns the least scaled Jacobian of a node's elements.
func (m *improver) worstAround(node int32) float64 {
	least := 1.0
	for _, id := range m.around[node] {
		least = min(least, m.Elements[id].ScaledJacobian(m.Nodes))
	}
	return least
}

// snap leaves a node where it is if the move would all but flatten an element.
func (m *improver) snap(node int32) {
	const nearlyFlat = 0.15
	place := m.Nodes[node]
	target := m.holds[node].project(place)
	if !(target.Dist(place) > 1e-9*m.Size) {
		return
	}
	before := m.worstAround(node)
	if m.Nodes[node] = target; m.worstAround(node) < min(before, nearlyFlat) || m.crowds(m.neighbours(node), place, target) {
		m.Nodes[node] = place
	}
}

// crowds reports whether a move would all but close an edge, which the scaled Jacobian does not notice.
func (m *improver) crowds(neighbours []geom.Vec, from, to geom.Vec) bool {
	const shortest, mostShrunk = 0.1, 0.8 // of the element size, and of an edge that was shorter already
	return slices.ContainsFunc(neighbours, func(other geom.Vec) bool {
		return to.Dist(other) < min(shortest*m.Size, mostShrunk*from.Dist(other))
	})
}

// penalty grows steeply as any element round a node falls short of being good.
func (m *improver) penalty(node int32) float64 {
	const ample = 0.75
	sum := 0.0
	for _, id := range m.around[node] {
		short := max(0, ample-m.Elements[id].ScaledJacobian(m.Nodes))
		sum += short * short * short
	}
	return sum
}

// slide tries short moves towards and away from the other nodes of a node's elements, which no placement of the part affects.
func (m *improver) slide(node int32) {
	const worthwhile = 0.98 // a smaller gain may be rounding, which differs with the part's placement
	if len(m.holds[node]) >= 3 {
		return
	}
	start := m.Nodes[node]
	best, least := start, m.penalty(node)
	neighbours := m.neighbours(node)
	for _, other := range neighbours {
		for _, share := range [...]float64{0.3, 0.1, -0.1} {
			wanted := start.Lerp(other, share)
			m.Nodes[node] = m.holds[node].project(wanted)
			// A move that the surfaces undo by more than its length has jumped to some other sheet of them.
			stayed := m.Nodes[node].Dist(wanted) <= wanted.Dist(start)
			if penalty := m.penalty(node); penalty < worthwhile*least && stayed && !m.crowds(neighbours, start, m.Nodes[node]) {
				best, least = m.Nodes[node], penalty
			}
		}
	}
	m.Nodes[node] = best
}

// neighbours returns the places of the nodes one edge away.
func (m *improver) neighbours(node int32) []geom.Vec {
	var places []geom.Vec
	for _, id := range m.around[node] {
		nodes := m.Elements[id].Nodes()
		ring, corner := len(nodes)/2, slices.Index(nodes, node)
		level := corner / ring * ring
		for _, other := range [...]int{level + (corner+1)%ring, level + (corner+ring-1)%ring, (corner + ring) % len(nodes)} {
			if place := m.Nodes[nodes[other]]; !slices.Contains(places, place) {
				places = append(places, place)
			}
		}
	}
	return places
}
