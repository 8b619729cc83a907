package cut_test

import (
	"fmt"
	"testing"

	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/recognize/cut"
	"featurelens/engine/recognize/hint"
	"featurelens/engine/recognize/merge"
	"featurelens/engine/recognize/points"
)

// benchmarkStages times the stages apart. The search tree over the triangles is built beforehand, since the ribs share it.
func benchmarkStages(b *testing.B, part *brep.Part) {
	b.Helper()
	r := fixture.Analyze(b, part, param.Defaults())
	for name, stage := range map[string]func(){
		"points": func() { points.Recognize(r.Rounds) },
		"hints":  func() { hint.Recognize(r.Blends) },
		"cuts":   func() { cut.Recognize(r.Rounds, r.Hints) },
		"merge": func() {
			merge.Findings(r.Tables, r.Walls, r.Cuts.Features, r.Points.Features, r.Loops.Features, r.Ribs.Features, r.Blends.Features)
		},
	} {
		b.Run(fmt.Sprintf("%s/%d_faces", name, len(part.Faces)), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				stage()
			}
		})
	}
}

func BenchmarkHousing(b *testing.B) {
	benchmarkStages(b, fixture.Read(b, fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]))
}

func BenchmarkWaffle(b *testing.B) {
	for _, bays := range []int{1, 3} {
		benchmarkStages(b, fixture.Build(b, shapes.WaffleBays(8, bays)))
	}
}
