package inspect_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/inspect"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
	"featurelens/render/rendertest"
)

func TestMeasure(t *testing.T) {
	part := rendertest.Block(t)
	face := func(at geom.Vec) render.Hit { return rendertest.HitAt(part, at) }
	edge := func(at geom.Vec) render.Hit {
		i := slices.IndexFunc(part.Edges, func(e brep.Edge) bool {
			return slices.ContainsFunc(e.Points, func(p int32) bool { return part.Mesh.Points[p].Dist(at) < 1e-6 }) || e.Middle().Point.Dist(at) < 1e-6
		})
		return render.Hit{Kind: render.HitEdge, Edge: brep.EdgeID(i), Point: at}
	}
	vertex := func(at geom.Vec) render.Hit {
		i := slices.IndexFunc(part.Vertices, func(p geom.Vec) bool { return p.Dist(at) < 1e-6 })
		return render.Hit{Kind: render.HitVertex, Vertex: brep.VertexID(i), Point: at}
	}
	top, bore, rim, corner := face(rendertest.OnTop), face(rendertest.OnBore), edge(geom.V(0, 5, 10)), vertex(geom.V(20, -20, 10))
	cases := map[string]struct {
		picks []render.Hit
		want  [][2]string
	}{
		"a bore":            {[]render.Hit{bore}, [][2]string{{"Radius", "5.00 mm"}, {"Diameter", "10.00 mm"}}},
		"a wall":            {[]render.Hit{top}, [][2]string{{"Wall here", "10.00 mm thick"}}},
		"a circle":          {[]render.Hit{rim}, [][2]string{{"Diameter", "10.00 mm"}, {"Its faces", "meet at 90.0°"}, {"Centre", "0.00, 0.00, 10.00 mm"}}},
		"a vertex":          {[]render.Hit{corner}, [][2]string{{"Position", "20.00, -20.00, 10.00 mm"}}},
		"parallel planes":   {[]render.Hit{top, face(rendertest.OnBottom)}, [][2]string{{"Distance", "10.00 mm"}, {"Angle", "parallel"}}},
		"planes that meet":  {[]render.Hit{top, face(rendertest.OnFront)}, [][2]string{{"Angle", "90.0°"}, {"Shortest", "they touch"}}},
		"a bore and a wall": {[]render.Hit{bore, face(rendertest.OnRight)}, [][2]string{{"Centre to plane", "20.00 mm"}, {"Shortest", "about 15.00 mm"}}},
		"two vertices":      {[]render.Hit{corner, vertex(geom.V(-20, -20, 0))}, [][2]string{{"Distance", "41.23 mm"}, {"In X, Y, Z", "40.00, 0.00, 10.00 mm"}}},
		"two circles":       {[]render.Hit{rim, edge(geom.V(0, 5, 0))}, [][2]string{{"Between centres", "10.00 mm"}}},
		"skew edges":        {[]render.Hit{edge(geom.V(20, 0, 10)), edge(geom.V(0, 20, 0))}, [][2]string{{"Angle", "90.0°"}, {"Shortest", "10.00 mm"}}},
		"a vertex, an axis": {[]render.Hit{corner, bore}, [][2]string{{"From the centre", "28.28 mm"}}},
	}
	result := rendertest.Analyze(t, part)
	for name, c := range cases {
		for range 2 {
			facts := inspect.Measure(result, c.picks...).Facts
			for _, want := range c.want {
				assert.Contains(t, facts, why.Fact{Name: want[0], Value: want[1]}, name)
			}
			slices.Reverse(c.picks)
		}
	}
	marks := inspect.Measure(result, top, face(rendertest.OnBottom)).Marks
	require.Len(t, marks, 1)
	assert.InDelta(t, 10, marks[0].From.Dist(marks[0].To), 1e-9)
}

func TestTreeGroupsBodiesByAssembly(t *testing.T) {
	part := &brep.Part{Bodies: []brep.Body{
		{Path: []string{"pump", "flange", "bolt"}}, {Path: []string{"pump", "housing"}}, {Path: []string{"pump", "flange", "bolt"}}, {},
	}}
	assert.Equal(t, inspect.Tree{
		{Children: []int{1, 6}, Bodies: []int32{0, 1, 2, 3}},
		{Name: "pump", Children: []int{2, 4}, Bodies: []int32{0, 1, 2}},
		{Name: "flange", Children: []int{3, 5}, Bodies: []int32{0, 2}},
		{Name: "bolt (1)", Bodies: []int32{0}},
		{Name: "housing", Bodies: []int32{1}},
		{Name: "bolt (2)", Bodies: []int32{2}},
		{Name: "Body", Bodies: []int32{3}},
	}, inspect.NewTree(part))
}

func TestHidingAndIsolating(t *testing.T) {
	part := &brep.Part{Bodies: make([]brep.Body, 2), Faces: []brep.Face{{Body: 0}, {Body: 1}, {Body: 1}}}
	hidden := inspect.Isolate(part, []brep.FaceID{1})
	shown, unseen := inspect.Visibility(part, hidden)
	assert.Equal(t, []int{0, 1}, shown)
	assert.Equal(t, []int{1, 1}, unseen)

	hidden = inspect.SetHidden(part, hidden, inspect.FacesOf(part, 1), false)
	assert.True(t, hidden.Has(0))
	assert.False(t, hidden.Has(2))
	assert.Nil(t, inspect.SetHidden(part, hidden, inspect.FacesOf(part, 0), false))
}

func TestSectionOpensTowardsTheEye(t *testing.T) {
	model, eye := render.NewModel(rendertest.Block(t)), geom.V(0.9, -1, 1)
	axis := inspect.FirstAxis(model, eye)
	assert.Equal(t, inspect.Axes[1], axis)
	section := inspect.NewSection(model, axis, geom.V(1, 3, 2), eye)
	assert.Equal(t, geom.V(0, -1, 0), section.Plane().Normal)
	assert.InDelta(t, 3, section.Plane().Point.Y, 1e-3)
	assert.InDelta(t, 20, section.Moved(99).At, 1e-9)
}
