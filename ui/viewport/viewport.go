// Package viewport is the widget that shows a scene in 3D, and lets the user turn it and pick from it.
package viewport

import (
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"featurelens/render"
	"featurelens/render/opengl"
)

// Viewport shows a scene. Like any widget, it is used from the UI thread alone.
type Viewport struct {
	widget.BaseWidget

	// OnHover is called when the pointer comes onto another thing, or onto nothing.
	OnHover func(render.Hit)
	// OnPick is called for a click, also one on nothing.
	OnPick func(render.Hit, fyne.KeyModifier)
	// OnMenu is called for a click of the right button, with its position on the canvas.
	OnMenu func(render.Hit, fyne.Position)

	scene     *render.Scene
	lastScene time.Time
	camera    render.Camera
	// fitted says that the view has not moved since it was fitted, so it is fitted again when its size changes.
	fitted  bool
	flight  *fyne.Animation
	goal    render.Camera
	pointer pointer

	renderer *opengl.Renderer
	stream   *render.Stream
	failure  error

	picture  *canvas.Image
	message  *widget.Label
	dispatch func(func())
}

// slideGap is the longest pause between the scenes of one movement.
const slideGap = 100 * time.Millisecond

// New returns an empty viewport. It can be picked from at once, but draws nothing until it is started.
// Dispatch queues a function for the UI thread.
func New(dispatch func(func())) *Viewport {
	v := &Viewport{
		dispatch: dispatch, scene: render.NewScene(nil, render.ThemeFor(false)), camera: render.NewCamera(),
		pointer: pointer{preset: MousePresets[0]}, failure: opengl.ErrClosed,
		picture: &canvas.Image{},
		message: &widget.Label{Alignment: fyne.TextAlignCenter, Wrapping: fyne.TextWrapWord, Importance: widget.WarningImportance},
	}
	v.picture.SetMinSize(fyne.NewSize(240, 200))
	v.message.Hide()
	v.ExtendBaseWidget(v)
	return v
}

// Start opens OpenGL, or says in the widget why it cannot. Call it once the app has started.
func (v *Viewport) Start() {
	renderer, err := opengl.Open()
	if err != nil {
		v.failure = err
		v.show(nil, err)
		return
	}
	v.renderer, v.failure = renderer, nil
	v.stream = render.NewStream(renderer, func(picture *image.RGBA, err error) { v.dispatch(func() { v.show(picture, err) }) })
	v.redraw(true)
}

// Stop ends the drawing. Call it as the window closes: by the time the app has stopped, the context is gone.
func (v *Viewport) Stop() {
	v.land()
	if v.stream != nil {
		v.stream.Close()
		v.renderer.Close()
	}
	v.stream, v.renderer, v.failure = nil, nil, opengl.ErrClosed
}

func (v *Viewport) show(picture *image.RGBA, err error) {
	if err != nil {
		v.message.SetText("The part cannot be shown: " + err.Error() + ".\nThe lists, the explanations and the exports still work.")
		v.message.Show()
		v.BaseWidget.Refresh()
		return
	}
	if v.message.Visible() {
		v.message.Hide()
	}
	// A picture that is a pixel off the widget's size would be blurred all over by filtering.
	v.picture.Image, v.picture.ScaleMode = picture, canvas.ImageScalePixels
	if frame := v.Still(); picture.Rect.Size() != frame.Pixels() {
		v.picture.ScaleMode = canvas.ImageScaleFastest
	}
	v.picture.Refresh()
}

// SetScene shows a scene. One of another part is fitted, from its best side.
func (v *Viewport) SetScene(scene *render.Scene) {
	another, spread := scene.Model != v.scene.Model, scene.Spread != v.scene.Spread
	v.scene = scene
	if another {
		v.land()
		if v.pointer.hover = (render.Hit{}); scene.Model != nil {
			v.camera = v.camera.From(scene.Model.BestSide)
		}
		v.fitted = true
	}
	if another || spread {
		v.refit()
	}
	// Scenes that follow a slider are as much a moving picture as an orbit is. Those that follow the pointer over the part would flicker.
	sliding := !v.pointer.inside && time.Since(v.lastScene) < slideGap
	v.lastScene = time.Now()
	v.redraw(v.flight == nil && !v.pointer.dragging && !sliding)
}

// Scene returns the scene that is shown.
func (v *Viewport) Scene() *render.Scene { return v.scene }

// View returns the camera with the widget's size.
func (v *Viewport) View() render.View {
	size := v.Size()
	return render.View{Camera: v.camera, Width: max(1, float64(size.Width)), Height: max(1, float64(size.Height))}
}

// Shown returns the picture on the screen, or nil before the first.
func (v *Viewport) Shown() image.Image { return v.picture.Image }

// Painter returns what draws for the viewport, which any goroutine may use for pictures of its own, or why there is none.
func (v *Viewport) Painter() (render.Painter, error) { return v.renderer, v.failure }

// Still returns the present view as a smooth frame without the view cube.
func (v *Viewport) Still() render.Frame {
	frame := render.Frame{Scene: v.scene, View: v.View(), Scale: 1, Smooth: true}
	if c := fyne.CurrentApp().Driver().CanvasForObject(v); c != nil {
		// Unlike the canvas's own scale, this includes that of a Retina screen.
		const probe = 1000
		pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(probe, 0))
		frame.Scale = float64(pixels) / probe
	}
	return frame
}

// Resting reports whether there is no frame left to paint.
func (v *Viewport) Resting() bool { return v.stream == nil || v.stream.Resting() }

func (v *Viewport) redraw(smooth bool) {
	if v.stream == nil || v.Size().IsZero() {
		return
	}
	frame := v.Still()
	frame.Smooth, frame.Cube, frame.CubeZone = smooth, true, v.pointer.cubeZone
	v.stream.Show(frame)
}

// Resize is called by the layout.
func (v *Viewport) Resize(size fyne.Size) {
	if size == v.Size() {
		return
	}
	v.BaseWidget.Resize(size)
	v.refit()
	v.redraw(false)
}

// Refresh draws again, as is needed when the window comes onto a screen of another density.
func (v *Viewport) Refresh() {
	v.BaseWidget.Refresh()
	v.redraw(true)
}

// CreateRenderer is called by Fyne.
func (v *Viewport) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(v.picture, container.NewVBox(layout.NewSpacer(), v.message, layout.NewSpacer())))
}
