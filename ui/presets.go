package ui

import (
	"cmp"
	"strconv"
	"strings"

	"featurelens/app/settings"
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
	strict := params
	strict.StrictRibs = !params.StrictRibs
	return append(commands, Command{},
		Command{Label: "Strict Rib Rules", Checked: func() bool { return params.StrictRibs }, Run: func() { w.setParameters("switch strict ribs", strict) }},
		Command{Label: "Seed of the Cutting Planes…", Run: w.askForSeed})
}

func (w *Window) askForSeed() {
	params := w.doc.Work().Params
	w.askForText("Seed of the cutting planes", "The same whole number always gives the same planes.", strconv.FormatInt(params.Seed, 10), func(text string) {
		var err error
		if params.Seed, err = strconv.ParseInt(text, 10, 64); err != nil {
			w.dialogs.Tell("The seed was not changed", strconv.Quote(text)+" is not a whole number.")
			return
		}
		w.setParameters("set the seed", params)
	})
}
