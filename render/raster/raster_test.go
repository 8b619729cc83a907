package raster_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/render"
	"featurelens/render/raster"
)

func TestTheNearestFaceIsSeenInItsColour(t *testing.T) {
	part := fixture.Build(t, solid.Box(geom.V(0, 0, 0), geom.V(10, 10, 10)))
	scene := render.NewScene(render.NewModel(part), render.ThemeFor(false))
	for face := range part.Faces {
		scene.Faces[face] = render.RGB(0x0000ff)
		if part.Faces[face].Centroid.Z > 9 {
			scene.Faces[face] = render.RGB(0xff0000)
		}
	}
	picture := raster.Draw(scene, render.Still(scene, geom.V(0, 0, 1), 200, 100).View)
	middle := picture.RGBAAt(100, 50)
	assert.Greater(t, middle.R, uint8(200))
	assert.Zero(t, middle.B)
	assert.Equal(t, scene.Theme.Background.R, picture.RGBAAt(2, 50).R)
}
