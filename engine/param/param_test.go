package param_test

import (
	"math"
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
