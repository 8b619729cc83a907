package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"featurelens/app/settings"
	"featurelens/ui/viewport"
)

func addPreferences(w *Window) {
	var themes, mice []Command
	for i, choice := range []settings.Theme{settings.System, settings.Light, settings.Dark} {
		themes = append(themes, Command{
			Label: []string{"As the System", "Light", "Dark"}[i], Enabled: Always, Checked: func() bool { return w.store.Get().Theme == choice },
			Run: func() { w.prefer(func(s *settings.Settings) { s.Theme = choice }) },
		})
	}
	for _, preset := range viewport.MousePresets {
		mice = append(mice, Command{
			Label: preset.Name, Enabled: Always, Checked: func() bool { return w.mouse().Name == preset.Name },
			Run: func() {
				w.prefer(func(s *settings.Settings) { s.Mouse = preset.Name })
				w.doc.Say(preset.Help)
			},
		})
	}
	w.AddCommands(ViewMenu,
		Command{Label: "Perspective", Key: Plain(fyne.KeyP), Enabled: Always, Checked: w.view.Perspective, Run: func() {
			on := !w.view.Perspective()
			w.prefer(func(s *settings.Settings) { s.Perspective = on })
		}},
		Submenu("Mouse", mice...), Submenu("Theme", themes...),
		Command{Label: "Reset Layout", Enabled: Always, Run: func() { w.arrange(settings.DefaultLayout) }})
	w.applyPreferences()
}

func (w *Window) prefer(change func(*settings.Settings)) {
	w.store.Update(change)
	w.applyPreferences()
}

func (w *Window) applyPreferences() {
	w.applyTheme()
	w.view.SetMouse(w.mouse())
	w.view.SetPerspective(w.store.Get().Perspective)
}

func (w *Window) mouse() viewport.MousePreset {
	chosen := slices.IndexFunc(viewport.MousePresets, func(p viewport.MousePreset) bool { return p.Name == w.store.Get().Mouse })
	return viewport.MousePresets[max(chosen, 0)]
}
