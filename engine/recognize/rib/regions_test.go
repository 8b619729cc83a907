package rib_test

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/read/formats"
	"featurelens/engine/recognize/rib"
)

type model struct {
	name  string
	solid solid.Solid
	// counts are of segments and transitions. A volume of 0 is not compared.
	counts [2]int
	volume float64
	traits []string
}

func singleRibs() []model {
	across := bar(0, 20, 60, 20, 8)
	tops := within(-1, 18, 7, 61, 22, 9).Convex()
	drafted := solid.DraftedPrism(solid.Strip(v(-2, 20, 0), v(62, 20, 0), 2), v(0, 0, 8), 2)
	dome := solid.Sphere(v(30, 20, -97), 100).Common(solid.Box(v(0, 0, -1), v(60, 40, 9)))
	arc := tube(0, 0, 26, 24, 8).Common(solid.Box(v(0, 0, 0), v(60, 40, 9)))
	bend := solid.Prism(solid.Rectangle(v(-20, -20, 0), v(31, 21, 0)).Rounded(7), v(0, 0, 8)).
		Cut(solid.Prism(solid.Rectangle(v(-18, -18, 0), v(29, 19, 0)).Rounded(5), v(0, 0, 8))).Common(solid.Box(v(0, 0, 0), v(60, 40, 9)))
	one := [2]int{1, 0}
	return []model{
		{"plain", tray(across), one, 960, nil},
		{"as splines", tray(across).Splines(), one, 960, nil},
		{"drafted", tray(drafted), one, 60 * 8 * (2 - 8*math.Tan(geom.Radians(2))), nil},
		{"root fillets", tray(across).Fillet(1, solid.Near(v(30, 19, 0), v(30, 21, 0))), one, 840, nil},
		{"rounded top", tray(across.Fillet(0.5, tops.Along(v(1, 0, 0)))), one, 60 * (16 - 0.5*(1-math.Pi/4)), nil},
		{"fully round top", tray(bar(0, 20, 60, 20, 7), solid.Cylinder(v(0, 20, 7), v(60, 0, 0), 1)), one, 60 * (14 + math.Pi/2), nil},
		{"chamfered top", tray(across.Chamfer(0.5, tops.Along(v(1, 0, 0)))), one, 945, nil},
		{"flush with the rim", tray(bar(0, 20, 60, 20, 15)), one, 1800, nil},
		{"sloping top", tray(blade([2]float64{0, 0}, [2]float64{60, 0}, [2]float64{60, 4}, [2]float64{0, 12})), one, 960, nil},
		{"stepped top", tray(across, bar(0, 20, 20, 20, 12)), one, 1120, nil},
		{"notched top", tray(across.Cut(solid.Box(v(20, 0, 4), v(30, 40, 9)))), one, 880, nil},
		{"notched root", tray(across.Cut(solid.Box(v(20, 0, 0), v(25, 40, 3)))), one, 930, nil},
		{"pierced", tray(across.Cut(solid.Cylinder(v(20, 0, 4), v(0, 40, 0), 2))), one, 960 - 8*math.Pi, []string{rib.Pierced}},
		{"stepped floor", tray(across, solid.Box(v(0, 0, 0), v(20, 40, 3))), one, 840, nil},
		{"along a step", tray(across, solid.Box(v(0, 0, 0), v(60, 20, 3))), one, 600, nil},
		{"domed floor", tray(across, dome), one, 0, nil},
		{"oblique to the walls", tray(bar(-1, 5, 61, 35, 8)), one, 960 * math.Hypot(62, 30) / 62, nil},
		{"one free end", tray(bar(0, 20, 30, 20, 8)), one, 480, nil},
		{"free-standing", tray(bar(10, 20, 40, 20, 8)), one, 480, []string{rib.FreeStanding}},
		{"round ends", tray(solid.Prism(solid.Obround(v(10, 20, 0), v(40, 20, 0), 2), v(0, 0, 8))), one, 480 + 8*math.Pi, []string{rib.FreeStanding}},
		{"gusset", tray(blade([2]float64{0, 0}, [2]float64{12, 0}, [2]float64{0, 8})), one, 96, []string{rib.Gusset}},
		{"tall gusset", tray(blade([2]float64{0, 0}, [2]float64{4, 0}, [2]float64{0, 14})), one, 56, []string{rib.Gusset}},
		{"link from a boss to a wall", tray(tube(6, 20, 4, 2, 12), bar(0, 20, 3, 20, 10)), one, 0, nil},
		{"arc", tray(arc), one, 8 * 25 * math.Pi, []string{rib.Curved}},
		{"line, arc and line", tray(bend), one, 16 * (24 + 14 + 3*math.Pi), []string{rib.Curved}},
		{"ring", tray(tube(30, 20, 18, 16.5, 4)), one, 4 * math.Pi * (18*18 - 16.5*16.5), []string{rib.Curved, rib.FreeStanding}},
	}
}

func structures() []model {
	across := bar(0, 20, 60, 20, 8)
	cross := tray(across, bar(30, 0, 30, 40, 8))
	star := bar(30, 20, 45, 20, 8).Around(v(30, 20, 0), v(0, 0, 1), 3)
	spokes := bar(46.9, 20, 33, 20, 3).Around(v(30, 20, 0), v(0, 0, 1), 3)
	draft := func(x0, y0, x1, y1, height float64) solid.Solid {
		return solid.DraftedPrism(solid.Strip(v(x0, y0, 0), v(x1, y1, 0), 2), v(0, 0, height), 2)
	}
	return []model{
		{"X", cross, [2]int{4, 1}, 1568, nil},
		{"X of two heights", tray(across, bar(30, 0, 30, 40, 4)), [2]int{4, 1}, 1264, nil},
		{"drafted X of two heights", tray(draft(-2, 20, 62, 20, 8), draft(30, -2, 30, 42, 4)), [2]int{4, 1}, 0, nil},
		{"oblique X", tray(across, bar(19, -1, 41, 41, 8)), [2]int{4, 1}, 960 + 38*16*math.Hypot(22, 42)/42, nil},
		{"sharply oblique X", tray(across, bar(-1, 4, 61, 36, 8)), [2]int{4, 1}, 0, nil},
		{"oblique X of two heights", tray(across, bar(19, -1, 41, 41, 4)), [2]int{4, 1}, 960 + 38*8*math.Hypot(22, 42)/42, nil},
		{"X with fillets", cross.Fillet(2, within(28, 18, -1, 32, 22, 9).Along(v(0, 0, 1))), [2]int{4, 1}, 1568 + 32*(4-math.Pi), nil},
		{"T", tray(across, bar(30, 0, 30, 20, 8)), [2]int{3, 1}, 1264, nil},
		{"T with a low branch", tray(across, bar(30, 0, 30, 20, 4)), [2]int{3, 1}, 1112, nil},
		{"T with a tall branch", tray(across, bar(30, 0, 30, 21, 12)), [2]int{3, 1}, 960 + 19*24 + 16, nil},
		{"overlapping Ts", tray(across, bar(30, 0, 30, 20, 8), bar(31, 20, 31, 40, 8)), [2]int{4, 1}, 1568, nil},
		{"overlapping low Ts", tray(across, bar(30, 0, 30, 20, 4), bar(31, 20, 31, 40, 4)), [2]int{4, 1}, 1264, nil},
		{"Ts with a tiny gap", tray(across, bar(30, 0, 30, 20, 8), bar(32.4, 20, 32.4, 40, 8)), [2]int{4, 1}, 1568, nil},
		{"Ts apart", tray(across, bar(30, 0, 30, 20, 8), bar(35, 20, 35, 40, 8)), [2]int{5, 2}, 1568, nil},
		{"L", tray(bar(0, 20, 31, 20, 8), bar(30, 0, 30, 20, 8)), [2]int{2, 1}, 800, nil},
		{"L of two heights", tray(bar(0, 20, 31, 20, 8), bar(30, 0, 30, 20, 4)), [2]int{2, 1}, 648, nil},
		{"Y", tray(star...), [2]int{3, 1}, 8 * (3*2*(15-1/math.Sqrt(3)) + math.Sqrt(3)), nil},
		{"gussets round a boss", tray(append(bar(33, 20, 42, 20, 6).Around(v(30, 20, 0), v(0, 0, 1), 6), tube(30, 20, 4, 2, 10))...), [2]int{6, 0}, 0, nil},
		{"wheel", tray(tube(30, 20, 18, 16.5, 5), bar(13, 20, 47, 20, 5), bar(30, 3, 30, 37, 5)), [2]int{8, 5}, 0, nil},
		{"ring that one rib breaks inside", tray(tube(30, 20, 18, 16.5, 5), bar(30, 20, 47, 20, 5)), [2]int{2, 1}, 0, nil},
		{"ring that one rib breaks outside", tray(tube(30, 20, 18, 16.5, 5), bar(47, 20, 60, 20, 5)), [2]int{2, 1}, 0, nil},
		{"ring with spokes", tray(append(spokes, tube(30, 20, 18, 16.5, 5), tube(30, 20, 4, 2, 10))...), [2]int{6, 3}, 0, nil},
	}
}

func (m *model) check(t *testing.T, r *rib.Result) {
	t.Helper()
	counts, volume := tally(r)
	require.Equal(t, m.counts, counts)
	if m.volume > 0 {
		assert.InEpsilon(t, m.volume, volume, 0.01)
	}
}

// checkAsMesh moves the part and reads it back from its triangles alone.
func (m *model) checkAsMesh(t *testing.T, part *brep.Part) {
	t.Helper()
	var file bytes.Buffer
	require.NoError(t, formats.WriteSTL(&file, &part.Moved(geom.NewMotion(v(1, 2, 3), 0.7, v(200, -50, 30))).Mesh))
	survey := surveyOfPart(fixture.Read(t, fixture.Save(t, "part.stl", file.Bytes())))
	m.check(t, rib.Recognize(survey, usual(), rib.Edits{}))
}

func TestASingleRibIsOneSegment(t *testing.T) {
	for _, m := range singleRibs() {
		t.Run(m.name, func(t *testing.T) {
			part, r := recognize(t, m.solid)
			m.check(t, r)
			m.checkAsMesh(t, part)
			assert.Equal(t, m.traits, r.Features[0].Traits)
			// A skin is drawn over any hole in a side.
			if !slices.Contains(m.traits, rib.Pierced) {
				assertSound(t, part, r)
			}
		})
	}
}

func TestAStructureIsCutAtItsJunctions(t *testing.T) {
	for _, m := range structures() {
		t.Run(m.name, func(t *testing.T) {
			part, r := recognize(t, m.solid)
			m.check(t, r)
			m.checkAsMesh(t, part)
			assertSound(t, part, r)
			for i, region := range r.Regions {
				for _, port := range region.Ports {
					end := r.Regions[port.Segment].Ends[port.End]
					assert.Equal(t, [2]int32{port.Segment, int32(i)}, r.SlicingFaces[end.Face].Regions)
					assert.Equal(t, region.Structure, r.Regions[port.Segment].Structure)
				}
			}
		})
	}
}

func TestRegionsHaveTheirCentroidsAndFaces(t *testing.T) {
	_, r := recognize(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 20, 4)))
	want := map[geom.Vec]float64{v(14.5, 20, 4): 464, v(45.5, 20, 4): 464, v(30, 9.5, 2): 152, v(30, 20, 4): 32}
	for _, region := range r.Regions {
		center := v(math.Round(region.Center.X*1e6)/1e6, math.Round(region.Center.Y*1e6)/1e6, math.Round(region.Center.Z*1e6)/1e6)
		assert.InDelta(t, want[center], region.Volume, 1e-6, "at %v", center)
		assert.GreaterOrEqual(t, len(region.BoundaryEdges()), 12)
	}
	kinds := map[rib.FaceKind]int{}
	for _, face := range r.SlicingFaces {
		kinds[face.Kind]++
		outward := geom.AreaVector(face.Points)
		assert.Positive(t, outward.Dot(face.Points[0].Sub(r.Regions[face.Regions[0]].Center)), face.Key)
		assert.Empty(t, face.Doubt)
	}
	assert.Equal(t, map[rib.FaceKind]int{rib.FloorCut: 4, rib.WallCut: 3, rib.CrossCut: 3}, kinds)
}

func TestAFilletOfAJunctionIsInItsTransition(t *testing.T) {
	_, r := recognize(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 40, 8)).Fillet(2, within(28, 18, -1, 32, 22, 9).Along(v(0, 0, 1))))
	require.Len(t, r.Regions, 5)
	assert.InEpsilon(t, 8*(36-4*math.Pi), r.Regions[4].Volume, 0.04)
}

func TestTheSmallestMeshSizeMergesCloseJunctions(t *testing.T) {
	for _, height := range []float64{8, 4} {
		_, survey := surveyOf(t, tray(bar(0, 20, 60, 20, 8), bar(30, 0, 30, 20, height), bar(35, 20, 35, 40, height)))
		for size, want := range map[float64][2]int{2.9: {5, 2}, 3.1: {4, 1}} {
			counts, volume := tally(rib.Recognize(survey, usual().With(param.MinMeshSize, size), rib.Edits{}))
			assert.Equal(t, want, counts, "branches %v high, size %v", height, size)
			assert.InDelta(t, 960+76*height, volume, 1e-6)
		}
	}
}

func TestASkewedCutIsDoubted(t *testing.T) {
	_, r := recognize(t, tray(bar(5, -1, 5+42*math.Tan(geom.Radians(50)), 41, 8)))
	require.Len(t, r.SlicingFaces, 3)
	assert.Equal(t, "skewed 50° from square to the rib", r.SlicingFaces[0].Doubt)
}
