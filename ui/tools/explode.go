package tools

import (
	"fyne.io/fyne/v2/container"

	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// explodeCard sets how far apart the rib regions are drawn.
type explodeCard struct {
	*card
	tools  *Tools
	slider *kit.Slider
}

func newExplodeCard(t *Tools) *explodeCard {
	explode := func(amount float64) { t.doc.ChangeView(func(view *overlay.State) { view.Explode = amount }) }
	explode(0.5)
	c := &explodeCard{tools: t, slider: kit.NewSlider(explode, func() {})}
	closer := t.closeButton("Put the regions back", func() { t.doc.ShowLayers(overlay.Exploded, false) })
	c.card = newCard(container.NewBorder(nil, nil, title("Explode"), closer, c.slider))
	return c
}

func (c *explodeCard) refresh() {
	view := c.tools.doc.View()
	kit.ShowIf(c.card, view.Layers.Has(overlay.Exploded))
	c.slider.Display(0, 1, 0.01, view.Explode)
}
