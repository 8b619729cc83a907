package blend

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

func (f *finder) linkChains() {
	sets := partition.New[brep.PatchID](len(f.Of))
	for _, id := range f.Candidates {
		for i, role := range f.Of[id].Roles {
			side := &f.Tables.Patches[id].Sides[i]
			if role == Cross && f.runsInto(side) && f.alike(id, side.Other) {
				sets.Join(id, side.Other)
			}
		}
	}
	f.joinCutPieces(sets)
	groups, _ := sets.Groups()
	for _, chain := range groups {
		if !f.Is(chain[0]) {
			continue
		}
		for _, id := range chain {
			f.Of[id].Chain = int32(len(f.Chains))
		}
		f.Chains = append(f.Chains, chain)
		f.Features = append(f.Features, f.fillet(chain))
	}
}

// joinCutPieces links blends that lie on one surface between the same two supports: another feature has cut them apart.
func (f *finder) joinCutPieces(sets partition.Sets[brep.PatchID]) {
	t := f.Tables
	latest := map[[2]brep.PatchID]brep.PatchID{}
	for _, id := range f.Candidates {
		supports := f.Of[id].Supports
		if len(supports[1]) == 0 {
			continue
		}
		pair := [2]brep.PatchID{min(supports[0][0], supports[1][0]), max(supports[0][0], supports[1][0])}
		patch := &t.Patches[id]
		if other, ok := latest[pair]; ok && patch.Surface.Same(&t.Patches[other].Surface, patch.Centroid, 2*t.Tolerance, brep.SameAngle) {
			sets.Join(id, other)
		}
		latest[pair] = id
	}
}

// alike is looser where a radius is only sampled.
func (f *finder) alike(first, second brep.PatchID) bool {
	slack := 1.01 // under the step between two radii that a designer would choose
	if !f.exact(first) || !f.exact(second) {
		slack = 1 + 3*sampling
	}
	a, b := &f.Of[first], &f.Of[second]
	return a.Convex == b.Convex && a.MinRadius <= b.MaxRadius*slack && b.MinRadius <= a.MaxRadius*slack
}

func (f *finder) exact(id brep.PatchID) bool {
	kind := f.Tables.Patches[id].Surface.Kind
	return kind != geom.Freeform && kind != geom.Cone
}

func (f *finder) fillet(chain []brep.PatchID) feature.Feature {
	const varies = 1.25 // well beyond what sampling explains
	t := f.Tables
	fillet := feature.Feature{Type: feature.Fillet, Methods: param.Blends, Traits: []string{"concave"}}
	if f.Of[chain[0]].Convex {
		fillet.Traits[0] = "convex"
	}
	// The chain takes its radius from its largest patch whose radius is exact, if it has one.
	leader, variable := chain[0], false
	for _, id := range chain {
		patch, blend := &t.Patches[id], &f.Of[id]
		fillet.Base = append(fillet.Base, t.FacesOf(slices.Concat(blend.Supports[0], blend.Supports[1])...)...)
		fillet.Length += (f.bankLength(patch, blend.banks[0]) + f.bankLength(patch, blend.banks[1])) / 2
		variable = variable || blend.MaxRadius > varies*blend.MinRadius
		if f.exact(id) != f.exact(leader) {
			if f.exact(id) {
				leader = id
			}
		} else if geom.CompareSizes(patch.Area, t.Patches[leader].Area) > 0 {
			leader = id
		}
	}
	if variable {
		fillet.Traits = append(fillet.Traits, "variable radius")
	}
	fillet.Radius, fillet.Origin = f.Of[leader].Radius, t.Patches[leader].Centroid
	fillet.Faces, fillet.Base = t.SortedFaces(chain...), brep.Distinct(fillet.Base)
	return fillet
}
