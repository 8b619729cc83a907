package app

import (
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

// Dirty reports whether there is work to lose. Trying parameters on a sample is not work.
func (d *Document) Dirty() bool {
	if d.session == nil {
		return false
	}
	now, saved := d.Project(), d.session.saved
	if d.IsSample() {
		now.Work.Params = saved.Work.Params
	}
	return !now.Work.Equal(saved.Work) || (d.session.Path != "" && now.Source != saved.Source)
}

// SuggestedPath returns a place for a file with some ending: beside the project or the part, under its name.
// For a sample it is a bare name.
func (d *Document) SuggestedPath(ending string) string {
	name := strings.TrimSuffix(d.Name(), filepath.Ext(d.Name())) + ending
	switch {
	case d.session == nil || d.IsSample():
		return name
	case d.session.Path != "":
		return filepath.Join(filepath.Dir(d.session.Path), name)
	default:
		return filepath.Join(filepath.Dir(d.session.Source.Path), name)
	}
}

// Save writes the project to an absolute path, which becomes its own. A failure leaves the old file whole, and the work unsaved.
func (d *Document) Save(path string, done func(error)) {
	owner, work := d.session, d.Project()
	if owner == nil {
		done(errors.New("no part is open"))
		return
	}
	d.EndGesture()
	earlier, turn := d.lastSave, make(chan struct{})
	d.lastSave = turn
	d.start("Saving "+filepath.Base(path), func(ctx context.Context, _ progress.Func) error {
		defer close(turn)
		if earlier != nil {
			<-earlier
		}
		return work.Save(ctx, path)
	}, func(err error) {
		if err == nil && d.session == owner && d.lastSave == turn {
			owner.Path, owner.saved = path, work
			d.message = "Saved " + path
			d.keepJournal()
			d.notify(WorkChanged | StatusChanged)
		}
		done(err)
	})
}

// GiveUp lets the unsaved work go: it will not be offered back after Close.
func (d *Document) GiveUp() {
	if d.session != nil {
		d.session.saved = d.Project()
		d.keepJournal()
	}
}

func (d *Document) recoveryDir() string { return filepath.Join(d.dir, "recovery") }

// keepJournal brings the copy of the unsaved work up to date.
func (d *Document) keepJournal() {
	journal, work, path, dirty := d.session.journal, d.Project(), d.session.Path, d.Dirty()
	d.inBackground(&d.journaling, func() func() {
		update := journal.Clear
		if dirty {
			update = func() error { return journal.Keep(work, path) }
		}
		if err := update(); err != nil {
			return func() { d.warn(fmt.Errorf("unsaved work cannot be kept against a crash, so save often: %w", err)) }
		}
		return func() {}
	})
}

// Orphans lists the work that windows left unsaved when they were killed, newest first.
func (d *Document) Orphans() []recovery.Orphan { return recovery.Orphans(d.recoveryDir()) }

// Recover opens such work, as yet unsaved. If its part is lost, partPath may name the file that the user has pointed out.
func (d *Document) Recover(orphan recovery.Orphan, partPath string, done func(error)) {
	work := orphan.Project
	if partPath != "" {
		work.Source.Path = partPath
	}
	d.open(filepath.Base(work.Source.Path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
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
			d.journaling.Wait()
			if !d.Dirty() || d.session.journal.Kept() {
				if err := orphan.Discard(); err != nil {
					d.warn(err)
				}
			}
			d.Say("Recovered the unsaved work on " + d.Name())
		}
		done(err)
	})
}
