package blend

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// roles sorts a patch's sides into spring, cross and terminating ones, as if it were an edge blend.
func (f *finder) roles(id brep.PatchID) []Role {
	patch := &f.Tables.Patches[id]
	roles := make([]Role, len(patch.Sides))
	tightest := f.tightestCurvature(patch)
	for i := range patch.Sides {
		side := &patch.Sides[i]
		switch {
		case !f.Tables.Runs[side.Run].Convexity.Smooth():
			roles[i] = Terminating
		case patch.Surface.Kind == geom.Freeform && f.endsAt(side):
			roles[i] = Cross
		case runsAlong(&patch.Surface, f.middle(side), tightest):
			roles[i] = Spring
		default:
			roles[i] = Cross
		}
	}
	return roles
}

// endsAt reports whether the neighbour across a side is an edge blend that runs on into this patch.
// One that ends on a blend that is tighter across the edge merely supports it.
func (f *finder) endsAt(side *brep.Side) bool {
	if side.Other == brep.NoPatch || f.Of[side.Other].Kind != EdgeBlend {
		return false
	}
	own := f.middle(side).Sides[0]
	return f.RoleAt(side.Other, side.Run) == Cross && math.Abs(own.Across) < math.Sqrt2*math.Abs(own.Along)
}

// RoleAt returns what a run is to a blend beside it.
func (r *Result) RoleAt(patch brep.PatchID, run brep.RunID) Role {
	if side := r.sideAt(patch, run); side >= 0 && r.Of[patch].Roles != nil {
		return r.Of[patch].Roles[side]
	}
	return NoRole
}

func (r *Result) sideAt(patch brep.PatchID, run brep.RunID) int32 {
	for i, side := range r.Tables.Patches[patch].Sides {
		if side.Run == run {
			return int32(i)
		}
	}
	return -1
}

// tightestCurvature leaves out very short sides, where a freeform patch may pinch to a point.
func (f *finder) tightestCurvature(patch *brep.Patch) float64 {
	if patch.Surface.Kind != geom.Freeform {
		return 0
	}
	tightest := 0.0
	for i := range patch.Sides {
		own := f.middle(&patch.Sides[i]).Sides[0]
		curvature := max(math.Abs(own.Across), math.Abs(own.Along))
		if f.Tables.Runs[patch.Sides[i].Run].Length*curvature > geom.Radians(leastSweep) {
			tightest = max(tightest, curvature)
		}
	}
	return tightest
}

// spine returns the direction in which an analytic blend runs at a point, and zero for a freeform one.
func spine(surface *geom.Surface, p geom.Vec) geom.Vec {
	if surface.Kind == geom.Torus {
		_, radial := surface.Polar(p)
		return surface.Axis.Cross(radial).Unit()
	}
	if surface.Revolved() {
		return surface.Axis
	}
	return geom.Vec{}
}

func runsAlong(surface *geom.Surface, s brep.Sample, tightest float64) bool {
	if surface.Kind != geom.Freeform {
		return math.Abs(s.Tangent.Dot(spine(surface, s.Point))) > math.Sqrt2/2
	}
	// A blend of continuous curvature is flat where it leaves its support.
	along := math.Abs(s.Sides[0].Along)
	return math.Abs(s.Sides[0].Across) >= along || along < nearlyFlat*tightest
}

// findBanks puts the longest spring side on the first bank, and the others by the way they run:
// the patch lies to the left of both banks, so they run against each other.
func (f *finder) findBanks(patch *brep.Patch, blend *Blend) {
	first, longest := -1, 0.0
	for i, side := range patch.Sides {
		if length := f.Tables.Runs[side.Run].Length; blend.Roles[i] == Spring && geom.CompareSizes(length, longest) > 0 {
			first, longest = i, length
		}
	}
	if first < 0 {
		return
	}
	blend.banks[0] = []int32{int32(first)}
	var cliffs []int32
	tightest := f.tightestCurvature(patch)
	for i := range patch.Sides {
		sample := f.middle(&patch.Sides[i])
		cliff := blend.Roles[i] == Terminating && runsAlong(&patch.Surface, sample, tightest)
		if i == first || (blend.Roles[i] != Spring && !cliff) {
			continue
		}
		bank := 0
		if f.runsAgainst(patch, &patch.Sides[first], sample) {
			bank = 1
		}
		if !cliff {
			blend.banks[bank] = append(blend.banks[bank], int32(i))
		} else if bank == 1 {
			cliffs = append(cliffs, int32(i))
		}
	}
	if len(blend.banks[1]) == 0 {
		blend.banks[1] = cliffs
	}
}

func (f *finder) runsAgainst(patch *brep.Patch, first *brep.Side, s brep.Sample) bool {
	if surface := &patch.Surface; surface.Kind != geom.Freeform {
		reference := f.middle(first)
		return reference.Tangent.Dot(spine(surface, reference.Point))*s.Tangent.Dot(spine(surface, s.Point)) < 0
	}
	return f.nearestSample(first, s.Point).Tangent.Dot(s.Tangent) < 0
}

func (r *Result) nearestSample(side *brep.Side, p geom.Vec) brep.Sample {
	nearestTrim, nearestIndex, best := side.Trims[0], 0, math.Inf(1)
	for _, trim := range side.Trims {
		samples := r.Tables.Edges[trim.Edge()].Samples
		for i := range samples {
			if distance := samples[i].Point.Dist(p); distance < best-rounding {
				nearestTrim, nearestIndex, best = trim, i, distance
				if trim.Side() == 1 {
					nearestIndex = len(samples) - 1 - i
				}
			}
		}
	}
	return r.Tables.SampleOf(nearestTrim, nearestIndex)
}
