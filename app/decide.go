package app

import (
	"fmt"
	"math"
	"slices"

	"featurelens/app/review"
	"featurelens/engine/base/wording"
	"featurelens/engine/recognize/rib"
)

func (d *Document) setSheet(sheet *review.Sheet) { d.sheet, d.view.Statuses = sheet, sheet.Statuses() }

// Decide gives a status to some of the Sheet's slicing faces, as one step.
func (d *Document) Decide(status review.Status, faces ...int32) {
	if len(faces) == 0 {
		return
	}
	verb := map[review.Status]string{review.Approved: "approve", review.Rejected: "reject", review.Proposed: "reopen"}[status]
	object := wording.Counted(len(faces), "slicing face")
	if len(faces) == 1 {
		object = fmt.Sprintf("slicing face %d", faces[0]+1)
	}
	work := d.work
	work.Decisions = work.Decisions.Decide(d.sheet, status, faces...)
	d.apply(verb+" "+object, work)
}

// Annotate replaces the note on a slicing face. Typing is one step until EndGesture.
func (d *Document) Annotate(face int32, note string) {
	work := d.work
	work.Decisions = work.Decisions.Annotate(d.sheet, face, note)
	name := fmt.Sprintf("write a note on slicing face %d", face+1)
	d.applyDuring(name, name, work)
}

// CutOffset returns how far a slicing face has been asked to move along its rib.
func (d *Document) CutOffset(face int32) float64 {
	key := d.sheet.Ribs.SlicingFaces[face].Key
	for _, move := range d.work.Edits.Moves {
		if move.Key == key {
			return move.Offset
		}
	}
	return 0
}

// MoveCut moves a cross-cut to an offset from its own place, as far as it can go. The moves until EndGesture are one step.
func (d *Document) MoveCut(face int32, offset float64) {
	cut, work := &d.sheet.Ribs.SlicingFaces[face], d.work
	offset = max(0, min(math.Round(offset*100), math.Floor(cut.Travel*100))) / 100
	if offset == d.CutOffset(face) {
		return
	}
	work.Edits.Moves = slices.DeleteFunc(slices.Clone(work.Edits.Moves), func(m rib.CutMove) bool { return m.Key == cut.Key })
	if offset != 0 {
		work.Edits.Moves = append(work.Edits.Moves, rib.CutMove{Key: cut.Key, Offset: offset})
	}
	d.applyDuring("move "+cut.Key, fmt.Sprintf("move slicing face %d", face+1), work)
}
