package drive

import (
	"cmp"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"featurelens/ui/kit"
)

// Item is something in sight. A button without a label has its help as its text.
type Item struct {
	Text string
	// Slider and Entry mark those controls. A slider has no text.
	Slider, Entry bool
	// Box is in the screen's pixels.
	Box image.Rectangle
}

// Center returns the pixel in the item's middle.
func (i Item) Center() image.Point { return i.Box.Min.Add(i.Box.Max).Div(2) }

// Find returns the item that reads just so, or else the first that holds the text.
func (s State) Find(text string) (Item, bool) {
	equal := func(have, want string) bool { return have == want }
	for _, fits := range []func(have, want string) bool{equal, strings.EqualFold, strings.Contains} {
		for _, item := range s.Items {
			if fits(item.Text, text) {
				return item, true
			}
		}
	}
	return Item{}, false
}

// Shows reports whether a text is in sight.
func (s State) Shows(text string) bool {
	_, found := s.Find(text)
	return found
}

// Text lists all that can be read.
func (s State) Text() string {
	var texts []string
	for _, item := range s.Items {
		texts = append(texts, item.Text)
	}
	return strings.Join(texts, " | ")
}

func pixels(c fyne.Canvas, at fyne.Position, size fyne.Size) image.Rectangle {
	x0, y0 := c.PixelCoordinateForPosition(at)
	x1, y1 := c.PixelCoordinateForPosition(at.Add(size))
	return image.Rect(x0, y0, x1, y1)
}

type walker struct {
	canvas fyne.Canvas
	items  []Item
}

func itemsOf(c fyne.Canvas) []Item {
	w := walker{canvas: c}
	w.walk(cmp.Or(c.Overlays().Top(), c.Content()), fyne.Position{}, pixels(c, fyne.Position{}, c.Size()))
	return w.items
}

func (w *walker) walk(object fyne.CanvasObject, parent fyne.Position, clip image.Rectangle) {
	if !object.Visible() {
		return
	}
	at := parent.Add(object.Position())
	box := pixels(w.canvas, at, object.Size())
	if item, whole := describe(object); whole {
		if item.Box = box.Intersect(clip); !item.Box.Empty() && (item.Text != "" || item.Slider || item.Entry) {
			w.items = append(w.items, item)
		}
		return
	}
	if _, scrolls := object.(fyne.Scrollable); scrolls {
		clip = clip.Intersect(box)
	}
	var children []fyne.CanvasObject
	switch object := object.(type) {
	case *fyne.Container:
		children = object.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(object).Objects()
	}
	for _, child := range children {
		w.walk(child, at, clip)
	}
}

// describe reports whether an object is read as a whole, and not by its parts.
func describe(object fyne.CanvasObject) (Item, bool) {
	switch object := object.(type) {
	case *canvas.Text:
		return Item{Text: object.Text}, true
	case *kit.Paragraph:
		return Item{Text: strings.TrimSpace(object.Term + " " + object.Text)}, true
	case *kit.Button:
		return Item{Text: cmp.Or(object.Text, object.Help)}, true
	case *kit.Entry:
		return Item{Text: cmp.Or(object.Text, object.PlaceHolder), Entry: true}, true
	case *kit.Slider:
		return Item{Slider: true}, true
	case interface{ Row() kit.Row }:
		return Item{Text: object.Row().Text}, true
	default:
		return Item{}, false
	}
}
