package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// plane touches a hint face at a point.
type plane struct{ point, normal geom.Vec }

// meeting returns the point in which three planes meet.
func meeting(a, b, c plane) (geom.Vec, bool) {
	const leastVolume = 0.05 // of the three normals: with less, two are parallel but for draft
	volume := a.normal.Dot(b.normal.Cross(c.normal))
	if math.Abs(volume) < leastVolume {
		return geom.Vec{}, false
	}
	sum := c.normal.Cross(a.normal).Scale(b.point.Sub(a.point).Dot(b.normal)).Step(a.normal.Cross(b.normal), c.point.Sub(a.point).Dot(c.normal))
	return a.point.Step(sum, 1/volume), true
}

// onEdge returns the point nearest to another on the edge between two planes, or that point if they make none.
func onEdge(a, b plane, near geom.Vec) geom.Vec {
	if p, ok := meeting(a, b, plane{near, a.normal.Cross(b.normal).Unit()}); ok {
		return p
	}
	return near
}

// planeNear returns the plane that touches an arc's face near a point.
func (m *mender) planeNear(id arcID, p geom.Vec) plane {
	surface := &m.Patches[m.arcs[id].node].Surface
	if surface.Kind == geom.Freeform {
		return plane{p, m.sampleOf(id).Sides[0].Normal}
	}
	distance, normal := surface.Measure(p)
	return plane{p.Step(normal, -distance), normal}
}

func (m *mender) sampleOf(id arcID) brep.Sample {
	trims := m.courses[id].side.Trims
	return m.MiddleOf(trims[len(trims)/2])
}

// planeAt returns the plane that touches a bank's face on the rim.
func (m *mender) planeAt(b bank) plane {
	if m.isEmpty(b) || m.Patches[m.nodeOf(b)].Surface.Kind == geom.Plane {
		return m.planeNear(b.out, m.courses[b.out].start)
	}
	return m.planeNear(b.out, m.sampleOf(m.first(b)).Point)
}

// runsInto reports whether a bank's face would reach a plane, were it drawn on over the rim.
func (m *mender) runsInto(b bank, own, p plane) bool {
	at := m.sampleOf(m.first(b))
	onward := at.Tangent.Cross(own.normal)
	return at.Point.Sub(p.point).Dot(p.normal)*onward.Dot(p.normal) < 0
}

// turnAt returns the degrees between the two faces of an arc.
func (m *mender) turnAt(id arcID) float64 {
	p := m.sampleOf(id).Point
	return geom.Degrees(m.planeNear(id, p).normal.Angle(m.planeNear(m.arcs[id].twin, p).normal))
}

// tipOf returns where a stub that leaves the rim begins, as it would without a fillet along it, and the way in which it would carry on.
func (m *mender) tipOf(out arcID) (tip, onward geom.Vec) {
	const tangent = 0.05 // the sine of about 3°, below which the two normals give no direction
	a, start := &m.arcs[out], m.courses[out].start
	own, other := m.planeNear(out, start), m.planeNear(a.twin, start)
	switch onward = other.normal.Cross(own.normal); {
	case onward.Len() < tangent:
		onward = m.Heading(m.courses[out].side.Trims[0]).Neg()
	case a.concave:
		onward = onward.Neg()
	}
	return onEdge(own, other, start), onward.Unit()
}

func (m *mender) lostVertex(a, b, c bank) (geom.Vec, bool) {
	return meeting(m.planeAt(a), m.planeAt(b), m.planeAt(c))
}

// lostEdge returns the ends of the edge in which a rim's first bank and its far one would meet.
func (m *mender) lostEdge(r *rim) (from, to geom.Vec) {
	near, far := r.store[0], r.store[r.far]
	end := func(out, opposite arcID) geom.Vec {
		p := m.courses[out].start
		a, b := m.planeNear(near.out, p), m.planeNear(far.out, m.courses[opposite].start)
		if vertex, ok := meeting(a, b, m.planeNear(m.arcs[out].twin, p)); ok {
			return vertex
		}
		return onEdge(a, b, p)
	}
	return end(r.store[r.count-1].out, far.out), end(near.out, m.arcs[far.in].twin)
}

// reader puts what a rim shows on the open trial. Its marks are what the feature took away.
type reader struct {
	*mender
	trail *evidence.Trail
}

func ghost(from, to geom.Vec) evidence.Mark {
	return evidence.Mark{Kind: evidence.Ghost, From: from, To: to}
}

func dot(at geom.Vec) evidence.Mark { return evidence.Mark{Kind: evidence.Dot, From: at} }

// facesAt returns the faces of some banks, each once.
func (r reader) facesAt(banks ...bank) []brep.FaceID {
	return r.FacesOf(r.patchesAt(nil, banks)...)
}

func (m *mender) patchesAt(patches []brep.PatchID, banks []bank) []brep.PatchID {
	for _, b := range banks {
		if patch := m.courses[m.first(b)].patch; !slices.Contains(patches, patch) {
			patches = append(patches, patch)
		}
	}
	return patches
}

// onRim names a rim's edges as those that the last check looked at.
func (r reader) onRim(at *rim) {
	for id := range r.along(at.banks()...) {
		r.trail.OnTrims(r.courses[id].side.Trims)
	}
}

func (r reader) showsLoop(at *rim) bool {
	r.trail.State(innerLoop, 1, r.facesAt(at.banks()...)...)
	r.onRim(at)
	return true
}

// inLine checks that the two stubs of a bank are the pieces of one edge. Those of a half-round face run side by side.
func (r reader) inLine(b bank, faces []brep.FaceID) bool {
	const widestBend = 150 // degrees: a notch may take nearly half of a round edge
	from, ahead := r.tipOf(r.arcs[b.in].twin)
	to, back := r.tipOf(b.out)
	lined := r.trail.AtMost(piecesInLine, geom.Degrees(ahead.Angle(back.Neg())), widestBend, faces...)
	r.trail.Draw(ghost(from, to))
	return lined
}

func (r reader) showsPartedEdge(at *rim) bool {
	lined := r.inLine(at.store[0], r.facesAt(at.banks()...))
	r.onRim(at)
	return lined
}

func (r reader) showsPartedFace(at *rim) bool {
	banks := at.banks()
	pieces := banks
	if at.hasStubs() {
		pieces = nil
		for i := 0; i < len(banks); i += 2 {
			pieces = append(pieces, banks[i])
		}
	}
	r.trail.State(onOneSurface, float64(len(pieces)), r.facesAt(pieces...)...)
	r.onRim(at)
	for i := 1; at.hasStubs() && i < len(banks); i += 2 {
		if !r.inLine(banks[i], r.facesAt(banks[i-1], banks[i], banks[(i+1)%len(banks)])) {
			return false
		}
	}
	return true
}

func (r reader) showsLostVertex(at *rim) bool {
	// No edge of a square corner is longer than the cut across it. The walls of a drafted pocket meet several times as far off.
	const farthest = 1.5
	vertex, _ := r.lostVertex(at.store[0], at.store[1], at.store[2])
	faces, marks := r.facesAt(at.banks()...), []evidence.Mark{dot(vertex)}
	ahead, reach, width := 0, 0.0, 0.0
	for i, b := range at.banks() {
		tip, onward := r.tipOf(b.out)
		if vertex.Sub(tip).Dot(onward) > -r.Slack {
			ahead++
		}
		reach, width = max(reach, tip.Dist(vertex)), max(width, tip.Dist(r.courses[at.store[(i+1)%at.count].out].start))
		marks = append(marks, ghost(tip, vertex))
	}
	if !r.trail.Exactly(vertexAhead, ahead, at.count, faces...) {
		return false
	}
	r.onRim(at)
	r.trail.Draw(marks...)
	return r.trail.AtMost(vertexNear, reach, farthest*width)
}

func (r reader) showsLostEdge(at *rim) bool {
	near, far := at.store[0], at.store[at.far]
	if !at.hasStubs() {
		r.trail.State(wouldMeet, r.turnAt(near.out)+r.turnAt(far.out), r.facesAt(near, far)...)
		r.onRim(at)
		return true
	}
	r.trail.State(wouldMeet, geom.Degrees(r.planeAt(near).normal.Angle(r.planeAt(far).normal)), r.facesAt(near, far)...)
	r.onRim(at)
	from, to := r.lostEdge(at)
	r.trail.Draw(ghost(from, to), dot(from), dot(to))
	for i, b := range at.banks() {
		end := from
		if i < at.far {
			end = to
		}
		tip, _ := r.tipOf(b.out)
		r.trail.Draw(ghost(tip, end))
	}
	return true
}
