package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Pointable is the base of a widget that can be pointed at and tapped. Either function may be nil.
type Pointable struct {
	widget.BaseWidget
	// OnPoint is told when the pointer comes and goes.
	OnPoint func(on bool)
	OnTap   func()
	hovered bool
}

// Tapped calls OnTap.
func (p *Pointable) Tapped(*fyne.PointEvent) {
	if p.OnTap != nil {
		p.OnTap()
	}
}

// MouseIn calls OnPoint.
func (p *Pointable) MouseIn(*desktop.MouseEvent) { p.point(true) }

// MouseMoved does nothing.
func (p *Pointable) MouseMoved(*desktop.MouseEvent) {}

// MouseOut calls OnPoint.
func (p *Pointable) MouseOut() { p.point(false) }

func (p *Pointable) point(on bool) {
	if hovered := on && (p.OnPoint != nil || p.OnTap != nil); hovered != p.hovered {
		p.hovered = hovered
		p.Refresh()
	}
	if p.OnPoint != nil {
		p.OnPoint(on)
	}
}

// Card floats over the viewport. It takes the pointer's events, so that none falls through to the part.
type Card struct {
	Pointable
	content fyne.CanvasObject
}

// NewCard returns a card that is hidden.
func NewCard(content fyne.CanvasObject) *Card {
	c := &Card{content: container.NewPadded(content)}
	c.ExtendBaseWidget(c)
	c.Hide()
	return c
}

// CreateRenderer is for Fyne to call.
func (c *Card) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}
	r := cardRenderer{widget.NewSimpleRenderer(container.NewStack(back, c.content)), back}
	r.Refresh()
	return r
}

type cardRenderer struct {
	fyne.WidgetRenderer
	back *canvas.Rectangle
}

func (r cardRenderer) Refresh() {
	r.back.FillColor, r.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNameInputBorder)
	r.WidgetRenderer.Refresh()
}
