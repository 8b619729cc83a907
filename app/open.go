package app

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"featurelens/app/project"
	"featurelens/app/recovery"
	"featurelens/app/review"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
	"featurelens/render"
	"featurelens/render/overlay"
)

// session is what lasts for as long as one part is open.
type session struct {
	*project.Opened
	builder *overlay.Builder
	journal *recovery.Journal
	// saved is what the project file holds; for a bare part, the part as it was opened.
	saved    project.Project
	failures []string
	// suggested is the part's first result, from which the sliders take their ranges.
	suggested suggestions
	// previous belongs to the goroutine of the reruns.
	previous *pipeline.Result
}

// reader reads a part with its work. It also returns what is already saved of that.
type reader func(context.Context, load.Options) (opened *project.Opened, saved project.Project, err error)

// Open reads a part or a project and analyses it. Only then does it replace the
// open part, so a failure or Cancel changes nothing. Done is called either way.
func (d *Document) Open(path string, done func(error)) {
	d.open(filepath.Base(path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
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
func (d *Document) OpenSample(fileName string, data []byte, done func(error)) {
	path := filepath.Join(d.samplesDir(), fileName)
	d.open(fileName, func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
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

func (d *Document) samplesDir() string { return filepath.Join(d.dir, "samples") }

// IsSample reports whether the open part is one that the program carries, with no project of its own.
func (d *Document) IsSample() bool {
	return d.session != nil && d.session.Path == "" && filepath.Dir(d.session.Source.Path) == d.samplesDir()
}

// Relink opens a project whose part was lost, with the file that the user has pointed out.
func (d *Document) Relink(missing *project.MissingPartError, partPath string, done func(error)) {
	work := missing.Project
	work.Source.Path = partPath
	d.resume(work, missing.Path, missing.Project, done)
}

// SetUnit reads the part again, taking a file that states no unit to be in this one. The work stays.
func (d *Document) SetUnit(unit string, done func(error)) {
	if d.session == nil {
		return
	}
	work := d.Project()
	work.Source.Unit = unit
	d.resume(work, d.session.Path, d.session.saved, done)
}

// Reload reads the part's file again, as after a change in the CAD system. The work stays.
func (d *Document) Reload(done func(error)) { d.SetUnit(d.Project().Source.Unit, done) }

// resume opens work that differs from what is saved at path.
func (d *Document) resume(work project.Project, path string, saved project.Project, done func(error)) {
	d.open(filepath.Base(work.Source.Path), func(ctx context.Context, options load.Options) (*project.Opened, project.Project, error) {
		opened, err := work.Open(ctx, path, options)
		return opened, saved, err
	}, done)
}

// readShare is the part of opening that reading takes, for the progress bar.
const readShare = 0.8

func (d *Document) open(name string, read reader, done func(error)) {
	if d.opening != nil {
		d.opening.cancel()
	}
	next, asked := &session{journal: recovery.NewJournal(d.recoveryDir())}, d.work
	var analysis *Analysis
	var sheet *review.Sheet
	var t *task
	t = d.start("Opening "+name, func(ctx context.Context, report progress.Func) error {
		var err error
		if next.Opened, next.saved, err = read(ctx, load.Options{Progress: report.Span(0, readShare)}); err != nil {
			return err
		}
		if analysis, err = next.analyze(ctx, next.Work, nil, report.Span(readShare, 1)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		sheet, next.suggested = next.Work.Decisions.Sheet(analysis.Ribs), suggest(analysis.Result)
		next.builder = overlay.NewBuilder(render.NewModel(next.Part))
		return ctx.Err()
	}, func(err error) {
		if d.opening != t {
			err = context.Canceled
		}
		if err == nil {
			d.adopt(next, analysis, sheet, !d.work.Equal(asked))
		}
		done(err)
	})
	d.opening = t
}

// adopt replaces the open part. Work done on the old one while the new one loaded has not been asked about, so its copy is kept.
func (d *Document) adopt(next *session, analysis *Analysis, sheet *review.Sheet, workedMeanwhile bool) {
	if d.rerun != nil {
		d.endTask(d.rerun)
		d.rerun = nil
	}
	if old := d.session; old != nil {
		d.journaling.Wait()
		if workedMeanwhile && d.Dirty() {
			next.Notices = append(next.Notices, "changes made to "+d.Name()+" while this part was loading can be had back from File > Recover Unsaved Work")
			_ = old.journal.Release()
		}
		_ = old.journal.Clear()
	}
	d.session, d.work, d.history = next, next.Work, history{}
	d.analysis, d.baseline, d.explanation, d.focus = analysis, nil, nil, Focus{}
	d.nearMisses = nil
	d.view = overlay.State{Dark: d.view.Dark, Layers: d.view.Layers, Explode: d.view.Explode}
	d.setSheet(sheet)
	d.findCandidate()
	d.message = fmt.Sprintf("Opened %s: %s", cmp.Or(d.Name(), "the part"), analysis.tally())
	d.keepJournal()
	d.redraw()
	d.findNearMisses()
	d.notify(everything &^ SceneChanged)
}
