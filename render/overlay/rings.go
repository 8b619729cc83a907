package overlay

import (
	"featurelens/engine/pipeline"
	"featurelens/render"
)

var ringsRecipe = recipe{
	name: "rings", title: "Rings",
	legend: func(*Canvas) (int, []render.LegendEntry) { return tally() },
	inputs: func(r *pipeline.Result, s *State) inputs { return inputs{rings: r.Rings, plane: s.Plane} },
	draw:   func(*Canvas) {},
}
