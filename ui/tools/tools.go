// Package tools holds the widgets that look into a part: the cards that float over the viewport, and the list of bodies.
package tools

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/engine/model/brep"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// Tools ties the inspection of a document to a viewport.
type Tools struct {
	// Cards is the layer to lay over the viewport, and Bodies the tree of assemblies and bodies.
	Cards, Bodies *fyne.Container

	doc       *app.Document
	inspector *app.Inspector
	view      *viewport.Viewport
	hinter    kit.Hinter

	section *sectionCard
	measure *measureCard
	explode *explodeCard
	hidden  *hiddenCard
	bodies  *bodyList
}

// New makes the tools.
func New(doc *app.Document, inspector *app.Inspector, view *viewport.Viewport, hinter kit.Hinter) *Tools {
	t := &Tools{doc: doc, inspector: inspector, view: view, hinter: hinter}
	t.section, t.measure, t.hidden, t.bodies = newSectionCard(t), newMeasureCard(t), newHiddenCard(t), newBodyList(t)
	t.explode = newExplodeCard(t)
	t.Cards = container.New(corner{}, t.hidden.Card, t.explode.Card, t.section.Card, t.measure.Card)
	doc.Subscribe(app.ViewChanged, t.refreshCards)
	doc.Subscribe(app.ViewChanged|app.SelectionChanged, t.bodies.refresh)
	return t
}

func (t *Tools) refreshCards() {
	t.section.refresh()
	t.measure.refresh()
	t.explode.refresh()
	t.hidden.refresh()
	kit.Relayout(t.Cards)
}

// Hide hides some faces, and selects nothing.
func (t *Tools) Hide(faces []brep.FaceID) {
	t.doc.Selection.Deselect()
	t.inspector.Hide(faces, true)
}

// Isolate shows some faces alone, and closes in on them.
func (t *Tools) Isolate(faces []brep.FaceID) {
	// What is left would be all in the selection's colour.
	t.doc.Selection.Deselect()
	t.inspector.Isolate(faces)
	t.view.Frame(t.doc.Model().FaceBounds(faces...))
}
