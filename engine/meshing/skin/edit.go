package skin

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// Cosines between a triangle's normal and the true surface's.
const (
	upright = 0.85 // a chord across a quarter round leans less than this
	folded  = 0.3
)

// score is the sine of a triangle's least angle, lowered where it leans away from the true surface, and negative where it has folded over.
func (m *Mesh) score(t *triangle) float64 {
	a, b, c := m.Points[t.corners[0]], m.Points[t.corners[1]], m.Points[t.corners[2]]
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	x, y, z, area, facing := ab.Dot(ab), bc.Dot(bc), ca.Dot(ca), ca.Cross(ab), t.facing
	if t.patch != none && m.truth.patches[t.patch].surface.Kind > geom.Plane {
		facing = m.truth.patches[t.patch].surface.Normal(m.centroid(t.corners))
	}
	size := area.Len()
	sine := size / math.Sqrt(max(x*y, y*z, z*x, 1e-300))
	if sine < 1e-9 {
		return 0 // it has no normal
	}
	stance := min(1, (area.Dot(facing)/size-folded)/(upright-folded))
	if stance < 0 {
		return stance
	}
	return sine * stance
}

// verdict sums up some triangles.
type verdict struct {
	worst float64
	folds int
}

func (v *verdict) add(score float64) {
	if v.worst = min(v.worst, score); score < 0 {
		v.folds++
	}
}

// keeps reports whether an edit leaves the triangles fair, or at least no worse than they were.
func (v verdict) keeps(before verdict, fair float64) bool {
	return v.folds <= before.folds && v.worst >= min(before.worst, fair)
}

// betters reports whether an edit gains enough that rounding cannot undo it.
func (v verdict) betters(before verdict) bool {
	return v.folds <= before.folds && v.worst > before.worst+0.02*math.Abs(before.worst)+1e-9
}

// judge judges the triangles of some sides.
func (m *Mesh) judge(sides ...int32) verdict {
	v := verdict{worst: 1}
	for _, side := range sides {
		v.add(m.score(&m.triangles[side/3]))
	}
	return v
}

func (m *Mesh) judgeNew(triangles []triangle) verdict {
	v := verdict{worst: 1}
	for i := range triangles {
		v.add(m.score(&triangles[i]))
	}
	return v
}

// with returns a side's triangle with one corner replaced.
func (m *Mesh) with(side, old, replacement int32) triangle {
	t := m.triangles[side/3]
	t.corners[slices.Index(t.corners[:], old)] = replacement
	return t
}

// replace puts new triangles in the place of those of some sides. Both have the same outline.
func (m *Mesh) replace(sides []int32, triangles []triangle) {
	type link struct{ from, to, side int32 }
	open := make([]link, 0, 3*usualFan)
	for _, side := range sides {
		for s := side / 3 * 3; s < side/3*3+3; s++ {
			if twin := m.twins[s]; !slices.ContainsFunc(sides, func(other int32) bool { return other/3 == twin/3 }) {
				open = append(open, link{m.to(s), m.from(s), twin})
			}
		}
	}
	for _, side := range sides {
		m.remove(side / 3)
	}
	for _, t := range triangles {
		for side, end := m.add(t), int32(0); end < 3; side, end = side+1, end+1 {
			from, to := m.from(side), m.to(side)
			at := slices.IndexFunc(open, func(l link) bool { return l.from == to && l.to == from })
			if at < 0 {
				open = append(open, link{from, to, side})
				continue
			}
			m.twins[side], m.twins[open[at].side] = open[at].side, side
			open = slices.Delete(open, at, at+1)
		}
	}
}

func (m *Mesh) remove(t int32) { m.triangles[t].corners[0], m.spare = none, append(m.spare, t) }

// add returns the first side of a new triangle, whose twins are yet to be set.
func (m *Mesh) add(t triangle) int32 {
	id := int32(len(m.triangles))
	if last := len(m.spare) - 1; last >= 0 {
		id, m.spare = m.spare[last], m.spare[:last]
	} else {
		m.triangles, m.twins = append(m.triangles, t), append(m.twins, none, none, none)
	}
	m.triangles[id] = t
	m.reface(id)
	for i, corner := range t.corners {
		m.vertices[corner].out = 3*id + int32(i)
	}
	return 3 * id
}

// reface notes that a triangle has changed.
func (m *Mesh) reface(id int32) {
	t := &m.triangles[id]
	if t.patch != none {
		t.facing = m.truth.facing(t.patch, m.centroid(t.corners))
	}
	for _, corner := range t.corners {
		m.vertices[corner].due = allPasses
	}
}

// fixed reports whether a vertex must stay as it is, since other elements stand on it.
func (m *Mesh) fixed(v int32) bool { return m.vertices[v].held || m.vertices[v].partner != none }

// bound reports whether an edge must stay as it is.
func (m *Mesh) bound(side int32) bool {
	return m.patchOf(side) == none || m.patchOf(m.twins[side]) == none || (m.paired && m.mirror(m.from(side), m.to(side)) != none)
}

// split puts a vertex in an edge: on the true surface if that folds nothing, and otherwise on the chord.
func (m *Mesh) split(side int32, share float64) int32 {
	twin, a, b := m.twins[side], m.from(side), m.to(side)
	chord := m.Points[a].Lerp(m.Points[b], share)
	v := m.addVertex(chord)
	halves := []triangle{m.with(side, a, v), m.with(side, b, v), m.with(twin, a, v), m.with(twin, b, v)}
	onChord := m.judgeNew(halves)
	m.Points[v] = m.truth.place(chord, m.patchOf(side), m.patchOf(twin), m.length(side)/2)
	if !m.judgeNew(halves).keeps(onChord, onChord.worst/2) {
		m.Points[v] = chord
	}
	m.replace([]int32{side, twin}, halves)
	return v
}

// flipped returns the triangles on an edge's other diagonal, or false if the edge must stay.
func (m *Mesh) flipped(side int32) ([2]triangle, bool) {
	twin := m.twins[side]
	c, d := m.apex(side), m.apex(twin)
	if m.creased(side) || c == d || m.side(c, d) != none || m.bound(side) {
		return [2]triangle{}, false
	}
	return [2]triangle{m.with(side, m.to(side), d), m.with(twin, m.from(side), c)}, true
}

// collapsed appends the triangles that are left of a fan when its vertex goes to the far end of one side.
func (m *Mesh) collapsed(left []triangle, fan []int32, side int32) []triangle {
	a, b := m.from(side), m.to(side)
	for _, s := range fan {
		if m.to(s) != b && m.apex(s) != b {
			left = append(left, m.with(s, a, b))
		}
	}
	return left
}

// pinches reports whether a collapse would join two edges that bound no triangle, which would change the surface's topology.
func (m *Mesh) pinches(fan []int32, side int32) bool {
	b, shared := m.to(side), 0
	for _, s := range fan {
		if m.to(s) == b && s != side {
			return true
		}
		if m.to(s) != b && m.side(m.to(s), b) != none {
			shared++
		}
	}
	return shared != 2 || (len(fan) == 3 && len(m.fan(make([]int32, 0, usualFan), b)) == 3)
}

func (m *Mesh) collapse(fan []int32, side int32, left []triangle) {
	a, b := m.from(side), m.to(side)
	m.replace(fan, left)
	m.vertices[a].out, m.vertices[a].heir = none, b
}

// moved notes that the vertex of a fan has a new place.
func (m *Mesh) moved(fan []int32) {
	for _, side := range fan {
		m.reface(side / 3)
	}
}

// distance returns how far a point lies from some triangles.
func (m *Mesh) distance(p geom.Vec, triangles []triangle) float64 {
	least := math.Inf(1)
	for _, t := range triangles {
		least = min(least, geom.NearestOnTriangle(p, m.Points[t.corners[0]], m.Points[t.corners[1]], m.Points[t.corners[2]]).Dist(p))
	}
	return least
}
