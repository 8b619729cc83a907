package learn

import (
	"cmp"
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/lesson"
	"featurelens/ui/kit"
)

// The parts that a lesson can run on.
const (
	onSample   = "On its sample"
	onOpenPart = "On the open part"
)

// chooser is the list of lessons.
type chooser struct {
	panel   *Panel
	content fyne.CanvasObject
	where   *widget.RadioGroup
	page    *kit.Page
	// ownPath is the user's last part or project, to go back to from a sample.
	ownPath string
}

func newChooser(p *Panel) *chooser {
	c := &chooser{panel: p, page: kit.NewPage()}
	c.where = &widget.RadioGroup{Options: []string{onSample, onOpenPart}, Selected: onSample, Horizontal: true, Required: true}
	c.where.OnChanged = func(string) { kit.ReleaseKeys(c.where) }
	c.content = container.NewBorder(container.NewHScroll(c.where), nil, nil, nil, c.page.Scroll)
	p.doc.Subscribe(app.WorkChanged, func() {
		if p.doc.HasPart() && !p.doc.Files.IsSample() {
			c.ownPath = cmp.Or(p.doc.Files.Path(), p.doc.Files.Project().Source.Path)
		}
	})
	// Whoever has opened a part of their own is not taken away from it unasked.
	p.doc.Subscribe(app.PartChanged, func() {
		if !p.doc.Files.IsSample() {
			c.where.SetSelected(onOpenPart)
		}
	})
	return c
}

func (c *chooser) start(l *lesson.Lesson) {
	if c.where.Selected == onSample || !c.panel.doc.HasPart() {
		c.panel.StartOnSample(l)
	} else {
		c.panel.Player.Start(l)
	}
}

func (c *chooser) write() {
	c.page.Begin()
	defer c.page.End()
	for i, l := range lesson.All {
		start := func() { c.start(l) }
		// The title sits close on its summary, so that all the lessons are in sight at once.
		const overlap = -7
		title := kit.NewParagraph(kit.Passage{Text: fmt.Sprintf("%d. %s", i+1, l.Title()), Bold: true, Color: theme.ColorNamePrimary})
		title.OnTap = start
		c.page.Add(container.New(layout.NewCustomPaddedLayout(0, overlap, 0, 0), title))
		c.page.Write(kit.Passage{Text: l.Summary}).OnTap = start
	}
	c.page.Write(kit.Passage{Text: "Glossary", Bold: true, Color: theme.ColorNamePrimary}).OnTap = c.panel.ShowGlossary
	if c.ownPath != "" && c.panel.doc.Files.IsSample() {
		c.page.Offer("Back to "+shortened(filepath.Base(c.ownPath)), func() { c.panel.host.Open(c.ownPath) })
	}
}

// shortened keeps a long file name from widening the panel.
func shortened(name string) string {
	const most = 24
	if letters := []rune(name); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return name
}
