package segment_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/segment"
)

var (
	v, up     = geom.V, geom.V(0, 0, 1)
	block     = solid.Box(v(0, 0, 0), v(60, 40, 12))
	elsewhere = geom.NewMotion(v(3, -1, 2), 1.1, v(700, -450, 300))
)

func pocketOf(sides int) solid.Solid {
	return block.Cut(solid.Prism(solid.Regular(v(30, 20, 5), 9, sides), up.Scale(9)))
}

func bossed() solid.Solid {
	return block.Fuse(solid.Cylinder(v(20, 20, 12), up.Scale(10), 6)).Fillet(1.5, solid.Near(v(26, 20, 12), v(26, 20, 22))).
		Cut(solid.Turned(v(45, 20, 3), up, [2]float64{0, 0}, [2]float64{3, 1.8}, [2]float64{3, 7}, [2]float64{5, 9}))
}

func TestExportedSolidsGiveBackTheirFaces(t *testing.T) {
	cases := map[string]struct {
		solid solid.Solid
		want  map[string]int
	}{
		"hexagonal pocket":          {pocketOf(6), map[string]int{"plane": 13}},
		"octagonal pocket":          {pocketOf(8), map[string]int{"plane": 15}},
		"hole of twelve facets":     {pocketOf(12), map[string]int{"plane": 7, "cylinder": 1}},
		"rounded box":               {block.Fillet(3, solid.Edges{}), map[string]int{"plane": 6, "cylinder": 12, "sphere": 8}},
		"boss and countersunk hole": {bossed(), map[string]int{"plane": 7, "cylinder": 2, "torus": 2, "cone": 2}},
		"chain of fillets": {
			solid.Prism(solid.Rectangle(v(0, 0, 0), v(60, 40, 0)).Rounded(6), up.Scale(12)).Fillet(1, solid.Level(12)),
			map[string]int{"plane": 6, "cylinder": 8, "torus": 4},
		},
		"half a degree of draft": {solid.Cone(v(0, 0, 0), up.Scale(10), 8, 7.913), map[string]int{"plane": 2, "cone": 1}},
		"shaft with a flat": {
			solid.Cylinder(v(0, 0, 0), up.Scale(30), 10).Cut(solid.Box(v(9.3, -9, -1), v(11, 9, 31))),
			map[string]int{"plane": 3, "cylinder": 1},
		},
		"crossing holes": {
			block.Cut(solid.Cylinder(v(0, 20, 6), v(60, 0, 0), 4), solid.Cylinder(v(30, 20, 0), up.Scale(12), 2.5)),
			map[string]int{"plane": 6, "cylinder": 3},
		},
		"shallow chamfers": {
			solid.Turned(v(0, 0, 0), up, [2]float64{9, 0}, [2]float64{10, 2}, [2]float64{10, 9}, [2]float64{9, 11}),
			map[string]int{"plane": 2, "cylinder": 1, "cone": 2},
		},
		"ball": {solid.Sphere(v(0, 0, 0), 7), map[string]int{"sphere": 1}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			original := fixture.Build(t, c.solid)
			for _, motion := range []geom.Motion{geom.Identity(), elsewhere} {
				assert.Equal(t, c.want, kinds(segmented(t, exported(&original.Mesh, motion))))
			}
		})
	}
}

func TestSurfacesAndEdgesAreThoseOfTheSolid(t *testing.T) {
	original := fixture.Build(t, bossed()).Moved(elsewhere)
	part := segmented(t, exported(&original.Mesh, geom.Identity()))
	for triangle, face := range part.TriangleFace {
		want := &original.Faces[original.TriangleFace[part.Mesh.Number(int32(triangle))-1]].Surface
		require.True(t, want.Same(&part.Faces[face].Surface, part.Mesh.Centroid(int32(triangle)), 1e-3, 1e-4), "triangle %d", triangle)
	}
	assert.Equal(t, runsOf(original), runsOf(part))
}

// runsOf counts a part's runs by curve, convexity and length.
func runsOf(part *brep.Part) map[[3]int]int {
	counts := map[[3]int]int{}
	for _, run := range brep.NewBasis(part).Tabulate(1).Runs {
		counts[[3]int{int(run.Curve), int(run.Convexity), int(math.Round(10 * run.Length))}]++
	}
	return counts
}

func TestPointsAddedOnTheFacetsChangeNothing(t *testing.T) {
	original := fixture.Build(t, bossed())
	finer := subdivided(subdivided(original.Mesh))
	part := segmented(t, exported(&finer, elsewhere))
	assert.Equal(t, map[string]int{"plane": 7, "cylinder": 2, "torus": 2, "cone": 2}, kinds(part))
	assert.True(t, slices.ContainsFunc(part.Faces, func(f brep.Face) bool { return f.Surface.Hollow && math.Abs(f.Surface.Radius-3) < 1e-3 }))
}

func TestNoiseLeavesTheFaces(t *testing.T) {
	original := fixture.Build(t, block.Cut(solid.Cylinder(v(15, 20, 0), up.Scale(12), 5), solid.Cylinder(v(45, 20, 4), up.Scale(12), 7)))
	part := segmented(t, shaken(exported(&original.Mesh, elsewhere), 0.01))
	assert.Equal(t, map[string]int{"plane": 7, "cylinder": 2}, kinds(part))
	assert.Greater(t, part.Tolerance, 0.01)
}

func TestAnEllipticWallIsOneFreeformFace(t *testing.T) {
	var outline []geom.Vec
	for i := range 48 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 48)
		outline = append(outline, v(20*cos, 11*sin, 0))
	}
	original := fixture.Build(t, solid.Prism(solid.Polygon(outline...), up.Scale(15)))
	part := segmented(t, exported(&original.Mesh, elsewhere))
	assert.Equal(t, map[string]int{"plane": 2, "freeform": 1}, kinds(part))
	for _, run := range brep.NewBasis(part).Tabulate(1).Runs {
		assert.InDelta(t, 90, run.Turn, 0.1)
	}
}

func TestAShapeWithNoFlatFaceDoesNotShatter(t *testing.T) {
	assert.Equal(t, map[string]int{"torus": 1}, kinds(segmented(t, ring(40, 0))))
	rippled := segmented(t, ring(40, 0.15))
	assert.Less(t, len(rippled.Faces), len(rippled.Mesh.Triangles)/40)
}

func TestOpenAndNonManifoldMeshesAreRead(t *testing.T) {
	original := fixture.Build(t, bossed())
	open := exported(&original.Mesh, geom.Identity())
	open.Triangles = slices.DeleteFunc(open.Triangles, func(corners [3]int32) bool {
		return open.Points[corners[0]].Z+open.Points[corners[1]].Z+open.Points[corners[2]].Z == 0
	})
	first := open.Triangles[0]
	open.Points = append(open.Points, v(-20, -20, 40))
	open.Triangles = append(open.Triangles, [3]int32{first[0], first[1], int32(len(open.Points) - 1)})
	part := segmented(t, open)
	assert.Equal(t, map[string]int{"plane": 7, "cylinder": 2, "torus": 2, "cone": 2}, kinds(part), "one plane fewer, and the fin")
	assert.False(t, part.Bodies[0].Closed)

	lone := segmented(t, mesh.Mesh{Points: []geom.Vec{{}, {X: 1}, {Y: 1}}, Triangles: [][3]int32{{0, 1, 2}}})
	assert.Len(t, lone.Edges, 3)
}

func TestAnyDamagedMeshGivesAValidPart(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 150 {
		m := ring(3+random.IntN(12), 0.3*float64(random.IntN(2)))
		for range random.IntN(20) {
			corners, point := &m.Triangles[random.IntN(len(m.Triangles))], random.Int32N(int32(len(m.Points)))
			switch random.IntN(3) {
			case 0:
				corners[0] = point
			case 1:
				m.Points[corners[0]] = m.Points[corners[1]].Lerp(m.Points[corners[2]], 0.5)
			default:
				m.Points[point].Z = 0
			}
		}
		part := segmented(t, m)
		for _, edge := range part.Edges {
			for _, s := range edge.Samples {
				require.True(t, s.Point.Add(s.Tangent).Step(s.Sides[0].Normal, s.Sides[0].Across).Step(s.Sides[1].Normal, s.Sides[1].Along).Finite())
			}
		}
	}
}

func TestProgressRisesAndCancelStops(t *testing.T) {
	var reports []float64
	_, err := segment.Part(t.Context(), repaired(t, ring(20, 0)), func(_ string, done float64) { reports = append(reports, done) })
	require.NoError(t, err)
	assert.IsNonDecreasing(t, reports)
	assert.InDelta(t, 1, reports[len(reports)-1], 0)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = segment.Part(ctx, repaired(t, ring(20, 0)), func(_ string, done float64) {
		if done > 0.3 {
			cancel()
		}
	})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkMillionTriangles(b *testing.B) {
	for _, c := range []struct {
		name string
		make func() mesh.Mesh
	}{
		{"subdivided", func() mesh.Mesh {
			m := fixture.Build(b, bossed()).Mesh
			for len(m.Triangles) < 500_000 {
				m = subdivided(m)
			}
			return exported(&m, elsewhere)
		}},
		{"torus", func() mesh.Mesh { return ring(708, 0) }},
		{"freeform", func() mesh.Mesh { return ring(708, 0.15) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			r := repaired(b, c.make())
			for b.Loop() {
				part, err := segment.Part(b.Context(), r, nil)
				require.NoError(b, err)
				b.ReportMetric(float64(len(part.Faces)), "faces")
				b.ReportMetric(float64(len(part.Mesh.Triangles)), "triangles")
			}
		})
	}
}
