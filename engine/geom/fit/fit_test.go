package fit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// piece is part of a surface about the z axis: sweep radians round it, and from..to along its profile.
type piece struct {
	surface         geom.Surface
	sweep, from, to float64
}

func (c *piece) profile(t float64) (reach, height float64) {
	switch s := &c.surface; s.Kind {
	case geom.Cylinder:
		return s.Radius, t
	case geom.Cone:
		return t * math.Tan(s.HalfAngle), t
	case geom.Sphere:
		return s.Radius * math.Cos(t), s.Radius * math.Sin(t)
	case geom.Torus:
		return s.Radius + s.Minor*math.Cos(t), s.Minor * math.Sin(t)
	default:
		return t, 0
	}
}

func (c *piece) sample(motion geom.Motion, noise float64) (want geom.Surface, points, normals []geom.Vec) {
	const steps = 8
	random := rand.New(rand.NewPCG(1, 2))
	c.surface.Axis = geom.V(0, 0, 1)
	want = c.surface.Moved(motion)
	for i := range steps + 1 {
		for j := range steps + 1 {
			reach, height := c.profile(c.from + (c.to-c.from)*float64(i)/steps)
			sin, cos := math.Sincos(c.sweep * float64(j) / steps)
			p := motion.Point(geom.V(reach*cos, reach*sin, height))
			shake := geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
			points, normals = append(points, p.Step(shake, noise)), append(normals, want.Normal(p).Step(shake, noise).Unit())
		}
	}
	return want, points, normals
}

var pieces = map[string]piece{
	"plane":            {geom.Surface{Kind: geom.Plane}, 1, 1, 9},
	"bore":             {geom.Surface{Kind: geom.Cylinder, Radius: 3, Hollow: true}, 2 * math.Pi, 0, 40},
	"small arc":        {geom.Surface{Kind: geom.Cylinder, Radius: 50}, 0.05, 0, 100},
	"narrow band":      {geom.Surface{Kind: geom.Cylinder, Radius: 20}, 2, 0, 0.1},
	"half degree":      {geom.Surface{Kind: geom.Cone, HalfAngle: geom.Radians(0.5)}, 1.5, 400, 403},
	"drill tip":        {geom.Surface{Kind: geom.Cone, HalfAngle: geom.Radians(59), Hollow: true}, math.Pi, 0, 2},
	"chamfer strip":    {geom.Surface{Kind: geom.Cone, HalfAngle: math.Pi / 4}, 0.3, 30, 30.2},
	"nearly flat cone": {geom.Surface{Kind: geom.Cone, HalfAngle: geom.Radians(89)}, 2, 0.1, 0.5},
	"ball corner":      {geom.Surface{Kind: geom.Sphere, Radius: 2, Hollow: true}, math.Pi / 2, 0, math.Pi / 2},
	"shallow dome":     {geom.Surface{Kind: geom.Sphere, Radius: 400}, 2 * math.Pi, 1.45, math.Pi / 2},
	"root fillet":      {geom.Surface{Kind: geom.Torus, Radius: 8, Minor: 1, Hollow: true}, 2 * math.Pi, math.Pi, 1.5 * math.Pi},
	"short fillet":     {geom.Surface{Kind: geom.Torus, Radius: 60, Minor: 0.5}, 0.1, 0, math.Pi / 2},
	"apple":            {geom.Surface{Kind: geom.Torus, Radius: 1, Minor: 3}, math.Pi / 2, 0, math.Pi / 2},
	"lemon":            {geom.Surface{Kind: geom.Torus, Radius: -4, Minor: 10}, math.Pi, -0.5, 0.7},
}

var farAway = geom.NewMotion(geom.V(1, 2, 3), 0.8, geom.V(4e4, -7e4, 2e4))

func TestSurfaceRecoversEachKindWhereverItLies(t *testing.T) {
	for name, c := range pieces {
		t.Run(name, func(t *testing.T) {
			for _, motion := range []geom.Motion{geom.Identity(), farAway} {
				for _, noise := range []float64{0, 1e-6} {
					want, points, normals := c.sample(motion, noise)
					got, ok := fit.Surface(points, normals, 1e-3)
					require.True(t, ok)
					assert.True(t, want.Same(&got, points[40], 0.02, 1e-3), "want %+v\ngot  %+v", want, got)
				}
			}
		})
	}
}

func TestRefineFindsTheSurfaceFromRoughNormals(t *testing.T) {
	for _, name := range []string{"bore", "drill tip", "ball corner", "root fillet"} {
		c := pieces[name]
		want, points, normals := c.sample(farAway, 0)
		for i := range normals {
			normals[i] = normals[i].Step(geom.V(math.Sin(float64(i)), math.Cos(float64(3*i)), 0), 0.05).Unit()
		}
		got, ok := fit.OfKind(want.Kind, points, normals, 1e-4)
		assert.True(t, ok && want.Same(&got, points[40], 1e-4, 1e-4), name)
	}
}

func TestSurfaceRefusesWhatIsNotAnalytic(t *testing.T) {
	var points, normals []geom.Vec
	for i := range 100 {
		sin, cos := math.Sincos(float64(i%10) * 0.3)
		points, normals = append(points, geom.V(10*cos, 6*sin, float64(i/10))), append(normals, geom.V(6*cos, 10*sin, 0).Unit())
	}
	_, ok := fit.Surface(points, normals, 0.01)
	assert.False(t, ok, "an elliptic cylinder")
	_, ok = fit.Surface(nil, nil, 0.01)
	assert.False(t, ok, "no points")
	points[3].X = math.NaN()
	_, ok = fit.Surface(points, normals, 100)
	assert.False(t, ok, "a point that is not a number")
}

func TestLineAndCircle(t *testing.T) {
	var path []geom.Vec
	for i := range 6 {
		sin, cos := math.Sincos(-0.04 * float64(i))
		path = append(path, farAway.Point(geom.V(25*cos, 25*sin, 0)))
	}
	_, straight := fit.Line(path, 1e-3)
	assert.False(t, straight)
	arc, ok := fit.Circle(path, 1e-6)
	require.True(t, ok)
	assert.InDelta(t, 25, arc.Radius, 1e-5)
	assert.InDelta(t, -1, arc.Axis.Dot(farAway.Z), 1e-9, "the path runs clockwise")

	path[2] = path[2].Step(farAway.Z, 0.01)
	_, ok = fit.Circle(path, 1e-3)
	assert.False(t, ok)

	direction, straight := fit.Line([]geom.Vec{{}, {X: 1, Y: 1e-4}, {X: 3}}, 1e-3)
	assert.True(t, straight)
	assert.Equal(t, geom.V(1, 0, 0), direction)
}

func BenchmarkSurfaceOfATorus(b *testing.B) {
	c := pieces["root fillet"]
	_, points, normals := c.sample(farAway, 1e-6)
	for b.Loop() {
		fit.Surface(points, normals, 1e-3)
	}
}

func TestThinRepeatsNothing(t *testing.T) {
	var items []int
	for count := range 100 {
		items = append(items, count)
		few := fit.Thin(items, 30)
		require.Len(t, few, min(len(items), 30))
		require.IsIncreasing(t, few)
	}
}
