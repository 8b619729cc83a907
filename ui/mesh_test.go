package ui_test

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/ui/drive"
)

func TestTheMeshTabFollowsItsOptionsAndShowsTheElementsOfABar(t *testing.T) {
	w := drive.NewDesk(t, 1).Start("")
	awaitPart(w, "housing.step")
	w.Click("Mesh")
	assert.Contains(t, w.See("Meshed at").Text, "hexahedra")

	w.Click("Ribs alone")
	fine := w.See("of them prisms").Text
	w.Enter("Size, mm", "-3")
	w.See("-3 is not above 0")
	w.Enter("Size, mm", "2")
	w.Settle()
	assert.NotEqual(t, fine, w.See("of them prisms").Text)

	// The best elements are in the last bar, which ends just left of the next histogram's title.
	w.ClickAt(w.See("Aspect ratio").Box.Min.Add(image.Pt(-12, 35)), 1)
	w.See("elements with scaled Jacobian 0.9 to 1")
}
