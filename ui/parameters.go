package ui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/engine/param"
	"featurelens/ui/kit"
)

const (
	labelWidth = 108
	entryWidth = 66
)

func newParametersPanel(w *Window) fyne.CanvasObject {
	rows := container.New(kit.Column{})
	for _, spec := range param.Specs {
		if spec.Scale != param.NoSlider {
			rows.Add(newParameterRow(w, spec))
		}
	}
	menus := presets{w.doc, w.dialogs, w.prefs.store}
	presets := w.commands.MenuButton("Presets", nil, "Keep these values under a name, or go back to the defaults", menus.presetCommands).Flat()
	methods := w.commands.MenuButton("Methods", nil, "Choose which methods run, and whether ribs follow the strict rules", menus.methodCommands).Flat()
	return container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(methods, presets), heading("Parameters")), nil, nil, nil, rows)
}

// parameterRow is one parameter: its slider, its typed value and its reset.
type parameterRow struct {
	w      *Window
	spec   param.Spec
	label  *kit.Paragraph
	slider *kit.Slider
	entry  *kit.Entry
	reset  *kit.Button
}

func newParameterRow(w *Window, spec param.Spec) fyne.CanvasObject {
	r := &parameterRow{w: w, spec: spec, label: kit.NewParagraph(kit.Passage{}), entry: kit.NewEntry("")}
	r.label.OnPoint = r.explain
	r.slider = kit.NewSlider(func(place float64) { w.doc.Tuning.DragParameter(spec.ID, spec.At(place)) }, w.doc.History.EndGesture)
	r.entry.OnDone = r.typed
	r.reset = kit.NewButton(w.status, "", theme.ViewRefreshIcon(), "Reset "+spec.Label, func() { r.set(spec.Default, nil) }).Flat()
	middle := fyne.CanvasObject(r.slider)
	if spec.ID == param.TMax {
		middle = container.NewBorder(newHistogram(w), nil, nil, nil, r.slider)
	}
	value := container.New(layout.NewCustomPaddedLayout(0, 0, 0, 4), container.NewHBox(kit.Wide(entryWidth, r.entry), r.reset))
	row := container.NewBorder(nil, nil, atFoot(kit.Wide(labelWidth, container.New(layout.NewCustomPaddedLayout(0, 3, 0, 0), r.label))), atFoot(value), middle)
	w.doc.Subscribe(app.WorkChanged|app.ResultChanged, func() {
		r.refresh()
		if spec.ID == param.Planes {
			kit.ShowIf(row, runningMethods(w.doc).Has(param.Rings))
		}
	})
	r.refresh()
	return row
}

func atFoot(object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewVBox(layout.NewSpacer(), object)
}

func (r *parameterRow) explain(on bool) {
	text := r.spec.Help
	if _, automatic := r.w.doc.Tuning.Parameter(r.spec.ID); automatic {
		text += " This value was chosen to suit the part."
	}
	if !on {
		text = ""
	}
	r.w.status.Hint(text)
}

func (r *parameterRow) refresh() {
	doc, id := r.w.doc, r.spec.ID
	value, automatic := doc.Tuning.Parameter(id)
	top := r.spec.Place(doc.Tuning.SliderTop(id))
	// A slider has about two hundred useful places, and they should be round numbers.
	step := math.Pow10(int(math.Floor(math.Log10(top / 50))))
	r.slider.Display(r.spec.Place(r.spec.Min), top, step, r.spec.Place(value))
	label := kit.Passage{Text: r.spec.Caption, Bold: doc.Work().Params.Get(id) != r.spec.Default}
	if automatic {
		value = math.Round(value*1000) / 1000
	}
	r.label.Set(label)
	r.entry.Display(r.spec.WithUnit(value))
	kit.EnableIf(r.reset, label.Bold)
	kit.EnableIf(r.slider, doc.HasPart())
}

func (r *parameterRow) typed(text string) { r.set(r.spec.Parse(text)) }

func (r *parameterRow) set(value float64, err error) {
	if err == nil {
		err = r.w.doc.Tuning.SetParameter(r.spec.ID, value)
	}
	if err != nil {
		r.w.doc.Say("Not changed: " + err.Error())
	}
	r.refresh()
}
