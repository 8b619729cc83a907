package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
	"featurelens/app/browse"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

// featureTree lists the features by type, or what a search finds.
type featureTree struct {
	w      *Window
	list   *kit.List
	search *kit.Entry
	empty  *kit.Paragraph
	folds  browse.Folds
	roots  []*browse.Node
	lines  []browse.Line
	// current is the path of the line that stands for the selection.
	current string
	// choosing is set while the tree itself changes the selection, and followed is the focus that it last showed.
	choosing bool
	followed app.Focus
}

func addFeatureTree(w *Window) {
	t := &featureTree{w: w, search: kit.NewEntry("Search by id, type or size"), empty: kit.NewParagraph(kit.Passage{}), folds: browse.Folds{}}
	t.list = kit.NewList(t)
	t.search.OnChanged = func(string) { t.rebuild() }
	t.search.OnSubmitted = func(string) {
		kit.ReleaseKeys(t.search)
		t.current = ""
		t.step(1)
		w.stage.goToSelection()
	}
	t.search.OnEscape = func() { t.search.SetText("") }
	tab := w.tabs.Add(Left, "Features", container.NewBorder(kit.Inset(t.search), nil, nil, nil, container.NewStack(t.list, container.New(kit.Column{}, t.empty))))
	w.doc.Subscribe(app.PartChanged, func() {
		t.folds, t.current = firstFolds(w.doc.Tuning.Analysis().Tree), ""
		t.search.SetText("")
	})
	tab.Follow(app.ResultChanged, t.rebuild)
	tab.Follow(app.SelectionChanged, t.follow)
	w.commands.Add(EditMenu, Command{Label: "Find…", Key: Ctrl(fyne.KeyF), Run: func() {
		tab.Show()
		t.search.Edit()
		w.doc.Say(browse.SearchHelp)
	}})
	w.commands.Add(NoMenu,
		Command{Label: "Next line of the feature tree", Key: Plain(fyne.KeyDown), Run: func() { t.step(1) }, Enabled: tab.Shown},
		Command{Label: "Previous line", Key: Plain(fyne.KeyUp), Run: func() { t.step(-1) }, Enabled: tab.Shown},
		Command{Label: "Unfold the line", Key: Plain(fyne.KeyRight), Run: func() { t.fold(t.current, true) }, Enabled: tab.Shown},
		Command{Label: "Fold the line", Key: Plain(fyne.KeyLeft), Run: func() { t.fold(t.current, false) }, Enabled: tab.Shown})
}

// firstFolds unfolds the types for as long as they all stay in sight.
func firstFolds(roots []*browse.Node) browse.Folds {
	folds, room := browse.Folds{}, 11-len(roots)
	for _, root := range roots {
		if len(root.Children) <= room && !root.Type.Dresses() {
			folds["/"+root.Key], room = true, room-len(root.Children)
		}
	}
	return folds
}

func (t *featureTree) rebuild() {
	if !t.w.doc.HasPart() {
		return
	}
	analysis, none := t.w.doc.Tuning.Analysis(), "No features were found."
	t.roots = slices.Concat(analysis.Tree, analysis.Delta.Nodes)
	if strings.TrimSpace(t.search.Text) != "" {
		t.roots, none = browse.Search(analysis.Result, t.search.Text), "Nothing fits. "+browse.SearchHelp
	}
	t.empty.Set(kit.Passage{Text: none, Color: kit.Quiet})
	kit.ShowIf(t.empty, len(t.roots) == 0)
	t.show()
}

func (t *featureTree) show() {
	t.lines = t.folds.Lines(t.roots)
	t.list.Refresh()
}

// follow unfolds the tree down to the feature that was picked elsewhere.
func (t *featureTree) follow() {
	focus := t.w.doc.Selection.Focus()
	same := focus == t.followed && t.w.stage.hasSelection()
	if t.followed = focus; t.choosing || same {
		return
	}
	t.current = t.folds.Reveal(t.roots, focus.Feature)
	t.show()
	t.list.Reveal(t.currentLine())
}

func (t *featureTree) currentLine() int {
	return slices.IndexFunc(t.lines, func(line browse.Line) bool { return line.Path == t.current })
}

func (t *featureTree) step(by int) {
	if index := t.currentLine() + by; index >= 0 && index < len(t.lines) {
		t.choose(index)
		t.list.Reveal(index)
	}
}

func (t *featureTree) choose(index int) {
	t.choosing, t.current = true, t.lines[index].Path
	t.w.doc.Selection.SelectNode(t.lines[index].Node)
	t.choosing = false
	t.list.Refresh()
}

func (t *featureTree) fold(path string, open bool) {
	t.folds[path] = open
	t.show()
}

func (t *featureTree) Len() int { return len(t.lines) }

func (t *featureTree) Row(index int) kit.Row {
	line := t.lines[index]
	row := kit.Row{Text: line.Label, Detail: line.Detail, Depth: line.Depth, Icon: kit.Blank, Selected: line.Path == t.current}
	if len(line.Children) > 0 {
		row.Icon, row.Bold = kit.Folding(t.folds[line.Path]), line.Depth == 0
	}
	// Below its type's heading, a line needs a colour only if it is of another type.
	if line.Type != "" && (line.Depth == 0 || !strings.HasPrefix(line.Path, "/"+string(line.Type)+"/")) {
		row.Swatches = kit.Swatch(overlay.TypeColor(line.Type))
	}
	return row
}

func (t *featureTree) Tapped(index int, tap kit.Tap) {
	line := t.lines[index]
	switch {
	case tap.OnIcon:
		t.fold(line.Path, !t.folds[line.Path])
	case tap.Double:
		t.w.stage.goToSelection()
	default:
		t.choose(index)
		if line.Depth == 0 {
			t.fold(line.Path, true)
		}
	}
}

func (t *featureTree) Pointed(index int) {
	if index == kit.NoRow {
		t.w.status.Hint("")
	} else {
		t.w.status.Hint(t.lines[index].Label + ". Click to select, double-click to zoom.")
	}
}
