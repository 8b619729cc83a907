// Package overlay turns a result, and what the user has chosen to see of it, into a scene.
package overlay

import (
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/render"
)

// State is what the user has chosen to see. The zero value shows the plain part.
// Ids that the result does not have are passed over, since a state may outlive the result it was made for.
type State struct {
	Dark      bool
	Layers    Layer
	Shading   render.Shading
	Selection Selection
	Hover     render.Hit
	// Check, if set, is lit up with its faces, edges and marks, and the layers' colours fade.
	Check *evidence.Check
	// Deciding is the check that settled the selected face. While no Check is lit, what it measured is drawn over the colours.
	Deciding *evidence.Check
	// Statuses is in the order of the slicing faces. Those past its end are proposed.
	Statuses []Status
	// Explode is how far apart the Exploded layer sets the regions, from 0 to 1.
	Explode float64
	// Plane is the one cutting plane that the Rings layer shows, from 1, or 0 for all of them.
	Plane int
	// Gained and Lost are the faces that a change of parameters gave to a feature, or took from one.
	Gained, Lost []brep.FaceID
	Inspection   Inspection
}

// Selection is what the user has picked.
type Selection struct {
	Faces     []brep.FaceID
	Triangles []int32
	Edges     []brep.EdgeID
	Vertices  []brep.VertexID
	// SlicingFaces and Regions index those of the ribs' result.
	SlicingFaces, Regions []int32
}

// Empty reports whether nothing is selected.
func (s Selection) Empty() bool {
	return len(s.Faces)+len(s.Triangles)+len(s.Edges)+len(s.Vertices)+len(s.SlicingFaces)+len(s.Regions) == 0
}

// SelectionOf returns the selection of one thing.
func SelectionOf(hit render.Hit) Selection {
	switch hit.Kind {
	case render.HitFace:
		return Selection{Faces: []brep.FaceID{hit.Face}}
	case render.HitEdge:
		return Selection{Edges: []brep.EdgeID{hit.Edge}}
	case render.HitVertex:
		return Selection{Vertices: []brep.VertexID{hit.Vertex}}
	case render.HitSlicingFace:
		return Selection{SlicingFaces: []int32{hit.Index}}
	case render.HitRegion:
		return Selection{Regions: []int32{hit.Index}}
	default:
		return Selection{}
	}
}

// Status is where a slicing face stands in the review.
type Status uint8

// The statuses. Changed is for a face that was decided on, and has since changed its shape.
const (
	Proposed Status = iota
	Approved
	Rejected
	Changed

	statusCount = iota
)

func (s Status) String() string { return [...]string{"proposed", "approved", "rejected", "changed"}[s] }

func (s *State) status(slicingFace int) Status {
	if slicingFace < len(s.Statuses) {
		return s.Statuses[slicingFace]
	}
	return Proposed
}

// Inspection is the state of the tools that look into a part. It belongs to one part.
type Inspection struct {
	Section *render.Plane
	// SeeThrough makes the part translucent, but for small faces that a layer has coloured.
	SeeThrough bool
	Hidden     *Hidden
	PickEdges  bool
	// Picks and Marks are what is being measured, and the measurement.
	Picks []render.Hit
	Marks []evidence.Mark
	// Thickness is what the Thickness layer draws. It takes a while to measure, so the layer is empty until it is set.
	Thickness *ThicknessMap
}

// Hidden is a set of faces that are not drawn. It never changes; nil is the empty set.
type Hidden struct {
	faces []bool
	count int
}

// Hide returns the set of a part's faces of which hide is true.
func Hide(part *brep.Part, hide func(brep.FaceID) bool) *Hidden {
	h := &Hidden{faces: make([]bool, len(part.Faces))}
	for face := range h.faces {
		if h.faces[face] = hide(brep.FaceID(face)); h.faces[face] {
			h.count++
		}
	}
	if h.count == 0 {
		return nil
	}
	return h
}

// Count returns the number of faces that are hidden.
func (h *Hidden) Count() int {
	if h == nil {
		return 0
	}
	return h.count
}

// Has reports whether a face is hidden.
func (h *Hidden) Has(face brep.FaceID) bool { return h != nil && has(h.faces, face) && h.faces[face] }

// has reports whether an index lies within a list.
func has[T any, I ~int32](list []T, index I) bool { return index >= 0 && int(index) < len(list) }
