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

// Tab is one panel of a column.
type Tab struct {
	w        *Window
	side     Side
	item     *container.TabItem
	shown    bool
	watchers []func(shown bool)
}

// AddTab adds a panel after the others of a column.
func (w *Window) AddTab(side Side, title string, content fyne.CanvasObject) *Tab {
	tab := &Tab{w: w, side: side, item: container.NewTabItem(title, content)}
	w.tabs[side].Append(tab.item)
	w.panels = append(w.panels, tab)
	return tab
}

// ShowTab brings the tab of a title to the front.
func (w *Window) ShowTab(title string) {
	for _, tab := range w.panels {
		if tab.item.Text == title {
			tab.Show()
		}
	}
}

// Show brings the tab to the front.
func (t *Tab) Show() {
	if !t.shown {
		t.w.tabs[t.side].Select(t.item)
		t.w.tabsChanged()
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
		if t.shown && t.w.doc.HasPart() {
			refresh()
		}
	}
	t.w.doc.Subscribe(changes, follow)
	t.Watch(func(bool) { follow() })
}

// tabsChanged tells the tabs that left before those that came, so that one's tidying does not undo another's setting up.
func (w *Window) tabsChanged() {
	for _, shown := range []bool{false, true} {
		for _, tab := range w.panels {
			if inFront := w.tabs[tab.side].Selected() == tab.item; inFront == shown && tab.shown != shown {
				tab.shown = shown
				for _, call := range tab.watchers {
					call(shown)
				}
			}
		}
	}
	w.refreshMenus()
}
