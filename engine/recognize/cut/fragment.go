package cut

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/hint"
)

// fragments returns the sets of patches that inside corners hold together. A hollow cylinder is one even if it stands alone.
func (l *ledger) fragments() [][]brep.PatchID {
	sets := partition.New[brep.PatchID](len(l.Patches))
	for p := range l.Patches {
		for _, arc := range l.Arcs(brep.PatchID(p)) {
			if arc.joins() {
				sets.Join(brep.PatchID(p), arc.To)
			}
		}
	}
	groups, _ := sets.Groups()
	groups = slices.DeleteFunc(groups, func(patches []brep.PatchID) bool {
		first := &l.Patches[patches[0]].Surface
		return len(patches) == 1 && (l.dressing[patches[0]] || first.Kind != geom.Cylinder || !first.Hollow)
	})
	l.fragmentOf = make([]int32, len(l.Patches))
	for p := range l.fragmentOf {
		l.fragmentOf[p] = -1
	}
	for i, patches := range groups {
		for _, patch := range patches {
			l.fragmentOf[patch] = int32(i)
		}
	}
	return groups
}

// findCuts takes the faces that each hint led to, and the fragments of the rest. It joins those that one tool explains,
// splits those that need several, and names the results.
func (sp splitter) findCuts(hints *hint.Result, fragments [][]brep.PatchID) {
	var pieces, fused []*cut
	for _, patches := range sp.candidates(hints, fragments) {
		sp.trail.Try(aHollow, sp.FacesOf(patches...)...)
		if !sp.trail.AtMost(fewFaces, float64(len(patches)), mostPatches) {
			continue
		}
		sp.trail.Accept()
		c := sp.newCut(patches)
		if sp.convex(c) && sp.prismatic(c) {
			if !sp.nameTSlot(c) {
				pieces = append(pieces, c)
			}
			sp.markTooled(patches)
		} else {
			fused = append(fused, c)
		}
	}
	cuts := (&joiner{rimReader: sp.rimReader}).join(pieces, fused)
	for _, c := range cuts {
		sp.markTooled(c.Patches)
	}
	for _, c := range cuts {
		if sp.nameOpened(c) || sp.name(c) {
			sp.add(c)
		}
	}
	for _, c := range fused {
		sp.nameFused(c)
	}
}

func (l *ledger) markTooled(patches []brep.PatchID) {
	for _, patch := range patches {
		l.tooled[patch] = true
	}
}

func (l *ledger) loose(id brep.PatchID) bool {
	surface := &l.Patches[id].Surface
	return l.fragmentOf[id] < 0 && surface.Kind == geom.Plane && !l.dressing[id] && l.cutOf[id] == nil && len(l.Patches[id].Sides) <= mostPatches &&
		!l.stockOf(id).Bounds(surface, l.Slack) && !slices.ContainsFunc(l.Arcs(id), func(arc Arc) bool { return arc.Concave })
}
