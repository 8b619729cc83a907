package kit

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Choice is a button of a dialog.
type Choice struct {
	Label string
	// Do may be nil. The dialog has closed by then, unless Stay is set.
	Do   func()
	Stay bool
}

// Dialog describes a modal box. Escape takes its first choice and Enter its last, which stands out.
type Dialog struct {
	Title string
	Icon  Icon
	// Text is wrapped, and Body stands below it. Either may be left out.
	Text    string
	Body    fyne.CanvasObject
	Choices []Choice
	// Size is the least; the width is 440 unless given.
	Size fyne.Size
	// OnArrow, if set, is told of the keys Down and Up, as 1 and -1.
	OnArrow func(by int)

	last  *widget.Button
	popUp *widget.PopUp
	owner *Dialogs
}

// Dialogs shows the dialogs of one window, and gives the top one the keyboard.
type Dialogs struct {
	canvas fyne.Canvas
	open   []*Dialog
}

// NewDialogs returns the dialogs of a canvas.
func NewDialogs(canvas fyne.Canvas) *Dialogs { return &Dialogs{canvas: canvas} }

// Any reports whether a dialog is open.
func (s *Dialogs) Any() bool { return len(s.open) > 0 }

// TypedKey hands a key to the top dialog.
func (s *Dialogs) TypedKey(key fyne.KeyName) {
	switch top := s.open[len(s.open)-1]; key {
	case fyne.KeyEscape:
		top.Dismiss()
	case fyne.KeyReturn, fyne.KeyEnter:
		top.Accept()
	case fyne.KeyDown, fyne.KeyUp:
		if top.OnArrow != nil {
			top.OnArrow(map[fyne.KeyName]int{fyne.KeyDown: 1, fyne.KeyUp: -1}[key])
		}
	}
}

// Show opens a dialog.
func (s *Dialogs) Show(d *Dialog) {
	const border = 8
	width := min(max(d.Size.Width, 440), s.canvas.Size().Width-4*border)
	head := container.New(Column{}, NewParagraph(Passage{Text: d.Title, Icon: d.Icon, Bold: true}))
	if d.Text != "" {
		head.Add(NewParagraph(Passage{Text: d.Text}))
	}
	// Text knows its height only once it has its width.
	head.Resize(fyne.NewSize(width-4*border, 1))
	buttons := container.NewHBox(layout.NewSpacer())
	for i, choice := range d.Choices {
		button := widget.NewButton(choice.Label, func() { d.choose(choice) })
		if i == len(d.Choices)-1 {
			button.Importance, d.last = widget.HighImportance, button
		}
		buttons.Add(Wide(max(84, button.MinSize().Width+2*border), button))
	}
	foot := container.New(layout.NewCustomPaddedLayout(border, 0, 0, 0), buttons)
	content := container.NewBorder(head, foot, nil, nil)
	if d.Body != nil {
		content.Add(d.Body)
	}
	s.canvas.Unfocus()
	d.owner, s.open = s, append(s.open, d)
	d.popUp = widget.NewModalPopUp(container.New(layout.NewCustomPaddedLayout(border, border, border, border), content), s.canvas)
	d.popUp.Resize(fyne.NewSize(width, max(d.popUp.MinSize().Height, min(d.Size.Height, s.canvas.Size().Height-4*border))))
	d.popUp.Show()
}

// Tell shows a message with an OK button.
func (s *Dialogs) Tell(title, text string) {
	s.Show(&Dialog{Title: title, Icon: Info, Text: text, Choices: []Choice{{Label: "OK"}}})
}

// Report shows an error, if there is one, under a title that says what could not be done. It says nothing of work that was cancelled.
func (s *Dialogs) Report(title string, err error) (failed bool) {
	if err != nil && !errors.Is(err, context.Canceled) {
		s.Show(&Dialog{Title: title, Icon: Icon{theme.IconNameError, theme.ColorNameError}, Text: Sentence(err.Error()), Choices: []Choice{{Label: "OK"}}})
	}
	return err != nil
}

// Warn lists some warnings.
func (s *Dialogs) Warn(title string, warnings []string) {
	const width = 560
	column := container.New(Column{})
	for _, warning := range warnings {
		column.Add(NewParagraph(Passage{Text: Sentence(warning), Icon: Doubtful}))
	}
	column.Resize(fyne.NewSize(width-40, 1))
	scroll := container.NewVScroll(column)
	scroll.SetMinSize(fyne.NewSize(0, min(column.MinSize().Height, 400)))
	s.Show(&Dialog{Title: title, Body: scroll, Size: fyne.NewSize(width, 0), Choices: []Choice{{Label: "OK"}}})
}

// Ask asks for a line that is not blank.
func (s *Dialogs) Ask(title, text, offered string, given func(string)) {
	entry := NewEntry("")
	entry.SetText(offered)
	dialog := &Dialog{Title: title, Text: text, Body: entry}
	dialog.Choices = []Choice{{Label: "Cancel"}, {Label: "OK", Stay: true, Do: func() {
		if line := strings.TrimSpace(entry.Text); line != "" {
			dialog.Close()
			given(line)
		}
	}}}
	s.Show(dialog)
	dialog.Bind(entry)
}

// Bind lets Enter and Escape in an entry act on the dialog, and gives that entry the keyboard.
func (d *Dialog) Bind(entry *Entry) {
	entry.OnSubmitted, entry.OnEscape = func(string) { d.Accept() }, d.Dismiss
	// Until it has been painted, the entry cannot find its canvas.
	entry.editOn(d.owner.canvas)
}

// Accept takes the last choice.
func (d *Dialog) Accept() {
	if !d.last.Disabled() {
		d.choose(d.Choices[len(d.Choices)-1])
	}
}

// Allow enables or disables the last choice of a dialog that is shown.
func (d *Dialog) Allow(allowed bool) { EnableIf(d.last, allowed) }

// Dismiss takes the first choice.
func (d *Dialog) Dismiss() { d.choose(d.Choices[0]) }

// Close takes the dialog away, and with it any that lie above it.
func (d *Dialog) Close() {
	if i := slices.Index(d.owner.open, d); i >= 0 {
		d.owner.open = d.owner.open[:i]
		d.popUp.Hide()
	}
}

func (d *Dialog) choose(choice Choice) {
	if !choice.Stay {
		d.Close()
	}
	if choice.Do != nil {
		choice.Do()
	}
}
