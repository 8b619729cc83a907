package skin

import (
	"context"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// graft is a solid mesh on its way into the surface. Its interfaces face the rest of the body, its other boundary faces are bare,
// and the rim runs between the two kinds.
type graft struct {
	*Mesh
	solid  *volume.Mesh
	before snapshot
	// cover and bare hold the triangles of the two kinds, in the solid's nodes, turned as the surface has them.
	cover, bare [][3]int32
	rim         [][2]int32
	vertexOf    []int32
	// stray is how far the solid's faces may lie from the surface.
	stray  float64
	faults []geom.Vec
}

// Sew cuts out the surface over a solid mesh, such as that of some ribs, and closes the hole with the solid's Surfaces, so that what is
// enclosed is the rest of the body. It returns the index in Points of each of the solid's nodes.
// If it returns the places where that failed instead, the surface is spoilt.
func (m *Mesh) Sew(ctx context.Context, solid *volume.Mesh, stray float64) (vertexOf []int32, faults []geom.Vec) {
	g := &graft{Mesh: m, solid: solid, before: m.snapshot(), vertexOf: slices.Repeat([]int32{none}, len(solid.Nodes)), stray: stray}
	settle := func() {
		_ = m.settle(ctx, nil) // The caller sees to a cancellation.
		m.Uncross(ctx)
	}
	for _, step := range []func(){g.sortFaces, g.anchorRim, g.traceRim, g.exchange, g.findWebs, settle, g.inspect} {
		if step(); len(g.faults) > 0 {
			return nil, g.faults
		}
	}
	return g.vertexOf, nil
}

func (g *graft) sortFaces() {
	covers, sides := map[volume.Face]bool{}, map[[2]int32]bool{}
	for _, surface := range g.solid.Surfaces {
		for _, face := range surface.Faces {
			covers[face] = true
		}
	}
	for _, face := range g.solid.Boundary {
		nodes, kind := g.solid.AppendFaceNodes(nil, face), &g.bare
		covers[face] = g.buried(face, covers[face])
		if covers[face] {
			slices.Reverse(nodes)
			kind = &g.cover
		}
		for i := 2; i < len(nodes); i++ {
			*kind = append(*kind, [3]int32{nodes[0], nodes[i-1], nodes[i]})
		}
		if covers[face] && len(nodes) == 4 {
			g.diagonals = append(g.diagonals, [2]int32{nodes[0], nodes[2]})
		}
	}
	for _, t := range g.cover {
		for i := range t {
			sides[[2]int32{t[i], t[(i+1)%3]}] = true
		}
	}
	for _, t := range g.cover {
		for i := range t {
			if !sides[[2]int32{t[(i+1)%3], t[i]}] {
				g.rim = append(g.rim, [2]int32{t[i], t[(i+1)%3]})
			}
		}
	}
}

// buried reports whether the body goes on beyond a face of the solid. The solid's own word is taken, unless the surface is clearly against it.
func (g *graft) buried(face volume.Face, said bool) bool {
	corners, depth := g.solid.AppendFacePoints(make([]geom.Vec, 0, 4), face), g.stray
	if said {
		depth /= 8
	}
	hit, found := g.before.Ray(geom.Mean(corners), geom.AreaVector(corners).Unit(), math.Inf(1), nil)
	return found && hit.Leaving && hit.Distance > depth
}

// anchorRim gives each node of the rim a vertex.
func (g *graft) anchorRim() {
	nodes, before, shortest := g.solid.Nodes, g.before, map[int32]float64{}
	for _, edge := range g.rim {
		for _, node := range edge {
			if length, known := shortest[node]; !known || nodes[edge[0]].Dist(nodes[edge[1]]) < length {
				shortest[node] = nodes[edge[0]].Dist(nodes[edge[1]])
			}
		}
	}
	for _, edge := range g.rim {
		node, v := edge[0], none
		// A rim that comes to a node twice would pinch the surface there.
		if hit, found := before.Nearest(nodes[node], g.stray); found && g.vertexOf[node] == none {
			if hit.Distance > g.mostSag {
				g.pull(node, hit.Point)
			}
			v = g.claim(hit.Point, g.walk(before, hit), min(shortest[node]/3, g.stray/3))
		}
		if v == none {
			g.faults = append(g.faults, nodes[node])
			continue
		}
		g.vertexOf[node], g.vertices[v].held, g.Points[v] = v, true, nodes[node]
		g.moved(g.fan(nil, v))
		g.flipAbout(v)
	}
}

// pull moves a node of the solid to a point, unless that spoils an element.
func (g *graft) pull(node int32, to geom.Vec) {
	worst := func() float64 {
		least := volume.FairJacobian
		for i := range g.solid.Elements {
			if e := &g.solid.Elements[i]; slices.Contains(e.Nodes(), node) {
				least = min(least, e.ScaledJacobian(g.solid.Nodes))
			}
		}
		return least
	}
	start, before := g.solid.Nodes[node], worst()
	if g.solid.Nodes[node] = to; worst() < before {
		g.solid.Nodes[node] = start
	}
}

func (g *graft) traceRim() {
	traced := map[[2]int32]bool{}
	for _, edge := range g.rim {
		a, b := g.vertexOf[edge[0]], g.vertexOf[edge[1]]
		if !g.connect(a, b, traced) && !g.connect(b, a, traced) {
			g.faults = append(g.faults, g.Points[a].Lerp(g.Points[b], 0.5))
		}
		traced[[2]int32{a, b}], traced[[2]int32{b, a}] = true, true
	}
}

// connect makes an edge between two vertices, by taking away what lies between them: a vertex near the way, or else the edge across it.
func (m *Mesh) connect(a, b int32, kept map[[2]int32]bool) bool {
	const mostSteps, nearWay = 100, 0.15 // the second is a share of the edge's length, and more than the sag of any chord
	p, q := m.Points[a], m.Points[b]
	for range mostSteps {
		if m.side(a, b) != none {
			return true
		}
		across := m.sideAhead(a, q)
		offWay := func(v int32) float64 { return geom.NearestOnSegment(m.Points[v], p, q).Dist(m.Points[v]) }
		ends := []int32{m.from(across), m.to(across)}
		if offWay(ends[1]) < offWay(ends[0]) {
			slices.Reverse(ends)
		}
		absorb := func(v int32) bool {
			fan, side := m.fan(nil, v), m.side(v, a)
			if last := m.side(v, b); last != none && m.length(last) < m.length(side) && !m.pinches(fan, last) {
				side = last
			}
			if m.fixed(v) || m.pinches(fan, side) {
				return false
			}
			m.collapse(fan, side, m.collapsed(nil, fan, side))
			return true
		}
		if v := ends[0]; offWay(v) < nearWay*p.Dist(q) && m.Points[v].Dist(q) < p.Dist(q) && absorb(v) {
			continue
		}
		twin := m.twins[across]
		if far := m.apex(twin); far != a && m.side(a, far) == none && !kept[[2]int32{ends[0], ends[1]}] {
			m.replace([]int32{across, twin}, []triangle{m.with(twin, m.to(across), a), m.with(twin, m.from(across), a)})
		} else if !absorb(ends[0]) {
			return false
		}
	}
	return false
}

// sideAhead returns the far side of the triangle, among those round a vertex, that leads most nearly towards a point.
func (m *Mesh) sideAhead(v int32, goal geom.Vec) int32 {
	p := m.Points[v]
	way, best, most := goal.Sub(p).Unit(), none, math.Inf(-1)
	for _, side := range m.fan(make([]int32, 0, usualFan), v) {
		from, to := m.Points[m.to(side)].Sub(p), m.Points[m.apex(side)].Sub(p)
		run := to.Sub(from).Reject(way)
		share := max(0, min(-from.Dot(run)/max(run.Dot(run), 1e-300), 1))
		if cosine := from.Lerp(to, share).Unit().Dot(way); cosine > most {
			best, most = next(side), cosine
		}
	}
	return best
}

// inside returns the triangles within the rim. Any that lies off the solid shows that the rim does not part the solid from the rest.
func (g *graft) inside() []int32 {
	bare, within, rim := geom.NewIndex(g.solid.Nodes, g.bare, nil), make([]bool, len(g.triangles)), map[int32]bool{}
	var found, wanted []int32
	for _, edge := range g.rim {
		side := g.side(g.vertexOf[edge[0]], g.vertexOf[edge[1]])
		rim[side], wanted = true, append(wanted, side)
	}
	for ; len(wanted) > 0; wanted = wanted[1:] {
		t := wanted[0] / 3
		if within[t] {
			continue
		}
		within[t], found = true, append(found, t)
		for side := 3 * t; side < 3*t+3; side++ {
			if _, near := bare.Nearest(g.Points[g.from(side)], g.stray); !near || (rim[g.twins[side]] && !rim[side]) {
				g.faults = append(g.faults, g.Points[g.from(wanted[0])])
				break
			}
			if !rim[side] {
				wanted = append(wanted, g.twins[side])
			}
		}
	}
	return found
}

// exchange puts the cover in the place of what is inside the rim.
func (g *graft) exchange() {
	inside, open := g.inside(), map[[2]int32]int32{}
	if len(g.faults) > 0 {
		return
	}
	for _, t := range inside {
		for _, corner := range g.triangles[t].corners {
			g.vertices[corner].out = none
		}
		g.remove(t)
	}
	for side := range int32(len(g.twins)) {
		if c := g.triangles[side/3].corners; c[0] != none && g.vertices[c[side%3]].held && g.vertices[g.to(side)].held {
			open[[2]int32{g.from(side), g.to(side)}] = side
		}
	}
	for node, v := range g.vertexOf {
		if v == none {
			g.vertexOf[node] = g.addVertex(g.solid.Nodes[node])
			g.vertices[g.vertexOf[node]].held = true
		}
	}
	for i, ends := range g.diagonals {
		g.diagonals[i] = [2]int32{g.vertexOf[ends[0]], g.vertexOf[ends[1]]}
	}
	for _, nodes := range g.cover {
		corners := g.cornersOf(nodes)
		first := g.add(triangle{corners, none, g.areaVector(corners).Unit()})
		for side := first; side < first+3; side++ {
			if _, taken := open[[2]int32{g.from(side), g.to(side)}]; taken {
				g.faults = append(g.faults, g.Points[g.from(side)])
			}
			open[[2]int32{g.from(side), g.to(side)}] = side
		}
	}
	for ends, side := range open {
		g.twins[side] = open[[2]int32{ends[1], ends[0]}]
	}
}

func (g *graft) cornersOf(nodes [3]int32) [3]int32 {
	return [3]int32{g.vertexOf[nodes[0]], g.vertexOf[nodes[1]], g.vertexOf[nodes[2]]}
}

// findWebs looks for triangles that the rim has dragged off the surface, as where it passes a corner that it has no node for.
func (g *graft) findWebs() {
	for _, t := range g.triangles {
		if t.corners[0] != none && t.patch != none && slices.ContainsFunc(t.corners[:], g.fixed) {
			if _, near := g.before.Nearest(g.centroid(t.corners), 0.75*g.stray); !near {
				g.faults = append(g.faults, g.centroid(t.corners))
			}
		}
	}
}

// inspect looks for triangles at the solid that have no area, or that pass through others or through the solid's bare faces.
func (g *graft) inspect() {
	const flat = 0.01 // the sine of half a degree
	all := g.Triangles()
	for _, nodes := range g.bare {
		all = append(all, g.cornersOf(nodes))
	}
	suspects := make([]bool, len(all))
	for t, c := range all {
		suspects[t] = g.vertices[c[0]].held || g.vertices[c[1]].held || g.vertices[c[2]].held
		if suspects[t] && geom.LeastSine(g.Points[c[0]], g.Points[c[1]], g.Points[c[2]]) < flat {
			g.faults = append(g.faults, g.centroid(c))
		}
	}
	for _, t := range Crossings(g.Points, all, suspects, g.Gap()) {
		g.faults = append(g.faults, g.centroid(all[t]))
	}
}
