package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/render"
	"featurelens/ui/kit"
)

const (
	firstHint = "Click a face to see why it was, or was not, recognised. Drag to turn the part."
	emptyHint = "Open a part with Ctrl+O, or drop one on this window."
)

// banner is a line over the foot of the viewport: the first hint, or what the last change gained and lost.
type banner struct {
	widget.BaseWidget
	w       *Window
	text    *kit.Paragraph
	dismiss *kit.Button
	// hinting lasts until the first click on the part, or on another tab.
	hinting bool
}

func newBanner(w *Window) fyne.CanvasObject {
	b := &banner{w: w, text: kit.NewParagraph(kit.Passage{}), hinting: true}
	b.ExtendBaseWidget(b)
	holder := container.New(footOfView{}, b)
	refresh := func() {
		b.hinting = b.hinting && w.doc.Focus().Kind == render.HitNone && w.tabs[Right].Selected().Text == whyTitle
		passage := b.passage()
		if passage != b.text.Passage || b.Visible() != (passage.Text != "") {
			b.text.Set(passage)
			kit.ShowIf(b, passage.Text != "")
			kit.Relayout(holder)
		}
	}
	b.dismiss = kit.NewButton(w, "", theme.CancelIcon(), "Dismiss this, and its marks on the part", func() {
		b.hinting = false
		w.doc.DismissDelta()
		refresh()
	}).Flat()
	w.doc.Subscribe(app.ResultChanged|app.SelectionChanged|app.StatusChanged, refresh)
	for _, tab := range w.panels {
		tab.Watch(func(bool) { refresh() })
	}
	refresh()
	return holder
}

func (b *banner) passage() kit.Passage {
	doc, info := b.w.doc, kit.Icon{Name: theme.IconNameInfo, Color: theme.ColorNamePrimary}
	switch delta := doc.Analysis().Delta; {
	case !delta.Empty():
		return kit.Passage{Text: delta.String(), Icon: info, Bold: true}
	case !doc.HasPart() && doc.Settled():
		return kit.Passage{Text: emptyHint, Icon: info}
	case doc.HasPart() && b.hinting:
		return kit.Passage{Text: firstHint, Icon: info}
	default:
		return kit.Passage{}
	}
}

func (b *banner) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{CornerRadius: 5, StrokeWidth: 1}
	r := &bannerRenderer{widget.NewSimpleRenderer(container.NewStack(back, container.NewBorder(nil, nil, nil, b.dismiss, container.NewPadded(b.text)))), back}
	r.Refresh()
	return r
}

type bannerRenderer struct {
	fyne.WidgetRenderer
	back *canvas.Rectangle
}

func (r *bannerRenderer) Refresh() {
	r.back.FillColor, r.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNameInputBorder)
	r.WidgetRenderer.Refresh()
}

// footOfView puts an object at the foot of the viewport, clear of the axes in its corner.
type footOfView struct{}

func (footOfView) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (footOfView) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const axes, margin, widest = 96, 10, 540
	object, width := objects[0], min(widest, size.Width-axes-margin)
	object.Resize(fyne.NewSize(width, 1))
	height := object.MinSize().Height
	kit.Place(object, max(axes, (size.Width-width)/2), size.Height-height-margin, width, height)
}
