package brep_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
)

var v = geom.V

func classesOf(t *testing.T, s solid.Solid) map[brep.Convexity]int {
	t.Helper()
	classes := map[brep.Convexity]int{}
	for _, row := range brep.NewBasis(fixture.Build(t, s)).Tabulate(2.5).EdgeRows {
		classes[row.Convexity]++
	}
	return classes
}

func TestEveryClassOfEdge(t *testing.T) {
	block := solid.Box(v(0, 0, 0), v(20, 20, 10))
	pocketed := block.Cut(solid.Box(v(4, 4, 4), v(16, 16, 11)))
	assert.Equal(t, map[brep.Convexity]int{brep.SharpConvex: 16, brep.SharpConcave: 8}, classesOf(t, pocketed))
	assert.Equal(t, map[brep.Convexity]int{brep.SharpConvex: 8, brep.Free: 4}, classesOf(t, block.Opened(v(10, 10, 10))))
	assert.Equal(t, map[brep.Convexity]int{brep.PlaneSurfaceConvex: 24, brep.SphereConvex: 24}, classesOf(t, block.Fillet(2, solid.Edges{})))

	hollow := classesOf(t, pocketed.Fillet(2, solid.Edges{}.Concave()))
	assert.Equal(t, 16, hollow[brep.PlaneSurfaceConcave])
	assert.Equal(t, 12, hollow[brep.SphereConcave])

	// A round step of height 4 with two blends of radius 2 has no wall left between them.
	arc := 2 * math.Sqrt(0.5)
	step := classesOf(t, solid.Revolve(solid.Outline{
		{Point: v(0, 0, 0)}, {Point: v(20, 0, 0)}, {Point: v(20, 0, 5)},
		{Point: v(12, 0, 5), Via: v(12-arc, 0, 7-arc), Arc: true}, {Point: v(10, 0, 7), Via: v(8+arc, 0, 7+arc), Arc: true},
		{Point: v(8, 0, 9)}, {Point: v(0, 0, 9)},
	}, v(0, 0, 0), v(0, 0, 1)))
	assert.Equal(t, 1, step[brep.Reflection])

	pin := classesOf(t, solid.Cylinder(v(0, 0, 0), v(0, 0, 10), 4).Fillet(1, solid.Level(10)))
	assert.Positive(t, pin[brep.SurfaceConvex])
	socket := classesOf(t, block.Cut(solid.Cylinder(v(10, 10, 4), v(0, 0, 10), 4)).Fillet(1, solid.Level(4)))
	assert.Positive(t, socket[brep.SurfaceConcave])

	kinked := solid.Prism(solid.Polygon(v(0, 0, 0), v(10, -0.05, 0), v(20, 0, 0), v(10, 10, 0)), v(0, 0, 5))
	assert.Equal(t, 1, classesOf(t, kinked)[brep.Flat])
}

func TestACuspIsConvexOnAKnifeAndConcaveInACrack(t *testing.T) {
	cusp := func(outline solid.Outline, motion geom.Motion) float64 {
		rows := brep.NewBasis(fixture.Build(t, solid.Prism(outline, v(0, 0, 5))).Moved(motion)).Tabulate(2.5).EdgeRows
		return slices.MaxFunc(rows, func(a, b brep.EdgeRow) int { return cmp.Compare(math.Abs(a.Turn), math.Abs(b.Turn)) }).Turn
	}
	// In both, a quarter circle leaves the origin along the x axis.
	via := v(5*math.Sqrt(0.5), 5-5*math.Sqrt(0.5), 0)
	knife := solid.Outline{{Point: v(0, 0, 0), Via: via, Arc: true}, {Point: v(5, 5, 0)}, {Point: v(9, 5, 0)}, {Point: v(9, 0, 0)}}
	crack := solid.Outline{knife[0], knife[1], {Point: v(-4, 5, 0)}, {Point: v(-4, -3, 0)}, {Point: v(9, -3, 0)}, knife[3]}
	for angle := range 6 {
		motion := geom.NewMotion(v(1, 2, 3).Unit(), float64(angle), geom.Vec{})
		assert.InDelta(t, 180, cusp(knife, motion), 0.01)
		assert.InDelta(t, -180, cusp(crack, motion), 0.01)
	}
}

func TestSplitFacesAndEdgesAreGrouped(t *testing.T) {
	plate := solid.Box(v(0, 0, 0), v(20, 20, 5)).Cut(solid.Cylinder(v(10, 10, 0), v(0, 0, 5), 3))
	for name, s := range map[string]solid.Solid{"whole": plate, "quarters": plate.Split(4), "splines": plate.Split(2).Splines()} {
		tables := brep.NewBasis(fixture.Build(t, s)).Tabulate(2.5)
		require.Len(t, tables.Patches, 7, name)
		assert.Len(t, tables.Runs, 14, name)
		for _, patch := range tables.Patches {
			if patch.Surface.Kind != geom.Cylinder {
				continue
			}
			assert.InDelta(t, 2*math.Pi*3*5, patch.Area, 1, name)
			require.Len(t, patch.Sides, 2, name)
			for _, side := range patch.Sides {
				run := tables.Runs[side.Run]
				assert.Equal(t, brep.Circle, run.Curve, name)
				assert.InDelta(t, 90, run.Turn, 0.01, name)
				assert.InDelta(t, 2*math.Pi*3, run.Length, 0.01, name)
			}
		}
	}
}
