package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"featurelens/app/inspect"
	"featurelens/engine/model/brep"
	"featurelens/render/overlay"
	"featurelens/ui/tools"
)

// InspectMenu holds the tools that look into the part.
const InspectMenu = "Inspect"

func toggle(label string, key fyne.KeyName, get func() bool, set func(bool)) Command {
	return Command{Label: label, Key: Plain(key), Checked: get, Run: func() { set(!get()) }}
}

func addInspection(w *Window) {
	i, t := w.stage.inspector, tools.New(w.doc, w.stage.inspector, w.stage.view, w.status)
	w.tools = t
	w.stage.cards = t.Cards
	w.tabs.Add(Left, "Bodies", t.Bodies)
	w.stage.HandlePicks(i.Pick)

	section := toggle("Section", fyne.KeyC, func() bool { return i.Section() != nil }, t.SetSection)
	seeThrough := toggle("See-through", fyne.KeyX, func() bool { return i.State().SeeThrough }, i.SetSeeThrough)
	measure := toggle("Measure", fyne.KeyM, i.Measuring, i.SetMeasuring)
	thickness := w.stage.layerCommand(overlay.Thickness)
	thickness.Label, thickness.Key = "Wall Thickness", Plain(fyne.KeyT)
	w.commands.Add(InspectMenu, section, seeThrough)
	w.commands.Add(InspectMenu, measure, thickness, toggle("Pick Edges and Vertices", fyne.KeyE, i.PicksEdges, i.SetPicksEdges))
	w.commands.AddTools(widget.NewSeparator(),
		w.commands.Tool(section, "Section", sectionGlyph, "Cut the part open"),
		w.commands.Tool(seeThrough, "See-through", seeThroughGlyph, "Make the part translucent, to see the features inside it"),
		w.commands.Tool(measure, "Measure", measureGlyph, "Measure lengths, radii, distances and angles"),
		w.commands.Tool(thickness, "Thickness", thicknessGlyph, "Colour the part by its wall thickness"))

	showAll := Command{Label: "Show All", Key: Plain(fyne.KeyU), Run: i.ShowAll, Enabled: func() bool { return i.State().Hidden != nil }}
	hiding := append(w.stage.hidingCommands(t), showAll)
	lookAt := Command{Label: "Look Straight at the Face", Key: Plain(fyne.KeyV), Run: w.stage.lookAtFace, Enabled: w.stage.hasFace}
	w.commands.Add(InspectMenu, hiding...)
	w.commands.Add(InspectMenu, lookAt)
	w.stage.AddToContextMenu(append(slices.Clone(hiding), lookAt)...)
}

// hidingCommands hide or isolate the selection, or the feature or the body of the face in focus.
func (s *stage) hidingCommands(t *tools.Tools) []Command {
	command := func(label string, key Key, faces func() []brep.FaceID, enabled func() bool, run func([]brep.FaceID)) Command {
		return Command{Label: label, Key: key, Enabled: enabled, Run: func() { run(faces()) }}
	}
	selected := func() []brep.FaceID { return s.doc.Selection.Items().Faces }
	feature := func() []brep.FaceID { return s.doc.Result().Features.Get(s.doc.Selection.Focus().Feature).Faces }
	body := func() []brep.FaceID {
		part := s.doc.Result().Part
		return inspect.FacesOf(part, part.Faces[s.doc.Selection.Focus().Face].Body)
	}
	hasSelected := func() bool { return len(selected()) > 0 }
	hasFeature := func() bool { return s.hasFace() && s.doc.Selection.Focus().Feature != 0 }
	hasBody := func() bool { return s.hasFace() && len(s.doc.Result().Part.Bodies) > 1 }
	return []Command{
		command("Hide Selection", Plain(fyne.KeyH), selected, hasSelected, t.Hide),
		command("Hide Feature", Key{}, feature, hasFeature, t.Hide),
		command("Hide Body", Shift(fyne.KeyH), body, hasBody, t.Hide),
		command("Isolate Selection", Plain(fyne.KeyI), selected, hasSelected, t.Isolate),
		command("Isolate Feature", Key{}, feature, hasFeature, t.Isolate),
		command("Isolate Body", Shift(fyne.KeyI), body, hasBody, t.Isolate),
	}
}

func (s *stage) lookAtFace() {
	focus, model := s.doc.Selection.Focus(), s.doc.Model()
	if focus.Triangle >= 0 {
		s.view.FrameFrom(model.FaceBounds(focus.Face), model.Part.Mesh.AreaVector(focus.Triangle).Unit())
	}
}
