package ui

import (
	"featurelens/app"
	"featurelens/ui/planes"
)

func addPlanes(w *Window) {
	panel := planes.NewPanel(w.doc, w, func(err error) { w.Report("The planes were not cut", err) })
	w.AddTab(Right, "Planes", panel.Content()).Follow(app.ResultChanged|app.ViewChanged|app.SelectionChanged, panel.Refresh)
	w.AddWhySection(planes.NewTriangle(w.doc).Write)
}
