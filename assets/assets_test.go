package assets_test

import (
	"bytes"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets"
	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/mesh"
)

func TestEachSampleIsTheClosedSolidThatItsCodeModels(t *testing.T) {
	require.Len(t, shapes.ByName, len(assets.Samples))
	for _, sample := range assets.Samples {
		t.Run(sample.Name, func(t *testing.T) {
			part, model := fixture.Sample(t, sample.Name), fixture.Build(t, shapes.ByName[sample.Name]())
			require.NoError(t, part.Validate())
			assert.Empty(t, part.Warnings)
			assert.Len(t, part.Bodies, 1)
			assert.NotContains(t, part.Mesh.Neighbours(), mesh.NoNeighbour)
			assert.Len(t, part.Faces, len(model.Faces), "run go generate ./assets")
			assert.InEpsilon(t, model.Volume(), part.Volume(), 1e-4, "run go generate ./assets")
		})
	}
}

func TestIcon(t *testing.T) {
	icon, err := png.DecodeConfig(bytes.NewReader(assets.Icon))
	require.NoError(t, err)
	assert.Equal(t, [2]int{256, 256}, [2]int{icon.Width, icon.Height})
}
