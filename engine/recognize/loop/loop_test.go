package loop_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/loop"
)

var (
	v     = geom.V
	up    = v(0, 0, 1)
	plate = solid.Box(v(0, 0, 0), v(40, 40, 10))
	// middle is the centre of the plate's bottom.
	middle = v(20, 20, 0)
)

func loopsOf(t *testing.T, s solid.Solid) *loop.Result {
	t.Helper()
	return loop.Recognize(shape.FindRounds(blend.Recognize(brep.NewBasis(fixture.Build(t, s)).Tabulate(2.5), 6)))
}

func innerKinds(r *loop.Result) map[loop.Kind]int {
	counts := map[loop.Kind]int{}
	for _, l := range r.Loops {
		if l.Inner {
			counts[l.Kind]++
		}
	}
	return counts
}

func TestOneFeatureOnAPlate(t *testing.T) {
	hole := func(profile ...[2]float64) solid.Solid { return plate.Cut(solid.Turned(middle, up, profile...)) }
	cut := func(outline solid.Outline) solid.Solid { return plate.Cut(solid.Prism(outline, v(0, 0, 20))) }
	type p = [2]float64
	type f = feature.Feature
	for name, c := range map[string]struct {
		part solid.Solid
		want feature.Feature
	}{
		"through":   {hole(p{3, 0}, p{3, 10}), f{Type: feature.Hole, Through: true, Form: feature.Simple, Diameter: 6, Depth: 10}},
		"quartered": {hole(p{3, 0}, p{3, 10}).Split(4), f{Type: feature.Hole, Through: true, Form: feature.Simple, Diameter: 6, Depth: 10}},
		"blind":     {hole(p{3, 4}, p{3, 10}), f{Type: feature.Hole, Form: feature.Simple, Diameter: 6, Depth: 6}},
		"drill tip": {hole(p{0, 2}, p{3, 4}, p{3, 10}), f{Type: feature.Hole, Form: feature.Simple, Diameter: 6, Depth: 6}},
		"blended": {
			hole(p{4, 3}, p{4, 10}).Fillet(1, solid.Near(v(24, 20, 3), v(24, 20, 10))),
			f{Type: feature.Hole, Form: feature.Simple, Diameter: 8, Depth: 7},
		},
		"counterbore": {hole(p{2, 0}, p{2, 7}, p{4, 7}, p{4, 10}), f{Type: feature.Hole, Through: true, Form: feature.Counterbore, Diameter: 4, Depth: 10}},
		"countersink": {hole(p{2, 0}, p{2, 8}, p{4, 10}), f{Type: feature.Hole, Through: true, Form: feature.Countersink, Diameter: 4, Depth: 10}},
		"stepped": {
			hole(p{2, 0}, p{2, 4}, p{3, 4}, p{3, 7}, p{5, 7}, p{5, 10}),
			f{Type: feature.Hole, Through: true, Form: feature.Stepped, Diameter: 4, Depth: 10},
		},
		"undercut": {
			hole(p{2, 0}, p{2, 4}, p{3, 4}, p{3, 7}, p{2, 7}, p{2, 10}),
			f{Type: feature.Hole, Through: true, Form: feature.Simple, Diameter: 4, Depth: 10},
		},
		"rectangle": {
			cut(solid.Rectangle(v(10, 10, 6), v(30, 22, 6))),
			f{Type: feature.Pocket, Profile: feature.Rectangular, Depth: 4, Length: 20, Width: 12},
		},
		"rounded": {
			cut(solid.Rectangle(v(10, 10, 6), v(30, 22, 6)).Rounded(2)),
			f{Type: feature.Pocket, Profile: feature.Rounded, Depth: 4, Length: 20, Width: 12},
		},
		"obround": {
			cut(solid.Obround(v(10, 20, -1), v(30, 20, -1), 6)),
			f{Type: feature.Passage, Through: true, Profile: feature.Obround, Depth: 10, Length: 26, Width: 6},
		},
		"hexagon": {cut(solid.Regular(v(20, 20, 5), 10, 6)), f{Type: feature.Pocket, Profile: feature.Hexagonal, Depth: 5, Length: 20, Width: 17.32}},
		"groove": {
			plate.Cut(solid.Cylinder(v(20, 20, 7), v(0, 0, 5), 10).Cut(solid.Cylinder(middle, v(0, 0, 20), 8))),
			f{Type: feature.Groove, Diameter: 20, Depth: 3, Width: 2},
		},
		"boss":      {plate.Fuse(solid.Cylinder(middle, v(0, 0, 18), 5)).Fillet(1, solid.Edges{}.Concave()), f{Type: feature.Boss, Diameter: 10, Depth: 8}},
		"chamfered": {plate.Fuse(solid.Cylinder(middle, v(0, 0, 18), 5)).Chamfer(1, solid.Level(18)), f{Type: feature.Boss, Diameter: 10, Depth: 8}},
		"dome":      {plate.Fuse(solid.Sphere(v(20, 20, 7), 5)), f{Type: feature.Boss, Diameter: 8, Depth: 2}},
		"pad": {
			plate.Fuse(solid.Box(v(10, 10, 5), v(30, 20, 13))),
			f{Type: feature.Protrusion, Profile: feature.Rectangular, Depth: 3, Length: 20, Width: 10},
		},
	} {
		t.Run(name, func(t *testing.T) {
			found := loopsOf(t, c.part).Features
			require.Len(t, found, 1)
			got := found[0]
			assert.Equal(t, c.want.Type, got.Type)
			assert.Equal(t, c.want.Through, got.Through)
			assert.Equal(t, c.want.Form, got.Form)
			if c.want.Profile != "" {
				assert.Equal(t, c.want.Profile, got.Profile)
			}
			assert.InDeltaSlice(t, []float64{c.want.Diameter, c.want.Depth, c.want.Length, c.want.Width},
				[]float64{got.Diameter, got.Depth, got.Length, got.Width}, 0.05)
			assert.InDelta(t, 0, got.Axis.LineAngle(up), 1e-6)
			if !got.Through {
				assert.Equal(t, got.Type.Removes(), got.Axis.Z < 0, "the axis points into a depression and up a protrusion")
			}
		})
	}
}

func TestAPocketIsNoDeeperForWhatStandsInIt(t *testing.T) {
	tray := plate.Cut(solid.Box(v(5, 5, 6), v(35, 35, 11))).
		Fuse(solid.Prism(solid.Polygon(v(4, 19, 5), v(36, 19, 5), v(36, 19, 8), v(20, 19, 30), v(4, 19, 8)), v(0, 2, 0)))
	pocket := loopsOf(t, tray).Features[0]
	require.Equal(t, feature.Pocket, pocket.Type)
	assert.InDelta(t, 4, pocket.Depth, 1e-6)
	assert.InDelta(t, 10, pocket.Origin.Z, 1e-6)
}

func TestAHoleAstrideSeveralFaces(t *testing.T) {
	roof := solid.Prism(solid.Polygon(v(0, 0, 0), v(60, 0, 0), v(60, 0, 10), v(30, 0, 20), v(0, 0, 10)), v(0, 40, 0))
	drill := solid.Cylinder(v(30, 20, 5), v(0, 0, 30), 5)
	for name, c := range map[string]struct {
		part       solid.Solid
		kind       loop.Kind
		overBlends bool
	}{
		"a ridge":        {roof, loop.Multivirtual, false},
		"a blend":        {roof.Fillet(5, solid.Near(v(30, 20, 20))), loop.Multivirtual, true},
		"a tangent face": {roof.Fillet(8, solid.Near(v(30, 20, 20))), loop.Virtual, false},
	} {
		r := loopsOf(t, c.part.Cut(drill))
		assert.Equal(t, map[loop.Kind]int{c.kind: 1}, innerKinds(r), name)
		assert.Equal(t, c.overBlends, r.Loops[0].OverBlends, name)
		require.Len(t, r.Features, 1, name)
		assert.InDelta(t, 10, r.Features[0].Diameter, 1e-6, name)
	}
}

func TestAPassageThatComesOutAcrossThreeFaces(t *testing.T) {
	roof := solid.Prism(solid.Polygon(v(0, 0, 0), v(60, 0, 0), v(60, 0, 10), v(32, 0, 20), v(28, 0, 20), v(0, 0, 10)), v(0, 40, 0))
	r := loopsOf(t, roof.Cut(solid.Box(v(20, 15, -1), v(40, 25, 30))))
	assert.Equal(t, map[loop.Kind]int{loop.Single: 1, loop.Multivirtual: 1}, innerKinds(r))
	require.Len(t, r.Features, 1)
	assert.Equal(t, feature.Passage, r.Features[0].Type)
}

func TestAWindingInnerLoopIsInnerThoughItIsTheLongest(t *testing.T) {
	comb := solid.Box(v(2, 2, 6), v(38, 4, 11))
	for x := 2.0; x < 38; x += 6 {
		comb = comb.Fuse(solid.Box(v(x, 2, 6), v(x+2, 38, 11)))
	}
	r := loopsOf(t, plate.Cut(comb))
	assert.Equal(t, map[loop.Kind]int{loop.Single: 1}, innerKinds(r))
	require.Len(t, r.Features, 1)
	assert.Equal(t, feature.Pocket, r.Features[0].Type)
}

func TestAnInterruptedHoleIsOneAndHolesInOppositeWallsAreTwo(t *testing.T) {
	across := solid.Cylinder(v(-1, 20, 5), v(42, 0, 0), 2)
	assert.Len(t, loopsOf(t, plate.Cut(across, solid.Cylinder(middle, v(0, 0, 10), 6))).Features, 2)
	frame := plate.Cut(solid.Box(v(2, 2, -1), v(38, 38, 11)), across)
	assert.Len(t, loopsOf(t, frame).Features, 3)
}

func TestATubeIsABossWithAHole(t *testing.T) {
	found := loopsOf(t, plate.Fuse(solid.Cylinder(middle, v(0, 0, 20), 5)).Cut(solid.Cylinder(v(20, 20, 12), v(0, 0, 20), 2))).Features
	require.Len(t, found, 2)
	hole, boss := found[0], found[1]
	assert.Equal(t, []feature.Type{feature.Hole, feature.Boss}, []feature.Type{hole.Type, boss.Type})
	assert.Subset(t, boss.Faces, hole.Base)
}

func TestNoTrimIsInTwoInnerLoops(t *testing.T) {
	r := loop.Recognize(shape.FindRounds(blend.Recognize(brep.NewBasis(fixture.Sample(t, "housing")).Tabulate(2.5), 6)))
	seen := map[brep.Trim]bool{}
	for _, l := range r.Loops {
		for _, trim := range l.Trims {
			require.False(t, l.Inner && seen[trim])
			seen[trim] = seen[trim] || l.Inner
		}
	}
	assert.NotEmpty(t, innerKinds(r))
}

func TestABlindHoleStaysBlindWhenACutTakesMostOfItsFloor(t *testing.T) {
	cross := solid.Box(v(-1, 16.5, 2), v(41, 21.5, 6))
	found := loopsOf(t, plate.Cut(solid.Cylinder(v(20, 20, 4), v(0, 0, 6), 4), cross)).Features
	require.NotEmpty(t, found)
	assert.Equal(t, feature.Hole, found[0].Type)
	assert.False(t, found[0].Through)
	assert.InDelta(t, -1, found[0].Axis.Z, 1e-9)
}

func TestACounterboredTeardropIsOneHole(t *testing.T) {
	teardrop := func(radius, from float64) solid.Solid {
		at, side := v(20, 20, from), radius*math.Sqrt2/2
		return solid.Prism(solid.Outline{
			{Point: at.Add(v(0, 2*side, 0))}, {Point: at.Add(v(-side, side, 0)), Via: at.Add(v(0, -radius, 0)), Arc: true}, {Point: at.Add(v(side, side, 0))},
		}, v(0, 0, 20))
	}
	found := loopsOf(t, plate.Cut(teardrop(2, -1), teardrop(4, 6))).Features
	require.Len(t, found, 1)
	assert.Equal(t, feature.Counterbore, found[0].Form)
	assert.True(t, found[0].Through)
	assert.InDelta(t, 4, found[0].Diameter, 1e-6)
	assert.Len(t, found[0].Faces, 7)
}

func TestTheRaggedEndOfAPostIsNoInnerLoop(t *testing.T) {
	post := solid.Cylinder(v(20, 20, 10), v(0, 0, 14), 2)
	web := solid.Box(v(20, 19, 10), v(30, 21, 20))
	r := loopsOf(t, plate.Fuse(post, web))
	assert.Equal(t, map[loop.Kind]int{loop.Single: 1}, innerKinds(r))
}
