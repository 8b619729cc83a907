package render_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"featurelens/engine/geom"
	"featurelens/render"
)

func vectors(reach float64) *rapid.Generator[geom.Vec] {
	return rapid.Custom(func(t *rapid.T) geom.Vec {
		value := rapid.Float64Range(-reach, reach)
		return geom.V(value.Draw(t, "x"), value.Draw(t, "y"), value.Draw(t, "z"))
	})
}

// anyView looks from anywhere, at a target up to ten kilometres from the origin.
func anyView(t *rapid.T) render.View {
	direction := vectors(1).Filter(func(v geom.Vec) bool { return v.Len() > 0.01 }).Draw(t, "direction")
	camera := render.Camera{Target: vectors(1e7).Draw(t, "target"), Span: 100, Perspective: rapid.Bool().Draw(t, "perspective")}
	return render.View{Camera: camera.From(direction), Width: 800, Height: 600}
}

func where(view render.View, point geom.Vec) []float64 {
	x, y, _ := view.Project(point)
	return []float64{x, y}
}

func TestFrontViewHasXRightAndZUp(t *testing.T) {
	direction, err := render.ParseDirection("Front")
	require.NoError(t, err)
	view := render.View{Camera: render.Camera{Span: 60}.From(direction), Width: 800, Height: 600}
	assert.InDeltaSlice(t, []float64{500, 100}, where(view, geom.V(10, 99, 20)), 1e-9)
}

func TestParseDirection(t *testing.T) {
	direction, err := render.ParseDirection("1, -2,0.5")
	require.NoError(t, err)
	assert.Equal(t, geom.V(1, -2, 0.5), direction)
	for _, text := range []string{"", "sideways", "0,0,0", "1,2", "1,2,3,4", "1,2,NaN"} {
		_, err := render.ParseDirection(text)
		assert.ErrorContains(t, err, "is not a view", text)
	}
}

func TestThePointOfInterestStaysUnderThePointer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		view := anyView(t)
		point := view.Target.Add(vectors(40).Draw(t, "point"))
		before, moved := where(view, point), view

		angle := rapid.Float64Range(-3, 3)
		moved.Camera = view.Orbit(point, angle.Draw(t, "right"), angle.Draw(t, "down"), rapid.Bool().Draw(t, "upright"))
		assert.InDeltaSlice(t, before, where(moved, point), 1e-3, "orbit")

		moved.Camera = view.Zoom(point, rapid.Float64Range(0.2, 5).Draw(t, "factor"), 100)
		assert.InDeltaSlice(t, before, where(moved, point), 1e-3, "zoom")

		moved.Camera = view.FocusedOn(point)
		moved.Camera = moved.Pan(30, -20)
		assert.InDeltaSlice(t, []float64{before[0] + 30, before[1] - 20}, where(moved, point), 1e-3, "pan")

		origin, direction := view.Ray(before[0], before[1], geom.BoxOf(point).Grown(50))
		assert.InDelta(t, 0, point.Sub(origin).Reject(direction).Len(), 1e-4, "ray")
		assert.Positive(t, point.Sub(origin).Dot(direction))
	})
}

func TestOrbitTurnsTheNearSideWithThePointer(t *testing.T) {
	view := render.View{Camera: render.NewCamera(), Width: 800, Height: 600}
	near := view.Back.Scale(20)
	view.Camera = view.Orbit(geom.Vec{}, 0.2, 0.1, true)
	assert.Greater(t, where(view, near)[0], 410.0)
	assert.Greater(t, where(view, near)[1], 305.0)
	assert.InDelta(t, 0, view.Right().Z, 1e-12, "the horizon stays level")
}

func TestZoomStopsAtItsLimits(t *testing.T) {
	assert.InDelta(t, 0.02, render.NewCamera().Zoom(geom.Vec{}, 1e9, 100).Span, 1e-12)
	assert.InDelta(t, 5000, render.NewCamera().Zoom(geom.Vec{}, 1e-9, 100).Span, 1e-9)
}

func TestFitFillsThePicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		view := anyView(t)
		points := render.Corners(geom.BoxOf(vectors(1e3).Draw(t, "corner")).Grown(rapid.Float64Range(0.1, 500).Draw(t, "size")))
		view.Camera = view.Fit(slices.Values(points))
		furthest := 0.0
		for _, point := range points {
			at := where(view, point)
			furthest = max(furthest, math.Abs(at[0]/400-1), math.Abs(at[1]/300-1))
		}
		assert.InDelta(t, 0.86, furthest, 0.01)
	})
}

func TestAFlightEndsWhereItIsHeaded(t *testing.T) {
	for _, from := range render.StandardViews {
		for _, to := range render.StandardViews {
			goal := render.NewCamera().From(to.Direction)
			nearly := render.NewCamera().From(from.Direction).Toward(goal, 0.9999)
			assert.InDelta(t, 0, nearly.Back.Dist(goal.Back)+nearly.Up.Dist(goal.Up), 1e-3, "%s to %s", from.Name, to.Name)
		}
	}
}
