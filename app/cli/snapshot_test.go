package cli_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// snapshot returns the picture's size, and how many of its pixels have the blue of a hole and the yellow of the selection.
func snapshot(t *testing.T, args ...string) (size image.Point, blue, yellow int) {
	t.Helper()
	if os.Getenv("DISPLAY") == "" {
		t.Skip("a snapshot needs a display")
	}
	out := filepath.Join(t.TempDir(), "снимок 1.PNG")
	c := run(t, append([]string{"snapshot", "-o", out, "--no-legend", "--size", "400x300"}, args...)...)
	require.Equal(t, 0, c.code, c.stderr)
	data, err := os.ReadFile(out)
	require.NoError(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	size = picture.Bounds().Size()
	const axes, lead = 110, 0x4000
	for x := axes; x < 400; x++ {
		for y := range size.Y {
			if r, g, b, _ := picture.At(x, y).RGBA(); b > r+lead {
				blue++
			} else if min(r, g) > b+lead {
				yellow++
			}
		}
	}
	return size, blue, yellow
}

func TestSnapshotShowsWhatIsAskedFor(t *testing.T) {
	part := drilledPlate(t)
	size, hole, _ := snapshot(t, part, "--view", "iso", "--view", "-1,0,0")
	assert.Equal(t, image.Pt(800, 300), size)
	assert.Greater(t, hole, 300)

	_, plain, _ := snapshot(t, part, "--layers", "none")
	assert.Zero(t, plain)

	_, opened, _ := snapshot(t, part, "--view", "front", "--section", "-y=15", "--at", "20,15,5", "--span", "20")
	assert.InEpsilon(t, 6*10*15*15, opened, 0.05, "the bore's far half, 6 by 10 mm at 15 pixels to each")

	_, _, lit := snapshot(t, part, "--view", "iso", "--feature", "1")
	_, _, near := snapshot(t, part, "--view", "iso", "--feature", "1", "--zoom")
	assert.Greater(t, lit, 200)
	assert.Greater(t, near, 2*lit)
}

func TestSnapshotRefusesBadCallsAndWritesNothing(t *testing.T) {
	part, out := drilledPlate(t), filepath.Join(t.TempDir(), "out.png")
	for want, args := range map[string][]string{
		"is not a layer":        {"--layers", "holes"},
		"is not a view":         {"--view", "0,0,0"},
		"is not a size":         {"--size", "99999x10"},
		"is not a plane":        {"--section", "w=3"},
		"is not three numbers":  {"--at", "1,2"},
		"--zoom needs":          {"--zoom"},
		"there is no face 99":   {"--highlight", "99"},
		"there is no feature 0": {"--feature", "0"},
		"there is no plane 5":   {"--plane", "5", "--planes", "4"},
		"must end in .png":      {"-o", part},
	} {
		c := run(t, append([]string{"snapshot", part, "-o", out}, args...)...)
		assert.Equal(t, 2, c.code, want)
		assert.Contains(t, c.stderr, want)
	}
	assert.NoFileExists(t, out)
}
