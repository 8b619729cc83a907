package ui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"featurelens/app/exports"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/write/export"
	"featurelens/render"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// removalList is the equal holes, fillets and chamfers of a part, each line with a tick.
type removalList struct {
	groups  []feature.Group
	ticked  []bool
	changed func()
}

func newRemovalList(list *feature.List, selected []brep.FaceID) *removalList {
	var chosen, others []feature.ID
	for i := range list.Features {
		f := &list.Features[i]
		if export.Size(f) == 0 {
			continue
		}
		if slices.ContainsFunc(selected, func(face brep.FaceID) bool { return list.Owner[face] == f.ID }) {
			chosen = append(chosen, f.ID)
		} else {
			others = append(others, f.ID)
		}
	}
	l := &removalList{groups: list.GroupsOf(chosen)}
	l.ticked = slices.Repeat([]bool{true}, len(l.groups))
	l.groups = append(l.groups, list.GroupsOf(others)...)
	l.ticked = append(l.ticked, make([]bool, len(l.groups)-len(l.ticked))...)
	return l
}

func (l *removalList) Len() int { return len(l.groups) }

func (l *removalList) Row(index int) kit.Row {
	if l.ticked[index] {
		return kit.Row{Text: l.groups[index].Label, Icon: kit.Checked}
	}
	return kit.Row{Text: l.groups[index].Label, Icon: kit.Unchecked}
}

func (l *removalList) Tapped(index int, _ kit.Tap) {
	l.ticked[index] = !l.ticked[index]
	l.changed()
}

func (l *removalList) tickUpTo(list *feature.List, size float64) {
	small := export.Below(list, size)
	for i, group := range l.groups {
		l.ticked[i] = slices.Contains(small, group.Members[0])
	}
	l.changed()
}

func (l *removalList) chosen() []feature.ID {
	var ids []feature.ID
	for i, group := range l.groups {
		if l.ticked[i] {
			ids = append(ids, group.Members...)
		}
	}
	return ids
}

// askWhatToRemove starts with the selected features ticked.
func (e *exporter) askWhatToRemove() {
	job := e.job()
	rows := newRemovalList(job.Result.Features, e.doc.Selection.Items().Faces)
	if rows.Len() == 0 {
		e.dialogs.Tell("Nothing to remove", "No holes, fillets or chamfers were found on this part.")
		return
	}
	list, count, size := kit.NewList(rows), widget.NewLabel(""), kit.NewEntry("size")
	rows.changed = func() {
		list.Refresh()
		count.SetText(wording.Counted(len(rows.chosen()), "feature") + " ticked")
	}
	rows.changed()
	size.OnChanged = func(text string) {
		if value, err := param.ParseNumber(text); err == nil {
			rows.tickUpTo(job.Result.Features, value)
		}
	}
	dialog := &kit.Dialog{
		Title: "Simplify the part", Size: fyne.NewSize(520, 480),
		Text: "Tick what to remove, or type a size: a hole's diameter, a fillet's radius, a chamfer's width.",
		Body: container.NewBorder(container.NewHBox(widget.NewLabel("All up to"), kit.Wide(80, size), widget.NewLabel("mm")), count, nil, nil, list),
	}
	dialog.Choices = []kit.Choice{{Label: "Cancel"}, {Label: "Preview", Stay: true, Do: func() {
		if job.Remove = rows.chosen(); len(job.Remove) > 0 {
			dialog.Close()
			e.simplify(job)
		}
	}}}
	e.dialogs.Show(dialog)
	dialog.Bind(size)
}

func (e *exporter) simplify(job exports.Job) {
	var simplified *export.Simplified
	var model *render.Model
	e.doc.Tasks.Start("Removing "+strconv.Itoa(len(job.Remove))+" features", func(ctx context.Context, show progress.Func) (err error) {
		job.Progress = show
		if simplified, err = job.Simplify(ctx); err == nil {
			model = render.NewModel(simplified.Part)
		}
		return err
	}, func(err error) {
		if !e.dialogs.Report("The part could not be simplified", err) {
			e.previewSimplified(job, simplified, model)
		}
	})
}

func (e *exporter) previewSimplified(job exports.Job, simplified *export.Simplified, model *render.Model) {
	view := viewport.New(e.doc.Tasks.Dispatch)
	view.SetScene(render.NewScene(model, render.ThemeFor(e.doc.View.State().Dark)))
	var body fyne.CanvasObject = view
	if kept := simplified.Report.LeftOut; len(kept) > 0 {
		body = container.NewBorder(nil, nil, nil, kit.Wide(260, omissionsPage("Kept", kept)), view)
	}
	kind := exports.Simplified
	write := func(path string) {
		e.run(func(ctx context.Context, _ progress.Func) (export.Report, error) {
			if err := job.Check(path); err != nil {
				return export.Report{}, err
			}
			return simplified.Write(ctx, path)
		})
	}
	dialog := &kit.Dialog{Title: fmt.Sprintf("%s, simplified", e.doc.Files.Name()), Text: simplified.Report.Summary, Body: body, Size: fyne.NewSize(900, 620)}
	dialog.Choices = []kit.Choice{{Label: "Cancel", Do: view.Stop}, {Label: "Write STEP…", Stay: true, Do: func() {
		e.files.AskWhereToSave("Export the simplified part", kind.Suffix, kind.Endings, func(path string) {
			view.Stop()
			dialog.Close()
			write(path)
		})
	}}}
	e.dialogs.Show(dialog)
	if _, onScreen := fyne.CurrentApp().Driver().(desktop.Driver); onScreen {
		view.Start()
	}
}
