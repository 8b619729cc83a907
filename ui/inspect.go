package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/inspect"
	"featurelens/engine/model/brep"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/tools"
)

// InspectMenu holds the tools that look into the part.
const InspectMenu = "Inspect"

func toggle(label string, key fyne.KeyName, get func() bool, set func(bool)) Command {
	return Command{Label: label, Key: Plain(key), Checked: get, Run: func() { set(!get()) }}
}

func addInspection(w *Window) {
	w.inspector = app.NewInspector(w.doc)
	i, t := w.inspector, tools.New(w.doc, w.inspector, w.view, w)
	w.cards = t.Cards()
	w.AddTab(Left, "Bodies", t.Bodies())
	w.HandlePicks(func(hit render.Hit, _ fyne.KeyModifier) bool { return i.Pick(hit) })

	section := toggle("Section", fyne.KeyC, func() bool { return i.Section() != nil }, t.SetSection)
	seeThrough := toggle("See-through", fyne.KeyX, func() bool { return i.State().SeeThrough }, i.SetSeeThrough)
	measure := toggle("Measure", fyne.KeyM, i.Measuring, i.SetMeasuring)
	thickness := w.layerCommand(overlay.Thickness)
	thickness.Label, thickness.Key = "Wall Thickness", Plain(fyne.KeyT)
	w.AddCommands(InspectMenu, section, seeThrough)
	w.AddCommands(InspectMenu, measure, thickness, toggle("Pick Edges and Vertices", fyne.KeyE, i.PicksEdges, i.SetPicksEdges))
	w.AddTools(widget.NewSeparator(), w.Button(section, "Section", nil), w.Button(seeThrough, "See-through", nil),
		w.Button(measure, "Measure", nil), w.Button(thickness, "Thickness", nil))

	hiding := append(w.hidingCommands(t), Command{Label: "Show All", Key: Plain(fyne.KeyU), Run: i.ShowAll, Enabled: func() bool { return i.State().Hidden != nil }})
	lookAt := Command{Label: "Look Straight at the Face", Key: Plain(fyne.KeyV), Run: w.lookAtFace, Enabled: w.hasFace}
	w.AddCommands(InspectMenu, hiding...)
	w.AddCommands(InspectMenu, lookAt)
	w.AddToContextMenu(append(slices.Clone(hiding), lookAt)...)
}

// hidingCommands hide or isolate the selection, or the feature or the body of the face in focus.
func (w *Window) hidingCommands(t *tools.Tools) []Command {
	command := func(label string, key Key, faces func() []brep.FaceID, enabled func() bool, run func([]brep.FaceID)) Command {
		return Command{Label: label, Key: key, Enabled: enabled, Run: func() { run(faces()) }}
	}
	selected := func() []brep.FaceID { return w.doc.Selection().Faces }
	feature := func() []brep.FaceID { return w.doc.Result().Features.Get(w.doc.Focus().Feature).Faces }
	body := func() []brep.FaceID {
		part := w.doc.Result().Part
		return inspect.FacesOf(part, part.Faces[w.doc.Focus().Face].Body)
	}
	hasSelected := func() bool { return len(selected()) > 0 }
	hasFeature := func() bool { return w.hasFace() && w.doc.Focus().Feature != 0 }
	hasBody := func() bool { return w.hasFace() && len(w.doc.Result().Part.Bodies) > 1 }
	return []Command{
		command("Hide Selection", Plain(fyne.KeyH), selected, hasSelected, t.Hide),
		command("Hide Feature", Key{}, feature, hasFeature, t.Hide),
		command("Hide Body", Shift(fyne.KeyH), body, hasBody, t.Hide),
		command("Isolate Selection", Plain(fyne.KeyI), selected, hasSelected, t.Isolate),
		command("Isolate Feature", Key{}, feature, hasFeature, t.Isolate),
		command("Isolate Body", Shift(fyne.KeyI), body, hasBody, t.Isolate),
	}
}

func (w *Window) lookAtFace() {
	focus, model := w.doc.Focus(), w.doc.Model()
	if focus.Triangle >= 0 {
		w.view.FrameFrom(model.FaceBounds(focus.Face), model.Part.Mesh.AreaVector(focus.Triangle).Unit())
	}
}
