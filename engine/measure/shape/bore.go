package shape

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// LeastCoverage is how many degrees round a wall must reach to be a hole's or a boss's. A slot's end reaches 180.
const LeastCoverage = 195

// Bore is a stack of hollow walls on one axis that makes one hole.
type Bore struct {
	// Stages are the walls, from the mouth inward. Countersinks and drill tips are among them.
	Stages []Round
	// Patches holds the walls, shoulders and floor, and the blends between and around them.
	Patches []brep.PatchID
	// Probes are the rays that looked for a floor, at the end that was most nearly closed.
	Probes []Probe
	// BrokenFloor is what another cut has left of a blind hole's floor, where that is too little for the probes.
	BrokenFloor []brep.PatchID
	// Hole is the measured feature, without Methods.
	Hole feature.Feature
}

// Probe is a ray along a bore. It is Blocked if it met the bore's floor at To.
type Probe struct {
	From, To geom.Vec
	Blocked  bool
}

// Core returns what stands between a hollow wall and its axis, as in a ring groove.
func Core(t *brep.Tables, w *Round) (geom.Hit, bool) {
	radius := w.RadiusAt((w.Low + w.High) / 2)
	hit, ok := t.Index(w.Body).Ray(w.Middle(), w.Facing, 1.02*radius, nil)
	if !ok || (!hit.Leaving && hit.Distance > 0.8*radius) {
		return hit, false
	}
	// Something that merely stands in the hole, such as a rib, leaves the axis free or does not go all round.
	across := w.Surface.Axis.Cross(w.Facing)
	for _, direction := range []geom.Vec{across.Step(w.Facing, -0.6).Unit(), across.Neg().Step(w.Facing, -0.6).Unit()} {
		other, ok := t.Index(w.Body).Ray(w.Middle(), direction, 1.02*radius, nil)
		if !hit.Leaving && (!ok || other.Distance > 0.8*radius) {
			return hit, false
		}
	}
	return hit, true
}

// Rounds are the round walls of a part and the holes that they make. Several methods start from them.
type Rounds struct {
	Blends *blend.Result
	// Walls are gathered by the axis that they share.
	Walls [][]Round
	Bores []Bore
	// WallOf gives each patch's wall, or nil.
	WallOf []*Round
}

// FindRounds measures a part's round walls.
func FindRounds(blends *blend.Result) *Rounds {
	r := &Rounds{Blends: blends, Walls: Walls(blends), WallOf: make([]*Round, len(blends.Of))}
	r.Bores = Bores(blends, r.Walls)
	for _, coaxial := range r.Walls {
		for i := range coaxial {
			for _, id := range coaxial[i].Patches {
				r.WallOf[id] = &coaxial[i]
			}
		}
	}
	return r
}

// Bores stacks into holes the hollow walls that reach far enough round and have no core.
func Bores(blends *blend.Result, walls [][]Round) []Bore {
	t := blends.Tables
	var bores []Bore
	for _, coaxial := range walls {
		var stages []Round
		for i := range coaxial {
			if w := &coaxial[i]; w.Surface.Hollow && w.Coverage >= LeastCoverage {
				if _, cored := Core(t, w); !cored {
					stages = append(stages, *w)
				}
			}
		}
		if len(stages) > 0 {
			bores = append(bores, stack(blends, stages)...)
		}
	}
	return bores
}

func stack(blends *blend.Result, stages []Round) []Bore {
	axis := stages[0].Surface
	middle := func(w Round) float64 { height, _ := axis.Polar(w.Middle()); return height }
	slices.SortStableFunc(stages, func(a, b Round) int { return cmp.Compare(middle(a), middle(b)) })
	trimmings := make([][]brep.PatchID, len(stages))
	sets := partition.New[int](len(stages))
	for i := range stages {
		trimmings[i] = Trimmings(blends, &stages[i])
		for j := range i {
			if touch(blends.Tables, trimmings[i], trimmings[j]) {
				sets.Join(i, j)
			}
		}
	}
	for i := 1; i < len(stages); i++ {
		if sets.Find(i) != sets.Find(i-1) && interrupted(blends.Tables, &stages[i-1], &stages[i]) {
			sets.Join(i, i-1)
		}
	}
	groups, _ := sets.Groups()
	var bores []Bore
	for _, group := range groups {
		var bore Bore
		for _, i := range group {
			bore.Stages = append(bore.Stages, stages[i])
			bore.Patches = append(bore.Patches, trimmings[i]...)
		}
		slices.Sort(bore.Patches)
		bore.Patches = slices.Compact(bore.Patches)
		bore.measure(blends.Tables)
		bores = append(bores, bore)
	}
	return bores
}

// touch reports whether two sets of patches share a patch or an edge.
func touch(t *brep.Tables, a, b []brep.PatchID) bool {
	for _, id := range a {
		if slices.Contains(b, id) || slices.ContainsFunc(t.Patches[id].Sides, func(s brep.Side) bool { return slices.Contains(b, s.Other) }) {
			return true
		}
	}
	return false
}

// interrupted reports whether two walls are one hole that another feature cuts in two. Holes that
// merely line up, in opposite walls of a housing, are much farther apart than they are long.
func interrupted(t *brep.Tables, a, b *Round) bool {
	if a.Steep() || b.Steep() || math.Abs(a.Narrowest()-b.Narrowest()) > slack(t, a.Widest()) {
		return false
	}
	low, high := b.Span(&a.Surface)
	gap := max(low-a.High, a.Low-high)
	if gap > (a.High-a.Low)+(high-low) && !shareRoundNeighbour(t, a, b) {
		return false
	}
	way := b.Middle().Sub(a.Middle())
	_, blocked := t.Index(a.Body).Ray(a.Middle().Step(a.Facing, 0.1*a.Narrowest()), way.Unit(), way.Len(), nil)
	return !blocked
}

func shareRoundNeighbour(t *brep.Tables, a, b *Round) bool {
	for _, first := range t.Patches[a.Patches[0]].Sides {
		for _, second := range t.Patches[b.Patches[0]].Sides {
			if first.Other == brep.NoPatch || second.Other == brep.NoPatch {
				continue
			}
			one, other := &t.Patches[first.Other], &t.Patches[second.Other]
			// A shell's round wall is far thinner than it is wide; a bore's is not.
			thick := a.High-a.Low > 0.25*one.Surface.Radius
			if one.Surface.Hollow && thick && one.Surface.Same(&other.Surface, a.Middle(), slack(t, one.Surface.Radius), axisAngle) {
				return true
			}
		}
	}
	return false
}
