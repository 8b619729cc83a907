package pipeline_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/enginetest/tray"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// posedTray is the result for a tray in some pose.
type posedTray struct {
	*pipeline.Result
	pose geom.Motion
}

func poseOf(seed uint64) geom.Motion {
	random := rand.New(rand.NewPCG(seed, 1))
	vector := func() geom.Vec { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	return geom.NewMotion(vector(), 6*random.Float64(), vector().Scale(100))
}

func analyzeTray(t *testing.T, s solid.Solid, seed uint64) posedTray {
	t.Helper()
	return posedTray{fixture.Analyze(t, fixture.Build(t, s).Moved(poseOf(seed)), param.Defaults()), poseOf(seed)}
}

// at returns the feature that owns the face under a point of the tray as it was modelled, or an empty one.
func (p posedTray) at(t *testing.T, point geom.Vec) *feature.Feature {
	t.Helper()
	hit, found := p.Tables.Index(0).Nearest(p.pose.Point(point), 0.2)
	require.True(t, found, "no face at %v", point)
	if f := p.Features.Get(p.Features.Owner[p.Tables.TriangleFace[hit.Triangle]]); f != nil {
		return f
	}
	return &feature.Feature{}
}

func (p posedTray) counts() map[feature.Type]int {
	counts := map[feature.Type]int{}
	for i := range p.Features.Features {
		counts[p.Features.Features[i].Type]++
	}
	return counts
}

func (p posedTray) assertHolds(t *testing.T, made *tray.Tray) {
	t.Helper()
	assert.True(t, p.Walls.Bodies[0].ThinWalled)
	counts := p.counts()
	assert.Equal(t, len(made.Ribs), counts[feature.Rib])
	assert.Equal(t, len(made.Bosses), counts[feature.Boss])
	assert.Equal(t, made.HasLip, counts[feature.Lip] == 1, "lips: %d", counts[feature.Lip])
	assert.Zero(t, counts[feature.Step]+counts[feature.Protrusion]+counts[feature.Groove]+counts[feature.Lettering], counts)
	for _, rib := range made.Ribs {
		if f := p.at(t, rib.Side); assert.Equal(t, feature.Rib, f.Type, "at %v", rib.Side) {
			assert.InEpsilon(t, rib.Thickness, f.Thickness, 0.06)
		}
	}
	for _, boss := range made.Bosses {
		if f := p.at(t, boss.Side); assert.Equal(t, feature.Boss, f.Type, "at %v", boss.Side) {
			assert.InEpsilon(t, boss.Diameter, f.Diameter, 0.01)
		}
	}
	for _, point := range made.Shell {
		assert.Contains(t, []feature.Type{"", feature.Pocket}, p.at(t, point).Type, "the shell at %v", point)
	}
}

func TestARandomTrayGivesBackItsRibsAndBosses(t *testing.T) {
	for seed := range uint64(10) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			made := tray.Random(seed)
			whole := analyzeTray(t, made.Solid, seed)
			whole.assertHolds(t, &made)
			assert.Zero(t, whole.counts()[feature.Slot])

			cut := analyzeTray(t, made.Solid.Cut(made.Ribs[seed%4].Nick, made.Ribs[(seed+1)%4].Window), seed)
			cut.assertHolds(t, &made)
			assert.Len(t, cut.Ribs.Regions, len(whole.Ribs.Regions))
			assert.Equal(t, whole.counts()[feature.Hole], cut.counts()[feature.Hole])
		})
	}
}

func TestATraySavedAsSTLGivesTheRibsOfItsSTEP(t *testing.T) {
	for seed := range uint64(3) {
		made := tray.Random(seed)
		exact := analyzeTray(t, made.Solid, seed)
		meshed := posedTray{fixture.Analyze(t, fixture.Meshed(t, exact.Part), param.Defaults()), exact.pose}
		meshed.assertHolds(t, &made)
		assert.Len(t, meshed.Ribs.Regions, len(exact.Ribs.Regions), "seed %d", seed)
	}
}
