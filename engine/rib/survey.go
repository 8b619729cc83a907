package rib

import (
	"featurelens/engine/blend"
	"featurelens/engine/param"
)

// Survey holds what does not depend on the rib parameters, so that a change of one is quick.
type Survey struct {
	// Wall is the part's typical wall thickness, and SuggestedTMax suits it.
	Wall, SuggestedTMax float64
	Candidates          []Candidate
}

// NewSurvey measures a part.
func NewSurvey(_ *blend.Result) *Survey { return &Survey{} }

// Recognize applies the rules. Of the parameters, only MinMeshSize may be Auto.
func Recognize(_ *Survey, _ param.Set, _ Edits) *Result { return &Result{} }
