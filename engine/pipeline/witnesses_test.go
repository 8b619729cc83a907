package pipeline_test

import (
	"testing"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

// witnesses show the sides of rules that no sample and no shared part does.
var witnesses = []func(t *testing.T) *pipeline.Result{overruledBothWays, oddCuts, oddRounds}

func overruledBothWays(t *testing.T) *pipeline.Result {
	first := runDefault(t, fixture.Sample(t, "ribs"))
	var edits rib.Edits
	for i, candidate := range first.Ribs.Candidates {
		edits.Overrules = append(edits.Overrules, rib.Overrule{Point: candidate.Stations[0].Crest(), IsRib: i%2 == 0})
	}
	return run(t, pipeline.Request{Part: first.Part, Params: param.Defaults(), Edits: edits, Previous: first})
}

// oddRounds has a body for each rare way in which a hole, a boss, a groove or a letter is refused or kept.
func oddRounds(t *testing.T) *pipeline.Result {
	v, up := geom.V, geom.V(0, 0, 1)
	box := func(x0, y0, z0, x1, y1, z1 float64) solid.Solid { return solid.Box(v(x0, y0, z0), v(x1, y1, z1)) }
	rod := func(x, y, z, height, radius float64) solid.Solid {
		return solid.Cylinder(v(x, y, z), up.Scale(height), radius)
	}
	block := box(0, 0, 0, 60, 40, 20)
	letterE := box(10, 10, 1, 20, 24, 2.5).Cut(box(12, 12, 0, 21, 16, 3), box(12, 18, 0, 21, 22, 3))
	bodies := []solid.Solid{
		block.Cut(rod(30, 20, 5, 10, 6)).Named("sealed void"),
		block.Cut(rod(30, 20, 10, 11, 6), box(25, 15.5, -1, 35, 23, 11)).Named("broken floor"),
		block.Fuse(solid.Cylinder(v(20, 20, 23), v(20, 0, 0), 4)).Named("lying boss"),
		block.Fuse(rod(30, 20, 20, 10, 15).Cut(rod(30, 20, 24, 10, 14.9))).Named("foil tube"),
		box(0, 22.5, 0, 60, 24.5, 16).Fuse(box(0, 0, 0, 60, 40, 1), rod(30, 20, 6, 7, 4)).Cut(rod(30, 20, 7, 20, 1.5)).Named("hanging tube"),
		block.Cut(rod(30, 20, 17, 4, 12)).Fuse(rod(30, 20, 17, 12, 8)).Named("boss in a recess"),
		block.Cut(rod(0, 0, 16, 5, 16).Cut(rod(0, 0, 16, 5, 12))).Named("quarter of a ring"),
		block.Cut(box(10, -1, 8, 61, 41, 14), rod(35, 20, 14, 7, 9)).Fuse(rod(35, 20, 8, 6, 2), rod(35, 20, 14, 6, 6)).Named("ring without a floor"),
		block.Fuse(rod(30, 20, 20, 10, 4)).Fuse(box(30, 19.1, 20, 42, 20.9, 30).Around(v(30, 20, 0), up, 12)...).Named("boss hidden by its ribs"),
		box(0, 0, 0, 60, 40, 1).Fuse(letterE).Named("letter higher than its wall"),
	}
	for i := range bodies {
		bodies[i] = bodies[i].Shifted(v(100*float64(i), 0, 0))
	}
	return runDefault(t, fixture.Build(t, solid.Assembly("Odd rounds", bodies...)))
}
