package rib

import (
	"errors"
	"fmt"
	"slices"

	"featurelens/engine/geom"
)

// RegionKind tells a rib segment from a junction.
type RegionKind string

// The kinds of region.
const (
	Segment    RegionKind = "rib_segment"
	Transition RegionKind = "transition"
)

// None stands for the rest of the part, or for no slicing face, where an index is expected.
const None int32 = -1

// Region is a piece of a rib that can be meshed on its own. It begins where
// the sides do: a fillet at the root stays with the rest of the part.
type Region struct {
	Kind              RegionKind
	Center            geom.Vec
	Volume, Thickness float64
	// Structure numbers the connected set of regions that this one is in, from 0.
	Structure int32
	// SlicingFaces index Result.SlicingFaces.
	SlicingFaces []int32
	// Up points from the root to the top.
	Up geom.Vec

	// Candidate indexes Result.Candidates for a segment, and is None for a transition.
	Candidate int32
	// Stations are a segment's cross-sections, at least two. It is ruled between them.
	Stations []Station
	// Ends describe a segment at its first and last station.
	Ends [2]End

	// Outline goes round a transition, anticlockwise seen from above.
	Outline []Column
	// Ports are where segments meet a transition, in the order of Outline.
	Ports []Port
	// Peak is a transition's highest point above its middle. On a rounded top it is above the columns' tops.
	Peak geom.Vec
}

// Covered reports whether something stands on a segment's top, as the thinner blade of a stepped rib does.
func (r *Region) Covered() bool {
	return slices.ContainsFunc(r.Stations, func(s Station) bool { return s.Covered })
}

// EndKind says how a segment ends.
type EndKind uint8

// The kinds of end.
const (
	Free     EndKind = iota // in the air, with a face of its own
	Tip                     // the top comes down to the root, as on a gusset
	Attached                // cut from a wall, a boss or whatever else stays with the rest of the part
	Joined                  // cut from a transition, or from the next segment of a ring
)

// End is one end of a segment.
type End struct {
	Kind EndKind
	// Region is the neighbour at a Joined end, and otherwise None.
	Region int32
	// Face indexes Result.SlicingFaces at an Attached or Joined end, and is otherwise None.
	Face int32
}

// Column is an upright edge of a transition.
type Column struct{ Floor, Top geom.Vec }

// Port is the place where a segment meets a transition. A lower segment covers only the foot of its columns.
type Port struct {
	// Segment indexes Result.Regions, and End is 0 or 1.
	Segment, End int32
	// Column indexes Outline: the port lies between that column and the next.
	Column int32
}

// FaceKind says what a slicing face parts.
type FaceKind string

// The kinds of slicing face.
const (
	FloorCut FaceKind = "floor" // under a region
	WallCut  FaceKind = "wall"  // across a segment, where it runs into the rest of the part
	CrossCut FaceKind = "cross" // across a segment, between two regions
)

// SlicingFace parts a region from its neighbour or from the rest of the part.
type SlicingFace struct {
	// Key stays the same while the face stays in its place on its rib, whatever else changes.
	Key  string
	Kind FaceKind
	// Points is the outline, anticlockwise seen from outside the first region.
	Points []geom.Vec
	// Triangles fill the outline. They follow a curved floor.
	Triangles [][3]geom.Vec
	// Regions index Result.Regions. The second is None for the rest of the part.
	Regions [2]int32
	// Along is the unit direction in which a cross-cut can move, into its segment, and zero for other faces.
	Along geom.Vec
	// Offset is how far the cut has been moved, and Travel how far it can be.
	Offset, Travel float64
	// Doubt says why the face deserves a close look, and is empty if it does not.
	Doubt string
}

// ErrNothingApproved is why no export of regions can be made.
var ErrNothingApproved = errors.New("no region has all of its slicing faces approved")

// Unapproved says which slicing face keeps a region from being exported, or is empty if none does. Approved is in the order of Result.SlicingFaces.
func (r *Region) Unapproved(approved []bool) string {
	for _, face := range r.SlicingFaces {
		if int(face) >= len(approved) || !approved[face] {
			return fmt.Sprintf("slicing face %d is not approved", face+1)
		}
	}
	return ""
}

// RegionKey names a region in exported files by its kind and its id in the report: "rib_segment_4".
func (r *Result) RegionKey(region int32) string {
	return fmt.Sprintf("%s_%d", r.Regions[region].Kind, region+1)
}
