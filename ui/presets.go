package ui

import (
	"strings"

	"featurelens/app"
	"featurelens/app/settings"
	"featurelens/engine/base/wording"
	"featurelens/engine/param"
	"featurelens/ui/kit"
)

// presets offers the changes of the parameters that have no slider.
type presets struct {
	doc     *app.Document
	dialogs *kit.Dialogs
	store   *settings.Store
}

func (p presets) setParameters(name string, params param.Set) {
	p.dialogs.Report("The parameters were not changed", p.doc.Tuning.SetParameters(name, params))
}

func (p presets) presetCommands() []Command {
	choose := func(label string, params param.Set) Command {
		return Command{Label: label, Checked: func() bool { return p.doc.Work().Params == params }, Run: func() { p.setParameters("use "+label, params) }}
	}
	commands := []Command{choose("Defaults", param.Defaults())}
	var deletions []Command
	for _, preset := range p.store.Get().Presets {
		commands = append(commands, choose(preset.Name, preset.Params))
		deletions = append(deletions, Command{Label: preset.Name, Run: func() { p.store.Update(func(s *settings.Settings) { s.DeletePreset(preset.Name) }) }})
	}
	return append(commands, Command{}, Command{Label: "Save as Preset…", Run: p.askForPresetName}, Submenu("Delete", deletions...))
}

func (p presets) askForPresetName() {
	params := p.doc.Work().Params
	p.dialogs.Ask("Name this preset", "It replaces one of the same name. Values that were chosen to suit the part stay automatic.", "", func(name string) {
		p.store.Update(func(s *settings.Settings) { s.SetPreset(name, params) })
		p.doc.Say("Saved the preset " + name)
	})
}

func (p presets) methodCommands() []Command {
	var commands []Command
	params, running := p.doc.Work().Params, p.doc.Tuning.Methods()
	for i, title := range param.AllMethods.Titles() {
		method, changed := param.Methods(1<<i), params
		changed.Methods = running ^ method
		commands = append(commands, Command{
			Label: title, Checked: func() bool { return running.Has(method) }, Enabled: func() bool { return running != 0 && running != method },
			Run: func() { p.setParameters("switch "+strings.ToLower(title), changed) },
		})
	}
	commands = append(commands, Command{})
	for _, spec := range param.Specs {
		switch value := params.Get(spec.ID); {
		case spec.Kind == param.Switch:
			commands = append(commands, Command{
				Label: spec.Caption, Checked: func() bool { return value != 0 },
				Run: func() { p.setParameters("switch "+spec.Label, params.With(spec.ID, 1-value)) },
			})
		case spec.Kind != param.List && spec.Scale == param.NoSlider:
			commands = append(commands, Command{Label: spec.Caption + "…", Run: func() { p.askForParameter(spec) }})
		}
	}
	return commands
}

func (p presets) askForParameter(spec param.Spec) {
	p.dialogs.Ask(spec.Caption, spec.Help, p.doc.Work().Params.Words(spec.ID), func(text string) {
		if params, err := p.doc.Work().Params.WithText(spec.ID, text); err != nil {
			p.dialogs.Tell("The "+spec.Label+" was not changed", wording.Capitalised(err.Error())+".")
		} else {
			p.setParameters("set the "+spec.Label, params)
		}
	})
}
