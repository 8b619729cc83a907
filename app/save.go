package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"featurelens/app/project"
	"featurelens/app/recovery"
	"featurelens/engine/base/progress"
	"featurelens/engine/read/load"
)

// Project returns what Save would write.
func (f *Files) Project() project.Project {
	if f.doc.session == nil {
		return project.Project{Work: f.doc.Work()}
	}
	return project.Project{Source: f.doc.session.Source, Work: f.doc.Work()}
}

// Path returns that of the project file, or "" if the work has none yet.
func (f *Files) Path() string {
	if f.doc.session == nil {
		return ""
	}
	return f.doc.session.Path
}

// Location returns the path of the project file, or else of the part's.
func (f *Files) Location() string { return cmp.Or(f.Path(), f.Project().Source.Path) }

// Name returns the last element of Location, or "" if no part is open.
func (f *Files) Name() string { _, name := filepath.Split(f.Location()); return name }

// Dirty reports whether there is work to lose. Trying parameters on a sample is not work.
func (f *Files) Dirty() bool {
	if f.doc.session == nil {
		return false
	}
	now, saved := f.Project(), f.doc.session.saved
	if f.IsSample() {
		now.Work.Params, now.Work.Moulding = saved.Work.Params, saved.Work.Moulding
	}
	return !now.Work.Equal(saved.Work) || (f.doc.session.Path != "" && now.Source != saved.Source)
}

// SuggestedPath returns a place for a file with some ending: beside the project or the part, under its name.
// For a sample it is a bare name.
func (f *Files) SuggestedPath(ending string) string {
	name := strings.TrimSuffix(f.Name(), filepath.Ext(f.Name())) + ending
	if f.IsSample() {
		return name
	}
	return filepath.Join(filepath.Dir(f.Location()), name)
}

// Save writes the project to an absolute path, which becomes its own. A failure leaves the old file whole, and the work unsaved.
func (f *Files) Save(path string, done func(error)) {
	owner, work := f.doc.session, f.Project()
	if owner == nil {
		done(errors.New("no part is open"))
		return
	}
	f.doc.History.EndGesture()
	earlier, turn := f.lastSave, make(chan struct{})
	f.lastSave = turn
	f.doc.Tasks.Start("Saving "+filepath.Base(path), func(ctx context.Context, _ progress.Func) error {
		defer close(turn)
		if earlier != nil {
			<-earlier
		}
		return work.Save(ctx, path)
	}, func(err error) {
		if err == nil && f.doc.session == owner && f.lastSave == turn {
			owner.Path, owner.saved = path, work
			f.doc.message = "Saved " + path
			f.keepJournal()
			f.doc.notify(WorkChanged | StatusChanged)
		}
		done(err)
	})
}

// GiveUp lets the unsaved work go: it will not be offered back after Close.
func (f *Files) GiveUp() {
	if f.doc.session != nil {
		f.doc.session.saved = f.Project()
		f.keepJournal()
	}
}

func (f *Files) recoveryDir() string { return filepath.Join(f.dir, "recovery") }

// keepJournal brings the copy of the unsaved work up to date.
func (f *Files) keepJournal() {
	journal, work, path, dirty := f.doc.session.journal, f.Project(), f.doc.session.Path, f.Dirty()
	f.journaling.Run(func() func() {
		update := journal.Clear
		if dirty {
			update = func() error { return journal.Keep(work, path) }
		}
		if err := update(); err != nil {
			return func() { f.doc.warn(fmt.Errorf("unsaved work cannot be kept against a crash, so save often: %w", err)) }
		}
		return func() {}
	})
}

// Orphans lists the work that windows left unsaved when they were killed, newest first.
func (f *Files) Orphans() []recovery.Orphan { return recovery.Orphans(f.recoveryDir()) }

// Recover opens such work, as yet unsaved. If its part is lost, partPath may name the file that the user has pointed out.
func (f *Files) Recover(orphan recovery.Orphan, partPath string, done func(error)) {
	work := orphan.Project
	if partPath != "" {
		work.Source.Path = partPath
	}
	f.open(filepath.Base(work.Source.Path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
		if _, err := os.Stat(work.Source.Path); err != nil && orphan.Origin == "" {
			return asSaved(nil, &project.MissingPartError{Path: work.Source.Path, Project: work})
		}
		saved, err := project.Read(orphan.Origin)
		if err != nil {
			saved = project.Project{Work: project.NewWork()}
		}
		opened, err := work.Open(ctx, orphan.Origin, options)
		return opened, saved, err
	}, func(err error) {
		if err == nil {
			// The old copy goes only once this window has its own.
			f.journaling.Wait()
			if !f.Dirty() || f.doc.session.journal.Kept() {
				if err := orphan.Discard(); err != nil {
					f.doc.warn(err)
				}
			}
			f.doc.Say("Recovered the unsaved work on " + f.Name())
		}
		done(err)
	})
}
