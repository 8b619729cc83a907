package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app/exports"
	"featurelens/app/review"
	"featurelens/ui/kit"
)

// exportDialog lists the exports. Of the chosen one it says what it is for and what it will leave out, and offers its formats.
type exportDialog struct {
	*exporter
	dialog *kit.Dialog
	list   *kit.List
	page   *kit.Page
}

// begin opens the dialog on a kind of export.
func (e *exporter) begin(kind *exports.Kind) {
	d := &exportDialog{exporter: e, page: kit.NewPage()}
	d.list = kit.NewList(d)
	d.dialog = &kit.Dialog{
		Title: "Export", Size: fyne.NewSize(760, 420),
		Body:    container.NewBorder(nil, nil, container.NewHBox(kit.Wide(200, d.list), widget.NewSeparator()), nil, d.page.Scroll),
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Export…", Stay: true, Do: d.proceed}},
		OnArrow: func(by int) {
			if index := slices.Index(exports.Kinds, e.kind) + by; index >= 0 && index < d.Len() {
				d.choose(exports.Kinds[index])
			}
		},
	}
	e.dialogs.Show(d.dialog)
	d.choose(kind)
}

// firstKind returns the kind that was chosen last, or else the first that the part can give.
func (e *exporter) firstKind() *exports.Kind {
	kinds := exports.Kinds
	if e.kind != nil {
		kinds = slices.Concat([]*exports.Kind{e.kind}, kinds)
	}
	return kinds[slices.IndexFunc(kinds, e.suits)]
}

// suits reports whether the part can give a kind, now or once its slicing faces are approved.
func (e *exporter) suits(kind *exports.Kind) bool {
	forecast := kind.Forecast(e.job())
	return forecast.Obstacle == "" || forecast.Undecided
}

func (d *exportDialog) Len() int { return len(exports.Kinds) }

func (d *exportDialog) Row(index int) kit.Row {
	kind := exports.Kinds[index]
	return kit.Row{Text: kind.Title, Selected: kind == d.kind, Faint: !d.suits(kind)}
}

func (d *exportDialog) Tapped(index int, _ kit.Tap) { d.choose(exports.Kinds[index]) }

func (d *exportDialog) choose(kind *exports.Kind) {
	if d.kind = kind; !slices.Contains(kind.Endings, d.ending) {
		d.ending = kind.Endings[0]
	}
	forecast := kind.Forecast(d.job())
	d.list.Refresh()
	d.dialog.Allow(forecast.Obstacle == "")
	d.page.Begin()
	defer d.page.End()
	d.page.Write(kit.Passage{Text: kind.Purpose})
	d.writeFormats()
	d.page.Write(kit.Passage{Text: "What will be left out", Shaded: true})
	d.page.Write(kit.Passage{Text: kind.Omits, Icon: kit.Info})
	if forecast.Obstacle != "" {
		d.page.Write(kit.Passage{Text: forecast.Obstacle, Icon: kit.Failed})
	} else if forecast.Unapproved != "" {
		d.page.Write(kit.Passage{Text: forecast.Unapproved, Icon: kit.Doubtful})
	}
	if forecast.Undecided {
		d.writeWaysToApprove()
	}
}

func (d *exportDialog) writeFormats() {
	d.page.Write(kit.Passage{Text: "Format", Shaded: true})
	for _, ending := range d.kind.Endings {
		passage := kit.Passage{Text: ending + "  –  " + exports.FormatName(ending), Icon: kit.Icon{Name: theme.IconNameRadioButton, Color: kit.Quiet}}
		if ending == d.ending {
			passage.Icon = kit.Icon{Name: theme.IconNameRadioButtonChecked, Color: theme.ColorNamePrimary}
		}
		if exports.FormatName(ending) != "" {
			d.page.Write(passage).OnTap = func() {
				d.ending = ending
				d.choose(d.kind)
			}
		}
	}
}

func (d *exportDialog) writeWaysToApprove() {
	sheet, buttons := d.doc.Review.Sheet(), container.NewHBox()
	offer := func(label string, faces []int32) {
		buttons.Add(widget.NewButton(label, func() {
			d.doc.Review.Decide(review.Approved, faces...)
			d.choose(d.kind)
		}))
	}
	buttons.Add(widget.NewButton("Review them", func() {
		d.dialog.Close()
		d.tabs.Show("Review")
	}))
	undoubted, open := sheet.Undoubted(), sheet.With(review.Proposed)
	if len(undoubted) > 0 && len(undoubted) < len(open) {
		offer("Approve all that are not doubtful", undoubted)
	}
	offer("Approve all undecided", open)
	d.page.Add(kit.Inset(buttons))
}

func (d *exportDialog) proceed() {
	d.dialog.Close()
	if d.kind == exports.Simplified {
		d.askWhatToRemove()
		return
	}
	// The chosen ending is offered, and any other of the kind may still be typed.
	others := slices.DeleteFunc(slices.Clone(d.kind.Endings), func(ending string) bool { return strings.EqualFold(ending, d.ending) })
	d.askWhereToExport(d.kind, append([]string{d.ending}, others...))
}
