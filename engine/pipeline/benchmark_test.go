package pipeline_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/load"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

func BenchmarkRecognize(b *testing.B) {
	for _, name := range []string{"real/moulded/espbox_bottom.step", "made/waffle-8.step", "made/waffle-26.step"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			path := filepath.Join("../../../shared/parts", name)
			if _, err := os.Stat(path); err != nil {
				b.Skip(err)
			}
			part, err := load.File(b.Context(), path, load.Options{})
			require.NoError(b, err)
			b.ReportAllocs()
			for b.Loop() {
				_, err := pipeline.Run(b.Context(), pipeline.Request{Part: part, Params: param.Defaults()})
				require.NoError(b, err)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(part.Faces)), "µs/face")
		})
	}
}
