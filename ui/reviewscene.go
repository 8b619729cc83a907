package ui

import (
	"strconv"

	"featurelens/app"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// lendLayers shows the slicing faces on a plain part while the tab is in front, where their colours can be read. Then it puts the layers back.
func (p *reviewPanel) lendLayers(shown bool) {
	if shown {
		layers := p.doc.View.State().Layers
		p.lent, p.withheld = overlay.SlicingFaces&^layers, overlay.Features&layers
		p.doc.Tuning.DismissDelta()
	}
	p.doc.View.Change(func(view *overlay.State) { view.Layers = view.Layers.With(p.lent, shown).With(p.withheld, !shown) })
	p.paint()
}

// paint numbers the slicing face in focus, and outlines the regions that it parts.
func (p *reviewPanel) paint() {
	var painter app.Painter
	if index, ok := p.current(); ok && p.tab.Shown() && !p.doc.View.State().Layers.Has(overlay.Exploded) {
		ribs, center := p.doc.Review.Sheet().Ribs, p.doc.Review.Sheet().Entries[index].Shape.Center
		painter.Paint = func(canvas *overlay.Canvas, _ *pipeline.Result) {
			for _, id := range ribs.SlicingFaces[index].Regions {
				if id == rib.None {
					continue
				}
				for _, edge := range ribs.Regions[id].BoundaryEdges() {
					canvas.Path(render.Pen{Color: overlay.RegionColor(ribs.Regions[id].Kind), Width: 2, Through: true}, edge[0], edge[1])
				}
			}
			canvas.Label(center, strconv.Itoa(int(index)+1))
		}
	}
	p.doc.View.SetPainter("review", painter)
}

// visit selects some like slicing faces, and frames the first with its surroundings.
func (p *reviewPanel) visit(faces []int32) {
	first := render.Hit{Kind: render.HitSlicingFace, Index: faces[0]}
	p.doc.Selection.Select(overlay.Selection{SlicingFaces: faces}, app.Focus{Hit: first})
	p.w.stage.goTo(overlay.SelectionOf(first))
}
