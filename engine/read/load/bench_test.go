package load_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/kernel"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/load"
)

// BenchmarkRead compares, in one run, a bare read and tessellation by the kernel, the first read, and the read from the cache.
func BenchmarkRead(b *testing.B) {
	for name, pathOf := range map[string]func(b *testing.B) string{
		"housing":       func(b *testing.B) string { return fixture.SampleFile(b, "housing") },
		"espbox_bottom": func(b *testing.B) string { return fixture.Shared(b, "real/moulded/espbox_bottom.step")[0] },
	} {
		b.Run(name, func(b *testing.B) {
			path, folder := pathOf(b), b.TempDir()
			b.Setenv(cache.FolderVariable, folder)
			source, err := load.Source(path, load.Options{})
			require.NoError(b, err)
			timed := func(total *time.Duration, work func() error) {
				start := time.Now()
				require.NoError(b, work())
				*total += time.Since(start)
			}
			read := func() error {
				_, err := load.File(b.Context(), path, load.Options{})
				return err
			}
			var bare, first, again time.Duration
			for b.Loop() {
				require.NoError(b, os.RemoveAll(folder))
				timed(&bare, func() error { return kernel.BareRead(b.Context(), source) })
				timed(&first, read)
				timed(&again, read)
			}
			b.ReportMetric(float64(first.Nanoseconds())/float64(b.N), "ns/op")
			b.ReportMetric(first.Seconds()/bare.Seconds(), "×bare")
			b.ReportMetric(100*again.Seconds()/first.Seconds(), "%reopen")
		})
	}
}
