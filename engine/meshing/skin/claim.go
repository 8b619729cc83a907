package skin

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// snapshot is the surface as it was, for rays and for a place from which to walk to a point of the surface as it is.
type snapshot struct {
	*geom.Index
	triangles [][3]int32
}

func (m *Mesh) snapshot() snapshot {
	triangles := m.Triangles()
	return snapshot{geom.NewIndex(slices.Clone(m.Points), triangles, nil), triangles}
}

// around returns the fans of a triangle's corners.
func (m *Mesh) around(sides []int32, t int32) []int32 {
	for _, corner := range m.triangles[t].corners {
		sides = m.fan(sides, corner)
	}
	return sides
}

// walk returns the triangle that now lies where a snapshot was hit.
func (m *Mesh) walk(s snapshot, hit geom.Hit) int32 {
	start := s.triangles[hit.Triangle][0]
	for m.gone(start) {
		start = m.vertices[start].heir
	}
	best, least, sides := m.vertices[start].out/3, math.Inf(1), make([]int32, 0, 3*usualFan)
	for last := none; last != best; {
		last = best
		for _, side := range m.around(sides, best) {
			if distance := m.distance(hit.Point, m.triangles[side/3:][:1]); distance < least {
				best, least = side/3, distance
			}
		}
	}
	return best
}

func (m *Mesh) isCorner(v int32) bool {
	return m.vertices[v].kinked || len(m.creases(make([]int32, 0, usualFan), m.fan(make([]int32, 0, usualFan), v))) > 2
}

// claim returns a vertex for a point near a triangle, or none. A corner within reach is taken as it is, and a crease within reach gets
// the vertex, so that no sliver is left beside either.
func (m *Mesh) claim(p geom.Vec, t int32, reach float64) int32 {
	corner, toCorner, crease, toCrease := none, reach, none, reach
	var foot geom.Vec
	for _, side := range m.around(make([]int32, 0, 3*usualFan), t) {
		if v := m.from(side); m.Points[v].Dist(p) < toCorner && !m.fixed(v) && m.isCorner(v) {
			corner, toCorner = v, m.Points[v].Dist(p)
		}
		if m.creased(side) && !m.bound(side) {
			near := geom.NearestOnSegment(p, m.Points[m.from(side)], m.Points[m.to(side)])
			if distance := m.truth.place(near, m.patchOf(side), m.patchOf(m.twins[side]), m.length(side)/2).Dist(p); distance < toCrease {
				crease, toCrease, foot = side, distance, near
			}
		}
	}
	corners := m.triangles[t].corners
	switch {
	case corner != none:
		return corner
	case crease != none:
		if v, found := m.standingAt(foot, reach, m.from(crease), m.to(crease)); found {
			return v
		}
		return m.split(crease, foot.Dist(m.Points[m.from(crease)])/m.length(crease))
	case m.triangles[t].patch == none:
		return none
	}
	if v, found := m.standingAt(p, reach, corners[:]...); found {
		return v
	}
	v := m.addVertex(m.truth.place(p, m.triangles[t].patch, m.triangles[t].patch, reach+m.mostSag))
	m.replace([]int32{3 * t}, []triangle{m.with(3*t, corners[0], v), m.with(3*t, corners[1], v), m.with(3*t, corners[2], v)})
	return v
}

// standingAt reports whether one of some vertices is too near a point for another beside it, and returns it unless it is taken.
func (m *Mesh) standingAt(p geom.Vec, reach float64, vertices ...int32) (int32, bool) {
	for _, v := range vertices {
		if m.Points[v].Dist(p) < reach/4 {
			if m.fixed(v) {
				return none, true
			}
			return v, true
		}
	}
	return none, false
}
