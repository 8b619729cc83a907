package hud_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/hud"
	"featurelens/render/rendertest"
)

func TestCubeZonesAreItsSidesEdgesAndCorners(t *testing.T) {
	view := render.View{Camera: render.NewCamera().From(geom.V(0, -1, 0)), Width: 800, Height: 600}
	const x, y = 738, 62
	assert.Equal(t, geom.V(0, -1, 0), hud.CubeZone(view, x, y))
	assert.Equal(t, geom.V(1, -1, 0), hud.CubeZone(view, x+24, y))
	assert.Equal(t, geom.V(-1, -1, 1), hud.CubeZone(view, x-24, y-24))
	assert.Equal(t, geom.Vec{}, hud.CubeZone(view, x-40, y))

	view.Camera = render.NewCamera()
	assert.InDelta(t, 0, hud.CubeZone(view, x, y-23).Dist(geom.V(0, 0, 1)), 1e-12, "the top, seen from a corner")
}

func TestDotsLandOnTheirPointsAtAnyScale(t *testing.T) {
	scene := render.NewScene(render.NewModel(rendertest.Block(t)), render.ThemeFor(false))
	scene.Drawings = []*render.Drawing{{Dots: []render.Dot{{At: rendertest.OnTop, Color: render.RGB(0xff0000)}, {At: geom.V(1e9, 0, 0)}}}}
	scene.Legend = make([]render.LegendEntry, 100)
	var pad hud.Pad
	for _, scale := range []float64{1, 2} {
		frame := render.Still(scene, geom.V(1, -1, 1), 400, 300)
		frame.Scale, frame.Cube = scale, true
		picture := image.NewRGBA(image.Rectangle{Max: frame.Pixels()})
		pad.Draw(picture, &frame)
		x, y, _ := frame.View.Project(rendertest.OnTop)
		assert.Equal(t, color.RGBA{R: 255, A: 255}, picture.RGBAAt(int((x+2)*scale), int(y*scale)))
		assert.Equal(t, color.RGBA{}, picture.RGBAAt(int((x+8)*scale), int(y*scale)))
	}
}
