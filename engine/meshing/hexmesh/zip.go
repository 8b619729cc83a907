package hexmesh

import (
	"math"

	"featurelens/engine/geom"
)

// fill meshes a span between the grids at its ends. Where they differ, the rows run out one at a time, each in a prism.
func (b *builder) fill(s *span, from, to grid) {
	if len(from) == 0 || len(to) == 0 || len(from)+len(to) == 2 {
		return
	}
	lost := max(len(from)-len(to), len(to)-len(from))
	columns := max(b.divisions(s.to-s.from), min(lost, b.divisions(3*(s.to-s.from))), 1)
	before := from
	for i := 1; i <= columns; i++ {
		next := to
		if t := float64(i) / float64(columns); i < columns {
			station := s.at(t)
			next = b.section(&station, max(1, int(float64(len(from)-1)*(1-t)+float64(len(to)-1)*t+0.5-offHalf)), s.capFrom)
		}
		b.zip(before, next, s.Up)
		before = next
	}
}

// zip joins two neighbouring grids with hexahedra, and with as few prisms as their rows demand, put where the shapes are best.
func (b *builder) zip(from, to grid, up geom.Vec) {
	few, many, ahead := from, to, true
	if len(from) > len(to) {
		few, many, ahead = to, from, false
	}
	// cell returns the rows round the element that follows i hexahedra and k prisms.
	cell := func(i, k int, prism bool) [][]int32 {
		switch {
		case prism && ahead:
			return [][]int32{few[i], many[i+k], many[i+k+1]}
		case prism:
			return [][]int32{many[i+k], few[i], many[i+k+1]}
		case ahead:
			return [][]int32{few[i], many[i+k], many[i+k+1], few[i+1]}
		}
		return [][]int32{many[i+k], few[i], few[i+1], many[i+k+1]}
	}
	right := b.Nodes[from[0][b.Layers]].Sub(b.Nodes[from[0][0]]).Reject(up).Unit()
	i, k := 0, 0
	for _, prism := range cheapestOrder(len(few)-1, len(many)-len(few), func(i, k int, prism bool) float64 {
		corners := make([]geom.Vec, 0, 4)
		for _, r := range cell(i, k, prism) {
			corners = append(corners, b.Nodes[r[0]].Lerp(b.Nodes[r[b.Layers]], 0.5))
		}
		return 1 / max(cellShape(right, corners...), 1e-3)
	}) {
		if b.sweep(cell(i, k, prism)...); prism {
			k++
		} else {
			i++
		}
	}
}

// cheapestOrder returns the order of some hexahedra (false) and prisms (true) for which the costs add up to least.
func cheapestOrder(hexahedra, prisms int, cost func(i, k int, prism bool) float64) []bool {
	order := make([]bool, hexahedra+prisms)
	if prisms == 0 {
		return order
	}
	width := prisms + 1
	totals, byPrism := make([]float64, (hexahedra+1)*width), make([]bool, (hexahedra+1)*width)
	for at := 1; at < len(totals); at++ {
		i, k := at/width, at%width
		totals[at] = math.Inf(1)
		if i > 0 {
			totals[at] = totals[at-width] + cost(i-1, k, false)
		}
		if k == 0 {
			continue
		}
		if total := totals[at-1] + cost(i, k-1, true); i == 0 || total < totals[at]+1e-6 {
			totals[at], byPrism[at] = total, true
		}
	}
	for at, n := len(totals)-1, len(order)-1; n >= 0; n-- {
		if order[n] = byPrism[at]; order[n] {
			at--
		} else {
			at -= width
		}
	}
	return order
}
