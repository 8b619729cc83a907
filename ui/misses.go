package ui

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/engine/explain/why"
	"featurelens/ui/kit"
)

// nearMisses lists what a small change of one parameter would let pass, closest first.
type nearMisses struct {
	w      *Window
	list   *kit.List
	misses []why.NearMiss
}

func addNearMisses(w *Window) {
	m := &nearMisses{w: w}
	m.list = kit.NewList(m)
	intro := kit.NewParagraph(kit.Passage{})
	tab := w.tabs.Add(Left, "Near misses", container.NewBorder(intro, nil, nil, nil, m.list))
	tab.Follow(app.NearMissesChanged|app.SelectionChanged, func() {
		m.misses = w.doc.Tuning.NearMisses()
		text := "Nothing fails narrowly on one parameter alone."
		if len(m.misses) > 0 {
			text = fmt.Sprintf("%d failed narrowly on one parameter. The closest come first.", len(m.misses))
		}
		intro.Set(kit.Passage{Text: text, Color: kit.Quiet})
		m.list.Refresh()
	})
	w.commands.Add(NoMenu,
		Command{Label: "Next near miss", Key: Plain(fyne.KeyDown), Run: func() { m.step(1) }, Enabled: tab.Shown},
		Command{Label: "Previous near miss", Key: Plain(fyne.KeyUp), Run: func() { m.step(-1) }, Enabled: tab.Shown})
}

func (m *nearMisses) isCurrent(miss why.NearMiss) bool {
	face, ok := m.w.doc.Selection.FocusedFace()
	return ok && face == miss.Face
}

func (m *nearMisses) step(by int) {
	index := slices.IndexFunc(m.misses, m.isCurrent) + by
	for index >= 0 && index < len(m.misses) && m.isCurrent(m.misses[index]) {
		index += by
	}
	if index >= 0 && index < len(m.misses) {
		m.Tapped(index, kit.Tap{})
		m.list.Reveal(index)
	}
}

func (m *nearMisses) Len() int { return len(m.misses) }

func (m *nearMisses) Row(index int) kit.Row {
	miss := m.misses[index]
	rule := miss.Check.Rule
	return kit.Row{
		Text:   fmt.Sprintf("Face %d: nearly %s", miss.Face.Number(), miss.Verdict.Trial.Claim.Noun),
		Detail: rule.Parameter.Spec().Label + " " + rule.Quantity.Format(miss.Check.Measured), Selected: m.isCurrent(miss),
	}
}

func (m *nearMisses) Tapped(index int, _ kit.Tap) {
	m.w.doc.Selection.SelectFaces(m.misses[index].Face)
	m.w.tabs.Show(whyTitle)
	m.w.stage.goToSelection()
}

func (m *nearMisses) Pointed(index int) {
	if index == kit.NoRow {
		m.w.status.Hint("")
		m.w.doc.View.PointAt(nil)
		return
	}
	m.w.status.Hint(m.misses[index].Check.Text())
	m.w.doc.View.PointAt(m.misses[index].Check)
}
