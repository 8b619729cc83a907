package pipeline_test

import (
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/brep"
	"featurelens/engine/read/load"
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
// The first run of each two is on memory that is new from the system, as in a process that has just started.
func BenchmarkRecognize(b *testing.B) {
	path := fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]
	var read, first, recognize timings
	var part *brep.Part
	for range 3 {
		read.take(func() {
			var err error
			part, err = load.File(b.Context(), path, load.Options{NoCache: true})
			require.NoError(b, err)
		})
	}
	for b.Loop() {
		debug.FreeOSMemory()
		first.take(func() { runDefault(b, part) })
		recognize.take(func() { runDefault(b, part) })
	}
	b.ReportMetric(1e6*recognize.milliseconds(), "ns/op")
	b.ReportMetric(first.milliseconds(), "first-ms")
	b.ReportMetric(100*first.milliseconds()/read.milliseconds(), "%read-first")
	b.ReportMetric(read.milliseconds(), "read-ms")
	b.ReportMetric(100*recognize.milliseconds()/read.milliseconds(), "%read")
}

// BenchmarkGrowth compares the time a face on three sizes of ribbed tray, and reports the memory
// that the process holds once it has taken the largest from the kernel and recognised it. Each part is timed
// on memory that is new from the system, as when it is opened, and again on the memory that this leaves.
func BenchmarkGrowth(b *testing.B) {
	small, medium := fixture.Read(b, fixture.Shared(b, "made/waffle-8.step")[0]), fixture.Read(b, fixture.Shared(b, "made/waffle-26.step")[0])
	debug.FreeOSMemory()
	large := fixture.Build(b, shapes.WaffleBays(12, 7))
	require.Greater(b, len(large.Faces), 30_000)
	runDefault(b, large)
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)

	const rounds = 7
	parts := [...]*brep.Part{small, medium, large}
	var first, again [len(parts)]timings
	for b.Loop() {
		for range rounds {
			for i, part := range parts {
				debug.FreeOSMemory()
				first[i].take(func() { runDefault(b, part) })
				again[i].take(func() { runDefault(b, part) })
			}
		}
	}
	for suffix, times := range map[string][]timings{"": first[:], "-again": again[:]} {
		perFace := func(i int) float64 { return times[i].milliseconds() / float64(len(parts[i].Faces)) }
		b.ReportMetric(1000*perFace(0), "µs/face-waffle-8"+suffix)
		b.ReportMetric(perFace(1)/perFace(0), "×waffle-26"+suffix)
		b.ReportMetric(perFace(2)/perFace(0), "×30000-faces"+suffix)
	}
	b.ReportMetric(1e6*first[2].milliseconds(), "ns/op")
	b.ReportMetric(float64(memory.Sys-memory.HeapReleased)/1e6, "MB-30000-faces")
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
