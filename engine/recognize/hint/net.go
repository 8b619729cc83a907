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
	// node is the patch that stands for the mended face. At a free edge, beyond is NoPatch and twin is noArc.
	node, beyond brep.PatchID
	// next and previous go round the node's loop, which gives the paper's vertex-edge graph too.
	twin, next, previous arcID
	concave              bool
	// inner says that it lies on an inner loop of its node.
	inner, gone bool
}

// course is where an arc runs on the part. It is kept apart, since the search passes far more arcs than it measures.
type course struct {
	start geom.Vec
	// The rest is that of the longest piece that the arc is made of. Patch is the piece of its node that had that.
	side   *brep.Side
	length float64
	patch  brep.PatchID
}

// net holds the arcs of a graph, and the few moves that mending is made of.
type net struct {
	arcs    []arc
	courses []course
	// arcsOf lists each node's arcs. Some may be gone.
	arcsOf [][]arcID
}

// clone returns a net that can be mended. The lists are full, so adding to one copies it.
func (n *net) clone() net {
	const spare = 16 // of its arcs, one in so many may be added
	room := len(n.arcs) + len(n.arcs)/spare
	return net{append(make([]arc, 0, room), n.arcs...), append(make([]course, 0, room), n.courses...), slices.Clone(n.arcsOf)}
}

func (n *net) beyond(id arcID) brep.PatchID { return n.arcs[id].beyond }

// isRing reports whether an arc is a whole loop, as the rim of a round face is.
func (n *net) isRing(id arcID) bool { return n.arcs[id].next == id }

func (n *net) link(from, to arcID) { n.arcs[from].next, n.arcs[to].previous = to, from }

func (n *net) pair(a, b arcID) {
	first, second := &n.arcs[a], &n.arcs[b]
	first.twin, first.beyond, second.twin, second.beyond = b, second.node, a, first.node
}

func (n *net) remove(id arcID) {
	n.link(n.arcs[id].previous, n.arcs[id].next)
	n.arcs[id].gone = true
}

func (n *net) add(a arc, c course) arcID {
	id := arcID(len(n.arcs))
	n.arcs, n.courses, n.arcsOf[a.node] = append(n.arcs, a), append(n.courses, c), append(n.arcsOf[a.node], id)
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
	if geom.CompareSizes(n.courses[a.next].length, n.courses[id].length) > 0 {
		n.takeAfter(id, a.next)
	} else {
		n.takeAfter(twin, oldTwin)
	}
	n.remove(a.next)
	n.remove(oldTwin)
	n.pair(id, twin)
	return true
}

func (n *net) takeAfter(id, longer arcID) {
	start := n.courses[id].start
	n.arcs[id].concave, n.arcs[id].inner, n.courses[id] = n.arcs[longer].concave, n.arcs[longer].inner, n.courses[longer]
	n.courses[id].start = start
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
