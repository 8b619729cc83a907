package feature_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

var v = geom.V

func grid(columns, rows int) []geom.Vec {
	var places []geom.Vec
	for i := range columns * rows {
		places = append(places, v(10*float64(i%columns), 25*float64(i/columns), 0))
	}
	return places
}

func arc(count int, degrees float64) []geom.Vec {
	places := make([]geom.Vec, count)
	for i := range places {
		sin, cos := math.Sincos(geom.Radians(degrees * float64(i)))
		places[i] = v(20*cos, 20*sin, 0)
	}
	return places
}

func TestPatternsAreFoundInAnyOrderAndPlacement(t *testing.T) {
	cases := []struct {
		want   string
		places []geom.Vec
	}{
		{"in a row, 10 apart", grid(5, 1)},
		{"in a 4 × 3 grid, 10 × 25 apart", grid(4, 3)},
		{"on a Ø40 circle, 45° apart", arc(8, 45)},
		{"on a Ø40 circle, 120° apart", arc(3, 120)},
		{"on a Ø40 circle, 30° apart", arc(5, 30)},
		{"", grid(4, 3)[1:]},
		{"", append(grid(3, 1), v(45, 0, 0))},
		{"", arc(3, 50)},
		{"", grid(2, 1)},
		{"", make([]geom.Vec, 4)},
	}
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.SampledFrom(cases).Draw(t, "case")
		motion := geom.NewMotion(v(1, 2, 3).Unit(), rapid.Float64Range(0, 6).Draw(t, "angle"), v(100, -50, 7))
		var places []geom.Vec
		for _, place := range rapid.Permutation(c.places).Draw(t, "order") {
			places = append(places, motion.Point(place))
		}
		assert.Equal(t, c.want, feature.FindPattern(places).String())
	})
}

func TestEqualFeaturesAreGroupedWithTheirPattern(t *testing.T) {
	list := &feature.List{}
	add := func(diameter float64, at, axis geom.Vec) {
		list.Features = append(list.Features, feature.Feature{Type: feature.Hole, Through: true, Diameter: diameter, Depth: 6, Origin: at, Axis: axis})
	}
	for i, place := range arc(8, 45) {
		// Every other hole is measured from its far end.
		add(4.2+1e-7*float64(i), place.Add(v(0, 0, 6*float64(i%2))), v(0, 0, 1-2*float64(i%2)))
	}
	for _, place := range grid(3, 1) {
		add(3.175, place, v(0, 0, 1))
	}
	add(3.175-1e-9, v(7, 90, 3), v(1, 0, 0))
	add(10, v(0, 0, 0), v(0, 0, 1))
	groups := list.Groups()
	require.Len(t, groups, 3)
	assert.Equal(t, "8 × Ø4.2 through hole on a Ø40 circle, 45° apart", groups[0].Label+" "+groups[0].Pattern.String())
	assert.Equal(t, "4 × Ø3.18 through hole: 3 of them in a row, 10 apart", groups[1].Label+": "+groups[1].Pattern.String())
	assert.Equal(t, feature.Group{Label: "Ø10 through hole", Type: feature.Hole, Members: []feature.ID{13}}, groups[2])
}

func TestLabels(t *testing.T) {
	for want, f := range map[string]feature.Feature{
		"Ø5 blind countersunk hole, 12.5 deep": {Type: feature.Hole, Form: feature.Countersink, Profile: feature.Circular, Diameter: 5, Depth: 12.5},
		"30 × 8 obround passage":               {Type: feature.Passage, Through: true, Profile: feature.Obround, Length: 30, Width: 8, Depth: 4},
		"9 × 4 through two-sided step, 2 deep": {Type: feature.Step, Through: true, Profile: feature.TwoSided, Length: 9, Width: 4, Depth: 2},
		"1.5 mm thick rib, 6 high":             {Type: feature.Rib, Thickness: 1.5, Depth: 6},
		"R0.025 fillet":                        {Type: feature.Fillet, Radius: 0.025},
		"interacting features":                 {Type: feature.Interacting},
		"pocket":                               {Type: feature.Pocket, Profile: feature.OtherProfile},
	} {
		assert.Equal(t, want, f.Label())
	}
}
