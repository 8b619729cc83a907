package kernel

import (
	"go/build"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheVersionCoversAllThatTheConversionImports(t *testing.T) {
	convert, err := build.ImportDir("convert", 0)
	require.NoError(t, err)
	for _, path := range convert.Imports {
		if own, ours := strings.CutPrefix(path, "featurelens/engine/"); ours {
			assert.Contains(t, []string{"kernel/occt", "geom", "geom/fit", "model/brep", "base/parallel"}, own, "add its code to Version")
		}
	}
	assert.Regexp(t, `^Open CASCADE [\d.]+, reader [0-9a-f]{8}$`, Version())
}
