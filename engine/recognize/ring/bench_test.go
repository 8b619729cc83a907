package ring_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/formats"
	"featurelens/engine/read/load"
	"featurelens/engine/recognize/ring"
)

func BenchmarkPerforatedPlate(b *testing.B) {
	part := fixture.Read(b, fixture.Shared(b, "made/perforated-100.stl")[0])
	for b.Loop() {
		require.Len(b, recognize(b, part, 3000, 1).Features, 100)
	}
}

func BenchmarkMovingThePlaneCount(b *testing.B) {
	part := fixture.Read(b, fixture.Shared(b, "made/perforated-100.stl")[0])
	previous := recognize(b, part, 2900, 1)
	for b.Loop() {
		_, err := ring.Recognize(b.Context(), part, 3000, 1, previous, nil)
		require.NoError(b, err)
	}
}

// BenchmarkMillionTriangles reads a binary STL of 100 holes, and runs every method on it.
func BenchmarkMillionTriangles(b *testing.B) {
	const holes = 100
	m := subdivided(plate(slices.Repeat([]cut{{polygon(37, 4, 0), polygon(37, 4, thickness)}}, holes)...), 3)
	var file bytes.Buffer
	require.NoError(b, formats.WriteSTL(&file, &m))
	for b.Loop() {
		part, err := load.Bytes(b.Context(), "plate.stl", file.Bytes(), load.Options{NoCache: true})
		require.NoError(b, err)
		result, err := pipeline.Run(b.Context(), pipeline.Request{Part: part, Params: param.Defaults()})
		require.NoError(b, err)
		require.Len(b, result.Rings.Features, holes)
		b.ReportMetric(float64(len(part.Mesh.Triangles)), "triangles")
	}
}
