package kit

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/stretchr/testify/assert"
)

func TestASketchIsDrawnAnewOnlyWhenSomethingHasChanged(t *testing.T) {
	test.NewTempApp(t)
	drawn := 0
	s := &sketch{owner: widget.NewLabel(""), draw: func(fyne.Size) []fyne.CanvasObject {
		drawn++
		return []fyne.CanvasObject{&canvas.Text{}}
	}}
	s.Layout(fyne.NewSize(20, 10))
	s.Layout(fyne.NewSize(20, 10))
	assert.Equal(t, 1, drawn, "or the window would repaint for ever")
	s.Layout(fyne.NewSize(30, 10))
	s.Refresh()
	assert.Equal(t, 3, drawn)
}
