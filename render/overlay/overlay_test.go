package overlay_test

import (
	"context"
	"math"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/render/rendertest"
)

func prepare(t testing.TB, part *brep.Part) (*overlay.Builder, *pipeline.Result) {
	t.Helper()
	return overlay.NewBuilder(render.NewModel(part)), rendertest.Analyze(t, part)
}

// flattened gathers all of a scene's drawings.
func flattened(scene *render.Scene) (all render.Drawing) {
	for _, d := range scene.Drawings {
		all.Strokes, all.Sheets = append(all.Strokes, d.Strokes...), append(all.Sheets, d.Sheets...)
		all.Wires = append(all.Wires, d.Wires...)
		all.Dots, all.Arrows, all.Labels = append(all.Dots, d.Dots...), append(all.Arrows, d.Arrows...), append(all.Labels, d.Labels...)
	}
	return all
}

func TestLayerNamesReadBack(t *testing.T) {
	for _, layer := range overlay.AllLayers.Each() {
		parsed, err := overlay.ParseLayers(layer.Names())
		require.NoError(t, err)
		assert.Equal(t, layer, parsed)
	}
	parsed, err := overlay.ParseLayers([]string{"Slicing_Faces", " regions", "virtual-loops", "thickness"})
	require.NoError(t, err)
	assert.Equal(t, overlay.SlicingFaces|overlay.Segments|overlay.Transitions|overlay.VirtualLoops|overlay.Thickness, parsed)
	_, err = overlay.ParseLayers([]string{"holes"})
	assert.ErrorContains(t, err, `"holes" is not a layer; choose from features,`)
}

func TestTheDefaultShowsFeaturesAndNothingElse(t *testing.T) {
	part := rendertest.Block(t)
	builder, result := prepare(t, part)
	state := overlay.State{Layers: overlay.DefaultLayers}
	scene := builder.Build(result, state)
	assert.Equal(t, overlay.TypeColor(feature.Hole), scene.Faces[rendertest.FaceAt(part, rendertest.OnBore)])
	assert.Equal(t, scene.Theme.Part, scene.Faces[rendertest.FaceAt(part, rendertest.OnTop)])
	assert.Equal(t, render.Drawing{}, flattened(scene))
	assert.Equal(t, []render.LegendEntry{{Name: "Hole", Color: overlay.Blue, Count: 1}}, builder.Key(result, state))
}

func TestEdgeLayersDrawWhatTheyCount(t *testing.T) {
	builder, result := prepare(t, rendertest.Block(t))
	state := overlay.State{Layers: overlay.Convexity}
	assert.Equal(t, []render.LegendEntry{{Name: "Sharp convex", Color: overlay.Vermilion, Count: 14}}, builder.Key(result, state))
	assert.Len(t, flattened(builder.Build(result, state)).Strokes, 14)

	inner := 0
	for _, stroke := range flattened(builder.Build(result, overlay.State{Layers: overlay.SingleLoops})).Strokes {
		if stroke.Width > 3 {
			inner++
			assert.InDelta(t, 5, math.Hypot(stroke.Points[0].X, stroke.Points[0].Y), 1e-9)
		}
	}
	assert.Equal(t, 2, inner, "the hole's two rims")
}

func TestACheckIsLitWithItsFacesAndMarks(t *testing.T) {
	part := rendertest.Block(t)
	builder, result := prepare(t, part)
	top, bore := rendertest.FaceAt(part, rendertest.OnTop), rendertest.FaceAt(part, rendertest.OnBore)
	check := &evidence.Check{Passed: true, Faces: []brep.FaceID{top}, Marks: []evidence.Mark{
		{Kind: evidence.Span, From: rendertest.OnTop, To: rendertest.OnBottom},
		{Kind: evidence.Arrow, From: rendertest.OnTop, To: geom.V(0, 0, 1)},
	}}
	scene := builder.Build(result, overlay.State{Layers: overlay.Features, Check: check})
	assert.Equal(t, overlay.Sky, scene.Faces[top])
	assert.NotEqual(t, overlay.Blue, scene.Faces[bore], "other colours fade")
	drawn := flattened(scene)
	assert.Contains(t, drawn.Labels, render.Label{At: geom.V(12, 3, 5), Text: "10.00 mm"})
	assert.Len(t, drawn.Arrows, 1)
}

func TestHiddenFacesStayHiddenAndHoverKeepsAlphas(t *testing.T) {
	part := rendertest.Block(t)
	builder, result := prepare(t, part)
	top, front := rendertest.FaceAt(part, rendertest.OnTop), rendertest.FaceAt(part, rendertest.OnFront)
	state := overlay.State{
		Selection:  overlay.Selection{Faces: []brep.FaceID{top}},
		Inspection: overlay.Inspection{SeeThrough: true, Hidden: overlay.Hide(part, func(f brep.FaceID) bool { return f == top })},
	}
	before := builder.Build(result, state)
	state.Hover = render.Hit{Kind: render.HitFace, Face: front}
	after := builder.Build(result, state)
	assert.False(t, after.Shows(top))
	assert.NotEqual(t, before.Faces[front], after.Faces[front])
	assert.Equal(t, before.Faces[front].A, after.Faces[front].A)
	assert.Less(t, after.Faces[front].A, uint8(render.Opaque))
}

func TestAStateThatOutlivedItsResultIsPassedOver(t *testing.T) {
	builder, result := prepare(t, rendertest.Block(t))
	gone := overlay.Selection{
		Faces: []brep.FaceID{99, -1}, Triangles: []int32{9999}, Edges: []brep.EdgeID{99},
		Vertices: []brep.VertexID{99}, SlicingFaces: []int32{3}, Regions: []int32{3},
	}
	state := overlay.State{Selection: gone, Hover: render.Hit{Kind: render.HitRegion, Index: 5}, Statuses: make([]overlay.Status, 4)}
	for _, r := range []*pipeline.Result{result, nil, rendertest.Analyze(t, rendertest.Block(t))} {
		assert.Equal(t, render.Drawing{}, flattened(builder.Build(r, state)))
		assert.True(t, builder.ShownBounds(r, overlay.State{Selection: gone}).Empty())
	}
}

func TestSlicingFacesHaveTheirStatusAndFollowTheExplosion(t *testing.T) {
	builder, result := prepare(t, fixture.Sample(t, "housing"))
	state := overlay.State{Layers: overlay.SlicingFaces, Statuses: []overlay.Status{overlay.Approved, overlay.Rejected}}
	sheets := flattened(builder.Build(result, state)).Sheets
	require.Len(t, sheets, len(result.Ribs.SlicingFaces))
	for i, status := range []overlay.Status{overlay.Approved, overlay.Rejected, overlay.Proposed} {
		assert.Equal(t, overlay.StatusColor(status), render.WithAlpha(sheets[i].Color, render.Opaque))
		assert.Equal(t, render.HitSlicingFace, sheets[i].Kind)
		assert.EqualValues(t, i, sheets[i].Index)
	}

	state.Selection.SlicingFaces = []int32{0}
	assert.Equal(t, geom.BoxOf(result.Ribs.SlicingFaces[0].Points...), builder.ShownBounds(result, state))
	state.Layers, state.Explode = state.Layers|overlay.Exploded, 1
	moved := flattened(builder.Build(result, state)).Sheets[0].Triangles[0][0].Sub(sheets[0].Triangles[0][0])
	assert.Greater(t, moved.Len(), 5.0)
	assert.InDelta(t, 0, builder.ShownBounds(result, state).Min.Dist(builder.ShownBounds(result, overlay.State{Selection: state.Selection}).Min.Add(moved)), 1e-9)
}

func TestGeometryIsKeptUntilItsInputsChange(t *testing.T) {
	builder, result := prepare(t, fixture.Sample(t, "housing"))
	state := overlay.State{Layers: overlay.Convexity | overlay.Segments}
	before := builder.Build(result, state)
	retuned, err := pipeline.Run(t.Context(), pipeline.Request{Part: result.Part, Params: result.Asked.With(param.TMax, 0), Previous: result})
	require.NoError(t, err)
	after := builder.Build(retuned, state)
	assert.Same(t, before.Drawings[0], after.Drawings[0])
	assert.NotEmpty(t, before.Drawings[1].Sheets)
	assert.Empty(t, after.Drawings[1].Sheets)
}

func TestThicknessMapFollowsAStepBehindAFlatFace(t *testing.T) {
	part := fixture.Build(t, solid.Box(geom.V(0, 0, 0), geom.V(60, 40, 2)).Fuse(solid.Box(geom.V(37, 0, 0), geom.V(60, 40, 3))))
	builder, result := prepare(t, part)
	measured, err := overlay.MeasureThickness(t.Context(), result.Tables, nil)
	require.NoError(t, err)
	scene := builder.Build(result, overlay.State{Layers: overlay.Thickness, Inspection: overlay.Inspection{Thickness: measured}})
	require.NotNil(t, scene.Ramp)
	areas := map[render.Color]float64{}
	for _, sheet := range flattened(scene).Sheets {
		for i, tile := range sheet.Triangles {
			if area := geom.AreaVector(tile[:]); area.Unit().Z < -0.9 {
				areas[sheet.Shades[i]] += area.Len()
			}
		}
	}
	assert.InDelta(t, 37*40, areas[scene.Ramp.Color(2)], 5)
	assert.InDelta(t, 23*40, areas[scene.Ramp.Color(3)], 5)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = overlay.MeasureThickness(ctx, result.Tables, nil)
	assert.ErrorIs(t, err, context.Canceled)
}

// BenchmarkSlider goes from a new value of a parameter to the new scene and its legends, with the regions and slicing faces shown.
// The housing has fewer faces than the grid, but the two values give it different blends, or different classes of edge.
func BenchmarkSlider(b *testing.B) {
	const grid, housing = "made/waffle-26.step", "real/moulded/espbox_bottom.step"
	state := overlay.State{Layers: overlay.DefaultLayers | overlay.Segments | overlay.Transitions | overlay.SlicingFaces}
	for _, slide := range []struct {
		part      string
		parameter param.ID
		values    [2]float64
	}{
		{grid, param.TMax, [2]float64{3, 4}},
		{grid, param.BlendRadius, [2]float64{3, 4}},
		{grid, param.SmoothAngle, [2]float64{2, 3}},
		{housing, param.BlendRadius, [2]float64{0.4, 4}},
		{housing, param.SmoothAngle, [2]float64{1, 10}},
	} {
		b.Run(slide.parameter.Spec().Label+" on "+path.Base(slide.part), func(b *testing.B) {
			builder, result := prepare(b, fixture.Read(b, fixture.Shared(b, slide.part)[0]))
			for i := 0; b.Loop(); i++ {
				var err error
				params := param.Defaults().With(slide.parameter, slide.values[i%2])
				result, err = pipeline.Run(b.Context(), pipeline.Request{Part: result.Part, Params: params, Previous: result})
				require.NoError(b, err)
				builder.Build(result, state)
				builder.Legends(result, state)
			}
		})
	}
}

func TestWallsAreColouredByRoleOverTheFeatures(t *testing.T) {
	builder, result := prepare(t, fixture.Sample(t, "housing"))
	scene := builder.Build(result, overlay.State{Layers: overlay.Features | overlay.Walls})
	for face, id := range result.Walls.Of {
		if wall := result.Walls.Get(id); wall != nil {
			assert.Equal(t, overlay.RoleColor(wall.Role), scene.Faces[face])
		} else if scene.Faces[face] != overlay.TypeColor(feature.Boss) {
			assert.Equal(t, scene.Theme.Part, scene.Faces[face])
		}
	}
	assert.Len(t, builder.Key(result, overlay.State{Layers: overlay.Walls}), 4, "shell, ribs, tubes and a lip")
}

func TestWhatHidesTheCutUnderReviewIsGhosted(t *testing.T) {
	builder, result := prepare(t, fixture.Sample(t, "ribs"))
	scene := builder.Build(result, overlay.State{Layers: overlay.SlicingFaces, Selection: overlay.Selection{SlicingFaces: []int32{0}}})
	view, seen := render.Still(scene, geom.V(1, 2, -1), 600, 400).View, *scene
	require.False(t, scene.Sees(view, scene.Subject[0]))
	seen.Faces = scene.FacesFrom(view)
	assert.True(t, seen.Sees(view, scene.Subject[0]))
	assert.Contains(t, seen.Faces, scene.Theme.Part, "the other faces stay solid")
}
