package shape

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/blend"
	"featurelens/engine/brep"
	"featurelens/engine/feature"
	"featurelens/engine/geom"
	"featurelens/engine/partition"
)

// LeastCoverage, in degrees, is how far round a wall must reach to be a hole's or a boss's. A slot's end reaches 180.
const LeastCoverage = 195

// Bore is a stack of hollow walls on one axis that makes one hole.
type Bore struct {
	// Stages are the walls, from the mouth inward. Countersinks and drill tips are among them.
	Stages []Wall
	// Patches holds the walls, shoulders and floor, and the blends between and around them.
	Patches []brep.PatchID
	// Probes are the rays that looked for a floor, at the end that was most nearly closed.
	Probes []Probe
	// Hole is the measured feature, without Methods.
	Hole feature.Feature
}

// Probe is a ray along a bore. It is Blocked if it met the bore's floor at To.
type Probe struct {
	From, To geom.Vec
	Blocked  bool
}

// Core returns what stands between a hollow wall and its axis, as in a ring groove.
func Core(t *brep.Tables, w *Wall) (geom.Hit, bool) {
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

// Bores stacks into holes the hollow walls that reach far enough round and have no core.
func Bores(blends *blend.Result, walls [][]Wall) []Bore {
	t := blends.Tables
	var bores []Bore
	for _, coaxial := range walls {
		var stages []Wall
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

func stack(blends *blend.Result, stages []Wall) []Bore {
	axis := stages[0].Surface
	middle := func(w Wall) float64 { height, _ := axis.Polar(w.Middle()); return height }
	slices.SortStableFunc(stages, func(a, b Wall) int { return cmp.Compare(middle(a), middle(b)) })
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

// Trimmings returns a wall's patches with what finishes them off: the blends
// along its rims, a hole's floor or shoulder, and a boss's top.
func Trimmings(blends *blend.Result, w *Wall) []brep.PatchID {
	t := blends.Tables
	patches := slices.Clone(w.Patches)
	add := func(id brep.PatchID) {
		if !slices.Contains(patches, id) {
			patches = append(patches, id)
		}
	}
	for next := 0; next < len(patches); next++ {
		from := patches[next]
		if next >= len(w.Patches) && (blends.Is(from) || t.Patches[from].Surface.Kind == geom.Plane) {
			continue
		}
		for _, side := range t.Patches[from].Sides {
			for _, trim := range side.Trims {
				crossing := blends.Across(trim)
				if math.Abs(t.MiddleOf(trim).Tangent.Dot(w.Surface.Axis)) < 0.95 {
					for _, id := range crossing.Over {
						add(id)
					}
				}
				inward := crossing.Turn < t.SmoothAngle
				if !w.Surface.Hollow {
					inward = crossing.Turn > -t.SmoothAngle
				}
				if crossing.Patch != brep.NoPatch && inward && !slices.Contains(patches, crossing.Patch) && caps(t, w, crossing.Patch) {
					add(crossing.Patch)
				}
			}
		}
	}
	return patches
}

// caps reports whether a patch closes or narrows the end of a wall: it lies across the axis and within the wall's radius.
func caps(t *brep.Tables, w *Wall, id brep.PatchID) bool {
	s, near := &t.Patches[id].Surface, slack(t, w.Widest())
	switch s.Kind {
	case geom.Plane:
		if s.Axis.LineAngle(w.Surface.Axis) > geom.Radians(60) {
			return false
		}
	case geom.Cone, geom.Torus:
		drafted := s.Kind == geom.Cone && geom.Degrees(s.HalfAngle) <= draftAngle
		if drafted || !s.Coaxial(&w.Surface, t.Patches[id].Centroid, near, axisAngle) {
			return false
		}
	case geom.Sphere:
		if _, radial := w.Surface.Polar(s.Origin); radial.Len() > near {
			return false
		}
	case geom.Cylinder, geom.Freeform:
		return false
	}
	// The area rules out a large face before its many edges are walked.
	if t.Patches[id].Area > 8*math.Pi*w.Widest()*w.Widest() {
		return false
	}
	_, _, reach := Extent(t, &w.Surface, id)
	return reach <= 1.02*w.Widest()+near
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
func interrupted(t *brep.Tables, a, b *Wall) bool {
	if a.Steep() || b.Steep() || math.Abs(a.Narrowest()-b.Narrowest()) > slack(t, a.Widest()) {
		return false
	}
	low, high := b.span(&a.Surface)
	gap := max(low-a.High, a.Low-high)
	if gap > (a.High-a.Low)+(high-low) && !shareRoundNeighbour(t, a, b) {
		return false
	}
	way := b.Middle().Sub(a.Middle())
	_, blocked := t.Index(a.Body).Ray(a.Middle().Step(a.Facing, 0.1*a.Narrowest()), way.Unit(), way.Len(), nil)
	return !blocked
}

func shareRoundNeighbour(t *brep.Tables, a, b *Wall) bool {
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
