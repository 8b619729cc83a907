package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"featurelens/app/project"
	"featurelens/app/recovery"
	"featurelens/assets"
	"featurelens/ui/kit"
)

// Greet opens a path, or the first sample for the empty one, and offers back any work that was left unsaved.
func (w *Window) Greet(path string) {
	begin := func() { w.OpenSample(assets.Samples[0], func() {}) }
	if path != "" {
		begin = func() { w.doc.Open(path, w.opened) }
	}
	if w.settingsProblem != nil {
		w.Report("The settings could not be read", w.settingsProblem)
	}
	orphans := w.doc.Orphans()
	if len(orphans) == 0 {
		begin()
		return
	}
	absolute, _ := filepath.Abs(path)
	concerned := slices.IndexFunc(orphans, func(o recovery.Orphan) bool { return o.Origin == absolute || o.Project.Source.Path == absolute })
	w.offer(orphans[max(concerned, 0)], begin)
}

// OpenSample opens a part that the program carries, after asking about unsaved work. It calls then if that succeeds.
func (w *Window) OpenSample(sample assets.Sample, then func()) {
	w.GuardWork(func() {
		w.doc.OpenSample(sample.FileName, sample.Bytes(), func(err error) {
			if w.opened(err); err == nil {
				then()
			}
		})
	})
}

func (w *Window) sampleCommands() []Command {
	var commands []Command
	for _, sample := range assets.Samples {
		commands = append(commands, Command{Label: sample.Title, Enabled: Always, Run: func() { w.OpenSample(sample, func() {}) }})
	}
	return commands
}

func (w *Window) askToRecover() {
	if orphans := w.doc.Orphans(); len(orphans) > 0 {
		w.offerEach(orphans)
	} else {
		w.dialogs.Tell("Nothing to recover", "No window has left unsaved work behind.")
	}
}

func (w *Window) offerEach(orphans []recovery.Orphan) {
	if len(orphans) > 0 {
		w.offer(orphans[0], func() { w.offerEach(orphans[1:]) })
	}
}

// offer asks what to do with some unsaved work, and calls otherwise unless it is to be recovered.
func (w *Window) offer(orphan recovery.Orphan, otherwise func()) {
	discard := func() {
		w.Report("The work could not be discarded", orphan.Discard())
		otherwise()
	}
	w.dialogs.Show(&kit.Dialog{
		Title: "Recover your unsaved work on " + filepath.Base(orphan.Project.Source.Path) + "?", Icon: kit.Doubtful,
		Text: fmt.Sprintf("FeatureLens was stopped before it was saved. The last change was on %s.", orphan.Time.Format("2 January at 15:04")),
		Choices: []kit.Choice{{Label: "Later", Do: otherwise}, {Label: "Discard", Do: discard}, {Label: "Recover", Do: func() {
			w.GuardWork(func() { w.recover(orphan, "") })
		}}},
	})
}

func (w *Window) recover(orphan recovery.Orphan, partPath string) {
	w.doc.Recover(orphan, partPath, func(err error) {
		if missing, ok := errors.AsType[*project.MissingPartError](err); ok {
			w.askForPart(missing, func(path string) { w.recover(orphan, path) })
		} else {
			w.opened(err)
		}
	})
}
