package hint

import (
	"iter"

	"featurelens/engine/model/brep"
)

// mostBanks is enough for three slots that cross, and for a chamfer with a corner at each of its own.
const mostBanks = 12

// bank is the arcs of one hint face between two stubs, in and out. It has none where the face meets the feature only in a vertex.
// A bank that is a whole loop has no stubs: in is noArc, and out is its first arc.
type bank struct{ in, out arcID }

// rim is a ring of hint faces. Each bank's out is the twin of the next one's in.
type rim struct {
	class *class
	store [mostBanks]bank
	count int
	// far is the place of the bank that met the first in an edge, if that has been eliminated.
	far int
}

func (r *rim) banks() []bank { return r.store[:r.count] }

func (r *rim) push(b bank) { r.store[r.count], r.count = b, r.count+1 }

// hasStubs is false of a rim that is made of whole loops.
func (r *rim) hasStubs() bool { return r.store[0].in != noArc }

func (n *net) nodeOf(b bank) brep.PatchID { return n.arcs[b.out].node }

// first returns a bank's first arc, which is its out if it has none.
func (n *net) first(b bank) arcID {
	if b.in == noArc {
		return b.out
	}
	return n.arcs[b.in].next
}

func (n *net) isEmpty(b bank) bool { return b.in != noArc && n.first(b) == b.out }

// along yields the arcs of some banks.
func (n *net) along(banks ...bank) iter.Seq[arcID] {
	return func(yield func(arcID) bool) {
		for _, b := range banks {
			for id, more := n.first(b), !n.isEmpty(b); more; more = id != b.out {
				if !yield(id) {
					return
				}
				id = n.arcs[id].next
			}
		}
	}
}

// walker goes from hint face to hint face, to close a ring of one class.
type walker struct {
	*mender
	rim
	// concave is how the rim turns where it begins, on the hint face origin. Entry is the face behind it there, and last must close the ring.
	concave             bool
	origin, entry, last brep.PatchID
	// lost says that the walk has failed past a point from which it may not turn back.
	lost bool
}

// ringFrom looks for a ring of a class whose first bank begins with an arc.
func (m *mender) ringFrom(c *class, first arcID) bool {
	w, in := &m.walker, m.arcs[first].previous
	w.mender, w.class, w.count, w.lost = m, c, 0, false
	w.concave, w.origin, w.entry, w.last = m.arcs[first].concave, m.arcs[first].node, m.beyond(first), m.beyond(in)
	return in != first && w.last != brep.NoPatch && w.last != w.entry && w.follow(in, brep.NoPatch)
}

// follow tries each arc after a stub as the next stub, the nearest first. Behind is the face of the feature that was passed last.
func (w *walker) follow(in arcID, behind brep.PatchID) bool {
	for passed, out := 0, w.arcs[in].next; passed <= w.class.longestBank && !w.lost; passed, out = passed+1, w.arcs[out].next {
		beyond := w.beyond(out)
		if beyond == brep.NoPatch {
			return false
		}
		if (passed > 0 || w.count > 0) && beyond != behind && beyond != w.entry {
			w.push(bank{in, out})
			if w.leadsOn(w.arcs[out].twin, behind) {
				return true
			}
			w.count--
		}
		if out == in || !w.mayPass(out, beyond) {
			return false
		}
		behind = beyond
	}
	return false
}

func (w *walker) leadsOn(stub arcID, behind brep.PatchID) bool {
	if stub == w.store[0].in {
		return w.class.closes(w)
	}
	return w.count < w.class.mostBanks && w.class.follows(w, stub, behind)
}

// mayPass reports whether an arc could lie on the rim. A feature lies wholly in or on the earlier shape, so its rim turns one way.
// Only a strip in place of an edge may end at a wall.
func (w *walker) mayPass(id arcID, beyond brep.PatchID) bool {
	turnsAlike := w.arcs[id].concave == w.concave
	if w.class.strips {
		turnsAlike = (beyond == w.entry && (turnsAlike || w.count > 0)) || (turnsAlike && !w.concave)
	}
	return turnsAlike && beyond != w.last && beyond != w.origin && w.mayTake(beyond)
}

// across returns the other rim of the band that lies beyond a ring, as the face on its far side sees it, or noArc. Holes in the band do not count.
func (m *mender) across(ring arcID) arcID {
	band, far := m.beyond(ring), noArc
	if !m.isRing(ring) || band == brep.NoPatch || !m.mayTake(band) {
		return noArc
	}
	for _, id := range m.arcsOf[band] {
		if a := &m.arcs[id]; a.gone || a.twin == ring || (a.inner && !a.concave) {
			continue
		}
		if far != noArc || !m.isRing(id) {
			return noArc
		}
		far = m.arcs[id].twin
	}
	return far
}
