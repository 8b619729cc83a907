package ui

import (
	"context"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"featurelens/app"
	"featurelens/app/exports"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/write/export"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// exporter writes the files that are made of the part.
type exporter struct {
	doc     *app.Document
	dialogs *kit.Dialogs
	files   *files
	tabs    *tabs
	// meshOptions are set in the Mesh tab, and size the exported meshes too.
	meshOptions export.MeshOptions
	// kind and ending are those that were chosen last.
	kind   *exports.Kind
	ending string
}

func addExports(w *Window) {
	command := Command{Label: "Export…", Key: Ctrl(fyne.KeyE), Run: func() { w.exporter.begin(w.exporter.firstKind()) }}
	w.commands.Add(FileMenu, command)
	w.commands.AddTools(w.commands.Tool(command, "Export", exportGlyph, "Write solids, a mesh or a report"))
}

func (e *exporter) job() exports.Job {
	return exports.Job{
		Source: e.doc.Files.Project().Source, ProjectPath: e.doc.Files.Path(),
		Result: e.doc.Result(), Decisions: e.doc.Work().Decisions, Sheet: e.doc.Review.Sheet(), Mesh: e.meshOptions,
		Moulding: e.doc.Work().Moulding, Accepted: e.doc.Work().Accepted,
	}
}

func (e *exporter) askWhereToExport(kind *exports.Kind, endings []string) {
	e.files.AskWhereToSave("Export "+kind.Title, kind.Suffix, endings, func(path string) {
		job := e.job()
		e.run(func(ctx context.Context, report progress.Func) (export.Report, error) {
			job.Progress = report
			return kind.Write(ctx, job, path)
		})
	})
}

func (e *exporter) run(write func(context.Context, progress.Func) (export.Report, error)) {
	var report export.Report
	e.doc.Tasks.Start("Exporting", func(ctx context.Context, show progress.Func) (err error) {
		report, err = write(ctx, show)
		return err
	}, func(err error) {
		if !e.dialogs.Report("Nothing was exported", err) {
			e.showExported(report)
		}
	})
}

func (e *exporter) showExported(report export.Report) {
	names := make([]string, len(report.Files))
	for i, path := range report.Files {
		names[i] = filepath.Base(path)
	}
	title := "Wrote " + strings.Join(names, " and ")
	e.doc.Say(title)
	dialog := &kit.Dialog{Title: title, Icon: kit.Passed, Text: report.Summary, Choices: []kit.Choice{{Label: "OK"}}}
	heading, listed := "Fell back", report.FellBack
	if len(report.LeftOut) > 0 {
		dialog.Icon, heading, listed = kit.Doubtful, "Left out", report.LeftOut
	}
	if len(listed) > 0 {
		dialog.Body, dialog.Size = omissionsPage(heading, listed), fyne.NewSize(560, min(420, 200+50*float32(len(listed))))
	}
	e.dialogs.Show(dialog)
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

func (e *exporter) savePicture(view *viewport.Viewport) {
	painter, err := view.Painter()
	if e.dialogs.Report("There is no picture to save", err) {
		return
	}
	frame, part := view.Still(), e.doc.Files.Project().Source.Path
	// Twice the screen's pixels stay sharp on a slide.
	frame.Scale = max(frame.Scale, 2)
	e.files.AskWhereToSave("Save the picture", "", []string{".png"}, func(path string) {
		e.doc.Tasks.Start("Saving the picture", func(ctx context.Context, _ progress.Func) error {
			picture, err := painter.Paint(frame)
			if err != nil {
				return err
			}
			return atomicfile.Write(ctx, path, func(file io.Writer) error { return png.Encode(file, picture) }, part)
		}, func(err error) {
			if !e.dialogs.Report("The picture could not be saved", err) {
				e.doc.Say("Saved " + path)
			}
		})
	})
}
