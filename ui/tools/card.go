package tools

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/ui/kit"
)

const (
	cardWidth  = 290
	cardMargin = 8
)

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
