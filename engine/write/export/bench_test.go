package export_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/engine/write/export"
)

// BenchmarkSplitSolids cuts every region of the real moulded parts, and reports how many came out.
func BenchmarkSplitSolids(b *testing.B) {
	for _, path := range fixture.Shared(b, "real/moulded/*.step") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			in := approvedInput(b, path, param.Defaults().TMax)
			regions := len(in.Result.Ribs.Regions)
			if regions == 0 {
				b.Skip("it has no ribs")
			}
			bare := fixture.BareRead(b, path)
			for b.Loop() {
				report, err := export.SplitSolids(b.Context(), in, filepath.Join(b.TempDir(), "split.brep"))
				require.NoError(b, err)
				b.ReportMetric(float64(regions), "regions")
				b.ReportMetric(float64(len(report.LeftOut)), "left-out")
			}
			fixture.ReportAgainst(b, bare)
		})
	}
}

// BenchmarkSimplify removes the holes, fillets and chamfers of at most 1 mm.
func BenchmarkSimplify(b *testing.B) {
	for _, name := range []string{"passport_rear_cover", "espbox_top"} {
		b.Run(name, func(b *testing.B) {
			path := fixture.Shared(b, "real/moulded/"+name+".step")[0]
			in, bare := approvedInput(b, path, param.Defaults().TMax), fixture.BareRead(b, path)
			for b.Loop() {
				simple, err := export.Simplify(b.Context(), in, export.Below(in.Result.Features, 1))
				require.NoError(b, err)
				b.ReportMetric(float64(len(simple.Removed)), "removed")
				b.ReportMetric(float64(len(simple.Kept)), "kept")
			}
			fixture.ReportAgainst(b, bare)
		})
	}
}
