package ui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"featurelens/app/project"
	"featurelens/app/settings"
	"featurelens/engine/base/wording"
	"featurelens/engine/read/load"
	"featurelens/ui/kit"
	"featurelens/ui/picker"
)

func addFileCommands(w *Window) {
	open := Command{Label: "Open…", Key: Ctrl(fyne.KeyO), Run: w.askToOpen, Enabled: Always}
	save := Command{Label: "Save Project", Key: Ctrl(fyne.KeyS), Run: func() { w.save(func() {}) }}
	w.AddCommands(FileMenu, open,
		Command{Label: "Open Recent", Items: w.recentCommands, Enabled: Always},
		Command{Label: "Open Sample", Items: w.sampleCommands, Enabled: Always},
		Command{Label: "Reload Part", Key: Ctrl(fyne.KeyR), Run: func() { w.doc.Reload(w.opened) }},
		Command{Label: "Recover Unsaved Work…", Run: w.askToRecover, Enabled: Always})
	w.AddCommands(FileMenu, save,
		Command{Label: "Save Project As…", Key: CtrlShift(fyne.KeyS), Run: func() { w.saveAs(func() {}) }},
		Command{Label: "Save Picture…", Key: Ctrl(fyne.KeyP), Run: w.savePicture})
	w.AddTools(w.Button(open, "", theme.FolderOpenIcon()), w.Button(save, "", theme.DocumentSaveIcon()))
	w.window.SetOnDropped(w.dropped)
}

// dropped opens the first of some files, unless a dialog is waiting for its answer.
func (w *Window) dropped(_ fyne.Position, items []fyne.URI) {
	if len(items) > 0 && !w.dialogs.Any() {
		w.Open(items[0].Path())
	}
}

// Open opens a part or a project, after asking about unsaved work.
func (w *Window) Open(path string) { w.GuardWork(func() { w.doc.Open(path, w.opened) }) }

func (w *Window) askToOpen() {
	picker.Open(w.dialogs, picker.Request{Title: "Open a part or a project", Start: w.folder(), Endings: append(slices.Clone(load.Endings), project.Extension), Chosen: w.Open, Dispatch: w.doc.Dispatch})
}

// folder returns where a file dialog begins.
func (w *Window) folder() string {
	if path := w.doc.SuggestedPath(""); filepath.IsAbs(path) {
		return filepath.Dir(path)
	}
	if recent := w.store.Get().Recent; len(recent) > 0 {
		return filepath.Dir(recent[0])
	}
	// The dialog falls back on the home folder.
	dir, _ := os.Getwd()
	return dir
}

func (w *Window) recentCommands() []Command {
	var commands []Command
	for _, path := range w.store.Get().Recent {
		label := filepath.Base(path) + "   (" + filepath.Base(filepath.Dir(path)) + ")"
		commands = append(commands, Command{Label: label, Enabled: Always, Run: func() {
			if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
				w.store.Update(func(s *settings.Settings) { s.Forget(path) })
			}
			w.Open(path)
		}})
	}
	return commands
}

func (w *Window) remember() {
	path := w.doc.Path()
	if path == "" {
		path = w.doc.Project().Source.Path
	}
	if !w.doc.IsSample() {
		w.store.Update(func(s *settings.Settings) { s.Remember(path) })
		w.refreshMenus()
	}
}

// opened says how an attempt to open something ended.
func (w *Window) opened(err error) {
	if missing, ok := errors.AsType[*project.MissingPartError](err); ok {
		w.askForPart(missing, func(path string) { w.doc.Relink(missing, path, w.opened) })
		return
	}
	if w.Report("The file could not be opened", err) {
		return
	}
	w.remember()
	if notices := w.doc.Notices(); len(notices) > 0 {
		w.tellAll("About this part", notices)
	}
}

// Report shows an error, if there is one, under a title that says what could not be done. It says nothing of work that was cancelled.
func (w *Window) Report(title string, err error) (failed bool) {
	if err != nil && !errors.Is(err, context.Canceled) {
		w.dialogs.Fail(title, sentence(err.Error()))
	}
	return err != nil
}

// sentence gives a phrase its full stop, and its capital unless it begins with a name such as a file's.
func sentence(phrase string) string {
	first, _, _ := strings.Cut(phrase, " ")
	if first != "" && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz:") == "" {
		phrase = wording.Capitalised(phrase)
	}
	return strings.TrimSuffix(phrase, ".") + "."
}

func (w *Window) askForPart(missing *project.MissingPartError, chosen func(path string)) {
	name := filepath.Base(missing.Project.Source.Path)
	w.dialogs.Show(&kit.Dialog{
		Title: name + " cannot be found", Icon: kit.Doubtful, Text: "It is no longer at " + missing.Project.Source.Path + ". If it has moved, point it out, and the work on it carries over.",
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Find it…", Do: func() {
			picker.Open(w.dialogs, picker.Request{Title: "Where is " + name + "?", Start: filepath.Dir(missing.Path), Endings: load.Endings, Chosen: chosen, Dispatch: w.doc.Dispatch})
		}}},
	})
}

// AskWhereToSave asks for a path to write, offering the document's name with a suffix and the first of some endings.
// It does not touch the file, but has asked before one is replaced. Write with the atomicfile package.
func (w *Window) AskWhereToSave(title, suffix string, endings []string, chosen func(path string)) {
	picker.Save(w.dialogs, picker.Request{Title: title, Start: w.folder(), Name: filepath.Base(w.doc.SuggestedPath(suffix + endings[0])), Endings: endings, Chosen: chosen, Dispatch: w.doc.Dispatch})
}

func (w *Window) save(then func()) {
	if path := w.doc.Path(); path != "" {
		w.saveTo(path, then)
	} else {
		w.saveAs(then)
	}
}

func (w *Window) saveAs(then func()) {
	w.AskWhereToSave("Save the project", "", []string{project.Extension}, func(path string) { w.saveTo(path, then) })
}

func (w *Window) saveTo(path string, then func()) {
	// A value that is still being typed belongs in the file.
	w.Canvas().Unfocus()
	w.doc.Save(path, func(err error) {
		if !w.Report("The project could not be saved", err) {
			w.remember()
			then()
		}
	})
}

// GuardWork goes on with something that would lose unsaved work, once that is saved or the user lets it go.
func (w *Window) GuardWork(proceed func()) { w.guardWork(proceed, proceed) }

func (w *Window) guardWork(whenSaved, whenLetGo func()) {
	w.Canvas().Unfocus()
	if !w.doc.Dirty() {
		whenSaved()
		return
	}
	w.dialogs.Show(&kit.Dialog{
		Title: "Save your work on " + w.doc.Name() + "?", Icon: kit.Doubtful, Text: "Parameters, overrules, decisions and notes that are not saved will be lost.",
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Don't save", Do: whenLetGo}, {Label: "Save", Do: func() { w.save(whenSaved) }}},
	})
}

func (w *Window) quit() {
	if w.dialogs.Any() && w.doc.Dirty() {
		return
	}
	w.guardWork(w.window.Close, func() {
		w.doc.GiveUp()
		w.window.Close()
	})
}
