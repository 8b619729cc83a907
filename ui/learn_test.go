package ui_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/ui/drive"
)

func TestALessonFromTheListToItsExerciseAndSlides(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.Press("l")
	w.Click("1. Blends")
	first := awaitPart(w, "blends.step")
	w.See("Which faces are blends?")

	w.Click("Next")
	w.See("Blends: 2 of 9")
	w.Await("the next picture", func(s drive.State) bool { return s.Picture != first.Picture })
	w.Click("convex")
	w.See("outside corner of a box")
	w.Press("Escape", "Prior")
	w.See("Blends: 1 of 9")

	w.Press(strings.Fields(strings.Repeat("Next ", 8))...)
	w.See("Try it")
	w.Enter("blend radius", "4")
	w.See("it is lost")

	folder := t.TempDir()
	w.Click("Slides")
	w.See("Save the slides")
	w.Enter("File", filepath.Join(folder, "talk"))
	w.See("Saved 9 slides")
	assert.FileExists(t, filepath.Join(folder, "talk-09.png"))
}

func TestALessonsSampleDoesNotReplaceUnsavedWorkUnasked(t *testing.T) {
	w := drive.NewDesk(t, 1).Start(fixture.SampleFile(t, "ribs"))
	awaitPart(w, "ribs.step")
	w.Press("space", "a")
	w.Await("an approval", func(s drive.State) bool { return approvals(s) > 0 })

	w.Press("l")
	w.Click("7. Cutting planes")
	w.See("The method is switched off")
	w.Click("Open the lesson's sample")
	w.See("Save your work on ribs.step?")
	w.Press("Escape")
	after := w.Settle()
	require.Contains(t, after.Title, "*ribs.step")
	assert.Positive(t, approvals(after))
}

func TestALessonPlaysUntilItIsPausedOrSteppedThrough(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.Press("l")
	w.Click("1. Blends")
	w.See("Blends: 1 of 9")

	w.Click("Play")
	w.See("Blends: 2 of 9")
	w.Click("Pause")
	w.Click("Play")
	w.See("Pause")
	w.Press("Prior")
	w.See("Play")
}
