package ui

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/viewport"
)

// stage is the viewport at work: what pointing and clicking in it do, and where it looks.
type stage struct {
	doc      *app.Document
	view     *viewport.Viewport
	commands *commands
	status   *statusBar
	// inspector works the tools whose cards float over the viewport.
	inspector   *app.Inspector
	cards       fyne.CanvasObject
	pickers     []PickHandler
	contextMenu [][]Command
}

// PickHandler is offered a click in the viewport before it selects anything, and reports whether it took it.
type PickHandler func(hit render.Hit) (taken bool)

// HandlePicks adds a handler, which is asked before those that were added earlier.
func (s *stage) HandlePicks(handler PickHandler) { s.pickers = append(s.pickers, handler) }

// AddToContextMenu adds a group of items to the menu of the viewport's right button. Only the enabled ones are shown.
func (s *stage) AddToContextMenu(commands ...Command) {
	s.contextMenu = append(s.contextMenu, commands)
}

func addViewport(w *Window) {
	w.doc.Subscribe(app.SceneChanged, func() { w.stage.view.SetScene(w.doc.View.Scene()) })
	w.stage.view.OnHover, w.stage.view.OnPick, w.stage.view.OnMenu = w.stage.hover, w.stage.pick, w.stage.showContextMenu

	frame := func() { w.doc.View.Measure(w.doc.Selection.Items(), w.stage.view.Frame) }
	fit := Command{Label: "Fit", Key: Plain(fyne.KeyF), Run: w.stage.view.Fit}
	zoom := Command{Label: "Zoom to Selection", Key: Plain(fyne.KeyZ), Run: frame, Enabled: w.stage.hasSelection}
	explode := w.stage.layerCommand(overlay.Exploded)
	explode.Label, explode.Key = "Explode Rib Regions", Plain(fyne.KeyO)
	var layers []Command
	for _, layer := range overlay.AllLayers.Each() {
		layers = append(layers, w.stage.layerCommand(layer))
	}
	var directions []Command
	for i, view := range render.StandardViews {
		label, look := wording.Capitalised(strings.ReplaceAll(view.Name, "-", ", ")), func() { w.stage.view.LookFrom(view.Direction) }
		directions = append(directions, Command{Label: label, Key: Plain(fyne.KeyName(strconv.Itoa(i))), Run: look})
	}
	views := w.commands.MenuButton("View", nil, "Look from a standard direction", func() []Command { return directions }).AsTool(viewGlyph)
	shadings := w.stage.shadingCommands()
	shading := w.commands.MenuButton("Shading", nil, "Shaded, shaded with edges, or wireframe", func() []Command { return shadings }).AsTool(shadingGlyph)
	w.commands.Add(ViewMenu, fit, zoom, Submenu("Look From", directions...))
	w.commands.Add(ViewMenu, shadings...)
	w.commands.Add(ViewMenu, Submenu("Layers", layers...), explode)
	w.stage.AddToContextMenu(zoom, fit)
	w.commands.AddTools(w.commands.Tool(fit, "Fit", fitGlyph, "Fit the whole part into the view"),
		w.commands.Tool(zoom, "Zoom", zoomGlyph, "Zoom to the selection"), views, shading, widget.NewSeparator(),
		w.commands.Tool(explode, "Explode", explodeGlyph, "Move the rib regions apart"))
}

// shadingCommands choose how the part is drawn. One that is chosen again gives way to the usual shading.
func (s *stage) shadingCommands() []Command {
	command := func(label string, key Key, shading render.Shading) Command {
		chosen := func() bool { return s.doc.View.State().Shading == shading }
		return Command{Label: label, Key: key, Checked: chosen, Run: func() {
			next := shading
			if chosen() {
				next = render.ShadedWithEdges
			}
			s.doc.View.Change(func(view *overlay.State) { view.Shading = next })
		}}
	}
	return []Command{
		command("Shaded", Shift(fyne.KeyW), render.Shaded), command("Shaded with Edges", Key{}, render.ShadedWithEdges),
		command("Wireframe", Plain(fyne.KeyW), render.Wireframe),
	}
}

func (s *stage) hover(hit render.Hit) {
	if s.doc.HasPart() {
		s.doc.View.Hover(hit)
		s.status.Hint(app.Describe(s.doc.Result(), hit))
	}
}

func (s *stage) pick(hit render.Hit, keys fyne.KeyModifier) {
	for _, handler := range slices.Backward(s.pickers) {
		if handler(hit) {
			return
		}
	}
	s.doc.Selection.Pick(hit, keys&(fyne.KeyModifierShortcutDefault|fyne.KeyModifierShift) != 0)
}

func (s *stage) showContextMenu(hit render.Hit, at fyne.Position) {
	// A click on one of several selected faces is about them all.
	if hit.Kind != render.HitNone && (hit.Kind != render.HitFace || !s.hasFace() || !slices.Contains(s.doc.Selection.Items().Faces, hit.Face)) {
		s.doc.Selection.Pick(hit, false)
	}
	var commands []Command
	for _, group := range s.contextMenu {
		if group = slices.DeleteFunc(slices.Clone(group), func(c Command) bool { return !s.commands.enabled(c) }); len(group) > 0 {
			commands = slices.Concat(commands, []Command{{}}, group)
		}
	}
	if commands != nil {
		s.commands.PopUp(at, commands[1:]...)
	}
}

func (s *stage) hasSelection() bool { return !s.doc.Selection.Items().Empty() }

// goToSelection frames what was chosen from a list with its surroundings, and turns the part if that is needed to see it.
func (s *stage) goToSelection() { s.goTo(s.doc.Selection.Items()) }

func (s *stage) goTo(things overlay.Selection) {
	s.doc.View.Measure(things, func(box geom.Box) {
		present := s.view.View().Back
		direction := s.doc.Selection.Vantage(present)
		if direction == present {
			// This keeps the view's roll as well.
			direction = geom.Vec{}
		}
		s.view.FrameFrom(box.Grown(min(box.Diagonal()/3, s.doc.Model().Size()/20)), direction)
	})
}

func (s *stage) layerCommand(layer overlay.Layer) Command {
	on := func() bool { return s.doc.View.State().Layers.Has(layer) }
	return Command{Label: layer.Title(), Checked: on, Run: func() { s.doc.View.ShowLayers(layer, !on()) }}
}

func (s *stage) hasFace() bool { return s.doc.Selection.Focus().Kind == render.HitFace }

func (s *stage) escape() {
	if s.doc.Tasks.Busy() != nil {
		s.doc.Cancel()
	} else if !s.inspector.Escape() {
		s.doc.Selection.Deselect()
		s.doc.Tuning.DismissDelta()
	}
}
