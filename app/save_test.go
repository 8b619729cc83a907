package app_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
)

func TestSavedWorkComesBack(t *testing.T) {
	d := deskWith(t, "ribs")
	d.set(param.FaceAngle, 9.5)
	d.Review.MoveCut(d.movableCut(), 0.4)
	d.settle()
	d.Review.Decide(review.Approved, 0, 1, 2)
	d.Review.Annotate(1, "=1+1 <b>\"стена\"</b>\n壁")
	path := d.Files.SuggestedPath(project.Extension)

	require.Error(t, d.saveAs(filepath.Join(path, "no", "folder.flens")))
	assert.True(t, d.Files.Dirty(), "a failed save saves nothing")
	require.NoError(t, d.saveAs(path))
	assert.False(t, d.Files.Dirty())
	assert.Equal(t, "ribs.flens", d.Files.Name())
	d.History.Undo()
	assert.True(t, d.Files.Dirty())
	d.History.Redo()
	assert.False(t, d.Files.Dirty())

	again := emptyDesk(t, t.TempDir())
	require.NoError(t, again.openPath(path))
	assert.Equal(t, d.Review.Sheet().Entries, again.Review.Sheet().Entries)
	assert.Equal(t, d.Work().Params, again.Work().Params)
	assert.False(t, again.Files.Dirty())
}

func TestWorkDoneDuringASaveIsStillUnsaved(t *testing.T) {
	d := deskWith(t, "ribs")
	require.NoError(t, d.wait(func(done func(error)) {
		d.Files.Save(d.Files.SuggestedPath(project.Extension), done)
		d.Review.Decide(review.Rejected, 0)
	}))
	assert.True(t, d.Files.Dirty())
}

func TestUnsavedWorkIsOfferedBack(t *testing.T) {
	home := t.TempDir()
	first, second := emptyDesk(t, home), emptyDesk(t, home)
	require.NoError(t, first.openPath(fixture.SampleFile(t, "ribs")))
	first.Review.Decide(review.Approved, 3)
	first.settle()
	assert.Empty(t, second.Files.Orphans(), "a window that is open keeps its work")

	first.Close()
	orphans := second.Files.Orphans()
	require.Len(t, orphans, 1)
	require.NoError(t, second.wait(func(done func(error)) { second.Files.Recover(orphans[0], "", done) }))
	assert.Equal(t, []int32{3}, second.Review.Sheet().With(review.Approved))
	assert.True(t, second.Files.Dirty())
	assert.Empty(t, first.Files.Orphans())

	second.Close()
	assert.Len(t, first.Files.Orphans(), 1, "recovered work survives a second crash")
}

func TestWorkThatIsSavedOrGivenUpIsNotOffered(t *testing.T) {
	for name, end := range map[string]func(desk){
		"saved":    func(d desk) { require.NoError(t, d.saveAs(d.Files.SuggestedPath(project.Extension))) },
		"given up": func(d desk) { d.Files.GiveUp() },
		"undone":   func(d desk) { d.History.Undo() },
		"replaced": func(d desk) { require.NoError(t, d.openPath(fixture.SampleFile(t, "blends"))) },
	} {
		d := deskWith(t, "ribs")
		d.Review.Decide(review.Approved, 0)
		d.settle()
		end(d)
		d.Close()
		assert.Empty(t, d.Files.Orphans(), name)
	}
}

func TestWorkDoneWhileAnotherPartLoadsIsKept(t *testing.T) {
	d := deskWith(t, "ribs")
	require.NoError(t, d.wait(func(done func(error)) {
		d.Files.Open(fixture.SampleFile(t, "blends"), done)
		d.Review.Decide(review.Approved, 0)
	}))
	require.Len(t, d.Files.Orphans(), 1)
	assert.Len(t, d.Files.Orphans()[0].Project.Work.Decisions.Decisions(), 1)
	assert.Contains(t, d.Files.Notices()[0], "Recover Unsaved Work")
}

func TestALostPartCanBePointedOut(t *testing.T) {
	d := deskWith(t, "ribs")
	d.Review.Decide(review.Approved, 0)
	path, part := d.Files.SuggestedPath(project.Extension), d.Files.Project().Source.Path
	require.NoError(t, d.saveAs(path))
	data, err := os.ReadFile(part)
	require.NoError(t, err)
	require.NoError(t, os.Remove(part))

	missing, ok := errors.AsType[*project.MissingPartError](d.openPath(path))
	require.True(t, ok)
	revised := fixture.Save(t, "ribs-b.step", append(data, '\n'))
	require.NoError(t, d.wait(func(done func(error)) { d.Files.Relink(missing, revised, done) }))
	assert.Equal(t, revised, d.Files.Project().Source.Path)
	assert.Equal(t, path, d.Files.Path())
	assert.Contains(t, d.Files.Notices()[0], "has changed")
	assert.Equal(t, 1, d.Review.Sheet().Count(review.Approved), "the face is still the same")
	assert.True(t, d.Files.Dirty(), "the new place is worth saving")
}

func TestTheUnitOfAMeshCanBeChangedAndIsSaved(t *testing.T) {
	d := deskWith(t, "rings")
	size := d.Result().Tables.Size
	d.set(param.Planes, 500)
	require.NoError(t, d.wait(func(done func(error)) { d.Files.SetUnit("inch", done) }))
	assert.InEpsilon(t, 25.4*size, d.Result().Tables.Size, 1e-4)
	assert.Equal(t, 500, d.Result().Params.Planes)

	path := d.Files.SuggestedPath(project.Extension)
	require.NoError(t, d.saveAs(path))
	require.NoError(t, d.openPath(path))
	assert.InEpsilon(t, 25.4*size, d.Result().Tables.Size, 1e-4)
}
