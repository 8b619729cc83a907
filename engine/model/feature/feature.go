// Package feature holds the vocabulary of features, and the list of those found on a part.
package feature

import (
	"slices"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

// Type says what a feature is. The values are those of the JSON report.
type Type string

// The types of feature.
const (
	Hole        Type = "hole"        // round
	Passage     Type = "passage"     // through, not round
	Pocket      Type = "pocket"      // blind, not round
	Slot        Type = "slot"        // open to one side or two
	Step        Type = "step"        // takes away an edge or a corner
	Groove      Type = "groove"      // ring-shaped
	Undercut    Type = "undercut"    // a wider stretch inside a bore
	Boss        Type = "boss"        // round
	Protrusion  Type = "protrusion"  // not round
	Rib         Type = "rib"         // a thin stiffening wall
	Lip         Type = "lip"         // a thinner continuation of a shell's free edge
	Lettering   Type = "lettering"   // a run of text or a logo, raised or sunk
	Fillet      Type = "fillet"      // a chain of blends
	Chamfer     Type = "chamfer"     // planar or conical
	Interacting Type = "interacting" // the parent of features that run into each other
)

// Types lists every type, in the order in which they are shown.
var Types = []Type{Hole, Passage, Pocket, Slot, Step, Groove, Undercut, Boss, Protrusion, Rib, Lip, Lettering, Fillet, Chamfer, Interacting}

// Profile is the shape of a feature's cross-section.
type Profile string

// The profiles.
const (
	Circular     Profile = "circular"
	Conical      Profile = "conical"
	Rectangular  Profile = "rectangular"
	Triangular   Profile = "triangular"
	Hexagonal    Profile = "hexagonal"
	Obround      Profile = "obround"
	Rounded      Profile = "rounded"
	Slanted      Profile = "slanted"
	TwoSided     Profile = "two_sided"
	OtherProfile Profile = "other"
)

// Form is the make-up of a hole.
type Form string

// The forms of a hole.
const (
	Simple      Form = "simple"
	Counterbore Form = "counterbore"
	Countersink Form = "countersink"
	Stepped     Form = "stepped"
)

// Hint is the trace that a feature left on the shape it was cut from or added to.
type Hint string

// The classes of hint, in the order in which they are sought.
const (
	InternalLoop      Hint = "internal_loop"
	EdgePartition     Hint = "edge_partition"
	VertexElimination Hint = "vertex_elimination"
	FacePartition     Hint = "face_partition"
	EdgeElimination   Hint = "edge_elimination"
)

// ID is a feature's place in the merged list, from 1. Zero is no feature.
type ID int32

// Feature is one shape on the part: one method's finding, or the merged answer.
// A zero field does not apply or is not known.
type Feature struct {
	// ID and Parent are set by the merge. In a finding, Parent may give the place, from 1, of another in the same method's list.
	ID, Parent ID
	Type       Type
	Methods    param.Methods
	// NamedBy is set by the merge: the method whose finding was kept. The others only agreed.
	NamedBy param.Methods
	// Faces holds all of the feature's faces in rising order, its own fillets and chamfers too, but not those of features nested in it.
	Faces []brep.FaceID
	// Walls holds curved faces that give the feature its profile, such as the ends of an obround. They are no fillets, however small.
	Walls []brep.FaceID
	// Base holds the faces that the feature stands on or opens into. The merge nests features by it.
	Base []brep.FaceID
	// Triangles index Part.Mesh. A method that works on triangles sets them; for the others they follow from Faces.
	Triangles []int32

	// Borrowed says that the feature has no face to itself, and only a small piece of each of Faces. It owns none of them.
	Borrowed bool

	Through bool
	Profile Profile
	Form    Form
	Hint    Hint
	// Traits are plain words that qualify the type, such as "curved", "convex" or "drill tip".
	Traits []string

	// Origin is the middle of the mouth or foot; Axis points from there into a depression, or up a protrusion.
	Origin, Axis geom.Vec
	// Diameter is a hole's narrowest bore's. Depth is also the height of what stands out.
	Diameter, Depth, Radius, Length, Width, Thickness float64
}

// Removes reports whether features of the type are material taken away.
func (t Type) Removes() bool {
	switch t {
	case Hole, Passage, Pocket, Slot, Step, Groove, Undercut, Interacting:
		return true
	default:
		return false
	}
}

// Sunk is the trait of lettering that is cut into its base.
const Sunk = "sunk"

// Removes reports whether the feature is material taken away.
func (f *Feature) Removes() bool { return f.Type.Removes() || slices.Contains(f.Traits, Sunk) }

// Open reports whether features of the type are cuts that come out at a side.
func (t Type) Open() bool { return t == Slot || t == Step }

// Dresses reports whether features of the type stand for an edge of another shape.
func (t Type) Dresses() bool { return t == Fillet || t == Chamfer }

// Noun returns the type with its article: "a hole", "an undercut".
func (t Type) Noun() string {
	switch t {
	case Undercut:
		return "an undercut"
	case Lettering:
		return "some lettering"
	case Interacting:
		return "a set of interacting features"
	default:
		return "a " + string(t)
	}
}

// Plural returns the word for several: "holes", "bosses".
func (t Type) Plural() string {
	switch t {
	case Boss:
		return "bosses"
	case Interacting:
		return "interacting features"
	default:
		return string(t) + "s"
	}
}

// Words returns the profile as it is written in a sentence.
func (p Profile) Words() string { return strings.ReplaceAll(string(p), "_", "-") }

// Words returns the class as it is written in a sentence.
func (h Hint) Words() string { return strings.ReplaceAll(string(h), "_", " ") }

// Hints lists the classes in the order in which they are sought.
var Hints = []Hint{InternalLoop, EdgePartition, VertexElimination, FacePartition, EdgeElimination}
