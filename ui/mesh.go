package ui

import (
	"featurelens/app"
	"featurelens/app/exports"
	"featurelens/ui/meshview"
)

func addMesh(w *Window) {
	panel := meshview.NewPanel(w.doc, w, &w.meshOptions, func() { w.beginExport(exports.RibMesh) })
	tab := w.AddTab(Right, "Mesh", panel.Content())
	tab.Watch(panel.SetShown)
	tab.Follow(app.ResultChanged|app.ReviewChanged, panel.Refresh)
}
