package blend

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// Limits on an edge blend's shape, in degrees.
const (
	widestCone   = 20  // a side; a drafted corner stays well under it
	leastSweep   = 1   // less is a flat face, fitted badly
	cliffSweep   = 120 // with one support; more is the round end of something
	hollowSweep  = 170 // the end of a drafted slot turns through a little under 180
	roundedSweep = 185 // a full round, and a little for rounding
)

func (f *finder) tryEdgeBlend(id brep.PatchID) {
	patch := &f.Tables.Patches[id]
	blend := Blend{Kind: EdgeBlend, Roles: f.roles(id)}
	if patch.Surface.Kind == geom.Freeform && f.blendsRunningInto(id) > 2 {
		return
	}
	f.Trail.Try(isEdgeBlend, patch.Faces...)
	if !f.checkTangent(patch) || !f.checkBanks(patch, &blend) {
		return
	}
	if patch.Surface.Kind == geom.Cone && !f.Trail.AtMost(isSlenderCone, geom.Degrees(patch.Surface.HalfAngle), widestCone, patch.Faces...) {
		return
	}
	f.measureRadius(patch, &blend)
	if !f.checkSupports(patch, &blend) || !f.checkSweep(patch, &blend) || !f.checkRadius(patch, &blend) {
		return
	}
	f.Trail.Accept()
	f.set(id, blend)
}

func (f *finder) checkBanks(patch *brep.Patch, blend *Blend) bool {
	f.findBanks(patch, blend)
	springs := 0
	for _, bank := range blend.banks {
		if slices.ContainsFunc(bank, func(side int32) bool { return blend.Roles[side] == Spring }) {
			springs++
		}
	}
	passed := f.Trail.AtLeast(hasSpringEdges, float64(springs), 1, patch.Faces...)
	for i, side := range patch.Sides {
		if blend.Roles[i] == Spring {
			f.Trail.OnTrims(side.Trims)
		}
	}
	return passed
}

// checkSupports keeps a large round face between two small blends from being taken for a blend itself.
func (f *finder) checkSupports(patch *brep.Patch, blend *Blend) bool {
	const hollow = 0.5 // of its curvature; a gentler neighbour is just a curved wall
	var flatter, counter []brep.PatchID
	var counterOn [2]bool
	for b, bank := range blend.banks {
		for _, i := range bank {
			side := &patch.Sides[i]
			if blend.Roles[i] != Spring || slices.Contains(blend.Supports[b], side.Other) {
				continue
			}
			blend.Supports[b] = append(blend.Supports[b], side.Other)
			// bend is the neighbour's curvature as a share of this patch's: negative where it bends the other way.
			bend := f.middle(side).Sides[1].Across * blend.Radius
			if !blend.Convex {
				bend = -bend
			}
			// Two blends that bend opposite ways may support each other, as on a low step, if neither has over twice the radius.
			if bend > -2*(1+sampling) && bend < 1-sampling {
				flatter = append(flatter, side.Other)
			}
			if bend < -hollow {
				counter, counterOn[b] = append(counter, side.Other), true
			}
		}
	}
	// A crest between two hollows is a bead: they roll on it.
	if blend.Convex && counterOn[0] && counterOn[1] {
		flatter = slices.DeleteFunc(flatter, func(id brep.PatchID) bool { return slices.Contains(counter, id) })
	}
	return f.Trail.AtLeast(hasFlatterSupport, float64(len(flatter)), 1, f.Tables.FacesOf(flatter...)...)
}

func (f *finder) checkSweep(patch *brep.Patch, blend *Blend) bool {
	const widest = 2.5 // times the arc of a circle, which a blend of continuous curvature stays under
	var from, to brep.Sample
	blend.Sweep, from, to = f.measureSweep(patch, blend)
	most := float64(hollowSweep)
	if len(blend.Supports[1]) == 0 {
		most = cliffSweep
	} else if blend.Convex {
		most = roundedSweep
	}
	passed := f.Trail.AtLeast(sweepsEnough, blend.Sweep, leastSweep, patch.Faces...) && f.Trail.AtMost(sweepsLittle, blend.Sweep, most, patch.Faces...)
	f.Trail.Draw(evidence.NormalsAt(&from)[0], evidence.NormalsAt(&to)[0])
	if !passed {
		return false
	}
	length := max(f.bankLength(patch, blend.banks[0]), f.bankLength(patch, blend.banks[1]))
	if blend.Sweep > hollowSweep && !f.runsOn(patch, blend) {
		return f.Trail.AtLeast(isLongRound, length/(2*blend.Radius), 1, patch.Faces...)
	}
	if patch.Surface.Kind == geom.Freeform {
		return f.Trail.AtMost(isNarrow, patch.Area/length, widest*blend.MaxRadius*geom.Radians(blend.Sweep), patch.Faces...)
	}
	return true
}

// runsOn reports whether the round carries on past an end of this patch, so that the patch's own length says nothing.
func (f *finder) runsOn(patch *brep.Patch, blend *Blend) bool {
	for i := range patch.Sides {
		if blend.Roles[i] == Cross && math.Abs(f.middle(&patch.Sides[i]).Sides[1].Across)*blend.Radius < 1+sampling {
			return true
		}
	}
	return false
}

func (f *finder) checkRadius(patch *brep.Patch, blend *Blend) bool {
	passed := f.Trail.AtMost(radiusIsSmall, blend.Radius, f.largest, patch.Faces...)
	sample := f.middle(&patch.Sides[0])
	if len(blend.banks[0]) > 0 {
		sample = f.middle(&patch.Sides[blend.banks[0][0]])
	}
	toCentre := blend.Radius
	if blend.Convex {
		toCentre = -toCentre
	}
	f.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: sample.Point, To: sample.Point.Step(sample.Sides[0].Normal, toCentre)})
	return passed
}

func (f *finder) bankLength(patch *brep.Patch, bank []int32) float64 {
	length := 0.0
	for _, side := range bank {
		length += f.Tables.Runs[patch.Sides[side].Run].Length
	}
	return length
}

func (r *Result) middle(side *brep.Side) brep.Sample {
	return r.Tables.MiddleOf(r.Tables.MiddleTrim(side.Trims))
}
