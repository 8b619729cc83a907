package cut

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// splitter takes apart the fragments that need more than one tool.
type splitter struct{ namer }

// nameFused names a fragment that no convex tool explains: as several cuts that
// share a floor, as one cut with an irregular profile, or floor by floor.
func (sp splitter) nameFused(c *cut) {
	o, ok := sp.outlineOf(c)
	if !ok || (o.floor != nil && slices.ContainsFunc(c.points, sp.below(o.floor.Surface))) {
		sp.nameByFloors(c)
		return
	}
	closed := sp.flankOf(c, &o) == closedFlank
	if !closed && o.floor != nil && sp.nameSharingFloor(c, &o) {
		return
	}
	sp.openTrial(c)
	if closed {
		ok = sp.nameClosed(c, &o, feature.OtherProfile)
	} else {
		ok = sp.nameIrregular(c, &o)
	}
	if ok && (judge{sp.ledger}).closeTrial(c, &o) {
		sp.add(c)
	}
}

// nameSharingFloor splits cuts that were made to one depth, such as two slots that cross. Each has the whole floor.
func (sp splitter) nameSharingFloor(c *cut, o *outline) bool {
	const mostChains = 12    // as three slots across two others leave; more are a field of pins
	const leastWalled = 0.15 // with fewer walls on its outline, a floor is a main face
	if walled, whole := sp.walledLength(o.floor.patches...); walled < leastWalled*whole {
		return false
	}
	chains := sp.wallChains(c, o)
	if len(chains) < 2 || len(chains) > mostChains || slices.ContainsFunc(chains, func(chain *cut) bool { return !sp.convex(chain) }) {
		return false
	}
	chains = sp.joinChains(chains, func(a, b, both *cut) bool { return len(both.facets) < len(a.facets)+len(b.facets) })
	chains = sp.joinChains(chains, func(a, b, _ *cut) bool {
		return slices.ContainsFunc(a.facets, func(wall facet) bool { return wall.flat() && b.faces(wall.Axis.Neg()) })
	})
	for _, chain := range chains {
		piece := sp.newCut(chain.Patches, o.floor.patches)
		// The floor reaches into the other cuts, so the walls alone give the size.
		if piece.points = chain.points; len(piece.facets) == 2 {
			piece.points = slices.Concat(chain.points, slices.DeleteFunc(slices.Clone(c.points), sp.below(chain.facets[0].Surface)))
		}
		if sp.name(piece) {
			sp.add(piece)
		}
	}
	return true
}

// wallChains returns the sets of a cut's walls that meet each other in inside corners.
func (sp splitter) wallChains(c *cut, o *outline) []*cut {
	walls := slices.DeleteFunc(slices.Clone(c.Patches), func(p brep.PatchID) bool { return slices.Contains(o.floor.patches, p) })
	sets := partition.New[int](len(walls))
	for i, patch := range walls {
		for _, arc := range sp.Arcs(patch) {
			if j, found := slices.BinarySearch(walls, arc.To); found && arc.joins() {
				sets.Join(i, j)
			}
		}
	}
	groups, _ := sets.Groups()
	chains := make([]*cut, len(groups))
	for g, members := range groups {
		patches := make([]brep.PatchID, len(members))
		for k, i := range members {
			patches[k] = walls[i]
		}
		chains[g] = sp.newCut(patches)
	}
	return chains
}

func (sp splitter) joinChains(chains []*cut, belong func(a, b, both *cut) bool) []*cut {
	for i := 0; i < len(chains); i++ {
		for j := i + 1; j < len(chains); j++ {
			if both := sp.together(chains[i], chains[j], belong); both != nil {
				chains[i], chains, j = both, slices.Delete(chains, j, j+1), j-1
			}
		}
	}
	return chains
}
