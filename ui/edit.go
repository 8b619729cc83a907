package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/ui/kit"
)

func addEditCommands(w *Window) {
	// Any typing is ended first, so that it is a step of the history like any other.
	leavingEntry := func(run func()) func() {
		return func() {
			w.Canvas().Unfocus()
			run()
		}
	}
	undo := Command{Label: "Undo", Key: Ctrl(fyne.KeyZ), Run: leavingEntry(w.doc.History.Undo), Enabled: w.doc.History.CanUndo}
	redo := Command{Label: "Redo", Key: Ctrl(fyne.KeyY), Run: leavingEntry(w.doc.History.Redo), Enabled: w.doc.History.CanRedo}
	w.commands.Add(EditMenu, undo, redo)
	w.Canvas().AddShortcut(CtrlShift(fyne.KeyZ).shortcut(), func(fyne.Shortcut) { w.commands.Do(redo) })
	w.commands.AddTools(w.commands.Tool(undo, "Undo", undoGlyph, "Take back the last change of parameters, overrules or decisions"),
		w.commands.Tool(redo, "Redo", redoGlyph, "Make the undone change again"), widget.NewSeparator())

	similar := Command{Label: "Select Similar", Key: Plain(fyne.KeyS), Run: w.doc.Selection.SelectSimilar, Enabled: w.stage.hasFace}
	w.commands.Add(EditMenu, similar, Command{Label: "Cancel, or Select Nothing", Key: Plain(fyne.KeyEscape), Run: w.stage.escape, Enabled: Always})
	w.commands.Add(EditMenu, append(overruleCommands(w),
		Command{Label: "Withdraw All Overrules", Run: w.doc.Review.ClearOverrules, Enabled: func() bool { return len(w.doc.Work().Edits.Overrules) > 0 }})...)
	w.stage.AddToContextMenu(similar)
	w.stage.AddToContextMenu(overruleCommands(w)...)
}

// overruleCommands returns "this is a rib" and "this is not". Each, given again, is withdrawn.
func overruleCommands(w *Window) []Command {
	doc := w.doc
	command := func(label string, ruling app.Ruling) Command {
		given := func() bool { return doc.Review.Ruling() == ruling }
		return Command{Label: label, Enabled: doc.Review.CanOverrule, Checked: given, Run: func() {
			word := ruling
			if given() {
				word = app.ByTheRules
			}
			if err := doc.Review.Overrule(word); err != nil {
				w.dialogs.Tell("Nothing was overruled", kit.Sentence(err.Error()))
			}
		}}
	}
	return []Command{command("This Is a Rib", app.IsRib), command("This Is Not a Rib", app.IsNotRib)}
}
