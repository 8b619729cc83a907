package kit

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// NoRow is the index of no row.
const NoRow = -1

// Rows is the content of a List, and takes its taps.
type Rows interface {
	Len() int
	Row(index int) Row
	Tapped(index int, tap Tap)
}

// Tap says how a row was tapped.
type Tap struct {
	OnIcon bool
	// Double marks the second of two quick taps. The first is reported at once, not held back.
	Double bool
}

// PointedRows are Rows that want to know which one the pointer is on, or NoRow.
type PointedRows interface {
	Pointed(index int)
}

// List shows any number of compact rows, and makes widgets only for those in sight. It never takes the keyboard.
type List struct {
	widget.List
	rows    Rows
	lastTap time.Time
	lastRow int
}

// NewList returns a list of the rows. Refresh it when they change.
func NewList(rows Rows) *List {
	l := &List{rows: rows}
	l.HideSeparators = true
	l.Length = rows.Len
	l.CreateItem = func() fyne.CanvasObject {
		row := &rowWidget{list: l}
		row.OnPoint = func(on bool) { l.pointed(row, on) }
		row.ExtendBaseWidget(row)
		return row
	}
	l.UpdateItem = func(index int, item fyne.CanvasObject) {
		if row, ok := item.(*rowWidget); ok && index < rows.Len() {
			row.index = index
			row.Set(rows.Row(index))
		}
	}
	l.ExtendBaseWidget(l)
	return l
}

func (l *List) tapped(index int, onIcon bool) {
	double := index == l.lastRow && time.Since(l.lastTap) < fyne.CurrentApp().Driver().DoubleTapDelay()
	l.lastRow, l.lastTap = index, time.Now()
	if index < l.rows.Len() {
		l.rows.Tapped(index, Tap{onIcon, double})
	}
}

func (l *List) pointed(row *rowWidget, on bool) {
	index, tip := NoRow, ""
	if on {
		index, tip = row.index, row.tip()
	}
	Tip(row, tip)
	if rows, ok := l.rows.(PointedRows); ok && index < l.rows.Len() {
		rows.Pointed(index)
	}
}

// Reveal scrolls a row into sight, with the rows around it.
func (l *List) Reveal(index int) {
	pitch := rowHeight + theme.Padding()
	top, offset := float32(index)*pitch, l.GetScrollOffset()
	if wanted := max(top+3*pitch-l.Size().Height, min(offset, top-pitch)); index != NoRow && wanted != offset {
		l.ScrollToOffset(wanted)
	}
}
