package hint

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// class says how one kind of hint is found, tested and mended.
type class struct {
	name  feature.Hint
	claim *evidence.Claim
	// loops finds the hint where its banks are whole loops.
	loops func(m *mender, first arcID) (rim, bool)
	// follows walks on from a stub if the face there may come next, and closes says whether the closed ring is one of the class.
	follows func(w *walker, stub arcID, behind brep.PatchID) bool
	closes  func(w *walker) bool
	// mostBanks and longestBank, in arcs, are how far that walk goes. They stand for the paper's face levels.
	mostBanks, longestBank int
	// strips is true if one face alone may be the feature, whichever way its ends turn.
	strips bool
	// shows records what the rim shows, and draws what was lost.
	shows func(r reader, at *rim) bool
	mend  func(m *mender, at *rim) (merged [][2]brep.PatchID)
}

// The rim of a notch may pass all the walls of an octagon. A step along a whole edge has two or three.
const longBank, shortBank = 8, 3

// classes is in the paper's order: those that need the fewest hint faces come first.
var classes = [...]*class{&internalLoop, &edgePartition, &vertexElimination, &facePartition, &edgeElimination}

var internalLoop = class{
	name: feature.InternalLoop, claim: leftALoop, loops: (*mender).innerLoopAt, shows: reader.showsLoop, mend: (*mender).dropLoops,
}

var edgePartition = class{
	name: feature.EdgePartition, claim: partedAnEdge, mostBanks: 2, longestBank: longBank, shows: reader.showsPartedEdge, mend: (*mender).closeUp,
	follows: func(w *walker, stub arcID, behind brep.PatchID) bool {
		return w.arcs[stub].node == w.last && w.follow(stub, behind)
	},
	closes: func(w *walker) bool { return w.count == 2 },
}

var vertexElimination = class{
	name: feature.VertexElimination, claim: tookAVertex, mostBanks: 3, longestBank: longBank, shows: reader.showsLostVertex, mend: (*mender).closeUp,
	follows: func(w *walker, stub arcID, behind brep.PatchID) bool {
		return (w.arcs[stub].node == w.last) == (w.count == 2) && w.follow(stub, behind)
	},
	closes: func(w *walker) bool {
		if w.count != 3 {
			return false
		}
		_, meet := w.lostVertex(w.store[0], w.store[1], w.store[2])
		return meet
	},
}

// facePartition has the pieces of the parted face at every other bank. Between them lie the faces at which the feature comes out.
var facePartition = class{
	name: feature.FacePartition, claim: partedAFace, loops: (*mender).partedBandAt, mostBanks: mostBanks, longestBank: longBank,
	shows: reader.showsPartedFace, mend: (*mender).joinPieces,
	follows: (*walker).followsPieces,
	closes:  func(w *walker) bool { return w.count >= plainPartition && w.count%2 == 0 },
}

var edgeElimination = class{
	name: feature.EdgeElimination, claim: tookAnEdge, loops: (*mender).bevelledRingAt, mostBanks: 8, longestBank: shortBank, strips: true,
	shows: reader.showsLostEdge, mend: (*mender).restoreEdge, follows: (*walker).followsRoundEdge, closes: (*walker).findFarBank,
}

// find looks for a hint of a class whose rim has an arc as its first. It leaves the rim in the walker.
func (m *mender) find(c *class, first arcID) (found bool) {
	if m.arcs[first].gone || m.arcs[first].twin == noArc {
		return false
	}
	if c.loops == nil || (c.closes != nil && !m.isRing(first)) {
		return m.ringFrom(c, first)
	}
	m.walker.rim, found = c.loops(m, first)
	m.walker.class = c
	return found
}

func wholeLoops(firsts ...arcID) rim {
	r := rim{far: len(firsts) - 1}
	for _, first := range firsts {
		r.push(bank{noArc, first})
	}
	return r
}

func (m *mender) innerLoopAt(first arcID) (rim, bool) {
	if a := &m.arcs[first]; !a.inner || m.beyond(first) == brep.NoPatch || !m.inScope(m.beyond(first)) || (a.concave && m.isShoulder(a.node)) {
		return rim{}, false
	}
	return wholeLoops(first), true
}

// isShoulder reports whether a face is one side of a neck. What stands on its inner loop is then the rest of the shaft.
func (m *mender) isShoulder(node brep.PatchID) bool {
	const ringsOfABand = 2
	return len(m.arcsOf[node]) == ringsOfABand && slices.ContainsFunc(m.arcsOf[node], func(id arcID) bool {
		a := &m.arcs[id]
		if a.gone || a.inner || a.twin == noArc {
			return false
		}
		_, parted := m.partedBandAt(a.twin)
		return parted
	})
}

// partedBandAt follows the bands beyond a ring, as down into a turned groove, until it is back on the same surface.
func (m *mender) partedBandAt(first arcID) (rim, bool) {
	const mostBands = 7 // a floor and two walls, with a chamfer on each edge
	for ring, bands := first, 0; bands < mostBands; bands++ {
		far := m.across(ring)
		if far == noArc || far == first {
			break
		}
		if m.onOneSurface(m.arcs[far].node, m.arcs[first].node) {
			return wholeLoops(first, far), m.arcs[far].concave == m.arcs[first].concave && m.arcs[far].node != m.arcs[first].node
		}
		ring = m.arcs[far].twin
	}
	return rim{}, false
}

// bevelledRingAt finds a single band that stands for a closed edge.
func (m *mender) bevelledRingAt(first arcID) (rim, bool) {
	far := m.across(first)
	if far == noArc || m.arcs[far].concave != m.arcs[first].concave || m.arcs[far].node == m.arcs[first].node {
		return rim{}, false
	}
	return wholeLoops(first, far), makesEdge(m.turnAt(first) + m.turnAt(far))
}

// followsPieces goes from a piece to the face at which the feature comes out, and across that to the next piece. It takes the first
// parted edge that it meets and never turns back, or a grid of ribs would offer it countless rings.
func (w *walker) followsPieces(stub arcID, behind brep.PatchID) bool {
	passed, onPiece := w.store[w.count-1], w.count%2 == 0
	if w.isEmpty(passed) || onPiece != w.onOneSurface(w.arcs[stub].node, w.origin) || (onPiece && w.arcs[passed.in].concave != w.arcs[passed.out].concave) {
		return false
	}
	if w.count == 1 && !w.comesBack() {
		w.lost = true
		return false
	}
	closed := w.follow(stub, behind)
	w.lost = w.lost || onPiece
	return closed
}

// comesBack reports whether the last hint face has a parted edge that ends at the first stub. Most have none, which saves the walk.
func (w *walker) comesBack() bool {
	stub := w.arcs[w.store[0].in].twin
	for passed, id := 0, w.arcs[stub].previous; passed <= longBank; passed, id = passed+1, w.arcs[id].previous {
		a := &w.arcs[id]
		if passed > 0 && a.beyond != brep.NoPatch && w.onOneSurface(a.beyond, w.origin) {
			return true
		}
		if id == stub || a.beyond == brep.NoPatch || a.concave != w.concave {
			break
		}
	}
	return false
}

// followsRoundEdge keeps to two banks and two ends, and to any faces that only touch a corner of the feature.
func (w *walker) followsRoundEdge(stub arcID, behind brep.PatchID) bool {
	const banksAndEnds = 4
	touching, next := 0, w.arcs[stub].node
	for _, b := range w.banks() {
		if w.nodeOf(b) == next && w.count != banksAndEnds-1 {
			return false
		}
		if !w.isEmpty(b) {
			touching++
		}
	}
	return (touching < banksAndEnds || (touching == banksAndEnds && next == w.last)) && w.follow(stub, behind)
}

// findFarBank looks across the feature from the first bank for the longest that it would meet in an edge, were both drawn on.
// Within a parent, one of the two must be the parent's own.
func (w *walker) findFarBank() bool {
	longest := 0.0
	for i := 2; i < w.count-1; i++ {
		b := w.store[i]
		first, length := &w.arcs[w.first(b)], w.courses[w.first(b)].length
		if w.isEmpty(b) || first.concave != w.concave || (!w.inScope(first.node) && !w.inScope(w.origin)) {
			continue
		}
		near, far := w.planeAt(w.store[0]), w.planeAt(b)
		meet := makesEdge(geom.Degrees(near.normal.Angle(far.normal))) && w.runsInto(w.store[0], near, far) && w.runsInto(b, far, near)
		if meet && geom.CompareSizes(length, longest) > 0 {
			w.far, longest = i, length
		}
	}
	return longest > 0 && w.isStripOrCut()
}

// isStripOrCut reports whether one face lies behind the whole rim, or else the rim is an outside corner all the way round.
func (w *walker) isStripOrCut() bool {
	strip, cut := true, true
	for id := range w.along(w.banks()...) {
		strip, cut = strip && w.beyond(id) == w.entry, cut && !w.arcs[id].concave
	}
	return strip || cut
}

// makesEdge reports whether two faces that turn by so many degrees would meet nearby. Closer to 0° or 180°, they are parallel but for draft.
func makesEdge(turn float64) bool {
	const flattest, sharpest = 18, 150
	return turn >= flattest && turn <= sharpest
}
