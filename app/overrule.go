package app

import (
	"errors"
	"fmt"
	"slices"

	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// Ruling is the engineer's word on whether a face is a rib.
type Ruling uint8

// The rulings.
const (
	ByTheRules Ruling = iota
	IsRib
	IsNotRib
)

// CanOverrule reports whether a place on the part is in focus. Overrule says why, if no rib can be made there.
func (r *Review) CanOverrule() bool { return r.doc.Selection.onPart() }

// Ruling returns the engineer's word on the face in focus.
func (r *Review) Ruling() Ruling {
	switch {
	case r.doc.Selection.candidate == rib.None || !r.doc.Result().Ribs.Verdicts[r.doc.Selection.candidate].Overruled:
		return ByTheRules
	case r.doc.Result().Ribs.Verdicts[r.doc.Selection.candidate].Accepted:
		return IsRib
	default:
		return IsNotRib
	}
}

// Overrule gives the engineer's word on the face in focus, at the point that was clicked.
func (r *Review) Overrule(ruling Ruling) error {
	if r.doc.Selection.candidate == rib.None {
		return r.whyNoCandidate(ruling)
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
	return nil
}

func (r *Review) whyNoCandidate(ruling Ruling) error {
	switch {
	case !r.CanOverrule():
		return errors.New("click a face first")
	case !r.doc.Tuning.Methods().Has(param.Ribs):
		return errors.New("ribs are switched off; switch them on under Methods")
	case ruling != IsRib && r.doc.Selection.focus.Kind == render.HitFace:
		return errors.New("there is no rib where you clicked, so there is nothing to overrule")
	}
	result, focus := r.doc.Result(), r.doc.Selection.focus
	if focus.Kind == render.HitRegion {
		return errors.New("this is a junction, which follows from the ribs that meet in it; click one of those")
	}
	if wall := result.Walls.Get(result.Walls.Of[focus.Face]); wall != nil {
		return fmt.Errorf("the wall here is %s thick, but no stretch of it has both a top and a root, which a rib needs in order to be cut out",
			evidence.Length.Format(wall.Thickness))
	}
	return fmt.Errorf("face %d is no side of a wall, since no opposite face lies close behind it; click one of the rib's two broad sides", focus.Face.Number())
}

// ClearOverrules withdraws them all.
func (r *Review) ClearOverrules() {
	work := r.doc.Work()
	work.Edits.Overrules = nil
	r.doc.History.apply("withdraw all overrules", work)
}
