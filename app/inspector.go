package app

import (
	"context"
	"errors"

	"featurelens/app/inspect"
	"featurelens/app/worker"
	"featurelens/engine/base/progress"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Inspector works the tools that look into a document's part. Each of its changes is a ViewChanged of the document.
type Inspector struct {
	doc         *Document
	section     *inspect.Section
	measuring   bool
	pickEdges   bool
	measurement inspect.Measurement
	// measuringTask and mappingTask are the work under way, or nil.
	measuringTask, mappingTask *worker.Task
}

// NewInspector returns the inspector of a document. From then on, the Thickness layer is measured when it is switched on.
func NewInspector(doc *Document) *Inspector {
	i := &Inspector{doc: doc}
	doc.Subscribe(PartChanged, func() {
		i.measuringTask.Drop()
		i.mappingTask.Drop()
		*i = Inspector{doc: doc}
	})
	doc.Subscribe(ViewChanged, i.mapThickness)
	return i
}

// State returns the tools as they are drawn.
func (i *Inspector) State() overlay.Inspection { return i.doc.View.state.Inspection }

func (i *Inspector) change(change func(*overlay.Inspection)) {
	if i.doc.HasPart() {
		i.doc.View.Change(func(view *overlay.State) {
			change(&view.Inspection)
			view.Inspection.PickEdges = i.measuring || i.pickEdges
		})
	}
}

// Section returns the section, or nil if the part is whole.
func (i *Inspector) Section() *inspect.Section { return i.section }

// SetSection cuts the part open; nil makes it whole.
func (i *Inspector) SetSection(section *inspect.Section) {
	i.change(func(state *overlay.Inspection) {
		if i.section, state.Section = section, nil; section != nil {
			state.Section = section.Plane()
		}
	})
}

// SetSeeThrough makes the part translucent, or solid.
func (i *Inspector) SetSeeThrough(on bool) {
	i.change(func(state *overlay.Inspection) { state.SeeThrough = on })
}

// PicksEdges reports whether a click may select an edge or a vertex.
func (i *Inspector) PicksEdges() bool { return i.pickEdges }

// SetPicksEdges lets a click select an edge or a vertex, or faces alone.
func (i *Inspector) SetPicksEdges(on bool) { i.change(func(*overlay.Inspection) { i.pickEdges = on }) }

// Hide hides some faces, or shows them again.
func (i *Inspector) Hide(faces []brep.FaceID, hide bool) {
	i.change(func(state *overlay.Inspection) {
		state.Hidden = inspect.SetHidden(i.doc.Result().Part, state.Hidden, faces, hide)
	})
}

// Isolate hides all but some faces.
func (i *Inspector) Isolate(faces []brep.FaceID) {
	i.change(func(state *overlay.Inspection) { state.Hidden = inspect.Isolate(i.doc.Result().Part, faces) })
}

// ShowAll hides nothing.
func (i *Inspector) ShowAll() { i.change(func(state *overlay.Inspection) { state.Hidden = nil }) }

// Measuring reports whether clicks measure, rather than select.
func (i *Inspector) Measuring() bool { return i.measuring }

// SetMeasuring starts or ends the measuring, with nothing picked.
func (i *Inspector) SetMeasuring(on bool) {
	i.measuring = on && i.doc.HasPart()
	i.measure(nil)
}

// Escape clears the measurement, or else ends the measuring. It reports whether there was either to do.
func (i *Inspector) Escape() bool {
	measuring := i.measuring
	if measuring {
		i.SetMeasuring(len(i.State().Picks) > 0)
	}
	return measuring
}

// Measurement returns what is known of the things that are picked.
func (i *Inspector) Measurement() inspect.Measurement { return i.measurement }

// Pick takes a click for the measurement, and reports whether one is being made. A third thing begins a new one, and a click on nothing clears it.
func (i *Inspector) Pick(hit render.Hit) bool {
	if !i.measuring {
		i.probe(hit)
		return false
	}
	picks := i.State().Picks
	switch {
	case !inspect.Measurable(hit) || !i.doc.Selection.exists(hit):
		picks = nil
	case len(picks) == 1 && !hit.Same(picks[0]):
		picks = []render.Hit{picks[0], hit}
	default:
		picks = []render.Hit{hit}
	}
	i.measure(picks)
	return true
}

// probe marks the thickness at a click on the thickness map.
func (i *Inspector) probe(hit render.Hit) {
	var marks []evidence.Mark
	if hit.Kind == render.HitFace && i.doc.Selection.exists(hit) && i.doc.View.state.Layers.Has(overlay.Thickness) && i.State().Thickness != nil {
		if wall, ok := inspect.Wall(i.doc.Result(), hit); ok {
			marks = append(marks, wall)
		}
	}
	if marks != nil || i.State().Marks != nil {
		i.change(func(state *overlay.Inspection) { state.Marks = marks })
	}
}

func (i *Inspector) measure(picks []render.Hit) {
	i.measuringTask.Drop()
	i.measurement = inspect.Measurement{}
	i.change(func(state *overlay.Inspection) { state.Picks, state.Marks = picks, nil })
	if len(picks) == 0 {
		return
	}
	var measured inspect.Measurement
	result := i.doc.Result()
	i.measuringTask = i.doc.Tasks.Start("Measuring", func(context.Context, progress.Func) error {
		measured = inspect.Measure(result, picks...)
		return nil
	}, func(err error) {
		if i.doc.succeeded(err) {
			i.measurement = measured
			i.change(func(state *overlay.Inspection) { state.Marks = measured.Marks })
		}
	})
}

func (i *Inspector) mapThickness() {
	if !i.doc.View.state.Layers.Has(overlay.Thickness) && !i.measuring {
		i.probe(render.Hit{})
	}
	if !i.doc.HasPart() || !i.doc.View.state.Layers.Has(overlay.Thickness) || i.State().Thickness != nil || i.mappingTask != nil {
		return
	}
	var mapped *overlay.ThicknessMap
	tables := i.doc.Result().Tables
	i.mappingTask = i.doc.Tasks.Start("Measuring the walls", func(ctx context.Context, report progress.Func) (err error) {
		mapped, err = overlay.MeasureThickness(ctx, tables, report)
		return err
	}, func(err error) {
		if errors.Is(err, worker.ErrDropped) {
			return
		}
		if i.mappingTask = nil; i.doc.succeeded(err) {
			i.change(func(state *overlay.Inspection) { state.Thickness = mapped })
			i.doc.Say("The map shows the way straight through the material. Click the part for the value at a point.")
		} else {
			i.doc.View.ShowLayers(overlay.Thickness, false)
		}
	})
}
