package geom_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
)

func randomPoint(random *rand.Rand, size float64) geom.Vec {
	return geom.V(random.Float64()-0.5, random.Float64()-0.5, random.Float64()-0.5).Scale(size)
}

func TestIndexAgreesWithTryingEveryTriangle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	far := geom.V(1e6, -2e6, 3e6)
	var points []geom.Vec
	var triangles [][3]int32
	for i := range int32(300) {
		centre := far.Add(randomPoint(random, 20))
		points = append(points, centre.Add(randomPoint(random, 6)), centre.Add(randomPoint(random, 6)), centre.Add(randomPoint(random, 6)))
		triangles = append(triangles, [3]int32{3 * i, 3*i + 1, 3*i + 2})
	}
	index, hits := geom.NewIndex(points, triangles, nil), 0
	for range 200 {
		origin, direction := far.Add(randomPoint(random, 25)), randomPoint(random, 1).Unit()
		first, nearest := math.Inf(1), math.Inf(1)
		for _, c := range triangles {
			if distance, _, ok := geom.RayTriangle(origin, direction, points[c[0]], points[c[1]], points[c[2]]); ok {
				first = min(first, distance)
			}
			nearest = min(nearest, geom.NearestOnTriangle(origin, points[c[0]], points[c[1]], points[c[2]]).Dist(origin))
		}
		hit, ok := index.Ray(origin, direction, math.Inf(1), nil)
		require.Equal(t, !math.IsInf(first, 1), ok)
		if ok {
			hits++
			assert.InDelta(t, first, hit.Distance, 1e-9)
		}
		hit, _ = index.Nearest(origin, math.Inf(1))
		assert.InDelta(t, nearest, hit.Distance, 1e-9)
	}
	assert.Greater(t, hits, 50)
}

func TestInsideATetrahedron(t *testing.T) {
	index := geom.NewIndex([]geom.Vec{{}, {X: 1}, {Y: 1}, {Z: 1}}, [][3]int32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}, nil)
	assert.True(t, index.Inside(geom.V(0.2, 0.2, 0.2)))
	assert.False(t, index.Inside(geom.V(0.4, 0.4, 0.4)))
	assert.False(t, index.Inside(geom.V(-0.1, 0.1, 0.1)))
}

func TestAnEmptyIndexFindsNothing(t *testing.T) {
	_, ok := geom.NewIndex(nil, nil, nil).Ray(geom.Vec{}, geom.V(0, 0, 1), 1, nil)
	assert.False(t, ok)
}

func TestNearestOnTriangle(t *testing.T) {
	a, b, c := geom.V(0, 0, 0), geom.V(4, 0, 0), geom.V(0, 4, 0)
	assert.Equal(t, geom.V(1, 1, 0), geom.NearestOnTriangle(geom.V(1, 1, 5), a, b, c))
	assert.Equal(t, geom.V(2, 2, 0), geom.NearestOnTriangle(geom.V(3, 3, 1), a, b, c))
	assert.Equal(t, a, geom.NearestOnTriangle(geom.V(-1, -1, 1), a, b, c))
	assert.Equal(t, geom.V(1, 0, 0), geom.NearestOnTriangle(geom.V(1, 1, 0), a, b, b), "a triangle of no area is its sides")
}
