package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// view is a feature's surround in the graph as it is mended so far.
type view struct {
	*extractor
	*cut
	// nodes are the mended faces round the feature.
	nodes []brep.PatchID
	// links holds the stubs, by the pair of nodes that they part.
	links []link
}

type link struct {
	nodes [2]brep.PatchID
	stubs []stub
}

func (x *extractor) viewOf(c *cut) view {
	v := view{extractor: x, cut: c}
	for i := range c.surround.contacts {
		if node := v.node(i); !slices.Contains(v.nodes, node) {
			v.nodes = append(v.nodes, node)
		}
	}
	for _, s := range c.surround.stubs {
		a, b := v.node(s.contacts[0]), v.node(s.contacts[1])
		if a == b {
			continue
		}
		i := v.linkBetween(a, b)
		if i < 0 {
			i, v.links = len(v.links), append(v.links, link{nodes: [2]brep.PatchID{min(a, b), max(a, b)}})
		}
		v.links[i].stubs = append(v.links[i].stubs, s)
	}
	return v
}

func (v *view) node(contact int) brep.PatchID {
	return v.mended.Find(v.surround.contacts[contact].patch)
}

func (v *view) linkBetween(a, b brep.PatchID) int {
	return slices.IndexFunc(v.links, func(l link) bool { return l.nodes == [2]brep.PatchID{min(a, b), max(a, b)} })
}

// parted reports whether two of the nodes lie on one surface: a cut that is still in the graph parts them.
func (v *view) parted() bool {
	for i, a := range v.nodes {
		if slices.ContainsFunc(v.nodes[:i], func(b brep.PatchID) bool { return v.surfaceOf[a] == v.surfaceOf[b] }) {
			return true
		}
	}
	return false
}

// shows tests for one class of hint. If the hint is there, it is recorded.
func (v *view) shows(class feature.Hint) bool {
	switch class {
	case feature.InternalLoop:
		return v.showsInternalLoop()
	case feature.EdgePartition:
		return v.showsEdgePartition()
	case feature.VertexElimination:
		return v.showsVertexElimination()
	case feature.FacePartition:
		return v.showsFacePartition()
	default:
		return v.showsEdgeElimination()
	}
}

// record accepts a hint, with what was lost drawn where it was.
func (v *view) record(class feature.Hint, rule *evidence.Rule, count, least int, patches []brep.PatchID) bool {
	v.trail.Try(shownBy[class], v.Faces...)
	if !v.trail.AtLeast(rule, float64(count), float64(least), v.FacesOf(patches...)...) {
		return false
	}
	for _, c := range v.surround.contacts {
		v.trail.OnTrims(c.side.Trims)
	}
	v.trail.Draw(v.Lost...)
	v.trail.Accept()
	v.Hint, v.HintPatches = class, patches
	return true
}

// showsInternalLoop: each rim of the feature lies within one face.
func (v *view) showsInternalLoop() bool {
	if len(v.nodes) == 0 || len(v.links) > 0 || v.Type.Open() || v.parted() {
		return false
	}
	return v.record(feature.InternalLoop, hasInternalLoop, len(v.nodes), 1, v.surround.patches())
}

// showsEdgePartition: two faces share two edges, which were one.
func (v *view) showsEdgePartition() bool {
	if len(v.links) == 0 || (v.Type.Open() && len(v.nodes) != 2) || slices.ContainsFunc(v.links, func(l link) bool { return len(l.stubs) < 2 }) {
		return false
	}
	for _, l := range v.links {
		v.Lost = append(v.Lost, evidence.Mark{Kind: evidence.Ghost, From: v.onLostEdge(l.stubs[0]), To: v.onLostEdge(l.stubs[1])})
	}
	return v.record(feature.EdgePartition, hasPartedEdge, len(v.links[0].stubs), 2, v.surround.patches())
}

// onLostEdge returns the end of a stub as it would be without a fillet along it.
func (v *view) onLostEdge(s stub) geom.Vec {
	a, b, end := &v.surround.contacts[s.contacts[0]], &v.surround.contacts[s.contacts[1]], v.Vertices[s.vertex]
	if v.Tables.Patches[a.patch].Surface.Kind != geom.Plane || v.Tables.Patches[b.patch].Surface.Kind != geom.Plane {
		return end
	}
	if p, ok := meeting(a, b, &contact{point: end, normal: a.normal.Cross(b.normal).Unit()}); ok {
		return p
	}
	return end
}

// meeting returns the point in which the tangent planes at three contacts meet.
func meeting(a, b, c *contact) (geom.Vec, bool) {
	volume := a.normal.Dot(b.normal.Cross(c.normal))
	if math.Abs(volume) < aslant/4 {
		return geom.Vec{}, false
	}
	sum := c.normal.Cross(a.normal).Scale(b.point.Sub(a.point).Dot(b.normal)).Step(a.normal.Cross(b.normal), c.point.Sub(a.point).Dot(c.normal))
	return a.point.Step(sum, 1/volume), true
}

func (v *view) contactOf(node brep.PatchID) *contact {
	return &v.surround.contacts[slices.IndexFunc(v.surround.contacts, func(c contact) bool { return v.mended.Find(c.patch) == node })]
}

// drawLostVertex draws the point where three faces would meet, and the lost ends of the edges between them.
func (v *view) drawLostVertex(nodes ...brep.PatchID) (geom.Vec, bool) {
	vertex, ok := meeting(v.contactOf(nodes[0]), v.contactOf(nodes[1]), v.contactOf(nodes[2]))
	if !ok {
		return vertex, false
	}
	v.Lost = append(v.Lost, evidence.Mark{Kind: evidence.Dot, From: vertex})
	for _, l := range v.links {
		if slices.Contains(nodes, l.nodes[0]) && slices.Contains(nodes, l.nodes[1]) {
			v.Lost = append(v.Lost, evidence.Mark{Kind: evidence.Ghost, From: v.onLostEdge(l.stubs[0]), To: vertex})
		}
	}
	return vertex, true
}

// showsVertexElimination: three faces border each other, but their edges stop short of the vertex where they would meet.
func (v *view) showsVertexElimination() bool {
	if len(v.nodes) != 3 || len(v.links) != 3 {
		return false
	}
	_, ok := v.drawLostVertex(v.nodes...)
	return ok && v.record(feature.VertexElimination, hasLostVertex, len(v.links), 3, v.surround.patches())
}

// showsFacePartition: two faces on one surface look at each other across the feature.
func (v *view) showsFacePartition() bool {
	if v.Type != feature.Groove && (v.Type != feature.Slot || !v.Through) {
		return false
	}
	contacts := v.surround.contacts
	var pieces []brep.PatchID
	for i := range contacts {
		for j := range i {
			a, b := &contacts[i], &contacts[j]
			if v.surfaceOf[a.patch] != v.surfaceOf[b.patch] || (v.Type == feature.Groove && a.patch == b.patch) {
				continue
			}
			if v.Type == feature.Groove || (math.Abs(a.normal.Dot(v.Axis)) > mostly && a.onward.Dot(b.onward) < -mostly) {
				pieces = append(pieces, a.patch, b.patch)
			}
		}
	}
	if len(pieces) == 0 {
		return false
	}
	for _, s := range v.surround.stubs {
		v.drawAcross(s)
	}
	pieces = brep.Distinct(pieces)
	return v.record(feature.FacePartition, hasPartedFace, max(len(pieces), 2), 2, pieces)
}

// drawAcross draws the lost stretch from a stub to a later one between the same two surfaces.
func (v *view) drawAcross(from stub) {
	surfaces := func(s stub) [2]brep.PatchID {
		return [2]brep.PatchID{v.surfaceOf[v.surround.contacts[s.contacts[0]].patch], v.surfaceOf[v.surround.contacts[s.contacts[1]].patch]}
	}
	for _, to := range v.surround.stubs {
		if pair := surfaces(to); to.vertex > from.vertex && surfaces(from) == [2]brep.PatchID{pair[1], pair[0]} {
			v.Lost = append(v.Lost, evidence.Mark{Kind: evidence.Ghost, From: v.onLostEdge(from), To: v.onLostEdge(to)})
		}
	}
}

// showsEdgeElimination: the faces link end to end round the feature, and two of them that no longer touch would meet in an edge.
func (v *view) showsEdgeElimination() bool {
	if v.Type == feature.Chamfer {
		return v.record(feature.EdgeElimination, hasLostEdge, len(v.HintPatches), 2, v.HintPatches)
	}
	if len(v.nodes) < 4 || len(v.nodes) > mostPartners || v.parted() {
		return false
	}
	for i, a := range v.nodes {
		for _, b := range v.nodes[:i] {
			ends := slices.DeleteFunc(slices.Clone(v.nodes), func(end brep.PatchID) bool { return v.linkBetween(a, end) < 0 || v.linkBetween(b, end) < 0 })
			if v.linkBetween(a, b) >= 0 || len(ends) != 2 {
				continue
			}
			from, first := v.drawLostVertex(a, b, ends[0])
			to, second := v.drawLostVertex(a, b, ends[1])
			if first && second {
				v.Lost = append(v.Lost, evidence.Mark{Kind: evidence.Ghost, From: from, To: to})
				return v.record(feature.EdgeElimination, hasLostEdge, len(v.nodes), 2, v.surround.patches())
			}
			v.Lost = nil
		}
	}
	return false
}
