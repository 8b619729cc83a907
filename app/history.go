package app

import "featurelens/app/project"

// step is the work as it was on the other side of a named change.
type step struct {
	name string
	work project.Work
}

// History holds the work, and the steps by which it is undone and redone.
type History struct {
	doc        *Document
	work       project.Work
	undo, redo []step
	// gesture names the drag under way, whose changes are one step.
	gesture string
}

// mostSteps bounds the memory that undoing takes.
const mostSteps = 2000

// apply makes a change that is a step of its own. The name completes "Undo ...".
func (h *History) apply(name string, work project.Work) {
	h.EndGesture()
	h.applyDuring("", name, work)
}

// applyDuring makes a change that joins the last step if that was of the same gesture.
func (h *History) applyDuring(gesture, name string, work project.Work) {
	if h.doc.session == nil || work.Equal(h.work) {
		return
	}
	if gesture == "" || gesture != h.gesture {
		h.undo = append(h.undo[max(0, len(h.undo)-mostSteps+1):], step{name, h.work})
		h.doc.Tuning.baseline = h.doc.Result()
	}
	h.redo, h.gesture, h.doc.message = nil, gesture, ""
	h.setWork(work)
}

// EndGesture says that a slider has been let go, so that the next change is a new step.
func (h *History) EndGesture() {
	if last := len(h.undo) - 1; h.gesture != "" && h.undo[last].work.Equal(h.work) {
		h.undo = h.undo[:last]
		h.doc.notify(WorkChanged)
	}
	h.gesture = ""
}

func (h *History) setWork(work project.Work) {
	before, change := h.work, WorkChanged|StatusChanged
	h.work = work
	if !work.SameInputs(before) {
		h.doc.Tuning.startRerun()
	}
	if !work.Decisions.Equal(before.Decisions) {
		h.doc.Review.setSheet(work.Decisions.Sheet(h.doc.Result().Ribs))
		h.doc.View.redraw()
		change |= ReviewChanged
	}
	h.doc.Files.keepJournal()
	h.doc.notify(change)
}

// CanUndo reports whether there is a step to undo.
func (h *History) CanUndo() bool { return len(h.undo) > 0 }

// CanRedo reports whether there is a step to redo.
func (h *History) CanRedo() bool { return len(h.redo) > 0 }

// Undo takes back the last change of parameters, overrules, cuts, decisions or notes.
func (h *History) Undo() { h.travel("Undone: ", &h.undo, &h.redo) }

// Redo makes the last undone change again.
func (h *History) Redo() { h.travel("Redone: ", &h.redo, &h.undo) }

func (h *History) travel(verb string, from, to *[]step) {
	h.EndGesture()
	if len(*from) == 0 {
		return
	}
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, step{last.name, h.work})
	h.doc.Tuning.baseline, h.doc.message = h.doc.Result(), verb+last.name
	h.setWork(last.work)
}
