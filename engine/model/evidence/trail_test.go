package evidence_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

var (
	isRib     = &evidence.Claim{Method: param.Ribs, Noun: "a rib"}
	thickness = &evidence.Rule{Name: "thickness", Quantity: evidence.Length, Parameter: param.TMax,
		Text: "Thickness between {faces} is {measured}; tmax is {limit}."}
)

func thicknessCheck(measured, limit float64) *evidence.Check {
	var trail evidence.Trail
	trail.Try(isRib, 211)
	trail.AtMost(thickness, measured, limit, 209, 213)
	return &trail.Trials[0].Checks[0]
}

func TestAFailedCheckReadsPlainlyAndOffersARemedy(t *testing.T) {
	check := thicknessCheck(3.2000000001, 3)
	assert.Equal(t, "Thickness between faces 210 and 214 is 3.20 mm; tmax is 3.00 mm.", check.Text())
	remedy, ok := check.Remedy()
	require.True(t, ok)
	assert.Equal(t, "tmax to 3.2", remedy.Text())
	assert.True(t, thicknessCheck(check.Measured, remedy.Value).Passed)
}

func TestANarrowMissShowsTheDigitThatDiffers(t *testing.T) {
	assert.Contains(t, thicknessCheck(3.002, 3).Text(), "3.002 mm; tmax is 3.000 mm")
}

func TestNoRemedyLiesOutsideTheParametersRange(t *testing.T) {
	_, ok := thicknessCheck(1e7, 3).Remedy()
	assert.False(t, ok)
}

func TestNoNegativeZero(t *testing.T) {
	assert.Equal(t, "0.0°", evidence.Angle.Format(-0.001))
}

func TestTrialsKeepTheirOwnChecksAsTheStoreGrows(t *testing.T) {
	var trail evidence.Trail
	for i := range 3000 {
		trail.Try(isRib, brep.FaceID(i))
		for k := range i % 7 {
			trail.AtLeast(thickness, float64(i), float64(k), brep.FaceID(k))
			trail.OnEdges(brep.EdgeID(i))
			trail.OnEdges(brep.EdgeID(k))
		}
		trail.Concern(brep.FaceID(i + 1))
	}
	for i, trial := range trail.Trials {
		require.Equal(t, []brep.FaceID{brep.FaceID(i), brep.FaceID(i + 1)}, trial.Subject)
		require.Len(t, trial.Checks, i%7)
		for k, check := range trial.Checks {
			require.Equal(t, []brep.FaceID{brep.FaceID(k)}, check.Faces)
			require.Equal(t, []brep.EdgeID{brep.EdgeID(i), brep.EdgeID(k)}, check.Edges)
		}
	}
}
