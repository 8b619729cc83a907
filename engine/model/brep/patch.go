package brep

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
)

// PatchID indexes Tables.Patches.
type PatchID int32

// NoPatch stands for the missing side of a free edge.
const NoPatch PatchID = -1

// Patch is a group of adjacent faces on one surface, such as the two halves of a hole's wall, or its flat facets.
type Patch struct {
	Faces    []FaceID
	Surface  geom.Surface
	Area     float64
	Centroid geom.Vec
	Body     int32
	// Loops bound the patch, without seams or the edges between its faces, in no
	// particular order. A full cylinder has two. Each is made of whole runs.
	Loops [][]Trim
	// Sides lists the patch's use of each run, loop after loop, in the loops' order.
	Sides []Side
}

// PatchOf returns the patch that a trim bounds.
func (t *Tables) PatchOf(trim Trim) PatchID {
	face := t.FaceOf(trim)
	if face == NoFace {
		return NoPatch
	}
	return t.FaceRows[face].Patch
}

// FacesOf returns the faces of some patches, in the patches' order.
func (t *Tables) FacesOf(patches ...PatchID) []FaceID {
	if len(patches) == 1 {
		return t.Patches[patches[0]].Faces
	}
	faces := make([]FaceID, 0, len(patches))
	for _, patch := range patches {
		faces = append(faces, t.Patches[patch].Faces...)
	}
	return faces
}

// SortedFaces is FacesOf in a new list, in rising order.
func (t *Tables) SortedFaces(patches ...PatchID) []FaceID {
	return Distinct(slices.Clone(t.FacesOf(patches...)))
}

// Distinct sorts some ids in place, and drops the repeats.
func Distinct[ID ~int32](ids []ID) []ID {
	slices.Sort(ids)
	return slices.Compact(ids)
}

// AreaOf adds up the areas of some patches.
func (t *Tables) AreaOf(patches []PatchID) float64 {
	area := 0.0
	for _, patch := range patches {
		area += t.Patches[patch].Area
	}
	return area
}

// SameAngle is the angle, in radians, within which two surfaces' axes or normals are the same.
const SameAngle = 0.002

func (t *Tables) groupFaces() {
	sets := partition.New[FaceID](len(t.Faces))
	for i := range t.Edges {
		if edge := &t.Edges[i]; t.EdgeRows[i].Convexity.Smooth() && t.splitsOneSurface(edge) {
			sets.Join(edge.Faces[0], edge.Faces[1])
		}
	}
	for _, round := range t.faceted {
		for _, face := range round.faces {
			sets.Join(round.faces[0], face)
		}
	}
	groups, _ := sets.Groups()
	if len(t.copies) > 0 {
		onCopy := func(faces []FaceID) bool { return t.OnCopy(faces[0]) }
		copied := slices.DeleteFunc(slices.Clone(groups), func(faces []FaceID) bool { return !onCopy(faces) })
		groups = append(slices.DeleteFunc(groups, onCopy), copied...)
	}
	t.Patches = make([]Patch, len(groups))
	tracer := NewTracer(t.Part)
	for i, faces := range groups {
		patch, largest := Patch{Faces: faces}, &t.Faces[faces[0]]
		for _, id := range faces {
			face := &t.Faces[id]
			t.FaceRows[id].Patch = PatchID(i)
			patch.Area += face.Area
			patch.Centroid = patch.Centroid.Step(face.Centroid, face.Area)
			if geom.CompareSizes(face.Area, largest.Area) > 0 {
				largest = face
			}
		}
		patch.Centroid = patch.Centroid.Scale(1 / max(patch.Area, geom.Tiny))
		patch.Surface, patch.Body = largest.Surface, largest.Body
		patch.Loops = tracer.Boundary(faces)
		t.Patches[i] = patch
	}
	for _, round := range t.faceted {
		t.Patches[t.FaceRows[round.faces[0]].Patch].Surface = round.surface
	}
}

func (t *Tables) splitsOneSurface(edge *Edge) bool {
	a, b := &t.Faces[edge.Faces[0]], &t.Faces[edge.Faces[1]]
	if a.Surface.Kind != geom.Freeform || b.Surface.Kind != geom.Freeform {
		return a.Surface.Same(&b.Surface, edge.Middle().Point, 2*t.Tolerance, SameAngle)
	}
	const sampling, evenly = 0.02, 1.5 // by how much curvatures differ across a mere split: at the edge, and over the two faces
	// Freeform faces have no equation to compare: they are one surface where their curvature carries on.
	for i := range edge.Samples {
		left, right := edge.Samples[i].Sides[0], edge.Samples[i].Sides[1]
		scale := max(math.Abs(left.Across), math.Abs(right.Across))
		if math.Abs(left.Across-right.Across) > sampling*scale+t.straight() || math.Abs(left.Along) > 2*scale+1/t.Size {
			return false
		}
	}
	// A blend of continuous curvature carries on from its support too, but then bends far more tightly.
	first, second := t.tightestCurvature(a), t.tightestCurvature(b)
	return max(first, second) <= evenly*min(first, second)+1/(2*t.Size)
}

func (t *Tables) tightestCurvature(face *Face) float64 {
	tightest := 0.0
	for _, loop := range face.Loops {
		for _, trim := range loop {
			own := t.Edges[trim.Edge()].Middle().Sides[trim.Side()]
			tightest = max(tightest, math.Abs(own.Across), math.Abs(own.Along))
		}
	}
	return tightest
}
