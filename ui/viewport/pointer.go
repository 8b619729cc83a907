package viewport

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/hud"
)

// Fyne sends drags of the right button to MouseMoved alone, and those of the others to Dragged, also outside the widget.
var (
	_ desktop.Mouseable  = (*Viewport)(nil)
	_ desktop.Hoverable  = (*Viewport)(nil)
	_ desktop.Cursorable = (*Viewport)(nil)
	_ fyne.Draggable     = (*Viewport)(nil)
	_ fyne.Scrollable    = (*Viewport)(nil)
)

const (
	// clickSlop is how far, in points, the pointer may slip during a click.
	clickSlop = 4
	// Radians turned, and the logarithm of the zoom, for each point dragged.
	turnRate = 0.008
	zoomRate = 0.008
	// notchZoom is the zoom for one notch of the wheel, which Fyne reports as notch points.
	notchZoom = 1.25
	notch     = 25
)

// pointer is the state of the mouse.
type pointer struct {
	preset MousePreset
	held   chord
	// last is where the drag has got to, or where the button went down if it has not begun.
	last     fyne.Position
	dragging bool
	inside   bool
	// pivot is the point of interest: the one that was under the pointer when the button went down.
	pivot     geom.Vec
	hover     render.Hit
	cubeZone  geom.Vec
	lastClick time.Time
}

// MouseDown is called by Fyne.
func (v *Viewport) MouseDown(e *desktop.MouseEvent) {
	v.land()
	p := &v.pointer
	if p.held.buttons&^e.Button == 0 {
		p.held, p.dragging, p.pivot = chord{}, false, v.pointOfInterest(e.Position)
	}
	p.held, p.last = chord{buttons: p.held.buttons | e.Button, keys: e.Modifier}, e.Position
}

// pointOfInterest is what is under the pointer, or else in the middle of the view, or else the camera's target.
func (v *Viewport) pointOfInterest(at fyne.Position) geom.Vec {
	view := v.View()
	if point, ok := v.scene.Surface(view, float64(at.X), float64(at.Y)); ok {
		return point
	}
	if point, ok := v.scene.Surface(view, view.Width/2, view.Height/2); ok && !v.fitted {
		return point
	}
	return view.Target
}

// MouseUp is called by Fyne.
func (v *Viewport) MouseUp(e *desktop.MouseEvent) {
	p := &v.pointer
	clicked := p.held.buttons == e.Button && !p.dragging && !p.held.tapped
	p.held.buttons &^= e.Button
	p.held.tapped = p.held.buttons != 0
	p.dragging = p.dragging && p.held.tapped
	switch {
	case clicked && e.Button == left:
		v.click(p.last, e.Modifier)
	case clicked && e.Button == right && v.OnMenu != nil:
		v.OnMenu(v.pick(p.last), e.AbsolutePosition)
	}
}

func (v *Viewport) click(at fyne.Position, keys fyne.KeyModifier) {
	if zone := v.cubeZone(at); zone != (geom.Vec{}) {
		v.LookFrom(zone)
		return
	}
	hit, before := v.pick(at), v.pointer.lastClick
	if v.pointer.lastClick = (time.Time{}); hit.Kind == render.HitNone {
		v.pointer.lastClick = time.Now()
		if time.Since(before) < fyne.CurrentApp().Driver().DoubleTapDelay() {
			v.Fit()
		}
	}
	if v.OnPick != nil {
		v.OnPick(hit, keys)
	}
}

func (v *Viewport) pick(at fyne.Position) render.Hit {
	return v.scene.Pick(v.View(), float64(at.X), float64(at.Y))
}

func (v *Viewport) cubeZone(at fyne.Position) geom.Vec {
	if v.scene.Model == nil {
		return geom.Vec{}
	}
	return hud.CubeZone(v.View(), float64(at.X), float64(at.Y))
}

// MouseIn is called by Fyne.
func (v *Viewport) MouseIn(e *desktop.MouseEvent) {
	v.pointer.inside = true
	v.MouseMoved(e)
}

// MouseMoved is called by Fyne.
func (v *Viewport) MouseMoved(e *desktop.MouseEvent) {
	// A button that was let go outside the widget sent no MouseUp.
	if v.pointer.held.buttons &= e.Button; v.pointer.held.buttons != 0 {
		v.drag(e.Position)
		return
	}
	v.pointer.dragging = false
	if zone := v.cubeZone(e.Position); zone != (geom.Vec{}) {
		v.hoverOn(render.Hit{}, zone)
	} else {
		v.hoverOn(v.pick(e.Position), zone)
	}
}

// MouseOut is called by Fyne.
func (v *Viewport) MouseOut() {
	v.pointer.inside = false
	v.hoverOn(render.Hit{}, geom.Vec{})
}

func (v *Viewport) hoverOn(hit render.Hit, cubeZone geom.Vec) {
	p := &v.pointer
	if cubeZone != p.cubeZone {
		p.cubeZone = cubeZone
		v.redraw(!p.dragging)
	}
	if !hit.Same(p.hover) {
		if p.hover = hit; v.OnHover != nil {
			v.OnHover(hit)
		}
	}
}

// Cursor is called by Fyne.
func (v *Viewport) Cursor() desktop.Cursor {
	if v.pointer.cubeZone != (geom.Vec{}) {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// Dragged is called by Fyne.
func (v *Viewport) Dragged(e *fyne.DragEvent) { v.drag(e.Position) }

// DragEnd is called by Fyne.
func (*Viewport) DragEnd() {}

func (v *Viewport) drag(to fyne.Position) {
	p := &v.pointer
	dx, dy := float64(to.X-p.last.X), float64(to.Y-p.last.Y)
	if v.scene.Model == nil || p.held.buttons == 0 || (!p.dragging && math.Hypot(dx, dy) <= clickSlop) {
		return
	}
	p.dragging, p.last = true, to
	v.hoverOn(render.Hit{}, geom.Vec{})
	switch p.preset.gesture(p.held) {
	case orbit:
		v.move(v.camera.Orbit(p.pivot, dx*turnRate, dy*turnRate, !p.preset.tumbles))
	case pan:
		view := v.View()
		view.Camera = view.FocusedOn(p.pivot)
		v.move(view.Pan(dx, dy))
	case zoom:
		v.move(v.camera.Zoom(p.pivot, math.Exp(-dy*zoomRate), v.scene.Model.Size()))
	case idle:
	}
}

// Scrolled is called by Fyne.
func (v *Viewport) Scrolled(e *fyne.ScrollEvent) {
	if v.scene.Model == nil {
		return
	}
	v.land()
	preset, view := &v.pointer.preset, v.View()
	dx, dy := float64(e.Scrolled.DX), float64(e.Scrolled.DY)
	if preset.scrollPans && heldKeys()&(ctrl|fyne.KeyModifierSuper) == 0 {
		v.move(view.Pan(dx, dy))
		return
	}
	// With Shift held, the wheel arrives as sideways scrolling.
	if dy == 0 {
		dy = dx
	}
	if preset.pullZooms {
		dy = -dy
	}
	point, ok := v.scene.Surface(view, float64(e.Position.X), float64(e.Position.Y))
	if !ok {
		point = view.Unproject(float64(e.Position.X), float64(e.Position.Y))
	}
	v.move(view.Zoom(point, math.Pow(notchZoom, max(-3, min(3, dy/notch))), v.scene.Model.Size()))
}

func heldKeys() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}
