package rib

import (
	"math"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
)

// sheetID indexes terrain.sheets.
type sheetID int32

const noSheet sheetID = -1

// sheet is what may be one side of a rib: a patch, or several nearly flat ones that nearly lie in one plane.
type sheet struct {
	faces []brep.FaceID
	// surface is the largest patch's.
	surface *geom.Surface
	normal  geom.Vec
	area    float64
	// flatness is the length of the mean normal: 1 for a plane, 0 for a whole cylinder.
	flatness float64
	loops    [][]brep.Trim
	// trims counts those of all the loops.
	trims int
	// rim is traced for the sides of the pairs alone.
	rim rim
}

// flatEnough is the flatness of a sheet that bends through about 20°.
const flatEnough = 0.995

func (s *sheet) flat() bool { return s.flatness >= flatEnough }

func (s *sheet) fourSided() bool { return len(s.loops) == 1 && s.trims <= 4 }

// terrain is the part as the search for ribs sees it.
type terrain struct {
	*brep.Tables
	blends  *blend.Result
	walker  *section.Walker
	sheets  []sheet
	sheetOf []sheetID
	summits []summit
}

func newTerrain(blends *blend.Result) *terrain {
	t := &terrain{Tables: blends.Tables, blends: blends, walker: section.NewWalker(&blends.Tables.Mesh)}
	areas, spans := t.patchAreas()
	groups, _ := t.joinFlatPatches(areas, spans).Groups()
	t.sheets, t.sheetOf = make([]sheet, len(groups)), make([]sheetID, len(t.Faces))
	var tracer *brep.Tracer
	for id, patches := range groups {
		s, largest := &t.sheets[id], &t.Patches[patches[0]]
		for _, patch := range patches {
			s.normal, s.area = s.normal.Add(spans[patch]), s.area+areas[patch]
			if t.Patches[patch].Area > 1.001*largest.Area {
				largest = &t.Patches[patch]
			}
		}
		s.flatness, s.normal = s.normal.Len()/max(s.area, 1e-300), s.normal.Unit()
		s.faces, s.surface, s.loops = t.FacesOf(patches...), &largest.Surface, largest.Loops
		if len(patches) > 1 {
			if tracer == nil {
				tracer = brep.NewTracer(t.Part)
			}
			s.loops = tracer.Boundary(s.faces)
		}
		for _, loop := range s.loops {
			s.trims += len(loop)
		}
		for _, face := range s.faces {
			t.sheetOf[face] = sheetID(id)
		}
	}
	return t
}

// patchAreas returns each patch's area, and the sum of its triangles' area vectors.
func (t *terrain) patchAreas() (areas []float64, spans []geom.Vec) {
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
func (t *terrain) joinFlatPatches(areas []float64, spans []geom.Vec) partition.Sets[brep.PatchID] {
	const crease = 8.0
	flat := func(p brep.PatchID) bool { return p != brep.NoPatch && spans[p].Len() >= flatEnough*areas[p] }
	sets, sums := partition.New[brep.PatchID](len(t.Patches)), append([]geom.Vec(nil), spans...)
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

func (t *terrain) sheetUnder(triangle int32) sheetID { return t.sheetOf[t.TriangleFace[triangle]] }

func (t *terrain) sheetAcross(trim brep.Trim) sheetID {
	if face := t.FaceOf(trim.Twin()); face != brep.NoFace {
		return t.sheetOf[face]
	}
	return noSheet
}

// bend is the way in which the surface turns beyond an edge.
type bend int8

const (
	concave bend = iota - 1
	level
	convex
)

// bendAt looks at the next face's curvature where an edge is smooth, so it does not matter whether that face counts as a blend.
func (t *terrain) bendAt(trim brep.Trim) bend {
	row := &t.EdgeRows[trim.Edge()]
	turn := row.Turn
	switch {
	case row.Convexity == brep.Free:
		return level
	case row.Convexity.Smooth():
		turn = t.Edges[trim.Edge()].Middle().Sides[1-trim.Side()].Across * t.Size
	}
	switch {
	case turn > 0.5:
		return convex
	case turn < -0.5:
		return concave
	}
	return level
}
