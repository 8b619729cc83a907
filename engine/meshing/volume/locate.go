package volume

import (
	"math"

	"featurelens/engine/geom"
)

// Misleads reports whether a search for a point would keep passing by the element without settling. Programs that probe a mesh, or map
// results onto it, find a point's element by Newton's method. Beside one that tapers strongly that can circle, and Gmsh then takes the last
// step for the answer: it gives the values of the wrong element, or finds material in the air.
func (e *Element) Misleads(nodes []geom.Vec, p geom.Vec) bool {
	// A search that will settle has done so within the first steps. Gmsh gives up at 20.
	const settling, steps, settled, delta = 8, 24, 1e-5, 1e-6
	var at geom.Vec
	for step := 0; step < steps && e.Shape != Tetrahedron; step++ {
		here := e.pointAt(nodes, at)
		slope := func(way geom.Vec) geom.Vec { return e.pointAt(nodes, at.Step(way, delta)).Sub(here).Scale(1 / delta) }
		x, y, z, miss := slope(geom.V(1, 0, 0)), slope(geom.V(0, 1, 0)), slope(geom.V(0, 0, 1)), p.Sub(here)
		move := geom.V(miss.Dot(y.Cross(z)), miss.Dot(z.Cross(x)), miss.Dot(x.Cross(y))).Scale(1 / x.Cross(y).Dot(z))
		if !(move.Len() > settled) {
			return false
		}
		if at = at.Add(move); step >= settling && e.Shape.near(at) {
			return true
		}
	}
	return false
}

// pointAt takes a place in Gmsh's reference element, whose origin is where a search begins.
func (e *Element) pointAt(nodes []geom.Vec, at geom.Vec) geom.Vec {
	corner := func(i int) geom.Vec { return nodes[e.nodes[i]] }
	onQuad := func(first int, x, y float64) geom.Vec {
		return corner(first).Lerp(corner(first+1), (1+x)/2).Lerp(corner(first+3).Lerp(corner(first+2), (1+x)/2), (1+y)/2)
	}
	switch e.Shape {
	case Pyramid:
		return onQuad(0, at.X/(1-at.Z), at.Y/(1-at.Z)).Lerp(corner(4), at.Z)
	case Prism:
		post := func(i int) geom.Vec { return corner(i).Lerp(corner(i+3), (1+at.Z)/2) }
		return post(0).Scale(1-at.X-at.Y).Step(post(1), at.X).Step(post(2), at.Y)
	}
	return onQuad(0, at.X, at.Y).Lerp(onQuad(4, at.X, at.Y), (1+at.Z)/2)
}

// near reports whether a place is in the reference element, or so near that the search for a neighbouring point could pass through it.
func (s Shape) near(at geom.Vec) bool {
	const grown = 1.75 // about its middle
	switch s {
	case Pyramid:
		at = geom.V(0, 0, 0.25).Lerp(at, 1/grown)
		return at.Z >= 0 && max(math.Abs(at.X), math.Abs(at.Y)) <= 1-at.Z
	case Prism:
		at = geom.V(1.0/3, 1.0/3, 0).Lerp(at, 1/grown)
		return min(at.X, at.Y) >= 0 && at.X+at.Y <= 1 && math.Abs(at.Z) <= 1
	}
	return max(math.Abs(at.X), math.Abs(at.Y), math.Abs(at.Z)) <= grown
}
