package export_test

import (
	"context"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/read/load"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/export"
)

// approvedInput analyses a file and approves every slicing face.
func approvedInput(t testing.TB, path string, tmax float64) export.Input {
	params := param.Defaults()
	params.TMax = tmax
	result := fixture.Analyze(t, fixture.Read(t, path), params)
	return export.Input{Source: path, Result: result, Approved: slices.Repeat([]bool{true}, len(result.Ribs.SlicingFaces))}
}

func textOf(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestSplitSolidsAreNamedColouredAndWhole(t *testing.T) {
	in, path := approvedInput(t, fixture.SampleFile(t, "ribs"), 3), filepath.Join(t.TempDir(), "out.step")
	report, err := export.SplitSolids(t.Context(), in, path)
	require.NoError(t, err)
	assert.Empty(t, report.LeftOut)
	assert.Contains(t, report.Summary, "Cut 8 of 8 regions, making 9 solids")

	split := fixture.Read(t, path)
	require.Len(t, split.Bodies, 9)
	assert.InEpsilon(t, in.Result.Part.Volume(), split.Volume(), 1e-9)
	assert.Equal(t, []string{"ribs", "rib_segment_1"}, split.Bodies[0].Path)
	assert.Equal(t, []string{"ribs", "remainder of Ribs"}, split.Bodies[8].Path)
	assert.Equal(t, 9, strings.Count(textOf(t, path), "STYLED_ITEM"))
	for _, face := range split.Faces {
		assert.Greater(t, face.Area, 0.9, "the cells leave no slivers")
	}
}

func TestARegionWithAFaceThatIsNotApprovedStays(t *testing.T) {
	in, path := approvedInput(t, fixture.SampleFile(t, "ribs"), 3), filepath.Join(t.TempDir(), "out.brep")
	cross := slices.IndexFunc(in.Result.Ribs.SlicingFaces, func(f rib.SlicingFace) bool { return f.Kind == rib.CrossCut })
	in.Approved[cross] = false
	report, err := export.SplitSolids(t.Context(), in, path)
	require.NoError(t, err)
	require.Len(t, report.LeftOut, 2, "the regions on both sides")
	assert.Contains(t, report.LeftOut[0].Why, "is not approved")
	assert.Len(t, fixture.Read(t, path).Bodies, 7)

	report, err = export.SlicingFaces(t.Context(), in, path)
	require.NoError(t, err)
	assert.Len(t, report.LeftOut, 1)
	assert.Len(t, fixture.Read(t, path).Faces, len(in.Approved)-1)

	in.Approved = nil
	_, err = export.SplitSolids(t.Context(), in, path)
	assert.ErrorIs(t, err, rib.ErrNothingApproved)
}

func TestARegionThatWillNotCutIsReportedAndTheOthersWritten(t *testing.T) {
	in, path := approvedInput(t, fixture.SampleFile(t, "ribs"), 3), filepath.Join(t.TempDir(), "out.step")
	in.Result.Ribs.Regions[0].Volume *= 10
	report, err := export.SplitSolids(t.Context(), in, path)
	require.NoError(t, err)
	require.Len(t, report.LeftOut, 1)
	assert.Regexp(t, `^rib_segment_1: .*of the volume that it should have`, report.LeftOut[0].String())
	assert.Len(t, fixture.Read(t, path).Bodies, 8)
}

func TestARibIsCutAlongTheTrueSurfaceOfItsBoss(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(60, 40, 18)).Cut(solid.Box(v(3, 3, 3), v(57, 37, 18))).
		Fuse(solid.Cylinder(v(30, 20, 3), v(0, 0, 13), 6), solid.Box(v(3, 19, 3), v(30, 21, 13)))
	in, path := approvedInput(t, fixture.File(t, tray), 2.5), filepath.Join(t.TempDir(), "out.brep")
	_, err := export.SplitSolids(t.Context(), in, path)
	require.NoError(t, err)
	var kinds []geom.SurfaceKind
	for _, face := range fixture.Read(t, path).Faces {
		if face.Body == 0 {
			kinds = append(kinds, face.Surface.Kind)
		}
	}
	assert.ElementsMatch(t, append(slices.Repeat([]geom.SurfaceKind{geom.Plane}, 5), geom.Cylinder), kinds)
}

func TestNothingIsLostOrOverwritten(t *testing.T) {
	in, old := approvedInput(t, fixture.SampleFile(t, "ribs"), 3), fixture.Save(t, "old.step", []byte("old"))
	_, err := export.SplitSolids(t.Context(), in, in.Source)
	assert.ErrorIs(t, err, atomicfile.ErrProtected)
	_, err = export.SplitSolids(t.Context(), in, old+".txt")
	assert.ErrorContains(t, err, "must end in .step or .brep")

	ctx, cancel := context.WithCancel(t.Context())
	in.Progress = func(stage string, _ float64) {
		if stage == "Cutting regions" {
			cancel()
		}
	}
	_, err = export.SplitSolids(ctx, in, old)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, "old", textOf(t, old))

	_, err = export.SplitSolids(t.Context(), approvedInput(t, fixture.SampleFile(t, "rings"), 3), old)
	assert.ErrorIs(t, err, load.ErrMesh)
}

func TestColouredFacesKeepTheirIds(t *testing.T) {
	in, path := approvedInput(t, fixture.SampleFile(t, "block"), 0), filepath.Join(t.TempDir(), "out.step")
	_, err := export.ColouredFaces(t.Context(), in, path, func(feature.Type) color.NRGBA { return color.NRGBA{51, 102, 153, 255} })
	require.NoError(t, err)
	text, again := textOf(t, path), fixture.Read(t, path)
	names := regexp.MustCompile(`ADVANCED_FACE\('([a-z]*)`).FindAllStringSubmatch(text, -1)
	require.Len(t, names, len(again.Faces))
	for id, face := range in.Result.Part.Faces {
		assert.InDelta(t, 0, face.Centroid.Dist(again.Faces[id].Centroid), 1e-6)
		if owner := in.Result.Features.Get(in.Result.Features.Owner[id]); owner != nil {
			assert.EqualValues(t, owner.Type, names[id][1])
		}
	}
	assert.Equal(t, len(names), strings.Count(text, "STYLED_ITEM"))
	assert.Regexp(t, `COLOUR_RGB\('',0\.(2|1999)`, text)
}

func TestSimplifyRemovesWhatIsSmall(t *testing.T) {
	v := geom.V
	plate := solid.Box(v(0, 0, 0), v(60, 40, 10)).Fillet(2, solid.Near(v(0, 0, 5))).Chamfer(1, solid.Near(v(60, 40, 5))).
		Cut(solid.Cylinder(v(15, 20, 0), v(0, 0, 10), 1.5), solid.Cylinder(v(40, 20, 0), v(0, 0, 10), 8))
	in, path := approvedInput(t, fixture.File(t, plate), 0), filepath.Join(t.TempDir(), "out.step")
	simple, err := export.Simplify(t.Context(), in, export.Below(in.Result.Features, 3))
	require.NoError(t, err)
	assert.Len(t, simple.Removed, 3)
	assert.Len(t, simple.Part.Faces, 7)
	assert.InEpsilon(t, 24000-640*math.Pi, simple.Part.Volume(), 1e-3)
	_, err = simple.Write(t.Context(), path)
	require.NoError(t, err)
	assert.Len(t, fixture.Read(t, path).Faces, 7)
	_, err = export.Simplify(t.Context(), in, []feature.ID{99})
	assert.ErrorContains(t, err, "there is no feature 99")
}

func TestSimplifyListsWhatItCannotRemove(t *testing.T) {
	v := geom.V
	// The sides of a fully rounded end are parallel, so they never meet.
	bar := solid.Prism(solid.Obround(v(0, 0, 0), v(40, 0, 0), 10), v(0, 0, 8)).Cut(solid.Cylinder(v(20, 0, 0), v(0, 0, 8), 1))
	in := approvedInput(t, fixture.File(t, bar), 0)
	list := in.Result.Features
	hole := list.Features[slices.IndexFunc(list.Features, func(f feature.Feature) bool { return f.Type == feature.Hole })]
	end := slices.IndexFunc(in.Result.Part.Faces, func(f brep.Face) bool { return f.Surface.Radius == 5 })
	round := feature.Feature{ID: feature.ID(len(list.Features) + 1), Type: feature.Fillet, Faces: []brep.FaceID{brep.FaceID(end)}}
	list.Features = append(list.Features, round)
	simple, err := export.Simplify(t.Context(), in, []feature.ID{hole.ID, round.ID})
	require.NoError(t, err)
	assert.Equal(t, []feature.ID{hole.ID}, simple.Removed)
	assert.Equal(t, []feature.ID{round.ID}, simple.Kept)
	assert.Contains(t, simple.Report.LeftOut[0].Why, "cannot be extended")
}
