package rib_test

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
)

func TestOtherThinShapesAreNoRibs(t *testing.T) {
	ring := func(inset, width, from, to float64) solid.Solid {
		return solid.Box(v(inset, inset, from), v(60-inset, 40-inset, to)).Cut(solid.Box(v(inset+width, inset+width, from), v(60-inset-width, 40-inset-width, to)))
	}
	for name, c := range map[string]struct {
		solid solid.Solid
		at    geom.Vec
		rule  string
	}{
		"outer wall":       {tray(), v(30, -1.5, 15), "rib_wall"},
		"wall on a flange": {plate(ring(3, 2, 0, 15)), v(30, 4, 15), "rib_wall"},
		"lip":              {tray(ring(-1.5, 1.5, 15, 18)), v(30, -0.5, 18), "rib_wall"},
		"tongue":           {tray(ring(-2, 1, 15, 17)), v(30, -1.5, 17), "rib_wall"},
		"thick bar":        {tray(solid.Box(v(0, 15, 0), v(60, 22, 9))), v(30, 18, 9), "thickness"},
		"square pin":       {tray(solid.Box(v(20, 20, 0), v(22, 23, 9))), v(20, 21.5, 5), "slenderness"},
		"tube of a boss":   {tray(tube(30, 20, 5, 3, 9)), v(34, 20, 9), "rib_wall"},
		"lettering":        {tray(solid.Box(v(20, 20, 0), v(28, 20.5, 0.5))), v(24, 20.2, 0.5), "height"},
		"pad":              {tray(solid.Box(v(10, 20, 0), v(50, 23.5, 1.5))), v(24, 22, 1.5), "height"},
	} {
		t.Run(name, func(t *testing.T) {
			_, survey := surveyOf(t, c.solid)
			r := rib.Recognize(survey, usual(), rib.Edits{})
			assert.Empty(t, r.Regions)
			assert.Contains(t, failures(t, survey, r, c.at), c.rule)
		})
	}
}

func TestTheLandBetweenTwoOpeningsIsNoRib(t *testing.T) {
	_, r := recognize(t, plate().Cut(solid.Box(v(10, 10, -2.5), v(20, 20, 1)), solid.Box(v(22, 10, -4), v(26, 20, 1))))
	assert.Empty(t, r.Regions)
}

func TestAGrooveAndARoundPinGiveNoRegion(t *testing.T) {
	_, r := recognize(t, tray(solid.Cylinder(v(40, 10, 0), v(0, 0, 9), 1)).Cut(solid.Box(v(10, 19, -1), v(50, 21, 1))))
	assert.Empty(t, r.Regions)
}

func TestARibBesideASlotInTheFloorStillStands(t *testing.T) {
	_, r := recognize(t, tray(bar(0, 20, 60, 20, 8)).Cut(solid.Box(v(5, 21, -4), v(55, 23, 0))))
	counts, volume := tally(r)
	assert.Equal(t, [2]int{1, 0}, counts)
	assert.InDelta(t, 960, volume, 1)
}

func TestWallsFindTheRibsThatHaveNoCleanTopOrRoot(t *testing.T) {
	across := bar(0, 20, 60, 20, 8)
	bead := bar(0, 20, 60, 20, 0.5).Fuse(solid.Cylinder(v(0, 20, 0.5), v(60, 0, 0), 1))
	for _, side := range []float64{-1, 1} {
		bead = bead.Fuse(solid.Box(v(0, 20+min(side, 1.5*side), 0), v(60, 20+max(side, 1.5*side), 0.5)).Cut(solid.Cylinder(v(0, 20+1.5*side, 0.5), v(60, 0, 0), 0.5)))
	}
	hoop := tube(0, 0, 15, 11, 1.5).Shifted(v(0, 0, 20))
	for _, m := range []model{
		{"nicked by a seat", tray(across.Cut(solid.Cylinder(v(0, 41, 3), v(60, 0, 0), 20.05))), [2]int{1, 0}, 960, nil},
		{"shaved to half its height", tray(across.Cut(solid.Cylinder(v(0, 41, 3), v(60, 0, 0), 20).Common(solid.Box(v(0, 0, 3), v(60, 40, 9))))),
			[2]int{1, 0}, 960, nil},
		{"beside a window", tray(across).Cut(solid.Box(v(8, 21, -4), v(45, 34, 0))), [2]int{1, 0}, 960, nil},
		{"hairline gap", tray(bar(30, 0.05, 30, 4, 12)), [2]int{1, 0}, 94.8, nil},
		{"stepped thickness", tray(solid.Box(v(0, 18, 0), v(60, 22, 5)), bar(0, 20, 60, 20, 12)), [2]int{2, 0}, 1200 + 840, nil},
		{"stepped on one side", tray(solid.Box(v(0, 19, 0), v(60, 22.5, 5)), bar(0, 20, 60, 20, 14)), [2]int{2, 0}, 1050 + 1080, nil},
		{"on floor and wall", tray(bar(0, 20, 3, 20, 14), bar(0, 20, 20, 20, 2)).Cut(solid.Box(v(0, 12, -4), v(4, 28, 0))), [2]int{1, 0}, 84 + 68, nil},
		{"bead", tray(bead), [2]int{1, 0}, 0, nil},
		{"hoop", tube(0, 0, 12, 10, 40).Fuse(hoop), [2]int{8, 0}, 1.5 * math.Pi * (15*15 - 12*12), nil},
	} {
		t.Run(m.name, func(t *testing.T) {
			part, r := recognize(t, m.solid)
			m.check(t, r)
			m.checkAsMesh(t, part)
			assert.Len(t, r.Features, 1)
			assertSound(t, part, r)
		})
	}
}

func TestARibTooShortToMeshIsStillARib(t *testing.T) {
	_, survey := surveyOf(t, tray(tube(30, 4.6, 4, 2, 12), bar(30, 0, 30, 1.5, 10)))
	for size, regions := range map[float64]int{0.5: 1, 1: 0} {
		r := rib.Recognize(survey, usual().With(param.MinMeshSize, size), rib.Edits{})
		assert.Len(t, r.Regions, regions)
		assert.Len(t, r.Features, 1)
	}
}

func TestANearMissHasARemedyThatWorks(t *testing.T) {
	wedge := solid.Prism(solid.Polygon(v(10, 19.5, 0), v(30, 18.4, 0), v(30, 21.6, 0), v(10, 20.5, 0)), v(0, 0, 8))
	for id, s := range map[param.ID]solid.Solid{
		param.TMax:      solid.Box(v(0, 18, 0), v(60, 22.3, 8)),
		param.FaceAngle: solid.DraftedPrism(solid.Strip(v(-2, 20, 0), v(62, 20, 0), 3), v(0, 0, 8), 5),
		param.EdgeAngle: wedge,
	} {
		t.Run(string(id), func(t *testing.T) {
			_, survey := surveyOf(t, tray(s))
			failed := slices.Collect(maps.Values(failures(t, survey, rib.Recognize(survey, usual(), rib.Edits{}), v(20, 20, 8))))
			require.Len(t, failed, 1)
			remedy, ok := failed[0].Remedy()
			require.True(t, ok)
			assert.Equal(t, id, remedy.Parameter)
			assert.InDelta(t, map[param.ID]float64{param.TMax: 4.3, param.FaceAngle: 10, param.EdgeAngle: 6.3}[id], remedy.Value, 1e-9)
			assert.Len(t, rib.Recognize(survey, usual().With(id, remedy.Value), rib.Edits{}).Regions, 1)
		})
	}
}

func TestStrictRibsKeepToThePapersRules(t *testing.T) {
	strict := usual()
	strict.StrictRibs = true
	for rule, c := range map[string]struct {
		solid solid.Solid
		at    geom.Vec
	}{
		"planar_sides":       {tube(0, 0, 26, 24, 8).Common(solid.Box(v(0, 0, 0), v(60, 40, 9))), v(15, 20, 8)},
		"concave_edges":      {bar(10, 20, 40, 20, 8), v(20, 20, 8)},
		"adjacent_bases":     {bar(10, 20, 40, 20, 8), v(20, 20, 8)},
		"convex_inner_loops": {bar(0, 20, 60, 20, 8).Fuse(solid.Cylinder(v(30, 20, 4), v(0, 3, 0), 1)), v(20, 20, 8)},
	} {
		t.Run(rule, func(t *testing.T) {
			_, survey := surveyOf(t, tray(c.solid))
			assert.Len(t, rib.Recognize(survey, usual(), rib.Edits{}).Regions, 1)
			r := rib.Recognize(survey, strict, rib.Edits{})
			assert.Empty(t, r.Regions)
			assert.Contains(t, failures(t, survey, r, c.at), rule)
		})
	}
	_, survey := surveyOf(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 40, 4), bar(0, 8, 10, 8, 5)))
	assert.Len(t, rib.Recognize(survey, strict, rib.Edits{}).Regions, 6)
}

func TestTheHistogramHoldsWhatTMaxDecides(t *testing.T) {
	_, survey := surveyOf(t, tray(bar(0, 10, 60, 10, 8), solid.Box(v(0, 20, 0), v(60, 25, 8)), solid.Box(v(20, 30, 0), v(22, 33, 9))))
	assert.InDelta(t, 3, survey.Wall, 1e-6)
	assert.InDelta(t, 5, survey.SuggestedTMax, 1e-9)
	for tmax, regions := range map[float64]int{0: 0, 1.99: 0, 2: 1, 5: 2, 100: 2} {
		r := rib.Recognize(survey, usual().With(param.TMax, tmax), rib.Edits{})
		assert.InDeltaSlice(t, []float64{2, 5}, r.Thicknesses, 1e-6)
		assert.Len(t, r.Regions, regions, "tmax %v", tmax)
	}
}

func TestARibKnowsItsFacesAndItsBoss(t *testing.T) {
	part, r := recognize(t, tray(tube(30, 20, 5, 3, 12), bar(0, 20, 26, 20, 8)).Fillet(0.5, solid.Near(v(10, 19, 8), v(10, 21, 8))))
	require.Len(t, r.Features, 1)
	kinds := func(faces []brep.FaceID) map[geom.SurfaceKind]int {
		counts := map[geom.SurfaceKind]int{}
		for _, face := range faces {
			counts[part.Faces[face].Surface.Kind]++
		}
		return counts
	}
	assert.Equal(t, map[geom.SurfaceKind]int{geom.Plane: 3, geom.Cylinder: 2}, kinds(r.Features[0].Faces))
	assert.Equal(t, map[geom.SurfaceKind]int{geom.Plane: 2, geom.Cylinder: 1}, kinds(r.Features[0].Base))
	candidate := r.Candidates[r.Regions[0].Candidate]
	assert.Len(t, candidate.Top, 3)
	assert.Len(t, candidate.Fillets, 2)
	for side := range 2 {
		assert.Len(t, candidate.Sides[side], 1)
		assert.Len(t, candidate.TopEdges[side], 1)
		assert.Len(t, candidate.LinkEdges[side], 2)
	}
	assert.InDelta(t, 30-math.Sqrt(24), candidate.Length, 0.01)
}

func TestARimThatARibIsFlushWithIsNotItsFace(t *testing.T) {
	_, r := recognize(t, tray(bar(0, 20, 60, 20, 15)))
	require.Len(t, r.Features, 1)
	assert.Len(t, r.Features[0].Faces, 2)
}

// The marks are model-labelled: one side of each of some ribs, and some plain walls.
func TestRealPartsKeepTheirRibs(t *testing.T) {
	for _, name := range []string{"espbox_bottom", "espbox_dock", "lilygo_tembed_bottom", "m5_base26", "passport_battery_chassis", "ruuvitag_base"} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(fixture.Shared(t, "real/moulded/"+name+".marks.truth.json")[0])
			require.NoError(t, err)
			var truth struct{ Marks map[string][]int }
			require.NoError(t, json.Unmarshal(data, &truth))
			require.NotEmpty(t, truth.Marks["wall"])
			survey := surveyOfPart(fixture.Read(t, fixture.Shared(t, "real/moulded/"+name+".step")[0]))
			var found []int
			for _, f := range rib.Recognize(survey, param.Defaults().With(param.TMax, survey.SuggestedTMax), rib.Edits{}).Features {
				for _, face := range f.Faces {
					found = append(found, face.Number())
				}
			}
			for _, face := range truth.Marks["rib"] {
				assert.Contains(t, found, face)
			}
			for _, face := range truth.Marks["wall"] {
				assert.NotContains(t, found, face)
			}
		})
	}
}
