package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
)

func TestLessonWritesNumberedSlides(t *testing.T) {
	if os.Getenv("DISPLAY") == "" {
		t.Skip("slides need a display")
	}
	// The planes do not run on a B-rep unasked, but their lesson asks.
	folder := filepath.Join(t.TempDir(), "week 3", "planes")
	c := run(t, "lesson", "cutting-planes", fixture.SampleFile(t, "points"), "-o", folder, "--planes", "200")
	require.Equal(t, 0, c.code, c.stderr)
	written, err := filepath.Glob(filepath.Join(folder, "*"))
	require.NoError(t, err)
	assert.Equal(t, written, strings.Split(strings.TrimSpace(c.stdout), "\n"))
	assert.Equal(t, filepath.Join(folder, "rings-12.png"), written[len(written)-1])
}

func TestLessonSaysWhatIsWrongAndWritesNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "slides")
	for _, test := range []struct {
		args []string
		code int
		says string
	}{
		{[]string{"holes"}, 2, `"holes" is not a lesson`},
		{[]string{"blends", "--face", "0"}, 2, "there is no face 0; the part has 37"},
		{[]string{"blends", "missing.step"}, 1, "missing.step"},
		{[]string{"blends", fixture.SampleFile(t, "hints")}, 1, "found no blend"},
	} {
		c := run(t, append([]string{"lesson", "-o", folder}, test.args...)...)
		assert.Equal(t, test.code, c.code, test.args)
		assert.Contains(t, c.stderr, test.says)
		assert.NoDirExists(t, folder)
	}
}
