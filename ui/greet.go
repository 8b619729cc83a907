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
func (f *files) Greet(path string) {
	begin := func() { f.OpenSample(assets.Samples[0], func() {}) }
	if path != "" {
		begin = func() { f.doc.Files.Open(path, f.opened) }
	}
	orphans := f.doc.Files.Orphans()
	if len(orphans) == 0 {
		begin()
		return
	}
	absolute, _ := filepath.Abs(path)
	concerned := slices.IndexFunc(orphans, func(o recovery.Orphan) bool { return o.Origin == absolute || o.Project.Source.Path == absolute })
	f.offer(orphans[max(concerned, 0)], begin)
}

// OpenSample opens a part that the program carries, after asking about unsaved work. It calls then if that succeeds.
func (f *files) OpenSample(sample assets.Sample, then func()) {
	f.GuardWork(func() {
		f.doc.Files.OpenSample(sample.FileName, sample.Bytes(), func(err error) {
			if f.opened(err); err == nil {
				then()
			}
		})
	})
}

func (f *files) sampleCommands() []Command {
	var commands []Command
	for _, sample := range assets.Samples {
		commands = append(commands, Command{Label: sample.Title, Enabled: Always, Run: func() { f.OpenSample(sample, func() {}) }})
	}
	return commands
}

func (f *files) askToRecover() {
	orphans := f.doc.Files.Orphans()
	if f.offerEach(orphans); len(orphans) == 0 {
		f.dialogs.Tell("Nothing to recover", "No window has left unsaved work behind.")
	}
}

func (f *files) offerEach(orphans []recovery.Orphan) {
	if len(orphans) > 0 {
		f.offer(orphans[0], func() { f.offerEach(orphans[1:]) })
	}
}

// offer asks what to do with some unsaved work, and calls otherwise unless it is to be recovered.
func (f *files) offer(orphan recovery.Orphan, otherwise func()) {
	discard := func() {
		f.dialogs.Report("The work could not be discarded", orphan.Discard())
		otherwise()
	}
	f.dialogs.Show(&kit.Dialog{
		Title: "Recover your unsaved work on " + filepath.Base(orphan.Project.Source.Path) + "?", Icon: kit.Doubtful,
		Text: fmt.Sprintf("FeatureLens was stopped before it was saved. The last change was on %s.", orphan.Time.Format("2 January at 15:04")),
		Choices: []kit.Choice{{Label: "Later", Do: otherwise}, {Label: "Discard", Do: discard}, {Label: "Recover", Do: func() {
			f.GuardWork(func() { f.recover(orphan, "") })
		}}},
	})
}

func (f *files) recover(orphan recovery.Orphan, partPath string) {
	f.doc.Files.Recover(orphan, partPath, func(err error) {
		if missing, ok := errors.AsType[*project.MissingPartError](err); ok {
			f.askForPart(missing, func(path string) { f.recover(orphan, path) })
		} else {
			f.opened(err)
		}
	})
}
