package app

import (
	"fmt"
	"math"
	"slices"

	"featurelens/app/review"
	"featurelens/engine/base/wording"
	"featurelens/engine/recognize/rib"
	"featurelens/render/overlay"
)

// Review takes the engineer's word on the ribs: decisions, notes, moved cuts and overrules.
type Review struct {
	doc      *Document
	sheet    *review.Sheet
	statuses []overlay.Status
}

// Sheet returns where each of the result's slicing faces stands.
func (r *Review) Sheet() *review.Sheet { return r.sheet }

func (r *Review) setSheet(sheet *review.Sheet) { r.sheet, r.statuses = sheet, sheet.Statuses() }

// Decide gives a status to some of the Sheet's slicing faces, as one step.
func (r *Review) Decide(status review.Status, faces ...int32) {
	if len(faces) == 0 {
		return
	}
	verb := map[review.Status]string{review.Approved: "approve", review.Rejected: "reject", review.Proposed: "reopen"}[status]
	object := wording.Counted(len(faces), "slicing face")
	if len(faces) == 1 {
		object = fmt.Sprintf("slicing face %d", faces[0]+1)
	}
	work := r.doc.Work()
	work.Decisions = work.Decisions.Decide(r.sheet, status, faces...)
	r.doc.History.apply(verb+" "+object, work)
}

// Annotate replaces the note on a slicing face. Typing is one step until EndGesture.
func (r *Review) Annotate(face int32, note string) {
	work := r.doc.Work()
	work.Decisions = work.Decisions.Annotate(r.sheet, face, note)
	name := fmt.Sprintf("write a note on slicing face %d", face+1)
	r.doc.History.applyDuring(name, name, work)
}

// CutOffset returns how far a slicing face has been asked to move along its rib.
func (r *Review) CutOffset(face int32) float64 {
	key := r.sheet.Ribs.SlicingFaces[face].Key
	for _, move := range r.doc.Work().Edits.Moves {
		if move.Key == key {
			return move.Offset
		}
	}
	return 0
}

// MoveCut moves a cross-cut to an offset from its own place, as far as it can go. The moves until EndGesture are one step.
func (r *Review) MoveCut(face int32, offset float64) {
	cut, work := &r.sheet.Ribs.SlicingFaces[face], r.doc.Work()
	offset = max(0, min(math.Round(offset*100), math.Floor(cut.Travel*100))) / 100
	if offset == r.CutOffset(face) {
		return
	}
	work.Edits.Moves = slices.DeleteFunc(slices.Clone(work.Edits.Moves), func(m rib.CutMove) bool { return m.Key == cut.Key })
	if offset != 0 {
		work.Edits.Moves = append(work.Edits.Moves, rib.CutMove{Key: cut.Key, Offset: offset})
	}
	r.doc.History.applyDuring("move "+cut.Key, fmt.Sprintf("move slicing face %d", face+1), work)
}
