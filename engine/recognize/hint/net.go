package hint

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

type arcID int32

const noArc arcID = -1

// arc is one node's use of an edge. It has the node on its left, and its twin runs the other way on the node beyond.
type arc struct {
	// node is the patch that stands for the mended face, and patch the piece of it at which the arc began.
	node, patch brep.PatchID
	// twin is noArc at a free edge. next and previous go round the node's loop, which gives the paper's vertex-edge graph too.
	twin, next, previous arcID
	concave              bool
	// inner says that it lies on an inner loop of its node.
	inner, gone bool
	start       geom.Vec
	// side and length are those of the longest piece that it is made of.
	side   *brep.Side
	length float64
}

// net holds the arcs of a graph, and the few moves that mending is made of.
type net struct {
	arcs []arc
	// arcsOf lists each node's arcs. Some may be gone.
	arcsOf [][]arcID
}

// clone returns a net that can be mended. The lists are full, so adding to one copies it.
func (n *net) clone() net { return net{slices.Clone(n.arcs), slices.Clone(n.arcsOf)} }

// beyond returns the node that an arc leads to, or NoPatch.
func (n *net) beyond(id arcID) brep.PatchID {
	if twin := n.arcs[id].twin; twin != noArc {
		return n.arcs[twin].node
	}
	return brep.NoPatch
}

// isRing reports whether an arc is a whole loop, as the rim of a round face is.
func (n *net) isRing(id arcID) bool { return n.arcs[id].next == id }

func (n *net) link(from, to arcID) { n.arcs[from].next, n.arcs[to].previous = to, from }

func (n *net) pair(a, b arcID) { n.arcs[a].twin, n.arcs[b].twin = b, a }

func (n *net) remove(id arcID) {
	n.link(n.arcs[id].previous, n.arcs[id].next)
	n.arcs[id].gone = true
}

func (n *net) add(a arc) arcID {
	id := arcID(len(n.arcs))
	n.arcs, n.arcsOf[a.node] = append(n.arcs, a), append(n.arcsOf[a.node], id)
	return id
}

// dissolve takes out an edge that has one node on both sides.
func (n *net) dissolve(id arcID) {
	twin := n.arcs[id].twin
	after, afterTwin := n.arcs[id].next, n.arcs[twin].next
	n.link(id, afterTwin)
	n.link(twin, after)
	n.remove(id)
	n.remove(twin)
}

// fuse makes one edge of an arc and the next, if no third edge ends between them.
func (n *net) fuse(id arcID) bool {
	a := &n.arcs[id]
	next := &n.arcs[a.next]
	if a.next == id || a.twin == noArc || next.twin == noArc || n.arcs[next.twin].next != a.twin || next.twin == id {
		return false
	}
	twin, oldTwin := next.twin, a.twin
	if geom.CompareSizes(next.length, a.length) > 0 {
		a.takeAfter(next)
	} else {
		n.arcs[twin].takeAfter(&n.arcs[oldTwin])
	}
	n.remove(a.next)
	n.remove(oldTwin)
	n.pair(id, twin)
	return true
}

func (a *arc) takeAfter(longer *arc) {
	a.patch, a.concave, a.inner, a.side, a.length = longer.patch, longer.concave, longer.inner, longer.side, longer.length
}

// simplify leaves only the edges between different nodes, each in one piece, and lists them.
func (n *net) simplify() {
	for i := range n.arcs {
		if id := arcID(i); !n.arcs[id].gone && n.beyond(id) == n.arcs[id].node {
			n.dissolve(id)
		}
	}
	counts := make([]int32, len(n.arcsOf))
	for i := range n.arcs {
		for fused := true; fused && !n.arcs[i].gone; {
			fused = n.fuse(arcID(i))
		}
	}
	for i := range n.arcs {
		if !n.arcs[i].gone {
			counts[n.arcs[i].node]++
		}
	}
	store := make([]arcID, len(n.arcs))
	for node, count := range counts {
		n.arcsOf[node], store = store[:0:count], store[count:]
	}
	for i := range n.arcs {
		if a := &n.arcs[i]; !a.gone {
			n.arcsOf[a.node] = append(n.arcsOf[a.node], arcID(i))
		}
	}
}
