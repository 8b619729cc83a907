package ui

import (
	"featurelens/app"
	"featurelens/ui/planes"
)

func addPlanes(w *Window) {
	panel := planes.NewPanel(w.doc, w.status, func(err error) { w.dialogs.Report("The planes were not cut", err) })
	w.tabs.Add(Right, "Planes", panel.Content()).Follow(app.ResultChanged|app.ViewChanged|app.SelectionChanged, panel.Refresh)
}
