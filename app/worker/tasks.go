package worker

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"featurelens/engine/base/progress"
)

// Tasks runs the slow work of one goroutine, its owner, which makes every call and is handed every outcome.
type Tasks struct {
	// Dispatch queues a function for the owner, and returns at once. Any goroutine may call it.
	Dispatch func(func())
	// Changed is told that Busy may differ, and Failed of a fault in a lane.
	Changed func()
	Failed  func(error)

	list    []*Task
	lanes   []*Lane
	running sync.WaitGroup
}

// Progress is how far some long work has come.
type Progress struct {
	Stage string
	// Done runs from 0 to 1.
	Done float64
}

// Task is work whose progress is shown, and which can be cancelled.
type Task struct {
	Progress
	Context context.Context

	tasks   *Tasks
	cancel  context.CancelFunc
	dropped bool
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

// ErrDropped is the outcome of a task that was dropped.
var ErrDropped = fmt.Errorf("no longer wanted: %w", context.Canceled)

// Start runs long work, such as an export, on another goroutine. The work must not call the owner.
// Then done is called on the owner's goroutine with the work's error: context.Canceled if it was cancelled.
func (s *Tasks) Start(title string, work func(context.Context, progress.Func) error, done func(error)) *Task {
	t := s.Begin(title)
	s.running.Go(func() {
		err := Guarded(func() error { return work(t.Context, t.Report) })
		if err != nil {
			err = cmp.Or(t.Context.Err(), err)
		}
		s.Dispatch(func() {
			if t.End(); t.dropped {
				err = ErrDropped
			}
			done(err)
		})
	})
	return t
}

// Begin returns a task for work that the caller runs, and must End.
func (s *Tasks) Begin(title string) *Task {
	t := &Task{Progress: Progress{Stage: title}, tasks: s, started: time.Now()}
	t.Context, t.cancel = context.WithCancel(context.Background())
	s.list = append(s.list, t)
	timer := time.AfterFunc(patience, func() { s.Dispatch(s.Changed) })
	context.AfterFunc(t.Context, func() { timer.Stop() })
	return t
}

// End cancels a task, which may be nil, and takes it off the list.
func (t *Task) End() {
	if t != nil {
		t.cancel()
		t.tasks.list = slices.DeleteFunc(t.tasks.list, func(other *Task) bool { return other == t })
		t.tasks.Changed()
	}
}

// Drop cancels a task, which may be nil. Its outcome is ErrDropped even if the work has just succeeded.
func (t *Task) Drop() {
	if t != nil {
		t.dropped = true
		t.cancel()
	}
}

// Report is the task's progress.Func.
func (t *Task) Report(stage string, done float64) {
	now, last := int64(time.Since(t.started)), t.reported.Load()
	if now-last >= int64(reportGap) && t.reported.CompareAndSwap(last, now) {
		t.tasks.Dispatch(func() {
			t.Progress = Progress{cmp.Or(stage, t.Stage), done}
			t.tasks.Changed()
		})
	}
}

// Busy returns the newest task that is taking a while, or nil.
func (s *Tasks) Busy() *Task {
	for _, t := range slices.Backward(s.list) {
		if t.Context.Err() == nil && time.Since(t.started) >= patience {
			return t
		}
	}
	return nil
}

// Cancel stops the task that Busy tells of, or else the newest, and returns it.
func (s *Tasks) Cancel() *Task {
	if len(s.list) == 0 {
		return nil
	}
	t := cmp.Or(s.Busy(), s.list[len(s.list)-1])
	t.cancel()
	return t
}

// Settled reports whether all that was asked for has been done and handed over.
func (s *Tasks) Settled() bool {
	return len(s.list) == 0 && !slices.ContainsFunc(s.lanes, (*Lane).Pending)
}

// Close cancels all work and waits for it.
func (s *Tasks) Close() {
	for _, t := range s.list {
		t.cancel()
	}
	s.running.Wait()
	for _, l := range s.lanes {
		l.Wait()
	}
}

// Lane is a kind of background work of which only the newest request matters.
type Lane struct {
	Latest
	tasks *Tasks
	// These count requests. The outcomes of those up to forgotten are thrown away.
	asked, served, forgotten int
}

// NewLane returns an idle lane.
func (s *Tasks) NewLane() *Lane {
	s.lanes = append(s.lanes, &Lane{tasks: s})
	return s.lanes[len(s.lanes)-1]
}

// ForgetLanes throws away the outcomes of all that the lanes have been asked so far.
func (s *Tasks) ForgetLanes() {
	for _, l := range s.lanes {
		l.forgotten = l.asked
	}
}

// Pending reports whether the newest request has yet to be handed over.
func (l *Lane) Pending() bool { return l.served != l.asked }

// Run runs a job, and then what the job returns on the owner's goroutine.
func (l *Lane) Run(job func() (finish func())) {
	l.asked++
	ticket := l.asked
	l.Submit(func() {
		var finish func()
		if err := Guarded(func() error { finish = job(); return nil }); err != nil {
			finish = func() { l.tasks.Failed(err) }
		}
		l.tasks.Dispatch(func() {
			if l.served = ticket; ticket > l.forgotten {
				finish()
			}
		})
	})
}

// Guarded turns a panic into an error, so that a fault in the background does not take the user's work with it.
func Guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an internal fault stopped this step: %v", cause)
		}
	}()
	return work()
}
