package overlay_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
	"featurelens/render"
	"featurelens/render/overlay"
)

// eyes holds the rows of Viénot's projections, in linear RGB, for eyes without red or green cones.
var eyes = map[string][3]geom.Vec{
	"full colour":  {{X: 1}, {Y: 1}, {Z: 1}},
	"protanopia":   {{X: 0.112, Y: 0.888}, {X: 0.112, Y: 0.888}, {X: 0.004, Y: -0.004, Z: 1}},
	"deuteranopia": {{X: 0.293, Y: 0.707}, {X: 0.293, Y: 0.707}, {X: -0.022, Y: 0.022, Z: 1}},
}

// perceived returns a colour in CIE L*a*b*, as an eye sees it.
func perceived(c render.Color, eye [3]geom.Vec) geom.Vec {
	linear := func(channel uint8) float64 { return math.Pow(float64(channel)/255, 2.2) }
	rgb := geom.V(linear(c.R), linear(c.G), linear(c.B))
	rgb = geom.V(eye[0].Dot(rgb), eye[1].Dot(rgb), eye[2].Dot(rgb))
	x := math.Cbrt(rgb.Dot(geom.V(0.434, 0.376, 0.190)))
	y := math.Cbrt(rgb.Dot(geom.V(0.213, 0.715, 0.072)))
	z := math.Cbrt(rgb.Dot(geom.V(0.018, 0.109, 0.873)))
	return geom.V(116*y-16, 500*(x-y), 200*(y-z))
}

func TestColoursStayApartForColourBlindEyes(t *testing.T) {
	const leastDifference = 12
	types := map[string]render.Color{"selection": overlay.Selected, "part": render.ThemeFor(false).Part}
	for _, kind := range feature.Types {
		types[string(kind)] = overlay.TypeColor(kind)
	}
	statuses := map[string]render.Color{"selection": overlay.Selected}
	for status := range overlay.Changed + 1 {
		statuses[status.String()] = overlay.StatusColor(status)
	}
	for _, colors := range []map[string]render.Color{types, statuses} {
		for name, eye := range eyes {
			for a := range colors {
				for b := range colors {
					if a < b {
						assert.Greater(t, perceived(colors[a], eye).Dist(perceived(colors[b], eye)), float64(leastDifference), "%s and %s with %s", a, b, name)
					}
				}
			}
		}
	}
}
