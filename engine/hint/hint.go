// Package hint finds features by the traces that they left on the shape they were cut from.
package hint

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
