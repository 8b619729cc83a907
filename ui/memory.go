package ui

import (
	"os"
	"runtime/debug"

	"featurelens/app"
)

// spareMemory has garbage collected sooner while a large part is open. By default the heap may grow to twice
// what is in use, which on 30,000 faces passes 1 GB. A GOGC that the user has set stands.
func spareMemory(doc *app.Document) {
	const largePart, usualPercent, sparingPercent = 10_000, 100, 30
	if os.Getenv("GOGC") != "" {
		return
	}
	doc.Subscribe(app.PartChanged, func() {
		percent := usualPercent
		if len(doc.Result().Part.Faces) > largePart {
			percent = sparingPercent
		}
		debug.SetGCPercent(percent)
	})
}
