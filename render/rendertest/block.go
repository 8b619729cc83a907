// Package rendertest builds a small part in plain Go, for tests of what is drawn, picked and measured.
package rendertest

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/segment"
	"featurelens/render"
)

// Block returns a block from (-20, -20, 0) to (20, 20, 10), with a Ø10 hole through it along Z.
func Block(t testing.TB) *brep.Part {
	t.Helper()
	const steps = 48
	var raw mesh.Mesh
	for i := range int32(steps) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / steps)
		bore, rim := geom.V(5*cos, 5*sin, 0), geom.V(cos, sin, 0).Scale(20/max(math.Abs(cos), math.Abs(sin)))
		up := geom.V(0, 0, 10)
		raw.Points = append(raw.Points, bore, rim, rim.Add(up), bore.Add(up))
		here, next := 4*i, 4*((i+1)%steps)
		for k := range int32(4) {
			after := (k + 1) % 4
			raw.Triangles = append(raw.Triangles, [3]int32{here + k, next + k, next + after}, [3]int32{here + k, next + after, here + after})
		}
	}
	repaired, err := mesh.Repair(t.Context(), raw)
	require.NoError(t, err)
	part, err := segment.Part(t.Context(), repaired, nil)
	require.NoError(t, err)
	require.Len(t, part.Faces, 7)
	return part
}

// Points on the faces of Block.
var (
	OnTop    = geom.V(12, 3, 10)
	OnBottom = geom.V(12, 3, 0)
	OnFront  = geom.V(3, -20, 4)
	OnRight  = geom.V(20, 3, 4)
	OnBore   = geom.V(0, 5, 6)
)

// HitAt returns what a click on the part's nearest point would pick.
func HitAt(part *brep.Part, point geom.Vec) render.Hit {
	hit, _ := geom.NewIndex(part.Mesh.Points, part.Mesh.Triangles, nil).Nearest(point, math.Inf(1))
	return render.Hit{Kind: render.HitFace, Point: hit.Point, Face: part.TriangleFace[hit.Triangle], Triangle: hit.Triangle}
}

// FaceAt returns the face that is nearest to a point.
func FaceAt(part *brep.Part, point geom.Vec) brep.FaceID { return HitAt(part, point).Face }

// Analyze runs the methods on a part, without the rings.
func Analyze(t testing.TB, part *brep.Part) *pipeline.Result {
	t.Helper()
	params := param.Defaults()
	params.Methods = param.AllMethods &^ param.Rings
	return fixture.Analyze(t, part, params)
}
