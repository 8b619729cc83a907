package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/cli"
)

func TestTheProgramAndItsPackageHaveOneVersion(t *testing.T) {
	metadata, err := os.ReadFile("FyneApp.toml")
	require.NoError(t, err)
	assert.Contains(t, string(metadata), `Version = "`+cli.Version+`"`)
}
