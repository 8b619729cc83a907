// Package section follows the line in which a plane cuts a triangle mesh, one triangle at a time.
package section

import (
	"iter"
	"sync/atomic"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// Walker finds a triangle's neighbours on demand. Any number of goroutines may use it.
type Walker struct {
	mesh *mesh.Mesh
	// leaving[first[p]:first[p+1]] are the triangle sides that start at point p.
	first, leaving []int32
	// twins holds 2 more than each side's twin, or 0 until that is sought.
	twins []atomic.Int32
}

// NewWalker prepares to walk on a mesh.
func NewWalker(m *mesh.Mesh) *Walker {
	w := &Walker{mesh: m, first: make([]int32, len(m.Points)+2), leaving: make([]int32, 3*len(m.Triangles)), twins: make([]atomic.Int32, 3*len(m.Triangles))}
	for _, corners := range m.Triangles {
		for _, point := range corners {
			w.first[point+2]++
		}
	}
	for i := 2; i < len(w.first); i++ {
		w.first[i] += w.first[i-1]
	}
	for t, corners := range m.Triangles {
		for k, point := range corners {
			w.leaving[w.first[point+1]] = int32(3*t + k)
			w.first[point+1]++
		}
	}
	return w
}

// Step is the cut's passage through one triangle.
type Step struct {
	Triangle int32
	From, To geom.Vec
}

// Plane is the cutting plane. The walk starts at Point.
type Plane struct{ Point, Normal geom.Vec }

func (p *Plane) height(point geom.Vec) float64 { return point.Sub(p.Point).Dot(p.Normal) }

// Across walks from a point between two mesh points into the triangle on the left of the line from one to the other.
// It ends at an open edge, or after one round.
func (w *Walker) Across(from, to int32, plane Plane) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if side := w.side(from, to); side >= 0 && w.straddles(side, &plane) {
			w.walk(side, &plane, yield)
		}
	}
}

// Within walks from a point inside a triangle, the way that is closer to heading.
func (w *Walker) Within(triangle int32, plane Plane, heading geom.Vec) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		// A walk that enters by a side rising through the plane runs along face normal × plane normal.
		rising := plane.Normal.Cross(w.mesh.AreaVector(triangle)).Dot(heading) < 0
		for side := 3 * triangle; side < 3*triangle+3; side++ {
			if _, to := w.mesh.Side(side); w.straddles(side, &plane) && (plane.height(w.mesh.Points[to]) >= 0) == rising {
				w.walk(side, &plane, yield)
				return
			}
		}
	}
}

func (w *Walker) straddles(side int32, plane *Plane) bool {
	from, to := w.mesh.Side(side)
	return (plane.height(w.mesh.Points[from]) >= 0) != (plane.height(w.mesh.Points[to]) >= 0)
}

func (w *Walker) walk(entry int32, plane *Plane, yield func(Step) bool) {
	points, triangles := w.mesh.Points, w.mesh.Triangles
	// The walk enters each triangle by the side from one point to another, which lie a and b above the plane.
	from, to := w.mesh.Side(entry)
	a, b := plane.height(points[from]), plane.height(points[to])
	at, start := plane.Point, entry
	// The count ends a walk on a damaged mesh, where it might never return to its start.
	for range triangles {
		triangle, corner := entry/3, entry%3
		apex := triangles[triangle][previous[corner]]
		c := plane.height(points[apex])
		if (b >= 0) != (c >= 0) {
			from, a, corner = apex, c, previous[previous[corner]]
		} else {
			to, b, corner = apex, c, previous[corner]
		}
		next := points[to].Lerp(points[from], b/(b-a))
		if !yield(Step{triangle, at, next}) {
			return
		}
		if at, entry = next, w.twin(3*triangle+corner, from, to); entry < 0 || entry == start {
			return
		}
	}
}

// previous gives the corner of a triangle that comes before each.
var previous = [3]int32{2, 0, 1}

// twin returns the side that runs against another, from one point to the other, or -1. It remembers the answer, since walks cross the same sides many times.
func (w *Walker) twin(side, from, to int32) int32 {
	known := w.twins[side].Load()
	if known == 0 {
		known = w.side(from, to) + 2
		w.twins[side].Store(known)
	}
	return known - 2
}

// side returns the triangle side that runs from one point to another, or -1.
// It searches around the point with fewer triangles, so that a fan's hub costs nothing.
func (w *Walker) side(from, to int32) int32 {
	out, in := w.leaving[w.first[from]:w.first[from+1]], w.leaving[w.first[to]:w.first[to+1]]
	if len(out) <= len(in) {
		for _, side := range out {
			if w.mesh.Triangles[side/3][(side+1)%3] == to {
				return side
			}
		}
		return -1
	}
	for _, side := range in {
		if back := (side + 2) % 3; w.mesh.Triangles[side/3][back] == from {
			return side - side%3 + back
		}
	}
	return -1
}
