package pipeline_test

import (
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/assets/shapes"
	"featurelens/engine/brep"
	"featurelens/engine/fixture"
	"featurelens/engine/load"
)

// timings collects those of one piece of work. Benchmarks that compare several take turns, and report the medians.
type timings []time.Duration

func (t *timings) take(work func()) {
	runtime.GC()
	start := time.Now()
	work()
	*t = append(*t, time.Since(start))
}

func (t *timings) milliseconds() float64 {
	slices.Sort(*t)
	return (*t)[len(*t)/2].Seconds() * 1000
}

// BenchmarkRecognize compares all the B-rep methods on a real housing with its uncached read.
func BenchmarkRecognize(b *testing.B) {
	path := fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]
	var read, recognize timings
	var part *brep.Part
	for range 3 {
		read.take(func() {
			var err error
			part, err = load.File(b.Context(), path, load.Options{NoCache: true})
			require.NoError(b, err)
		})
	}
	b.ReportAllocs()
	for b.Loop() {
		recognize.take(func() { runDefault(b, part) })
	}
	b.ReportMetric(1e6*recognize.milliseconds(), "ns/op")
	b.ReportMetric(read.milliseconds(), "read-ms")
	b.ReportMetric(100*recognize.milliseconds()/read.milliseconds(), "%read")
}

// BenchmarkRepeatedBodies compares an assembly of 20 housings with the same bodies, each recognised on its own.
func BenchmarkRepeatedBodies(b *testing.B) {
	part := assemblyOf(b, 20, shapes.Housing())
	apart := separately(part)
	var once, each timings
	for b.Loop() {
		once.take(func() { runDefault(b, part) })
		each.take(func() { runDefault(b, apart) })
	}
	b.ReportMetric(1e6*once.milliseconds(), "ns/op")
	b.ReportMetric(100*once.milliseconds()/each.milliseconds(), "%separately")
}
