package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/render"
	"featurelens/ui/kit"
)

const (
	firstHint   = "Click a face to see why it was, or was not, recognised. Drag to turn the part."
	openingHint = "The part is being read. A large one takes a while the first time."
	emptyHint   = "Open a part with Ctrl+O, or drop one on this window."
)

// newBanner returns a line over the foot of the viewport: the first hint, or what the last change gained and lost.
func newBanner(w *Window) fyne.CanvasObject {
	// hinting lasts until the first click on the part, or on another tab.
	doc, text, holder, hinting := w.doc, kit.NewParagraph(kit.Passage{}), container.New(footOfView{}), true
	refresh := func() {
		hinting = hinting && doc.Selection.Focus().Kind == render.HitNone && w.tabs.front(Right) == whyTitle
		if passage := bannerPassage(doc, hinting); passage != text.Passage {
			text.Set(passage)
			kit.ShowIf(holder.Objects[0], passage.Text != "")
			kit.Relayout(holder)
		}
	}
	dismiss := kit.NewButton(w.status, "", theme.CancelIcon(), "Dismiss this, and its marks on the part", func() {
		hinting = false
		doc.Tuning.DismissDelta()
		refresh()
	}).Flat()
	holder.Add(kit.NewCard(container.NewBorder(nil, nil, nil, dismiss, text)))
	doc.Subscribe(app.ResultChanged|app.SelectionChanged|app.StatusChanged, refresh)
	for _, tab := range w.tabs.list {
		tab.Watch(func(bool) { refresh() })
	}
	refresh()
	return holder
}

func bannerPassage(doc *app.Document, hinting bool) kit.Passage {
	switch delta := doc.Tuning.Analysis().Delta; {
	case !delta.Empty():
		return kit.Passage{Text: delta.String(), Icon: kit.Info, Bold: true}
	case !doc.HasPart() && doc.Tasks.Settled():
		return kit.Passage{Text: emptyHint, Icon: kit.Info}
	case !doc.HasPart():
		return kit.Passage{Text: openingHint, Icon: kit.Info}
	case hinting:
		return kit.Passage{Text: firstHint, Icon: kit.Info}
	default:
		return kit.Passage{}
	}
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
