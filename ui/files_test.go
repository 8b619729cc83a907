package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/param"
)

func TestADroppedFileOpensButNotOverUnsavedWork(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.SampleFile(t, "block"))
	drop := func(samples ...string) {
		var items []fyne.URI
		for _, sample := range samples {
			items = append(items, storage.NewFileURI(fixture.SampleFile(t, sample)))
		}
		b.files.dropped(fyne.Position{}, items)
		b.settle()
	}
	drop()
	assert.Equal(t, "block.step", b.doc.Files.Name())
	drop("ribs", "blends")
	assert.Equal(t, "ribs.step", b.doc.Files.Name())

	require.NoError(t, b.doc.Tuning.SetParameter(param.TMax, 0.5))
	b.settle()
	drop("blends")
	assert.True(t, b.dialogs.Any(), "it asks about the work")
	assert.Equal(t, "ribs.step", b.doc.Files.Name())
}

func TestAWarningThatChangesThePartIsShownOnOpening(t *testing.T) {
	b := newBench(t, t.TempDir(), fixture.Save(t, "sheet.obj", []byte("v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 2 3 4\n")))
	assert.True(t, b.shows("The mesh is open"))
}
