package hint

import "featurelens/engine/model/brep"

// Mended runs the search again, and counts the nodes and edges that it leaves. Broken counts the arcs that do not fit their neighbours.
func Mended(g *Graph) (nodes, edges, broken int) {
	result := &Result{Graph: g, TakenBy: make([]int32, len(g.Patches))}
	s := newSearch(result)
	s.extractAll(g.nodes())
	left := map[brep.PatchID]bool{}
	for i, a := range s.arcs {
		if a.gone {
			continue
		}
		left[a.node], edges = true, edges+1
		if next := s.arcs[a.next]; next.gone || next.node != a.node || next.previous != arcID(i) ||
			(a.twin != noArc && (s.arcs[a.twin].gone || s.arcs[a.twin].twin != arcID(i))) {
			broken++
		}
	}
	return len(left), edges / 2, broken
}
