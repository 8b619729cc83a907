package app

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// View returns what the user has chosen to see. Its slices must be replaced, never changed.
func (d *Document) View() overlay.State { return d.view }

// ChangeView changes the layers, the theme, the explosion or the inspection, and redraws. Use Select for the selection.
func (d *Document) ChangeView(change func(*overlay.State)) {
	change(&d.view)
	d.redraw()
	d.notify(ViewChanged)
}

// ShowLayers switches some layers on or off.
func (d *Document) ShowLayers(layers overlay.Layer, on bool) {
	d.ChangeView(func(view *overlay.State) { view.Layers = view.Layers.With(layers, on) })
}

// Hover lights up what the pointer is on.
func (d *Document) Hover(hit render.Hit) {
	if !hit.Same(d.view.Hover) {
		d.view.Hover = hit
		d.redraw()
	}
}

// PointAt lights up the faces, edges and marks of a check; nil puts them out.
func (d *Document) PointAt(check *evidence.Check) {
	if check != d.view.Check {
		d.view.Check = check
		d.redraw()
	}
}

// Painter adds to the scene, or replaces it. Both functions may be nil. They
// run on another goroutine, so they must use only values that no longer change.
type Painter struct {
	// Adjust changes a copy of the view before it is drawn: Layers = 0 gives a bare part to paint on.
	Adjust func(*overlay.State)
	// Paint draws over the layers.
	Paint func(*overlay.Canvas, *pipeline.Result)
}

type namedPainter struct {
	name string
	Painter
}

// SetPainter puts a painter on top of the others, in place of the last of that name. The zero Painter takes it away.
// Painters stay when another part is opened.
func (d *Document) SetPainter(name string, painter Painter) {
	d.painters = slices.DeleteFunc(slices.Clone(d.painters), func(p namedPainter) bool { return p.name == name })
	if painter.Adjust != nil || painter.Paint != nil {
		d.painters = append(d.painters, namedPainter{name, painter})
	}
	d.redraw()
}

// Scene returns the newest scene, or nil.
func (d *Document) Scene() *render.Scene { return d.scene }

// Legends returns the colours and counts of every layer, as of the newest scene.
func (d *Document) Legends() []overlay.Legend { return d.legends }

func (d *Document) redraw() {
	if d.session == nil {
		return
	}
	builder, result, view, painters := d.session.builder, d.Result(), d.view, d.painters
	d.inBackground(&d.scenes, func() func() {
		legends := builder.Legends(result, view)
		scene := compose(builder, result, view, painters)
		return func() {
			change := SceneChanged
			if !slices.EqualFunc(legends, d.legends, sameLegend) {
				change |= LegendsChanged
			}
			d.scene, d.legends = scene, legends
			d.notify(change)
		}
	})
}

func compose(builder *overlay.Builder, result *pipeline.Result, view overlay.State, painters []namedPainter) *render.Scene {
	for _, painter := range painters {
		if painter.Adjust != nil {
			painter.Adjust(&view)
		}
	}
	canvas := builder.Compose(result, view)
	for _, painter := range painters {
		if painter.Paint != nil {
			painter.Paint(canvas, result)
		}
	}
	return canvas.Scene()
}

func sameLegend(a, b overlay.Legend) bool {
	return a.Layer == b.Layer && a.Count == b.Count && slices.Equal(a.Entries, b.Entries)
}

// MeasureSelection finds the box around the selection as it is drawn, and hands it over unless it is empty.
func (d *Document) MeasureSelection(use func(geom.Box)) {
	if d.session == nil {
		return
	}
	builder, result, view := d.session.builder, d.Result(), d.view
	d.inBackground(&d.boxes, func() func() {
		box := builder.ShownBounds(result, view)
		return func() {
			if !box.Empty() {
				use(box)
			}
		}
	})
}
