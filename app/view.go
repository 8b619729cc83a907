package app

import (
	"slices"

	"featurelens/app/worker"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// View holds what the user has chosen to see, and the scene that it gives.
type View struct {
	doc           *Document
	state         overlay.State
	painters      []namedPainter
	scene         *render.Scene
	legends       []overlay.Legend
	scenes, boxes *worker.Lane
}

// State returns what is drawn. Its slices must be replaced, never changed.
func (v *View) State() overlay.State {
	state, analysis := v.state, v.doc.Tuning.analysis
	state.Selection, state.Statuses = v.doc.Selection.items, v.doc.Review.statuses
	state.Gained, state.Lost = analysis.Delta.GainedFaces, analysis.Delta.LostFaces
	return state
}

// Change changes the layers, the theme, the explosion or the inspection, and redraws.
func (v *View) Change(change func(*overlay.State)) {
	change(&v.state)
	v.redraw()
	v.doc.notify(ViewChanged)
}

// ShowLayers switches some layers on or off.
func (v *View) ShowLayers(layers overlay.Layer, on bool) {
	v.Change(func(view *overlay.State) { view.Layers = view.Layers.With(layers, on) })
}

// Hover lights up what the pointer is on.
func (v *View) Hover(hit render.Hit) {
	if !hit.Same(v.state.Hover) {
		v.state.Hover = hit
		v.redraw()
	}
}

// PointAt lights up the faces, edges and marks of a check; nil puts them out.
func (v *View) PointAt(check *evidence.Check) {
	if check != v.state.Check {
		v.state.Check = check
		v.redraw()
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
func (v *View) SetPainter(name string, painter Painter) {
	v.painters = slices.DeleteFunc(slices.Clone(v.painters), func(p namedPainter) bool { return p.name == name })
	if painter.Adjust != nil || painter.Paint != nil {
		v.painters = append(v.painters, namedPainter{name, painter})
	}
	v.redraw()
}

// Scene returns the newest scene, or nil.
func (v *View) Scene() *render.Scene { return v.scene }

// Legends returns the colours and counts of every layer, as of the newest scene.
func (v *View) Legends() []overlay.Legend { return v.legends }

func (v *View) redraw() {
	if v.doc.session == nil {
		return
	}
	builder, result, view, painters := v.doc.session.builder, v.doc.Result(), v.State(), v.painters
	v.scenes.Run(func() func() {
		legends := builder.Legends(result, view)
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
		scene := canvas.Scene()
		return func() {
			change := SceneChanged
			if !slices.EqualFunc(legends, v.legends, sameLegend) {
				change |= LegendsChanged
			}
			v.scene, v.legends = scene, legends
			v.doc.notify(change)
		}
	})
}

func sameLegend(a, b overlay.Legend) bool {
	return a.Layer == b.Layer && a.Count == b.Count && slices.Equal(a.Entries, b.Entries)
}

// Measure finds the box around some things as they are drawn, and hands it over unless it is empty.
func (v *View) Measure(things overlay.Selection, use func(geom.Box)) {
	if v.doc.session == nil {
		return
	}
	builder, result, view := v.doc.session.builder, v.doc.Result(), v.State()
	view.Selection = things
	v.boxes.Run(func() func() {
		box := builder.ShownBounds(result, view)
		return func() {
			if !box.Empty() {
				use(box)
			}
		}
	})
}
