// Package loop finds the loops that lie on one face or across several, and the depressions and protrusions that the inner ones bound,
// after Lai et al., "Recognition of depression and protrusion features on B-rep models based on virtual loops".
//
//	3.1, 3.2  groups of faces, and the loops within each       groups.go, rim.go
//	3.3       loops across several groups                      multivirtual.go
//	4         what a loop bounds, and which feature that is    enclose.go, features.go, depression.go, protrusion.go
//
// A group is a connected set of blends, or of other faces that are tangent. A loop lies on its base, and its rim is how the faces
// within it leave the base. An enclosure is what falls away when the part is cut along its inner loops; those loops are the mouths
// of a depression, or the feet of a protrusion.
package loop

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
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
	// Rim is nil for an outer loop.
	Rim *Rim
}

// Group is a connected set of blends, or of other faces that are tangent to each other.
type Group struct {
	Blend bool
	Faces []brep.FaceID
}

// Result holds the method's stages and findings.
type Result struct {
	// Groups lists the blend groups first, and those of repeated bodies last. GroupOf gives each face's.
	Groups  []Group
	GroupOf []int32
	// Loops lists the inner loops first.
	Loops []Loop
	// Enclosures are what the inner loops bound, whether or not a feature was made of it.
	Enclosures []Enclosure
	Features   []feature.Feature
	Trail      evidence.Trail
}

// Enclosure is a set of patches that inner loops cut off from their bases.
type Enclosure struct {
	Patches []brep.PatchID
	// Loops index Result.Loops: the mouths of a depression or the feet of a protrusion, the largest first.
	Loops []int32
}

// Recognize finds the loops and their features.
func Recognize(rounds *shape.Rounds) *Result {
	blends, t := rounds.Blends, rounds.Blends.Tables
	f := finder{
		Result: &Result{}, t: t, blends: blends, tracer: brep.NewTracer(t.Part),
		innerLoopOf: make([]int32, 2*len(t.Edges)),
	}
	f.groupFaces()
	f.findGroupLoops()
	f.findMultivirtualLoops()
	f.enclose()
	f.nameFeatures(rounds)
	inner := len(f.Loops)
	f.listOuterLoops()
	f.repeat(inner)
	return f.Result
}

// finder holds one run of the method.
type finder struct {
	*Result
	t      *brep.Tables
	blends *blend.Result
	tracer *brep.Tracer
	// outer holds the groups' outer loops until the inner ones are all listed.
	outer []Loop
	// innerLoopOf gives, for each trim, 1 plus the index of the inner loop that it is in, or 0.
	innerLoopOf []int32
	// path is room for the points of a loop.
	path []geom.Vec
}

func (f *finder) addInner(loop Loop) {
	loop.Inner = true
	f.Loops = append(f.Loops, loop)
	for _, trim := range loop.Trims {
		f.innerLoopOf[trim] = int32(len(f.Loops))
	}
}

// bounds reports whether a trim's edge lies on an inner loop.
func (f *finder) bounds(trim brep.Trim) bool {
	return f.innerLoopOf[trim] != 0 || f.innerLoopOf[trim.Twin()] != 0
}
