package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/model/evidence"
	"featurelens/render"
	"featurelens/ui/kit"
	"featurelens/ui/planes"
)

const whyTitle = "Why"

// whyPanel explains the thing in focus.
type whyPanel struct {
	w        *Window
	page     *kit.Page
	overrule *fyne.Container
	graph    *faceGraph
	rings    *planes.Triangle
	// These hold what the user has folded or unfolded: verdicts and their further checks until the focus moves, and tables for good.
	verdicts, inFull map[*evidence.Claim]bool
	tables           map[string]bool
	shown            render.Hit
}

func addWhy(w *Window) {
	p := &whyPanel{w: w, page: kit.NewPage(), graph: newFaceGraph(w), rings: planes.NewTriangle(w.doc)}
	p.verdicts, p.inFull, p.tables = map[*evidence.Claim]bool{}, map[*evidence.Claim]bool{}, map[string]bool{}
	commands := overruleCommands(w)
	isRib, isNot := w.commands.Button(commands[0], "This is a rib", nil), w.commands.Button(commands[1], "This is not", nil)
	isRib.Help = "Overrule the rules: treat this face as part of a rib. Click again to withdraw."
	isNot.Help = "Overrule the rules: this face is not part of a rib. Click again to withdraw."
	label := kit.Wide(76, kit.NewParagraph(kit.Passage{Text: "Overrule", Color: kit.Quiet}))
	p.overrule = container.NewBorder(nil, nil, label, nil, kit.Inset(container.NewGridWithColumns(2, isRib, isNot)))
	tab := w.tabs.Add(Right, whyTitle, container.NewBorder(nil, p.overrule, nil, nil, p.page.Scroll))
	tab.Follow(app.ExplanationChanged, p.write)
	p.write()
}

func (p *whyPanel) write() {
	e := p.w.doc.Selection.Explanation()
	kit.ShowIf(p.overrule, e != nil && p.w.doc.Review.CanOverrule())
	p.page.Begin()
	defer p.page.End()
	if e == nil {
		p.writeIntroduction()
		return
	}
	if !e.Focus.Same(p.shown) {
		p.shown, p.page.Scroll.Offset = e.Focus.Hit, fyne.Position{}
		clear(p.verdicts)
		clear(p.inFull)
	}
	p.writeAnswer(e)
	p.rings.Write(p.page)
	for _, table := range e.Tables {
		if p.writeFold(table.Title, e.Verdicts == nil) {
			for _, fact := range table.Facts {
				p.page.Write(kit.Passage{Term: fact.Name, Text: fact.Value})
			}
		}
	}
	if e.Graph != nil && p.writeFold("Face graph", false) {
		p.graph.show(e.Graph)
		p.page.Add(p.graph)
		p.page.Write(kit.Passage{Text: graphKey(e.Graph), Color: kit.Quiet})
	}
}

func (p *whyPanel) writeIntroduction() {
	if count := len(p.w.doc.Selection.Items().Faces); count > 0 {
		p.page.Write(kit.Passage{Text: wording.Counted(count, "face") + " selected.", Bold: true})
	}
	p.page.Write(kit.Passage{Text: "Click a face of the part, or a feature in the tree, to read why it was or was not recognised.", Color: kit.Quiet})
	p.page.Write(kit.Passage{Text: "Then point at a check to see on the part what it measured.", Color: kit.Quiet})
}

// writeFold writes a heading that folds, and reports whether it is unfolded.
func (p *whyPanel) writeFold(title string, byDefault bool) bool {
	open, chosen := p.tables[title]
	open = open || (!chosen && byDefault)
	p.writeHeading(kit.Passage{Text: title}, open, func() { p.tables[title] = !open })
	return open
}

func (p *whyPanel) writeHeading(passage kit.Passage, open bool, toggle func()) {
	passage.Icon, passage.Shaded = kit.Folding(open), true
	heading := p.page.Write(passage)
	heading.OnTap = func() {
		toggle()
		p.write()
		p.page.Reveal(heading)
	}
}

const (
	// fewChecks leaves the folds below them in sight.
	fewChecks = 3
	// mostChecks keeps a trial over hundreds of faces from holding up the window.
	mostChecks = 60
)

// writeAnswer writes the verdict, its reason, its remedy and the checks that decided. The rest is folded away.
func (p *whyPanel) writeAnswer(e *app.Explanation) {
	p.page.Write(kit.Passage{Text: e.Headline, Bold: true})
	if e.Reason != "" {
		p.light(p.page.Write(kit.Passage{Text: e.Reason}), e.Deciding)
	}
	if e.Context != "" {
		p.page.Write(kit.Passage{Text: e.Context, Color: kit.Quiet})
	}
	if remedy := e.Remedy; remedy != nil {
		p.writeRemedy(remedy)
	}
	if len(e.Verdicts) == 0 {
		return
	}
	p.page.Write(kit.Passage{Text: e.Verdicts[0].Title(), Shaded: true})
	if e.Plain {
		p.writeChecks(e.Verdicts[0], 1)
	} else {
		p.writeChecks(e.Verdicts[0], fewChecks)
	}
	if others := e.Verdicts[1:]; len(others) > 0 && p.writeFold("Other methods and trials", false) {
		for _, verdict := range others {
			p.writeVerdict(verdict)
		}
	}
}

func (p *whyPanel) writeRemedy(remedy *why.Remedy) {
	// A button does not wrap, so several settings are spelt out below it.
	label, effect := "Set "+remedy.Words(), wording.Capitalised(remedy.Effect())
	if count := len(remedy.Settings); count > 1 {
		label, effect = "Set "+wording.Counted(count, "parameter"), "Set "+remedy.Words()+": "+remedy.Effect()
	}
	p.page.Offer(label, func() { p.w.dialogs.Report("The remedy was not taken", p.w.doc.Tuning.TakeRemedy(remedy)) })
	p.page.Write(kit.Passage{Text: effect, Icon: kit.Blank, Color: kit.Quiet})
}

func (p *whyPanel) writeVerdict(verdict why.Verdict) {
	claim := verdict.Trial.Claim
	open := p.verdicts[claim]
	headline := kit.Passage{Text: strings.Join(claim.Method.Titles(), ", ") + ": " + verdict.Headline, Icon: kit.Folding(open)}
	p.page.Write(headline).OnTap = func() {
		p.verdicts[claim] = !open
		p.write()
	}
	if open {
		p.writeChecks(verdict, fewChecks)
	}
}

func (p *whyPanel) writeChecks(verdict why.Verdict, most int) {
	claim := verdict.Trial.Claim
	if p.inFull[claim] {
		most = mostChecks
	}
	checks, rest := verdict.Foremost(most)
	for _, check := range checks {
		icon := kit.Failed
		if check.Relation == evidence.Stated {
			icon = kit.Info
		} else if check.Passed {
			icon = kit.Passed
		}
		p.light(p.page.Write(kit.Passage{Text: check.Text(), Icon: icon}), check)
	}
	switch {
	case rest == "":
	case p.inFull[claim]:
		p.page.Write(kit.Passage{Text: rest + "; the explain command lists them with --all", Icon: kit.Blank, Color: kit.Quiet})
	default:
		p.page.Write(kit.Passage{Text: rest, Icon: kit.Folding(false), Color: theme.ColorNamePrimary}).OnTap = func() {
			p.inFull[claim] = true
			p.write()
		}
	}
}

// light has a check lit on the part while the pointer is on a paragraph.
func (p *whyPanel) light(paragraph *kit.Paragraph, check *evidence.Check) {
	paragraph.OnPoint = func(on bool) {
		if on {
			p.w.doc.View.PointAt(check)
		} else {
			p.w.doc.View.PointAt(nil)
		}
	}
}
