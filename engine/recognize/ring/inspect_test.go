package ring_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/recognize/ring"
)

func TestSectionsAgreeWithTheCountsAndNest(t *testing.T) {
	// A pocket with a pin in it, so that some sections nest three deep.
	pinned := append(straight(box(20, 20, 0), 8), circle(6, 8), circle(6, 1))
	part := partOf(t, plate(bore(8, thickness), pinned), 0, 0)
	result := recognize(t, part, 300, 1)
	require.Len(t, result.Features, 2)
	wall := result.Features[0].Triangles[0]
	inner, outer, deepest := 0, 0, 0
	for plane := range result.Planes {
		section := result.Section(plane)
		for _, r := range section.Rings {
			assert.Equal(t, r.Depth%2 == 1, r.Area < 0, "air and material alternate")
			assert.InDelta(t, 0, r.Points[0].Dist(section.Plane.Origin.Step(section.U, r.Flat[0][0]).Step(section.V, r.Flat[0][1])), 1e-9)
			if deepest = max(deepest, r.Depth); r.Inner {
				inner++
			} else {
				outer++
			}
		}
	}
	assert.Equal(t, []int{result.InnerRings, result.OuterRings, 2}, []int{inner, outer, deepest})

	planes := result.Crossings(wall)
	require.NotEmpty(t, planes)
	for _, plane := range planes {
		assert.True(t, slices.ContainsFunc(result.Section(plane).Rings, func(r ring.SectionRing) bool { return r.Inner }))
	}
	assert.Equal(t, ring.Crossed, recognize(t, part, planes[0]+1, 1).Stages[wall])
	assert.NotEqual(t, ring.Crossed, recognize(t, part, planes[0], 1).Stages[wall])
	assert.Empty(t, result.Crossings(0), "the plate's side is on no inner ring")
}

func TestOpeningsGaussMapsAndTheCurve(t *testing.T) {
	result := recognize(t, partOf(t, plate(bore(8, thickness), straight(box(10, 10, 0), 5)), 0, 0), 3000, 1)
	require.Len(t, result.Details[0].Openings(), 2)
	assert.InEpsilon(t, 16*math.Pi, result.Details[0].Openings()[0].Area, 0.01)
	for _, point := range result.GaussMap(0) {
		assert.InDelta(t, 0, point.Normal.Dot(askew.Z), 1e-9, "a cylinder maps to a great circle")
	}
	require.Len(t, result.Details[1].Openings(), 1)
	assert.InDelta(t, 1, result.Details[1].Openings()[0].Normal.Dot(askew.Z), 1e-9)
	require.Len(t, result.GaussMap(1), 5)
	assert.InDelta(t, 1.0/3, result.GaussMap(1)[0].Share, 1e-9, "the floor comes first")

	curve := result.Curve()
	assert.Equal(t, []ring.CurvePoint{{}, {Planes: 3000, Features: 2}}, []ring.CurvePoint{curve[0], curve[len(curve)-1]})
	assert.Less(t, len(result.Sketch()), 50)
	assert.GreaterOrEqual(t, len(result.ForbiddenEdges()), 2*28+8)
}

func TestTheZeroResultAnswersEverything(t *testing.T) {
	var result ring.Result
	assert.Empty(t, result.Sketch())
	assert.Empty(t, result.Section(0).Rings)
	assert.Empty(t, result.Crossings(3))
	assert.Empty(t, result.ForbiddenEdges())
	assert.Equal(t, ring.None, result.Owner(3))
	assert.Equal(t, []ring.CurvePoint{{}}, result.Curve())
}
