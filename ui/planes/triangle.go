package planes

import (
	"fmt"
	"image"

	"fyne.io/fyne/v2/canvas"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/ring"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// Triangle tells what the planes found at the triangle in focus.
type Triangle struct {
	doc     *app.Document
	picture *canvas.Raster
	painted bool

	// The rest was worked out for one triangle of rings.
	rings     *ring.Result
	triangle  int32
	crossings []int
	gauss     []ring.GaussPoint
	axis      geom.Vec
}

// NewTriangle makes a section for one page.
func NewTriangle(doc *app.Document) *Triangle {
	t := &Triangle{doc: doc}
	t.picture = newPicture(func(width, height int) image.Image { return drawGaussMap(t.gauss, t.axis, width, height) })
	return t
}

func (t *Triangle) focused() (*ring.Result, int32, bool) {
	if !t.doc.HasPart() {
		return nil, 0, false
	}
	rings, focus := t.doc.Result().Rings, t.doc.Selection.Focus()
	return rings, focus.Triangle, focus.Kind == render.HitFace && focus.Triangle >= 0 && int(focus.Triangle) < len(rings.Owners)
}

// paintOpenings has the viewport draw the openings of the triangle's feature.
func (t *Triangle) paintOpenings() {
	var painter app.Painter
	if rings, triangle, ok := t.focused(); ok && rings.Owner(triangle) != ring.None {
		painter.Paint = func(c *overlay.Canvas, result *pipeline.Result) {
			if result.Rings == rings {
				c.Openings(&rings.Details[rings.Owner(triangle)])
			}
		}
	}
	if t.painted || painter.Paint != nil {
		t.painted = painter.Paint != nil
		t.doc.View.SetPainter("openings", painter)
	}
}

// Write adds the section to a page, if planes were cut.
func (t *Triangle) Write(page *kit.Page) {
	rings, triangle, ok := t.focused()
	if !ok {
		return
	}
	owner := rings.Owner(triangle)
	if rings != t.rings || triangle != t.triangle {
		t.rings, t.triangle, t.crossings = rings, triangle, rings.Crossings(triangle)
		if owner != ring.None {
			t.gauss, t.axis = rings.GaussMap(owner), rings.Features[owner].Axis
			t.picture.Refresh()
		}
	}
	page.Write(kit.Passage{Text: "Rings through this triangle", Shaded: true})
	page.Write(kit.Passage{Text: describeCrossings(t.doc.Result().Part.Mesh.Number(triangle), t.crossings, rings.Stages[triangle])})
	if len(t.crossings) > 0 {
		first := t.crossings[0] + 1
		page.Offer(fmt.Sprintf("Show plane %d", first), func() { ShowPlane(t.doc, first) })
	}
	if owner == ring.None {
		return
	}
	openings := wording.Counted(len(rings.Details[owner].Openings()), "opening")
	page.Write(kit.Passage{Text: fmt.Sprintf("Its feature (%s) has %s, marked with arrows, and this Gauss map:", rings.Features[owner].Label(), openings)})
	page.Add(t.picture)
	page.Write(kit.Passage{Text: "Each dot is a way that it faces, seen down its axis. " +
		"Upright walls lie on the rim, a cone on a smaller circle and a floor in the middle. Hollow dots face away.", Color: kit.Quiet})
}
