package hexmesh_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

var (
	v, up = geom.V, geom.V(0, 0, 1)
	// tray has its floor at height 0, and room from -20 to 20 each way.
	tray = solid.Box(v(-25, -25, -5), v(25, 25, 16)).Cut(solid.Box(v(-20, -20, 0), v(20, 20, 17)))
)

// wall returns a rib 2 thick on the tray's floor.
func wall(fromX, fromY, toX, toY, height float64) solid.Solid {
	return solid.Prism(solid.Strip(v(fromX, fromY, 0), v(toX, toY, 0), 2), up.Scale(height))
}

// profiled returns a rib 2 thick along the x axis, whose side view has corners at pairs of x and height.
func profiled(corners ...[2]float64) solid.Solid {
	var points []geom.Vec
	for _, c := range corners {
		points = append(points, v(c[0], -1, c[1]))
	}
	return solid.Prism(solid.Polygon(points...), v(0, 2, 0))
}

func crossOfTwoHeights() solid.Solid {
	return tray.Fuse(wall(-20, 0, 20, 0, 12), wall(0, -20, 0, 20, 7.3))
}

func gusset() solid.Solid {
	return tray.Fuse(profiled([2]float64{-20, 0}, [2]float64{-6, 0}, [2]float64{-20, 12}))
}

func recognised(t testing.TB, part *brep.Part, tmax float64) *pipeline.Result {
	t.Helper()
	params := param.Defaults()
	params.TMax, params.Methods = tmax, param.Blends|param.Ribs
	return fixture.Analyze(t, part, params)
}

func allApproved(result *pipeline.Result) []bool {
	return slices.Repeat([]bool{true}, len(result.Ribs.SlicingFaces))
}

func meshed(t testing.TB, result *pipeline.Result, options hexmesh.Options) *hexmesh.Mesh {
	t.Helper()
	if options.Approved == nil {
		options.Approved = allApproved(result)
	}
	mesh, err := hexmesh.Build(t.Context(), result.Tables, result.Ribs, options)
	require.NoError(t, err)
	return mesh
}

func volumeOf(mesh *hexmesh.Mesh) float64 { return mesh.Volume(0, int32(len(mesh.Elements))) }

func assertGood(t *testing.T, result *pipeline.Result, mesh *hexmesh.Mesh) {
	t.Helper()
	assert.Positive(t, mesh.Histogram(volume.ScaledJacobian).Worst)
	assert.GreaterOrEqual(t, mesh.GoodShare(), 0.95)
	assert.Less(t, float64(mesh.Histogram(volume.AspectRatio).Worst), 50.0, "no edge has all but closed")
	filled := 0.0
	for _, set := range mesh.Regions {
		filled += result.Ribs.Regions[set.Region].Volume
	}
	assert.InEpsilon(t, filled, volumeOf(mesh), 0.02)
}

// assertWhole checks that the only unshared faces are named interfaces and the part's own skin, so that there is no crack
// inside, and that the nodes of the skin lie on the true surfaces.
func assertWhole(t *testing.T, result *pipeline.Result, mesh *hexmesh.Mesh) {
	t.Helper()
	named := map[volume.Face]bool{}
	for _, set := range mesh.Surfaces {
		for _, face := range set.Faces {
			named[face] = true
		}
	}
	for _, face := range slices.DeleteFunc(slices.Clone(mesh.Boundary), func(f volume.Face) bool { return named[f] }) {
		corners := mesh.AppendFacePoints(nil, face)
		outside := corners[0].Lerp(corners[1], 0.5).Lerp(corners[2], 0.4).Step(geom.AreaVector(corners).Unit(), 0.15)
		require.False(t, result.Tables.Index(0).Inside(outside), "there is material beyond the face at %v", corners)
		for _, p := range corners {
			hit, near := result.Tables.Index(0).Nearest(p, 0.1)
			require.True(t, near, "%v is off the part", p)
			onSome := math.Abs(result.Part.Faces[result.Part.TriangleFace[hit.Triangle]].Surface.Distance(p)) < 1e-3 || hit.Distance < 0.03 &&
				slices.ContainsFunc(result.Part.Faces, func(f brep.Face) bool { return math.Abs(f.Surface.Distance(p)) < 1e-3 })
			require.True(t, onSome, "%v is off the true surfaces", p)
		}
	}
}
