package pipeline_test

import (
	"testing"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

// witnesses show the sides of rules that no sample and no shared part does.
var witnesses = []func(t *testing.T) *pipeline.Result{overruledBothWays}

func overruledBothWays(t *testing.T) *pipeline.Result {
	first := runDefault(t, fixture.Sample(t, "ribs"))
	var edits rib.Edits
	for i, candidate := range first.Ribs.Candidates {
		edits.Overrules = append(edits.Overrules, rib.Overrule{Point: candidate.Stations[0].Crest(), IsRib: i%2 == 0})
	}
	return run(t, pipeline.Request{Part: first.Part, Params: param.Defaults(), Edits: edits, Previous: first})
}
