package learn

import (
	"slices"

	"fyne.io/fyne/v2/theme"

	"featurelens/app/lesson"
	"featurelens/ui/kit"
)

// write fills the page with the present step.
func (p *Panel) write() {
	step, walk := p.Player.Step(), p.Player.Walk()
	p.page.Begin()
	defer p.page.End()
	if step == nil {
		return
	}
	if p.written == nil || p.written.Title != step.Title {
		p.page.Scroll.Offset.Y = 0
	}
	p.written = step
	p.page.Write(kit.Passage{Text: step.Title, Bold: true, Shaded: true})
	for i, text := range step.Paragraphs {
		if i == len(p.paragraphs) {
			p.paragraphs = append(p.paragraphs, newProse(p.host, p.define))
		}
		p.paragraphs[i].set(text)
		p.page.Add(p.paragraphs[i])
	}
	for _, check := range step.Checks {
		icon := kit.Failed
		if check.Passed {
			icon = kit.Passed
		}
		p.page.Write(kit.Passage{Text: check.Text(), Icon: icon})
	}
	switch {
	case walk.Problem != "":
		p.offerWaysOut(walk)
	case step.Exercise != nil:
		p.writeOutcome()
	case p.Player.Index() == 0:
		p.page.Write(kit.Passage{Text: "Following: " + walk.About + ". Click another face to follow that instead. Click a coloured word for its meaning.",
			Color: kit.Quiet})
	}
}

func (p *Panel) offerWaysOut(walk *lesson.Walk) {
	if walk.Off {
		p.page.Offer("Switch it on for this part", func() { p.host.Dialogs().Report("The method could not be switched on", p.Player.SwitchOn()) })
	}
	p.page.Offer("Open the lesson's sample", func() { p.StartOnSample(walk.Lesson) })
}

func (p *Panel) writeOutcome() {
	outcome, current := p.Player.Outcome(), p.Player.Lesson()
	switch {
	case outcome.Done:
		p.page.Write(kit.Passage{Text: outcome.Remark, Icon: kit.Passed, Bold: true, Color: theme.ColorNameSuccess})
	case outcome.Remark != "":
		p.page.Write(kit.Passage{Text: outcome.Remark, Icon: kit.Doubtful})
	}
	if i := slices.Index(lesson.All, current) + 1; outcome.Done && i < len(lesson.All) {
		p.page.Offer("Next lesson: "+lesson.All[i].Title(), func() {
			if p.doc.Files.IsSample() && p.doc.Files.Name() == current.Sample().FileName {
				p.StartOnSample(lesson.All[i])
			} else {
				p.Player.Start(lesson.All[i])
			}
		})
	}
	p.page.Write(kit.Passage{Text: current.Source + ".", Color: kit.Quiet})
}
