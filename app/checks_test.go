package app_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
)

func (d desk) checks() *app.Checks {
	checks := app.NewChecks(d.Document, func() {})
	checks.SetShown(true)
	d.settle()
	return checks
}

func TestAnAcceptedFindingSurvivesRetuningIsUndoneAndIsSaved(t *testing.T) {
	d := deskWith(t, "moulding")
	checks := d.checks()
	accepted := func(c *app.Checks) []moulding.Finding { return c.Result().Findings[c.Result().Open():] }
	checks.Choose(slices.IndexFunc(checks.Result().Findings, func(f moulding.Finding) bool { return f.Rule == moulding.RibThickness }), false)
	checks.Accept("under the label")
	require.NoError(t, d.Tuning.SetParameter(param.TMax, 0.5))
	checks.DragLimit(moulding.ThickestRib, 0.7)
	checks.DragLimit(moulding.ThickestRib, 1)
	d.settle()
	assert.Empty(t, accepted(checks))

	d.History.Undo()
	d.settle()
	require.Len(t, accepted(checks), 1, "the whole drag was one step")
	assert.Equal(t, accepted(checks), checks.Chosen().Findings)

	path := filepath.Join(t.TempDir(), "work.flens")
	require.NoError(t, d.wait(func(done func(error)) { d.Files.Save(path, done) }))
	other := emptyDesk(t, t.TempDir())
	require.NoError(t, other.openPath(path))
	reopened := accepted(other.checks())
	require.Len(t, reopened, 1)
	assert.Equal(t, "under the label", reopened[0].Acceptance.Note)

	d.History.Undo()
	d.History.Undo()
	d.settle()
	assert.Empty(t, accepted(checks))
	assert.True(t, d.Files.Dirty())
}

func TestEveryMapColoursThePartAndHasALegend(t *testing.T) {
	d := deskWith(t, "moulding")
	plain, checks := d.View.Scene(), d.checks()
	for m := range app.MapCount {
		checks.ShowMap(m)
		d.settle()
		scene := d.View.Scene()
		assert.Equal(t, m >= app.ThicknessMap, scene.Ramp != nil, m)
		assert.Equal(t, "Parting line", scene.Legend[len(scene.Legend)-1].Name, m)
		assert.True(t, scene.Ramp != nil || len(scene.Legend) > 2, m)
	}
	checks.SetShown(false)
	d.settle()
	assert.Equal(t, plain.Faces, d.View.Scene().Faces)
	assert.Empty(t, d.Warnings())
}

// BenchmarkDragALimit times a step of a slider from the hand to the new scene.
func BenchmarkDragALimit(b *testing.B) {
	d := emptyDesk(b, b.TempDir())
	require.NoError(b, d.openPath(fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]))
	checks := d.checks()
	for step := 0; b.Loop(); step++ {
		checks.DragLimit(moulding.ThickestRib, 0.3+float64(step%60)/100)
		d.settle()
	}
}
