package app

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"featurelens/app/project"
	"featurelens/app/recovery"
	"featurelens/app/worker"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Files opens and saves a document, and keeps a copy of unsaved work against a crash.
type Files struct {
	doc *Document
	// dir holds the program's own files.
	dir        string
	opening    *worker.Task
	journaling *worker.Lane
	// lastSave is closed when the newest save has ended. Saves take turns, so that an older one never lands last.
	lastSave chan struct{}
}

// session is what lasts for as long as one part is open.
type session struct {
	*project.Opened
	builder *overlay.Builder
	journal *recovery.Journal
	// saved is what the project file holds; for a bare part, the part as it was opened.
	saved    project.Project
	failures []string
	// suggested comes from the part's first result.
	suggested suggestions
	// previous belongs to the goroutine of the reruns.
	previous *pipeline.Result
}

// reader reads a part with its work. It also returns what is already saved of that.
type reader func(context.Context, load.Options) (opened *project.Opened, saved project.Project, err error)

// Open reads a part or a project and analyses it. Only then does it replace the
// open part, so a failure or Cancel changes nothing. Done is called either way.
func (f *Files) Open(path string, done func(error)) {
	f.open(filepath.Base(path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
		if project.Is(path) {
			saved, err := project.Read(path)
			if err != nil {
				return nil, saved, err
			}
			opened, err := saved.Open(ctx, path, options)
			return opened, saved, err
		}
		return asSaved(project.Open(ctx, path, options))
	}, done)
}

func asSaved(opened *project.Opened, err error) (*project.Opened, project.Project, error) {
	if err != nil {
		return nil, project.Project{}, err
	}
	return opened, opened.Project, nil
}

// OpenSample opens a part that the program carries. It is written out first, since projects and exports refer to a file.
func (f *Files) OpenSample(fileName string, data []byte, done func(error)) {
	path := filepath.Join(f.samplesDir(), fileName)
	f.open(fileName, func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
		if present, err := os.ReadFile(path); err != nil || !bytes.Equal(present, data) {
			if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
				return asSaved(nil, err)
			}
			if err := atomicfile.WriteFile(ctx, path, data); err != nil {
				return asSaved(nil, err)
			}
		}
		return asSaved(project.Open(ctx, path, options))
	}, done)
}

func (f *Files) samplesDir() string { return filepath.Join(f.dir, "samples") }

// IsSample reports whether the open part is one that the program carries, with no project of its own.
func (f *Files) IsSample() bool {
	return f.doc.session != nil && f.doc.session.Path == "" && filepath.Dir(f.doc.session.Source.Path) == f.samplesDir()
}

// Relink opens a project whose part was lost, with the file that the user has pointed out.
func (f *Files) Relink(missing *project.MissingPartError, partPath string, done func(error)) {
	work := missing.Project
	work.Source.Path = partPath
	f.resume(work, missing.Path, missing.Project, done)
}

// SetUnit reads the part again, taking a file that states no unit to be in this one. The work stays.
func (f *Files) SetUnit(unit string, done func(error)) {
	if f.doc.session == nil {
		return
	}
	work := f.Project()
	work.Source.Unit = unit
	f.resume(work, f.doc.session.Path, f.doc.session.saved, done)
}

// Reload reads the part's file again, as after a change in the CAD system. The work stays.
func (f *Files) Reload(done func(error)) { f.SetUnit(f.Project().Source.Unit, done) }

// resume opens work that differs from what is saved at path.
func (f *Files) resume(work project.Project, path string, saved project.Project, done func(error)) {
	f.open(filepath.Base(work.Source.Path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
		opened, err := work.Open(ctx, path, options)
		return opened, saved, err
	}, done)
}

// readShare is the part of opening that reading takes, for the progress bar.
const readShare = 0.8

func (f *Files) open(name string, read reader, done func(error)) {
	f.opening.Drop()
	next, asked := &session{journal: recovery.NewJournal(f.recoveryDir())}, f.doc.Work()
	var analysis *Analysis
	f.opening = f.doc.Tasks.Start("Opening "+name, func(ctx context.Context, report progress.Func) (err error) {
		if next.Opened, next.saved, err = read(ctx, load.Options{Progress: report.Span(0, readShare)}); err != nil {
			return err
		}
		if analysis, err = next.analyze(ctx, next.Work, nil, report.Span(readShare, 1)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		next.suggested, next.builder = suggest(analysis.Result), overlay.NewBuilder(render.NewModel(next.Part))
		return ctx.Err()
	}, func(err error) {
		if err == nil {
			f.leave(next, !f.doc.Work().Equal(asked))
			f.doc.adopt(next, analysis)
		}
		done(err)
	})
}

// leave lets the open part's copy go. Work done on it while the next one loaded has not been asked about, so then the copy is kept.
func (f *Files) leave(next *session, workedMeanwhile bool) {
	if old := f.doc.session; old != nil {
		f.journaling.Wait()
		if workedMeanwhile && f.Dirty() {
			next.Notices = append(next.Notices, "changes made to "+f.Name()+" while this part was loading can be had back from File > Recover Unsaved Work")
			_ = old.journal.Release()
		}
		_ = old.journal.Clear()
	}
}

// Notices says what must be known before the part is trusted: that it has moved or changed since the work on it was saved,
// or is not all that its file holds. A part must be open.
func (f *Files) Notices() []string {
	return slices.Concat(f.doc.session.Notices, f.doc.session.Part.Alerts)
}
