package ring_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/model/mesh"
	"featurelens/engine/recognize/ring"
)

var v = geom.V

func block() solid.Solid { return solid.Box(v(-30, -20, -20), v(30, 20, 20)) }

// drill makes a hole through a point, or from it outward if it is not to go through.
func drill(point, direction geom.Vec, diameter float64, through bool) solid.Solid {
	if direction = direction.Unit(); through {
		point = point.Step(direction, -50)
	}
	return solid.Cylinder(point, direction.Scale(100), diameter/2)
}

func summary(result *ring.Result) (lines []string) {
	for _, f := range result.Features {
		line := string(f.Type)
		if f.Type == feature.Hole {
			line += fmt.Sprintf(" %.0f", f.Diameter)
		}
		if f.Through && f.Type != feature.Interacting {
			line += " through"
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

func TestSolidsCleanAndNoisy(t *testing.T) {
	var middle geom.Vec
	x, y, z := v(1, 0, 0), v(0, 1, 0), v(0, 0, 1)
	pocket := solid.Box(v(-15, -10, 8), v(15, 10, 30))
	cases := map[string]struct {
		solid solid.Solid
		want  []string
	}{
		"crossing and tee": {
			block().Cut(drill(middle, x, 14, true), drill(v(-12, 0, 0), z, 7, true), drill(v(12, 0, 0), z, 6, false)),
			[]string{"hole 14 through", "hole 6 through", "hole 7 through", "interacting"},
		},
		"equal bores": {
			block().Cut(drill(middle, x, 10, true), drill(middle, y, 10, true)),
			[]string{"hole 10 through", "hole 10 through", "interacting"},
		},
		"four at a point": {
			block().Cut(drill(middle, x, 14, true), drill(middle, y, 12, true), drill(middle, z, 10, true), drill(middle, v(1.5, 0, 2), 6, true)),
			[]string{"hole 10 through", "hole 12 through", "hole 14 through", "hole 6 through", "interacting"},
		},
		"grazing": {
			block().Cut(drill(middle, x, 14, true), drill(v(0, 7, 0), z, 8, true)),
			[]string{"hole 14 through", "hole 8 through", "interacting"},
		},
		"blind past a bore": {
			block().Cut(drill(middle, x, 14, true), drill(v(0, 0, -14), z, 7, false)),
			[]string{"hole 14 through", "hole 7", "interacting"},
		},
		"in a curved face": {
			solid.Cylinder(v(-40, 0, 0), x.Scale(80), 20).Cut(drill(v(-25, 0, 0), z, 10, true), drill(v(25, 0, 5), z, 9, false), solid.Box(v(-8, -8, 10), v(8, 8, 30))),
			[]string{"hole 10 through", "hole 9", "pocket"},
		},
		"filleted pocket with a hole": {
			block().Cut(pocket.Fillet(2, solid.Within(v(-16, -11, 7), v(16, 11, 31))), drill(middle, z, 6, true)),
			[]string{"hole 6 through", "pocket"},
		},
		"pocket with a flush island": {block().Cut(pocket.Cut(drill(middle, z, 8, true))), []string{"pocket"}},
		"slot":                       {block().Cut(solid.Box(v(0, -5, 8), v(40, 5, 30))), []string{"slot"}},
		"corner":                     {block().Cut(solid.Box(v(5, 0, 5), v(40, 30, 30))), nil},
		"void":                       {block().Cut(solid.Box(v(-5, -5, -5), v(5, 5, 5))), []string{"pocket"}},
		"ball of air":                {block().Cut(solid.Sphere(middle, 8)), []string{"pocket"}},
		"round void":                 {block().Cut(solid.Cylinder(middle, z.Scale(9), 6)), []string{"pocket"}},
		"tube":                       {solid.Cylinder(middle, z.Scale(30), 10).Cut(drill(middle, z, 18, true)), []string{"hole 18 through"}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, c.solid.Moved(askew))
			assert.Equal(t, c.want, summary(recognize(t, part, 3000, 1)))
			for seed := range uint64(3) {
				own := mesh.Mesh{Points: slices.Clone(part.Mesh.Points), Triangles: slices.Clone(part.Mesh.Triangles)}
				assert.Equal(t, c.want, summary(recognize(t, partOf(t, own, 0.02, seed), 3000, int64(seed))), "noisy, seed %d", seed)
			}
		})
	}
}

func TestSaddlesPartWhatOpensInAnotherFeature(t *testing.T) {
	pocket := solid.Box(v(-20, -14, 8), v(20, 14, 30))
	corner := solid.Polygon(v(-8, -8, -21), v(8, -8, -21), v(8, 0, -21), v(0, 0, -21), v(0, 8, -21), v(-8, 8, -21))
	shaft := solid.Box(v(-4, -4, -40), v(4, 4, 12))
	for name, c := range map[string]struct {
		solid   solid.Solid
		saddles []int
		want    []string
	}{
		"square": {block().Cut(pocket, shaft), []int{4}, []string{"passage through", "pocket"}},
		"L":      {block().Cut(pocket, solid.Prism(corner, v(0, 0, 30))), []int{5}, []string{"passage through", "pocket"}},
		"oblique": {block().Cut(pocket, solid.Prism(solid.Rectangle(v(-4, -4, 9), v(4, 4, 9)), v(0, 1, -1).Scale(40))),
			[]int{4}, []string{"passage through", "pocket"}},
		"island": {block().Cut(pocket.Cut(solid.Prism(corner, v(0, 0, 35)))), nil, []string{"pocket"}},
	} {
		result := recognize(t, fixture.Build(t, c.solid.Moved(askew)), 3000, 1)
		var saddles []int
		for _, joint := range result.Joints {
			saddles = append(saddles, len(joint.Saddles))
			assert.InDelta(t, -360, joint.Curvature, 1e-3, name)
		}
		assert.Equal(t, c.saddles, saddles, name)
		assert.Equal(t, c.want, summary(result), name)
		assert.Empty(t, result.Seams(), name)
	}
}

func TestFacesAndEvidence(t *testing.T) {
	part := fixture.Build(t, block().Cut(drill(v(0, 0, 5), v(0, 0, 1), 10, false)))
	result := recognize(t, part, 3000, 1)
	require.Len(t, result.Features, 1)
	hole := result.Features[0]
	require.Len(t, hole.Faces, 2)
	require.Len(t, hole.Base, 1)
	assert.InDelta(t, 1, part.Faces[hole.Base[0]].Surface.Axis.Z, 1e-9)
	assert.InDelta(t, 0, hole.Origin.Dist(v(0, 0, 20)), 1e-3)

	verdicts := func(face brep.FaceID) (lines []string) {
		for _, trial := range result.Trail.Trials {
			if slices.Contains(trial.Subject, face) {
				failed := slices.IndexFunc(trial.Checks, func(c evidence.Check) bool { return !c.Passed })
				assert.Equal(t, failed < 0, trial.Accepted)
				if line := trial.Claim.Noun; failed < 0 {
					lines = append(lines, line)
				} else {
					lines = append(lines, "failed "+trial.Checks[failed].Rule.Name)
				}
			}
		}
		return lines
	}
	assert.Equal(t, []string{"part of a depression that the cutting planes found", "part of a hole", "failed openings"}, verdicts(hole.Faces[0]))
	assert.Equal(t, []string{"failed crossed_by_inner_ring"}, verdicts(hole.Base[0]))
}
