package ui

import (
	"cmp"
	"strings"

	"featurelens/app/settings"
	"featurelens/engine/base/wording"
	"featurelens/engine/param"
	"featurelens/ui/kit"
)

func (w *Window) setParameters(name string, params param.Set) {
	w.Report("The parameters were not changed", w.doc.SetParameters(name, params))
}

func (w *Window) presetCommands() []Command {
	choose := func(label string, params param.Set) Command {
		return Command{Label: label, Checked: func() bool { return w.doc.Work().Params == params }, Run: func() { w.setParameters("use "+label, params) }}
	}
	commands := []Command{choose("Defaults", param.Defaults())}
	var deletions []Command
	for _, preset := range w.store.Get().Presets {
		commands = append(commands, choose(preset.Name, preset.Params))
		deletions = append(deletions, Command{Label: preset.Name, Run: func() { w.store.Update(func(s *settings.Settings) { s.DeletePreset(preset.Name) }) }})
	}
	return append(commands, Command{}, Command{Label: "Save as Preset…", Run: w.askForPresetName}, Submenu("Delete", deletions...))
}

func (w *Window) askForPresetName() {
	params := w.doc.Work().Params
	w.askForText("Name this preset", "A preset of the same name is replaced. Values that were chosen to suit the part stay automatic.", "", func(name string) {
		w.store.Update(func(s *settings.Settings) { s.SetPreset(name, params) })
		w.doc.Say("Saved the preset " + name)
	})
}

// askForText asks for a line that is not blank.
func (w *Window) askForText(title, text, offered string, given func(string)) {
	entry := kit.NewEntry("")
	entry.SetText(offered)
	dialog := &kit.Dialog{Title: title, Text: text, Body: entry}
	dialog.Choices = []kit.Choice{{Label: "Cancel"}, {Label: "OK", Stay: true, Do: func() {
		if line := strings.TrimSpace(entry.Text); line != "" {
			dialog.Close()
			given(line)
		}
	}}}
	w.dialogs.Show(dialog)
	dialog.Bind(entry)
}

// methods returns those that run, or soon will.
func (w *Window) methods() param.Methods {
	if !w.doc.HasPart() {
		return 0
	}
	return cmp.Or(w.doc.Work().Params.Methods, w.doc.Result().Params.Methods)
}

func (w *Window) methodCommands() []Command {
	var commands []Command
	params, running := w.doc.Work().Params, w.methods()
	for i, title := range param.AllMethods.Titles() {
		method, changed := param.Methods(1<<i), params
		changed.Methods = running ^ method
		commands = append(commands, Command{
			Label: title, Checked: func() bool { return running.Has(method) }, Enabled: func() bool { return running != 0 && running != method },
			Run: func() { w.setParameters("switch "+strings.ToLower(title), changed) },
		})
	}
	commands = append(commands, Command{})
	for _, spec := range param.Specs {
		switch value := params.Get(spec.ID); {
		case spec.Kind == param.Switch:
			commands = append(commands, Command{
				Label: spec.Caption, Checked: func() bool { return value != 0 },
				Run: func() { w.setParameters("switch "+spec.Label, params.With(spec.ID, 1-value)) },
			})
		case spec.Kind != param.List && spec.Scale == param.NoSlider:
			commands = append(commands, Command{Label: spec.Caption + "…", Run: func() { w.askForParameter(spec) }})
		}
	}
	return commands
}

func (w *Window) askForParameter(spec param.Spec) {
	w.askForText(spec.Caption, spec.Help, w.doc.Work().Params.Words(spec.ID), func(text string) {
		if params, err := w.doc.Work().Params.WithText(spec.ID, text); err != nil {
			w.dialogs.Tell("The "+spec.Label+" was not changed", wording.Capitalised(err.Error())+".")
		} else {
			w.setParameters("set the "+spec.Label, params)
		}
	})
}
