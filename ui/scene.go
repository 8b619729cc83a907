package ui

import (
	"context"
	"image/png"
	"io"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/render"
	"featurelens/render/overlay"
)

// PickHandler is offered a click in the viewport before it selects anything, and reports whether it took it.
type PickHandler func(hit render.Hit, keys fyne.KeyModifier) (taken bool)

// HandlePicks adds a handler, which is asked before those that were added earlier.
func (w *Window) HandlePicks(handler PickHandler) { w.pickers = append(w.pickers, handler) }

// AddToContextMenu adds a group of items to the menu of the viewport's right button. Only the enabled ones are shown.
func (w *Window) AddToContextMenu(commands ...Command) {
	w.contextMenu = append(w.contextMenu, commands)
}

func addViewport(w *Window) {
	w.doc.Subscribe(app.SceneChanged, func() { w.view.SetScene(w.doc.Scene()) })
	w.view.OnHover, w.view.OnPick, w.view.OnMenu = w.hover, w.pick, w.showContextMenu

	fit := Command{Label: "Fit", Key: Plain(fyne.KeyF), Run: w.view.Fit}
	zoom := Command{Label: "Zoom to Selection", Key: Plain(fyne.KeyZ), Run: w.ZoomToSelection, Enabled: w.hasSelection}
	explode := w.layerCommand(overlay.Exploded)
	explode.Label, explode.Key = "Explode Rib Regions", Plain(fyne.KeyO)
	views := w.Button(Command{Label: "Look from a standard direction"}, "View", theme.MenuDropDownIcon())
	views.IconPlacement, views.OnTapped = widget.ButtonIconTrailingText, func() { w.PopUpUnder(views, w.standardViews()...) }
	w.AddCommands(ViewMenu, fit, zoom, Submenu("Look From", w.standardViews()...))
	w.AddCommands(ViewMenu, Submenu("Layers", w.layerCommands()...), explode)
	w.AddToContextMenu(zoom, fit)
	w.AddTools(w.Button(fit, "", theme.ZoomFitIcon()), w.Button(zoom, "", theme.ZoomInIcon()), views, widget.NewSeparator(),
		w.Button(explode, "Explode", nil))
}

func (w *Window) hover(hit render.Hit) {
	if w.doc.HasPart() {
		w.doc.Hover(hit)
		w.Hint(app.Describe(w.doc.Result(), hit))
	}
}

func (w *Window) pick(hit render.Hit, keys fyne.KeyModifier) {
	for _, handler := range slices.Backward(w.pickers) {
		if handler(hit, keys) {
			return
		}
	}
	w.doc.Pick(hit, keys&(fyne.KeyModifierShortcutDefault|fyne.KeyModifierShift) != 0)
}

func (w *Window) showContextMenu(hit render.Hit, at fyne.Position) {
	// A click on one of several selected faces is about them all.
	if hit.Kind != render.HitNone && (hit.Kind != render.HitFace || !w.hasFace() || !slices.Contains(w.doc.Selection().Faces, hit.Face)) {
		w.doc.Pick(hit, false)
	}
	var commands []Command
	for _, group := range w.contextMenu {
		if group = slices.DeleteFunc(slices.Clone(group), func(c Command) bool { return !w.enabled(c) }); len(group) > 0 {
			commands = slices.Concat(commands, []Command{{}}, group)
		}
	}
	if commands != nil {
		w.PopUp(at, commands[1:]...)
	}
}

func (w *Window) hasSelection() bool { return !w.doc.Selection().Empty() }

// ZoomToSelection frames what is selected.
func (w *Window) ZoomToSelection() { w.doc.MeasureSelection(w.view.Frame) }

// goToSelection frames what was chosen from a list with its surroundings, and turns the part if that is needed to see it.
func (w *Window) goToSelection() {
	w.doc.MeasureSelection(func(box geom.Box) {
		present := w.view.View().Back
		direction := w.doc.Vantage(present)
		if direction == present {
			// This keeps the view's roll as well.
			direction = geom.Vec{}
		}
		w.view.FrameFrom(box.Grown(min(box.Diagonal()/3, w.doc.Model().Size()/20)), direction)
	})
}

func (w *Window) standardViews() []Command {
	var commands []Command
	for i, view := range render.StandardViews {
		label := wording.Capitalised(strings.ReplaceAll(view.Name, "-", ", "))
		commands = append(commands, Command{Label: label, Key: Plain(fyne.KeyName(strconv.Itoa(i))), Run: func() { w.view.LookFrom(view.Direction) }})
	}
	return commands
}

func (w *Window) layerCommand(layer overlay.Layer) Command {
	on := func() bool { return w.doc.View().Layers.Has(layer) }
	return Command{Label: layer.Title(), Checked: on, Run: func() { w.doc.ShowLayers(layer, !on()) }}
}

func (w *Window) layerCommands() []Command {
	var commands []Command
	for _, layer := range overlay.AllLayers.Each() {
		commands = append(commands, w.layerCommand(layer))
	}
	return commands
}

func (w *Window) savePicture() {
	painter, err := w.view.Painter()
	if w.Report("There is no picture to save", err) {
		return
	}
	frame, part := w.view.Still(), w.doc.Project().Source.Path
	// Twice the screen's pixels stay sharp on a slide.
	frame.Scale = max(frame.Scale, 2)
	w.AskWhereToSave("Save the picture", "", []string{".png"}, func(path string) {
		w.doc.Start("Saving the picture", func(ctx context.Context, _ progress.Func) error {
			picture, err := painter.Paint(frame)
			if err != nil {
				return err
			}
			return atomicfile.Write(ctx, path, func(file io.Writer) error { return png.Encode(file, picture) }, part)
		}, func(err error) {
			if !w.Report("The picture could not be saved", err) {
				w.doc.Say("Saved " + path)
			}
		})
	})
}
