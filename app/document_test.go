package app_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app"
	"featurelens/app/apptest"
	"featurelens/app/review"
	"featurelens/app/worker"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// desk is a document with the loop that serves it.
type desk struct {
	*app.Document
	t    testing.TB
	loop *apptest.Loop
}

func emptyDesk(t testing.TB, home string) desk {
	loop := apptest.NewLoop()
	d := desk{app.New(home, loop.Dispatch), t, loop}
	t.Cleanup(d.Close)
	return d
}

func deskWith(t *testing.T, sample string) desk {
	d := emptyDesk(t, t.TempDir())
	require.NoError(t, d.openPath(fixture.SampleFile(t, sample)))
	return d
}

func (d desk) settle() { d.loop.RunUntil(d.t, d.Tasks.Settled) }

// wait runs a command that reports its end, and all that follows from it.
func (d desk) wait(command func(done func(error))) error {
	err := errors.New("the command never ended")
	command(func(outcome error) { err = outcome })
	d.settle()
	return err
}

func (d desk) openPath(path string) error {
	return d.wait(func(done func(error)) { d.Files.Open(path, done) })
}

func (d desk) saveAs(path string) error {
	return d.wait(func(done func(error)) { d.Files.Save(path, done) })
}

func (d desk) set(id param.ID, value float64) {
	require.NoError(d.t, d.Tuning.SetParameter(id, value))
	d.settle()
}

func (d desk) movableCut() int32 {
	index := slices.IndexFunc(d.Result().Ribs.SlicingFaces, func(f rib.SlicingFace) bool { return f.Travel > 1 })
	require.GreaterOrEqual(d.t, index, 0)
	return int32(index)
}

func (d desk) ribSide() brep.FaceID {
	ribs := d.Result().Ribs
	return ribs.Candidates[slices.IndexFunc(ribs.Verdicts, func(v rib.Verdict) bool { return v.Accepted })].Sides[0][0]
}

func (d desk) ribCount() (count int) {
	for _, verdict := range d.Result().Ribs.Verdicts {
		if verdict.Accepted {
			count++
		}
	}
	return count
}

func TestFailedOrCancelledOpenKeepsThePart(t *testing.T) {
	d := deskWith(t, "ribs")
	d.Review.Decide(review.Approved, 0)
	result := d.Result()

	require.ErrorContains(t, d.openPath(fixture.Save(t, "empty.step", nil)), "empty.step")
	require.ErrorIs(t, d.wait(func(done func(error)) {
		d.Files.Open(fixture.SampleFile(t, "block"), done)
		d.Cancel()
	}), context.Canceled)

	assert.Same(t, result, d.Result())
	assert.Equal(t, "ribs.step", d.Files.Name())
	assert.Equal(t, 1, d.Review.Sheet().Count(review.Approved))
	assert.True(t, d.Files.Dirty())
}

func TestTheLastOpenWins(t *testing.T) {
	d := emptyDesk(t, t.TempDir())
	var first error
	d.Files.Open(fixture.SampleFile(t, "block"), func(err error) { first = err })
	require.NoError(t, d.openPath(fixture.SampleFile(t, "ribs")))
	require.ErrorIs(t, first, context.Canceled)
	assert.Equal(t, "ribs.step", d.Files.Name())
	assert.Same(t, d.Model(), d.View.Scene().Model)
}

func TestADragIsOneStepAndEndsOnItsLastValue(t *testing.T) {
	d := deskWith(t, "ribs")
	before, ribs := d.Result(), d.ribCount()
	var shown []float64
	d.Subscribe(app.ResultChanged, func() { shown = append(shown, d.Result().Params.TMax) })

	d.Tuning.DragParameter(param.TMax, 3)
	d.loop.RunUntil(t, func() bool { return len(shown) > 0 })
	for tmax := 3.0; tmax > 0.2; tmax -= 0.1 {
		d.Tuning.DragParameter(param.TMax, tmax)
	}
	d.Tuning.DragParameter(param.TMax, 0.1234)
	d.History.EndGesture()
	d.settle()

	assert.Equal(t, 3.0, shown[0], "a result is shown before the slider is let go")
	assert.True(t, slices.IsSortedFunc(shown, func(a, b float64) int { return int(100 * (b - a)) }), "no older result follows a newer one: %v", shown)
	assert.Equal(t, 0.12, d.Result().Params.TMax)
	assert.Same(t, before.Loops, d.Result().Loops, "tmax does not rerun the loops")
	assert.Contains(t, d.Tuning.Analysis().Delta.Lost.String(), wording.Counted(ribs, "rib segment"), "the whole drag is compared with its start")
	assert.NotEmpty(t, d.View.State().Lost)

	d.History.Undo()
	d.settle()
	assert.False(t, d.History.CanUndo())
	assert.False(t, d.Files.Dirty())
	assert.Equal(t, ribs, d.ribCount())
}

func TestCancellingARerunPutsTheParametersBack(t *testing.T) {
	d := deskWith(t, "rings")
	require.NoError(t, d.Tuning.SetParameter(param.Planes, 100000))
	d.Cancel()
	d.settle()
	assert.Equal(t, 3000, d.Work().Params.Planes)
	assert.Equal(t, 3000, d.Result().Params.Planes)
}

func TestBadValuesAreRefused(t *testing.T) {
	d := deskWith(t, "ribs")
	require.ErrorContains(t, d.Tuning.SetParameter(param.FaceAngle, 400), "face angle must be from 0 to 45")
	assert.False(t, d.History.CanUndo())
}

func TestEverythingCanBeUndoneAndRedone(t *testing.T) {
	d := deskWith(t, "ribs")
	cut := d.movableCut()
	steps := []func(){
		func() { d.Review.Decide(review.Approved, d.Review.Sheet().All()...) },
		func() { d.Review.Decide(review.Rejected, 1) },
		func() { d.Review.Annotate(1, "t"); d.Review.Annotate(1, "too thin") },
		func() { d.Review.MoveCut(cut, 0.2); d.Review.MoveCut(cut, 0.5) },
		func() { d.Selection.SelectFaces(d.ribSide()); require.NoError(t, d.Review.Overrule(app.IsNotRib)) },
		func() { d.set(param.TMax, 0.1) },
	}
	sheets := [][]review.Entry{d.Review.Sheet().Entries}
	for i, step := range steps {
		step()
		d.settle()
		require.NotEqual(t, sheets[i], d.Review.Sheet().Entries, "step %d changes something", i)
		sheets = append(sheets, d.Review.Sheet().Entries)
	}
	for i := range slices.Backward(steps) {
		d.History.Undo()
		d.settle()
		require.Equal(t, sheets[i], d.Review.Sheet().Entries, "step %d undone", i)
	}
	assert.False(t, d.Files.Dirty())
	for i := range steps {
		d.History.Redo()
		d.settle()
		require.Equal(t, sheets[i+1], d.Review.Sheet().Entries, "step %d redone", i)
	}
	assert.False(t, d.History.CanRedo())
}

func TestAMovedCutAsksForAnotherLookAndStaysSelected(t *testing.T) {
	d := deskWith(t, "ribs")
	cut := d.movableCut()
	face := d.Result().Ribs.SlicingFaces[cut]
	d.Selection.Pick(render.Hit{Kind: render.HitSlicingFace, Index: cut}, false)
	d.Review.Decide(review.Approved, d.Review.Sheet().All()...)
	center := d.Review.Sheet().Entries[cut].Shape.Center

	d.Review.MoveCut(cut, 0.5)
	d.settle()
	moved := d.Selection.Focus().Index
	entry := d.Review.Sheet().Entries[moved]
	assert.Equal(t, face.Key, d.Result().Ribs.SlicingFaces[moved].Key)
	assert.InDelta(t, 0.5, entry.Shape.Center.Sub(center).Dot(face.Along), 0.02)
	assert.Equal(t, []review.Status{review.Proposed, review.Approved}, []review.Status{entry.Status, entry.Was})
	assert.Contains(t, d.Review.Sheet().Groups()[:2], review.Group{Doubt: "changed since it was approved", Faces: []int32{moved}}, "it and its floor lead")

	d.Review.MoveCut(moved, 1e9)
	assert.InDelta(t, face.Travel, d.Review.CutOffset(moved), 0.011)
	d.Review.MoveCut(moved, -1)
	d.settle()
	assert.Empty(t, d.Work().Edits.Moves)
	assert.Empty(t, d.Review.Sheet().With(review.Proposed))

	d.set(param.TMax, 0.1)
	assert.Equal(t, render.HitNone, d.Selection.Focus().Kind, "a face that has gone is no longer selected")
	assert.Empty(t, d.Selection.Items().SlicingFaces)
}

func TestOverrulesReplaceEachOther(t *testing.T) {
	d := deskWith(t, "ribs")
	side := d.ribSide()
	d.set(param.TMax, 0.1)
	d.Selection.SelectFaces(side)
	require.True(t, d.Review.CanOverrule())
	require.NoError(t, d.Review.Overrule(app.IsRib))
	d.settle()
	assert.Equal(t, 1, d.ribCount())
	assert.Equal(t, app.IsRib, d.Review.Ruling())

	require.NoError(t, d.Review.Overrule(app.IsNotRib))
	d.settle()
	assert.Len(t, d.Work().Edits.Overrules, 1)
	assert.Zero(t, d.ribCount())

	require.NoError(t, d.Review.Overrule(app.ByTheRules))
	assert.Empty(t, d.Work().Edits.Overrules)
}

func TestSelectionIsExplainedAndExtended(t *testing.T) {
	d := deskWith(t, "housing")
	features := d.Result().Features.Features
	boss := features[slices.IndexFunc(features, func(f feature.Feature) bool { return f.Type == feature.Boss && f.Diameter > 7 })]
	d.Selection.SelectFeatures(boss.ID)
	d.settle()
	assert.Equal(t, boss.Faces, d.Selection.Items().Faces)
	assert.Contains(t, d.Selection.Explanation().Headline, "boss")
	assert.NotEmpty(t, d.Selection.Explanation().Verdicts)

	hit := d.Selection.Focus().Hit
	d.Selection.SelectSimilar()
	assert.Equal(t, "Selected 4 similar features", d.Message())
	count := len(d.Selection.Items().Faces)
	d.Selection.Pick(hit, true)
	assert.Len(t, d.Selection.Items().Faces, count-1)

	d.Selection.Deselect()
	d.settle()
	assert.Nil(t, d.Selection.Explanation())
}

func TestPaintersAddToTheSceneAndCannotBreakIt(t *testing.T) {
	d := deskWith(t, "ribs")
	plain, red := d.View.Scene().Faces[0], render.RGB(0xff0000)
	d.View.SetPainter("red", app.Painter{Paint: func(c *overlay.Canvas, _ *pipeline.Result) { c.PaintFaces(red, 0) }})
	d.settle()
	assert.Equal(t, red, d.View.Scene().Faces[0])

	d.View.SetPainter("red", app.Painter{Adjust: func(*overlay.State) { panic("out of paint") }})
	d.settle()
	assert.Contains(t, d.Warnings()[len(d.Warnings())-1], "out of paint")

	d.View.SetPainter("red", app.Painter{})
	d.settle()
	assert.Equal(t, plain, d.View.Scene().Faces[0])
}

func TestLongWorkShowsProgressAndCanBeCancelled(t *testing.T) {
	d := emptyDesk(t, t.TempDir())
	err := d.wait(func(done func(error)) {
		d.Tasks.Start("Exporting", func(ctx context.Context, report progress.Func) error {
			for ctx.Err() == nil {
				report("Cutting", 0.25)
				time.Sleep(time.Millisecond)
			}
			return errors.New("the kernel was killed")
		}, done)
		d.loop.RunUntil(t, func() bool {
			shown := d.Tasks.Busy()
			return shown != nil && shown.Progress == worker.Progress{Stage: "Cutting", Done: 0.25}
		})
		d.Cancel()
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Nil(t, d.Tasks.Busy())
}

func TestTryingParametersOnASampleIsNotWork(t *testing.T) {
	data, err := os.ReadFile(fixture.SampleFile(t, "ribs"))
	require.NoError(t, err)
	d := emptyDesk(t, t.TempDir())
	require.NoError(t, d.wait(func(done func(error)) { d.Files.OpenSample("ribs.step", data, done) }))
	d.set(param.FaceAngle, 9)
	assert.False(t, d.Files.Dirty())
	d.Review.Decide(review.Approved, 0)
	assert.True(t, d.Files.Dirty())
	assert.False(t, filepath.IsAbs(d.Files.SuggestedPath(".flens")), "a project does not belong among the program's own files")
}

func TestVantageTurnsOnlyWhenItMust(t *testing.T) {
	d := deskWith(t, "housing")
	kept, below := 0, geom.V(1, 2, -3).Unit()
	for _, face := range d.Review.Sheet().All() {
		d.Selection.Pick(render.Hit{Kind: render.HitSlicingFace, Index: face}, false)
		up := d.Result().Ribs.Regions[d.Selection.FocusedRegion()].Up
		better := d.Selection.Vantage(up.Neg().Step(below, 0.1).Unit())
		assert.Positive(t, better.Dot(up), "it looks from the rib's side")
		assert.Greater(t, math.Abs(better.Dot(d.Review.Sheet().Entries[face].Shape.Normal)), 0.19, "and not edge-on")
		if d.Selection.Vantage(better) == better {
			kept++
		}
	}
	assert.Len(t, d.Review.Sheet().Entries, kept)
}

func TestVantageLooksIntoABlindHole(t *testing.T) {
	d := deskWith(t, "housing")
	features := d.Result().Features.Features
	hole := features[slices.IndexFunc(features, func(f feature.Feature) bool { return f.Type == feature.Hole && !f.Through })]
	d.Selection.SelectFeatures(hole.ID)
	assert.Less(t, d.Selection.Vantage(hole.Axis).Dot(hole.Axis), -0.5)
	assert.Equal(t, hole.Axis.Neg(), d.Selection.Vantage(hole.Axis.Neg()))
}

func TestAnOldPartIsLetGo(t *testing.T) {
	d := deskWith(t, "ribs")
	d.Selection.SelectFaces(d.ribSide())
	d.set(param.TMax, 0.1)
	old := weak.Make(d.Result().Part)
	require.NoError(t, d.openPath(fixture.SampleFile(t, "blends")))
	assert.Eventually(t, func() bool {
		runtime.GC()
		return old.Value() == nil
	}, time.Minute, 10*time.Millisecond)
}

func TestOpening50PartsLeaksNothing(t *testing.T) {
	d := emptyDesk(t, t.TempDir())
	paths := [...]string{fixture.SampleFile(t, "ribs"), fixture.SampleFile(t, "block")}
	heapAfter := func(parts int) int64 {
		for i := range parts {
			require.NoError(t, d.openPath(paths[i%2]))
			d.Selection.SelectFaces(0)
			d.set(param.TMax, 0.1)
		}
		var memory runtime.MemStats
		// The second collection empties the pools.
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&memory)
		return int64(memory.HeapAlloc)
	}
	first, goroutines := heapAfter(2), runtime.NumGoroutine()
	kept := heapAfter(50) - first
	t.Logf("the heap grew by %d bytes", kept)
	assert.Less(t, kept, int64(250_000), "5 kB a part")
	// Eventually asks on a goroutine of its own.
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= goroutines+1 }, time.Minute, 10*time.Millisecond)
}

func TestAnOverruleThatCannotWorkSaysWhy(t *testing.T) {
	d := emptyDesk(t, t.TempDir())
	require.NoError(t, d.openPath(fixture.File(t, solid.Box(geom.V(0, 0, 0), geom.V(30, 30, 30)))))
	d.Selection.SelectFaces(0)
	require.ErrorContains(t, d.Review.Overrule(app.IsRib), "face 1 is no side of a wall")
	assert.False(t, d.History.CanUndo())
}
