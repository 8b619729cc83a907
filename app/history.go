package app

import "featurelens/app/project"

// step is the work as it was on the other side of a named change.
type step struct {
	name string
	work project.Work
}

type history struct {
	undo, redo []step
	// gesture names the drag under way, whose changes are one step.
	gesture string
}

// mostSteps bounds the memory that undoing takes.
const mostSteps = 2000

// apply makes a change that is a step of its own. The name completes "Undo ...".
func (d *Document) apply(name string, work project.Work) {
	d.EndGesture()
	d.applyDuring("", name, work)
}

// applyDuring makes a change that joins the last step if that was of the same gesture.
func (d *Document) applyDuring(gesture, name string, work project.Work) {
	if d.session == nil || work.Equal(d.work) {
		return
	}
	h := &d.history
	if gesture == "" || gesture != h.gesture {
		h.undo = append(h.undo[max(0, len(h.undo)-mostSteps+1):], step{name, d.work})
		d.baseline = d.Result()
	}
	h.redo, h.gesture, d.message = nil, gesture, ""
	d.setWork(work)
}

// EndGesture says that a slider has been let go, so that the next change is a new step.
func (d *Document) EndGesture() {
	h := &d.history
	if last := len(h.undo) - 1; h.gesture != "" && h.undo[last].work.Equal(d.work) {
		h.undo = h.undo[:last]
		d.notify(WorkChanged)
	}
	h.gesture = ""
}

func (d *Document) setWork(work project.Work) {
	before, change := d.work, WorkChanged|StatusChanged
	d.work = work
	if !work.SameInputs(before) {
		d.startRerun()
	}
	if !work.Decisions.Equal(before.Decisions) {
		d.setSheet(work.Decisions.Sheet(d.Result().Ribs))
		d.redraw()
		change |= ReviewChanged
	}
	d.keepJournal()
	d.notify(change)
}

// CanUndo reports whether there is a step to undo.
func (d *Document) CanUndo() bool { return len(d.history.undo) > 0 }

// CanRedo reports whether there is a step to redo.
func (d *Document) CanRedo() bool { return len(d.history.redo) > 0 }

// Undo takes back the last change of parameters, overrules, cuts, decisions or notes.
func (d *Document) Undo() { d.travel("Undone: ", &d.history.undo, &d.history.redo) }

// Redo makes the last undone change again.
func (d *Document) Redo() { d.travel("Redone: ", &d.history.redo, &d.history.undo) }

func (d *Document) travel(verb string, from, to *[]step) {
	d.EndGesture()
	if len(*from) == 0 {
		return
	}
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, step{last.name, d.work})
	d.baseline, d.message = d.Result(), verb+last.name
	d.setWork(last.work)
}
