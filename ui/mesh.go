package ui

import (
	"featurelens/app"
	"featurelens/ui/meshview"
)

func addMesh(w *Window) {
	panel := meshview.NewPanel(w.doc, meshview.Host{
		Hinter: w.status, Options: &w.exporter.meshOptions, Export: w.exporter.begin, Frame: w.stage.view.Frame,
		ToggleSection: func() { w.tools.SetSection(w.stage.inspector.Section() == nil) },
	})
	tab := w.tabs.Add(Right, "Mesh", panel.Content())
	tab.Watch(panel.SetShown)
	tab.Follow(app.ResultChanged|app.ReviewChanged, panel.Refresh)
}
