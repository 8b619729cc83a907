package tools

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/ui/kit"
)

const (
	cardWidth  = 290
	cardMargin = 8
)

// card floats over the viewport. It takes the pointer's events, so that none falls through to the part.
type card struct {
	widget.BaseWidget
	back    *canvas.Rectangle
	content fyne.CanvasObject
}

func newCard(content fyne.CanvasObject) *card {
	c := &card{back: &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}, content: content}
	c.ExtendBaseWidget(c)
	c.Hide()
	return c
}

func (c *card) CreateRenderer() fyne.WidgetRenderer {
	r := cardRenderer{widget.NewSimpleRenderer(container.NewStack(c.back, container.NewPadded(c.content))), c.back}
	r.Refresh()
	return r
}

func (*card) Tapped(*fyne.PointEvent)        {}
func (*card) MouseIn(*desktop.MouseEvent)    {}
func (*card) MouseMoved(*desktop.MouseEvent) {}
func (*card) MouseOut()                      {}

type cardRenderer struct {
	fyne.WidgetRenderer
	back *canvas.Rectangle
}

func (r cardRenderer) Refresh() {
	r.back.FillColor, r.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNameInputBorder)
	r.WidgetRenderer.Refresh()
}

// corner stacks the cards that are shown in the top left corner.
type corner struct{}

func (corner) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (corner) Layout(cards []fyne.CanvasObject, _ fyne.Size) {
	top := float32(cardMargin)
	for _, c := range cards {
		if c.Visible() {
			// The height of wrapped text is known only once it has its width.
			c.Resize(fyne.NewSize(cardWidth, c.Size().Height+1))
			kit.Place(c, cardMargin, top, cardWidth, c.MinSize().Height)
			top += c.Size().Height + cardMargin/2
		}
	}
}

func (t *Tools) closeButton(help string, tapped func()) *kit.Button {
	return kit.NewButton(t.hinter, "", theme.CancelIcon(), help, tapped).Flat()
}

func title(text string) *widget.Label {
	return &widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: true}}
}
