package volume_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// CalculiX refuses this pyramid, which is upright but for the part near its apex.
func TestAPyramidThatIsBentInsideOutAtItsApexIsDistorted(t *testing.T) {
	v := geom.V
	m := volume.Mesh{Elements: []volume.Element{volume.NewElement(0, 1, 2, 3, 4)}, Middles: map[volume.Edge]int32{}, Nodes: []geom.Vec{
		v(0, 0, 0), v(-0.3482, 0.1286, 0.3278), v(-0.5909, -0.2175, 1.3696), v(-0.1819, -0.4502, 1.3893), v(-0.0979, 1.0975, 0.3278),
		v(-0.1741, 0.0643, 0.1639), v(-0.4604, -0.0509, 0.8487), v(-0.3864, -0.3338, 1.3794), v(-0.0827, -0.2309, 0.6946),
		v(-0.0489, 0.5487, 0.1639), v(-0.1628, 0.5922, 0.3278), v(-0.2252, 0.3953, 0.8487), v(-0.1399, 0.3236, 0.8585),
	}}
	for i, edge := range volume.Pyramid.Edges() {
		m.Middles[volume.EdgeOf(int32(edge[0]), int32(edge[1]))] = int32(5 + i)
	}
	assert.Negative(t, m.Distortion(0))
}
