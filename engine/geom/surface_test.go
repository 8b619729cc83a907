package geom_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
)

func TestMeasure(t *testing.T) {
	up, x, half := geom.V(0, 0, 1), geom.V(1, 0, 0), math.Sqrt(0.5)
	for name, c := range map[string]struct {
		surface   geom.Surface
		point     geom.Vec
		distance  float64
		normal    geom.Vec
		curvature float64 // along y, at the nearest point
	}{
		"plane":  {geom.Surface{Kind: geom.Plane, Axis: up}, geom.V(3, 4, 2), 2, up, 0},
		"boss":   {geom.Surface{Kind: geom.Cylinder, Axis: up, Radius: 2}, geom.V(3, 0, 9), 1, x, 0.5},
		"hole":   {geom.Surface{Kind: geom.Cylinder, Axis: up, Radius: 2, Hollow: true}, geom.V(3, 0, 9), -1, x.Neg(), -0.5},
		"cone":   {geom.Surface{Kind: geom.Cone, Axis: up, HalfAngle: math.Pi / 4}, geom.V(3, 0, 1), 2 * half, geom.V(half, 0, -half), half / 2},
		"sphere": {geom.Surface{Kind: geom.Sphere, Axis: up, Radius: 4}, geom.V(5, 0, 0), 1, x, 0.25},
		"torus":  {geom.Surface{Kind: geom.Torus, Axis: up, Radius: 5, Minor: 1}, geom.V(3, 0, 0), 1, x.Neg(), -0.25},
	} {
		distance, normal := c.surface.Measure(c.point)
		assert.InDelta(t, c.distance, distance, 1e-12, name)
		assert.InDelta(t, 0, normal.Dist(c.normal), 1e-12, name)
		assert.InDelta(t, c.curvature, c.surface.Curvature(c.surface.Project(c.point), geom.V(0, 1, 0)), 1e-12, name)
	}
}

func TestCylindersWhoseAxesDifferByAHairAreTheSame(t *testing.T) {
	a := geom.Surface{Kind: geom.Cylinder, Axis: geom.V(0, 0, 1), Radius: 5}
	b := geom.Surface{Kind: geom.Cylinder, Origin: geom.V(1e-5, 0, 30), Axis: geom.V(1e-6, 0, -1).Unit(), Radius: 5}
	near := geom.V(5, 0, 0)
	assert.True(t, a.Same(&b, near, 1e-3, 1e-3))
	b.Origin.Y = 0.1
	assert.False(t, a.Same(&b, near, 1e-3, 1e-3))
}
