package geom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
)

func flatPolygon(outline [][2]float64, motion geom.Motion) (polygon []geom.Vec) {
	for _, p := range outline {
		polygon = append(polygon, motion.Point(geom.V(p[0], p[1], 0)))
	}
	return polygon
}

func TestTrianglesCoverAPolygonOnceWhereverItLies(t *testing.T) {
	moved := geom.NewMotion(geom.V(1, 2, 3).Unit(), 0.7, geom.V(30, -20, 10))
	for name, c := range map[string]struct {
		outline [][2]float64
		area    float64
	}{
		"comb":               {[][2]float64{{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {1, 1}, {1, 3}, {0, 3}}, 9},
		"straight corners":   {[][2]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {0, 1}}, 3},
		"hole that touches":  {[][2]float64{{0, 0}, {0, 0}, {1, 2}, {2, 1}, {0, 0}, {0, 0}, {4, 0}, {4, 4}, {0, 4}}, 14.5},
		"hole with a bridge": {[][2]float64{{0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}, {0, 0}, {4, 0}, {4, 4}, {0, 4}}, 15},
	} {
		polygon := flatPolygon(c.outline, geom.Identity())
		triangles, _ := geom.Triangulate(polygon, geom.V(0, 0, 1))
		area := 0.0
		for _, ear := range triangles {
			own := geom.AreaVector([]geom.Vec{polygon[ear[0]], polygon[ear[1]], polygon[ear[2]]}).Z
			assert.GreaterOrEqual(t, own, 0.0, name)
			area += own
		}
		assert.InDelta(t, c.area, area, 1e-12, name)
		elsewhere, _ := geom.Triangulate(flatPolygon(c.outline, moved), moved.Z)
		assert.Equal(t, triangles, elsewhere, name)
	}
}

func TestAPolygonThatCrossesItselfIsFilledButNotSimple(t *testing.T) {
	triangles, simple := geom.Triangulate(flatPolygon([][2]float64{{0, 0}, {2, 0}, {0, 2}, {2, 2}}, geom.Identity()), geom.V(0, 0, 1))
	assert.Len(t, triangles, 2)
	assert.False(t, simple)

	triangles, simple = geom.Triangulate(flatPolygon([][2]float64{{0, 0}, {2, 0}, {2, 1}, {0, 1}}, geom.Identity()), geom.V(0, 0, 1))
	assert.Equal(t, [][3]int{{0, 1, 2}, {0, 2, 3}}, triangles)
	assert.True(t, simple)
}
