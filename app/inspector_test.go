package app_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app"
	"featurelens/app/inspect"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/render/rendertest"
)

func TestInspectionStartsAfreshOnAnotherPart(t *testing.T) {
	d := emptyDesk(t, t.TempDir())
	i := app.NewInspector(d.Document)
	plate := func(thickness float64) string {
		return fixture.File(t, solid.Box(geom.Vec{}, geom.V(30, 30, thickness)))
	}
	onTop := func() render.Hit { return rendertest.HitAt(d.Result().Part, geom.V(12, 9, 50)) }
	require.NoError(t, d.openPath(plate(2)))

	i.SetSection(new(inspect.NewSection(d.Model(), inspect.Axes[0], geom.V(15, 0, 0), inspect.Axes[0])))
	i.SetMeasuring(true)
	assert.True(t, i.Pick(onTop()))
	d.View.ShowLayers(overlay.Thickness, true)
	d.settle()
	require.NotNil(t, d.View.Scene().Section)
	assert.True(t, d.View.Scene().PickEdges)
	assert.NotEmpty(t, i.Measurement().Facts)
	thin := d.View.Scene().Ramp.High

	require.NoError(t, d.openPath(plate(5)))
	assert.Nil(t, i.Section())
	assert.Nil(t, d.View.Scene().Section)
	assert.Empty(t, i.Measurement().Facts)
	assert.Greater(t, d.View.Scene().Ramp.High, thin, "the layer stays on, and is measured anew")

	assert.False(t, i.Pick(onTop()), "a click selects again, and reads the map")
	require.Len(t, i.State().Marks, 1)
	assert.InDelta(t, 5, i.State().Marks[0].From.Dist(i.State().Marks[0].To), 1e-6)
	d.View.ShowLayers(overlay.Thickness, false)
	assert.Empty(t, i.State().Marks)
}
