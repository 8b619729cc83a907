package ring_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/load"
	"featurelens/engine/ring"
)

func BenchmarkPerforatedPlate(b *testing.B) {
	const path = "../../../shared/parts/made/perforated-100.stl"
	if _, err := os.Stat(path); err != nil {
		b.Skip("the shared parts are not here")
	}
	part, err := load.File(b.Context(), path, load.Options{NoCache: true})
	require.NoError(b, err)
	for b.Loop() {
		result, err := ring.Recognize(b.Context(), part, 3000, 1, nil, nil)
		require.NoError(b, err)
		require.Len(b, result.Features, 100)
	}
}
