// Package rib recognises ribs and cuts them into regions that can be meshed with hexahedra.
package rib

import (
	"featurelens/engine/blend"
	"featurelens/engine/evidence"
	"featurelens/engine/feature"
	"featurelens/engine/geom"
	"featurelens/engine/param"
)

// Survey holds what does not depend on the rib parameters, so that a change of one is quick.
type Survey struct {
	// SuggestedTMax suits the part's wall thickness.
	SuggestedTMax float64
}

// NewSurvey measures a part.
func NewSurvey(_ *blend.Result) *Survey { return &Survey{} }

// Overrule is an engineer's word on a face. It is tied to a point of that face, not to its number.
type Overrule struct {
	Point geom.Vec
	IsRib bool
}

// CutMove shifts a cross-cut along its rib.
type CutMove struct {
	// Key is the slicing face's.
	Key    string
	Offset float64
}

// Edits are the engineer's changes to what the rules give.
type Edits struct {
	Overrules []Overrule
	Moves     []CutMove
}

// RegionKind tells a rib segment from a junction.
type RegionKind string

// The kinds of region.
const (
	Segment    RegionKind = "rib_segment"
	Transition RegionKind = "transition"
)

// Region is a piece of a rib that can be meshed on its own.
type Region struct {
	Kind              RegionKind
	Center            geom.Vec
	Volume, Thickness float64
	// Structure numbers the connected set of regions that this one is in, from 0.
	Structure int32
	// SlicingFaces index Result.SlicingFaces.
	SlicingFaces []int32
}

// SlicingFace parts a region from its neighbour or from the rest of the part.
type SlicingFace struct {
	// Key stays the same while the face stays in its place on its rib, whatever else changes.
	Key string
	// Points is the outline.
	Points []geom.Vec
	// Triangles fill the outline. They follow a curved floor.
	Triangles [][3]geom.Vec
	// Regions index Result.Regions. The second is -1 for the rest of the part.
	Regions [2]int32
	// Along is the unit direction in which a cross-cut can move, and zero for other faces.
	Along geom.Vec
	// Doubt says why the face deserves a close look, and is empty if it does not.
	Doubt string
}

// Result holds the method's stages and findings.
type Result struct {
	// MinMeshSize is the value that was used.
	MinMeshSize  float64
	Regions      []Region
	SlicingFaces []SlicingFace
	Features     []feature.Feature
	Trail        evidence.Trail
}

// Recognize applies the rules. Of the parameters, only MinMeshSize may be Auto.
func Recognize(_ *Survey, _ param.Set, _ Edits) *Result { return &Result{} }
