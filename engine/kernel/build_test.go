package kernel_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets/shapes"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

var (
	v    = geom.V
	cube = solid.Box(v(0, 0, 0), v(10, 10, 10))
)

func TestSolidsHaveTheirFacesAndVolumes(t *testing.T) {
	square := solid.Rectangle(v(0, 0, 0), v(10, 10, 0))
	for name, c := range map[string]struct {
		solid  solid.Solid
		faces  int
		volume float64
	}{
		"cylinder":        {solid.Cylinder(v(1, 2, 3), v(6, 0, 8), 2), 3, 40 * math.Pi},
		"cone":            {solid.Cone(v(0, 0, 0), v(0, 0, 9), 3, 0), 2, 27 * math.Pi},
		"sphere":          {solid.Sphere(v(5, 5, 5), 3), 1, 36 * math.Pi},
		"torus":           {solid.Torus(v(0, 0, 0), v(0, 1, 0), 5, 1).Fuse(), 2, 10 * math.Pi * math.Pi},
		"obround":         {solid.Prism(solid.Obround(v(0, 0, 0), v(10, 0, 0), 4), v(0, 0, 1)), 6, 40 + 4*math.Pi},
		"rounded":         {solid.Prism(square.Rounded(2), v(0, 0, 1)), 10, 84 + 4*math.Pi},
		"draft":           {solid.DraftedPrism(square, v(0, 0, 2), 45), 6, 2 * (100 + 60 + 36) / 3.0},
		"fuse":            {cube.Fuse(cube.Shifted(v(5, 0, 0))), 6, 1500},
		"common":          {cube.Common(cube.Shifted(v(5, 5, 0))), 6, 250},
		"void":            {cube.Cut(solid.Box(v(2, 2, 2), v(7, 7, 7))), 12, 875},
		"chamfer":         {cube.Chamfer(2, solid.Edges{}.Along(v(0, 0, 1))), 10, 920},
		"fillet":          {cube.Fillet(4, solid.Near(v(5, 0, 10))), 7, 840 + 40*math.Pi},
		"concave fillet":  {cube.Cut(cube.Shifted(v(5, 0, 5))).Fillet(2, solid.Edges{}.Concave()), 9, 790 - 10*math.Pi},
		"variable fillet": {cube.VariableFillet(1, 3, solid.Near(v(5, 0, 10))), 7, 990.5},
		"quarters":        {solid.Cylinder(v(0, 0, 0), v(0, 0, 1), 2).Split(4), 6, 4 * math.Pi},
		"waffle":          {shapes.Waffle(3), 44, 40.5*40.5*16 - 34.5*34.5*5 - 9*10.5*10.5*8},
	} {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, c.solid)
			require.NoError(t, part.Validate())
			assert.Len(t, part.Faces, c.faces)
			assert.InEpsilon(t, c.volume, part.Volume(), 0.012)
			assert.NotContains(t, part.Mesh.Neighbours(), mesh.NoNeighbour)
			assert.True(t, part.Bodies[0].Closed)
		})
	}
}

func TestAModelThatCannotBeMadeSaysWhy(t *testing.T) {
	_, err := kernel.Build(t.Context(), cube.Fillet(20, solid.Level(10)))
	assert.ErrorContains(t, err, "blend of size 20 on 4 edges")
	_, err = kernel.Build(t.Context(), cube.Chamfer(1, solid.Level(3)))
	assert.ErrorContains(t, err, "no sharp edge fits")
}

func TestSurfacesAndCurvaturesFollowTheConventions(t *testing.T) {
	countersunk := cube.Cut(solid.Turned(v(5, 5, 10), v(0, 0, -1), [2]float64{4, 0}, [2]float64{2, 2}, [2]float64{2, 10}))
	for name, s := range map[string]solid.Solid{"analytic": countersunk, "splines": countersunk.Splines()} {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, s)
			ofKind := map[geom.SurfaceKind]*brep.Face{}
			for i := range part.Faces {
				ofKind[part.Faces[i].Surface.Kind] = &part.Faces[i]
				assert.Equal(t, name == "splines", part.Faces[i].Fitted)
			}
			require.Len(t, ofKind, 3)
			cone, bore := ofKind[geom.Cone].Surface, ofKind[geom.Cylinder]
			assert.True(t, cone.Hollow && bore.Surface.Hollow)
			assert.InDelta(t, 0, cone.Origin.Dist(v(5, 5, 6))+cone.Axis.Dist(v(0, 0, 1)), 1e-5)
			assert.InDelta(t, math.Pi/4, cone.HalfAngle, 1e-6)
			assert.InEpsilon(t, 32*math.Pi, bore.Area, 0.01)
			require.Len(t, bore.Loops[0], 4, "two rims, and the seam twice")
			for _, trim := range bore.Loops[0] {
				edge := &part.Edges[trim.Edge()]
				side := edge.Middle().Sides[trim.Side()]
				if edge.Curve == brep.Line {
					assert.InDelta(t, -0.5, side.Across, 1e-6)
					continue
				}
				assert.InDelta(t, 2, edge.Radius, 1e-6)
				assert.InDelta(t, -0.5, side.Along, 1e-6)
				assert.Positive(t, edge.Middle().Turn(), "a rim is an outside corner")
				assert.Positive(t, edge.Middle().Point.Sub(edge.Center).Cross(edge.Middle().Tangent).Dot(edge.Axis))
			}
		})
	}
}

func TestAFreeformBlendHasItsCurvature(t *testing.T) {
	part := fixture.Build(t, cube.VariableFillet(1.9, 2.1, solid.Near(v(5, 0, 10))))
	sides := 0
	for i := range part.Edges {
		for side, face := range part.Edges[i].Faces {
			if middle := part.Edges[i].Middle(); part.Faces[face].Surface.Kind == geom.Freeform && math.Abs(middle.Turn()) < 1 {
				assert.InDelta(t, 0.5, middle.Sides[side].Across, 0.02)
				sides++
			}
		}
	}
	assert.Equal(t, 2, sides)
}

func TestTheOuterLoopComesFirstAndRunsAnticlockwise(t *testing.T) {
	part := fixture.Sample(t, "block")
	inner := 0
	for _, face := range part.Faces {
		for i, loop := range face.Loops {
			var path []geom.Vec
			for _, trim := range loop {
				path = part.AppendPath(path, trim)
			}
			if face.Surface.Kind == geom.Plane {
				assert.Equal(t, i == 0, geom.AreaVector(path).Dot(face.Surface.Axis) > 0)
				inner += min(i, 1)
			}
		}
	}
	assert.Greater(t, inner, 20)
}
