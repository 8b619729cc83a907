package why_test

import (
	"slices"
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
)

func TestAPocketWithAHoleInItsFloorIsAContainingHybrid(t *testing.T) {
	v := geom.V
	part := fixture.Build(t, solid.Box(v(0, 0, 0), v(40, 40, 20)).Cut(solid.Box(v(10, 10, 10), v(30, 30, 21)), solid.Cylinder(v(20, 20, 0), v(0, 0, 20), 3)))
	result, err := pipeline.Run(t.Context(), pipeline.Request{Part: part, Params: param.Defaults()})
	require.NoError(t, err)
	features := result.Features.Features
	pocket := features[slices.IndexFunc(features, func(f feature.Feature) bool { return f.Type == feature.Pocket })]
	assert.Subset(t, why.Face(result, pocket.Faces[0]).Facts, []why.Fact{{Name: "Hint", Value: "internal loop"}, {Name: "Hybrid", Value: "containing"}})
}
