package thickness_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/model/brep"
)

func TestTheRaysMoveWithThePart(t *testing.T) {
	shell := solid.Box(geom.V(0, 0, 0), geom.V(60, 40, 20)).Cut(solid.Box(geom.V(2.5, 2.5, 2.5), geom.V(57.5, 37.5, 21)))
	part := fixture.Build(t, shell.Fuse(solid.Box(geom.V(20, 15, 0), geom.V(30, 25, 12))))
	here := thickness.Sample(brep.NewBasis(part), 100)
	there := thickness.Sample(brep.NewBasis(part.Moved(geom.NewMotion(geom.V(1, 2, 3), 1, geom.V(900, 0, -70)))), 100)
	require.Len(t, here, 100)
	require.Len(t, there, 100)
	for i := range here {
		assert.InDelta(t, here[i].Thickness, there[i].Thickness, 1e-6)
	}
}

func TestAReadingGoesThroughTheMaterialOrFails(t *testing.T) {
	box := solid.Box(geom.V(0, 0, 0), geom.V(30, 20, 4))
	for _, open := range []bool{false, true} {
		s := box
		if open {
			s = box.Opened(geom.V(15, 10, 0))
		}
		basis := brep.NewBasis(fixture.Build(t, s))
		for i := range int32(len(basis.Mesh.Triangles)) {
			normal := basis.Mesh.AreaVector(i).Unit()
			reading, ok := thickness.At(basis, i, basis.Mesh.Centroid(i))
			require.Equal(t, !open || normal.Z < 0.5, ok)
			if ok {
				assert.InDelta(t, geom.V(30*normal.X, 20*normal.Y, 4*normal.Z).Len(), reading.Thickness, 1e-9)
				assert.True(t, reading.Parallel)
			}
		}
	}
}
