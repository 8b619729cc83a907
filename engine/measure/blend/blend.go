// Package blend recognises fillets and rounds: edge blends, the vertex blends where they meet, and the chains that they form.
// Lai et al. take them as given; section 4.1 of "Recognition and decomposition of rib features in thin-shell plastic parts for finite
// element analysis" says what must be known of them.
//
//	edge blends               roles.go, measure.go, edge.go
//	vertex blends             vertex.go
//	chains                    chain.go
//	stepping over a blend     across.go
//
// A blend is what a rolling ball leaves between two supports. It touches them along its spring edges, which make up its two banks;
// a bank that is a sharp edge is a cliff. Cross edges lead on to the next blend. Its sweep is how far its normal turns from bank to bank.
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

const (
	// rounding keeps the last digits of an angle or a length from choosing between equals.
	rounding = 1e-6
	// nearlyFlat is a curvature, as a share of a blend's tightest, at which one of continuous curvature leaves its supports.
	nearlyFlat = 0.3
	// sampling is the share by which two curvatures that were sampled at an edge may differ and be the same.
	sampling = 0.05
)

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
		if slices.ContainsFunc(patch.Sides, func(side brep.Side) bool { return t.Runs[side.Run].Convexity.Smooth() }) {
			f.Candidates = append(f.Candidates, brep.PatchID(id))
		} else {
			f.Trail.Try(isEdgeBlend, patch.Faces...)
			f.checkTangent(patch)
		}
	}
}

// checkTangent tests a patch's flattest side.
func (f *finder) checkTangent(patch *brep.Patch) bool {
	t := f.Tables
	var flattest *brep.Side
	least := math.Inf(1)
	for i, side := range patch.Sides {
		if turn := math.Abs(t.Runs[side.Run].Turn); side.Other != brep.NoPatch && turn < least-rounding {
			flattest, least = &patch.Sides[i], turn
		}
	}
	if flattest == nil {
		return f.Trail.AtLeast(hasSpringEdges, 0, 1, patch.Faces...)
	}
	passed := f.Trail.AtMost(meetsSmoothly, least, t.SmoothAngle, t.FacesOf(flattest.Other)...)
	sample := t.MiddleOf(t.MiddleTrim(flattest.Trims))
	f.Trail.OnTrims(flattest.Trims)
	f.Trail.Draw(evidence.NormalsAt(&sample)...)
	return passed
}
