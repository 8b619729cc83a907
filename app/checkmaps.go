package app

import (
	"context"
	"errors"
	"math"
	"slices"

	"featurelens/app/worker"
	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/moulding"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Map is what colours the part while the checks are in sight.
type Map uint8

// The maps.
const (
	FindingsMap Map = iota
	DraftMap
	UndercutMap
	ThicknessMap
	SinkMap

	MapCount
)

func (m Map) String() string {
	return [...]string{"Findings", "Draft", "Undercuts", "Thickness", "Sink risk"}[m]
}

// checkMaps holds the choice of map, and those that take a while to measure.
type checkMaps struct {
	shown    Map
	measured [MapCount]*overlay.ThicknessMap
	// task is the measuring under way, or nil.
	task *worker.Task
}

// Map returns the map that is shown.
func (c *Checks) Map() Map { return c.maps.shown }

// ShowMap colours the part by a map.
func (c *Checks) ShowMap(m Map) {
	c.maps.task.Drop()
	c.maps.shown, c.maps.task = m, nil
	c.show()
}

func (c *Checks) measureMap() {
	kind, recognised := c.maps.shown, c.doc.Result()
	if kind < ThicknessMap || c.maps.measured[kind] != nil || c.maps.task != nil {
		return
	}
	var measured *overlay.ThicknessMap
	c.maps.task = c.doc.Tasks.Start("Measuring the walls", func(ctx context.Context, report progress.Func) (err error) {
		if kind == SinkMap {
			measured, err = overlay.MeasureSink(ctx, recognised, report)
		} else {
			measured, err = overlay.MeasureThickness(ctx, recognised.Tables, report)
		}
		return err
	}, func(err error) {
		if errors.Is(err, worker.ErrDropped) {
			return
		}
		if c.maps.task, c.maps.measured[kind] = nil, measured; !c.doc.succeeded(err) {
			c.maps.shown = FindingsMap
		}
		c.show()
	})
}

func (c *Checks) show() {
	var painter Painter
	if c.shown && c.result != nil {
		c.measureMap()
		painter = checksPainter(c.result, c.maps.shown, c.maps.measured[c.maps.shown], c.Chosen())
	}
	c.doc.View.SetPainter("checks", painter)
	c.changed()
}

func checksPainter(checks *moulding.Result, kind Map, measured *overlay.ThicknessMap, chosen moulding.Group) Painter {
	adjust := func(state *overlay.State) {
		state.Layers, state.Deciding, state.Gained, state.Lost = 0, nil, nil, nil
		if measured != nil {
			state.Layers, state.Inspection.Thickness = overlay.Thickness, measured
		}
	}
	return Painter{Adjust: adjust, Paint: func(canvas *overlay.Canvas, result *pipeline.Result) {
		if result.Part != checks.Recognised.Part {
			return
		}
		switch {
		case kind == DraftMap:
			canvas.Explain(canvas.PaintDraft(checks)...)
		case kind == UndercutMap:
			canvas.Explain(canvas.PaintUndercuts(checks)...)
		case kind == FindingsMap && len(chosen.Findings) > 0:
			canvas.Explain(canvas.PaintFindings(chosen.Findings)...)
		case kind == FindingsMap:
			canvas.Explain(canvas.PaintFindings(checks.Findings)...)
		}
		if len(chosen.Findings) == 0 || kind == DraftMap || kind == UndercutMap {
			canvas.Explain(canvas.DrawParting(checks)...)
		}
		if len(chosen.Findings) > 0 {
			canvas.Border(render.Pen{Color: canvas.Theme.Ink, Width: 1.6, Through: true}, chosen.Findings[0].Faces...)
			canvas.DrawSketch(&chosen.Findings[0].Sketch)
		}
	}}
}

// FindingView returns the box in which to show a finding, and the direction from which its place can be seen that is nearest to the present one.
func FindingView(result *pipeline.Result, model *render.Model, f *moulding.Finding, present geom.Vec) (geom.Box, geom.Vec) {
	// A place is framed with some of its surroundings, and one that runs across the part by the spot where it was measured.
	const least, most = 0.06, 0.2
	box := geom.BoxOf(f.At)
	for _, mark := range f.Marks {
		box = box.With(mark.From)
	}
	if whole := box.Union(model.FaceBounds(f.Faces...)); whole.Diagonal() < most*model.Size() || f.Rule == moulding.Draft || f.Rule == moulding.Undercut {
		box = whole
	}
	box = box.Grown(least * model.Size() / 2)
	directions := append(dome(f.Side), f.Side)
	if present.Dot(f.Side) > math.Sqrt(0.5) {
		directions = append(directions, present)
	}
	slices.SortStableFunc(directions, func(a, b geom.Vec) int { return geom.CompareSizes(1+b.Dot(present), 1+a.Dot(present)) })
	index, size := result.Tables.Index(result.Part.Faces[f.Faces[0]].Body), model.Size()
	open := slices.IndexFunc(directions, func(v geom.Vec) bool {
		_, blocked := index.Ray(f.At, v, size, func(triangle int32) bool { return result.Part.Mesh.AreaVector(triangle).Dot(v) > 0 })
		return !blocked
	})
	return box, directions[max(open, 0)]
}
