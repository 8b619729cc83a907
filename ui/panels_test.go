package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/apptest"
	"featurelens/app/exports"
	"featurelens/app/review"
	"featurelens/app/settings"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// bench is a window on Fyne's test driver, which needs no display.
type bench struct {
	*Window
	t    testing.TB
	loop *apptest.Loop
}

func newBench(t testing.TB, home, path string) bench {
	loop := apptest.NewLoop()
	b := bench{New(test.NewTempApp(t), home, loop.Dispatch), t, loop}
	t.Cleanup(func() {
		b.doc.Close()
		assert.NoError(t, b.prefs.store.Flush())
	})
	b.files.Greet(path)
	b.settle()
	require.True(t, b.doc.HasPart())
	return b
}

func (b bench) settle() { b.loop.RunUntil(b.t, b.doc.Tasks.Settled) }

func (b bench) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		b.commands.typedKey(&fyne.KeyEvent{Name: key})
		b.settle()
	}
}

func (b bench) run(commands []Command, label string) {
	for _, c := range commands {
		if c.Label == label {
			b.commands.Do(c)
			b.settle()
			return
		}
	}
	b.t.Fatalf("there is no command %q", label)
}

// shows reports whether a paragraph of the top dialog holds a text.
func (b bench) shows(text string) bool {
	return slices.ContainsFunc(test.LaidOutObjects(b.Canvas().Overlays().Top()), func(object fyne.CanvasObject) bool {
		paragraph, ok := object.(*kit.Paragraph)
		return ok && strings.Contains(paragraph.Text, text)
	})
}

func (b bench) menu(title string) []Command {
	for _, m := range b.commands.menus {
		if m.title == title {
			return m.commands
		}
	}
	return nil
}

func TestEveryCommandBearsAnEmptyWindow(t *testing.T) {
	w := New(test.NewTempApp(t), t.TempDir(), apptest.NewLoop().Dispatch)
	for _, m := range w.commands.menus {
		for _, c := range keyed(m.commands) {
			if c.Key.Modifier == 0 && c.Key.Name != fyne.KeyF1 {
				w.commands.typedKey(&fyne.KeyEvent{Name: c.Key.Name})
			}
		}
	}
	for _, tab := range w.tabs.list {
		tab.Show()
	}
	assert.NotEmpty(t, presets{w.doc, w.dialogs, w.prefs.store}.methodCommands())
	assert.False(t, w.doc.HasPart())
	assert.NoError(t, w.prefs.store.Flush())
}

func TestReviewFromTheKeyboard(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "housing"))
	groups := b.doc.Review.Sheet().Groups()
	require.Less(t, 4*len(groups), len(b.doc.Review.Sheet().Entries))
	b.press(fyne.KeySpace, fyne.KeyA, fyne.KeyR, fyne.KeyDown, fyne.KeyA)
	assert.ElementsMatch(t, slices.Concat(groups[0].Faces, groups[3].Faces), b.doc.Review.Sheet().With(review.Approved))
	assert.Equal(t, groups[1].Faces, b.doc.Review.Sheet().With(review.Rejected))
	assert.Equal(t, groups[4].Faces, b.doc.Selection.Items().SlicingFaces)

	b.press(fyne.KeyUp, fyne.KeyBackspace)
	assert.Equal(t, groups[0].Faces, b.doc.Review.Sheet().With(review.Approved))

	b.run(b.menu(ReviewMenu), "Approve All That Are Not Doubtful")
	assert.Empty(t, b.doc.Review.Sheet().Undoubted())
	assert.Equal(t, groups[1].Faces, b.doc.Review.Sheet().With(review.Rejected), "the rejection stands")
}

func TestTheExportDialogSaysWhatWouldBeLeftOut(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "ribs"))
	faces := b.doc.Review.Sheet().Ribs.Regions[0].SlicingFaces
	b.doc.Review.Decide(review.Approved, faces[0])
	b.exporter.begin(exports.RibMesh)
	b.press(fyne.KeyReturn)
	assert.True(t, b.shows("No rib region is ready yet"), "no file is asked for")

	b.press(fyne.KeyEscape)
	b.doc.Review.Decide(review.Approved, faces...)
	b.exporter.begin(exports.RibMesh)
	assert.True(t, b.shows("7 of 8 rib regions"))
	b.press(fyne.KeyReturn)
	assert.True(t, b.shows("Export Rib Mesh"))
}

func TestEveryExportSaysWhatItIsFor(t *testing.T) {
	for _, kind := range exports.Kinds {
		assert.NotEmpty(t, kind.Purpose, kind.Name)
		assert.NotEmpty(t, kind.Omits, kind.Name)
		assert.NotEmpty(t, exports.FormatName(kind.Endings[0]), kind.Name)
	}
}

func TestMovingThePlaneCountSwitchesTheMethodOnAsOneStep(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "ribs"))
	require.Zero(t, b.doc.Result().Rings.Planes)
	b.doc.Tuning.DragParameter(param.Planes, 40)
	b.doc.Tuning.DragParameter(param.Planes, 50)
	b.settle()
	assert.Equal(t, 50, b.doc.Result().Rings.Planes)
	assert.Equal(t, param.Defaults(), b.doc.Tuning.Defaulted(param.Planes))
	b.doc.History.Undo()
	assert.Equal(t, param.Defaults(), b.doc.Work().Params)
}

func TestReviewGivesTheLayersBack(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "ribs"))
	before := b.doc.View.State().Layers
	b.tabs.Show("Review")
	assert.Equal(t, overlay.SlicingFaces, b.doc.View.State().Layers&(overlay.SlicingFaces|overlay.Features))
	b.tabs.Show(whyTitle)
	assert.Equal(t, before, b.doc.View.State().Layers)
}

func TestKeysWaitWhileADialogIsOpen(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "ribs"))
	b.press(fyne.KeySpace, fyne.KeyF1, fyne.KeyA)
	assert.Zero(t, b.doc.Review.Sheet().Count(review.Approved))
	b.press(fyne.KeyEscape, fyne.KeyA)
	assert.Positive(t, b.doc.Review.Sheet().Count(review.Approved))
}

func TestArrowsWalkTheFeatureTree(t *testing.T) {
	b := newBench(t, t.TempDir(), "")
	b.press(fyne.KeyDown, fyne.KeyRight, fyne.KeyDown, fyne.KeyRight, fyne.KeyDown)
	assert.Equal(t, b.doc.Tuning.Analysis().Tree[0].Children[0].Features[0], b.doc.Selection.Focus().Feature)
	b.press(fyne.KeyEscape)
	assert.Equal(t, render.HitNone, b.doc.Selection.Focus().Kind)
}

func TestPresetsLayoutAndRecentFilesAreRemembered(t *testing.T) {
	home, part := t.TempDir(), fixture.SampleFile(t, "ribs")
	b := newBench(t, home, part)
	require.NoError(t, b.doc.Tuning.SetParameter(param.FaceAngle, 12))
	b.run(presets{b.doc, b.dialogs, b.prefs.store}.presetCommands(), "Save as Preset…")
	test.Type(b.Canvas().Focused(), "Cast parts")
	b.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	b.prefs.prefer(func(s *settings.Settings) { s.Theme = settings.Dark })
	b.prefs.splits.left.SetOffset(0.3)
	b.prefs.rememberLayout()
	require.NoError(t, b.prefs.store.Flush())

	b = newBench(t, home, "")
	assert.True(t, b.doc.View.State().Dark)
	assert.Equal(t, 0.3, b.prefs.splits.left.Offset)
	assert.Equal(t, []string{part}, b.prefs.store.Get().Recent, "a sample is not a recent file")
	b.run(presets{b.doc, b.dialogs, b.prefs.store}.presetCommands(), "Cast parts")
	assert.Equal(t, 12.0, b.doc.Result().Params.FaceAngle)
}

func TestTheWindowFitsASmallScreen(t *testing.T) {
	b := newBench(t, t.TempDir(), "")
	for _, tab := range b.tabs.list {
		tab.Show()
		b.settle()
		least := b.window.Content().MinSize()
		assert.Less(t, least.Width, float32(1024), tab.item.Text)
		assert.Less(t, least.Height, float32(600), tab.item.Text)
	}
}

// BenchmarkUIThread reports for how long one action holds the UI thread, painting aside, on a part with thousands of slicing faces.
func BenchmarkUIThread(b *testing.B) {
	w := newBench(b, b.TempDir(), fixture.Shared(b, "made/waffle-26.step")[0])
	sides := w.doc.Result().Ribs.Candidates[w.doc.Result().Ribs.Regions[0].Candidate].Sides
	measure := func(name, tab string, act func(i int)) {
		b.Run(name, func(b *testing.B) {
			require.NoError(b, w.doc.Tuning.SetParameter(param.TMax, 2))
			w.tabs.Show(tab)
			w.settle()
			w.loop.Busy = 0
			for i := 0; b.Loop(); i++ {
				w.loop.Run(func() { act(i) })
				w.settle()
			}
			b.ReportMetric(w.loop.Busy.Seconds()*1000/float64(b.N), "ui-ms/op")
		})
	}
	measure("select", whyTitle, func(i int) { w.doc.Selection.SelectFaces(sides[i%2][0]) })
	measure("approve", "Review", func(int) {
		w.commands.typedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
		w.commands.typedKey(&fyne.KeyEvent{Name: fyne.KeyA})
	})
}
