package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/engine/moulding"
	"featurelens/render"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

const checksTitle = "Checks"

// checksPanel lists the findings of the moulding checks, or in their place the limits. Below the list stands the finding that is chosen.
type checksPanel struct {
	w      *Window
	checks *app.Checks
	tab    *Tab

	settings *checkSettings
	summary  *kit.Paragraph
	list     *kit.List
	lines    []checkLine
	// unfolded is a place of the one group whose places are listed.
	unfolded *moulding.Reading

	remark, place *kit.Paragraph
	limit         *limitRow
	note          *kit.Entry
	accept        *kit.Button
	ruling        *fyne.Container
	foot, content *fyne.Container
}

// checkLine is a group, or one place of the group that is unfolded.
type checkLine struct {
	moulding.Group
	inner bool
}

func addChecks(w *Window) {
	p := &checksPanel{w: w, summary: kit.NewParagraph(kit.Passage{}), remark: kit.NewParagraph(kit.Passage{}), place: kit.NewParagraph(kit.Passage{})}
	p.checks = app.NewChecks(w.doc, p.refresh)
	p.settings, p.list, p.limit = newCheckSettings(w, p.checks, p.refresh), kit.NewList(p), newLimitRow(w, p.checks, 0)
	p.note, p.accept = kit.NewEntry("Why it may stay"), kit.NewButton(w.status, "Accept", nil, "", p.toggleAcceptance)
	p.note.OnSubmitted, p.note.OnDone = p.submit, p.annotate
	p.summary.OnTap = p.checks.Update
	p.ruling = kit.Inset(container.NewBorder(nil, nil, nil, kit.Wide(84, p.accept), p.note))
	p.foot = container.New(kit.Column{}, p.remark, p.place, p.limit.content, p.ruling)
	head := container.New(kit.Column{}, p.settings.bar, p.summary)
	p.content = container.NewBorder(head, p.foot, nil, nil, container.NewStack(p.list, p.settings.limits))
	p.tab = w.tabs.Add(Right, checksTitle, p.content)
	p.tab.Watch(func(shown bool) {
		// No parameter of recognition changes a finding, and the list needs the room.
		kit.ShowIf(w.prefs.splits.parameters.Trailing, !shown)
		w.prefs.splits.parameters.Refresh()
		p.checks.SetShown(shown)
	})
	p.tab.Follow(app.WorkChanged, p.refresh)
	w.stage.HandlePicks(p.pick)

	listed := func() bool { return p.tab.Shown() && len(p.lines) > 0 }
	w.commands.Add(checksTitle, Command{Label: "Check the Moulding", Key: Plain(fyne.KeyK), Run: p.tab.Show})
	w.commands.Add(checksTitle, p.settings.menus(p.tab.Show)...)
	w.commands.Add(checksTitle,
		Command{Label: "Next Finding", Key: Plain(fyne.KeyDown), Run: func() { p.step(1) }, Enabled: listed},
		Command{Label: "Previous Finding", Key: Plain(fyne.KeyUp), Run: func() { p.step(-1) }, Enabled: listed},
		Command{Label: "Accept or Reopen the Finding", Run: p.toggleAcceptance, Enabled: func() bool { return listed() && len(p.checks.Chosen().Findings) > 0 }})
}

func (p *checksPanel) refresh() {
	if p.tab == nil || !p.tab.Shown() {
		return
	}
	result, summary := p.checks.Result(), "Checking…"
	p.lines = p.lines[:0]
	if result != nil {
		summary = result.Summary()
		for _, statement := range result.Statements() {
			summary += " " + statement
		}
		p.listGroups(result)
	} else if !p.checks.Busy() {
		summary = "The part is not checked. Click here to check it."
	}
	p.summary.Set(kit.Passage{Text: summary, Shaded: true})
	p.settings.refresh()
	kit.ShowIf(p.list, !p.settings.limits.Visible())
	p.list.Refresh()
	p.showChosen()
	// Text knows its height only once it has its width.
	kit.Relayout(p.foot)
	kit.Relayout(p.content)
	p.w.commands.refresh()
}

func (p *checksPanel) listGroups(result *moulding.Result) {
	for _, group := range result.Groups {
		p.lines = append(p.lines, checkLine{Group: group})
		if p.isUnfolded(group) {
			for i := range group.Findings {
				p.lines = append(p.lines, checkLine{moulding.Group{First: group.First + i, Findings: group.Findings[i : i+1]}, true})
			}
		}
	}
}

func (p *checksPanel) isUnfolded(group moulding.Group) bool {
	return len(group.Findings) > 1 && slices.ContainsFunc(group.Findings, func(f moulding.Finding) bool { return f.Reading == p.unfolded })
}

func (p *checksPanel) showChosen() {
	chosen := p.checks.Chosen()
	shown := len(chosen.Findings) > 0 && p.list.Visible()
	kit.ShowIf(p.place, shown)
	kit.ShowIf(p.ruling, shown)
	// A slider stays under the hand that has just made its finding pass.
	kit.ShowIf(p.limit.content, shown || p.limit.held)
	p.limit.refresh()
	if !shown {
		if !p.limit.held {
			p.remark.Set(kit.Passage{Text: moulding.Caveat, Color: kit.Quiet})
		}
		return
	}
	worst := &chosen.Findings[0]
	place, note, verb := "On "+worst.Place()+".", "", "Accept"
	if len(chosen.Findings) > 1 {
		place = "The worst is on " + worst.Place() + "."
	}
	if p.accept.Help = "Let it stay, with the note. This is saved, and can be undone."; worst.Acceptance != nil {
		note, verb, p.accept.Help = worst.Acceptance.Note, "Reopen", "Withdraw the acceptance and its note."
	}
	p.remark.Set(kit.Passage{Text: worst.Text()})
	p.place.Set(kit.Passage{Text: place, Color: kit.Quiet})
	p.accept.Caption(verb)
	if worst.Acceptance != nil {
		p.note.Display(note)
	}
	if !p.limit.held {
		p.limit.limit = worst.Setting()
		p.limit.refresh()
	}
}

func (p *checksPanel) isAccepted() bool {
	chosen := p.checks.Chosen().Findings
	return len(chosen) > 0 && chosen[0].Acceptance != nil
}

func (p *checksPanel) toggleAcceptance() {
	if p.isAccepted() {
		p.checks.Reopen()
	} else {
		p.checks.Accept(p.note.Text)
	}
}

func (p *checksPanel) submit(note string) {
	if !p.isAccepted() {
		p.checks.Accept(note)
	}
	kit.ReleaseKeys(p.note)
}

func (p *checksPanel) annotate(note string) {
	if p.isAccepted() {
		p.checks.Annotate(note)
	}
}

func (p *checksPanel) Len() int { return len(p.lines) }

func (p *checksPanel) isChosen(line checkLine) bool {
	chosen := p.checks.Chosen()
	return chosen.First == line.First && len(chosen.Findings) == len(line.Findings)
}

func (p *checksPanel) Row(index int) kit.Row {
	line := p.lines[index]
	worst := &line.Findings[0]
	row := kit.Row{Text: line.Title(), Detail: line.Range(), Icon: kit.Blank, Swatches: kit.Swatch(overlay.FindingColor(worst)), Selected: p.isChosen(line)}
	switch {
	case line.inner:
		row.Text, row.Depth, row.Swatches = worst.Place(), 1, kit.Swatches{}
	case worst.Acceptance != nil:
		row.Text = "Accepted: " + row.Text
	}
	if len(line.Findings) > 1 {
		row.Icon = kit.Folding(p.isUnfolded(line.Group))
	}
	return row
}

func (p *checksPanel) Tapped(index int, tap kit.Tap) {
	line := p.lines[index]
	if len(line.Findings) > 1 && (tap.OnIcon || tap.Double) {
		if p.unfolded = nil; !slices.ContainsFunc(p.lines, func(l checkLine) bool { return l.inner && l.First == line.First }) {
			p.unfolded = line.Findings[0].Reading
		}
	}
	p.choose(line.First, !line.inner)
	p.w.doc.Selection.Deselect()
	view := p.w.stage.view
	present := view.View().Back
	view.FrameFrom(app.FindingView(p.w.doc.Result(), p.w.doc.Model(), &line.Findings[0], present))
}

func (p *checksPanel) choose(index int, whole bool) {
	p.note.Display("")
	p.checks.Choose(index, whole)
	p.list.Reveal(slices.IndexFunc(p.lines, p.isChosen))
}

func (p *checksPanel) step(by int) {
	if index := slices.IndexFunc(p.lines, p.isChosen) + by; index >= 0 && index < len(p.lines) {
		p.Tapped(index, kit.Tap{})
	}
}

// pick chooses the worst finding on a face that is clicked, and lets the click select the face as well.
func (p *checksPanel) pick(hit render.Hit) bool {
	if result := p.checks.Result(); p.tab.Shown() && result != nil {
		index := slices.IndexFunc(result.Findings, func(f moulding.Finding) bool { return hit.Kind == render.HitFace && slices.Contains(f.Faces, hit.Face) })
		if index >= 0 {
			p.unfolded = result.Findings[index].Reading
		}
		p.choose(index, false)
	}
	return false
}
