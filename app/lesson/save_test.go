package lesson_test

import (
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/lesson"
	"featurelens/engine/enginetest/fixture"
	"featurelens/render"
)

// blankPainter paints empty pictures until it has none left.
type blankPainter struct{ left int }

func (p *blankPainter) Paint(frame render.Frame) (*image.RGBA, error) {
	if p.left--; p.left < 0 {
		return nil, errors.New("the driver gave up")
	}
	return image.NewRGBA(image.Rectangle{Max: frame.Pixels()}), nil
}

func TestSave(t *testing.T) {
	result := analyze(t, fixture.Sample(t, "hints"))
	walk := named(t, "hints").Walk(result, render.NewModel(result.Part), render.Hit{})
	stem := filepath.Join(t.TempDir(), "talk")
	first := stem + "-01.png"
	require.NoError(t, os.WriteFile(first, []byte("older"), 0o600))
	assertUntouched := func() {
		files, _ := filepath.Glob(filepath.Join(filepath.Dir(stem), "*"))
		assert.Equal(t, []string{first}, files)
		kept, _ := os.ReadFile(first)
		assert.Equal(t, "older", string(kept))
	}

	require.ErrorContains(t, walk.Save(t.Context(), lesson.Slides{Stem: stem, Painter: &blankPainter{2}}), "gave up")
	assertUntouched()
	require.Error(t, walk.Save(t.Context(), lesson.Slides{Stem: stem, Painter: &blankPainter{99}, Protected: []string{first}}))
	assertUntouched()

	require.NoError(t, walk.Save(t.Context(), lesson.Slides{Stem: stem, Painter: &blankPainter{99}}))
	files, _ := filepath.Glob(stem + "*")
	assert.Equal(t, walk.Paths(stem), files)
	file, err := os.Open(first)
	require.NoError(t, err)
	defer func() { require.NoError(t, file.Close()) }()
	slide, err := png.Decode(file)
	require.NoError(t, err)
	assert.Equal(t, image.Pt(1920, 1080), slide.Bounds().Size())
	inked := 0
	for y := range 1080 {
		for x := 1220; x < 1920; x++ {
			if red, _, _, _ := slide.At(x, y).RGBA(); red < 0x4000 {
				inked++
			}
		}
	}
	assert.Greater(t, inked, 10000, "the text is in the picture")
}
