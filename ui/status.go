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

func newStatusBar(w *Window) *statusBar {
	s := &statusBar{w: w, message: kit.NewLine(), bar: kit.NewBar(), timing: &widget.Label{}}
	s.busy = container.NewHBox(kit.Wide(180, s.bar), kit.NewButton(w, "Cancel", theme.CancelIcon(), "Stop this (Escape)", w.doc.Cancel))
	s.warnings = kit.NewButton(w, "", kit.Doubtful.Resource(), "What was repaired or skipped", s.showWarnings).Flat()
	s.unit = kit.NewButton(w, "", nil, "The file's own unit. Lengths are always shown in millimetres.", s.chooseUnit).Flat()
	s.tools = container.NewHBox(s.busy, s.timing, s.warnings, s.unit)
	s.content = container.NewBorder(widget.NewSeparator(), nil, nil, s.tools, s.message)
	w.doc.Subscribe(app.StatusChanged, s.refresh)
	s.refresh()
	return s
}

// Hint shows a line about what the pointer is on, in place of the last message. The empty line takes it away.
func (w *Window) Hint(text string) {
	w.status.hint = text
	w.status.showMessage()
}

func (s *statusBar) showMessage() {
	text := cmp.Or(s.hint, s.w.doc.Message())
	if progress, busy := s.w.doc.Busy(); busy {
		text = progress.Stage + "…"
	}
	s.message.Set(kit.Row{Text: text})
}

func (s *statusBar) refresh() {
	doc := s.w.doc
	if doc.Message() != s.said {
		s.said, s.hint = doc.Message(), ""
	}
	s.showMessage()
	progress, busy := doc.Busy()
	kit.ShowIf(s.busy, busy)
	s.bar.Set(progress.Done, 0)
	warnings := len(doc.Warnings())
	kit.ShowIf(s.warnings, warnings > 0)
	s.warnings.Caption(wording.Counted(warnings, "warning"))
	if result := doc.Result(); result != nil {
		s.unit.Caption("File in " + cmp.Or(result.Part.Unit, "mm"))
		kit.SetText(s.timing, fmt.Sprintf("%s, last run %d ms", wording.Counted(len(result.Part.Faces), "face"), max(1, result.Elapsed.Milliseconds())))
	}
	kit.Relayout(s.tools)
}

func (s *statusBar) showWarnings() { s.w.tellAll("Warnings about "+s.w.doc.Name(), s.w.doc.Warnings()) }

func (w *Window) tellAll(title string, warnings []string) {
	const width = 560
	column := container.New(kit.Column{})
	for _, warning := range warnings {
		column.Add(kit.NewParagraph(kit.Passage{Text: sentence(warning), Icon: kit.Doubtful}))
	}
	column.Resize(fyne.NewSize(width-40, 1))
	scroll := container.NewVScroll(column)
	scroll.SetMinSize(fyne.NewSize(0, min(column.MinSize().Height, 400)))
	w.dialogs.Show(&kit.Dialog{Title: title, Body: scroll, Size: fyne.NewSize(width, 0), Choices: []kit.Choice{{Label: "OK"}}})
}

func (s *statusBar) chooseUnit() {
	w := s.w
	commands := []Command{{Label: "If the file states no unit, read it in"}}
	commands[0].Enabled = func() bool { return false }
	for _, unit := range load.Units() {
		commands = append(commands, Command{
			Label: unit, Checked: func() bool { return unit == cmp.Or(w.doc.Project().Source.Unit, "mm") },
			Run: func() {
				w.doc.SetUnit(unit, func(err error) {
					if w.opened(err); err == nil && w.doc.Result().Part.Unit != unit {
						w.doc.Say("The file states its own unit, " + w.doc.Result().Part.Unit + ", so that is used")
					}
				})
			},
		})
	}
	w.PopUpUnder(s.unit, commands...)
}
