package skin

import (
	"cmp"
	"context"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// opposed is the least cosine between a line through a wall and the normals at its two ends.
const opposed = 0.85

// Pair gives the two sides of each wall, up to some thickness, the same triangles, so that the one can be swept onto the other.
// Each vertex on a smooth stretch gets a partner straight through the wall, the vertices that this crowds go, and the edges are flipped
// to agree. Where the two sides have creases that cross, they stay as they are.
func (m *Mesh) Pair(ctx context.Context, thickest float64) {
	before, spacings := m.snapshot(), make([]float64, len(m.vertices))
	order := m.pairingOrder(spacings)
	for _, v := range order {
		if !m.gone(v) && m.vertices[v].partner == none && !m.giveWay(v, spacings[v]) && ctx.Err() == nil {
			m.findPartner(v, before, spacings[v], thickest)
		}
	}
	for range 3 {
		m.flipAll()
		m.run(collapsing, m.coarsen)
		m.run(smoothing, m.smoothPair)
	}
	m.flipAll()
	m.paired = true
	for range 3 {
		m.flipToAgree()
	}
	m.divorce()
	_ = m.settle(ctx, nil) // The caller sees to a cancellation.
}

// pairingOrder puts first the vertices that are least free to move, and then those of the smaller patches, whose outlines say more.
// It notes each vertex's mean distance from its neighbours.
func (m *Mesh) pairingOrder(spacings []float64) (order []int32) {
	areas, ranks := make([]float64, len(m.truth.patches)), make([]float64, len(m.vertices))
	for _, t := range m.triangles {
		if t.corners[0] != none && t.patch != none {
			areas[t.patch] += m.areaVector(t.corners).Len()
		}
	}
	var fan []int32
	for v := range int32(len(m.vertices)) {
		if m.gone(v) {
			continue
		}
		fan, order = m.fan(fan[:0], v), append(order, v)
		for _, side := range fan {
			spacings[v] += m.length(side) / float64(len(fan))
		}
		if creases := m.creases(nil, fan); m.vertices[v].held {
			ranks[v] = math.Inf(-1)
		} else if len(creases) > 0 {
			ranks[v] = -float64(len(creases)) - 1/(1+areas[m.patchOf(creases[0])]+areas[m.patchOf(creases[1])])
		} else {
			ranks[v] = areas[m.patchOf(fan[0])]
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(ranks[a], ranks[b]) })
	return order
}

// giveWay removes a vertex that a partner has come too near, and reports whether it did.
func (m *Mesh) giveWay(v int32, spacing float64) bool {
	const crowded = 0.7 // of the spacing: no point of an even mesh is farther than 0.58 from a vertex
	fan := m.fan(make([]int32, 0, usualFan), v)
	if m.fixed(v) || m.isCorner(v) {
		return false
	}
	sides := m.creases(nil, fan)
	if len(sides) == 0 {
		sides = slices.Clone(fan)
	}
	slices.SortFunc(sides, m.byLength)
	for _, side := range sides {
		if heir := m.to(side); m.length(side) < crowded*spacing && m.vertices[heir].partner != none && !m.pinches(fan, side) {
			left := m.collapsed(nil, fan, side)
			if m.judgeNew(left).worst > 0 && m.distance(m.Points[v], left) <= 1.5*m.mostSag {
				m.collapse(fan, side, left)
				m.flipRound(heir, m.fan(nil, heir))
				m.flipAbout(heir)
				return true
			}
		}
	}
	return false
}

// backsOnto reports whether all the triangles round a vertex face away from a direction.
func (m *Mesh) backsOnto(v int32, direction geom.Vec) bool {
	return !slices.ContainsFunc(m.fan(make([]int32, 0, usualFan), v), func(side int32) bool { return m.triangles[side/3].facing.Dot(direction) > -opposed })
}

func (m *Mesh) findPartner(v int32, before snapshot, spacing, thickest float64) {
	// clear is the share of the thickness that must be free round the middle: all that the two sides leave, but for their chords.
	const clear = 0.42
	p, inward := m.Points[v], m.normal(v).Neg()
	if !m.backsOnto(v, inward) {
		return
	}
	hit, found := before.Ray(p.Step(inward, 2*m.mostSag), inward, thickest, nil)
	if !found || !hit.Leaving {
		return
	}
	thickness, t := hit.Point.Dist(p), m.walk(before, hit)
	if _, hemmed := before.Nearest(p.Lerp(hit.Point, 0.5), clear*thickness); hemmed || m.triangles[t].facing.Dot(inward) < opposed {
		return
	}
	reach := min(0.4*spacing, thickness/2)
	for _, side := range m.around(make([]int32, 0, 3*usualFan), t) {
		a, b := m.Points[m.from(side)], m.Points[m.to(side)]
		atEdge := m.triangles[m.twins[side]/3].facing.Dot(inward) < opposed && geom.NearestOnSegment(hit.Point, a, b).Dist(hit.Point) < spacing/2
		if atEdge || (!m.vertices[v].held && m.fixed(m.from(side)) && a.Dist(hit.Point) < reach) {
			return
		}
	}
	if w := m.claim(hit.Point, t, reach); w != none && w != v {
		m.vertices[v].partner, m.vertices[w].partner = w, v
		m.flipAbout(w)
	}
}

// smoothPair slides a vertex towards the middle of its neighbours, and its partner with it.
func (m *Mesh) smoothPair(v int32, fan []int32) {
	w := m.vertices[v].partner
	if w == none {
		m.smooth(v, fan)
		return
	}
	far := m.fan(nil, w)
	if m.vertices[v].held || m.vertices[w].held || len(m.creases(nil, fan))+len(m.creases(nil, far)) > 0 {
		return
	}
	both, start := slices.Concat(fan, far), [2]geom.Vec{m.Points[v], m.Points[w]}
	before, way := m.judge(both...), m.toMiddle(both).Reject(start[0].Sub(start[1]).Unit())
	for i, side := range [2]int32{fan[0], far[0]} {
		m.Points[m.from(side)] = m.truth.place(start[i].Add(way), m.patchOf(side), m.patchOf(side), m.length(side))
	}
	if !m.judge(both...).betters(before) {
		m.Points[v], m.Points[w] = start[0], start[1]
		return
	}
	m.moved(both)
}

// mirror returns the side that runs the other way between the partners of a side's ends, or none.
func (m *Mesh) mirror(from, to int32) int32 {
	if a, b := m.vertices[from].partner, m.vertices[to].partner; a != none && b != none {
		return m.side(b, a)
	}
	return none
}

// matched reports whether the partners of the corners of a side's triangle make a triangle too.
func (m *Mesh) matched(side int32) bool {
	mirror := m.mirror(m.from(side), m.to(side))
	return mirror != none && m.apex(mirror) == m.vertices[m.apex(side)].partner
}

func (m *Mesh) flipToAgree() {
	for side := range int32(len(m.twins)) {
		if m.triangles[side/3].corners[0] == none || m.mirror(m.apex(side), m.apex(m.twins[side])) == none {
			continue
		}
		if pair, possible := m.flipped(side); possible && m.judgeNew(pair[:]).worst > 0 {
			m.replace([]int32{side, m.twins[side]}, pair[:])
		}
	}
}

// divorce frees the vertices that are in no matched triangle, and those in the way of a fair one.
func (m *Mesh) divorce() {
	for _, unfit := range []func(fan []int32) bool{
		func(fan []int32) bool { return slices.ContainsFunc(fan, m.spoilt) },
		func(fan []int32) bool { return !slices.ContainsFunc(fan, m.matched) },
	} {
		for v := range int32(len(m.vertices)) {
			if w := m.vertices[v].partner; w != none && unfit(m.fan(make([]int32, 0, usualFan), v)) {
				m.vertices[v].partner, m.vertices[w].partner = none, none
				m.vertices[v].due, m.vertices[w].due = allPasses, allPasses
			}
		}
	}
}

// spoilt reports whether a side's triangle is poor, or the side far from the true surface.
// Half of a rib's quadrilateral, or of the one opposite, may be as slender as it likes.
func (m *Mesh) spoilt(side int32) bool {
	const leeway = 0.7 // a pair is worth a triangle somewhat poorer or coarser than the remesher would leave
	if m.patchOf(side) == none || (m.matched(side) && m.patchOf(m.mirror(m.from(side), m.to(side))) == none) {
		return false
	}
	return m.judge(side).worst < leeway*poor || leeway*m.coarsenessOf(side) > 1
}
