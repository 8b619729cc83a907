package overlay

import (
	"slices"
	"sync"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/loop"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/recognize/ring"
	"featurelens/render"
)

// Builder makes the scenes of one part. It keeps each layer's geometry until that layer's
// inputs change, so neither it nor the painter does that work again. Any goroutine may use it.
type Builder struct {
	model    *render.Model
	badEdges []mesh.BadEdge

	lock   sync.Mutex
	kept   map[Layer]kept
	shares *shares
}

// inputs is all that a layer's geometry depends on. A layer leaves zero what it does not use.
type inputs struct {
	tables    *brep.Tables
	loops     *loop.Result
	ribs      *rib.Result
	rings     *ring.Result
	thickness *ThicknessMap
	statuses  string
	explode   float64
	exploded  bool
	dimmed    bool
	plane     int
	// These count for every layer.
	dark   bool
	hidden *Hidden
}

type kept struct {
	inputs  inputs
	drawing *render.Drawing
}

// NewBuilder prepares for a part. On a large mesh that takes a while, so keep it off the UI thread.
func NewBuilder(model *render.Model) *Builder {
	return &Builder{model: model, badEdges: findBadEdges(model.Part), kept: map[Layer]kept{}}
}

// Model returns the part that the builder draws.
func (b *Builder) Model() *render.Model { return b.model }

// Build returns the scene of a result, which may be nil while there is none yet.
func (b *Builder) Build(result *pipeline.Result, state State) *render.Scene {
	return b.Compose(result, state).Scene()
}

// Compose returns a canvas with the state's layers on it, for the caller to add to.
func (b *Builder) Compose(result *pipeline.Result, state State) *Canvas {
	c := b.canvas(result, state)
	c.scene = render.NewScene(b.model, c.Theme)
	if c.result == nil {
		return c
	}
	// Layers paint over each other in turn, but their geometry can be made side by side.
	layers := state.Layers.Each()
	drawings := make([]*render.Drawing, len(layers))
	var crew parallel.Crew
	for i, layer := range layers {
		recipe := layer.recipe()
		if recipe.draw != nil {
			crew.Go(func() { drawings[i] = b.drawing(layer, result, state) })
		}
		if recipe.paint != nil {
			recipe.paint(c)
		}
	}
	crew.Wait()
	c.scene.Drawings = slices.DeleteFunc(drawings, func(d *render.Drawing) bool { return d == nil })
	return c
}

// canvas returns a canvas that can be drawn on, but has no faces to paint.
func (b *Builder) canvas(result *pipeline.Result, state State) *Canvas {
	if result != nil && result.Part != b.model.Part {
		result = nil
	}
	return &Canvas{Theme: render.ThemeFor(state.Dark), builder: b, part: b.model.Part, result: result, state: state, drawing: &render.Drawing{}}
}

func (b *Builder) drawing(layer Layer, result *pipeline.Result, state State) *render.Drawing {
	now := layer.recipe().inputs(result, &state)
	now.dark, now.hidden = state.Dark, state.Inspection.Hidden
	b.lock.Lock()
	before, ok := b.kept[layer]
	b.lock.Unlock()
	if ok && before.inputs == now {
		return before.drawing
	}
	c := b.canvas(result, state)
	layer.recipe().draw(c)
	b.lock.Lock()
	defer b.lock.Unlock()
	b.kept[layer] = kept{now, c.drawing}
	return c.drawing
}

// Legends describes every layer, whether it is on or not.
func (b *Builder) Legends(result *pipeline.Result, state State) []Legend {
	c := b.canvas(result, state)
	var legends []Legend
	for _, layer := range AllLayers.Each() {
		legend := Legend{Layer: layer}
		if c.result != nil {
			legend.Count, legend.Entries = layer.recipe().legend(c)
		}
		legends = append(legends, legend)
	}
	return legends
}

// Key returns the colours of the layers that are on, for a scene's Legend.
func (b *Builder) Key(result *pipeline.Result, state State) []render.LegendEntry {
	var entries []render.LegendEntry
	for _, legend := range b.Legends(result, state) {
		for _, e := range legend.Entries {
			if state.Layers.Has(legend.Layer) && e.Count > 0 && !slices.Contains(entries, e) {
				entries = append(entries, e)
			}
		}
	}
	return entries
}

// ShownBounds returns the box around a state's selection where it is drawn, which in an exploded view is not where it lies.
// It is empty if the selection is.
func (b *Builder) ShownBounds(result *pipeline.Result, state State) geom.Box {
	c := b.canvas(result, state)
	c.narrowSelection()
	c.outline(c.state.Selection, Selected, 1)
	box := b.model.FaceBounds(within(c.part.Faces, c.state.Selection.Faces)...)
	for region := range c.selectedShares {
		box = box.With(result.Ribs.Regions[region].Center)
	}
	for _, stroke := range c.drawing.Strokes {
		box = box.Union(geom.BoxOf(stroke.Points...))
	}
	for _, wires := range c.drawing.Wires {
		for _, line := range wires.Lines {
			box = box.With(line[0]).With(line[1])
		}
	}
	for _, dot := range c.drawing.Dots {
		box = box.With(dot.At)
	}
	return box
}

// within returns the indexes that lie within a list.
func within[T any, I ~int32](list []T, indexes []I) []I {
	outside := func(index I) bool { return !has(list, index) }
	if slices.ContainsFunc(indexes, outside) {
		return slices.DeleteFunc(slices.Clone(indexes), outside)
	}
	return indexes
}
