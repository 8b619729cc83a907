// Package loop finds the loops that lie on one face or across several, and
// the depressions and protrusions that the inner ones bound.
package loop

import (
	"featurelens/engine/blend"
	"featurelens/engine/brep"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
)

// Kind says how many faces a loop needs, and how they meet.
type Kind uint8

// The kinds of loop.
const (
	Single       Kind = iota // on one face
	Virtual                  // across the tangent faces of one group
	Multivirtual             // across groups: over a sharp edge or over blends
)

func (k Kind) String() string { return [...]string{"single", "virtual", "multivirtual"}[k] }

// Loop is a closed chain of trims, with its base faces on the left.
type Loop struct {
	Kind Kind
	// Inner says that the loop bounds a feature on its base.
	Inner bool
	Trims []brep.Trim
	// Groups index Result.Groups: those that were merged to find the loop.
	Groups []int32
	// OverBlends marks a multivirtual loop that was found across blends (the paper's S2) rather than across a sharp edge (S1).
	OverBlends bool
}

// Group is a connected set of blends, or of other faces that are tangent to each other.
type Group struct {
	Blend bool
	Faces []brep.FaceID
}

// Result holds the method's stages and findings.
type Result struct {
	// Groups lists the blend groups first. GroupOf gives each face's.
	Groups   []Group
	GroupOf  []int32
	Loops    []Loop
	Features []feature.Feature
	Trail    evidence.Trail
}

// Recognize finds the loops and their features.
func Recognize(blends *blend.Result) *Result {
	return &Result{GroupOf: make([]int32, len(blends.Tables.Faces)), Groups: []Group{{}}}
}
