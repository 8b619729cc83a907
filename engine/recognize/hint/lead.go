package hint

import (
	"slices"

	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// mostFaces bounds what is followed from one rim, which keeps the work linear. More are the inside of a housing.
const mostFaces = 128

// lead is the nodes behind a rim, up to the other rims that bound them.
type lead struct {
	rims  []rim
	nodes []brep.PatchID
	// leak is a node of the earlier shape that can be reached from behind the rim, or NoPatch.
	leak brep.PatchID
}

// follower finds the nodes that a rim leads to. Its marks hold the number of the lead that made them, and so are never cleared.
type follower struct {
	*mender
	lead
	number                int32
	behind, hinted, onRim []int32
	// waiting holds the arcs of the rims that did not close off their faces alone: the paper's accumulated hints.
	// waits marks their nodes.
	waiting map[arcID]start
	waits   []bool
}

// start is enough to find a rim again, if the mending has left it.
type start struct {
	class *class
	first arcID
}

func newFollower(m *mender) *follower {
	return &follower{
		mender: m, behind: make([]int32, len(m.Patches)), hinted: make([]int32, len(m.Patches)),
		waiting: map[arcID]start{}, waits: make([]bool, len(m.Patches)),
	}
}

// follow gathers the nodes behind a rim. It does not go down the holes in them, which are features of their own.
func (f *follower) follow(r *rim) lead {
	f.number++
	f.onRim = append(f.onRim, make([]int32, len(f.arcs)-len(f.onRim))...)
	f.lead = lead{leak: brep.NoPatch}
	f.bound(r)
	for i := 0; i < len(f.nodes) && len(f.nodes) <= mostFaces && f.leak == brep.NoPatch; i++ {
		for _, id := range f.arcsOf[f.nodes[i]] {
			switch a := &f.arcs[id]; {
			case a.gone || f.leak != brep.NoPatch || len(f.nodes) > mostFaces || (a.inner && !a.concave):
			case a.twin == noArc:
				f.leak = a.node
			case f.behind[f.beyond(id)] == f.number || f.onRim[a.twin] == f.number || f.boundAt(a.twin):
			default:
				f.take(f.beyond(id))
			}
		}
	}
	if f.leak != brep.NoPatch && (r.class == &edgePartition || r.class == &vertexElimination) {
		for id := range f.along(r.banks()...) {
			f.waiting[id], f.waits[f.arcs[id].node] = start{r.class, f.first(r.store[0])}, true
		}
	}
	return f.lead
}

func (f *follower) bound(r *rim) {
	f.rims = append(f.rims, *r)
	for _, b := range r.banks() {
		if f.hinted[f.nodeOf(b)] = f.number; f.behind[f.nodeOf(b)] == f.number {
			f.leak = f.nodeOf(b)
		}
	}
	for id := range f.along(r.banks()...) {
		if f.onRim[id] = f.number; f.arcs[id].twin == noArc {
			f.leak = f.arcs[id].node
		} else if f.behind[f.beyond(id)] != f.number {
			f.take(f.beyond(id))
		}
	}
}

func (f *follower) take(node brep.PatchID) {
	// The top of a boss may be a side of the stock.
	standsOut := f.rims[0].class == &internalLoop && f.arcs[f.rims[0].store[0].out].concave
	if f.hinted[node] == f.number || !f.inScope(node) || (f.basic[node] && !standsOut) {
		f.leak = node
		return
	}
	f.behind[node], f.nodes = f.number, append(f.nodes, node)
}

// boundAt adds the rim that has an arc, if there is one: the far end of a hole or a passage.
func (f *follower) boundAt(id arcID) bool {
	if a := &f.arcs[id]; a.inner && !a.concave {
		far := wholeLoops(id)
		far.class = &internalLoop
		f.bound(&far)
		return true
	}
	if f.rims[0].class.strips || !f.waits[f.arcs[id].node] {
		return false
	}
	if from, waits := f.waiting[id]; !waits || !f.find(from.class, from.first) {
		return false
	}
	far := f.walker.rim
	arcs := slices.Collect(f.along(far.banks()...))
	if !slices.Contains(arcs, id) || slices.ContainsFunc(arcs, func(id arcID) bool { return f.onRim[id] == f.number }) || f.sharesStub(&far) {
		return false
	}
	f.bound(&far)
	return true
}

// sharesStub reports whether a rim has a stub of one that bounds the lead already. Mending that would change this one.
func (f *follower) sharesStub(far *rim) bool {
	return slices.ContainsFunc(f.rims, func(r rim) bool {
		return slices.ContainsFunc(r.banks(), func(b bank) bool {
			return slices.ContainsFunc(far.banks(), func(other bank) bool { return other.in == b.out || other.out == b.in })
		})
	})
}

// patchesOf returns all the pieces of some nodes, in rising order.
func (m *mender) patchesOf(nodes []brep.PatchID) []brep.PatchID {
	patches := slices.Clone(nodes)
	for _, node := range nodes {
		patches = append(patches, m.pieces[node]...)
	}
	return brep.Distinct(patches)
}

// mouthOf returns the patches right behind some banks.
func (m *mender) mouthOf(banks ...bank) []brep.PatchID {
	var patches []brep.PatchID
	for id := range m.along(banks...) {
		if twin := m.arcs[id].twin; twin != noArc {
			patches = append(patches, m.courses[twin].patch)
		}
	}
	return brep.Distinct(patches)
}

// isFeature checks that a lead is closed off, and is a change to the earlier shape rather than that shape itself.
func (r reader) isFeature(l *lead) bool {
	var leaks []brep.FaceID
	if l.leak != brep.NoPatch {
		leaks = r.FacesOf(l.leak)[:1]
	}
	if !r.trail.Exactly(closedOff, len(leaks), 0, leaks...) || !r.trail.AtMost(fewFaces, float64(len(l.nodes)), mostFaces) {
		return false
	}
	area, first := 0.0, &l.rims[0]
	for _, node := range l.nodes {
		area += r.area[node]
	}
	if !r.trail.AtMost(minorPart, area/r.BodyAreas[r.Patches[l.nodes[0]].Body], shape.LargestOutgrowth) {
		return false
	}
	if first.class != &edgeElimination {
		return true
	}
	near, far := first.store[0], first.store[first.far]
	// No side of the basic shape has an inside corner, and none lies between two others that meet: then any size will do.
	return r.isStep(l.nodes) || (r.basic[r.nodeOf(near)] && r.basic[r.nodeOf(far)]) || r.isSlighter(area, near, far)
}

// isStep reports whether there is an inside corner among several faces.
func (n *net) isStep(nodes []brep.PatchID) bool {
	return len(nodes) > 1 && slices.ContainsFunc(nodes, func(node brep.PatchID) bool {
		return slices.ContainsFunc(n.arcsOf[node], func(id arcID) bool { return !n.arcs[id].gone && n.arcs[id].concave })
	})
}

// isSlighter tells a strip that stands for an edge from a side of a hexagon, whose neighbours would meet too.
func (r reader) isSlighter(area float64, near, far bank) bool {
	const clearlyLess = 0.9
	bank := max(r.area[r.nodeOf(near)], r.area[r.nodeOf(far)])
	if r.arcs[r.first(near)].concave {
		// The floor of a trough lies between two walls that would meet, and is smaller than one of them at least.
		bank = min(r.area[r.nodeOf(near)], r.area[r.nodeOf(far)])
	}
	return r.trail.AtMost(slighter, area, clearlyLess*bank, r.facesAt(near, far)...)
}

// lostIn gathers what the checks of a trial have drawn.
func lostIn(trial *evidence.Trial) (marks []evidence.Mark) {
	for i := range trial.Checks {
		marks = append(marks, trial.Checks[i].Marks...)
	}
	return marks
}
