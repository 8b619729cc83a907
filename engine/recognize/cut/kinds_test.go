package cut_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/feature"
)

var allShapes = []feature.Type{
	feature.Hole, feature.Passage, feature.Pocket, feature.Slot, feature.Step, feature.Groove, feature.Undercut, feature.Boss, feature.Protrusion,
	feature.Chamfer,
}

// kindsOn counts a part's features by type, reach and profile, with all methods and in a skew pose.
func kindsOn(t *testing.T, s solid.Solid) map[string]int {
	t.Helper()
	counts := map[string]int{}
	result := analyze(t, fixture.Build(t, s).Moved(geom.NewMotion(v(3, -1, 2).Unit(), 2.1, v(-300, 20, 70))), 0)
	for _, f := range result.Features.Features {
		if slices.Contains(allShapes, f.Type) {
			counts[fmt.Sprint(map[bool]string{true: "through ", false: ""}[f.Through], f.Type)]++
		}
	}
	return counts
}

func polar(radius, degrees, z float64) geom.Vec {
	sin, cos := math.Sincos(geom.Radians(degrees))
	return v(radius*cos, radius*sin, z)
}

func TestTheGapsOfASprocketGetOneName(t *testing.T) {
	disc := solid.Cylinder(v(0, 0, 0), up.Scale(8), 40)
	notched := func(teeth int, gap ...geom.Vec) solid.Solid {
		return disc.Cut(solid.Prism(solid.Polygon(gap...), up.Scale(10)).Around(v(0, 0, 0), up, teeth)...)
	}
	pointed := func(teeth int, root float64) solid.Solid {
		var corners []geom.Vec
		for i := range teeth {
			corners = append(corners, polar(40, 360*float64(i)/float64(teeth), 0), polar(root, 360*(float64(i)+0.5)/float64(teeth), 0))
		}
		return solid.Prism(solid.Polygon(corners...), up.Scale(8))
	}
	for name, c := range map[string]struct {
		part solid.Solid
		gaps int
	}{
		"sharp gaps":    {notched(15, v(35, 0, -1), v(41, 3.5, -1), v(41, -3.5, -1)), 15},
		"square gaps":   {notched(12, v(36, 0, -1), v(41, 5, -1), v(41, -5, -1)), 12},
		"flat roots":    {notched(12, v(35, -1, -1), v(35, 1, -1), v(41, 4, -1), v(41, -4, -1)), 12},
		"pointed teeth": {pointed(15, 33), 15},
		"blunt gaps":    {pointed(12, 31), 12},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, map[string]int{"through slot": c.gaps}, kindsOn(t, c.part)) })
	}
}

func TestAWideChamferOutlastsTheSlotsThatCutIt(t *testing.T) {
	bar := box(0, 0, -30, 70, 30, 20).Chamfer(8, solid.Near(v(35, 0, 20)))
	comb := func(floor float64) (slots []solid.Solid) {
		for x := 4.0; x < 66; x += 6 {
			slots = append(slots, box(x, -1, floor, x+3, 31, 21))
		}
		return slots
	}
	shaft := solid.Cylinder(v(0, 0, 0), up.Scale(30), 20).Chamfer(5, solid.Level(30))
	splines := func(root float64) []solid.Solid { return box(root, -1.5, -1, 21, 1.5, 31).Around(v(0, 0, 0), up, 11) }
	for name, part := range map[string]solid.Solid{
		"flat, in pieces": bar.Cut(comb(9)...), "flat, notched": bar.Cut(comb(16)...),
		"conical, in pieces": shaft.Cut(splines(13)...), "conical, notched": shaft.Cut(splines(17)...),
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, map[string]int{"chamfer": 1, "through slot": 11}, kindsOn(t, part))
		})
	}
}

func TestKindsThatRealPartsShowed(t *testing.T) {
	disc := solid.Cylinder(v(0, 0, 0), up.Scale(12), 30)
	for name, c := range map[string]struct {
		part solid.Solid
		want map[string]int
	}{
		"blind pocket in a rim, with a hole beside its axis": {
			disc.Cut(solid.Cylinder(v(27, 0, 4), up.Scale(9), 9), solid.Cylinder(v(23, 0, -1), up.Scale(6), 2)), map[string]int{"hole": 1, "through hole": 1},
		},
		"obround from fillets that all but meet": {
			block.Cut(solid.Prism(solid.Rectangle(v(20, 16, 16), v(34, 24.02, 16)).Rounded(4), up.Scale(5))), map[string]int{"pocket": 1},
		},
		"plate with ears": {disc.Fuse(solid.Cylinder(v(33, 0, 0), up.Scale(12), 7).Around(v(0, 0, 0), up, 3)...), map[string]int{}},
		"sealed ball":     {block.Cut(solid.Sphere(v(30, 20, 10), 5)), map[string]int{"pocket": 1}},
		"sealed rod":      {block.Cut(solid.Cylinder(v(30, 20, 5), up.Scale(8), 5)), map[string]int{"pocket": 1}},
		"sealed L":        {block.Cut(box(10, 10, 5, 40, 18, 15), box(10, 10, 5, 18, 30, 12)), map[string]int{"pocket": 1}},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, kindsOn(t, c.part)) })
	}
}

func TestTheWaistOfAShaftIsNoGroove(t *testing.T) {
	assert.NotContains(t, kindsOn(t, solid.Turned(v(0, 0, 0), up, xz{20, 0}, xz{20, 6}, xz{9, 40}, xz{9, 50}, xz{15, 50}, xz{15, 55})), "groove")
}
