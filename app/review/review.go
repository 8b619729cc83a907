// Package review keeps an engineer's decisions on slicing faces. A decision is
// tied to the face's shape and place, so it survives retuning: a face that
// changed asks for another look, and one that vanishes and comes back has its
// decision again.
package review

import (
	"cmp"
	"iter"
	"slices"

	"featurelens/engine/recognize/rib"
)

// Status is where a slicing face stands. The values are those of the JSON report.
type Status string

// The statuses.
const (
	Proposed Status = "proposed"
	Approved Status = "approved"
	Rejected Status = "rejected"
)

// Decision is the engineer's word on one form of one slicing face.
type Decision struct {
	// Key is the slicing face's. It finds the face again once its shape has changed.
	Key    string
	Shape  Shape
	Status Status
	Note   string
}

// Book holds every decision, also those on faces that the present parameters
// do not give. It never changes, so it is cheap to keep for undoing. The zero value is empty.
type Book struct {
	// decisions is in the order of Shape.rank.
	decisions []*Decision
}

// NewBook returns a book of the given decisions.
func NewBook(decisions []Decision) Book {
	var list []*Decision
	for _, decision := range decisions {
		list = append(list, &decision)
	}
	return sorted(list)
}

func sorted(decisions []*Decision) Book {
	slices.SortStableFunc(decisions, func(a, b *Decision) int { return cmp.Compare(a.Shape.rank(), b.Shape.rank()) })
	return Book{decisions}
}

// Decisions lists the decisions in an order that depends on their places alone.
func (b Book) Decisions() []Decision {
	list := make([]Decision, len(b.decisions))
	for i, decision := range b.decisions {
		list[i] = *decision
	}
	return list
}

// Equal reports whether the books say the same.
func (b Book) Equal(other Book) bool {
	return slices.EqualFunc(b.decisions, other.decisions, func(x, y *Decision) bool { return x == y || *x == *y })
}

// near yields the indexes of the decisions that may lie within distance of a shape.
func (b Book) near(shape Shape, distance float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		i, _ := slices.BinarySearchFunc(b.decisions, shape.rank()-distance, func(d *Decision, rank float64) int { return cmp.Compare(d.Shape.rank(), rank) })
		for i < len(b.decisions) && b.decisions[i].Shape.rank() <= shape.rank()+distance && yield(i) {
			i++
		}
	}
}

// find returns the index of the decision on just this shape, or -1.
func (b Book) find(shape Shape) int {
	for i := range b.near(shape, shape.slack()) {
		if shape.same(b.decisions[i].Shape) {
			return i
		}
	}
	return -1
}

// Decide returns the book with a status given to some faces of a sheet. Their notes stay.
func (b Book) Decide(sheet *Sheet, status Status, faces ...int32) Book {
	return b.amend(sheet, faces, func(d *Decision) { d.Status = status })
}

// Annotate returns the book with a new note on one face of a sheet.
func (b Book) Annotate(sheet *Sheet, face int32, note string) Book {
	return b.amend(sheet, []int32{face}, func(d *Decision) { d.Note = note })
}

func (b Book) amend(sheet *Sheet, faces []int32, change func(*Decision)) Book {
	list := slices.Clone(b.decisions)
	for _, face := range slices.Compact(slices.Sorted(slices.Values(faces))) {
		entry := &sheet.Entries[face]
		at := b.find(entry.Shape)
		decision := Decision{Key: sheet.Ribs.SlicingFaces[face].Key, Shape: entry.Shape, Status: Proposed, Note: entry.Note}
		if at >= 0 {
			decision = *b.decisions[at]
		}
		before := decision
		change(&decision)
		switch {
		case at >= 0:
			list[at] = &decision
		case decision != before:
			list = append(list, &decision)
		}
	}
	return sorted(list)
}

// Sheet applies the book to a result.
func (b Book) Sheet(ribs *rib.Result) *Sheet {
	sheet := &Sheet{Ribs: ribs, Entries: make([]Entry, len(ribs.SlicingFaces))}
	matched := make([]bool, len(b.decisions))
	var open []int
	for i := range sheet.Entries {
		entry := &sheet.Entries[i]
		*entry = Entry{Status: Proposed, Shape: ShapeOf(&ribs.SlicingFaces[i])}
		if at := b.find(entry.Shape); at >= 0 {
			entry.Status, entry.Note, matched[at] = b.decisions[at].Status, b.decisions[at].Note, true
		}
		if entry.Status == Proposed {
			open = append(open, i)
		}
	}
	var orphans Book
	for at, decision := range b.decisions {
		if !matched[at] && (decision.Status != Proposed || decision.Note != "") {
			orphans.decisions = append(orphans.decisions, decision)
		}
	}
	if len(orphans.decisions) > 0 {
		orphans.bequeath(sheet, open, b)
	}
	return sheet
}

// bequeath tells each open face of the nearest decision on an earlier form of it. A face with an entry in the whole book keeps its own note.
func (b Book) bequeath(sheet *Sheet, open []int, whole Book) {
	byKey := map[string][]*Decision{}
	for _, decision := range b.decisions {
		byKey[decision.Key] = append(byKey[decision.Key], decision)
	}
	delete(byKey, "")
	for _, i := range open {
		entry := &sheet.Entries[i]
		earlier := byKey[sheet.Ribs.SlicingFaces[i].Key]
		if earlier == nil {
			for at := range b.near(entry.Shape, entry.Shape.reach()) {
				if entry.Shape.resembles(b.decisions[at].Shape) {
					earlier = append(earlier, b.decisions[at])
				}
			}
		}
		if earlier == nil {
			continue
		}
		nearest := slices.MinFunc(earlier, func(x, y *Decision) int {
			return cmp.Compare(x.Shape.Center.Dist(entry.Shape.Center), y.Shape.Center.Dist(entry.Shape.Center))
		})
		if whole.find(entry.Shape) < 0 {
			entry.Note = nearest.Note
		}
		if nearest.Status != Proposed {
			entry.Was = nearest.Status
		}
	}
}

// Dormant lists the decisions and notes on faces that a sheet does not have. They wake if their faces come back.
func (b Book) Dormant(sheet *Sheet) []Decision {
	awake := map[int]bool{}
	for i := range sheet.Entries {
		awake[b.find(sheet.Entries[i].Shape)] = true
	}
	var dormant []Decision
	for at, decision := range b.decisions {
		if !awake[at] && (decision.Status != Proposed || decision.Note != "") {
			dormant = append(dormant, *decision)
		}
	}
	return dormant
}
