package hexmesh_test

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/mesh"
	"featurelens/engine/param"
	"featurelens/engine/read/segment"
	"featurelens/engine/recognize/rib"
)

func TestEveryShapeOfRibIsFilledWithoutACrack(t *testing.T) {
	long := wall(-20, 0, 20, 0, 10)
	cases := map[string]struct {
		solid  solid.Solid
		filled float64
	}{
		"cross of two heights": {crossOfTwoHeights(), 40*2*12 + 38*2*7.3},
		"three heights":        {tray.Fuse(long, wall(0, 0, 0, 20, 7), wall(0, -20, 0, 0, 4.4)), 800 + 19*2*(7+4.4)},
		"overlapping tees":     {tray.Fuse(long, wall(0, 0, 0, 20, 10), wall(1.2, -20, 1.2, 0, 6)), 800 + 19*2*(10+6)},
		"oblique cross":        {tray.Fuse(long, wall(-15, -21, 15, 21, 10)), 800 + 38*2*10*math.Hypot(30, 42)/42},
		"corner":               {tray.Fuse(wall(-20, 0, 1, 0, 8), wall(0, 0, 0, 20, 8)), 40 * 2 * 8},
		"gusset":               {gusset(), 14 * 12},
		"stepped top":          {tray.Fuse(wall(-20, 0, 20, 0, 5), wall(-20, 0, 3, 0, 9.4)), 400 + 23*2*4.4},
		"stepped floor":        {tray.Fuse(long, solid.Box(v(5, -20, 0), v(20, 20, 3))), 800 - 15*2*3},
		"rounded top": {
			tray.Fuse(solid.Prism(solid.Obround(v(0, 0, 0), v(0, 9, 0), 2), up.Scale(40)).Moved(geom.Motion{X: v(0, 1, 0), Y: up, Z: v(1, 0, 0), Origin: v(-20, 0, 0)})),
			40 * (18 + math.Pi/2),
		},
		"ring": {tray.Fuse(solid.Cylinder(v(0, 0, 0), up.Scale(7), 17.5).Cut(solid.Cylinder(v(0, 0, 0), up.Scale(7), 16))), math.Pi * 33.5 * 1.5 * 7},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			result := recognised(t, fixture.Build(t, c.solid), 3)
			for _, options := range []hexmesh.Options{{}, {Size: 1.7, Layers: 3}} {
				m := meshed(t, result, options)
				assert.Empty(t, m.LeftOut)
				assert.InEpsilon(t, c.filled, volumeOf(m), 0.01)
				assertGood(t, result, m)
				assertWhole(t, result, m)
			}
		})
	}
}

func TestAStraightRibIsAMappedBlockWithItsInterfacesNamed(t *testing.T) {
	m := meshed(t, recognised(t, fixture.Build(t, tray.Fuse(wall(-20, 0, 20, 0, 10))), 3), hexmesh.Options{Size: 2, Layers: 4})
	assert.Equal(t, 20*5*4, m.Count(volume.Hexahedron))
	assert.Len(t, m.Nodes, 21*6*5)
	assert.Equal(t, []hexmesh.RegionSet{{Name: "rib_segment_1", End: 400}}, m.Regions)
	var sizes []int
	for _, set := range m.Surfaces {
		sizes = append(sizes, len(set.Faces))
	}
	assert.ElementsMatch(t, []int{20 * 4, 5 * 4, 5 * 4}, sizes)
	assert.InDeltaSlice(t, []float32{1, 4, 0, 1}, m.Qualities[123][:], 1e-5)
	assert.Equal(t, [volume.Bins]int{3: 400}, m.Histogram(volume.AspectRatio).Counts)
}

func TestQualityOfOnePrism(t *testing.T) {
	m := meshed(t, recognised(t, fixture.Build(t, gusset()), 3), hexmesh.Options{Size: 20, Layers: 1})
	require.Len(t, m.Elements, 1)
	require.Equal(t, volume.Prism, m.Elements[0].Shape)
	tip := math.Atan2(12, 14)
	assert.InDelta(t, math.Sin(tip)/math.Sin(math.Pi/3), m.Qualities[0][volume.ScaledJacobian], 1e-5)
	assert.InDelta(t, math.Hypot(12, 14)/2, m.Qualities[0][volume.AspectRatio], 1e-4)
	assert.InDelta(t, 1-tip/(math.Pi/3), m.Qualities[0][volume.Skewness], 1e-5)
	assert.InDelta(t, 4/math.Hypot(4, 14.0/6), m.Qualities[0][volume.Orthogonality], 1e-5, "the floor is 4 below the middle, and its centre 7/3 to one side")
}

func TestARibAlongAStepInTheFloorKeepsItsVolume(t *testing.T) {
	result := recognised(t, fixture.Build(t, tray.Fuse(wall(-20, 0, 20, 0, 4), solid.Box(v(-20, 0, 0), v(20, 20, 0.3)))), 3)
	assert.InEpsilon(t, result.Ribs.Regions[0].Volume, volumeOf(meshed(t, result, hexmesh.Options{})), 1e-6)
}

func TestAnUnapprovedRegionStaysWithTheRemainder(t *testing.T) {
	result := recognised(t, fixture.Build(t, crossOfTwoHeights()), 3)
	junction := slices.IndexFunc(result.Ribs.Regions, func(r rib.Region) bool { return r.Kind == rib.Transition })
	floor := slices.IndexFunc(result.Ribs.SlicingFaces, func(f rib.SlicingFace) bool { return f.Kind == rib.FloorCut && int(f.Regions[0]) == junction })
	approved := allApproved(result)
	approved[floor] = false
	m := meshed(t, result, hexmesh.Options{Approved: approved})
	require.Len(t, m.LeftOut, 1)
	assert.Equal(t, "transition_5", m.LeftOut[0].Name)
	assert.Contains(t, m.LeftOut[0].Why, "not approved")
	assert.Len(t, m.Surfaces, 4*3, "each segment has its floor, its wall and now its cross-cut")
	assertWhole(t, result, m)
}

func TestAPiercedRibIsLeftOutAndNotFilledIn(t *testing.T) {
	holed := wall(-20, 8, 20, 8, 12).Cut(solid.Cylinder(v(0, 0, 6), v(0, 20, 0), 2))
	m := meshed(t, recognised(t, fixture.Build(t, tray.Fuse(holed, wall(-20, -8, 20, -8, 5))), 3), hexmesh.Options{})
	require.Len(t, m.LeftOut, 1)
	assert.Contains(t, m.LeftOut[0].Why, "hole")
	assert.InEpsilon(t, 400, volumeOf(m), 1e-9)
}

func TestPlacementAndFileFormatChangeNothing(t *testing.T) {
	part := fixture.Build(t, crossOfTwoHeights())
	want := meshed(t, recognised(t, part, 3), hexmesh.Options{})
	moved := part.Moved(geom.NewMotion(v(1, 2, -1), 2.2, v(300, -800, 40)))
	repaired, err := mesh.Repair(t.Context(), mesh.Mesh{Points: slices.Clone(moved.Mesh.Points), Triangles: slices.Clone(moved.Mesh.Triangles)})
	require.NoError(t, err)
	fromTriangles, err := segment.Part(t.Context(), repaired, nil)
	require.NoError(t, err)
	for _, other := range []*hexmesh.Mesh{meshed(t, recognised(t, moved, 3), hexmesh.Options{}), meshed(t, recognised(t, fromTriangles, 3), hexmesh.Options{})} {
		assert.Len(t, other.Nodes, len(want.Nodes))
		assert.Len(t, other.Surfaces, len(want.Surfaces))
		assert.Equal(t, want.Histogram(volume.ScaledJacobian).Counts, other.Histogram(volume.ScaledJacobian).Counts)
		assert.InEpsilon(t, volumeOf(want), volumeOf(other), 1e-6)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	result := recognised(t, fixture.Build(t, gusset()), 3)
	approved := allApproved(result)
	for cause, options := range map[string]hexmesh.Options{
		"positive length": {Size: math.NaN(), Approved: approved},
		"from 1 to 32":    {Layers: 33, Approved: approved},
		"the limit is":    {Size: 1e-4, Approved: approved},
		"approved":        {},
	} {
		_, err := hexmesh.Build(t.Context(), result.Tables, result.Ribs, options)
		require.ErrorContains(t, err, cause)
	}
	_, err := hexmesh.Build(t.Context(), result.Tables, &rib.Result{}, hexmesh.Options{})
	require.ErrorIs(t, err, hexmesh.ErrNoRibs)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = hexmesh.Build(ctx, result.Tables, result.Ribs, hexmesh.Options{Approved: approved, Progress: func(string, float64) { cancel() }})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestSharedRibsMeshWell(t *testing.T) {
	for _, path := range slices.Concat(fixture.Shared(t, "made/rib-*.stl"), fixture.Shared(t, "made/rib-*.step")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			result := recognised(t, fixture.Read(t, path), 4)
			if len(result.Ribs.Regions) == 0 {
				t.Skip("no ribs")
			}
			m := meshed(t, result, hexmesh.Options{})
			assertGood(t, result, m)
			assert.Empty(t, m.LeftOut)
		})
	}
}

// Some mouldings have only a few dozen elements, in ribs that lean or are round on top, so the shares are taken over all of them.
func TestTheRibsOfRealMouldingsMeshWell(t *testing.T) {
	var regions, leftOut, elements, good float64
	for _, path := range fixture.Shared(t, "real/moulded/*.step") {
		result := recognised(t, fixture.Read(t, path), param.Auto)
		if len(result.Ribs.Regions) == 0 {
			continue
		}
		m, filled := meshed(t, result, hexmesh.Options{}), 0.0
		for _, set := range m.Regions {
			filled += result.Ribs.Regions[set.Region].Volume
		}
		assert.InEpsilon(t, filled, volumeOf(m), 0.03, path)
		assert.Positive(t, m.Histogram(volume.ScaledJacobian).Worst, path)
		regions, leftOut = regions+float64(len(result.Ribs.Regions)), leftOut+float64(len(m.LeftOut))
		elements, good = elements+float64(len(m.Elements)), good+m.GoodShare()*float64(len(m.Elements))
	}
	t.Logf("%g of %g regions are left out, and %.1f%% of the elements are good", leftOut, regions, 100*good/elements)
	assert.Less(t, leftOut/regions, 0.1)
	assert.Greater(t, good/elements, 0.95)
}

func BenchmarkHousing(b *testing.B) {
	result := recognised(b, fixture.Sample(b, "housing"), param.Auto)
	for b.Loop() {
		b.ReportMetric(float64(len(meshed(b, result, hexmesh.Options{}).Elements)), "elements")
	}
}
