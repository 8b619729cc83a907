package wall

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// SkinID indexes Result.Skins.
type SkinID int32

// NoSkin stands for the missing side of a free edge.
const NoSkin SkinID = -1

// Skin is what may be one side of a wall: a patch, or several nearly flat ones that nearly lie in one plane.
type Skin struct {
	Faces []brep.FaceID
	// Surface is the largest patch's, and Normal is the mean.
	Surface *geom.Surface
	Normal  geom.Vec
	Area    float64
	// Flatness is the length of the mean normal: 1 for a plane, 0 for a whole cylinder.
	Flatness float64
	Loops    [][]brep.Trim
	// Trims counts those of all the loops, and Perimeter is their length.
	Trims     int
	Perimeter float64
}

const (
	// flatEnough is the flatness of a skin that bends through about 20°.
	flatEnough = 0.995
	// crease is the sharpest angle, in degrees, inside one skin: that between two drafts at a parting line.
	crease = 8.0
)

// Flat reports whether the skin is as good as a plane.
func (s *Skin) Flat() bool { return s.Flatness >= flatEnough }

// width is that of a long strip with the skin's area and perimeter.
func (s *Skin) width() float64 { return min(2*s.Area/s.Perimeter, math.Sqrt(s.Area)) }

func skinsOf(t *brep.Tables) ([]Skin, []SkinID) {
	areas, spans := patchAreas(t)
	groups, _ := joinFlatPatches(t, areas, spans).Groups()
	skins, skinOf := make([]Skin, len(groups)), make([]SkinID, len(t.Faces))
	var tracer *brep.Tracer
	for id, patches := range groups {
		s, largest := &skins[id], &t.Patches[patches[0]]
		for _, patch := range patches {
			s.Normal, s.Area = s.Normal.Add(spans[patch]), s.Area+areas[patch]
			if geom.CompareSizes(t.Patches[patch].Area, largest.Area) > 0 {
				largest = &t.Patches[patch]
			}
		}
		s.Flatness, s.Normal = s.Normal.Len()/max(s.Area, math.SmallestNonzeroFloat64), s.Normal.Unit()
		s.Faces, s.Surface, s.Loops = t.FacesOf(patches...), &largest.Surface, largest.Loops
		if len(patches) > 1 {
			if tracer == nil {
				tracer = brep.NewTracer(t.Part)
			}
			s.Loops = tracer.Boundary(s.Faces)
		}
		for _, loop := range s.Loops {
			s.Trims, s.Perimeter = s.Trims+len(loop), s.Perimeter+t.LengthOf(loop)
		}
		for _, face := range s.Faces {
			skinOf[face] = SkinID(id)
		}
	}
	return skins, skinOf
}

// patchAreas returns each patch's area, and the sum of its triangles' area vectors.
func patchAreas(t *brep.Tables) (areas []float64, spans []geom.Vec) {
	areas, spans = make([]float64, len(t.Patches)), make([]geom.Vec, len(t.Patches))
	for i := range t.Patches {
		patch := &t.Patches[i]
		if patch.Surface.Kind == geom.Plane {
			areas[i], spans[i] = patch.Area, patch.Surface.Axis.Scale(patch.Area)
			continue
		}
		for _, face := range patch.Faces {
			for _, triangle := range t.Faces[face].Triangles {
				span := t.Mesh.AreaVector(triangle)
				areas[i], spans[i] = areas[i]+span.Len(), spans[i].Add(span)
			}
		}
	}
	return areas, spans
}

// joinFlatPatches compares whole groups, not neighbours, so that a group cannot creep round a faceted bend.
func joinFlatPatches(t *brep.Tables, areas []float64, spans []geom.Vec) partition.Sets[brep.PatchID] {
	flat := func(p brep.PatchID) bool { return p != brep.NoPatch && spans[p].Len() >= flatEnough*areas[p] }
	sets, sums := partition.New[brep.PatchID](len(t.Patches)), slices.Clone(spans)
	for i := range t.Runs {
		run := &t.Runs[i]
		if math.Abs(run.Turn) > crease || !flat(run.Patches[0]) || !flat(run.Patches[1]) {
			continue
		}
		a, b := sets.Find(run.Patches[0]), sets.Find(run.Patches[1])
		if a != b && sums[a].Angle(sums[b]) <= geom.Radians(crease) {
			sets.Join(a, b)
			sums[min(a, b)] = sums[a].Add(sums[b])
		}
	}
	return sets
}

func (m *model) skinUnder(triangle int32) SkinID { return m.SkinOf[m.tables.TriangleFace[triangle]] }

func (m *model) bodyOf(skin SkinID) int32 { return m.tables.Faces[m.Skins[skin].Faces[0]].Body }
