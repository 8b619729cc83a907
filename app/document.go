// Package app holds the open document: the part, the work on it, its results
// and what is shown of them. It has no widgets; the window shows its state and
// sends it commands.
//
// One goroutine owns a Document and makes every call to it. Slow work runs on
// others, and comes back through the dispatch function given to New.
package app

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"featurelens/app/project"
	"featurelens/app/worker"
	"featurelens/engine/base/wording"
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
	// StatusChanged covers Tasks.Busy, Message and Warnings.
	StatusChanged

	everything = StatusChanged<<1 - 1
)

// Document is the open part. Each thing that a user does with it has a type of its own. Until a part is open, their commands do nothing.
type Document struct {
	Files     Files
	History   History
	Tuning    Tuning
	Review    Review
	Selection Selection
	View      View
	// Tasks runs long work, with its progress and Cancel in the status bar.
	Tasks worker.Tasks

	// session is nil until a part is open.
	session     *session
	subscribers []subscriber
	message     string
}

type subscriber struct {
	to   Change
	call func()
}

// New returns a document with no part. It keeps its own files in the absolute
// folder dir. Dispatch must queue a function for the owner's goroutine, and return at once.
func New(dir string, dispatch func(func())) *Document {
	d := &Document{}
	d.Tasks = worker.Tasks{Dispatch: dispatch, Changed: func() { d.notify(StatusChanged) }, Failed: d.warn}
	lane := d.Tasks.NewLane
	d.Files = Files{doc: d, dir: dir, journaling: lane()}
	d.History = History{doc: d, work: project.NewWork()}
	d.Tuning = Tuning{doc: d, analysis: &Analysis{}, reruns: lane(), misses: lane()}
	d.Review = Review{doc: d}
	d.Selection = Selection{doc: d, explains: lane(), remedies: remedyTrials{lane: lane()}, candidate: rib.None}
	d.View = View{doc: d, state: overlay.State{Layers: overlay.DefaultLayers, Explode: 0.5}, scenes: lane(), boxes: lane()}
	return d
}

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
func (d *Document) Result() *pipeline.Result { return d.Tuning.analysis.Result }

// Work returns the parameters, edits and decisions.
func (d *Document) Work() project.Work { return d.History.work }

// Model returns the part as it is drawn, or nil.
func (d *Document) Model() *render.Model {
	if d.session == nil {
		return nil
	}
	return d.session.builder.Model()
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

// succeeded tells the user of any failure but a cancellation.
func (d *Document) succeeded(err error) bool {
	if err != nil && !errors.Is(err, context.Canceled) {
		d.warn(err)
	}
	return err == nil
}

// Message returns the last thing that was said.
func (d *Document) Message() string { return d.message }

// Say puts a line in the status bar.
func (d *Document) Say(message string) {
	d.message = message
	d.notify(StatusChanged)
}

// Cancel stops the work that the status bar tells of, or else the newest. A cancelled rerun puts the parameters back to those of the result.
func (d *Document) Cancel() {
	task := d.Tasks.Cancel()
	if task == nil {
		return
	}
	if task == d.Tuning.task {
		work := d.Tuning.analysis.inputs
		work.Decisions, work.Moulding, work.Accepted = d.Work().Decisions, d.Work().Moulding, d.Work().Accepted
		d.History.apply("cancel the rerun", work)
	}
	d.Say("Cancelled")
}

// Close stops all work and waits for it. Unsaved work that was not given up is left to be offered back.
func (d *Document) Close() {
	d.Tasks.Close()
	if d.session != nil {
		// Nobody is left to tell, and the copy is offered back either way.
		_ = d.session.journal.Release()
	}
}

// adopt replaces the open part.
func (d *Document) adopt(next *session, analysis *Analysis) {
	d.Tasks.ForgetLanes()
	d.Tuning.task.End()
	d.session, d.History = next, History{doc: d, work: next.Work}
	d.Tuning = Tuning{doc: d, analysis: analysis, reruns: d.Tuning.reruns, misses: d.Tuning.misses}
	d.Selection.remedies.stop()
	d.View.state.Deciding = nil
	d.Selection = Selection{doc: d, explains: d.Selection.explains, remedies: d.Selection.remedies, candidate: rib.None}
	d.View.state = overlay.State{Dark: d.View.state.Dark, Layers: d.View.state.Layers, Shading: d.View.state.Shading, Explode: d.View.state.Explode}
	d.Review.setSheet(analysis.sheet)
	faces, features := wording.Counted(len(analysis.Part.Faces), "face"), wording.Counted(len(analysis.Features.Features), "feature")
	d.message = fmt.Sprintf("Opened %s: %s, %s", d.Files.Name(), faces, features)
	d.Files.keepJournal()
	d.View.redraw()
	d.Tuning.findNearMisses()
	d.notify(everything &^ SceneChanged)
}
