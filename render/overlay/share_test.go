package overlay_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/render/rendertest"
)

func TestARibThatIsFlushWithTheRimColoursAndPicksOnlyItsShareOfIt(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(66, 46, 15)).Cut(solid.Box(v(3, 3, 3), v(63, 43, 15)))
	part := fixture.Build(t, tray.Fuse(solid.Box(v(32, 3, 3), v(34, 43, 15))))
	onRib, onRim := v(33, 23, 15), v(1.5, 23, 15)
	rim := rendertest.FaceAt(part, onRim)
	require.Equal(t, rim, rendertest.FaceAt(part, onRib))
	builder, result := prepare(t, part)
	require.Len(t, result.Ribs.Features, 1)

	for _, selected := range []overlay.Selection{{}, {Faces: result.Ribs.Features[0].Faces}} {
		scene := builder.Build(result, overlay.State{Layers: overlay.Features, Selection: selected})
		assert.Equal(t, scene.Theme.Part, scene.Faces[rim])
		area := 0.0
		for _, sheet := range flattened(scene).Sheets {
			assert.Equal(t, selected.Empty(), sheet.Color == overlay.Orange)
			for _, triangle := range sheet.Triangles {
				area += geom.AreaVector(triangle[:]).Len()
			}
		}
		assert.InDelta(t, 2*40, area, 0.1)
		view := render.Still(scene, v(0, 0, 1), 600, 400).View
		for point, kind := range map[geom.Vec]render.HitKind{onRib: render.HitRegion, onRim: render.HitFace} {
			x, y, _ := view.Project(point)
			assert.Equal(t, kind, scene.Pick(view, x, y).Kind)
		}
	}
}

func TestSelectingOneOfTwoRibsLightsOnlyItsShareOfTheirCommonTop(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(66, 46, 15)).Cut(solid.Box(v(3, 3, 3), v(63, 43, 15)))
	part := fixture.Build(t, tray.Fuse(solid.Box(v(20, 3, 3), v(22, 43, 15)), solid.Box(v(40, 3, 3), v(41, 43, 15))))
	builder, result := prepare(t, part)
	require.Len(t, result.Ribs.Features, 2)
	for _, rib := range result.Ribs.Features {
		lit := 0.0
		for _, sheet := range flattened(builder.Build(result, overlay.State{Selection: overlay.Selection{Faces: rib.Faces}})).Sheets {
			for _, triangle := range sheet.Triangles {
				lit += geom.AreaVector(triangle[:]).Len()
			}
		}
		assert.InDelta(t, 40*rib.Thickness, lit, 0.1)
	}
}
