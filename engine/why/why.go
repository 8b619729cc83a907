// Package why puts the recorded checks about one face into words.
package why

import (
	"fmt"

	"featurelens/engine/brep"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
	"featurelens/engine/pipeline"
)

// Explanation is the answer for one face.
type Explanation struct {
	Face brep.FaceID
	// Feature is the one that the face most specifically belongs to, or 0.
	Feature feature.ID
	// Summary is the verdict in a sentence or two.
	Summary string
	// Verdicts holds what was accepted first, then the rejections, nearest miss first.
	Verdicts []Verdict
	// Facts are the face's rows in the adjacency tables, as names and values.
	Facts []Fact
}

// Verdict is the trial that came closest to showing one claim of the face.
type Verdict struct {
	// Headline reads "Face 212 is not a rib. It passed 6 of 7 checks."
	Headline string
	Trial    *evidence.Trial
}

// Fact is one attribute, in words.
type Fact struct{ Name, Value string }

// Face explains one face of a result.
func Face(result *pipeline.Result, face brep.FaceID) Explanation {
	return Explanation{Face: face, Feature: result.Features.Owner[face], Summary: fmt.Sprintf("Face %d.", face.Number())}
}
