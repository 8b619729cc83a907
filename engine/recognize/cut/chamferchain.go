package cut

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// sameWidth is the share by which draft on the banks changes the width of one chamfer.
const sameWidth = 0.05

// chainChamfers makes one feature of the chamfers that continue each other, round a corner or past a cut that parts them.
func (f chamferFinder) chainChamfers(found []brep.PatchID) {
	if len(found) == 0 {
		return
	}
	sets := partition.New[brep.PatchID](len(f.Patches))
	onSurface := map[brep.PatchID]brep.PatchID{}
	for _, id := range found {
		if first, known := onSurface[f.SurfaceOf[id]]; known && f.sameBanks(first, id) && f.inLine(first, id) {
			sets.Join(first, id)
		} else {
			onSurface[f.SurfaceOf[id]] = id
		}
		for _, side := range f.Patches[id].Sides {
			switch other := side.Other; {
			case other == brep.NoPatch:
			case f.bevels[other] != nil && f.continues(id, other):
				sets.Join(id, other)
			case f.isCornerFacet(other):
				f.dressing[other] = true
				sets.Join(id, other)
			}
		}
	}
	// A piece that has lost one of its long sides is known by its plane.
	for p := range f.Patches {
		id := brep.PatchID(p)
		if first, known := onSurface[f.SurfaceOf[p]]; known && !f.dressing[p] && f.Patches[p].Surface.Kind == geom.Plane &&
			f.liesInStrip(id, f.bevels[first]) && f.inLine(id, first) {
			f.dressing[p] = true
			sets.Join(first, id)
		}
	}
	groups, _ := sets.Groups()
	for _, patches := range groups {
		if slices.ContainsFunc(patches, func(p brep.PatchID) bool { return f.bevels[p] != nil }) {
			f.add(f.chamferOf(patches))
		}
	}
}

// inLine reports whether only air parts two pieces on one surface. Those of a cone lie round a corner from each other.
func (f chamferFinder) inLine(a, b brep.PatchID) bool {
	return f.Patches[a].Surface.Kind == geom.Cone || f.inSight(a, b)
}

func (f chamferFinder) sameBanks(a, b brep.PatchID) bool {
	banks := func(id brep.PatchID) [2]brep.PatchID {
		first, second := f.SurfaceOf[f.bevels[id].banks[0].To], f.SurfaceOf[f.bevels[id].banks[1].To]
		return [2]brep.PatchID{min(first, second), max(first, second)}
	}
	return banks(a) == banks(b)
}

// continues reports whether two chamfers that touch are of one size, and run round the same face.
func (f chamferFinder) continues(a, b brep.PatchID) bool {
	first, second := f.bevels[a], f.bevels[b]
	if math.Abs(first.width-second.width) > sameWidth*first.width || first.turn()*second.turn() < 0 {
		return false
	}
	return slices.ContainsFunc(first.banks[:], func(bank Arc) bool { return bank.To == second.banks[0].To || bank.To == second.banks[1].To })
}

func (f chamferFinder) liesInStrip(patch brep.PatchID, b *bevel) bool {
	edge := f.sampleOf(b.sides[0])
	low, high := geom.Span(f.appendOutline(nil, patch), outward(&edge))
	at := edge.Point.Dot(outward(&edge))
	slack := f.Slack + sameWidth*b.width
	return high <= at+slack && low >= at-b.width-slack
}

func (f chamferFinder) chamferOf(patches []brep.PatchID) *cut {
	c := &cut{Feature: feature.Feature{Type: feature.Chamfer, Profile: feature.Conical}}
	c.Patches = patches
	var banks []brep.PatchID
	largest := 0.0
	for _, id := range patches {
		b, patch := f.bevels[id], &f.Patches[id]
		if b == nil {
			continue
		}
		if patch.Surface.Kind != geom.Cone {
			c.Profile = ""
		}
		c.Length += patch.Area / b.width
		banks = append(banks, b.banks[0].To, b.banks[1].To)
		if patch.Area > largest*areaTie {
			largest, c.Origin, c.Axis = patch.Area, patch.Centroid, patch.Surface.Axis
			c.Width, c.Depth = max(b.leg(0), b.leg(1)), min(b.leg(0), b.leg(1))
			if c.Traits = []string{"concave"}; b.turn() > 0 {
				c.Traits[0] = "convex"
			}
		}
	}
	c.Base = f.SortedFaces(banks...)
	return c
}
