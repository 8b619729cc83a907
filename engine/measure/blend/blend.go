// Package blend recognises fillets and rounds: edge blends, the vertex blends
// where they meet, and the chains that they form.
package blend

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Kind is the blend-face type of the face adjacency table.
type Kind uint8

// The kinds of blend.
const (
	None           Kind = iota
	EdgeBlend           // stands for an edge
	SingleVertex        // stands alone for a vertex
	MultipleVertex      // one of several that together stand for a vertex
)

func (k Kind) String() string {
	return [...]string{"no blend", "edge blend", "single vertex blend", "multiple vertex blend"}[k]
}

// Role is what a run is to a blend beside it.
type Role uint8

// The roles of a blend's runs.
const (
	NoRole      Role = iota
	Spring           // tangent, along the blend: the ball touched a support here
	Cross            // tangent, across the blend: the next blend of the chain follows
	Terminating      // sharp: the blend was cut off here
)

// Blend describes one patch as a blend.
type Blend struct {
	Kind   Kind
	Convex bool
	// Radius is the mean. A variable-radius blend has MinRadius below MaxRadius.
	Radius, MinRadius, MaxRadius float64
	// Sweep is the angle, in degrees, through which the normal turns from one support to the other.
	Sweep float64
	// Supports are the patches on which an edge blend rolls, on its two sides. One side is empty for a blend that runs off a cliff.
	Supports [2][]brep.PatchID
	// Roles is in the order of the patch's Sides.
	Roles []Role
	// Chain indexes Result.Chains.
	Chain int32

	// banks index the patch's Sides: those along each side of an edge blend.
	banks [2][]int32
}

// Result holds the blends of a part.
type Result struct {
	Tables *brep.Tables
	// Of holds one entry for each patch.
	Of []Blend
	// Candidates are the curved patches with a tangent edge, before the radius and shape checks.
	Candidates []brep.PatchID
	// Chains are the sets of blends of one radius and convexity that continue each other.
	Chains [][]brep.PatchID
	// Features holds one fillet for each chain.
	Features []feature.Feature
	Trail    evidence.Trail

	// marked is true where Of has a blend. It is asked at every step across an edge, and is small enough to stay in the cache.
	marked []bool
}

// Is reports whether a patch is a blend. NoPatch is not.
func (r *Result) Is(patch brep.PatchID) bool {
	return patch != brep.NoPatch && r.marked[patch]
}

// IsFace is Is for the patch of a face.
func (r *Result) IsFace(face brep.FaceID) bool { return r.Is(r.Tables.FaceRows[face].Patch) }

// Empty returns a result in which no patch is a blend.
func Empty(tables *brep.Tables) *Result {
	return &Result{Tables: tables, Of: make([]Blend, len(tables.Patches)), marked: make([]bool, len(tables.Patches))}
}

// SameBlends reports whether another result on the same tables has found just the same blends.
func (r *Result) SameBlends(other *Result) bool {
	// The rest of a blend follows from the patch, and from what its sides are to it.
	return !slices.ContainsFunc(r.Candidates, func(id brep.PatchID) bool {
		a, b := &r.Of[id], &other.Of[id]
		return a.Kind != b.Kind || a.Convex != b.Convex || a.Radius != b.Radius || !slices.Equal(a.Roles, b.Roles)
	}) && len(r.Candidates) == len(other.Candidates)
}

// Recognize finds the blends whose radius is at most largest.
func Recognize(tables *brep.Tables, largest float64) *Result {
	r := Empty(tables)
	f := finder{Result: r, largest: largest}
	f.findCandidates()
	// Analytic blends go first, then the longer freeform ones: their ends tell a short neighbour which way it runs.
	var freeform []brep.PatchID
	for _, patch := range r.Candidates {
		if kind := tables.Patches[patch].Surface.Kind; kind == geom.Freeform {
			freeform = append(freeform, patch)
		} else if kind != geom.Sphere {
			f.tryEdgeBlend(patch)
		}
	}
	slices.SortStableFunc(freeform, func(a, b brep.PatchID) int { return geom.CompareSizes(tables.Patches[b].Area, tables.Patches[a].Area) })
	for _, patch := range freeform {
		f.tryEdgeBlend(patch)
	}
	f.findVertexBlends()
	f.linkChains()
	return r
}

// finder holds one run of the method.
type finder struct {
	*Result
	largest float64
}

func (f *finder) set(id brep.PatchID, blend Blend) {
	f.Of[id], f.marked[id] = blend, blend.Kind != None
}

func (f *finder) findCandidates() {
	t := f.Tables
	for id := range t.Patches {
		patch := &t.Patches[id]
		if patch.Surface.Kind == geom.Plane {
			continue
		}
		tangent := 0
		for _, side := range patch.Sides {
			if t.Runs[side.Run].Convexity.Smooth() {
				tangent++
			}
		}
		if tangent > 0 {
			f.Candidates = append(f.Candidates, brep.PatchID(id))
		} else {
			f.Trail.Try(isEdgeBlend, patch.Faces...)
			f.checkTangent(patch, patch.Sides)
		}
	}
}

// checkTangent tests the flattest of some sides.
func (f *finder) checkTangent(patch *brep.Patch, sides []brep.Side) bool {
	t := f.Tables
	var flattest *brep.Side
	for i := range sides {
		if side := &sides[i]; side.Other != brep.NoPatch && (flattest == nil || math.Abs(t.Runs[side.Run].Turn) < math.Abs(t.Runs[flattest.Run].Turn)-1e-6) {
			flattest = side
		}
	}
	if flattest == nil {
		return f.Trail.AtLeast(hasNeighbours, 0, 1, patch.Faces...)
	}
	passed := f.Trail.AtMost(meetsSmoothly, math.Abs(t.Runs[flattest.Run].Turn), t.SmoothAngle, t.FacesOf(flattest.Other)...)
	sample := t.MiddleOf(t.MiddleTrim(flattest.Trims))
	f.Trail.OnTrims(flattest.Trims)
	f.Trail.Draw(evidence.NormalsAt(&sample)...)
	return passed
}
