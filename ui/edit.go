package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
)

func addEditCommands(w *Window) {
	undo := Command{Label: "Undo", Key: Ctrl(fyne.KeyZ), Run: w.leavingEntry(w.doc.Undo), Enabled: w.doc.CanUndo}
	redo := Command{Label: "Redo", Key: Ctrl(fyne.KeyY), Run: w.leavingEntry(w.doc.Redo), Enabled: w.doc.CanRedo}
	w.AddCommands(EditMenu, undo, redo)
	w.Canvas().AddShortcut(CtrlShift(fyne.KeyZ).shortcut(), func(fyne.Shortcut) { w.Do(redo) })
	w.AddTools(w.Button(undo, "", theme.ContentUndoIcon()), w.Button(redo, "", theme.ContentRedoIcon()), widget.NewSeparator())

	similar := Command{Label: "Select Similar", Key: Plain(fyne.KeyS), Run: w.doc.SelectSimilar, Enabled: w.hasFace}
	w.AddCommands(EditMenu, similar, Command{Label: "Cancel, or Select Nothing", Key: Plain(fyne.KeyEscape), Run: w.escape, Enabled: Always})
	w.AddCommands(EditMenu, append(w.overruleCommands(),
		Command{Label: "Withdraw All Overrules", Run: w.doc.ClearOverrules, Enabled: func() bool { return len(w.doc.Work().Edits.Overrules) > 0 }})...)
	w.AddToContextMenu(similar)
	w.AddToContextMenu(w.overruleCommands()...)
}

// leavingEntry ends any typing first, so that it is a step of the history like any other.
func (w *Window) leavingEntry(run func()) func() {
	return func() {
		w.Canvas().Unfocus()
		run()
	}
}

func (w *Window) hasFace() bool {
	_, ok := w.doc.FocusedFace()
	return ok
}

func (w *Window) escape() {
	if _, busy := w.doc.Busy(); busy {
		w.doc.Cancel()
		return
	}
	if w.inspector.Escape() {
		return
	}
	w.doc.Deselect()
	w.doc.DismissDelta()
}

// overruleCommands returns "this is a rib" and "this is not". Each, given again, is withdrawn.
func (w *Window) overruleCommands() []Command {
	command := func(label string, ruling app.Ruling) Command {
		given := func() bool { return w.doc.Ruling() == ruling }
		return Command{Label: label, Enabled: w.doc.CanOverrule, Checked: given, Run: func() {
			if given() {
				w.doc.Overrule(app.ByTheRules)
			} else {
				w.doc.Overrule(ruling)
			}
		}}
	}
	return []Command{command("This Is a Rib", app.IsRib), command("This Is Not a Rib", app.IsNotRib)}
}
