package ui_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/review"
	"featurelens/engine/fixture"
	"featurelens/ui/drive"
)

func TestALessonFromTheListToItsExerciseAndSlides(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.Press("l")
	w.Click("5. Ribs")
	first := awaitPart(w, "ribs.step")
	w.See("Why look for ribs?")

	w.Click("Next")
	w.See("Ribs: 2 of 11")
	w.Await("the next picture", func(s drive.State) bool { return s.Picture != first.Picture })
	w.Click("convex")
	w.See("outside corner of a box")
	w.Press("Escape", "Prior")
	w.See("Ribs: 1 of 11")

	w.Press(strings.Fields(strings.Repeat("Next ", 10))...)
	w.See("Try it")
	w.Enter("tmax", "1.5")
	w.See("That does it")

	folder := t.TempDir()
	w.Click("Slides")
	w.See("Save the slides")
	w.Press("ctrl+a")
	w.Type(filepath.Join(folder, "talk"))
	w.Press("Return")
	w.See("Saved 11 slides")
	assert.FileExists(t, filepath.Join(folder, "talk-11.png"))
}

func TestALessonsSampleDoesNotReplaceUnsavedWorkUnasked(t *testing.T) {
	w := drive.NewDesk(t, 1).Start(fixture.SampleFile(t, "ribs"))
	awaitPart(w, "ribs.step")
	w.Press("space", "a")
	w.Await("an approval", func(s drive.State) bool { return countOf(s, review.Approved) == 1 })

	w.Press("l")
	w.Click("6. Cutting planes")
	w.See("The method is switched off")
	w.Click("Open the lesson's sample")
	w.See("Save your work on ribs.step?")
	w.Press("Escape")
	after := w.Settle()
	require.Contains(t, after.Title, "*ribs.step")
	assert.Equal(t, 1, countOf(after, review.Approved))
}
