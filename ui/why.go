package ui

import (
	"fmt"
	"slices"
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
	commands := overruleCommands(w.doc)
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
	verdict, rest, _ := strings.Cut(e.Summary, ". ")
	p.page.Write(kit.Passage{Text: kit.Sentence(verdict), Bold: true})
	if rest != "" {
		p.page.Write(kit.Passage{Text: rest})
	}
	p.writeVerdicts(e.Verdicts)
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
	// fewChecks leaves the other verdicts in sight.
	fewChecks = 4
	// mostChecks keeps a trial over hundreds of faces from holding up the window.
	mostChecks = 60
)

// writeVerdicts puts a near miss first, since its remedy is what the reader came for. The first is unfolded.
func (p *whyPanel) writeVerdicts(verdicts []why.Verdict) {
	lead := slices.IndexFunc(verdicts, func(v why.Verdict) bool { return why.IsNearMiss(v.Trial) })
	if lead > 0 {
		verdicts = slices.Concat(verdicts[lead:lead+1], verdicts[:lead], verdicts[lead+1:])
	}
	for i, verdict := range verdicts {
		p.writeVerdict(verdict, i == 0)
	}
}

func (p *whyPanel) writeVerdict(verdict why.Verdict, first bool) {
	trial := verdict.Trial
	open, chosen := p.verdicts[trial.Claim]
	open = open || (first && !chosen)
	headline := kit.Passage{Text: trial.Claim.Method.Titles()[0] + ": " + brief(trial)}
	if open {
		headline.Text = trial.Claim.Method.Titles()[0] + ": " + verdict.Headline
	}
	if trial.Accepted {
		headline.Color = theme.ColorNameSuccess
	}
	p.writeHeading(headline, open, func() { p.verdicts[trial.Claim] = !open })
	if open {
		p.writeChecks(trial)
	}
}

// brief is a verdict that fits on one line.
func brief(trial *evidence.Trial) string {
	if trial.Accepted {
		return trial.Claim.Noun
	}
	return fmt.Sprintf("not %s (%d/%d)", trial.Claim.Noun, trial.Passes(), len(trial.Checks))
}

// writeChecks puts those that failed first.
func (p *whyPanel) writeChecks(trial *evidence.Trial) {
	byOutcome := map[bool][]*evidence.Check{}
	for i, check := range trial.Checks {
		byOutcome[check.Passed] = append(byOutcome[check.Passed], &trial.Checks[i])
	}
	claim, checks := trial.Claim, append(byOutcome[false], byOutcome[true]...)
	count := min(len(checks), mostChecks)
	if !p.inFull[claim] && count > fewChecks+1 {
		count = fewChecks
	}
	for _, check := range checks[:count] {
		p.writeCheck(check)
	}
	switch more := len(checks) - count; {
	case more > 0 && p.inFull[claim]:
		p.page.Write(kit.Passage{Text: fmt.Sprintf("The explain command lists %d more.", more), Icon: kit.Blank, Color: kit.Quiet})
	case more > 0:
		p.page.Write(kit.Passage{Text: fmt.Sprintf("Show %d more checks", more), Icon: kit.Blank, Color: theme.ColorNamePrimary}).OnTap = func() {
			p.inFull[claim] = true
			p.write()
		}
	}
}

func (p *whyPanel) writeCheck(check *evidence.Check) {
	doc, icon := p.w.doc, kit.Failed
	if check.Passed {
		icon = kit.Passed
	}
	p.page.Write(kit.Passage{Text: check.Text(), Icon: icon}).OnPoint = func(on bool) {
		if on {
			doc.View.PointAt(check)
		} else {
			doc.View.PointAt(nil)
		}
	}
	if remedy, ok := check.Remedy(); ok {
		p.page.Offer(remedy.Text(), func() {
			p.w.dialogs.Report("The value was not taken", doc.Tuning.SetParameter(remedy.Parameter, remedy.Value))
		})
	}
}
