// Package planes shows the cutting planes at work: one plane's section laid flat, the curve of
// features against planes, and the rings, openings and Gauss map of a triangle's feature.
package planes

import (
	"cmp"
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/param"
	"featurelens/engine/recognize/ring"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

const pictureHeight = 130

func newPicture(draw func(width, height int) image.Image) *canvas.Raster {
	picture := canvas.NewRaster(draw)
	picture.SetMinSize(fyne.NewSize(pictureHeight, pictureHeight))
	return picture
}

// Panel steps through the planes.
type Panel struct {
	doc     *app.Document
	fail    func(error)
	page    *kit.Page
	stepper *fyne.Container
	slider  *kit.Slider
	picture *canvas.Raster
	curve   *curve
	focus   *Triangle

	// section is that of plane, from 1, of rings.
	rings   *ring.Result
	plane   int
	section ring.Section
}

// NewPanel makes the panel, which tells fail of a change that the document refuses.
func NewPanel(doc *app.Document, hinter kit.Hinter, fail func(error)) *Panel {
	p := &Panel{doc: doc, fail: fail, page: kit.NewPage(), curve: newCurve(), focus: NewTriangle(doc)}
	doc.Subscribe(app.SelectionChanged|app.ResultChanged, p.focus.paintOpenings)
	p.picture = newPicture(func(width, height int) image.Image { return drawSection(&p.section, width, height) })
	p.slider = kit.NewSlider(func(plane float64) { ShowPlane(doc, int(plane)) }, func() {})
	button := func(label string, icon fyne.Resource, help string, plane func() int) *kit.Button {
		return kit.NewButton(hinter, label, icon, help, func() { ShowPlane(doc, plane()) })
	}
	p.stepper = kit.Inset(container.NewVBox(p.slider, container.NewHBox(
		button("", theme.NavigateBackIcon(), "The plane before", func() int { return max(p.plane-1, 1) }),
		button("", theme.NavigateNextIcon(), "The next plane", func() int { return min(p.plane+1, p.rings.Planes) }),
		button("Next find", nil, "The next plane that cuts an inner ring through a feature for the first time", p.nextFind),
		button("All", nil, "Show the rings of all the planes", func() int { return 0 }),
	)))
	return p
}

// Content returns what to put in a tab.
func (p *Panel) Content() fyne.CanvasObject { return p.page.Scroll }

// ShowPlane switches on the rings layer, for one plane from 1 or for all of them with 0.
func ShowPlane(doc *app.Document, plane int) {
	doc.View.Change(func(view *overlay.State) { view.Plane, view.Layers = plane, view.Layers.With(overlay.Rings, true) })
}

// nextFind starts over after the last.
func (p *Panel) nextFind() int {
	first, found := 0, 0
	for _, point := range p.rings.Curve() {
		if point.Features == found {
			continue
		}
		if found = point.Features; point.Planes > p.plane {
			return point.Planes
		}
		first = cmp.Or(first, point.Planes)
	}
	return first
}

// Refresh follows the document's result, view and selection. A part must be open.
func (p *Panel) Refresh() {
	p.page.Begin()
	defer p.page.End()
	result := p.doc.Result()
	if !result.Params.Methods.Has(param.Rings) {
		p.page.Write(kit.Passage{Text: "Random planes cut the part into rings, and a ring with air inside it lies on a hole, a pocket or a slot. " +
			"This method is switched off.", Color: kit.Quiet})
		p.page.Offer("Cut with planes", p.switchOn)
		return
	}
	p.update(result.Rings, p.doc.View.State().Plane)
	p.page.Add(p.stepper)
	if p.plane > 0 {
		p.page.Write(kit.Passage{Text: describeSection(p.plane, &p.section), Bold: true})
		p.page.Add(p.picture)
	} else {
		p.page.Write(kit.Passage{Text: wording.Counted(p.rings.Planes, "plane") + " cut " + wording.Counted(p.rings.InnerRings, "inner ring") + ".", Bold: true})
		p.page.Write(kit.Passage{Text: "Step to a plane to see its section laid flat, or click the part to see the rings there.", Color: kit.Quiet})
	}
	p.focus.Write(p.page)
	p.page.Write(kit.Passage{Text: "Features found against planes used", Shaded: true})
	p.page.Add(p.curve)
	p.page.Write(kit.Passage{Text: describeCurve(p.curve.points), Color: kit.Quiet})
}

func (p *Panel) update(rings *ring.Result, plane int) {
	if plane > rings.Planes {
		plane = 0
	}
	if rings != p.rings {
		p.curve.show(rings.Curve())
	}
	if rings != p.rings || plane != p.plane {
		p.rings, p.plane, p.section = rings, plane, rings.Section(plane-1)
		p.slider.Display(0, float64(max(rings.Planes, 1)), 1, float64(plane))
		p.picture.Refresh()
	}
}

func (p *Panel) switchOn() {
	params := p.doc.Work().Params
	params.Methods = p.doc.Result().Params.Methods | param.Rings
	if err := p.doc.Tuning.SetParameters("cutting planes on", params); err != nil {
		p.fail(err)
		return
	}
	ShowPlane(p.doc, 0)
}
