package param_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/param"
)

func TestTypedValues(t *testing.T) {
	for _, text := range []string{"2.5", "2,5", " 2,5 mm ", "2.50mm"} {
		value, err := param.TMax.Spec().Parse(text)
		require.NoError(t, err, text)
		assert.InDelta(t, 2.5, value, 0, text)
	}
	for text, cause := range map[string]string{"": "not a number", "NaN": "not a number", "1,2,3": "not a number", "-2": "must be from 0"} {
		_, err := param.TMax.Spec().Parse(text)
		assert.ErrorContains(t, err, cause, text)
	}
	_, err := param.Planes.Spec().Parse("3,000")
	assert.ErrorContains(t, err, "whole number", "3,000 must not be read as 3")
}

func TestValidate(t *testing.T) {
	require.NoError(t, param.Defaults().Validate())
	assert.ErrorContains(t, param.Defaults().With(param.EdgeAngle, param.Auto).Validate(), "edge angle")
	assert.ErrorContains(t, param.Defaults().With(param.TMax, math.NaN()).Validate(), "tmax")
	assert.ErrorContains(t, param.Defaults().With(param.Planes, 1e9).Validate(), "planes must be from 0 to 100000")
}

func TestMethods(t *testing.T) {
	methods, err := param.ParseMethods([]string{"Ribs", " loops"})
	require.NoError(t, err)
	assert.Equal(t, "loops,ribs", methods.String())
	_, err = param.ParseMethods([]string{"magic"})
	assert.ErrorContains(t, err, `"magic" is not a method`)
}

func TestOurOwnMethodsComeWithTheirHosts(t *testing.T) {
	assert.Equal(t, "hints,ribs,walls,cuts", (param.Ribs | param.Hints).Running().String())
	assert.Equal(t, param.Loops, param.Loops.Running())
	methods, err := param.ParseMethods([]string{"walls", "cuts"})
	require.NoError(t, err)
	assert.Equal(t, param.Ribs|param.Hints, methods, "a stored choice names no method that the first release lacks")
}

func TestEveryFieldHasItsRow(t *testing.T) {
	require.Len(t, param.Specs, reflect.TypeFor[param.Set]().NumField())
	set := param.Defaults()
	for _, spec := range param.Specs {
		assert.NotEmpty(t, spec.Help, spec.ID)
		assert.True(t, spec.Default != param.Auto || spec.Automatic != "", spec.ID)
		set = set.With(spec.ID, 1)
		assert.InDelta(t, 1, set.Get(spec.ID), 0, spec.ID)
	}
	back, err := param.FromNamed(set.Named())
	require.NoError(t, err)
	assert.Equal(t, set, back)
}

func TestASeedKeepsEveryDigit(t *testing.T) {
	set, err := param.Defaults().WithText(param.Seed, "9223372036854775807")
	require.NoError(t, err)
	require.NoError(t, set.Validate())
	assert.Equal(t, param.Set{Seed: math.MaxInt64}, set.Only(param.Seed))
}

func TestALogarithmicSliderGivesRoundValuesAndReachesZero(t *testing.T) {
	spec := param.Planes.Spec()
	for value, want := range map[float64]float64{0: 0, 7: 7, 123: 120, 3000: 3000, 10000: 10000} {
		assert.InDelta(t, want, spec.At(spec.Place(value)), 0)
	}
	assert.InDelta(t, 300, spec.At(spec.Place(spec.Top)/2), 20)
}
