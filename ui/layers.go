package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// layersPanel lists the layers with their counts. One that is on shows its colours below it.
type layersPanel struct {
	w    *Window
	list *kit.List
	rows []kit.Row
	// layers gives each row's; 0 for a row of a legend.
	layers []overlay.Layer
	// on holds the layers that were on at the last refresh.
	on overlay.Layer
}

func newLayersPanel(w *Window) fyne.CanvasObject {
	p := &layersPanel{w: w, on: overlay.DefaultLayers}
	p.list = kit.NewList(p)
	w.doc.Subscribe(app.LegendsChanged|app.ViewChanged, p.refresh)
	return container.NewBorder(heading("Layers"), nil, nil, nil, p.list)
}

func heading(text string) *kit.Line {
	line := kit.NewLine()
	line.Set(kit.Row{Text: text, Bold: true})
	return line
}

func (p *layersPanel) refresh() {
	p.rows, p.layers = nil, nil
	for _, legend := range p.w.doc.View.Legends() {
		if legend.Layer == overlay.BadEdges && legend.Count == 0 {
			continue
		}
		on := p.w.doc.View.State().Layers.Has(legend.Layer)
		row := kit.Row{Text: legend.Layer.Title(), Detail: legend.Counted(), Help: legend.Layer.Help(), Icon: kit.Unchecked}
		if on {
			row.Icon = kit.Checked
		}
		for i, entry := range legend.Entries[:min(len(legend.Entries), len(row.Swatches))] {
			row.Swatches[i] = entry.Color
		}
		p.rows, p.layers = append(p.rows, row), append(p.layers, legend.Layer)
		// The feature tree is the legend of the features.
		if !on || len(legend.Entries) < 2 || legend.Layer == overlay.Features {
			continue
		}
		for _, entry := range legend.Entries {
			row := kit.Row{Text: entry.Name, Depth: 3, Swatches: kit.Swatch(entry.Color)}
			if entry.Count > 0 {
				row.Detail = strconv.Itoa(entry.Count)
			}
			p.rows, p.layers = append(p.rows, row), append(p.layers, 0)
		}
	}
	p.list.Refresh()
	// A layer that a tab or a slider has switched on is scrolled into sight, so that it can be found and switched off.
	now := p.w.doc.View.State().Layers
	p.list.Reveal(slices.IndexFunc(p.layers, (now &^ p.on).Has))
	p.on = now
}

func (p *layersPanel) Len() int { return len(p.rows) }

func (p *layersPanel) Row(index int) kit.Row { return p.rows[index] }

func (p *layersPanel) Tapped(index int, _ kit.Tap) {
	if layer := p.layers[index]; layer != 0 {
		p.w.commands.Do(p.w.stage.layerCommand(layer))
	}
}
