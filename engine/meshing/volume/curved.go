package volume

import (
	"slices"

	"featurelens/engine/geom"
)

// sample holds, for one place in an element, the slopes of the shape functions: each corner's linear one, then each edge's quadratic one.
type sample []geom.Vec

// cornerWeights returns the linear shape functions at a place in the unit cube. The shapes with fewer corners use a part of it.
func cornerWeights(shape Shape, at geom.Vec) []float64 {
	x, y, z := at.X, at.Y, at.Z
	base := []float64{(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y}
	switch shape {
	case Tetrahedron:
		return []float64{1 - x - y - z, x, y, z}
	case Prism:
		base = []float64{1 - x - y, x, y}
	}
	weights := make([]float64, shape)
	for i, weight := range base {
		weights[i] = weight * (1 - z)
		weights[min(len(base)+i, len(weights)-1)] += weight * z
	}
	return weights
}

// weights appends to the corners' functions one for each edge, which is 1 at its middle and 0 at all other nodes.
// A pyramid is taken as the collapsed hexahedron that CalculiX gets.
func weights(shape Shape, at geom.Vec) []float64 {
	all, ends := cornerWeights(shape, at), shape
	if shape == Pyramid {
		ends = Hexahedron
	}
	corner := cornerWeights(ends, at)
	for _, edge := range shape.Edges() {
		a, b := edge[0], edge[1]
		if shape == Pyramid && b == 4 {
			b += a
		}
		along := corner[a] + corner[b]
		if level := a / 3 * 3; shape == Prism && b/3*3 == level {
			along = corner[level] + corner[level+1] + corner[level+2]
		} else if shape == Tetrahedron {
			along = 1
		}
		all = append(all, 4*corner[a]*corner[b]/along)
	}
	return all
}

// samples lie on a lattice over each shape, drawn just inside it, where no function divides by zero.
var samples = func() (all [Hexahedron + 1][]sample) {
	const steps, inset, delta = 3, 1e-3, 1e-6
	for _, shape := range Shapes {
		for n := range (steps + 1) * (steps + 1) * (steps + 1) {
			i, j, k := n%(steps+1), n/(steps+1)%(steps+1), n/(steps+1)/(steps+1)
			if (shape == Tetrahedron && i+j+k > steps) || (shape == Prism && i+j > steps) {
				continue
			}
			at := geom.V(float64(i), float64(j), float64(k)).Scale(1.0/steps).Lerp(geom.V(0.25, 0.25, 0.25), inset)
			here := weights(shape, at)
			x, y, z := weights(shape, at.Add(geom.V(delta, 0, 0))), weights(shape, at.Add(geom.V(0, delta, 0))), weights(shape, at.Add(geom.V(0, 0, delta)))
			s := make(sample, len(here))
			for f := range s {
				s[f] = geom.V(x[f]-here[f], y[f]-here[f], z[f]-here[f]).Scale(1 / delta)
			}
			all[shape] = append(all[shape], s)
		}
	}
	return all
}()

// Distortion returns the least ratio, over an element, of its Jacobian with its edges bent to its Jacobian with them straight.
// It is 1 for straight edges, and 0 or less where bending turns the element inside out.
func (m *Mesh) Distortion(element int32) float64 {
	e := &m.Elements[element]
	terms := make([]geom.Vec, 0, 20)
	for _, node := range e.Nodes() {
		terms = append(terms, m.Nodes[node].Sub(m.Nodes[e.nodes[0]]))
	}
	for _, edge := range e.Shape.Edges() {
		a, b := e.nodes[edge[0]], e.nodes[edge[1]]
		terms = append(terms, m.Nodes[m.Middles[EdgeOf(a, b)]].Sub(m.Nodes[a].Lerp(m.Nodes[b], 0.5)))
	}
	least := 1.0
	if !slices.ContainsFunc(terms[e.Shape:], func(bulge geom.Vec) bool { return bulge != geom.Vec{} }) {
		return least
	}
	for _, s := range samples[e.Shape] {
		var x, y, z geom.Vec
		straight := 0.0
		for f, slope := range s {
			if f == int(e.Shape) {
				straight = x.Cross(y).Dot(z)
			}
			x, y, z = x.Step(terms[f], slope.X), y.Step(terms[f], slope.Y), z.Step(terms[f], slope.Z)
		}
		least = min(least, x.Cross(y).Dot(z)/straight)
	}
	return least
}
