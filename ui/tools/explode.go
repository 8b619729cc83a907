package tools

import (
	"fyne.io/fyne/v2/container"

	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// explodeCard sets how far apart the rib regions are drawn.
type explodeCard struct {
	*kit.Card
	tools  *Tools
	slider *kit.Slider
}

func newExplodeCard(t *Tools) *explodeCard {
	explode := func(amount float64) { t.doc.View.Change(func(view *overlay.State) { view.Explode = amount }) }
	c := &explodeCard{tools: t, slider: kit.NewSlider(explode, func() {})}
	closer := t.closeButton("Put the regions back", func() { t.doc.View.ShowLayers(overlay.Exploded, false) })
	c.Card = kit.NewCard(container.NewBorder(nil, nil, title("Explode"), closer, c.slider))
	return c
}

func (c *explodeCard) refresh() {
	view := c.tools.doc.View.State()
	kit.ShowIf(c.Card, view.Layers.Has(overlay.Exploded))
	c.slider.Display(0, 1, 0.01, view.Explode)
}
