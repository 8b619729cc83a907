package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app"
)

// Side is one of the window's two columns of tabs.
type Side int

// The sides.
const (
	Left Side = iota
	Right
)

// tabs holds the two columns, and tells each panel when it comes into sight.
type tabs struct {
	doc     *app.Document
	columns [2]*container.AppTabs
	list    []*Tab
	changed func()
}

// front returns the title of the tab that is in front.
func (ts *tabs) front(side Side) string { return ts.columns[side].Selected().Text }

// Tab is one panel of a column.
type Tab struct {
	owner    *tabs
	side     Side
	item     *container.TabItem
	shown    bool
	watchers []func(shown bool)
}

// Add adds a panel after the others of a column.
func (ts *tabs) Add(side Side, title string, content fyne.CanvasObject) *Tab {
	tab := &Tab{owner: ts, side: side, item: container.NewTabItem(title, content)}
	ts.columns[side].Append(tab.item)
	ts.list = append(ts.list, tab)
	return tab
}

// Show brings the tab of a title to the front.
func (ts *tabs) Show(title string) {
	for _, tab := range ts.list {
		if tab.item.Text == title {
			tab.Show()
		}
	}
}

// Show brings the tab to the front.
func (t *Tab) Show() {
	if !t.shown {
		t.owner.columns[t.side].Select(t.item)
		t.owner.update()
	}
}

// Shown reports whether the tab is in front.
func (t *Tab) Shown() bool { return t.shown }

// Watch has a function told when the tab comes to the front and when it leaves.
func (t *Tab) Watch(call func(shown bool)) { t.watchers = append(t.watchers, call) }

// Follow has a function called after some changes while the tab is in front, and whenever it comes there, once a part is open.
// So a tab that cannot be seen costs nothing.
func (t *Tab) Follow(changes app.Change, refresh func()) {
	follow := func() {
		if t.shown && t.owner.doc.HasPart() {
			refresh()
		}
	}
	t.owner.doc.Subscribe(changes, follow)
	t.Watch(func(bool) { follow() })
}

// update tells the tabs that left before those that came, so that one's tidying does not undo another's setting up.
func (ts *tabs) update() {
	for _, shown := range []bool{false, true} {
		for _, tab := range ts.list {
			if inFront := ts.columns[tab.side].Selected() == tab.item; inFront == shown && tab.shown != shown {
				tab.shown = shown
				for _, call := range tab.watchers {
					call(shown)
				}
			}
		}
	}
	ts.changed()
}
