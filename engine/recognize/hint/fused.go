package hint

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// nameFused names a fragment that no convex tool explains: as several cuts that
// share a floor, as one cut with an irregular profile, or floor by floor.
func (f *finder) nameFused(c *cut) {
	o, ok := f.outlineOf(c)
	if !ok || (o.floor != nil && slices.ContainsFunc(c.points, f.below(o.floor.Surface))) {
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
	const mostChains, leastWalled = 12, 0.15
	if walled, whole := f.walledLength(o.floor.patches...); walled < leastWalled*whole {
		return false
	}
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
			piece.points = slices.Concat(chain.points, slices.DeleteFunc(slices.Clone(c.points), f.below(chain.facets[0].Surface)))
		}
		if f.name(piece) {
			f.add(piece)
		}
	}
	return true
}

// walledLength returns how much of a floor's outer boundary has walls on it, and the length of all of it.
func (f *finder) walledLength(floor ...brep.PatchID) (walled, whole float64) {
	for _, patch := range floor {
		for i, arc := range f.Arcs(patch) {
			length := f.Runs[f.Patches[patch].Sides[i].Run].Length
			if arc.joins() {
				walled += length
			}
			if !arc.Inner {
				whole += length
			}
		}
	}
	return walled, whole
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

// below returns a test for points that lie behind a surface.
func (f *finder) below(surface *geom.Surface) func(geom.Vec) bool {
	return func(p geom.Vec) bool { return surface.Distance(p) < -f.slack }
}
