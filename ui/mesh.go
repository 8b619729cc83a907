package ui

import (
	"featurelens/app"
	"featurelens/app/exports"
	"featurelens/ui/meshview"
)

func addMesh(w *Window) {
	panel := meshview.NewPanel(w.doc, w.status, &w.exporter.meshOptions, func() { w.exporter.begin(exports.RibMesh) })
	tab := w.tabs.Add(Right, "Mesh", panel.Content())
	tab.Watch(panel.SetShown)
	tab.Follow(app.ResultChanged|app.ReviewChanged, panel.Refresh)
}
