package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Hinter shows a line of help for what the pointer is on; the empty line takes it away.
type Hinter interface {
	Hint(text string)
}

// Button is a button that explains itself while the pointer is on it.
type Button struct {
	widget.Button
	Help   string
	hinter Hinter
	// resting is the look of the button while it is not pressed in.
	resting widget.Importance
	// glyph is set on the buttons of a toolbar.
	glyph     Glyph
	pointedAt bool
}

// NewButton returns a button with a label, an icon or both.
func NewButton(hinter Hinter, label string, icon fyne.Resource, help string, tapped func()) *Button {
	b := &Button{Help: help, hinter: hinter}
	b.Text, b.Icon, b.OnTapped = label, icon, tapped
	b.ExtendBaseWidget(b)
	return b
}

// Flat makes the button show no face until it is pointed at.
func (b *Button) Flat() *Button {
	b.Importance, b.resting = widget.LowImportance, widget.LowImportance
	return b
}

// Tapped leaves the keyboard with the window.
func (b *Button) Tapped(event *fyne.PointEvent) {
	ReleaseKeys(b)
	Tip(b, "")
	b.Button.Tapped(event)
}

// MouseIn shows the help.
func (b *Button) MouseIn(event *desktop.MouseEvent) {
	b.pointedAt = true
	b.Button.MouseIn(event)
	b.hinter.Hint(b.Help)
	Tip(b, b.Help)
}

// MouseOut takes the help away.
func (b *Button) MouseOut() {
	b.pointedAt = false
	b.Button.MouseOut()
	b.hinter.Hint("")
	Tip(b, "")
}

// Entry is a one-line entry that gives the keyboard back on Enter and Escape.
type Entry struct {
	widget.Entry
	// OnDone is called when the keyboard leaves, with the text if that was edited and not given up with Escape.
	OnDone func(text string)
	// OnEscape is called once Escape has put the text back.
	OnEscape func()
	// Help is shown while the pointer rests on the entry.
	Help     string
	original string
	editing  bool
}

// NewEntry returns an entry.
func NewEntry(placeholder string) *Entry {
	e := &Entry{}
	e.PlaceHolder, e.Wrapping = placeholder, fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// Display sets the text, unless someone is typing.
func (e *Entry) Display(text string) {
	if e.Text != text && (!e.editing || e.Text == e.original) {
		e.original = text
		e.SetText(text)
	}
}

// Edit takes the keyboard, with all of the text selected.
func (e *Entry) Edit() {
	if canvas := fyne.CurrentApp().Driver().CanvasForObject(e); canvas != nil {
		e.editOn(canvas)
	}
}

func (e *Entry) editOn(canvas fyne.Canvas) {
	canvas.Focus(e)
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// MouseIn shows the help.
func (e *Entry) MouseIn(*desktop.MouseEvent) { Tip(e, e.Help) }

// MouseMoved does nothing.
func (e *Entry) MouseMoved(*desktop.MouseEvent) {}

// MouseOut takes the help away.
func (e *Entry) MouseOut() { Tip(e, "") }

// FocusGained remembers the text for Escape.
func (e *Entry) FocusGained() {
	e.original, e.editing = e.Text, true
	Tip(e, "")
	e.Entry.FocusGained()
}

// FocusLost calls OnDone.
func (e *Entry) FocusLost() {
	e.Entry.FocusLost()
	edited := e.editing && e.Text != e.original
	e.editing = false
	if edited && e.OnDone != nil {
		e.OnDone(e.Text)
	}
}

// TypedKey handles Enter and Escape.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyEscape:
		e.SetText(e.original)
		ReleaseKeys(e)
		if e.OnEscape != nil {
			e.OnEscape()
		}
	case (key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter) && e.OnSubmitted == nil:
		ReleaseKeys(e)
	default:
		e.Entry.TypedKey(key)
	}
}

// Slider is a slider that can be set without calling back, and that a click does not leave holding the keyboard.
type Slider struct {
	widget.Slider
	// Help is shown while the pointer rests on the slider.
	Help     string
	dragging bool
}

// NewSlider returns a slider that calls moved for each new value, and ended when it is let go.
func NewSlider(moved func(value float64), ended func()) *Slider {
	s := &Slider{}
	s.Max, s.Step = 1, 0.01
	s.OnChanged, s.OnChangeEnded = moved, func(float64) { ended() }
	s.ExtendBaseWidget(s)
	return s
}

// Display sets the range and the value, unless the slider is being dragged.
func (s *Slider) Display(low, high, step, value float64) {
	if !s.dragging && (s.Min != low || s.Max != high || s.Step != step || s.Value != value) {
		s.Min, s.Max, s.Step, s.Value = low, high, step, value
		s.Refresh()
	}
}

// MouseIn shows the help.
func (s *Slider) MouseIn(event *desktop.MouseEvent) {
	s.Slider.MouseIn(event)
	Tip(s, s.Help)
}

// MouseOut takes the help away.
func (s *Slider) MouseOut() {
	s.Slider.MouseOut()
	Tip(s, "")
}

// Tapped jumps to a value.
func (s *Slider) Tapped(event *fyne.PointEvent) {
	s.Slider.Tapped(event)
	Tip(s, "")
	ReleaseKeys(s)
}

// Dragged follows the pointer.
func (s *Slider) Dragged(event *fyne.DragEvent) {
	if !s.dragging {
		ReleaseKeys(s)
		Tip(s, "")
	}
	s.dragging = true
	s.Slider.Dragged(event)
}

// DragEnd lets go.
func (s *Slider) DragEnd() {
	s.dragging = false
	s.Slider.DragEnd()
}

// SetText changes a label, and does nothing if it already reads so.
func SetText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

// SetPressed makes the button look switched on or off.
func (b *Button) SetPressed(on bool) {
	importance := b.resting
	if on {
		importance = widget.HighImportance
	}
	if b.Importance != importance {
		b.Importance = importance
		b.Refresh()
	}
}

// Caption changes the button's label, and does nothing if it already reads so.
func (b *Button) Caption(text string) {
	if b.Text != text {
		b.SetText(text)
	}
}
