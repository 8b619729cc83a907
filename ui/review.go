package ui

import (
	"fmt"
	"slices"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/app/review"
	"featurelens/engine/base/wording"
	"featurelens/engine/param"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// reviewPanel is where the engineer decides on each slicing face.
type reviewPanel struct {
	w   *Window
	doc *app.Document
	tab *Tab

	sheet  *review.Sheet
	groups []review.Group
	lines  []reviewLine
	// unfolded is a face of the one group whose faces are listed, or rib.None.
	unfolded int32

	progress  *kit.Line
	undoubted *fyne.Container
	bar       *kit.Bar
	list      *kit.List
	remark    *kit.Paragraph
	note      *kit.Entry
	noting    *fyne.Container
	mover     *fyne.Container
	slider    *kit.Slider
	offset    *kit.Entry
	foot      *fyne.Container
	content   *fyne.Container

	// lent and withheld are the layers that the panel has switched on and off.
	lent, withheld overlay.Layer
	// followed is the focus that was last scrolled to.
	followed app.Focus
}

func addReview(w *Window) {
	p := &reviewPanel{w: w, doc: w.doc, unfolded: rib.None, progress: kit.NewLine(), bar: kit.NewBar(), remark: kit.NewParagraph(kit.Passage{})}
	p.note, p.offset = kit.NewEntry("Note (N)"), kit.NewEntry("")
	p.list, p.bar.Color = kit.NewList(p), theme.ColorNameSuccess
	p.note.OnChanged, p.note.OnDone = p.annotate, func(string) { p.doc.History.EndGesture() }
	p.note.Help = "A note on the numbered slicing face, for the project and the review sheet."
	p.slider, p.offset.OnDone = kit.NewSlider(p.moveCut, p.doc.History.EndGesture), p.typedOffset
	p.slider.Help = "Move the numbered cut along its rib, away from the junction or the wall."
	p.mover = container.NewBorder(nil, nil, kit.Wide(76, kit.NewParagraph(kit.Passage{Text: "Move cut"})), kit.Inset(kit.Wide(entryWidth, p.offset)), p.slider)
	p.noting = kit.Inset(p.note)
	p.foot = container.New(kit.Column{}, p.remark, p.mover, p.noting)
	head := container.New(kit.Column{}, p.progress, kit.Inset(p.bar))
	p.content = container.NewBorder(head, p.foot, nil, nil, p.list)
	p.tab = w.tabs.Add(Right, "Review", p.content)
	p.foot.Add(kit.Inset(p.addCommands()))
	head.Add(p.undoubted)
	p.tab.Watch(p.lendLayers)
	p.tab.Follow(app.SelectionChanged|app.ViewChanged, p.paint)
	p.tab.Follow(app.ReviewChanged|app.SelectionChanged|app.WorkChanged, p.refresh)
	w.stage.HandlePicks(func(hit render.Hit) bool {
		if hit.Kind == render.HitSlicingFace && w.tabs.front(Right) == whyTitle {
			p.tab.Show()
		}
		return false
	})
}

// current returns the slicing face in focus.
func (p *reviewPanel) current() (int32, bool) {
	focus := p.doc.Selection.Focus()
	return focus.Index, focus.Kind == render.HitSlicingFace
}

func (p *reviewPanel) refresh() {
	if sheet := p.doc.Review.Sheet(); sheet != p.sheet {
		// The old lines must go at once: laying out the foot reads the list.
		p.sheet, p.groups, p.lines = sheet, sheet.Groups(), nil
		kit.ShowIf(p.undoubted, len(sheet.Undoubted()) > 0)
		total := float64(max(1, len(sheet.Entries)))
		p.bar.Set(float64(sheet.Count(review.Approved))/total, float64(sheet.Count(review.Rejected))/total)
		p.progress.Set(kit.Row{Text: sheet.Progress(), Detail: groupCounts(p.groups), Bold: true})
	}
	p.refreshFoot()
	focus, selected := p.doc.Selection.Focus(), p.doc.Selection.Items().SlicingFaces
	moved := focus != p.followed
	if p.followed = focus; moved && len(selected) == 1 {
		p.unfolded = selected[0]
	}
	p.listLines()
	if moved {
		p.list.Reveal(slices.IndexFunc(p.lines, p.inFocus))
	}
}

// groupCounts reads "125 groups, 12 doubtful". The doubtful ones lead the list.
func groupCounts(groups []review.Group) string {
	text := wording.Counted(len(groups), "group")
	if doubtful := sort.Search(len(groups), func(i int) bool { return groups[i].Doubt == "" }); doubtful > 0 {
		text += fmt.Sprintf(", %d doubtful", doubtful)
	}
	return text
}

func (p *reviewPanel) refreshFoot() {
	face, ok := p.current()
	p.remark.Set(p.remarkOn(face, ok))
	kit.ShowIf(p.noting, ok)
	kit.ShowIf(p.mover, p.canMove())
	note := ""
	if ok {
		note = p.sheet.Entries[face].Note
		offset := p.doc.Review.CutOffset(face)
		p.slider.Display(0, max(p.sheet.Ribs.SlicingFaces[face].Travel, 0.01), 0.01, offset)
		p.offset.Display(wording.Number(offset) + " mm")
	}
	p.note.Display(note)
	kit.Relayout(p.foot)
	kit.Relayout(p.content)
}

func (p *reviewPanel) remarkOn(face int32, inFocus bool) kit.Passage {
	others, cost := "", " "+p.sheet.Cost(p.doc.Selection.Items().SlicingFaces)
	if count := len(p.doc.Selection.Items().SlicingFaces) - 1; count > 0 {
		others = fmt.Sprintf(" Your decision also goes for %d more.", count)
	}
	switch {
	case len(p.sheet.Entries) == 0:
		return kit.Passage{Text: "No ribs were found, so there is nothing to review. Try a larger tmax, or click a face to read why.", Color: kit.Quiet}
	case inFocus && p.sheet.Doubt(face) != "":
		return kit.Passage{Text: kit.Sentence(p.sheet.Doubt(face)) + others + cost, Icon: kit.Doubtful}
	case inFocus:
		region := app.RegionName(p.sheet.Ribs, p.sheet.Ribs.SlicingFaces[face].Regions[0])
		return kit.Passage{Text: region + ", " + app.SlicingFaceRole(p.sheet.Ribs, face) + "." + others + cost}
	case p.sheet.Count(review.Proposed) == 0:
		return kit.Passage{Text: "Every slicing face is decided. Exports use the approved ones.", Icon: kit.Passed}
	default:
		return kit.Passage{Text: "Like cuts are grouped, the doubtful ones first. Space goes to a group; A approves it, R rejects it.", Color: kit.Quiet}
	}
}

func (p *reviewPanel) annotate(text string) {
	if face, ok := p.current(); ok && text != p.doc.Review.Sheet().Entries[face].Note {
		p.doc.Review.Annotate(face, text)
	}
}

func (p *reviewPanel) canMove() bool {
	face, ok := p.current()
	return ok && p.doc.Review.Sheet().Ribs.SlicingFaces[face].Travel > 0
}

func (p *reviewPanel) moveCut(offset float64) {
	if face, ok := p.current(); ok {
		p.doc.Review.MoveCut(face, offset)
	}
}

func (p *reviewPanel) typedOffset(text string) {
	if offset, err := (param.Spec{Label: "the offset", Unit: "mm", Max: 1e6}).Parse(text); err != nil {
		p.doc.Say("Not moved: " + err.Error())
	} else {
		p.moveCut(offset)
		p.doc.History.EndGesture()
	}
	p.refreshFoot()
}
