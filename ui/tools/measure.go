package tools

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/ui/kit"
)

// measureCard says what to click next, and shows the measurement.
type measureCard struct {
	*kit.Card
	tools *Tools
	title *widget.Label
	copy  *kit.Button
	rows  *fyne.Container
	shown []kit.Passage
}

func newMeasureCard(t *Tools) *measureCard {
	c := &measureCard{tools: t, rows: container.New(kit.Column{})}
	c.title = title("")
	c.title.Truncation = fyne.TextTruncateEllipsis
	c.copy = kit.NewButton(t.hinter, "", theme.ContentCopyIcon(), "Copy the measurement", c.copyText).Flat()
	buttons := container.NewHBox(c.copy, t.closeButton("Stop measuring (Esc)", func() { t.inspector.SetMeasuring(false) }))
	c.Card = kit.NewCard(container.NewBorder(container.NewBorder(nil, nil, nil, buttons, c.title), nil, nil, nil, c.rows))
	return c
}

func (c *measureCard) refresh() {
	inspector := c.tools.inspector
	kit.ShowIf(c.Card, inspector.Measuring())
	measurement := inspector.Measurement()
	kit.SetText(c.title, cmp.Or(measurement.Title, "Measure"))
	kit.EnableIf(c.copy, len(measurement.Facts) > 0)
	var passages []kit.Passage
	for _, fact := range measurement.Facts {
		passages = append(passages, kit.Passage{Term: fact.Name, Text: fact.Value})
	}
	prompts := [...]string{"Click a face, an edge or a vertex.", "Click another for distance and angle.", "Click again to start anew."}
	passages = append(passages, kit.Passage{Text: prompts[len(inspector.State().Picks)], Color: kit.Quiet})
	if slices.Equal(passages, c.shown) {
		return
	}
	c.shown, c.rows.Objects = passages, nil
	for _, passage := range passages {
		c.rows.Objects = append(c.rows.Objects, kit.NewParagraph(passage))
	}
	c.rows.Refresh()
}

func (c *measureCard) copyText() {
	measurement := c.tools.inspector.Measurement()
	lines := []string{measurement.Title}
	for _, fact := range measurement.Facts {
		lines = append(lines, fact.Name+": "+fact.Value)
	}
	fyne.CurrentApp().Clipboard().SetContent(strings.Join(lines, "\n"))
	c.tools.doc.Say("Copied the measurement")
}
