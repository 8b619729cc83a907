package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"featurelens/app/worker"
	"featurelens/engine/base/progress"
)

// Progress is how far some long work has come.
type Progress struct {
	Stage string
	// Done runs from 0 to 1.
	Done float64
}

type task struct {
	Progress
	ctx     context.Context
	cancel  context.CancelFunc
	started time.Time
	// reported is when progress was last passed on, in nanoseconds since started.
	reported atomic.Int64
}

const (
	// patience is how long work may take before its progress is shown, so that quick work does not flicker.
	patience = 200 * time.Millisecond
	// reportGap keeps progress from flooding the owner's goroutine.
	reportGap = 60 * time.Millisecond
)

// Start runs long work, such as an export, on another goroutine, with its
// progress and Cancel in the status bar. The work must not call the document.
// Then done is called on the owner's goroutine with the work's error: context.Canceled if it was cancelled.
func (d *Document) Start(title string, work func(context.Context, progress.Func) error, done func(error)) {
	d.start(title, work, done)
}

func (d *Document) start(title string, work func(context.Context, progress.Func) error, done func(error)) *task {
	t := d.newTask(title)
	d.running.Go(func() {
		err := guarded(func() error { return work(t.ctx, d.reporter(t)) })
		if err != nil {
			err = cmp.Or(t.ctx.Err(), err)
		}
		d.dispatch(func() {
			d.endTask(t)
			done(err)
		})
	})
	return t
}

func (d *Document) newTask(title string) *task {
	t := &task{Progress: Progress{Stage: title}, started: time.Now()}
	t.ctx, t.cancel = context.WithCancel(context.Background())
	d.tasks = append(d.tasks, t)
	timer := time.AfterFunc(patience, func() { d.dispatch(func() { d.notify(StatusChanged) }) })
	context.AfterFunc(t.ctx, func() { timer.Stop() })
	return t
}

func (d *Document) endTask(t *task) {
	t.cancel()
	d.tasks = slices.DeleteFunc(d.tasks, func(other *task) bool { return other == t })
	d.notify(StatusChanged)
}

func (d *Document) reporter(t *task) progress.Func {
	return func(stage string, done float64) {
		now, last := int64(time.Since(t.started)), t.reported.Load()
		if now-last < int64(reportGap) || !t.reported.CompareAndSwap(last, now) {
			return
		}
		d.dispatch(func() {
			t.Progress = Progress{cmp.Or(stage, t.Stage), done}
			d.notify(StatusChanged)
		})
	}
}

func (d *Document) shownTask() *task {
	for _, t := range slices.Backward(d.tasks) {
		if t.ctx.Err() == nil && time.Since(t.started) >= patience {
			return t
		}
	}
	return nil
}

// Busy returns the progress of the newest work that is taking a while, if there is any.
func (d *Document) Busy() (Progress, bool) {
	if t := d.shownTask(); t != nil {
		return t.Progress, true
	}
	return Progress{}, false
}

// Cancel stops the work that Busy tells of, or else the newest. A cancelled rerun puts the parameters back to those of the result.
func (d *Document) Cancel() {
	if len(d.tasks) == 0 {
		return
	}
	t := cmp.Or(d.shownTask(), d.tasks[len(d.tasks)-1])
	t.cancel()
	if t == d.rerun {
		work := d.analysis.inputs
		work.Decisions = d.work.Decisions
		d.apply("cancel the rerun", work)
	}
	d.Say("Cancelled")
}

// Settled reports whether all that was asked for has been done and shown.
func (d *Document) Settled() bool {
	return len(d.tasks) == 0 && !slices.ContainsFunc([]*lane{&d.reruns, &d.scenes, &d.explains, &d.boxes, &d.misses, &d.journaling}, func(l *lane) bool { return l.served != l.asked })
}

// lane is a kind of background work of which only the newest request matters.
type lane struct {
	worker.Latest
	asked, served int
}

// inBackground runs a job in a lane, and then what the job returns on the owner's goroutine, unless another part has been opened by then.
func (d *Document) inBackground(l *lane, job func() (finish func())) {
	l.asked++
	ticket, owner := l.asked, d.session
	l.Submit(func() {
		var finish func()
		if err := guarded(func() error { finish = job(); return nil }); err != nil {
			finish = func() { d.warn(err) }
		}
		d.dispatch(func() {
			l.served = ticket
			if d.session == owner {
				finish()
			}
		})
	})
}

// guarded turns a panic into an error, so that a fault in the background does not take the user's work with it.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an internal fault stopped this step: %v", cause)
		}
	}()
	return work()
}
