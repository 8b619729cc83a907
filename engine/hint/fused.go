package hint

import (
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/feature"
	"featurelens/engine/partition"
)

// nameFused names a fragment that no convex tool explains: as several cuts that
// share a floor, as one cut with an irregular profile, or floor by floor.
func (f *finder) nameFused(c *cut) {
	o, ok := f.outlineOf(c)
	if !ok {
		f.openTrial(c)
		f.nameByFloors(c)
		return
	}
	closed := f.flankOf(c, &o) == closedFlank
	if !closed && o.floor != nil && f.nameSharingFloor(c, &o) {
		return
	}
	f.openTrial(c)
	if closed {
		ok = f.nameClosed(c, &o, feature.OtherProfile)
	} else {
		ok = f.nameIrregular(c, &o)
	}
	if ok && f.closeTrial(c, &o) {
		f.add(c)
	}
}

// nameSharingFloor splits cuts that were made to one depth, such as two slots that cross. Each has the whole floor.
func (f *finder) nameSharingFloor(c *cut, o *outline) bool {
	const mostChains = 12
	chains := f.wallChains(c, o)
	if len(chains) < 2 || len(chains) > mostChains || slices.ContainsFunc(chains, func(chain *cut) bool { return !f.convex(chain) }) {
		return false
	}
	chains = f.joinChains(chains, func(a, b, both *cut) bool { return len(both.facets) < len(a.facets)+len(b.facets) })
	chains = f.joinChains(chains, func(a, b, _ *cut) bool {
		return slices.ContainsFunc(a.facets, func(wall facet) bool { return wall.flat() && b.faces(wall.Axis.Neg()) })
	})
	for _, chain := range chains {
		piece := f.newCut(chain.Patches, o.floor.patches)
		// The floor reaches into the other cuts, so the walls alone give the size.
		if piece.points = chain.points; len(piece.facets) == 2 {
			piece.points = slices.Concat(chain.points, slices.DeleteFunc(slices.Clone(c.points), chain.facets[0].hides))
		}
		if f.name(piece) {
			f.add(piece)
		}
	}
	return true
}

// wallChains returns the sets of a cut's walls that meet each other in inside corners.
func (f *finder) wallChains(c *cut, o *outline) []*cut {
	walls := slices.DeleteFunc(slices.Clone(c.Patches), func(p brep.PatchID) bool { return slices.Contains(o.floor.patches, p) })
	sets := partition.New[int](len(walls))
	for i, patch := range walls {
		for _, arc := range f.Arcs(patch) {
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
		chains[g] = f.newCut(patches)
	}
	return chains
}

func (f *finder) joinChains(chains []*cut, belong func(a, b, both *cut) bool) []*cut {
	for i := 0; i < len(chains); i++ {
		for j := i + 1; j < len(chains); j++ {
			if both := f.together(chains[i], chains[j], belong); both != nil {
				chains[i], chains, j = both, slices.Delete(chains, j, j+1), j-1
			}
		}
	}
	return chains
}

// nameByFloors takes from a fragment of several levels each floor that makes a convex cut with the walls that rise from it.
func (f *finder) nameByFloors(c *cut) {
	for i := range c.facets {
		for _, floor := range c.facets[i].patches {
			if !c.facets[i].flat() || f.cutOf[floor] != nil {
				continue
			}
			patches := []brep.PatchID{floor}
			for _, arc := range f.Arcs(floor) {
				if arc.joins() && c.has(arc.To) {
					patches = append(patches, arc.To)
				}
			}
			if piece := f.newCut(patches); f.isLevel(piece, floor) && f.name(piece) {
				f.add(piece)
			}
		}
	}
}

// isLevel reports whether a floor and its walls make a cut, though the walls may go on into other cuts.
func (f *finder) isLevel(c *cut, floor brep.PatchID) bool {
	up := f.Patches[floor].Surface.Axis
	base := f.appendOutline(nil, floor)
	i := slices.IndexFunc(c.facets, func(t facet) bool { return slices.Contains(t.patches, floor) })
	if len(c.facets) < 2 || f.leanOf(c, up, &c.facets[i], mostDraft) > mostDraft || !f.before(c, base) {
		return false
	}
	if from, _ := f.spot(floor); f.blocked(floor, from, up, f.Size) {
		return false
	}
	_, top := span(c.points, up)
	c.points = base
	for _, p := range base {
		c.points = append(c.points, p.Step(up, top-p.Dot(up)))
	}
	return true
}
