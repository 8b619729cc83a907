package ui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/engine/param"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
)

const (
	labelWidth = 104
	entryWidth = 70
)

func newParametersPanel(w *Window) fyne.CanvasObject {
	rows := container.New(kit.Column{})
	above := ""
	for _, spec := range param.Specs {
		if spec.Scale == param.NoSlider {
			continue
		}
		if spec.Heading != above && spec.Heading != "" {
			line := kit.NewLine()
			line.Set(kit.Row{Text: spec.Heading})
			rows.Add(container.New(layout.NewCustomPaddedLayout(0, -3, 2, 0), line))
		}
		above = spec.Heading
		rows.Add(newParameterRow(w, spec))
	}
	menus := presets{w.doc, w.dialogs, w.prefs.store}
	presets := w.commands.MenuButton("Presets", nil, "Keep these values under a name, or go back to the defaults", menus.presetCommands).Flat()
	methods := w.commands.MenuButton("Methods", nil, "Choose which methods run, and whether ribs follow the strict rules", menus.methodCommands).Flat()
	body, title := kit.Compact(rows), kit.NewLine()
	title.Set(kit.Row{Text: "Parameters", Icon: kit.Folding(true), Bold: true})
	// Folded away, the rows leave their room to the tab above them.
	title.OnTap = func() {
		kit.ShowIf(body, !body.Visible())
		title.Set(kit.Row{Text: "Parameters", Icon: kit.Folding(body.Visible()), Bold: true})
		w.prefs.splits.parameters.SetOffset(1)
	}
	return container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(methods, presets), title), nil, nil, nil, body)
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
	r.label.OnPoint = func(on bool) { kit.Tip(r.label, map[bool]string{true: r.slider.Help}[on]) }
	r.slider = kit.NewSlider(func(place float64) {
		r.wake()
		w.doc.Tuning.DragParameter(spec.ID, spec.At(place))
	}, w.doc.History.EndGesture)
	r.entry.OnDone = r.typed
	r.reset = kit.NewButton(w.status, "", theme.ViewRefreshIcon(), "Put "+spec.Label+" back to its default", r.restore).Flat()
	middle := fyne.CanvasObject(r.slider)
	if spec.ID == param.TMax {
		middle = container.NewBorder(newHistogram(w), nil, nil, nil, r.slider)
	}
	indent := float32(min(len(spec.Heading), 1) * 12)
	label := kit.Wide(labelWidth, container.New(layout.NewCustomPaddedLayout(0, 0, indent, 0), r.label))
	value := container.New(layout.NewCustomPaddedLayout(0, 0, 0, 4), container.NewHBox(kit.Wide(entryWidth, r.entry), r.reset))
	w.doc.Subscribe(app.WorkChanged|app.ResultChanged, r.refresh)
	r.refresh()
	return container.NewBorder(nil, nil, atFoot(label), atFoot(value), middle)
}

func atFoot(object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewVBox(layout.NewSpacer(), object)
}

func (r *parameterRow) refresh() {
	tuning, id := &r.w.doc.Tuning, r.spec.ID
	value, automatic := tuning.Parameter(id)
	help, text := r.spec.Help, r.spec.WithUnit(value)
	if automatic && !r.w.doc.HasPart() {
		text = ""
	} else if automatic {
		help, text = help+" This value was chosen to suit the part.", r.spec.WithUnit(math.Round(value*1000)/1000)
	} else if tuning.IsIdle(id) {
		help, text, value = help+" The method is off: move the slider to switch it on.", "off", r.spec.Min
	}
	top := r.spec.Place(tuning.SliderTop(id))
	// A slider has about two hundred useful places, and they should be round numbers.
	step := math.Pow10(int(math.Floor(math.Log10(top / 50))))
	r.slider.Display(r.spec.Place(r.spec.Min), top, step, r.spec.Place(value))
	r.slider.Help, r.entry.Help = help, help
	changed := r.w.doc.Work().Params != tuning.Defaulted(id)
	r.label.Set(kit.Passage{Text: r.spec.Caption, Bold: changed})
	r.entry.Display(text)
	kit.EnableIf(r.reset, changed)
	kit.EnableIf(r.slider, r.w.doc.HasPart())
}

// wake shows the rings when their method is about to be switched on. On a B-rep they find little that is new, so nothing else would show it.
func (r *parameterRow) wake() {
	if r.w.doc.Tuning.IsIdle(r.spec.ID) {
		r.w.doc.View.ShowLayers(overlay.Rings, true)
	}
}

func (r *parameterRow) restore() {
	doc := r.w.doc
	r.w.dialogs.Report("The value was not changed", doc.Tuning.SetParameters("reset "+r.spec.Label, doc.Tuning.Defaulted(r.spec.ID)))
	if doc.Tuning.IsIdle(r.spec.ID) {
		doc.View.ShowLayers(overlay.Rings, false)
	}
}

func (r *parameterRow) typed(text string) {
	value, err := r.spec.Parse(text)
	if err == nil {
		r.wake()
		err = r.w.doc.Tuning.SetParameter(r.spec.ID, value)
	}
	if err != nil {
		r.w.doc.Say("Not changed: " + err.Error())
	}
	r.refresh()
}
