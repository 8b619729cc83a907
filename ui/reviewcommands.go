package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app/review"
	"featurelens/engine/recognize/rib"
	"featurelens/ui/kit"
)

// addCommands fills the Review menu, and returns the panel's row of buttons.
func (p *reviewPanel) addCommands() fyne.CanvasObject {
	w := p.w
	hasFaces := func() bool { return w.doc.HasPart() && len(w.doc.Review.Sheet().Entries) > 0 }
	listed := func() bool { return p.tab.Shown() && hasFaces() }
	onFace := func() bool { _, ok := p.current(); return ok }
	approve := p.decision("Approve", Plain(fyne.KeyA), review.Approved, p.selected)
	reject := p.decision("Reject", Plain(fyne.KeyR), review.Rejected, p.selected)
	reopen := p.decision("Leave Undecided", Plain(fyne.KeyBackspace), review.Proposed, p.selected)
	approveRest := p.decision("Approve All That Are Undecided", Key{}, review.Approved, func() []int32 { return w.doc.Review.Sheet().With(review.Proposed) })
	rejectRest := p.decision("Reject All That Are Undecided", Key{}, review.Rejected, func() []int32 { return w.doc.Review.Sheet().With(review.Proposed) })
	reopenAll := p.decision("Leave All Undecided", Key{}, review.Proposed, func() []int32 { return w.doc.Review.Sheet().All() })
	undoubted := p.decision("Approve All That Are Not Doubtful", Key{}, review.Approved, func() []int32 { return w.doc.Review.Sheet().Undoubted() })
	undoubted.Enabled, approveRest.Enabled, rejectRest.Enabled, reopenAll.Enabled = hasFaces, hasFaces, hasFaces, hasFaces
	bulk := []Command{
		p.decision("Approve the Region", Shift(fyne.KeyA), review.Approved, p.ofRegion),
		p.decision("Reject the Region", Shift(fyne.KeyR), review.Rejected, p.ofRegion),
		{},
		p.decision("Approve the Rest of the Structure", Key{}, review.Approved, p.restOfStructure),
		p.decision("Reject the Rest of the Structure", Key{}, review.Rejected, p.restOfStructure),
		{},
		undoubted, approveRest, rejectRest, reopenAll,
	}
	w.commands.Add(ReviewMenu,
		Command{Label: "Next Undecided Group", Key: Plain(fyne.KeySpace), Run: p.inFront(p.visitNextProposed), Enabled: hasFaces},
		Command{Label: "Next Line", Key: Plain(fyne.KeyDown), Run: func() { p.step(1) }, Enabled: listed},
		Command{Label: "Previous Line", Key: Plain(fyne.KeyUp), Run: func() { p.step(-1) }, Enabled: listed})
	w.commands.Add(ReviewMenu, approve, reject, reopen,
		Command{Label: "Write a Note", Key: Plain(fyne.KeyN), Run: p.inFront(p.editNote), Enabled: onFace},
		Command{Label: "Move the Cut into Its Rib", Key: Plain(fyne.KeyRight), Run: func() { p.nudge(1) }, Enabled: p.canMove},
		Command{Label: "Move the Cut Back", Key: Plain(fyne.KeyLeft), Run: func() { p.nudge(-1) }, Enabled: p.canMove})
	w.commands.Add(ReviewMenu, bulk...)
	w.stage.AddToContextMenu(approve, reject, reopen)

	more := w.commands.MenuButton("Many", nil, "Decide on a whole region, a structure, or all", func() []Command { return bulk })
	button := w.commands.Button
	p.undoubted = kit.Inset(button(undoubted, "Approve all that are not doubtful", nil))
	return container.NewGridWithColumns(4, button(approve, "Approve", nil), button(reject, "Reject", nil), button(reopen, "Undecide", nil), more)
}

func (p *reviewPanel) inFront(run func()) func() {
	return func() {
		p.tab.Show()
		run()
	}
}

// decision returns a command that gives some faces a status, and goes on to the next that is undecided.
func (p *reviewPanel) decision(label string, key Key, status review.Status, faces func() []int32) Command {
	return Command{
		Label: label, Key: key, Enabled: func() bool { return p.doc.Selection.FocusedRegion() != rib.None },
		Run: p.inFront(func() {
			// What comes next is taken from the groups as they were, since a changed face moves down the list once it is decided.
			from, groups := p.selected(), p.groups
			p.doc.Review.Decide(status, faces()...)
			if next := p.doc.Review.Sheet().NextLook(groups, from); next != nil && status != review.Proposed {
				p.visit(next)
			}
		}),
	}
}

func (p *reviewPanel) selected() []int32 {
	selection := p.doc.Selection.Items()
	faces := slices.Clone(selection.SlicingFaces)
	for _, region := range selection.Regions {
		faces = append(faces, p.doc.Review.Sheet().Ribs.Regions[region].SlicingFaces...)
	}
	return faces
}

func (p *reviewPanel) ofRegion() []int32 {
	return p.doc.Review.Sheet().Ribs.Regions[p.doc.Selection.FocusedRegion()].SlicingFaces
}

func (p *reviewPanel) restOfStructure() []int32 {
	sheet := p.doc.Review.Sheet()
	return sheet.Among(sheet.OfStructure(sheet.Ribs.Regions[p.doc.Selection.FocusedRegion()].Structure), review.Proposed)
}

func (p *reviewPanel) visitNextProposed() {
	if next := p.sheet.NextLook(p.groups, p.selected()); next != nil {
		p.visit(next)
	} else {
		p.doc.Say("Every slicing face is decided")
	}
}

func (p *reviewPanel) step(by int) {
	if index := slices.IndexFunc(p.lines, p.inFocus) + by; index >= 0 && index < len(p.lines) {
		p.visit(p.lines[index].faces())
	}
}

// editNote waits for the key's own letter to pass, or it would be typed into the note.
func (p *reviewPanel) editNote() { p.doc.Tasks.Dispatch(p.note.Edit) }

// nudge moves the cut by a tenth of its rib's thickness.
func (p *reviewPanel) nudge(direction float64) {
	face, _ := p.current()
	step := max(0.05, p.doc.Review.Sheet().Ribs.Regions[p.doc.Selection.FocusedRegion()].Thickness/10)
	p.doc.Review.MoveCut(face, p.doc.Review.CutOffset(face)+direction*step)
}
