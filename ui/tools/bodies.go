package tools

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/inspect"
	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// hiddenCard says that something is hidden, so that it is not taken for missing.
type hiddenCard struct {
	*kit.Card
	tools *Tools
	label *widget.Label
}

func newHiddenCard(t *Tools) *hiddenCard {
	c := &hiddenCard{tools: t, label: widget.NewLabel("")}
	c.Card = kit.NewCard(container.NewBorder(nil, nil, c.label, t.showAllButton()))
	return c
}

func (t *Tools) showAllButton() *kit.Button {
	return kit.NewButton(t.hinter, "Show All", nil, "Show all that is hidden", t.inspector.ShowAll)
}

func (c *hiddenCard) refresh() {
	hidden := c.tools.inspector.State().Hidden
	kit.ShowIf(c.Card, hidden != nil)
	kit.SetText(c.label, wording.Counted(hidden.Count(), "face")+" hidden")
}

// bodyList is the tree of assemblies and bodies. A tick shows or hides; a name selects.
type bodyList struct {
	tools   *Tools
	list    *kit.List
	isolate *kit.Button

	part  *brep.Part
	tree  inspect.Tree
	lines []bodyLine
	// shown and unseen count each body's faces, as of hidden.
	hidden        *overlay.Hidden
	shown, unseen []int
	// selected is the node whose faces are the selection, or 0.
	selected      int
	selectedFaces []brep.FaceID
}

type bodyLine struct{ node, depth int }

func newBodyList(t *Tools) *bodyList {
	b := &bodyList{tools: t}
	b.list = kit.NewList(b)
	b.isolate = kit.NewButton(t.hinter, "Isolate", nil, "Show only the selected body or assembly", func() { t.Isolate(b.selectedFaces) })
	b.isolate.Disable()
	t.Bodies = container.NewBorder(nil, container.NewPadded(container.NewGridWithColumns(2, b.isolate, t.showAllButton())), nil, nil, b.list)
	return b
}

func (b *bodyList) refresh() {
	doc := b.tools.doc
	if !doc.HasPart() {
		return
	}
	part, hidden := doc.Result().Part, b.tools.inspector.State().Hidden
	deselected := b.selected != 0 && !slices.Equal(b.selectedFaces, doc.Selection.Items().Faces)
	if part == b.part && hidden == b.hidden && !deselected {
		return
	}
	if part != b.part || deselected {
		b.selected, b.selectedFaces = 0, nil
	}
	if part != b.part {
		b.part, b.tree, b.lines = part, inspect.NewTree(part), nil
		b.unfold(0, 0)
	}
	b.hidden = hidden
	b.shown, b.unseen = inspect.Visibility(part, hidden)
	b.redraw()
}

func (b *bodyList) redraw() {
	kit.EnableIf(b.isolate, b.selected != 0)
	b.list.Refresh()
}

func (b *bodyList) unfold(parent, depth int) {
	for _, node := range b.tree[parent].Children {
		b.lines = append(b.lines, bodyLine{node, depth})
		b.unfold(node, depth+1)
	}
}

func (b *bodyList) count(node *inspect.Node) (shown, unseen int) {
	for _, body := range node.Bodies {
		shown, unseen = shown+b.shown[body], unseen+b.unseen[body]
	}
	return shown, unseen
}

func (b *bodyList) Len() int { return len(b.lines) }

func (b *bodyList) Row(index int) kit.Row {
	line := b.lines[index]
	node := &b.tree[line.node]
	shown, unseen := b.count(node)
	row := kit.Row{Text: node.Name, Depth: line.depth, Icon: kit.Checked, Selected: line.node == b.selected, Bold: len(node.Children) > 0}
	if shown == 0 {
		row.Icon = kit.Unchecked
	} else if unseen > 0 {
		row.Icon.Name = theme.IconNameCheckButtonPartial
	}
	switch {
	case row.Bold:
		row.Detail = strconv.Itoa(len(node.Bodies))
	case b.part.Bodies[node.Bodies[0]].Closed:
		row.Detail = wording.Counted(shown+unseen, "face")
	default:
		row.Detail = "open shell"
	}
	return row
}

func (b *bodyList) Tapped(index int, tap kit.Tap) {
	node := &b.tree[b.lines[index].node]
	faces := inspect.FacesOf(b.part, node.Bodies...)
	switch {
	case tap.OnIcon:
		_, unseen := b.count(node)
		b.tools.inspector.Hide(faces, unseen == 0)
	case tap.Double:
		b.tools.doc.View.Measure(b.tools.doc.Selection.Items(), b.tools.view.Frame)
	default:
		b.selected, b.selectedFaces = b.lines[index].node, faces
		b.tools.doc.Selection.Select(overlay.Selection{Faces: faces}, app.Focus{})
		b.redraw()
	}
}
