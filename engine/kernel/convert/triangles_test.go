package convert

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/kernel/occt"
)

func TestEarsCoverAnOutlineOnce(t *testing.T) {
	for name, c := range map[string]struct {
		outline [][2]float64
		area    float64
	}{
		"comb":               {[][2]float64{{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {1, 1}, {1, 3}, {0, 3}}, 9},
		"straight corners":   {[][2]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {0, 1}}, 3},
		"hole that touches":  {[][2]float64{{0, 0}, {0, 0}, {1, 2}, {2, 1}, {0, 0}, {0, 0}, {4, 0}, {4, 4}, {0, 4}}, 14.5},
		"hole with a bridge": {[][2]float64{{0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}, {0, 0}, {4, 0}, {4, 4}, {0, 4}}, 15},
	} {
		at := func(i int32) occt.UV { return occt.UV{U: c.outline[i][0], V: c.outline[i][1]} }
		var polygon []corner
		for i := range int32(len(c.outline)) {
			polygon = append(polygon, corner{i, at(i)})
		}
		area := 0.0
		for _, ear := range clipEars(polygon) {
			own := turn(at(ear[0]), at(ear[1]), at(ear[2])) / 2
			assert.GreaterOrEqual(t, own, 0.0, name)
			area += own
		}
		assert.InDelta(t, c.area, area, 1e-12, name)
	}
}
