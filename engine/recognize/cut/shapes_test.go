package cut_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

var (
	v     = geom.V
	up    = v(0, 0, 1)
	block = solid.Box(v(0, 0, 0), v(60, 40, 20))
)

// xz is a point of a profile.
type xz = [2]float64

func box(x0, y0, z0, x1, y1, z1 float64) solid.Solid { return solid.Box(v(x0, y0, z0), v(x1, y1, z1)) }

// alongY sweeps a profile of points through the block.
func alongY(profile ...xz) solid.Solid {
	corners := make([]geom.Vec, len(profile))
	for i, p := range profile {
		corners[i] = v(p[0], -1, p[1])
	}
	return solid.Prism(solid.Polygon(corners...), v(0, 42, 0))
}

func TestASlotInTheTopOfABossIsKeptBesideIt(t *testing.T) {
	part := fixture.Build(t, block.Fuse(solid.Cylinder(v(30, 20, 20), up.Scale(12), 5)).Cut(box(29, 0, 29, 31, 40, 33)))
	assert.ElementsMatch(t, []string{"Ø10 boss, 12 high", "10 × 2 through rectangular slot, 3 deep"},
		labels(analyze(t, part, 0).Features, feature.Boss, feature.Slot, feature.Protrusion))
}

func TestLookAlikesAreNotTakenForCuts(t *testing.T) {
	found := func(s solid.Solid, types ...feature.Type) []string {
		return labels(analyze(t, fixture.Build(t, s), 0).Features, types...)
	}
	twins := block.Fuse(solid.Cylinder(v(24, 20, 20), up.Scale(8), 8), solid.Cylinder(v(36, 20, 20), up.Scale(8), 8))
	assert.Equal(t, []string{"2 × Ø16 boss, 8 high"}, found(twins, feature.Boss, feature.Passage, feature.Pocket))

	arc := block.Cut(solid.Cylinder(v(30, 8, -1), up.Scale(22), 22).Cut(solid.Cylinder(v(30, 8, -2), up.Scale(24), 17), box(0, -20, -2, 60, 12, 22)))
	assert.Empty(t, found(arc, feature.Groove), "its ends are no floor")
	assert.Len(t, found(arc, feature.Passage), 1)
}

func TestShapesAreNamedAndMeasured(t *testing.T) {
	const side45 = 4 / math.Sqrt2
	slot := box(20, -1, 14, 30, 41, 21)
	spreading := solid.Prism(solid.Polygon(v(0, 0, 0), v(60, 0, 0), v(50, 0, 20), v(0, 0, 20)), v(0, 40, 0))
	shaft := solid.Cylinder(v(0, 0, 0), v(0, 0, 60), 10)
	seal := solid.Prism(solid.Rectangle(v(5, 5, 17), v(55, 35, 17)).Rounded(7), up.Scale(4)).
		Cut(solid.Prism(solid.Rectangle(v(8, 8, 16), v(52, 32, 16)).Rounded(4), up.Scale(6)))
	for name, c := range map[string]struct {
		part solid.Solid
		want []string
	}{
		"plain block": {block, nil},
		"slot":        {block.Cut(slot), []string{"40 × 10 through rectangular slot, 6 deep"}},
		"filleted slot": {
			block.Cut(slot).Fillet(1, solid.Level(14).Concave(), solid.Near(v(20, 20, 20), v(30, 20, 20))),
			[]string{"40 × 10 through rectangular slot, 6 deep"},
		},
		"blind slot":  {block.Cut(box(20, -1, 14, 30, 25, 21)), []string{"25 × 10 blind rectangular slot, 6 deep"}},
		"step":        {block.Cut(box(-1, -1, 15, 12, 41, 21)), []string{"40 × 12 through rectangular step, 5 deep"}},
		"corner step": {block.Cut(box(-1, -1, 15, 12, 18, 21)), []string{"18 × 12 blind rectangular step, 5 deep"}},
		"V": {
			block.Cut(alongY(xz{22, 21}, xz{38, 21}, xz{30, 13})),
			[]string{"40 × 14 through triangular slot, 7 deep"},
		},
		"dovetail": {
			block.Cut(alongY(xz{20, 12}, xz{40, 12}, xz{35.5, 21}, xz{24.5, 21})),
			[]string{"40 × 20 through slot, 8 deep"},
		},
		"T-slot": {block.Cut(box(22, -1, 8, 38, 41, 14), box(26, -1, 13, 34, 41, 21)), []string{"40 × 16 through slot, 12 deep"}},
		"slots, one cut in two": {
			block.Cut(slot, box(-1, 16, 10, 61, 24, 21)),
			[]string{"40 × 10 through rectangular slot, 6 deep", "60 × 8 through rectangular slot, 10 deep"},
		},
		"slots of one depth": {
			block.Cut(slot, box(-1, 16, 14, 61, 24, 21)),
			[]string{"40 × 10 through rectangular slot, 6 deep", "60 × 8 through rectangular slot, 6 deep"},
		},
		"step with a relief": {
			block.Cut(box(-1, -1, 12, 20, 41, 21), solid.Cylinder(v(20, -1, 12), v(0, 42, 0), 1.5)),
			[]string{"40 × 20 through rectangular step, 8 deep", "Ø3 through hole"},
		},
		"edge chamfer":       {block.Chamfer(2, solid.Near(v(30, 0, 20))), []string{"2 × 2 chamfer"}},
		"chamfered rim":      {block.Chamfer(2, solid.Level(20)), []string{"2 × 2 chamfer"}},
		"chamfer cut in two": {block.Chamfer(3, solid.Near(v(30, 0, 20))).Cut(slot), []string{"40 × 10 through rectangular slot, 6 deep", "3 × 3 chamfer"}},
		"hexagonal bar":      {solid.Prism(solid.Regular(v(0, 0, 0), 10, 6), up.Scale(40)), nil},
		"shaft's end":        {shaft.Chamfer(1.5, solid.Level(60)), []string{"1.5 × 1.5 conical chamfer"}},
		"shaft's groove": {
			solid.Turned(v(0, 0, 0), up, xz{10, 0}, xz{10, 20}, xz{8, 20}, xz{8, 23}, xz{10, 23}, xz{10, 60}),
			[]string{"Ø16 × 3 groove, 2 deep"},
		},
		"keyway": {
			shaft.Cut(solid.Prism(solid.Obround(v(0, 0, 0), v(20, 0, 0), 6), up.Scale(5)).
				Moved(geom.NewMotion(v(0, 1, 0), geom.Radians(-90), v(-7, 0, 15)))),
			[]string{"26 × 6 obround pocket, 3 deep"},
		},
		"flat on a shaft": {shaft.Cut(box(7, -11, 45, 11, 11, 61)), []string{"14.28 × 15 through rectangular step, 3 deep"}},
		"ring groove": {
			block.Cut(solid.Cylinder(v(30, 20, 17), up.Scale(4), 12).Cut(solid.Cylinder(v(30, 20, 16), up.Scale(6), 9))),
			[]string{"Ø24 × 3 groove, 3 deep"},
		},
		"round groove":           {shaft.Cut(solid.Torus(v(0, 0, 30), up, 10, 2)), []string{"Ø16 × 4 rounded groove, 2 deep"}},
		"round groove in a face": {block.Cut(solid.Torus(v(30, 20, 20), up, 12, 2)), []string{"Ø28 × 4 rounded groove, 2 deep"}},
		"V groove": {
			solid.Turned(v(0, 0, 0), up, xz{10, 0}, xz{10, 20}, xz{7, 22}, xz{10, 24}, xz{10, 60}),
			[]string{"Ø14 × 4 triangular groove, 3 deep"},
		},
		"seal groove":   {block.Cut(seal), []string{"3 mm wide groove, 3 deep"}},
		"L-shaped pad":  {block.Fuse(box(10, 10, 20, 40, 18, 26), box(10, 10, 20, 18, 32, 26)), []string{"30 × 22 protrusion, 6 high"}},
		"sheet bracket": {box(0, 0, 0, 60, 40, 2).Fuse(box(0, 0, 0, 2, 40, 50)), nil},
		"teardrop hole": {
			block.Cut(solid.Cylinder(v(30, -1, 10), v(0, 42, 0), 4),
				alongY(xz{30, 10}, xz{30 + side45, 10 + side45}, xz{30, 10 + 2*side45}, xz{30 - side45, 10 + side45})),
			[]string{"Ø8 through hole"},
		},
		"drafted slot": {
			block.Cut(alongY(xz{20, 14}, xz{30, 14}, xz{30.7, 21}, xz{19.3, 21})),
			[]string{"40 × 11.2 through rectangular slot, 6 deep"},
		},
		"slot at a spreading edge": {spreading.Cut(box(20, 10, 12, 50, 20, 21)), []string{"30 × 10 blind rectangular slot, 8 deep"}},
		"pocket short of the edge": {spreading.Cut(box(20, 10, 12, 49, 20, 21)), []string{"29 × 10 rectangular pocket, 8 deep"}},
		"slot on through a step": {
			block.Cut(box(45, -1, 12, 61, 41, 21), box(35, 15, -1, 45, 21, 21)),
			[]string{"40 × 15 through rectangular step, 8 deep", "20 × 6 through rectangular slot, 10 deep"},
		},
		"pocket with a wide corner chamfer": {
			block.Cut(solid.Prism(solid.Polygon(v(10, 10, 8), v(18, 10, 8), v(18, 12, 8), v(13, 17, 8), v(10, 17, 8)), up.Scale(13))),
			[]string{"8 × 7 rectangular pocket, 12 deep", "5 × 5 chamfer"},
		},
		"hexagon with one rim chamfered": {
			block.Cut(solid.Prism(solid.Regular(v(30, 20, -1), 8, 6), up.Scale(22))).Chamfer(1, solid.Near(v(30, 20+4*math.Sqrt(3), 20))),
			[]string{"16 × 13.86 hexagonal passage", "1 × 1 chamfer"},
		},
		"keyway in a bore": {
			block.Cut(solid.Cylinder(v(30, 20, -1), up.Scale(22), 5), box(30, 17, -1, 37, 23, 21)),
			[]string{"Ø10 through hole", "20 × 6 through rectangular slot, 3 deep"},
		},
		"port into a bore": {
			block.Cut(solid.Cylinder(v(30, 20, -1), up.Scale(22), 10), box(30, 17, 5, 61, 23, 15)),
			[]string{"Ø20 through hole", "10 × 6 rectangular passage"},
		},
		"serration": {
			block.Cut(alongY(xz{20, 20}, xz{23, 17}, xz{26, 20}, xz{29, 17}, xz{32, 20}, xz{35, 17}, xz{38, 20}, xz{30, 25})),
			[]string{"3 × (40 × 6 through triangular slot, 3 deep)"},
		},
		"boss with a groove": {
			block.Fuse(solid.Turned(v(30, 20, 20), up, xz{8, 0}, xz{8, 8}, xz{7, 8}, xz{7, 10}, xz{8, 10}, xz{8, 14})),
			[]string{"Ø16 boss, 14 high", "Ø14 × 2 groove, 1 deep"},
		},
		"hole with a flat": {block.Cut(solid.Cylinder(v(30, 20, -1), up.Scale(22), 5).Cut(box(33.5, 0, -2, 40, 40, 22))), []string{"Ø10 through hole"}},
	} {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, c.part)
			shapes := []feature.Type{
				feature.Hole, feature.Passage, feature.Pocket, feature.Slot, feature.Step, feature.Groove, feature.Boss, feature.Protrusion, feature.Chamfer,
			}
			assert.ElementsMatch(t, c.want, labels(analyze(t, part, param.Hints).Features, shapes...), "by hints alone")
			moved := part.Moved(geom.NewMotion(v(3, -1, 2).Unit(), 2.1, v(-300, 20, 70)))
			assert.ElementsMatch(t, c.want, labels(analyze(t, moved, 0).Features, shapes...), "by all methods, moved")
		})
	}
}

func TestAFaceBetweenLugsIsNoSlot(t *testing.T) {
	slots := func(s solid.Solid) int {
		found := analyze(t, fixture.Build(t, s), param.Hints).Cuts.Features
		return len(slices.DeleteFunc(found, func(f feature.Feature) bool { return f.Type != feature.Slot || f.Width < 50 }))
	}
	lug := func(x, y float64) solid.Solid { return box(x, y, 0, x+5, y+6, 23) }
	assert.Equal(t, 0, slots(block.Fuse(lug(-5, 0), lug(-5, 34), lug(60, 0), lug(60, 34))))
	assert.Equal(t, 1, slots(block.Fuse(box(-5, 0, 0, 0, 40, 23), box(60, 0, 0, 65, 40, 23))))
}
