package review_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/app/review"
	"featurelens/engine/geom"
	"featurelens/engine/recognize/rib"
)

// cut returns an upright rectangle, 2 wide, at x.
func cut(key string, x, height float64) rib.SlicingFace {
	points := []geom.Vec{geom.V(x, 0, 0), geom.V(x, 2, 0), geom.V(x, 2, height), geom.V(x, 0, height)}
	return rib.SlicingFace{Key: key, Points: points, Regions: [2]int32{0, rib.None}}
}

func resultOf(faces ...rib.SlicingFace) *rib.Result {
	return &rib.Result{SlicingFaces: faces, Regions: []rib.Region{{Structure: 1}, {Structure: 0}}}
}

func statuses(sheet *review.Sheet) []string {
	var list []string
	for _, entry := range sheet.Entries {
		list = append(list, string(entry.Status)+"/"+string(entry.Was)+"/"+entry.Note)
	}
	return list
}

func decided() review.Book {
	var book review.Book
	ribs := resultOf(cut("a", 0, 8), cut("b", 10, 8), cut("c", 20, 8))
	book = book.Decide(book.Sheet(ribs), review.Approved, 0, 0)
	book = book.Decide(book.Sheet(ribs), review.Rejected, 1)
	return book.Annotate(book.Sheet(ribs), 1, "thin")
}

func TestDecisionsFollowGeometry(t *testing.T) {
	reversed := cut("renamed", 0, 8)
	slices.Reverse(reversed.Points)
	for name, c := range map[string]struct {
		faces []rib.SlicingFace
		want  []string
	}{
		"another order":         {[]rib.SlicingFace{cut("c", 20, 8), cut("b", 10, 8), cut("a", 0, 8)}, []string{"proposed//", "rejected//thin", "approved//"}},
		"another key and sense": {[]rib.SlicingFace{reversed}, []string{"approved//"}},
		"rounding":              {[]rib.SlicingFace{cut("a", 1e-4, 8.0001)}, []string{"approved//"}},
		"moved a little":        {[]rib.SlicingFace{cut("a", 0.01, 8)}, []string{"proposed/approved/"}},
		"moved far":             {[]rib.SlicingFace{cut("b", 15, 8)}, []string{"proposed/rejected/thin"}},
		"taller, another key":   {[]rib.SlicingFace{cut("x", 0, 8.5)}, []string{"proposed/approved/"}},
		"a new neighbour":       {[]rib.SlicingFace{cut("a", 0, 8), cut("x", 0.5, 8)}, []string{"approved//", "proposed//"}},
	} {
		assert.Equal(t, c.want, statuses(decided().Sheet(resultOf(c.faces...))), name)
	}
}

func TestEachFormOfAFaceKeepsItsDecision(t *testing.T) {
	book, moved := decided(), resultOf(cut("a", 1, 8))
	book = book.Decide(book.Sheet(moved), review.Rejected, 0)
	assert.Equal(t, []string{"rejected//"}, statuses(book.Sheet(moved)))
	assert.Equal(t, []string{"approved//", "rejected//thin"}, statuses(book.Sheet(resultOf(cut("a", 0, 8), cut("b", 10, 8)))))
}

func TestANoteDoesNotSettleAChangedFace(t *testing.T) {
	book, moved := decided(), resultOf(cut("a", 1, 8))
	book = book.Annotate(book.Sheet(moved), 0, "why?")
	assert.Equal(t, []string{"proposed/approved/why?"}, statuses(book.Sheet(moved)))
}

func TestSayingNothingNewChangesNothing(t *testing.T) {
	book := decided()
	sheet := book.Sheet(resultOf(cut("a", 0, 8), cut("c", 20, 8)))
	assert.True(t, book.Decide(sheet, review.Approved, 0).Equal(book))
	assert.True(t, book.Decide(sheet, review.Proposed, 1).Equal(book))
	assert.False(t, book.Decide(sheet, review.Proposed, 0).Equal(book))
	assert.Equal(t, "1 of 2 approved", sheet.Progress())
}

func TestDoubtfulFacesComeFirst(t *testing.T) {
	sliver, other := cut("s", 30, 8), cut("o", 40, 8)
	sliver.Doubt, other.Regions[0] = "a sliver", 1
	sheet := decided().Sheet(resultOf(cut("b", 10, 8), sliver, other, cut("a", 1, 8)))
	groups := sheet.Groups()
	assert.Equal(t, []review.Group{
		{Doubt: "changed since it was approved", Faces: []int32{3}}, {Doubt: "a sliver", Faces: []int32{1}}, {Faces: []int32{0, 2}},
	}, groups)
	assert.Equal(t, []int32{2}, sheet.Undoubted())
	assert.Equal(t, []int32{2}, sheet.OfStructure(0))
	assert.Equal(t, []int32{2}, sheet.NextLook(groups, []int32{1}), "it passes the rejected face")
	assert.Equal(t, []int32{3}, sheet.NextLook(groups, []int32{2}), "it goes round")
}

func TestLikeCutsAreLookedAtTogether(t *testing.T) {
	floor := cut("floor", 50, 8)
	floor.Kind = rib.FloorCut
	sheet := review.Book{}.Sheet(resultOf(cut("low", 0, 4), cut("a", 10, 8), cut("drafted", 20, 8.1), cut("b", 30, 8), floor))
	groups := sheet.Groups()
	assert.Equal(t, []review.Group{{Faces: []int32{1, 2, 3}}, {Faces: []int32{0}}, {Faces: []int32{4}}}, groups)
	assert.Equal(t, []int32{1, 2, 3}, sheet.NextLook(groups, nil))
	assert.Equal(t, []int32{0}, sheet.NextLook(groups, []int32{1, 2, 3}))
	assert.Equal(t, []int32{2}, sheet.NextLook(groups, []int32{1}), "one by one, for whoever began so")
}

func BenchmarkDecideOneOf5000(b *testing.B) {
	ribs := resultOf()
	for i := range 5000 {
		ribs.SlicingFaces = append(ribs.SlicingFaces, cut(fmt.Sprint(i), float64(i), 8))
	}
	var book review.Book
	sheet := book.Sheet(ribs)
	book = book.Decide(sheet, review.Approved, sheet.All()...)
	for b.Loop() {
		book.Decide(sheet, review.Rejected, 7).Sheet(ribs)
	}
}
