package layer

import (
	"context"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// Scaled Jacobians.
const (
	// wanted is what a prism or hexahedron gives up height for: a little above what solvers ask.
	wanted = 0.33
	// leastStructured is what one must have to stay, and leastOther what a pyramid or tetrahedron must.
	leastStructured, leastOther = 0.2, 0.03
)

// advance lengthens all the columns by steps. After each, the feet of poor cells move, so that none is ever far from a fair place.
func (s *Stack) advance(ctx context.Context) {
	const steps = 4
	for step := 1; step <= steps && ctx.Err() == nil; step++ {
		grown := float64(step) / steps
		for v := range int32(len(s.columns)) {
			c, foot := &s.columns[v], s.foot(v)
			if c.restless = true; step == 1 {
				*foot = foot.Step(c.way, grown*c.depth)
			} else {
				*foot = foot.Step(s.reach(v), 1/float64(step-1))
			}
		}
		s.relax(grown)
	}
}

// relax moves the feet that are restless, for columns that have grown to a share of their depth.
func (s *Stack) relax(grown float64) {
	const sweeps = 4
	for range sweeps {
		for v := range int32(len(s.columns)) {
			if c := &s.columns[v]; c.restless && c.tie == none && s.raised(v) {
				c.restless = false
				s.improve(v, grown*c.depth)
			}
		}
	}
}

// cost weighs how far the cells round a column fall short of fair against how far it falls short of a depth. It gives up at a limit.
func (s *Stack) cost(v int32, depth, limit float64) float64 {
	const weight = 8 // a column gives up half its depth for 0.06 of one cell's scaled Jacobian
	c, reach := &s.columns[v], s.reach(v)
	cost := max(0, 1-reach.Dot(c.way)/depth)
	for _, face := range c.faces {
		if cost >= limit {
			break
		}
		cell, goal := s.wholeCell(face), wanted
		if !cell.Shape.Structured() {
			goal /= 3
		}
		cost += weight * max(0, goal-cell.ScaledJacobian(s.points))
	}
	return cost
}

// improve tries a step in each direction.
func (s *Stack) improve(v int32, depth float64) {
	const slight, endless = 0.02, 1e9
	c, foot := &s.columns[v], s.foot(v)
	first := s.cost(v, depth, endless)
	if first < slight {
		return
	}
	var mean geom.Vec
	s.neighbours(v, func(other int32) { mean = mean.Step(s.reach(other), 1/float64(len(c.faces))) })
	least, step := first, min(c.shortest, s.reach(v).Len())/6
	along, across := c.way.Basis()
	try := func(move geom.Vec) bool {
		start := *foot
		*foot = start.Add(move)
		// A foot that goes no deeper than it should, nor far aside, is unlikely to meet another.
		if reach := s.reach(v); reach.Dot(c.way) <= 1.001*depth && reach.Dot(c.way) > reach.Len()/2 {
			if cost := s.cost(v, depth, least); cost < least {
				least = cost
				return true
			}
		}
		*foot = start
		return false
	}
	try(mean.Sub(s.reach(v)).Scale(0.4))
	try(c.way.Scale(min(2*step, depth-s.reach(v).Dot(c.way))))
	for _, way := range [...]geom.Vec{along, across} {
		if !try(way.Scale(step)) {
			try(way.Scale(-step))
		}
	}
	for again := 0; again < 3 && try(s.reach(v).Unit().Scale(-step)); again++ {
	}
	if c.unchecked = c.unchecked || least < first; least < first-slight {
		s.disturb(v)
	}
}

// disturb notes that a column has changed.
func (s *Stack) disturb(v int32) {
	s.columns[v].unchecked = true
	for _, face := range s.columns[v].faces {
		for _, corner := range s.faces[face].Corners {
			s.columns[corner].restless = true
		}
	}
}

// wholeCell returns a face's cell from the surface to the feet.
func (s *Stack) wholeCell(face int32) volume.Element {
	corners := s.faces[face].Corners
	var feet [4]int32
	for i, v := range corners {
		if feet[i] = v; s.raised(v) {
			feet[i] += int32(len(s.columns))
		}
	}
	return between(corners, feet[:len(corners)])
}

// between returns the element between a face and another behind it. Where they share all corners, or a quadrilateral shares any but
// those of one edge, there is none, and it has no shape.
func between(outer, inner []int32) volume.Element {
	size, shared, first := len(outer), 0, 0
	for i := range outer {
		if outer[i] == inner[i] {
			if shared++; outer[(i+size-1)%size] != inner[(i+size-1)%size] {
				first = i
			}
		}
	}
	a, b, c, d := first, (first+1)%size, (first+2)%size, (first+3)%size
	switch {
	case size == 3 && shared == 0:
		return volume.NewElement(inner[a], inner[b], inner[c], outer[a], outer[b], outer[c])
	case size == 3 && shared == 1:
		return volume.NewElement(inner[b], outer[b], outer[c], inner[c], outer[a])
	case size == 3 && shared == 2:
		return volume.NewElement(outer[a], outer[b], inner[c], outer[c])
	case shared == 0:
		return volume.NewElement(inner[a], inner[b], inner[c], inner[d], outer[a], outer[b], outer[c], outer[d])
	case shared == 2 && outer[b] == inner[b]:
		return volume.NewElement(outer[a], inner[d], outer[d], outer[b], inner[c], outer[c])
	}
	return volume.Element{}
}
