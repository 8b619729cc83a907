package hint

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// search takes features out of the graph, class by class, until no hint is left.
type search struct {
	*follower
	result *Result
	// told holds the rims whose rejection is on the trail, so that each is there once however often it is tried.
	// vast holds those that led to too many faces. They are not tried again.
	told, vast map[start]bool
	// A walk that found no ring need not be repeated until the mending changes a face at its start. These hold the number of
	// extractions at the last sweep of each class from each node that found no ring, and at each node's last change.
	sweptAt   [len(classes)][]int32
	changedAt []int32
}

func newSearch(result *Result) *search {
	count := len(result.Graph.Patches)
	s := &search{follower: newFollower(newMender(result.Graph)), result: result, told: map[start]bool{}, vast: map[start]bool{}, changedAt: make([]int32, count)}
	for place := range s.sweptAt {
		s.sweptAt[place] = slices.Repeat([]int32{-1}, count)
	}
	return s
}

// extractAll goes through the classes over and over, since each mending may bring a spoilt hint to light. Almost any face
// lies between two that would meet, so edge elimination waits until the others find no more.
func (s *search) extractAll(nodes []brep.PatchID) (extracted bool) {
	for found := true; found; extracted = extracted || found {
		found = false
		for place, c := range classes {
			if c != &edgeElimination || !found {
				found = s.sweep(c, s.firstsOf(c, nodes, s.sweptAt[place]), len(nodes)) || found
			}
		}
	}
	return extracted
}

// firstsOf returns the first arc of every ring of one class that has one of some nodes right behind its rim.
func (s *search) firstsOf(c *class, nodes []brep.PatchID, sweptAt []int32) (firsts []arcID) {
	for _, node := range nodes {
		if c != &internalLoop && !s.mayTake(node) {
			continue
		}
		before, last := len(firsts), sweptAt[node]
		for _, id := range s.arcsOf[node] {
			a := &s.arcs[id]
			if a.gone || a.twin == noArc || max(s.changedAt[node], s.changedAt[a.beyond]) <= last || !s.mayBegin(c, a) {
				continue
			}
			if s.find(c, a.twin) && !s.vast[start{c, a.twin}] {
				firsts = append(firsts, a.twin)
			}
		}
		if sweptAt[node] = int32(len(s.result.Extractions)); len(firsts) > before {
			sweptAt[node] = -1
		}
	}
	return firsts
}

// mayBegin saves the walk from most arcs of a feature's face. A ring can be found from any of its banks, so it is enough to try
// those whose face is not the smaller one by far. A strip in an inside corner is smaller than both.
func (s *search) mayBegin(c *class, behind *arc) bool {
	const slightest = 0.5 // of the face behind it
	own, bank := s.area[behind.node], s.area[behind.beyond]
	switch {
	case c == &internalLoop:
		return s.arcs[behind.twin].inner
	case c.strips && behind.concave:
		return geom.CompareSizes(bank, own) >= 0
	default:
		return bank >= slightest*own || s.basic[behind.beyond] || behind.next == behind.previous
	}
}

// sweep tries some hints of one class, from a search among so many nodes.
func (s *search) sweep(c *class, firsts []arcID, searched int) (found bool) {
	if len(firsts) == 0 {
		return false
	}
	slices.SortFunc(firsts, s.slighterFirst)
	tried := map[arcID]bool{}
	for _, first := range firsts {
		if tried[first] {
			continue
		}
		// An extraction since then may have changed the rim.
		if s.find(c, first) {
			r := s.walker.rim
			// Round a lost edge, each bank may begin another ring.
			for id := range s.along(r.banks()...) {
				tried[id] = c != &edgeElimination
			}
			found = s.try(&r, searched) || found
		}
	}
	return found
}

// slighterFirst orders rims by the face behind their first arc, and those of one face by the length of that arc: a chamfer's banks are its long sides.
func (s *search) slighterFirst(a, b arcID) int {
	return cmp.Or(
		cmp.Compare(float32(s.area[s.beyond(a)]), float32(s.area[s.beyond(b)])),
		cmp.Compare(float32(s.courses[b].length), float32(s.courses[a].length)), cmp.Compare(a, b),
	)
}

// try follows a hint, and extracts its feature. If that contains others, it takes those out instead, and the hint is met again.
func (s *search) try(r *rim, searched int) bool {
	trail, from := &s.result.Trail, start{r.class, s.first(r.store[0])}
	place, read := len(trail.Trials), reader{s.mender, trail}
	mouth := s.mouthOf(r.banks()...)
	trail.Try(r.class.claim, s.FacesOf(mouth...)...)
	l := lead{leak: brep.NoPatch}
	whole := r.class.shows(read, r)
	if whole {
		l = s.follow(r)
		whole = read.isFeature(&l)
		for _, b := range r.banks() {
			if len(l.nodes) > mostFaces {
				s.vast[start{r.class, s.first(b)}] = true
			}
		}
	}
	// Among a parent's faces, its own hint is met again, and the others lead out of them. Neither is a rejection.
	if among := s.depth > 0; !whole || (among && len(l.nodes) == searched) {
		if s.told[from] || (among && (whole || l.leak != brep.NoPatch)) {
			trail.Trials = trail.Trials[:place]
		} else {
			s.told[from] = true
		}
		return false
	}
	trial := trail.Trials[place]
	if trail.Trials = trail.Trials[:place]; s.extractChildren(l.nodes) {
		return true
	}
	trail.Trials = append(trail.Trials, trial)
	s.extract(&l, mouth)
	return true
}

func (s *search) extractChildren(nodes []brep.PatchID) bool {
	if len(nodes) == 1 {
		return false
	}
	s.depth++
	for _, node := range nodes {
		s.depthOf[node] = s.depth
	}
	found := s.extractAll(nodes)
	s.depth--
	for _, node := range nodes {
		s.depthOf[node] = min(s.depthOf[node], s.depth)
	}
	return found
}

// extract accepts the open trial, takes a lead's nodes out of the graph, and mends that at each rim.
func (s *search) extract(l *lead, mouth []brep.PatchID) {
	trail, first := &s.result.Trail, s.first(l.rims[0].store[0])
	x := Extraction{
		Class: l.rims[0].class.name, Patches: s.patchesOf(l.nodes), Raised: s.arcs[first].concave, Foot: s.courses[first].side.Trims[0],
		Parent: None, Trial: len(trail.Trials) - 1,
	}
	trail.Concern(s.FacesOf(slices.DeleteFunc(slices.Clone(x.Patches), func(p brep.PatchID) bool { return slices.Contains(mouth, p) })...)...)
	for i := range l.rims {
		r := &l.rims[i]
		if x.HintPatches = s.patchesAt(x.HintPatches, r.banks()); i > 0 {
			trail.State(furtherRim, float64(i+1), s.FacesOf(s.patchesAt(nil, r.banks())...)...)
			reader{s.mender, trail}.onRim(r)
		}
		x.Mouths = append(x.Mouths, s.mouthsOf(r)...)
		if (r.class == &facePartition && r.count > plainPartition) || (len(l.rims) > 1 && r.class != &internalLoop) {
			x.Hybrid = Fusing
		}
	}
	trail.Accept()
	x.Lost = lostIn(&trail.Trials[x.Trial])
	s.takeOut(l.nodes)
	for i := range l.rims {
		x.Merged = append(x.Merged, l.rims[i].class.mend(s.mender, &l.rims[i])...)
		for _, b := range l.rims[i].banks() {
			s.changedAt[s.nodeOf(b)] = int32(len(s.result.Extractions)) + 1
		}
	}
	for _, patch := range x.Patches {
		s.result.TakenBy[patch] = int32(len(s.result.Extractions))
	}
	s.result.Extractions = append(s.result.Extractions, x)
}

// plainPartition is the number of banks round one slot. More are slots that meet.
const plainPartition = 4

// mouthsOf gives a face partition a mouth for each edge that it parted, and any other rim one.
func (s *search) mouthsOf(r *rim) (mouths [][]brep.PatchID) {
	if r.class != &facePartition || !r.hasStubs() {
		return [][]brep.PatchID{s.mouthOf(r.banks()...)}
	}
	for i := 1; i < r.count; i += 2 {
		mouths = append(mouths, s.mouthOf(r.store[i]))
	}
	return mouths
}

// takeOut removes the arcs of some nodes, but for the mouths of the holes in them, which are still hints.
func (s *search) takeOut(nodes []brep.PatchID) {
	for _, node := range nodes {
		for _, id := range s.arcsOf[node] {
			if a := &s.arcs[id]; !a.inner || a.concave || a.twin == noArc || slices.Contains(nodes, s.beyond(id)) {
				a.gone = true
			}
		}
	}
}
