package ui

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/read/load"
	"featurelens/ui/kit"
)

// statusBar shows what the pointer is on or what was last done, the progress of long work, the warnings and the unit.
type statusBar struct {
	w       *Window
	content fyne.CanvasObject
	// hint hides the message, until another is said.
	hint, said string

	message  *kit.Line
	tools    *fyne.Container
	busy     *fyne.Container
	bar      *kit.Bar
	timing   *widget.Label
	warnings *kit.Button
	unit     *kit.Button
}

func addStatusBar(w *Window) {
	s := w.status
	s.w, s.message, s.bar, s.timing = w, kit.NewLine(), kit.NewBar(), &widget.Label{}
	s.busy = container.NewHBox(kit.Wide(180, s.bar), kit.NewButton(s, "Cancel", theme.CancelIcon(), "Stop this (Escape)", w.doc.Cancel))
	s.warnings = kit.NewButton(s, "", kit.Doubtful.Resource(), "What was repaired or skipped", s.showWarnings).Flat()
	s.unit = w.commands.MenuButton("", nil, "The file's own unit. Lengths are always shown in millimetres.", s.unitCommands).Flat()
	s.tools = container.NewHBox(s.busy, s.timing, s.warnings, s.unit)
	s.content = container.NewBorder(widget.NewSeparator(), nil, nil, s.tools, s.message)
	w.doc.Subscribe(app.StatusChanged, s.refresh)
	s.refresh()
}

// Hint shows a line about what the pointer is on, in place of the last message. The empty line takes it away.
func (s *statusBar) Hint(text string) {
	s.hint = text
	s.showMessage()
}

func (s *statusBar) showMessage() {
	text := cmp.Or(s.hint, s.w.doc.Message())
	if task := s.w.doc.Tasks.Busy(); task != nil {
		text = task.Stage + "…"
		s.bar.Set(task.Done, 0)
	}
	s.message.Set(kit.Row{Text: text})
}

func (s *statusBar) refresh() {
	doc := s.w.doc
	if doc.Message() != s.said {
		s.said, s.hint = doc.Message(), ""
	}
	s.showMessage()
	kit.ShowIf(s.busy, doc.Tasks.Busy() != nil)
	warnings := len(doc.Warnings())
	kit.ShowIf(s.warnings, warnings > 0)
	s.warnings.Caption(wording.Counted(warnings, "warning"))
	kit.ShowIf(s.unit, doc.HasPart())
	if result := doc.Result(); result != nil {
		s.unit.Caption("File unit: " + cmp.Or(result.Part.Unit, "mm"))
		kit.SetText(s.timing, fmt.Sprintf("%s, last run %d ms", wording.Counted(len(result.Part.Faces), "face"), max(1, result.Elapsed.Milliseconds())))
	}
	kit.Relayout(s.tools)
}

func (s *statusBar) showWarnings() {
	s.w.dialogs.Warn("Warnings about "+s.w.doc.Files.Name(), s.w.doc.Warnings())
}

func (s *statusBar) unitCommands() []Command {
	w := s.w
	commands := []Command{{Label: "If the file states no unit, read it in", Enabled: func() bool { return false }}}
	for _, unit := range load.Units() {
		commands = append(commands, Command{
			Label: unit, Checked: func() bool { return unit == cmp.Or(w.doc.Files.Project().Source.Unit, "mm") },
			Run: func() {
				w.doc.Files.SetUnit(unit, func(err error) {
					if w.files.opened(err); err == nil && w.doc.Result().Part.Unit != unit {
						w.doc.Say("The file states its own unit, " + w.doc.Result().Part.Unit + ", so that is used")
					}
				})
			},
		})
	}
	return commands
}
