package moulding_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

var v, up = geom.V, geom.V(0, 0, 1)

func check(t testing.TB, part *brep.Part) *moulding.Result {
	t.Helper()
	result, err := moulding.Check(t.Context(), moulding.Request{Recognised: fixture.Analyze(t, part, param.Defaults().With(param.Planes, 0))})
	require.NoError(t, err)
	return result
}

func recheck(t testing.TB, before *moulding.Result, settings moulding.Settings, accepted ...moulding.Acceptance) *moulding.Result {
	t.Helper()
	result, err := moulding.Check(t.Context(), moulding.Request{Recognised: before.Recognised, Settings: settings, Accepted: accepted, Previous: before})
	require.NoError(t, err)
	return result
}

func randomPose(random *rand.Rand) geom.Motion {
	vector := func() geom.Vec { return v(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	return geom.NewMotion(vector().Unit(), 2*math.Pi*random.Float64(), vector().Scale(50))
}

func listed(result *moulding.Result) (lines []string) {
	for _, f := range result.Findings {
		lines = append(lines, fmt.Sprintf("%s %.3f on %s", f.Rule.Name, f.Value, f.Place()))
	}
	return lines
}

func broken(result *moulding.Result, rule *moulding.Rule) []moulding.Finding {
	return slices.DeleteFunc(slices.Clone(result.Findings), func(f moulding.Finding) bool { return f.Rule != rule })
}

// The made parts are good in all but one size. Their floor is 2 mm thick, with its top at z = 0.
const floor, goodDraft, goodFillet = 2.0, 1.0, 0.6

func plate(thickness float64) solid.Solid {
	return solid.DraftedPrism(solid.Rectangle(v(-40, -30, -thickness), v(40, 30, -thickness)), up.Scale(thickness), goodDraft)
}

func rib(y, thickness, height float64) solid.Solid {
	return solid.DraftedPrism(solid.Obround(v(-20, y, 0), v(20, y, 0), thickness), up.Scale(height), goodDraft)
}

func cone(radius, height, draft float64) solid.Solid {
	return solid.Cone(geom.Vec{}, up.Scale(height), radius, radius-height*math.Tan(geom.Radians(draft)))
}

func standing(fillet float64, things ...solid.Solid) solid.Solid {
	return plate(floor).Fuse(things...).Fillet(fillet, solid.Level(0).Concave())
}

func boss(radius, wall, height float64) solid.Solid {
	return standing(goodFillet, cone(radius, height, goodDraft)).Cut(cone(radius-wall, height, -goodDraft))
}

func tray(inner float64, draft float64) solid.Solid {
	outside := solid.DraftedPrism(solid.Rectangle(v(-40, -30, -floor), v(40, 30, -floor)), up.Scale(16), -draft)
	return outside.Cut(solid.DraftedPrism(solid.Rectangle(v(inner-40, inner-30, -floor), v(40-inner, 30-inner, -floor)), up.Scale(20), -draft).
		Common(solid.Box(v(-50, -50, 0), v(50, 50, 30))))
}

// ballUnderRib is the diameter, over the floor's thickness, of the circle that touches the floor's far side and both fillets of a rib with upright sides.
func ballUnderRib(thickness float64) float64 {
	reach, level := thickness/2+goodFillet, floor+goodFillet
	return (reach*reach + level*level - goodFillet*goodFillet) / (level + goodFillet) / floor
}

func TestEachRuleJustInsideAndJustOutsideItsLimit(t *testing.T) {
	identity := func(size float64) float64 { return size }
	holeArea := func(diameter float64) float64 { return math.Pi * diameter * floor }
	cases := []struct {
		name      string
		rule      *moulding.Rule
		good, bad float64
		build     func(size float64) solid.Solid
		value     func(size float64) float64
	}{
		{"rib thickness", moulding.RibThickness, 0.58, 0.62, func(s float64) solid.Solid { return standing(goodFillet, rib(0, s*floor, 5)) }, identity},
		{"sink", moulding.Sink, 1.14, 1.26, func(s float64) solid.Solid { return standing(goodFillet, rib(0, s, 5)) }, ballUnderRib},
		{"rib height", moulding.RibHeight, 2.9, 3.1, func(s float64) solid.Solid { return standing(goodFillet, rib(0, 1, s*floor)) }, identity},
		{"rib spacing", moulding.RibSpacing, 2.07, 1.93, func(s float64) solid.Solid { return standing(goodFillet, rib(0, 1, 5), rib(1+s*floor, 1, 5)) }, identity},
		{"root radius", moulding.RootRadius, 0.26, 0.24, func(s float64) solid.Solid { return standing(s*floor, rib(0, 1, 5)) }, identity},
		{"boss wall", moulding.BossWall, 0.58, 0.62, func(s float64) solid.Solid { return boss(3, s*floor, 8) }, identity},
		{"boss height", moulding.BossHeight, 2.9, 3.1, func(s float64) solid.Solid { return boss(2.5, 1.1, s*5) }, identity},
		{"draft", moulding.Draft, 0.52, 0.48, func(s float64) solid.Solid { return tray(floor, s) }, identity},
		{"thick wall", moulding.WallThickness, 3.5, 3.65, func(s float64) solid.Solid { return plate(s) }, identity},
		{"thin wall", moulding.WallThickness, 1.17, 1.1, func(s float64) solid.Solid { return plate(s) }, identity},
		{"thickness change", moulding.ThicknessChange, 0.14, 0.16, func(s float64) solid.Solid {
			return plate(floor).Cut(solid.Box(v(5, -50, -s*floor), v(50, 50, 1)))
		}, identity},
		{"change round a corner", moulding.ThicknessChange, 0.14, 0.16, func(s float64) solid.Solid { return tray((1-s)*floor, goodDraft) }, identity},
		{"undercut", moulding.Undercut, 0, 2, func(s float64) solid.Solid {
			if s == 0 {
				return tray(floor, goodDraft)
			}
			return tray(floor, goodDraft).Cut(solid.Cylinder(v(35, 0, 7), v(10, 0, 0), s/2))
		}, holeArea},
	}
	for i, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(i), 16))
			for _, size := range []float64{c.good, c.bad} {
				pose := randomPose(random)
				posed := fixture.Build(t, c.build(size).Moved(pose))
				for _, part := range []*brep.Part{posed, fixture.Meshed(t, posed)} {
					result := check(t, part)
					about := fmt.Sprintf("size %g, from a mesh: %v, %q", size, part.FromMesh, listed(result))
					assert.Less(t, result.Pull().LineAngle(pose.Z), 1e-4, about)
					if size == c.good {
						assert.Empty(t, result.Findings, about)
						continue
					}
					assert.NotEmpty(t, broken(result, c.rule), about)
					for _, f := range broken(result, c.rule) {
						assert.InEpsilon(t, c.value(size), f.Value, 0.02, about)
					}
				}
			}
		})
	}
}

func TestTheFaultsOfATrayOnItsSideAreFoundAndItsGoodRibIsSpared(t *testing.T) {
	across := func(x, thickness, height float64) solid.Solid {
		return solid.Box(v(x, -29, 0), v(x+thickness, 29, height))
	}
	pose := geom.NewMotion(v(0, 1, 0), math.Pi/2, geom.Vec{})
	shape := tray(floor, 0).Fuse(across(-20, 1.8, 5), across(0, 1, 10), across(20, 1, 5)).Cut(solid.Cylinder(v(35, 0, 8), v(10, 0, 0), 3))
	posed := fixture.Build(t, shape.Moved(pose))
	for _, part := range []*brep.Part{posed, fixture.Meshed(t, posed)} {
		result := check(t, part)
		assert.InDelta(t, 1, result.Pull().Dot(pose.Z), 1e-9, "the pull leads out of the tray")
		for rule, want := range map[*moulding.Rule]struct{ x, value float64 }{
			moulding.RibThickness: {-19.1, 0.9}, moulding.Sink: {-19.1, 1.2025}, moulding.RibHeight: {0.5, 5}, moulding.Undercut: {39, 12 * math.Pi},
		} {
			found := broken(result, rule)
			require.Len(t, found, 1, "%s in %q", rule.Name, listed(result))
			assert.InEpsilon(t, want.value, found[0].Value, 0.02, rule.Name)
			for _, face := range found[0].Faces {
				assert.InDelta(t, want.x, part.Faces[face].Centroid.Dot(pose.X), 1, rule.Name)
			}
		}
		thick := broken(result, moulding.RibThickness)[0]
		assert.Equal(t, "This rib is 0.9 times as thick as its wall, and may leave a sink mark. At most 1.2 mm would meet the limit of 0.6.", thick.Text())
		assert.Equal(t, feature.Rib, result.Recognised.Features.Get(thick.Feature).Type)
		assert.Equal(t, "No draft", broken(result, moulding.Draft)[0].Title())
		assert.Equal(t, moulding.Undercut, result.Findings[0].Rule, "the worst comes first")
		assert.Empty(t, broken(result, moulding.WallThickness))

		// The halves meet round the rim, and round the inner end of the hole.
		length := 0.0
		for _, side := range result.PartingLine() {
			length += side[0].Dist(side[1])
		}
		assert.InEpsilon(t, 2*(80+60)+6*math.Pi, length, 0.01)
	}
}

func TestARibIsMeasuredAgainstTheWallThatItStandsOn(t *testing.T) {
	stepped := plate(3).Cut(solid.Box(v(-50, 10, -4), v(50, 50, -1.5)))
	result := check(t, fixture.Build(t, stepped.Fuse(rib(-10, 1.5, 4), rib(20, 1.5, 4))))
	thick := broken(result, moulding.RibThickness)
	require.Len(t, thick, 1, listed(result))
	assert.InDelta(t, 20, thick[0].At.Y, 1)
	assert.InEpsilon(t, 1, thick[0].Value, 0.02)
}

func TestABossAgainstAWallIsMeasuredOnItsOwnTubeAndItsWebIsNoTallRib(t *testing.T) {
	at := v(0, 22, 0)
	shape := tray(floor, goodDraft).Fuse(solid.Cylinder(at, up.Scale(12), 3),
		solid.Box(v(-0.5, 24.5, 0), v(0.5, 29, 12))).Cut(solid.Cylinder(at, up.Scale(13), 1.6))
	result := check(t, fixture.Build(t, shape))
	assert.Empty(t, broken(result, moulding.RibHeight), listed(result))
	walls := broken(result, moulding.BossWall)
	require.Len(t, walls, 1, listed(result))
	assert.InEpsilon(t, 0.7, walls[0].Value, 0.02)
}

func TestSinkAgreesWithRibThicknessOnAPlainJunctionAndNotAtACrossing(t *testing.T) {
	for _, ratio := range []float64{0.55, 0.59, 0.61, 0.8} {
		result := check(t, fixture.Build(t, plate(floor).Fuse(rib(0, ratio*floor, 5))))
		assert.Len(t, broken(result, moulding.Sink), len(broken(result, moulding.RibThickness)), "%g: %q", ratio, listed(result))
	}
	crossed := plate(floor).Fuse(solid.Box(v(-20, -0.55, 0), v(20, 0.55, 5)), solid.Box(v(-0.55, -20, 0), v(0.55, 20, 5)))
	result := check(t, fixture.Build(t, crossed))
	assert.Empty(t, broken(result, moulding.RibThickness))
	sinks := broken(result, moulding.Sink)
	require.Len(t, sinks, 1, listed(result))
	assert.Equal(t, moulding.Crossing, sinks[0].Subject)
	assert.InEpsilon(t, 1+0.55*0.55/2, sinks[0].Value, 0.005)
}

func TestHooksOverOneFloorAreSeparatePlacesOfExactArea(t *testing.T) {
	hook := func(x float64) solid.Solid {
		return solid.Box(v(x, 0, 0), v(x+5, 1, 8)).Fuse(solid.Box(v(x, 1, 6), v(x+5, 2, 8)))
	}
	result := check(t, fixture.Build(t, tray(floor, goodDraft).Fuse(hook(-20), hook(10))))
	undercuts := broken(result, moulding.Undercut)
	require.Len(t, undercuts, 2, listed(result))
	for _, f := range undercuts {
		// The barb's underside, the floor below it, and the stem between them.
		assert.InEpsilon(t, 5+5+5*6, f.Value, 0.005)
	}
	assert.Equal(t, "Undercut, 2 places", result.Groups[0].Title())
}

func TestABlockGetsAPlainStatementAndOnlyTheRulesThatFitIt(t *testing.T) {
	result := check(t, fixture.Sample(t, "block"))
	assert.Equal(t, []string{"This body is not thin-walled, so most rules do not apply: only its draft and undercuts are checked."}, result.Statements())
	require.NotEmpty(t, result.Findings)
	for _, f := range result.Findings {
		assert.Contains(t, []*moulding.Rule{moulding.Draft, moulding.Undercut}, f.Rule)
	}
}

func TestEachBodyOfAnAssemblyHasAMouldOfItsOwn(t *testing.T) {
	turned, good := geom.NewMotion(v(1, 0, 0), math.Pi/2, v(0, 0, 60)), tray(floor, goodDraft).Named("tray")
	lid := standing(goodFillet, rib(0, 1, 5)).Named("lid")
	all := solid.Assembly("all", good.Placed(geom.Identity()), lid.Placed(turned), good.Placed(geom.NewMotion(up, 1, v(0, 0, -30))))
	result := check(t, fixture.Read(t, fixture.File(t, all)))
	require.Len(t, result.Moulds, 2)
	assert.InDelta(t, 1, result.Moulds[1].Pull.Dot(turned.Z), 1e-9)
	assert.Empty(t, listed(result))
	assert.Contains(t, result.Statements()[0], "leaves out 1 instance")
}

func TestTheSampleBreaksEveryRuleAndAnAcceptanceOutlastsRetuning(t *testing.T) {
	first := check(t, fixture.Sample(t, "moulding"))
	for _, rule := range moulding.Rules {
		assert.NotEmpty(t, broken(first, rule), "%s in %q", rule.Name, listed(first))
	}
	for _, f := range first.Findings {
		assert.NotRegexp(t, `[{}]|\d\.\d{5}|NaN`, f.Title()+f.Text())
	}
	accepted := broken(first, moulding.RibThickness)[0].Accept("hidden by the label")
	for _, settings := range []moulding.Settings{{}, {Material: 2, Pull: v(1, 0, 0)}, moulding.Settings{}.With(moulding.ThickestRib, 0.3)} {
		result := recheck(t, first, settings, accepted)
		require.Equal(t, len(result.Findings)-1, result.Open())
		assert.Equal(t, &accepted, result.Findings[result.Open()].Acceptance)
	}
	lenient := recheck(t, first, moulding.Settings{}.With(moulding.ThickestRib, 1), accepted)
	assert.Empty(t, broken(lenient, moulding.RibThickness))
	assert.Equal(t, []moulding.Acceptance{accepted}, lenient.Dormant)
	assert.Equal(t, listed(first), listed(recheck(t, recheck(t, first, moulding.Settings{Pull: v(1, 1, 0)}), moulding.Settings{})))
}

func TestAMaterialSetsTheRangeOfWalls(t *testing.T) {
	first := check(t, fixture.Build(t, plate(0.8)))
	for name, thin := range map[string]bool{"abs": true, "PC": true, "PP": false, "Nylon": false, "POM": false} {
		material, err := moulding.MaterialNamed(name)
		require.NoError(t, err)
		assert.Equal(t, thin, len(recheck(t, first, moulding.Settings{Material: material}).Findings) > 0, name)
	}
}

func TestAPullIsReadAsPeopleTypeIt(t *testing.T) {
	for text, want := range map[string]geom.Vec{"0,0,2": up, "Z": up, "+z": up, "-x": v(-1, 0, 0), "(0, 3, 4)": v(0, 0.6, 0.8),
		"1e300 0 0": v(1, 0, 0), "auto": {}} {
		got, err := moulding.ParsePull(text)
		require.NoError(t, err, text)
		assert.InDelta(t, 0, got.Dist(want), 1e-12, text)
	}
	for _, text := range []string{"0,0,0", "", "1,2", "up", "1,NaN,0"} {
		_, err := moulding.ParsePull(text)
		assert.ErrorContains(t, err, "such as 0,0,1", text)
	}
}

func TestACancelledCheckGivesNoFindings(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := moulding.Check(ctx, moulding.Request{Recognised: fixture.Analyze(t, fixture.Sample(t, "moulding"), param.Defaults())})
	assert.ErrorIs(t, err, context.Canceled)
}

func realHousing(b *testing.B) *pipeline.Result {
	return fixture.Analyze(b, fixture.Read(b, fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]), param.Defaults())
}

// BenchmarkCheck times all the checks on a real housing, with the search for the pull and the parting line.
func BenchmarkCheck(b *testing.B) {
	recognised := realHousing(b)
	for b.Loop() {
		result, err := moulding.Check(b.Context(), moulding.Request{Recognised: recognised})
		require.NoError(b, err)
		result.PartingLine()
	}
}

// BenchmarkChangeALimit times one step of a slider.
func BenchmarkChangeALimit(b *testing.B) {
	result, err := moulding.Check(b.Context(), moulding.Request{Recognised: realHousing(b)})
	require.NoError(b, err)
	for step := 0; b.Loop(); step++ {
		result = recheck(b, result, moulding.Settings{}.With(moulding.LeastDraft, float64(step%60)/20))
	}
}
