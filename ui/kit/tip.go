package kit

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// tipDelay lets the pointer cross a panel without a trail of tips.
const tipDelay = 450 * time.Millisecond

// tips lies over a window's content. Unlike a pop-up, it takes neither the pointer nor the keys.
type tips struct {
	widget.BaseWidget
	text    string
	beside  fyne.CanvasObject
	waiting *fyne.Animation
}

// WithTips returns a window's content with room for tips over it.
func WithTips(content fyne.CanvasObject) fyne.CanvasObject {
	t := &tips{}
	t.ExtendBaseWidget(t)
	return container.NewStack(content, t)
}

// Tip shows a text beside an object, once the pointer has rested there. The empty text takes it away.
func Tip(object fyne.CanvasObject, text string) {
	c := fyne.CurrentApp().Driver().CanvasForObject(object)
	if c == nil {
		return
	}
	if stack, ok := c.Content().(*fyne.Container); ok && len(stack.Objects) > 0 {
		if t, ok := stack.Objects[len(stack.Objects)-1].(*tips); ok {
			t.await(object, text)
		}
	}
}

func (t *tips) await(object fyne.CanvasObject, text string) {
	if t.waiting != nil {
		t.waiting.Stop()
	}
	if t.waiting = nil; t.text != "" {
		t.text = ""
		t.Refresh()
	}
	if text == "" {
		return
	}
	var waiting *fyne.Animation
	waiting = fyne.NewAnimation(tipDelay, func(done float32) {
		if done == 1 && t.waiting == waiting {
			t.text, t.beside = text, object
			t.Refresh()
		}
	})
	t.waiting = waiting
	waiting.Start()
}

func (t *tips) CreateRenderer() fyne.WidgetRenderer { return NewSketch(t, fyne.Size{}, t.draw) }

// draw puts the tip below its object, or above it at the foot of the window.
func (t *tips) draw(room fyne.Size) []fyne.CanvasObject {
	const widest, padding = 360, 6
	if t.text == "" {
		return nil
	}
	textSize := theme.TextSize() - 1
	measure := func(s string) float32 { return fyne.MeasureText(s, textSize, fyne.TextStyle{}).Width }
	lines := wrap(t.text, widest, measure)
	size := fyne.NewSize(0, float32(len(lines))*lineHeight+padding)
	for _, line := range lines {
		size.Width = max(size.Width, measure(line)+2*padding)
	}
	driver := fyne.CurrentApp().Driver()
	corner := driver.AbsolutePositionForObject(t.beside).Subtract(driver.AbsolutePositionForObject(t))
	at := fyne.NewPos(max(0, min(corner.X+gap, room.Width-size.Width-gap)), corner.Y+t.beside.Size().Height+margin)
	if at.Y+size.Height > room.Height {
		at.Y = corner.Y - size.Height - margin
	}
	back := &canvas.Rectangle{FillColor: theme.Color(theme.ColorNameForeground), CornerRadius: 4}
	Place(back, at.X, at.Y, size.Width, size.Height)
	objects := []fyne.CanvasObject{back}
	for i, line := range lines {
		text := &canvas.Text{Text: line, TextSize: textSize, Color: theme.Color(theme.ColorNameBackground)}
		Place(text, at.X+padding, at.Y+padding/2+float32(i)*lineHeight, size.Width-2*padding, lineHeight)
		objects = append(objects, text)
	}
	return objects
}
