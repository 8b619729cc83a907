package rib_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

var v = geom.V

// tray has walls and a floor 3 thick around a room of 60 by 40 by 15, whose floor is at height 0.
func tray(inside ...solid.Solid) solid.Solid {
	return solid.Box(v(-3, -3, -3), v(63, 43, 15)).Cut(solid.Box(v(0, 0, 0), v(60, 40, 16))).Fuse(inside...)
}

// plate is the tray's floor alone.
func plate(on ...solid.Solid) solid.Solid { return solid.Box(v(-3, -3, -3), v(63, 43, 0)).Fuse(on...) }

// bar is a rib 2 thick between two points of the floor.
func bar(x0, y0, x1, y1, height float64) solid.Solid {
	return solid.Prism(solid.Strip(v(x0, y0, 0), v(x1, y1, 0), 2), v(0, 0, height))
}

// blade is a rib 2 thick about y = 20, with an outline of x and z.
func blade(outline ...[2]float64) solid.Solid {
	points := make([]geom.Vec, len(outline))
	for i, corner := range outline {
		points[i] = v(corner[0], 19, corner[1])
	}
	return solid.Prism(solid.Polygon(points...), v(0, 2, 0))
}

func tube(x, y, outer, inner, height float64) solid.Solid {
	return solid.Cylinder(v(x, y, 0), v(0, 0, height), outer).Cut(solid.Cylinder(v(x, y, -1), v(0, 0, height+2), inner))
}

// within chooses the edges in a box of the room.
func within(x0, y0, z0, x1, y1, z1 float64) solid.Edges {
	return solid.Within(v(x0, y0, z0), v(x1, y1, z1))
}

func surveyOf(t *testing.T, s solid.Solid) (*brep.Part, *rib.Survey) {
	t.Helper()
	part := fixture.Build(t, s)
	return part, surveyOfPart(part)
}

func usual() param.Set { return param.Defaults().With(param.TMax, 4) }

func recognize(t *testing.T, s solid.Solid) (*brep.Part, *rib.Result) {
	t.Helper()
	part, survey := surveyOf(t, s)
	return part, rib.Recognize(survey, usual(), rib.Edits{})
}

// tally returns the numbers of segments and transitions, and their volume.
func tally(r *rib.Result) (counts [2]int, volume float64) {
	for i := range r.Regions {
		if r.Regions[i].Kind == rib.Segment {
			counts[0]++
		} else {
			counts[1]++
		}
		volume += r.Regions[i].Volume
	}
	return counts, volume
}

// failures returns the failed checks of the candidate that lies at a point.
func failures(t *testing.T, survey *rib.Survey, r *rib.Result, at geom.Vec) map[string]*evidence.Check {
	t.Helper()
	candidate := survey.CandidateAt(at)
	require.NotEqual(t, rib.None, candidate, "no candidate at %v", at)
	failed := map[string]*evidence.Check{}
	checks := r.Trail.Trials[r.Verdicts[candidate].Trial].Checks
	for i := range checks {
		if !checks[i].Passed {
			failed[checks[i].Rule.Name] = &checks[i]
		}
	}
	return failed
}

func indexOf(triangles [][3]geom.Vec) *geom.Index {
	points, corners := make([]geom.Vec, 0, 3*len(triangles)), make([][3]int32, len(triangles))
	for i, triangle := range triangles {
		points, corners[i] = append(points, triangle[:]...), [3]int32{int32(3 * i), int32(3*i + 1), int32(3*i + 2)}
	}
	return geom.NewIndex(points, corners, nil)
}

// assertSound checks that the regions lie in the part and apart, that the slicing faces close them off, and that the cells hold them.
func assertSound(t *testing.T, part *brep.Part, r *rib.Result) {
	t.Helper()
	const slack = 0.4
	material := geom.NewIndex(part.Mesh.Points, part.Mesh.Triangles, nil)
	skins := make([]*geom.Index, len(r.Regions))
	for i := range r.Regions {
		skins[i] = indexOf(r.Regions[i].Surface())
	}
	for i := range r.Regions {
		region := &r.Regions[i]
		var cuts [][3]geom.Vec
		for _, face := range region.SlicingFaces {
			cuts = append(cuts, r.SlicingFaces[face].Triangles...)
			assert.Contains(t, r.SlicingFaces[face].Regions, int32(i))
		}
		cut, cell := indexOf(cuts), indexOf(r.Cell(int32(i), 0.01))
		var closure geom.Vec
		for _, triangle := range region.Surface() {
			span, middle := geom.AreaVector(triangle[:]), triangle[0].Add(triangle[1]).Add(triangle[2]).Scale(1.0/3)
			if closure = closure.Add(span); span.Len() < 0.5 {
				continue
			}
			_, onPart := material.Nearest(middle, slack)
			_, onCut := cut.Nearest(middle, slack)
			assert.True(t, onPart || onCut, "region %d is open at %v", i, middle)
			inside := middle.Step(span.Unit(), -0.1)
			if !skins[i].Inside(inside) {
				continue
			}
			assert.True(t, cell.Inside(inside) || onCut, "the cell of region %d misses %v", i, inside)
			for j, other := range skins {
				assert.False(t, j != i && other.Inside(inside), "regions %d and %d overlap at %v", i, j, inside)
			}
		}
		assert.InDelta(t, 0, closure.Len(), 1e-6, "the skin of region %d has a hole", i)
	}
	keys := map[string]bool{}
	for _, face := range r.SlicingFaces {
		assert.False(t, keys[face.Key], "two faces are named %q", face.Key)
		keys[face.Key] = true
		assert.False(t, math.IsNaN(geom.AreaVector(face.Points).Len()))
	}
}
