package ui

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"featurelens/app/exports"
	"featurelens/app/review"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/write/export"
	"featurelens/ui/kit"
)

func addExports(w *Window) {
	var items []Command
	for _, kind := range exports.Kinds {
		item := Command{
			Label: fmt.Sprintf("%s (%s)…", kind.Title, strings.Join(mainEndings(kind), ", ")),
			Run:   func() { w.beginExport(kind) },
			Enabled: func() bool {
				return w.doc.HasPart() && (!kind.Cut || !w.doc.Result().Part.FromMesh) && (!kind.Approved || len(w.doc.Sheet().Entries) > 0)
			},
		}
		if kind == exports.Simplified {
			item.Run = w.askWhatToRemove
		}
		items = append(items, item)
	}
	w.AddCommands(FileMenu, Submenu("Export", items...))
	var button *kit.Button
	button = w.Button(Command{Label: "Export", Run: func() { w.PopUpUnder(button, items...) }}, "Export", nil).Flat()
	w.AddTools(button)
}

// mainEndings leaves out the short spellings of .step and .html.
func mainEndings(kind *exports.Kind) []string {
	var endings []string
	for _, ending := range kind.Endings {
		if ending != ".stp" && ending != ".htm" {
			endings = append(endings, ending)
		}
	}
	return endings
}

func (w *Window) exportJob() exports.Job {
	return exports.Job{
		Source: w.doc.Project().Source, ProjectPath: w.doc.Path(),
		Result: w.doc.Result(), Decisions: w.doc.Work().Decisions, Sheet: w.doc.Sheet(), Mesh: w.meshOptions,
	}
}

// beginExport first points out slicing faces that still wait for a decision, since their regions would be left out.
func (w *Window) beginExport(kind *exports.Kind) {
	sheet := w.doc.Sheet()
	open := sheet.With(review.Proposed)
	if !kind.Approved || len(open) == 0 {
		w.askWhereToExport(kind)
		return
	}
	choices := []kit.Choice{{Label: "Cancel"}, {Label: "Approve the rest", Do: func() {
		w.doc.Decide(review.Approved, open...)
		w.askWhereToExport(kind)
	}}}
	ready, ofRegions := sheet.ReadyRegions(), kind.Cut || kind.Meshed
	text := sheet.Progress() + "."
	if ofRegions {
		text += fmt.Sprintf(" A region is exported only when all of its slicing faces are approved: so far %d of %d.", ready, len(sheet.Ribs.Regions))
	}
	if ready > 0 || (!ofRegions && sheet.Count(review.Approved) > 0) {
		choices = append(choices, kit.Choice{Label: "Export the approved", Do: func() { w.askWhereToExport(kind) }})
	} else {
		choices = append(choices, kit.Choice{Label: "Review them", Do: func() { w.ShowTab("Review") }})
	}
	w.dialogs.Show(&kit.Dialog{
		Title: wording.Counted(len(open), "slicing face") + " without a decision", Icon: kit.Doubtful, Text: text, Choices: choices,
	})
}

func (w *Window) askWhereToExport(kind *exports.Kind) {
	w.AskWhereToSave("Export "+kind.Title, kind.Suffix, kind.Endings, func(path string) {
		job := w.exportJob()
		w.runExport(func(ctx context.Context, report progress.Func) (export.Report, error) {
			job.Progress = report
			return kind.Write(ctx, job, path)
		})
	})
}

func (w *Window) runExport(write func(context.Context, progress.Func) (export.Report, error)) {
	var report export.Report
	w.doc.Start("Exporting", func(ctx context.Context, show progress.Func) (err error) {
		report, err = write(ctx, show)
		return err
	}, func(err error) {
		if !w.Report("Nothing was exported", err) {
			w.showExported(report)
		}
	})
}

func (w *Window) showExported(report export.Report) {
	names := make([]string, len(report.Files))
	for i, path := range report.Files {
		names[i] = filepath.Base(path)
	}
	title := "Wrote " + strings.Join(names, " and ")
	w.doc.Say(title)
	dialog := &kit.Dialog{Title: title, Icon: kit.Passed, Text: report.Summary, Choices: []kit.Choice{{Label: "OK"}}}
	if len(report.LeftOut) > 0 {
		dialog.Icon, dialog.Body, dialog.Size = kit.Doubtful, omissionsPage("Left out", report.LeftOut), fyne.NewSize(560, min(420, 200+50*float32(len(report.LeftOut))))
	}
	w.dialogs.Show(dialog)
}

// omissionsPage gathers what was left out under its reasons.
func omissionsPage(heading string, omissions []export.Omission) fyne.CanvasObject {
	var reasons []string
	whats := map[string][]string{}
	for _, omission := range omissions {
		if whats[omission.Why] == nil {
			reasons = append(reasons, omission.Why)
		}
		whats[omission.Why] = append(whats[omission.Why], strings.ReplaceAll(omission.What, "_", " "))
	}
	page := kit.NewPage()
	page.Begin()
	for _, reason := range reasons {
		page.Write(kit.Passage{Text: heading + ": " + reason, Bold: true})
		page.Write(kit.Passage{Text: strings.Join(whats[reason], ", ")})
	}
	page.End()
	return page.Scroll
}
