package kit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Line is one Row on its own: a line of text that is cheap to change, and is shortened to fit.
type Line struct {
	Pointable
	row Row
	// shortened says that the text does not fit.
	shortened bool
}

// NewLine returns an empty line.
func NewLine() *Line {
	l := &Line{}
	l.ExtendBaseWidget(l)
	return l
}

// Set changes what the line shows.
func (l *Line) Set(row Row) {
	if row != l.row {
		l.row = row
		l.Refresh()
	}
}

// Row returns what the line shows.
func (l *Line) Row() Row { return l.row }

// tip is the row's help, after its whole text if that is cut off.
func (l *Line) tip() string {
	if l.shortened {
		return strings.TrimSpace(l.row.Text + "\n" + l.row.Help)
	}
	return l.row.Help
}

// Bar is a thin progress bar with two shares: what went well, and after it what did not.
type Bar struct {
	widget.BaseWidget
	good, bad float64
	// Color is that of the first share.
	Color fyne.ThemeColorName
}

// NewBar returns an empty bar.
func NewBar() *Bar {
	b := &Bar{Color: theme.ColorNamePrimary}
	b.ExtendBaseWidget(b)
	return b
}

// Set changes the shares, which together are at most 1.
func (b *Bar) Set(good, bad float64) {
	if good != b.good || bad != b.bad {
		b.good, b.bad = good, bad
		b.Refresh()
	}
}

// CreateRenderer is for Fyne to call.
func (b *Bar) CreateRenderer() fyne.WidgetRenderer {
	return NewSketch(b, fyne.NewSize(40, 8), func(size fyne.Size) []fyne.CanvasObject {
		const thickness = 6
		strip := func(ink fyne.ThemeColorName, from, share float64) fyne.CanvasObject {
			rectangle := &canvas.Rectangle{FillColor: theme.Color(ink), CornerRadius: 2}
			Place(rectangle, float32(from)*size.Width, (size.Height-thickness)/2, float32(share)*size.Width, thickness)
			return rectangle
		}
		return []fyne.CanvasObject{strip(theme.ColorNameInputBorder, 0, 1), strip(b.Color, 0, b.good), strip(theme.ColorNameError, b.good, b.bad)}
	})
}

// NewSketch returns the renderer of a small widget that is drawn afresh whenever it changes or is resized.
func NewSketch(owner fyne.Widget, least fyne.Size, draw func(fyne.Size) []fyne.CanvasObject) fyne.WidgetRenderer {
	return &sketch{owner: owner, least: least, draw: draw}
}

type sketch struct {
	owner   fyne.Widget
	least   fyne.Size
	draw    func(fyne.Size) []fyne.CanvasObject
	objects []fyne.CanvasObject
	drawnAt fyne.Size
}

func (s *sketch) Destroy()                     {}
func (s *sketch) MinSize() fyne.Size           { return s.least }
func (s *sketch) Objects() []fyne.CanvasObject { return s.objects }

// Layout keeps the objects at an unchanged size. Fyne lays out again whenever it sees new ones, so the window would never rest.
func (s *sketch) Layout(size fyne.Size) {
	if s.objects == nil || size != s.drawnAt {
		s.objects, s.drawnAt = s.draw(size), size
	}
}

func (s *sketch) Refresh() {
	s.objects = nil
	s.Layout(s.owner.Size())
	canvas.Refresh(s.owner)
}
