package hint

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// mender holds the graph as it is mended so far, and mends it by the paper's four rules.
type mender struct {
	*Graph
	net
	// pieces lists the other patches of each node that was parted, and area holds each node's own.
	pieces map[brep.PatchID][]brep.PatchID
	area   []float64
	// basic marks the nodes that lie on a side of the stock: no cut can have made those.
	basic []bool
	// depthOf counts the leads that are being searched for children, and that hold each node. The search keeps to those at its own depth.
	depthOf []int32
	depth   int32
	walker  walker
}

func newMender(g *Graph) *mender {
	count := len(g.Patches)
	m := &mender{
		Graph: g, net: g.net.clone(), pieces: map[brep.PatchID][]brep.PatchID{},
		area: make([]float64, count), basic: make([]bool, count), depthOf: make([]int32, count),
	}
	for p := range g.Patches {
		patch := &g.Patches[p]
		m.area[p], m.basic[p] = patch.Area, g.Stocks[patch.Body].Bounds(&patch.Surface, g.Slack)
	}
	return m
}

func (m *mender) inScope(node brep.PatchID) bool { return m.depthOf[node] == m.depth }

// mayTake reports whether a node could be a face of a cut.
func (m *mender) mayTake(node brep.PatchID) bool { return m.inScope(node) && !m.basic[node] }

func (m *mender) onOneSurface(a, b brep.PatchID) bool { return m.SurfaceOf[a] == m.SurfaceOf[b] }

// dropLoops takes a rim's banks out of their faces, and links each stub to the next.
func (m *mender) dropLoops(r *rim) [][2]brep.PatchID {
	for _, id := range slices.Collect(m.along(r.banks()...)) {
		m.remove(id)
	}
	return nil
}

// closeUp lets the stubs meet: two become one edge, and three make a vertex.
func (m *mender) closeUp(r *rim) [][2]brep.PatchID {
	m.dropLoops(r)
	m.fuse(r.store[0].in)
	return nil
}

// restoreEdge links the two faces that shared the eliminated edge.
func (m *mender) restoreEdge(r *rim) [][2]brep.PatchID {
	near, far := r.store[0], r.store[r.far]
	if !r.hasStubs() {
		m.pair(near.out, far.out)
		return nil
	}
	from, to := m.lostEdge(r)
	restored := func(b bank, start geom.Vec) arcID {
		id := m.add(m.arcs[m.first(b)], m.courses[m.first(b)])
		m.courses[id].start = start
		return id
	}
	there, back := restored(near, from), restored(far, to)
	m.dropLoops(r)
	m.link(near.in, there)
	m.link(there, near.out)
	m.link(far.in, back)
	m.link(back, far.out)
	m.pair(there, back)
	return nil
}

// joinPieces makes one node of the pieces of a parted face, and one edge of each that was parted with it.
func (m *mender) joinPieces(r *rim) (merged [][2]brep.PatchID) {
	banks, step := r.banks(), 1
	if r.hasStubs() {
		step = 2
	}
	for i := step; i < len(banks); i += step {
		if a, b := m.nodeOf(banks[0]), m.nodeOf(banks[i]); a != b {
			merged = append(merged, [2]brep.PatchID{m.courses[m.first(banks[0])].patch, m.courses[m.first(banks[i])].patch})
			m.merge(a, b)
		}
	}
	if m.dropLoops(r); !r.hasStubs() {
		return merged
	}
	for i := 0; i < len(banks); i += 2 {
		m.link(banks[(i+2)%len(banks)].in, banks[i].out)
	}
	var edges []arcID
	for i := 1; i < len(banks); i += 2 {
		if stub := banks[i].in; !m.arcs[stub].gone {
			m.fuse(stub)
			edges = append(edges, stub)
		}
	}
	for _, edge := range edges {
		if len(merged) < len(banks)/2-1 && !m.arcs[edge].gone {
			m.rewind(m.arcs[edge].twin)
		}
	}
	return merged
}

func (m *mender) merge(into, from brep.PatchID) {
	if len(m.arcsOf[into]) < len(m.arcsOf[from]) {
		into, from = from, into
	}
	for _, id := range m.arcsOf[from] {
		a := &m.arcs[id]
		if a.node = into; a.twin != noArc && !a.gone {
			m.arcs[a.twin].beyond = into
		}
	}
	m.arcsOf[into], m.arcsOf[from] = append(m.arcsOf[into], m.arcsOf[from]...), nil
	m.pieces[into] = append(append(m.pieces[into], from), m.pieces[from]...)
	m.area[into], m.depthOf[into] = m.area[into]+m.area[from], min(m.depthOf[into], m.depthOf[from])
}

// rewind finds out whether a loop is an inner one, since closing a channel through a face parts its outline in two.
func (m *mender) rewind(first arcID) {
	face := &m.Patches[m.arcs[first].node].Surface
	var loop []arcID
	var path []geom.Vec
	for id := range m.along(bank{noArc, first}) {
		if loop = append(loop, id); face.Kind != geom.Plane || len(loop) > mostFaces {
			return
		}
		path = append(path, m.courses[id].start)
		for _, trim := range m.courses[id].side.Trims {
			path = m.AppendPath(path, trim)
		}
	}
	inner := geom.AreaVector(path).Dot(face.Axis) < 0
	for _, id := range loop {
		m.arcs[id].inner = inner
	}
}
