package blend

import (
	"math"
	"slices"

	"featurelens/engine/model/brep"
)

// Crossing is what lies across an edge once the blends along it are stepped over.
type Crossing struct {
	// Patch is where the step ends, or NoPatch at a free edge. It is itself a blend where that one cannot
	// be stepped over: it is met at its end, it has no far side, or it bends back the other way.
	Patch brep.PatchID
	// Turn is the angle, in degrees, of the corner that the blends stand for, positive at an outside corner. It is near 0 if the patches are tangent.
	Turn float64
	// Over lists the blends that were stepped over, nearest first.
	Over []brep.PatchID
	// Trim is Patch's own trim where the step ends.
	Trim brep.Trim
	// Tangent says that the two patches run into each other, with no corner and no blend between them.
	Tangent bool
}

// Concave reports whether the step goes through an inside corner.
func (c *Crossing) Concave() bool { return !c.Tangent && c.Turn < 0 }

// Convex reports whether the step goes round an outside corner.
func (c *Crossing) Convex() bool { return !c.Tangent && c.Turn > 0 }

// Across steps from a trim's own face over the edge, and over any blends that run along it.
func (r *Result) Across(trim brep.Trim) Crossing {
	const mostBlends = 4 // side by side; more are a curved wall
	t := r.Tables
	crossing := Crossing{Tangent: t.EdgeRows[trim.Edge()].Convexity.Smooth()}
	for {
		crossing.Turn += t.EdgeRows[trim.Edge()].Turn
		crossing.Patch, crossing.Trim = t.PatchOf(trim.Twin()), trim.Twin()
		if !r.Is(crossing.Patch) || len(crossing.Over) == mostBlends {
			return crossing
		}
		blend := &r.Of[crossing.Patch]
		if len(crossing.Over) > 0 && r.Of[crossing.Over[0]].Convex != blend.Convex {
			return crossing
		}
		far := r.farTrim(crossing.Patch, trim.Edge())
		if far < 0 {
			return crossing
		}
		crossing.Over, crossing.Tangent = append(crossing.Over, crossing.Patch), false
		if blend.Convex {
			crossing.Turn += blend.Sweep
		} else {
			crossing.Turn -= blend.Sweep
		}
		trim = far
	}
}

// farTrim returns the trim nearest to an edge on the bank opposite it, or -1 if the edge is on neither bank.
func (r *Result) farTrim(id brep.PatchID, edge brep.EdgeID) brep.Trim {
	t, banks, entry := r.Tables, &r.Of[id].banks, r.sideAt(id, r.Tables.EdgeRows[edge].Run)
	var far []int32
	for b := range banks {
		if slices.Contains(banks[b], entry) {
			far = banks[1-b]
		}
	}
	nearest, best := brep.Trim(-1), math.Inf(1)
	for _, side := range far {
		trims := t.Patches[id].Sides[side].Trims
		if len(far) == 1 && len(trims) == 1 {
			return trims[0]
		}
		for _, trim := range trims {
			if distance := t.DistanceToEdge(trim.Edge(), t.Edges[edge].Middle().Point); distance < best-rounding {
				nearest, best = trim, distance
			}
		}
	}
	return nearest
}
