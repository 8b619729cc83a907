package ui_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/ui/drive"
)

func TestMain(m *testing.M) { drive.Main(m) }

func awaitPart(w *drive.Window, name string) drive.State {
	w.Await(name+" to open", func(s drive.State) bool { return strings.Contains(s.Title, name) })
	return w.Settle()
}

// ribSideInSight returns the number of a side face of one of the housing's ribs.
func ribSideInSight(t *testing.T, w *drive.Window) int {
	result := fixture.Analyze(t, fixture.Sample(t, "housing"), param.Defaults())
	for i, candidate := range result.Ribs.Candidates {
		for _, face := range slices.Concat(candidate.Sides[0], candidate.Sides[1]) {
			if result.Ribs.Verdicts[i].Accepted && candidate.Traits == nil && w.CanSeeFace(face.Number()) {
				return face.Number()
			}
		}
	}
	require.Fail(t, "no rib is in sight")
	return 0
}

// changedShare returns the share of the first picture's pixels that differ in the second.
func changedShare(first, second image.Image) float64 {
	area, changed := first.Bounds(), 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if first.At(x, y) != second.At(x, y) {
				changed++
			}
		}
	}
	return float64(changed) / float64(area.Dx()*area.Dy())
}

func TestClickAFaceReadWhyAndTune(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.See("Click a face to see why")
	face := ribSideInSight(t, w)

	w.ClickFace(face)
	w.See(fmt.Sprintf("Face %d is part of a rib.", face))
	w.Point(w.See("Parameters").Center())
	before := w.Settle()

	w.Point(w.See("tmax is").Center())
	w.Await("the check to light up on the part", func(s drive.State) bool { return s.Picture != before.Picture })

	w.Point(w.See("Parameters").Center())
	ribbed := w.Screen().SubImage(before.Viewport)
	w.Slide("tmax", 0.17)
	w.See(fmt.Sprintf("Face %d is not part of a rib", face))
	w.See("Lost ")
	after := w.Settle()
	assert.Less(t, after.Params.TMax, before.Params.TMax)
	assert.Greater(t, changedShare(ribbed, w.Screen()), 0.03, "the ribs change colour on the screen")
	assert.Less(t, len(after.Review), len(before.Review))

	w.Click("Set tmax to")
	w.See(fmt.Sprintf("Face %d is part of a rib.", face))

	w.Click("This is not")
	w.See("Lost 1 rib segment")
	w.Press("ctrl+z", "ctrl+z", "ctrl+z")
	w.Await("the overrule, the remedy and the whole drag to be undone", func(s drive.State) bool {
		return s.Params.TMax == before.Params.TMax && len(s.Review) == len(before.Review)
	})
}

func TestFacesArePickedOnADenseScreen(t *testing.T) {
	w := drive.NewDesk(t, 2).Start("")
	assert.Greater(t, awaitPart(w, "housing.step").Viewport.Dx(), 1200)
	face := ribSideInSight(t, w)
	w.ClickFace(face)
	w.See(fmt.Sprintf("Face %d is part of a rib.", face))
}

func approvals(s drive.State) int {
	return (&review.Sheet{Entries: s.Review}).Count(review.Approved)
}

func TestNoDecisionIsLost(t *testing.T) {
	desk, part := drive.NewDesk(t, 1), fixture.SampleFile(t, "ribs")
	w := desk.Start(part)
	total := len(awaitPart(w, "ribs.step").Review)
	require.Greater(t, total, 5)

	w.Press("space", "a", "a", "r", "n")
	w.Type("ask the toolmaker")
	w.Press("Return")
	w.See(fmt.Sprintf(" of %d approved, ", total))
	saved := w.Settle()
	decided := saved.Review
	require.True(t, slices.ContainsFunc(decided, func(e review.Entry) bool { return e.Note == "ask the toolmaker" }))

	w.Enter("tmax", "0,1")
	w.See("0 of 0 approved")
	w.Press("ctrl+z")
	w.Await("the decisions to come back", func(s drive.State) bool { return slices.Equal(s.Review, decided) })

	w.Press("ctrl+s")
	w.See("ribs.flens")
	w.Press("Return")
	w.Await("the save", func(s drive.State) bool { return strings.HasPrefix(s.Title, "ribs.flens") })
	w.Press("space", "a")
	w.Await("one more approval", func(s drive.State) bool { return approvals(s) > approvals(saved) })
	unsaved := w.Settle()
	assert.True(t, strings.HasPrefix(unsaved.Title, "*"))
	w.Kill()

	path := filepath.Join(filepath.Dir(part), "ribs.flens")
	w = desk.Start(path)
	w.Click("Later")
	assert.Equal(t, decided, awaitPart(w, "ribs.flens").Review, "the file holds what was saved")
	w.Kill()

	w = desk.Start(path)
	w.Click("Recover")
	assert.Equal(t, unsaved.Review, awaitPart(w, "*ribs.flens").Review, "the copy holds the rest")
	w.Press("ctrl+q")
	w.See("Save your work on ribs.flens?")
	w.Finish("Return")

	w = desk.Start(path)
	reopened := awaitPart(w, "ribs.flens")
	assert.False(t, reopened.Dialog, "nothing is left to recover")
	assert.Equal(t, unsaved.Review, reopened.Review)
}

func TestBadFilesAndDialogsLoseNothing(t *testing.T) {
	part := fixture.SampleFile(t, "ribs")
	notes, taken := filepath.Join(filepath.Dir(part), "notes.step"), filepath.Join(filepath.Dir(part), "ribs.flens")
	require.NoError(t, os.WriteFile(notes, []byte("not a part"), 0o600))
	require.NoError(t, os.WriteFile(taken, []byte(`{"format": 99}`), 0o600))
	w := drive.NewDesk(t, 1).Start(part)
	awaitPart(w, "ribs.step")
	w.Press("space", "a", "ctrl+o")
	w.Click("notes.step")
	w.Click("Open")
	w.Click("Don't save")
	w.See("The file could not be opened")
	w.See("notes.step")
	w.Press("Escape")
	state := awaitPart(w, "*ribs.step")
	assert.Positive(t, approvals(state))

	w.Press("ctrl+s")
	w.Click("Save")
	w.Click("Replace")
	w.See("newer version")
	_, err := project.Read(taken)
	require.ErrorIs(t, err, project.ErrNewer, "the file is untouched")
	w.Press("Escape")

	w.Press("ctrl+p")
	w.Type("the view")
	w.Press("Return")
	w.See("Saved ")
	file, err := os.ReadFile(filepath.Join(filepath.Dir(part), "the view.png"))
	require.NoError(t, err)
	picture, err := png.DecodeConfig(bytes.NewReader(file))
	require.NoError(t, err)
	assert.InDelta(t, 2*state.Viewport.Dx(), picture.Width, 3)

	w.Enter("face angle", "steep")
	w.See(`Not changed: face angle: "steep" is not a number`)
	w.See("8°")
}

func TestRestingThePointerExplainsAControlAndCompletesALabel(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.Point(w.See("planes").Center())
	w.See("The number of random cutting planes")

	cutOff := w.See("countersunk hole")
	w.Point(cutOff.Center())
	w.Await("the whole label below the line", func(s drive.State) bool {
		return slices.ContainsFunc(s.Items, func(i drive.Item) bool {
			return strings.HasPrefix(cutOff.Text, i.Text) && i.Text != "" && i.Box.Min.Y > cutOff.Box.Min.Y
		})
	})

	w.Slide("planes", 0.4)
	w.Await("the planes to cut", func(s drive.State) bool { return s.Params.Methods.Has(param.Rings) && s.Params.Planes < 500 })
}
