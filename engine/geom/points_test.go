package geom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
)

func TestPathCenterIgnoresExtraPoints(t *testing.T) {
	square := []geom.Vec{geom.V(0, 0, 0), geom.V(1, 0, 0), geom.V(4, 0, 0), geom.V(4, 4, 0), geom.V(0, 4, 0)}
	assert.Equal(t, geom.V(2, 2, 0), geom.PathCenter(square))
}

func TestMeanAndSpan(t *testing.T) {
	points := []geom.Vec{geom.V(1e9, 0, -2), geom.V(1e9, 4, 6)}
	assert.Equal(t, geom.V(1e9, 2, 2), geom.Mean(points))
	assert.Zero(t, geom.Mean(nil))
	low, high := geom.Span(points, geom.V(0, 0, -1))
	assert.Equal(t, [2]float64{-6, 2}, [2]float64{low, high})
}
