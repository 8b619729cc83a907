package tools

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"featurelens/app/inspect"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/ui/kit"
)

// sectionCard places the section.
type sectionCard struct {
	*kit.Card
	tools  *Tools
	axes   [3]*kit.Button
	toView *kit.Button
	slider *kit.Slider
	entry  *kit.Entry
}

func newSectionCard(t *Tools) *sectionCard {
	c := &sectionCard{tools: t, entry: kit.NewEntry("mm")}
	row := container.NewHBox(title("Section"))
	for i, name := range [3]string{"X", "Y", "Z"} {
		c.axes[i] = kit.NewButton(t.hinter, name, nil, "Cut across the "+name+" axis", func() { t.cutAcross(inspect.Axes[i]) })
		row.Add(c.axes[i])
	}
	c.toView = kit.NewButton(t.hinter, "View", nil, "Cut across the line of sight", func() { t.cutAcross(t.view.View().Back) })
	row.Add(c.toView)
	row.Add(kit.NewButton(t.hinter, "Flip", nil, "Keep the other side", func() {
		c.change(func(s *inspect.Section) { s.Flipped = !s.Flipped })
	}).Flat())
	c.slider = kit.NewSlider(c.move, func() {})
	c.entry.OnDone = c.typed
	c.Card = kit.NewCard(container.NewVBox(
		container.NewBorder(nil, nil, row, t.closeButton("Make the part whole", func() { t.SetSection(false) })),
		container.NewBorder(nil, nil, nil, kit.Wide(92, c.entry), c.slider),
	))
	return c
}

func (c *sectionCard) change(change func(*inspect.Section)) {
	if section := c.tools.inspector.Section(); section != nil {
		changed := *section
		change(&changed)
		c.tools.inspector.SetSection(&changed)
	}
}

func (c *sectionCard) move(to float64) { c.change(func(s *inspect.Section) { *s = s.Moved(to) }) }

func (c *sectionCard) typed(text string) {
	value, err := param.ParseNumber(strings.TrimSuffix(strings.TrimSpace(text), "mm"))
	if err != nil {
		c.tools.doc.Say("Section: " + err.Error())
		c.refresh()
		return
	}
	c.move(value)
}

func (c *sectionCard) refresh() {
	const steps = 1000
	section := c.tools.inspector.Section()
	if kit.ShowIf(c.Card, section != nil); section == nil {
		return
	}
	for i, button := range c.axes {
		button.SetPressed(section.Axis == inspect.Axes[i])
	}
	c.toView.SetPressed(!slices.Contains(inspect.Axes[:], section.Axis))
	// A flat part has no extent across itself, which a slider cannot show.
	high := max(section.High, section.Low+1e-3)
	c.slider.Display(section.Low, high, (high-section.Low)/steps, section.At)
	c.entry.Display(evidence.Length.Format(section.At))
}

// SetSection cuts the part open towards the eye, or makes it whole.
func (t *Tools) SetSection(on bool) {
	if !on {
		t.inspector.SetSection(nil)
	} else if t.doc.HasPart() {
		t.cutAcross(inspect.FirstAxis(t.doc.Model(), t.view.View().Back))
	}
}

// cutAcross puts the section through the middle of the selected faces, or else of the part.
func (t *Tools) cutAcross(axis geom.Vec) {
	model := t.doc.Model()
	box := model.FaceBounds(t.doc.Selection.Items().Faces...)
	if box.Empty() {
		box = model.Bounds
	}
	t.inspector.SetSection(new(inspect.NewSection(model, axis, box.Center(), t.view.View().Back)))
}
