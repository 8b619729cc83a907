// Package app holds the open document: the part, the work on it, its results
// and what is shown of them. It has no widgets; the window shows its state and
// sends it commands.
//
// One goroutine owns a Document and makes every call to it. Slow work runs on
// others, and comes back through the dispatch function given to New.
package app

import (
	"path/filepath"
	"slices"
	"sync"
	"time"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/explain/why"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Change is a set of things that have changed; one constant is a set of one.
type Change uint16

// The changes.
const (
	// PartChanged comes with all the others.
	PartChanged Change = 1 << iota
	// WorkChanged covers parameters, edits, decisions, the history and whether they are saved.
	WorkChanged
	ResultChanged
	NearMissesChanged
	// ReviewChanged says that there is a new Sheet.
	ReviewChanged
	SelectionChanged
	ExplanationChanged
	// ViewChanged covers View, but for the selection and what the pointer is on.
	ViewChanged
	SceneChanged
	LegendsChanged
	// StatusChanged covers Busy, Message and Warnings.
	StatusChanged

	everything = StatusChanged<<1 - 1
)

// Document is the open part with the work on it. Until a part is open, its commands do nothing.
type Document struct {
	dispatch    func(func())
	dir         string
	subscribers []subscriber

	// session is nil until a part is open.
	session *session
	work    project.Work
	history history

	analysis   *Analysis
	sheet      *review.Sheet
	nearMisses []why.NearMiss
	// baseline is the result that the last change is compared with.
	baseline *pipeline.Result
	// lastResult is when the reruns under way began, or last gave a result.
	lastResult time.Time

	view  overlay.State
	focus Focus
	// candidate is the possible rib in focus, or rib.None.
	candidate   int32
	explanation *Explanation
	painters    []namedPainter
	scene       *render.Scene
	legends     []overlay.Legend

	tasks           []*task
	opening, rerun  *task
	running         sync.WaitGroup
	reruns, scenes  lane
	explains, boxes lane
	misses          lane
	journaling      lane
	// lastSave is closed when the newest save has ended. Saves take turns, so that an older one never lands last.
	lastSave chan struct{}
	message  string
}

type subscriber struct {
	to   Change
	call func()
}

// New returns a document with no part. It keeps its own files in the absolute
// folder dir. Dispatch must queue a function for the owner's goroutine, and return at once.
func New(dir string, dispatch func(func())) *Document {
	return &Document{
		dispatch: dispatch, dir: dir, work: project.NewWork(), candidate: rib.None,
		analysis: &Analysis{}, view: overlay.State{Layers: overlay.DefaultLayers, Explode: 0.5},
	}
}

// Dispatch queues a function for the owner's goroutine. Unlike the other methods, any goroutine may call it.
func (d *Document) Dispatch(call func()) { d.dispatch(call) }

// Subscribe has a function called after any of some changes.
func (d *Document) Subscribe(to Change, call func()) {
	d.subscribers = append(d.subscribers, subscriber{to, call})
}

func (d *Document) notify(change Change) {
	for _, s := range d.subscribers {
		if s.to&change != 0 {
			s.call()
		}
	}
}

// HasPart reports whether a part is open. From then on there always is one, with a Result and a Sheet.
func (d *Document) HasPart() bool { return d.session != nil }

// Result returns the newest result, which may lag behind Work for a moment.
func (d *Document) Result() *pipeline.Result { return d.analysis.Result }

// Analysis returns the newest result as it is browsed. It is never nil.
func (d *Document) Analysis() *Analysis { return d.analysis }

// Sheet returns where each of Result's slicing faces stands.
func (d *Document) Sheet() *review.Sheet { return d.sheet }

// Work returns the parameters, edits and decisions.
func (d *Document) Work() project.Work { return d.work }

// Model returns the part as it is drawn, or nil.
func (d *Document) Model() *render.Model {
	if d.session == nil {
		return nil
	}
	return d.session.builder.Model()
}

// Project returns what Save would write.
func (d *Document) Project() project.Project {
	if d.session == nil {
		return project.Project{Work: d.work}
	}
	return project.Project{Source: d.session.Source, Work: d.work}
}

// Path returns that of the project file, or "" if the work has none yet.
func (d *Document) Path() string {
	if d.session == nil {
		return ""
	}
	return d.session.Path
}

// Name returns the name of the project file, or else of the part's.
func (d *Document) Name() string {
	switch {
	case d.session == nil:
		return ""
	case d.session.Path != "":
		return filepath.Base(d.session.Path)
	default:
		return filepath.Base(d.session.Source.Path)
	}
}

// Warnings says what was noticed in opening, what was repaired, and what has failed since.
func (d *Document) Warnings() []string {
	if d.session == nil {
		return nil
	}
	return slices.Concat(d.session.Notices, d.Result().Warnings(), d.session.failures)
}

// warn keeps the failure of work that nobody is waiting for.
func (d *Document) warn(err error) {
	if d.session != nil && !slices.Contains(d.session.failures, err.Error()) {
		d.session.failures = append(d.session.failures, err.Error())
	}
	d.Say(err.Error())
}

// Message returns the last thing that was said.
func (d *Document) Message() string { return d.message }

// Say puts a line in the status bar.
func (d *Document) Say(message string) {
	d.message = message
	d.notify(StatusChanged)
}

// Close stops all work and waits for it. Unsaved work that was not given up is left to be offered back.
func (d *Document) Close() {
	for _, t := range d.tasks {
		t.cancel()
	}
	d.running.Wait()
	d.reruns.Wait()
	d.journaling.Wait()
	if d.session != nil {
		// Nobody is left to tell, and the copy is offered back either way.
		_ = d.session.journal.Release()
	}
}

// Notices says that the part has moved or changed since the work on it was saved.
func (d *Document) Notices() []string {
	if d.session == nil {
		return nil
	}
	return d.session.Notices
}
