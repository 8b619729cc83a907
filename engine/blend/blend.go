// Package blend recognises fillets and rounds: edge blends, the vertex blends
// where they meet, and the chains that they form.
package blend

import (
	"featurelens/engine/brep"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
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
}

// Is reports whether a patch is a blend. NoPatch is not.
func (r *Result) Is(patch brep.PatchID) bool {
	return patch != brep.NoPatch && r.Of[patch].Kind != None
}

// Crossing is what lies across an edge once the blends are stepped over.
type Crossing struct {
	// Patch is the first that is no blend, or NoPatch at a free edge or where the blends lead nowhere.
	Patch brep.PatchID
	// Turn is the angle, in degrees, of the corner that the blends stand for, positive at an outside corner. It is near 0 if the patches are tangent.
	Turn float64
	// Over lists the blends that were stepped over, nearest first.
	Over []brep.PatchID
}

// Across steps from a trim's own face over the edge, and over any blends behind it.
func (r *Result) Across(trim brep.Trim) Crossing {
	return Crossing{Patch: r.Tables.PatchOf(trim.Twin()), Turn: r.Tables.EdgeRows[trim.Edge()].Turn}
}

// Recognize finds the blends whose radius is at most largest.
func Recognize(tables *brep.Tables, largest float64) *Result {
	return &Result{Tables: tables, Of: make([]Blend, len(tables.Patches))}
}
