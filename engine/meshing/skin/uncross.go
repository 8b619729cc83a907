package skin

import (
	"context"
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
)

// Gap returns the distance within which two triangles count as touching. It is far above Gmsh's own tolerance, and far below any element.
func (m *Mesh) Gap() float64 { return m.short / 2000 }

// Crossings lists, in rising order, the triangles that come within a gap of another. Only pairs with a suspect are tried; nil suspects all.
func Crossings(points []geom.Vec, triangles [][3]int32, suspects []bool, gap float64) []int32 {
	index, partners := geom.NewIndex(points, triangles, nil), make([][]int32, len(triangles))
	boxes := make([]geom.Box, len(triangles))
	for t, c := range triangles {
		boxes[t] = geom.BoxOf(points[c[0]], points[c[1]], points[c[2]]).Grown(gap)
	}
	suspect := func(t int32) bool { return suspects == nil || suspects[t] }
	parallel.Each(len(triangles), func(i int) {
		if t := int32(i); suspect(t) {
			for u := range index.Overlapping(boxes[t]) {
				if (u > t || !suspect(u)) && boxes[t].Overlaps(boxes[u]) && geom.TrianglesCross(points, triangles[t], triangles[u], gap) {
					partners[t] = append(partners[t], t, u)
				}
			}
		}
	})
	crossed := slices.Concat(partners...)
	slices.Sort(crossed)
	return slices.Compact(crossed)
}

// Uncross is rid of the triangles that pass through or touch each other, or have folded over, and returns the places of the crossings that
// are left. Where chords cross, it follows the true surface more closely. Where the part touches itself or ends in a cusp, it departs from it.
func (m *Mesh) Uncross(ctx context.Context) (places []geom.Vec) {
	const rounds = 12
	for round := 0; ; round++ {
		before := m.snapshot()
		suspects, faulty := make([]bool, len(before.triangles)), []int32(nil)
		for t, c := range before.triangles {
			suspects[t] = (m.vertices[c[0]].due|m.vertices[c[1]].due|m.vertices[c[2]].due)&uncrossing != 0
			if suspects[t] && round < rounds/2 && m.judge(m.side(c[0], c[1])).worst < sliverScore {
				faulty = append(faulty, int32(t))
			}
		}
		for v := range m.vertices {
			m.vertices[v].due &^= uncrossing
		}
		crossed := Crossings(m.Points, before.triangles, suspects, m.Gap())
		if len(crossed)+len(faulty) == 0 || round == rounds || ctx.Err() != nil {
			for _, t := range crossed {
				places = append(places, m.centroid(before.triangles[t]))
			}
			return places
		}
		for _, t := range crossed {
			if m.vertices[before.triangles[t][0]].due |= uncrossing; round%4 == 1 {
				m.splitChords(before.triangles[t])
			}
		}
		for _, t := range append(crossed, faulty...) {
			if c := before.triangles[t]; !m.gone(c[0]) && !m.gone(c[1]) && m.side(c[0], c[1]) != none && !m.dropFin(m.side(c[0], c[1])) && ctx.Err() == nil {
				m.mend(m.side(c[0], c[1])/3, before, m.sliver*float64(2+round)/2)
			}
		}
	}
}

// dropFin removes a side's triangle and another that lies back to back with it, and reports whether there was one. They enclose nothing.
func (m *Mesh) dropFin(side int32) bool {
	backed := func(s int32) bool { return m.apex(s) == m.apex(m.twins[s]) }
	own := []int32{side, next(side), previous(side)}
	at := slices.IndexFunc(own, backed)
	if at < 0 || slices.ContainsFunc(own, func(s int32) bool { return m.fixed(m.from(s)) }) {
		return false
	}
	front, back := own[at], m.twins[own[at]]
	corners := m.triangles[front/3].corners
	for _, v := range corners {
		m.vertices[v].out = none
	}
	// What lay beyond the two closes up.
	for _, pair := range [...][2]int32{{next(front), previous(back)}, {previous(front), next(back)}} {
		if a, b := m.twins[pair[0]], m.twins[pair[1]]; a != pair[1] {
			m.twins[a], m.twins[b] = b, a
			m.vertices[m.from(a)].out, m.vertices[m.from(b)].out = a, b
		}
	}
	m.remove(front / 3)
	m.remove(back / 3)
	return true
}

// splitChords splits those of a triangle's edges that lie off the true surface, or that join the same two vertices as another.
func (m *Mesh) splitChords(corners [3]int32) {
	for i, a := range corners {
		b := corners[(i+1)%3]
		side := m.side(a, b)
		if side == none || m.bound(side) {
			continue
		}
		if m.bulge(m.Points[a], m.Points[b], m.patchOf(side), m.patchOf(m.twins[side]), 0).Len() > m.leastSag/8 || m.side(b, a) != m.twins[side] {
			m.split(side, 0.5)
		}
	}
}

// sliverScore is that below which a triangle is worth a departure from the true surface: the sine of 3°.
const sliverScore = 0.05

// mender looks for the edit, at one triangle, that does away with the most faults. It pays no heed to creases.
type mender struct {
	*Mesh
	// near holds the triangles that an edit could meet, with their boxes.
	near  []int32
	boxes []geom.Box
	gain  float64
	apply func()
}

// mend makes that edit, if there is one that moves the surface by no more than some leeway.
func (m *Mesh) mend(t int32, before snapshot, leeway float64) {
	d, box, corners := &mender{Mesh: m}, geom.EmptyBox(), m.triangles[t].corners
	for _, side := range m.around(nil, t) {
		box, d.near = box.With(m.Points[m.to(side)]), m.fan(d.near, m.to(side))
	}
	for other := range before.Overlapping(box.Grown(leeway)) {
		for _, v := range before.triangles[other] {
			if !m.gone(v) {
				d.near = m.fan(d.near, v)
			}
		}
	}
	for i := range d.near {
		d.near[i] /= 3
	}
	slices.Sort(d.near)
	d.near = slices.Compact(d.near)
	for _, other := range d.near {
		d.boxes = append(d.boxes, m.boxOf(m.triangles[other].corners))
	}
	if own := []int32{3 * t}; d.faults(own, d.trianglesOf(own)) < 1 {
		return
	}
	for i, v := range corners {
		d.tryFlip(3*t+int32(i), leeway)
		if !m.fixed(v) {
			d.tryVertex(m.fan(nil, v), leeway)
		}
	}
	if d.apply != nil {
		d.apply()
	}
}

func (m *Mesh) boxOf(c [3]int32) geom.Box {
	return geom.BoxOf(m.Points[c[0]], m.Points[c[1]], m.Points[c[2]]).Grown(m.Gap())
}

func (m *Mesh) trianglesOf(sides []int32) (triangles []triangle) {
	for _, side := range sides {
		triangles = append(triangles, m.triangles[side/3])
	}
	return triangles
}

// faults weighs the crossings, folds and slivers that there would be with some triangles in the place of those of some sides.
// Its fraction favours the fairer triangles.
func (d *mender) faults(sides []int32, triangles []triangle) (sum float64) {
	const crossing = 3
	worst := 1.0
	for i := range triangles {
		c, score := triangles[i].corners, d.score(&triangles[i])
		if worst = min(worst, max(score, 0)); score < sliverScore {
			sum++
		}
		if geom.LeastSine(d.Points[c[0]], d.Points[c[1]], d.Points[c[2]]) < sliverScore/10 {
			sum += crossing
		}
		box := d.boxOf(c)
		for k, other := range d.near {
			if box.Overlaps(d.boxes[k]) && !slices.ContainsFunc(sides, func(side int32) bool { return side/3 == other }) &&
				geom.TrianglesCross(d.Points, c, d.triangles[other].corners, d.Gap()) {
				sum += crossing
			}
		}
		for _, other := range triangles[:i] {
			if geom.TrianglesCross(d.Points, c, other.corners, d.Gap()) {
				sum += crossing
			}
		}
	}
	return sum + (1-worst)/4
}

// offer keeps an edit if it is the best so far. It must mend a whole fault, and the less that it moves the surface the better.
func (d *mender) offer(gain, departure float64, apply func()) {
	if gain -= departure / 4; gain > max(d.gain, 0.5) {
		d.gain, d.apply = gain, apply
	}
}

func (d *mender) tryFlip(side int32, leeway float64) {
	twin := d.twins[side]
	sides, far, farther := []int32{side, twin}, d.apex(side), d.apex(twin)
	if far == farther || d.side(far, farther) != none || d.bound(side) {
		return
	}
	// Both take the patch of the larger.
	larger := side
	if d.areaVector(d.triangles[twin/3].corners).Len() > d.areaVector(d.triangles[side/3].corners).Len() {
		larger = twin
	}
	old, other := d.trianglesOf(sides), d.apex(d.twins[larger])
	pair := []triangle{d.with(larger, d.to(larger), other), d.with(larger, d.from(larger), other)}
	departure := max(d.distance(d.Points[far].Lerp(d.Points[farther], 0.5), old), d.distance(d.Points[d.from(side)].Step(d.along(side), 0.5), pair))
	if departure <= leeway {
		d.offer(d.faults(sides, old)-d.faults(sides, pair), departure/leeway, func() { d.replace(sides, pair) })
	}
}

// tryVertex tries each collapse of a fan's vertex, and moves of a few lengths.
func (d *mender) tryVertex(fan []int32, leeway float64) {
	v, old := d.from(fan[0]), d.trianglesOf(fan)
	start, before := d.Points[v], d.faults(fan, old)
	for _, side := range fan {
		left := d.collapsed(nil, fan, side)
		if departure := d.distance(start, left); departure <= leeway && !d.pinches(fan, side) {
			d.offer(before-d.faults(fan, left), departure/leeway, func() { d.collapse(fan, side, left) })
		}
	}
	normal, toMiddle := d.normal(v), d.toMiddle(fan)
	moves := []geom.Vec{toMiddle, toMiddle.Scale(0.3)}
	for _, step := range [...]float64{leeway, math.Sqrt(leeway * d.Gap())} {
		moves = append(moves, normal.Scale(step), normal.Scale(-step), toMiddle.Unit().Scale(step))
	}
	for _, move := range moves {
		d.Points[v] = start.Add(move)
		departure, after := d.distance(start, old), d.faults(fan, old)
		if d.Points[v] = start; max(departure, d.distance(start.Add(move), old)) <= 1.001*leeway {
			d.offer(before-after, min(1, move.Len()/leeway), func() {
				d.Points[v] = start.Add(move)
				d.moved(fan)
			})
		}
	}
}
