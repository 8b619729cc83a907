package volume_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// Gmsh 4.8 places the point inside the tapered prism, though it is below all of its corners.
func TestATaperedPrismMisleadsASearchAndAnUprightOneDoesNot(t *testing.T) {
	v, prism := geom.V, volume.NewElement(0, 1, 2, 3, 4, 5)
	tapered := []geom.Vec{
		v(0.066, -0.005, 1.649), v(0.41, 0.361, 0.852), v(-0.772, -0.484, 0.815), v(-0.235, 0.648, 1.699), v(0.087, 0.845, 0), v(-0.873, 0.22, 0),
	}
	inAir := v(0.4, 0.251, -0.001)
	assert.True(t, prism.Misleads(tapered, inAir))
	assert.False(t, prism.Misleads(tapered, prism.Center(tapered)))
	assert.False(t, prism.Misleads([]geom.Vec{v(0, 0, 0), v(1, 0, 0), v(0, 1, 0), v(0, 0, 1), v(1, 0, 1), v(0, 1, 1)}, inAir))
}
