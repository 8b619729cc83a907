package ui

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/render/overlay"
)

// BenchmarkSliderToScene drags tmax so as to drop and restore every rib of a part of 3,000 faces. For each direction it
// reports the median time until the viewport has the new scene. Of each step's longest hold of the UI thread, painting
// aside, it reports the median and the worst. The rib layers are the regions and slicing faces, with the Review tab in front.
func BenchmarkSliderToScene(b *testing.B) {
	w := newBench(b, b.TempDir(), fixture.Shared(b, "made/waffle-26.step")[0])
	for _, shown := range []struct {
		name, tab string
		layers    overlay.Layer
	}{
		{"default layers", whyTitle, overlay.DefaultLayers},
		{"rib layers", "Review", overlay.Segments | overlay.Transitions | overlay.SlicingFaces},
	} {
		b.Run(shown.name, func(b *testing.B) {
			require.NoError(b, w.doc.Tuning.SetParameter(param.TMax, 2))
			w.tabs.Show(shown.tab)
			w.doc.View.ShowLayers(shown.layers, true)
			w.settle()
			var drops, restores, holds []time.Duration
			for b.Loop() {
				drops, holds = append(drops, w.dragTMax(1)), append(holds, w.loop.Longest)
				require.Empty(b, w.doc.Review.Sheet().Entries)
				restores, holds = append(restores, w.dragTMax(2)), append(holds, w.loop.Longest)
				require.NotEmpty(b, w.doc.Review.Sheet().Entries)
			}
			b.ReportMetric(medianMs(drops), "drop-ms")
			b.ReportMetric(medianMs(restores), "restore-ms")
			b.ReportMetric(medianMs(holds), "hold-ms")
			b.ReportMetric(slices.Max(holds).Seconds()*1000, "worst-hold-ms")
		})
	}
}

// dragTMax returns the time to the scene of the new result, once all that follows has been done too.
func (b bench) dragTMax(value float64) time.Duration {
	b.loop.Longest = 0
	start, before := time.Now(), b.doc.View.Scene()
	b.loop.Run(func() { b.doc.Tuning.DragParameter(param.TMax, value) })
	b.loop.RunUntil(b.t, func() bool { return b.doc.View.Scene() != before })
	taken := time.Since(start)
	b.settle()
	return taken
}

func medianMs(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1000
}
