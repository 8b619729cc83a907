package ui_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/render/rendertest"
	"featurelens/ui/drive"
)

func TestStepThroughPlanesAndAskATriangle(t *testing.T) {
	v := geom.V
	path := fixture.File(t, solid.Box(v(0, 0, 0), v(60, 40, 12)).Cut(solid.Cylinder(v(45, 20, -1), v(0, 0, 20), 5), solid.Box(v(6, 8, 8), v(32, 32, 20))))
	floor := rendertest.FaceAt(fixture.Read(t, path), v(20, 20, 8)).Number()
	w := drive.NewDesk(t, 1).Start(path)
	awaitPart(w, ".step")

	w.Click("Planes")
	w.Click("Cut with planes")
	w.See("3000 planes cut")
	w.See("2 features found")
	all := w.Settle()
	w.Click("Next find")
	w.See(" inner.")
	assert.NotEqual(t, all.Picture, w.Settle().Picture)

	w.Click("All")
	w.ClickFace(floor)
	w.Settle()
	w.See("inner rings cross triangle")
}
