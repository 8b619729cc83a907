// Package points tells holes, bosses and undercuts apart by where points near their rims lie.
package points

import (
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
	"featurelens/engine/shape"
)

// Result holds the method's stages and findings.
type Result struct {
	Features []feature.Feature
	Trail    evidence.Trail
}

// Recognize runs the method on the whole part.
func Recognize(_ *shape.Rounds) *Result { return &Result{} }
