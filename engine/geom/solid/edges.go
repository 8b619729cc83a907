package solid

import (
	"math"

	"featurelens/engine/geom"
)

// Edges chooses sharp edges by where they lie. The zero value takes them all.
type Edges struct {
	// Bounded keeps to the edges that lie wholly in Box.
	Bounded bool
	Box     geom.Box
	// Direction, unless zero, keeps to the straight edges that are parallel to it.
	Direction geom.Vec
	// Sign keeps to convex edges if positive, and to concave ones if negative.
	Sign float64
	// Nearest, unless empty, keeps the one edge nearest each point.
	Nearest []geom.Vec
}

// Near chooses the edge nearest each point.
func Near(points ...geom.Vec) Edges { return Edges{Nearest: points} }

// Within chooses the edges that lie wholly in the box between two corners, or on it.
func Within(from, to geom.Vec) Edges {
	return Edges{Bounded: true, Box: geom.BoxOf(from, to).Grown(1e-3)}
}

// Level chooses the edges that lie at one height.
func Level(z float64) Edges { return Within(geom.V(-1e9, -1e9, z), geom.V(1e9, 1e9, z)) }

// Along keeps the straight edges that are parallel to a direction, within 5°.
func (e Edges) Along(direction geom.Vec) Edges {
	e.Direction = direction
	return e
}

// Convex keeps the outside corners.
func (e Edges) Convex() Edges {
	e.Sign = 1
	return e
}

// Concave keeps the inside corners.
func (e Edges) Concave() Edges {
	e.Sign = -1
	return e
}

// Edge is what a choice needs to know of a sharp edge.
type Edge struct {
	Path []geom.Vec
	// Turn is positive at an outside corner.
	Turn float64
}

// Choose returns the indices of the chosen edges.
func (e Edges) Choose(edges []Edge) []int {
	var allowed, nearest []int
	for i, edge := range edges {
		if e.allows(edge) {
			allowed = append(allowed, i)
		}
	}
	if len(e.Nearest) == 0 || len(allowed) == 0 {
		return allowed
	}
	for _, point := range e.Nearest {
		best := allowed[0]
		for _, i := range allowed {
			if edges[i].distance(point) < edges[best].distance(point) {
				best = i
			}
		}
		nearest = append(nearest, best)
	}
	return nearest
}

func (e Edges) allows(edge Edge) bool {
	for i, point := range edge.Path {
		if e.Bounded && !e.Box.Overlaps(geom.BoxOf(point)) {
			return false
		}
		if i > 0 && e.Direction != (geom.Vec{}) && point.Sub(edge.Path[i-1]).LineAngle(e.Direction) > geom.Radians(5) {
			return false
		}
	}
	return e.Sign*edge.Turn >= 0
}

func (e Edge) distance(point geom.Vec) float64 {
	least := math.Inf(1)
	for i := 1; i < len(e.Path); i++ {
		least = min(least, point.Dist(geom.NearestOnSegment(point, e.Path[i-1], e.Path[i])))
	}
	return least
}
