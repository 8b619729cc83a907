package viewport

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"featurelens/engine/geom"
	"featurelens/render"
)

const flightTime = 220 * time.Millisecond

// Fit shows all that is in the scene.
func (v *Viewport) Fit() { v.fitFrom(v.heading()) }

// LookFrom shows all that is in the scene from a direction.
func (v *Viewport) LookFrom(direction geom.Vec) {
	view := v.heading()
	view.Camera = view.From(direction)
	v.fitFrom(view)
}

func (v *Viewport) fitFrom(view render.View) {
	v.fly(view.Fit(v.scene.Points()))
	v.fitted = true
}

// refit keeps a fitted view so.
func (v *Viewport) refit() {
	if v.fitted {
		v.land()
		v.camera = v.View().Fit(v.scene.Points())
	}
}

// Frame closes in on a box. An empty one leaves the view as it is.
func (v *Viewport) Frame(box geom.Box) { v.FrameFrom(box, geom.Vec{}) }

// FrameFrom closes in on a box from a direction, or for zero from the present one.
func (v *Viewport) FrameFrom(box geom.Box, direction geom.Vec) {
	if v.scene.Model == nil || box.Empty() {
		return
	}
	view := v.heading()
	if direction != (geom.Vec{}) {
		view.Camera = view.From(direction)
	}
	// The room round a large selection would leave the part smaller than when it is fitted.
	camera := view.Frame(box, v.scene.Model.Size())
	if camera.Span > v.scene.Model.Size()/2 {
		camera = slices.MinFunc([]render.Camera{camera, view.Fit(v.scene.Points())}, func(a, b render.Camera) int { return cmp.Compare(a.Span, b.Span) })
	}
	v.fly(camera)
	v.fitted = false
}

// SetPerspective chooses between perspective and parallel projection.
func (v *Viewport) SetPerspective(on bool) {
	v.land()
	v.camera.Perspective = on
	v.refit()
	v.redraw(true)
}

// heading returns the view that a move in progress will end on.
func (v *Viewport) heading() render.View {
	view := v.View()
	if v.flight != nil {
		view.Camera = v.goal
	}
	return view
}

// fly moves the camera smoothly, so that the user keeps their bearings.
func (v *Viewport) fly(goal render.Camera) {
	start := v.camera
	v.land()
	v.camera, v.goal = goal, goal
	if v.stream == nil || !fyne.CurrentApp().Settings().ShowAnimations() {
		v.redraw(true)
		return
	}
	var flight *fyne.Animation
	flight = fyne.NewAnimation(flightTime, func(done float32) {
		if v.flight != flight {
			return
		}
		if v.camera = start.Toward(goal, float64(done)); done >= 1 {
			v.flight = nil
		}
		v.redraw(false)
	})
	v.camera, v.flight = start, flight
	flight.Start()
}

// land ends a move in progress at its goal.
func (v *Viewport) land() {
	if v.flight != nil {
		v.flight.Stop()
		v.camera, v.flight = v.goal, nil
	}
}

// move takes the camera where the user's hand has put it.
func (v *Viewport) move(camera render.Camera) {
	v.camera, v.fitted = camera, false
	v.redraw(false)
}

// FlyTo moves smoothly to a camera of the caller's, which then stays when the widget changes its size.
func (v *Viewport) FlyTo(camera render.Camera) {
	v.fly(camera)
	v.fitted = false
}
