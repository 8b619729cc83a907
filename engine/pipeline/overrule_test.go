package pipeline_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

func TestAnOuterWallThatIsCalledARibIsListedForThatReason(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(80, 60, 14)).Cut(solid.Box(v(2, 2, 2), v(78, 58, 15)))
	first := runDefault(t, fixture.Build(t, tray))
	require.Empty(t, first.Ribs.Features)

	onWall := v(40, 0, 8)
	edits := rib.Edits{Overrules: []rib.Overrule{{Point: onWall, IsRib: true}}}
	result := run(t, pipeline.Request{Part: first.Part, Params: param.Defaults(), Edits: edits, Previous: first})
	for _, side := range result.Ribs.Candidates[result.Survey.CandidateAt(onWall)].Sides {
		require.NotEmpty(t, side)
		owner := result.Features.Get(result.Features.Owner[side[0]])
		require.NotNil(t, owner)
		assert.Equal(t, feature.Rib, owner.Type)
		assert.InDelta(t, 2, owner.Thickness, 1e-6)

		answer := why.Face(result, side[0])
		assert.Equal(t, "overruled", answer.Deciding.Rule.Name)
		assert.Contains(t, answer.Reason, "An engineer has said")
	}
}
