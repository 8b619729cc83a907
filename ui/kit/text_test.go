package kit

import (
	"strings"
	"testing"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
)

func TestWrap(t *testing.T) {
	letters := func(s string) float32 { return float32(utf8.RuneCountInString(s)) }
	for text, want := range map[string][]string{
		"":                 {""},
		"one two three":    {"one two", "three"},
		"tmax 3.20 mm; so": {"tmax", "3.20 mm;", "so"},
		"first\n\nsecond":  {"first", "", "second"},
		"/дом/очень/длинный/путь": {"/дом/оче", "нь/длинн", "ый/путь"},
	} {
		assert.Equal(t, want, wrap(text, 10, letters), text)
	}
}

func TestShortenedTextFits(t *testing.T) {
	test.NewTempApp(t)
	const text = "4 × Ø2.6 blind countersunk hole, 12 deep"
	assert.Equal(t, text, shorten(text, 1000, 13, fyne.TextStyle{}))
	assert.Equal(t, "…", shorten(text, -5, 13, fyne.TextStyle{}))
	for width := float32(30); width < 240; width += 7 {
		short := shorten(text, width, 13, fyne.TextStyle{})
		assert.True(t, strings.HasPrefix(text, strings.TrimSuffix(short, "…")))
		assert.InDelta(t, width-15, fyne.MeasureText(short, 13, fyne.TextStyle{}).Width, 15, short)
	}
}

type countedRows struct{ asked int }

func (*countedRows) Len() int        { return 1e6 }
func (*countedRows) Tapped(int, Tap) {}

func (r *countedRows) Row(int) Row {
	r.asked++
	return Row{Text: "row"}
}

func TestAListAsksOnlyForTheRowsInSight(t *testing.T) {
	test.NewTempApp(t)
	rows := &countedRows{}
	list := NewList(rows)
	test.NewTempWindow(t, list).Resize(fyne.NewSize(200, 300))
	list.Reveal(5000)
	assert.Positive(t, rows.asked)
	assert.Less(t, rows.asked, 200)
	assert.InDelta(t, 5000, list.GetScrollOffset()/(rowHeight+4), 14)
}
