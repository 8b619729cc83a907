package cli_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
)

func TestExportUsesApprovedFacesAlone(t *testing.T) {
	part, out := fixture.SampleFile(t, "ribs"), filepath.Join(t.TempDir(), "split.step")
	c := run(t, "export", part, "-o", out)
	assert.Equal(t, 1, c.code)
	assert.Contains(t, c.stderr, "--approve-all")
	assert.NoFileExists(t, out)
	assert.Contains(t, run(t, "export", part, "-o", out+".msh").stderr, "--approve-all")

	c = run(t, "export", part, "-o", out, "--approve-all")
	require.Equal(t, 0, c.code, c.stderr)
	assert.Len(t, analyzeJSON(t, out).Bodies, len(analyzeJSON(t, part).Regions)+1)
}

func TestExportOfASimplifiedPart(t *testing.T) {
	part, out := drilledPlate(t), filepath.Join(t.TempDir(), "plain.step")
	c := run(t, "export", part, "-o", out, "--remove-below", "2,5")
	require.Equal(t, 0, c.code, c.stderr)
	features := analyzeJSON(t, out).Features
	require.Len(t, features, 1)
	assert.Equal(t, "hole", features[0].Type)

	assert.Equal(t, 2, run(t, "export", part, "-o", out, "--kind", "simplified").code)
	assert.Equal(t, 2, run(t, "export", part, "-o", out, "--remove", "77").code)
	assert.Equal(t, 1, run(t, "export", part, "-o", part, "--remove-below", "9").code, "the source is never overwritten")
}
