package ui

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"featurelens/app"
	"featurelens/app/project"
	"featurelens/app/settings"
	"featurelens/engine/read/load"
	"featurelens/ui/kit"
	"featurelens/ui/picker"
)

// files asks which file to open or save, and sees to it that no work is lost on the way.
type files struct {
	window  fyne.Window
	doc     *app.Document
	dialogs *kit.Dialogs
	store   *settings.Store
	// remembered is told of a change in the recent files.
	remembered func()
}

func addFileCommands(w *Window) {
	open := Command{Label: "Open…", Key: Ctrl(fyne.KeyO), Run: w.files.askToOpen, Enabled: Always}
	save := Command{Label: "Save Project", Key: Ctrl(fyne.KeyS), Run: func() { w.files.save(func() {}) }}
	w.commands.Add(FileMenu, open,
		Command{Label: "Open Recent", Items: w.files.recentCommands, Enabled: Always},
		Command{Label: "Open Sample", Items: w.files.sampleCommands, Enabled: Always},
		Command{Label: "Reload Part", Key: Ctrl(fyne.KeyR), Run: func() { w.doc.Files.Reload(w.files.opened) }},
		Command{Label: "Recover Unsaved Work…", Run: w.files.askToRecover, Enabled: Always})
	w.commands.Add(FileMenu, save,
		Command{Label: "Save Project As…", Key: CtrlShift(fyne.KeyS), Run: func() { w.files.saveAs(func() {}) }},
		Command{Label: "Save Picture…", Key: Ctrl(fyne.KeyP), Run: func() { w.exporter.savePicture(w.stage.view) }})
	w.commands.AddTools(w.commands.Tool(open, "Open", openGlyph, "Open a part or a project"),
		w.commands.Tool(save, "Save", saveGlyph, "Save the parameters, overrules and decisions as a project"))
	w.window.SetOnDropped(w.files.dropped)
}

// dropped opens the first of some files, unless a dialog is waiting for its answer.
func (f *files) dropped(_ fyne.Position, items []fyne.URI) {
	if len(items) > 0 && !f.dialogs.Any() {
		f.Open(items[0].Path())
	}
}

// Open opens a part or a project, after asking about unsaved work.
func (f *files) Open(path string) { f.GuardWork(func() { f.doc.Files.Open(path, f.opened) }) }

func (f *files) askToOpen() {
	endings := append(slices.Clone(load.Endings), project.Extension)
	picker.Open(f.dialogs, picker.Request{Title: "Open a part or a project", Start: f.folder(), Endings: endings, Chosen: f.Open, Dispatch: f.doc.Tasks.Dispatch})
}

// folder returns where a file dialog begins.
func (f *files) folder() string {
	if path := f.doc.Files.SuggestedPath(""); filepath.IsAbs(path) {
		return filepath.Dir(path)
	}
	if recent := f.store.Get().Recent; len(recent) > 0 {
		return filepath.Dir(recent[0])
	}
	// The dialog falls back on the home folder.
	dir, _ := os.Getwd()
	return dir
}

func (f *files) recentCommands() []Command {
	var commands []Command
	for _, path := range f.store.Get().Recent {
		label := filepath.Base(path) + "   (" + filepath.Base(filepath.Dir(path)) + ")"
		commands = append(commands, Command{Label: label, Enabled: Always, Run: func() {
			if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
				f.store.Update(func(s *settings.Settings) { s.Forget(path) })
			}
			f.Open(path)
		}})
	}
	return commands
}

func (f *files) remember() {
	if !f.doc.Files.IsSample() {
		f.store.Update(func(s *settings.Settings) { s.Remember(f.doc.Files.Location()) })
		f.remembered()
	}
}

// opened says how an attempt to open something ended.
func (f *files) opened(err error) {
	if missing, ok := errors.AsType[*project.MissingPartError](err); ok {
		f.askForPart(missing, func(path string) { f.doc.Files.Relink(missing, path, f.opened) })
		return
	}
	if f.dialogs.Report("The file could not be opened", err) {
		return
	}
	f.remember()
	if notices := f.doc.Files.Notices(); len(notices) > 0 {
		f.dialogs.Warn("Before you rely on "+f.doc.Files.Name(), notices)
	}
}

func (f *files) askForPart(missing *project.MissingPartError, chosen func(path string)) {
	name := filepath.Base(missing.Project.Source.Path)
	f.dialogs.Show(&kit.Dialog{
		Title: name + " cannot be found", Icon: kit.Doubtful,
		Text: "It is no longer at " + missing.Project.Source.Path + ". If it has moved, point it out, and the work on it carries over.",
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Find it…", Do: func() {
			title, start := "Where is "+name+"?", filepath.Dir(missing.Path)
			picker.Open(f.dialogs, picker.Request{Title: title, Start: start, Endings: load.Endings, Chosen: chosen, Dispatch: f.doc.Tasks.Dispatch})
		}}},
	})
}

// AskWhereToSave asks for a path to write, offering the document's name with a suffix and the first of some endings.
// It does not touch the file, but has asked before one is replaced. Write with the atomicfile package.
func (f *files) AskWhereToSave(title, suffix string, endings []string, chosen func(path string)) {
	name := filepath.Base(f.doc.Files.SuggestedPath(suffix + endings[0]))
	picker.Save(f.dialogs, picker.Request{Title: title, Start: f.folder(), Name: name, Endings: endings, Chosen: chosen, Dispatch: f.doc.Tasks.Dispatch})
}

func (f *files) save(then func()) {
	if path := f.doc.Files.Path(); path != "" {
		f.saveTo(path, then)
	} else {
		f.saveAs(then)
	}
}

func (f *files) saveAs(then func()) {
	f.AskWhereToSave("Save the project", "", []string{project.Extension}, func(path string) { f.saveTo(path, then) })
}

func (f *files) saveTo(path string, then func()) {
	// A value that is still being typed belongs in the file.
	f.window.Canvas().Unfocus()
	f.doc.Files.Save(path, func(err error) {
		if !f.dialogs.Report("The project could not be saved", err) {
			f.remember()
			then()
		}
	})
}

// GuardWork goes on with something that would lose unsaved work, once that is saved or the user lets it go.
func (f *files) GuardWork(proceed func()) { f.guardWork(proceed, proceed) }

func (f *files) guardWork(whenSaved, whenLetGo func()) {
	f.window.Canvas().Unfocus()
	if !f.doc.Files.Dirty() {
		whenSaved()
		return
	}
	f.dialogs.Show(&kit.Dialog{
		Title: "Save your work on " + f.doc.Files.Name() + "?", Icon: kit.Doubtful,
		Text:    "Parameters, overrules, decisions and notes that are not saved will be lost.",
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Don't save", Do: whenLetGo}, {Label: "Save", Do: func() { f.save(whenSaved) }}},
	})
}

func (f *files) quit() {
	if f.dialogs.Any() && f.doc.Files.Dirty() {
		return
	}
	f.guardWork(f.window.Close, func() {
		f.doc.Files.GiveUp()
		f.window.Close()
	})
}
