package blend_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

func TestTheRoundedCornersOfAThinPlateAreFillets(t *testing.T) {
	outline := solid.Rectangle(geom.V(0, 0, 0), geom.V(30, 24, 0)).Rounded(6)
	for thickness, want := range map[float64]int{2: 4, 20: 0} {
		part := fixture.Build(t, solid.Prism(outline, geom.V(0, 0, thickness)))
		for _, part := range []*brep.Part{part, fixture.Meshed(t, part)} {
			fillets := 0
			for _, f := range fixture.Analyze(t, part, param.Defaults()).Features.Features {
				if f.Type == feature.Fillet {
					fillets++
				}
			}
			assert.Equal(t, want, fillets, "%g thick; from a mesh: %v", thickness, part.FromMesh)
		}
	}
}
