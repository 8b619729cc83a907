package mesh_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

type facet = [3]geom.Vec

func cube(corner geom.Vec, size float64) []facet {
	var facets []facet
	for _, quad := range [][4]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		at := func(k int) geom.Vec {
			return corner.Step(geom.V(float64(quad[k]&1), float64(quad[k]>>1&1), float64(quad[k]>>2)), size)
		}
		facets = append(facets, facet{at(0), at(1), at(2)}, facet{at(0), at(2), at(3)})
	}
	return facets
}

func reversed(facets ...facet) []facet {
	turned := slices.Clone(facets)
	for i := range turned {
		slices.Reverse(turned[i][:])
	}
	return turned
}

func soup(facets []facet) mesh.Mesh {
	var m mesh.Mesh
	for i, f := range facets {
		m.Points = append(m.Points, f[:]...)
		m.Triangles = append(m.Triangles, [3]int32{int32(3 * i), int32(3*i + 1), int32(3*i + 2)})
	}
	return m
}

func volume(m *mesh.Mesh) (sum float64) {
	for t := range int32(len(m.Triangles)) {
		sum += m.AreaVector(t).Dot(m.Centroid(t)) / 3
	}
	return sum
}

func TestRepair(t *testing.T) {
	var origin geom.Vec
	box := cube(origin, 10)
	cracked := slices.Clone(box)
	cracked[7][1].X += 1e-5
	flap := facet{box[0][0], box[0][1], geom.V(-5, 3, -5)}
	middle := box[0][0].Lerp(box[0][1], 0.4)
	cases := map[string]struct {
		facets []facet
		report mesh.Report
		closed []bool
		volume float64
	}{
		"sound":           {box, mesh.Report{}, []bool{true}, 1000},
		"cracked":         {cracked, mesh.Report{Welded: 1}, []bool{true}, 1000},
		"inside out":      {reversed(box...), mesh.Report{Flipped: 12}, []bool{true}, 1000},
		"one turned over": {slices.Concat(reversed(box[0]), box[1:]), mesh.Report{Flipped: 1}, []bool{true}, 1000},
		"repeated":        {slices.Concat(box, box[3:5], reversed(box[7])), mesh.Report{Repeated: 3}, []bool{true}, 1000},
		"written twice":   {slices.Concat(box, box), mesh.Report{Repeated: 12}, []bool{true}, 1000},
		"two-sided":       {slices.Concat(box, reversed(box...)), mesh.Report{Repeated: 12}, []bool{true}, 1000},
		"with a flap":     {slices.Concat(box, []facet{flap}, reversed(flap)), mesh.Report{Repeated: 2}, []bool{true}, 1000},
		"with a needle":   {append([]facet{{origin, geom.V(0, 5, 0), geom.V(0, 10, 0)}}, box...), mesh.Report{Degenerate: 1}, []bool{true}, 1000},
		"a T-junction": {
			slices.Concat([]facet{{box[0][0], middle, box[0][2]}, {middle, box[0][1], box[0][2]}}, box[1:]),
			mesh.Report{Stitched: 1}, []bool{true}, 1000,
		},
		"open":              {box[1:], mesh.Report{OpenEdges: 3}, []bool{false}, 1000},
		"two bodies":        {slices.Concat(box, reversed(cube(geom.V(20, 0, 0), 5)...)), mesh.Report{Flipped: 12}, []bool{true, true}, 1125},
		"a void":            {slices.Concat(reversed(cube(geom.V(2, 2, 2), 5)...), box), mesh.Report{}, []bool{true}, 875},
		"a void inside out": {slices.Concat(cube(geom.V(2, 2, 2), 5), reversed(box...)), mesh.Report{Flipped: 24}, []bool{true}, 875},
		"a body in a body":  {slices.Concat(cube(geom.V(2, 2, 2), 5), box), mesh.Report{Overlapping: 2}, []bool{true, true}, 1125},
		"overlapping":       {slices.Concat(box, cube(geom.V(8, 3, 4), 5)), mesh.Report{Overlapping: 2}, []bool{true, true}, 1125},
		"overlapping flush": {slices.Concat(box, cube(geom.V(8, 1, 0), 5)), mesh.Report{Overlapping: 2}, []bool{true, true}, 1125},
		"one on another":    {slices.Concat(box, cube(geom.V(2, 3, 10), 5)), mesh.Report{}, []bool{true, true}, 1125},
		"a body in a void":  {slices.Concat(box, reversed(cube(geom.V(2, 2, 2), 5)...), cube(geom.V(3, 3, 3), 2)), mesh.Report{}, []bool{true, true}, 883},
		"touching by edges": {slices.Concat(box, cube(geom.V(10, 10, 0), 10)), mesh.Report{NonManifoldEdges: 1}, []bool{true, true}, 2000},
		"touching by faces": {slices.Concat(box, cube(geom.V(10, 0, 0), 10)), mesh.Report{NonManifoldEdges: 5}, []bool{true, true}, 2000},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			r, err := mesh.Repair(t.Context(), soup(c.facets))
			require.NoError(t, err)
			assert.Equal(t, c.report, r.Report)
			assert.Equal(t, c.closed, r.Closed)
			assert.InDelta(t, c.volume, volume(&r.Mesh), 0.01)
			assert.Len(t, r.Mesh.BadEdges(), c.report.OpenEdges+c.report.NonManifoldEdges)
			assert.Equal(t, c.report.OpenEdges > 0, slices.Contains(r.Mesh.Neighbours(), mesh.NoNeighbour))
			assert.Equal(t, c.report == mesh.Report{}, len(r.Report.Warnings())+len(r.Report.Alerts()) == 0)
		})
	}
}

func TestRepairKeepsTheFilesNumbers(t *testing.T) {
	box := cube(geom.Vec{}, 1)
	r, err := mesh.Repair(t.Context(), soup(slices.Concat([]facet{{}}, box[:2], box[:1], box[2:])))
	require.NoError(t, err)
	assert.Equal(t, []int32{2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}, r.Mesh.Numbers)
	assert.Len(t, r.Mesh.Points, 8)
	assert.Equal(t, []string{"dropped 1 degenerate triangle", "dropped 1 repeated triangle"}, r.Report.Warnings())
}

func TestRepairRefusesNothingAndStopsWhenCancelled(t *testing.T) {
	_, err := mesh.Repair(t.Context(), soup([]facet{{}, {geom.Vec{}, geom.V(1, 0, 0), geom.V(2, 0, 0)}}))
	require.ErrorIs(t, err, mesh.ErrNoArea)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = mesh.Repair(ctx, soup(cube(geom.Vec{}, 1)))
	require.ErrorIs(t, err, context.Canceled)
}

func TestRepairOrientsAnyShuffleOfAnyPlacedCube(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		motion := geom.NewMotion(geom.V(1, 2, 3), rapid.Float64Range(0, 6).Draw(t, "angle"), geom.V(rapid.Float64Range(-1e4, 1e4).Draw(t, "shift"), 0, 0))
		facets := rapid.Permutation(cube(geom.Vec{}, 10)).Draw(t, "order")
		for i, f := range facets {
			if facets[i] = (facet{motion.Point(f[0]), motion.Point(f[1]), motion.Point(f[2])}); rapid.Bool().Draw(t, "turned") {
				slices.Reverse(facets[i][:])
			}
		}
		r, err := mesh.Repair(context.Background(), soup(facets))
		require.NoError(t, err)
		assert.InDelta(t, 1000, volume(&r.Mesh), 1e-3)
	})
}
