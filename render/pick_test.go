package render_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
	"featurelens/render/rendertest"
)

func blockScene(t *testing.T) (*render.Scene, *brep.Part) {
	t.Helper()
	part := rendertest.Block(t)
	return render.NewScene(render.NewModel(part), render.ThemeFor(false)), part
}

// pickAt picks where a point appears from a direction, some points to the right of it.
func pickAt(scene *render.Scene, direction, point geom.Vec, aside float64) render.Hit {
	view := render.Still(scene, direction, 800, 600).View
	x, y, _ := view.Project(point)
	return scene.Pick(view, x+aside, y)
}

var (
	iso   = geom.V(1, -1, 1)
	above = geom.V(0, 0, 1)
)

func TestPickFindsTheFaceInFront(t *testing.T) {
	scene, part := blockScene(t)
	for _, point := range []geom.Vec{rendertest.OnTop, rendertest.OnFront, rendertest.OnRight} {
		hit := pickAt(scene, iso, point, 0)
		assert.Equal(t, render.HitFace, hit.Kind)
		assert.Equal(t, rendertest.FaceAt(part, point), hit.Face)
		assert.InDelta(t, 0, hit.Point.Dist(point), 1e-9)
	}
	assert.Equal(t, render.Hit{}, pickAt(scene, above, geom.Vec{}, 0), "straight down the hole")
}

func TestPickLooksPastHiddenAndTranslucentFaces(t *testing.T) {
	scene, part := blockScene(t)
	top, bottom := rendertest.FaceAt(part, rendertest.OnTop), rendertest.FaceAt(part, rendertest.OnBottom)
	scene.Faces[top].A = 30
	assert.Equal(t, bottom, pickAt(scene, above, rendertest.OnTop, 0).Face, "the solid face is the one that is seen")
	scene.Faces[bottom].A = 30
	assert.Equal(t, top, pickAt(scene, above, rendertest.OnTop, 0).Face)
	scene.Faces[top].A = 0
	assert.Equal(t, bottom, pickAt(scene, above, rendertest.OnTop, 0).Face)
}

func TestPickFindsEdgesAndVerticesOnlyWhenAsked(t *testing.T) {
	scene, part := blockScene(t)
	upright, corner := geom.V(20, -20, 5), geom.V(20, -20, 10)
	assert.Equal(t, render.HitFace, pickAt(scene, iso, upright, 3).Kind)

	scene.PickEdges = true
	hit := pickAt(scene, iso, upright, 3)
	require.Equal(t, render.HitEdge, hit.Kind)
	assert.InDelta(t, 10, part.Edges[hit.Edge].Length, 1e-9)
	assert.InDelta(t, 0, hit.Point.Dist(upright), 1e-6)
	hit = pickAt(scene, iso, corner, 3)
	require.Equal(t, render.HitVertex, hit.Kind)
	assert.InDelta(t, 0, part.Vertices[hit.Vertex].Dist(corner), 1e-9)
	assert.Equal(t, render.HitFace, pickAt(scene, iso, upright, 9).Kind)
	assert.Equal(t, render.HitFace, pickAt(scene, iso, geom.V(-20, 10, 0), 0).Kind, "an edge at the back is out of sight")
}

func TestPickFindsATranslucentSheetInsideThePart(t *testing.T) {
	scene, _ := blockScene(t)
	sheet := render.Sheet{
		Triangles: [][3]geom.Vec{{geom.V(8, 0, 5), geom.V(18, 0, 5), geom.V(12, 9, 5)}},
		Color:     render.Color{B: 255, A: 100}, Kind: render.HitSlicingFace, Index: 7,
	}
	scene.Drawings = []*render.Drawing{{Sheets: []render.Sheet{sheet}}}
	assert.True(t, pickAt(scene, above, rendertest.OnTop, 0).Same(render.Hit{Kind: render.HitSlicingFace, Index: 7}))
	scene.Drawings[0].Sheets[0].Color.A = render.Opaque
	assert.Equal(t, render.HitFace, pickAt(scene, above, rendertest.OnTop, 0).Kind, "a solid one is hidden by the part")
}

func TestSectionIsPickedAndOutlined(t *testing.T) {
	scene, part := blockScene(t)
	scene.Section = &render.Plane{Point: geom.V(0, 0.01, 0), Normal: geom.V(0, -1, 0)}
	front := geom.V(0, -1, 0)
	assert.Equal(t, render.HitCap, pickAt(scene, front, geom.V(12, 0, 5), 0).Kind)
	assert.Equal(t, rendertest.FaceAt(part, rendertest.OnBore), pickAt(scene, front, geom.V(1, 0, 5), 0).Face)
	assert.Equal(t, render.HitNone, pickAt(scene, above, geom.V(12, -1, 10), 0).Kind)

	length := 0.0
	for _, piece := range scene.SectionOutline() {
		length += piece[0].Dist(piece[1])
	}
	assert.InDelta(t, 2*2*(15+10), length, 0.01)
}

func TestModelKeepsItsPrecisionFarFromTheOrigin(t *testing.T) {
	far := geom.V(3e7, -2e7, 1e7)
	part := rendertest.Block(t).Moved(geom.NewMotion(above, 0, far))
	model := render.NewModel(part)
	for i, corner := range model.Corners {
		vertex, point := model.Vertices[corner], part.Mesh.Points[part.Mesh.Triangles[i/3][i%3]]
		require.InDelta(t, 0, model.World(vertex.Position).Dist(point), 1e-5)
		require.Equal(t, part.TriangleFace[i/3], vertex.Face)
		exact := render.Single(part.Faces[vertex.Face].Surface.Normal(point))
		require.InDeltaSlice(t, exact[:], vertex.Normal[:], 1e-5)
	}
}
