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

// cored reports whether something fills the middle of a hollow wall, as in a ring groove.
// What merely stands in a hole, such as a rib, leaves the axis free or does not go all round.
func cored(t *brep.Tables, w *Round) bool {
	const (
		farthestCore = 0.8 // of the radius; what lies farther out is the wall itself, or a ledge on it
		thirdOfATurn = 0.6 // about tan 30°, which spreads the three rays evenly
	)
	radius, across := w.RadiusAt((w.Low+w.High)/2), w.Surface.Axis.Cross(w.Facing)
	for i, direction := range []geom.Vec{w.Facing, across.Step(w.Facing, -thirdOfATurn), across.Neg().Step(w.Facing, -thirdOfATurn)} {
		hit, ok := t.Index(w.Body).Ray(w.Middle(), direction.Unit(), (1+chordSag)*radius, nil)
		if inMaterial := ok && i == 0 && hit.Leaving; inMaterial || !ok || hit.Distance > farthestCore*radius {
			return inMaterial
		}
	}
	return true
}

// bores stacks into holes the hollow walls of one axis that reach far enough round and have no core.
func bores(blends *blend.Result, coaxial []Round) []Bore {
	stages := slices.DeleteFunc(slices.Clone(coaxial), func(w Round) bool {
		return !w.Surface.Hollow || w.Coverage < LeastCoverage || cored(blends.Tables, &w)
	})
	if len(stages) == 0 {
		return nil
	}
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
		bore.Patches = brep.Distinct(bore.Patches)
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
	const offAxis = 0.1 // of the radius, so that the ray misses the apex of a drill's tip
	if a.Steep() || b.Steep() || math.Abs(a.Narrowest()-b.Narrowest()) > slack(t, a.Widest()) {
		return false
	}
	if -a.Overlap(b) > (a.High-a.Low)+(b.High-b.Low) && !shareRoundNeighbour(t, a, b) {
		return false
	}
	way := b.Middle().Sub(a.Middle())
	_, blocked := t.Index(a.Body).Ray(a.Middle().Step(a.Facing, offAxis*a.Narrowest()), way.Unit(), way.Len(), nil)
	return !blocked
}

func shareRoundNeighbour(t *brep.Tables, a, b *Round) bool {
	const thinnest = 0.25 // of the neighbour's radius; a shell's round wall is thinner, and the material round a bore is not
	for _, first := range t.Patches[a.Patches[0]].Sides {
		for _, second := range t.Patches[b.Patches[0]].Sides {
			if first.Other == brep.NoPatch || second.Other == brep.NoPatch {
				continue
			}
			one, other := &t.Patches[first.Other], &t.Patches[second.Other]
			thick := a.High-a.Low > thinnest*one.Surface.Radius
			if one.Surface.Hollow && thick && one.Surface.Same(&other.Surface, a.Middle(), slack(t, one.Surface.Radius), axisAngle) {
				return true
			}
		}
	}
	return false
}
