package app

import (
	"slices"

	"featurelens/engine/recognize/rib"
)

// Ruling is the engineer's word on whether a face is a rib.
type Ruling uint8

// The rulings.
const (
	ByTheRules Ruling = iota
	IsRib
	IsNotRib
)

// CanOverrule reports whether the face in focus has the make of a rib where it was clicked: two opposite sides that share a top.
func (r *Review) CanOverrule() bool { return r.doc.Selection.candidate != rib.None }

// Ruling returns the engineer's word on the face in focus.
func (r *Review) Ruling() Ruling {
	switch {
	case !r.CanOverrule() || !r.doc.Result().Ribs.Verdicts[r.doc.Selection.candidate].Overruled:
		return ByTheRules
	case r.doc.Result().Ribs.Verdicts[r.doc.Selection.candidate].Accepted:
		return IsRib
	default:
		return IsNotRib
	}
}

// Overrule gives the engineer's word on the face in focus, at the point that was clicked.
func (r *Review) Overrule(ruling Ruling) {
	if !r.CanOverrule() {
		return
	}
	work := r.doc.Work()
	onIt := func(o rib.Overrule) bool {
		return r.doc.Result().Survey.CandidateAt(o.Point) == r.doc.Selection.candidate
	}
	work.Edits.Overrules = slices.DeleteFunc(slices.Clone(work.Edits.Overrules), onIt)
	if ruling != ByTheRules {
		work.Edits.Overrules = append(work.Edits.Overrules, rib.Overrule{Point: r.doc.Selection.focus.Point, IsRib: ruling == IsRib})
	}
	r.doc.History.apply([...]string{"withdraw the overrule", "call it a rib", "call it no rib"}[ruling], work)
}

// ClearOverrules withdraws them all.
func (r *Review) ClearOverrules() {
	work := r.doc.Work()
	work.Edits.Overrules = nil
	r.doc.History.apply("withdraw all overrules", work)
}
