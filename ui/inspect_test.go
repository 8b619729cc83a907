package ui_test

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/render/rendertest"
	"featurelens/ui/drive"
)

func TestMeasureCutOpenAndHide(t *testing.T) {
	v := geom.V
	path := fixture.File(t, solid.Assembly("stack",
		solid.Box(v(0, 0, 0), v(60, 40, 5)).Named("plate"),
		solid.Box(v(20, 15, 5), v(40, 30, 17.5)).Named("pad"),
	))
	part := fixture.Read(t, path)
	plateTop, padTop := rendertest.FaceAt(part, v(5, 5, 5)).Number(), rendertest.FaceAt(part, v(30, 20, 17.5)).Number()
	w := drive.NewDesk(t, 1).Start(path)
	whole := awaitPart(w, ".step")
	restored := func(s drive.State) bool { return s.Picture == whole.Picture }

	w.Click("Measure")
	w.ClickFace(plateTop)
	w.See("5.00 mm thick")
	w.ClickFace(padTop)
	w.See("12.50 mm")
	w.Press("Escape", "Escape")
	w.Point(image.Pt(1, 1))
	w.Await("the measurement to be gone", restored)

	w.Click("Section")
	w.See("Flip")
	assert.NotEqual(t, whole.Picture, w.Settle().Picture)
	w.Press("c")
	w.Await("the part to be whole again", restored)

	w.Click("Bodies")
	w.Click("pad")
	w.Press("h")
	w.See("6 faces hidden")
	w.Settle()
	assert.False(t, w.CanSeeFace(padTop))
	w.Click("Show All")
	w.Point(image.Pt(1, 1))
	w.Await("the pad to be back", restored)

	w.Press("t")
	w.See("Click the part for the value")
	assert.NotEqual(t, whole.Picture, w.Settle().Picture)
}

func TestWithoutOpenGL33TheWindowSaysSoAndStillWorks(t *testing.T) {
	desk := drive.NewDesk(t, 1)
	desk.Env = append(desk.Env, "LIBGL_ALWAYS_SOFTWARE=1", "MESA_GL_VERSION_OVERRIDE=2.1")
	w := desk.Start("")
	w.See("OpenGL 3.3")
	w.See("through hole")
}
