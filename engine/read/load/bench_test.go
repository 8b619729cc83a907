package load_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/param"
	"featurelens/engine/read/cache"
	"featurelens/engine/read/load"
)

// BenchmarkReopen compares the read from the cache with the first read.
func BenchmarkReopen(b *testing.B) {
	for name, pathOf := range map[string]func(b *testing.B) string{
		"housing":       func(b *testing.B) string { return fixture.SampleFile(b, "housing") },
		"espbox_bottom": func(b *testing.B) string { return fixture.Shared(b, "real/moulded/espbox_bottom.step")[0] },
	} {
		b.Run(name, func(b *testing.B) {
			path, folder := pathOf(b), b.TempDir()
			b.Setenv(cache.FolderVariable, folder)
			timed := func(total *time.Duration, work func() error) {
				start := time.Now()
				require.NoError(b, work())
				*total += time.Since(start)
			}
			read := func() error {
				_, err := load.File(b.Context(), path, load.Options{})
				return err
			}
			var first, again time.Duration
			for b.Loop() {
				require.NoError(b, os.RemoveAll(folder))
				timed(&first, read)
				timed(&again, read)
			}
			b.ReportMetric(float64(first.Nanoseconds())/float64(b.N), "ns/op")
			b.ReportMetric(100*again.Seconds()/first.Seconds(), "%reopen")
		})
	}
}

// open goes from a file that is not in the cache to the result of all the default methods.
func open(b *testing.B, path string) time.Duration {
	start := time.Now()
	part, err := load.File(b.Context(), path, load.Options{NoCache: true})
	require.NoError(b, err)
	fixture.Analyze(b, part, param.Defaults())
	return time.Since(start)
}

func BenchmarkOpenMoulding(b *testing.B) {
	for _, path := range fixture.Shared(b, "real/moulded/*.step") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			bare := fixture.BareRead(b, path)
			for b.Loop() {
				open(b, path)
			}
			fixture.ReportAgainst(b, bare)
		})
	}
}

// BenchmarkOpenPlate compares a plate of 900 holes with one of 225.
func BenchmarkOpenPlate(b *testing.B) {
	plate := func(rows int) string {
		var holes []solid.Solid
		for i := range rows * rows {
			holes = append(holes, solid.Cylinder(geom.V(float64(5+10*(i%rows)), float64(5+10*(i/rows)), 0), geom.V(0, 0, 3), 2))
		}
		return fixture.File(b, solid.Box(geom.V(0, 0, 0), geom.V(float64(10*rows), float64(10*rows), 3)).Cut(holes...))
	}
	small, large := plate(15), plate(30)
	var onSmall, onLarge time.Duration
	for b.Loop() {
		onSmall, onLarge = onSmall+open(b, small), onLarge+open(b, large)
	}
	b.ReportMetric(float64(onLarge.Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(onLarge.Seconds()/onSmall.Seconds(), "×225-holes")
}

// BenchmarkOpenSlowFaces opens a mesh of many small curved faces, against the bare read of a moulding.
func BenchmarkOpenSlowFaces(b *testing.B) {
	path, bare := fixture.Shared(b, "hard/slow-faces.3mf")[0], fixture.BareRead(b, fixture.Shared(b, "real/moulded/espbox_bottom.step")[0])
	for b.Loop() {
		open(b, path)
	}
	fixture.ReportAgainst(b, bare)
}
