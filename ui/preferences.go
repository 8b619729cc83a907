package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/app/settings"
	"featurelens/render/overlay"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// preferences puts the user's settings into effect: the theme, the mouse, the projection and the layout.
type preferences struct {
	window fyne.Window
	doc    *app.Document
	view   *viewport.Viewport
	store  *settings.Store
	// problem is why the settings could not be read. It is said once the window is up.
	problem error
	splits  struct{ left, right, layers, parameters *container.Split }
}

func newPreferences(dir string, window fyne.Window, doc *app.Document, view *viewport.Viewport) *preferences {
	p := &preferences{window: window, doc: doc, view: view}
	p.store, p.problem = settings.Open(dir)
	p.apply()
	fyne.CurrentApp().Settings().AddListener(func(fyne.Settings) { p.applyTheme() })
	return p
}

func addPreferences(w *Window) {
	var themes, mice []Command
	for i, choice := range []settings.Theme{settings.System, settings.Light, settings.Dark} {
		themes = append(themes, Command{
			Label: []string{"As the System", "Light", "Dark"}[i], Enabled: Always, Checked: func() bool { return w.prefs.store.Get().Theme == choice },
			Run: func() { w.prefs.prefer(func(s *settings.Settings) { s.Theme = choice }) },
		})
	}
	for _, preset := range viewport.MousePresets {
		mice = append(mice, Command{
			Label: preset.Name, Enabled: Always, Checked: func() bool { return w.prefs.mouse().Name == preset.Name },
			Run: func() {
				w.prefs.prefer(func(s *settings.Settings) { s.Mouse = preset.Name })
				w.doc.Say(preset.Help)
			},
		})
	}
	perspective := toggle("Perspective", fyne.KeyP, func() bool { return w.prefs.store.Get().Perspective }, func(on bool) {
		w.prefs.prefer(func(s *settings.Settings) { s.Perspective = on })
	})
	perspective.Enabled = Always
	w.commands.Add(ViewMenu, perspective, Submenu("Mouse", mice...), Submenu("Theme", themes...),
		Command{Label: "Reset Layout", Enabled: Always, Run: func() { w.prefs.arrange(settings.DefaultLayout) }})
}

func (p *preferences) prefer(change func(*settings.Settings)) {
	p.store.Update(change)
	p.apply()
}

func (p *preferences) apply() {
	p.applyTheme()
	p.view.SetMouse(p.mouse())
	p.view.SetPerspective(p.store.Get().Perspective)
}

func (p *preferences) mouse() viewport.MousePreset {
	chosen := slices.IndexFunc(viewport.MousePresets, func(m viewport.MousePreset) bool { return m.Name == p.store.Get().Mouse })
	return viewport.MousePresets[max(chosen, 0)]
}

func (p *preferences) arrange(layout settings.Layout) {
	s := &p.splits
	s.left.Offset, s.right.Offset, s.layers.Offset, s.parameters.Offset = layout.Left, layout.Right, layout.Layers, layout.Parameters
	s.left.Refresh()
	p.window.Resize(fyne.NewSize(layout.Width, layout.Height))
}

func (p *preferences) rememberLayout() {
	s, size := &p.splits, p.window.Canvas().Size()
	layout := settings.Layout{Width: size.Width, Height: size.Height}
	layout.Left, layout.Right, layout.Layers, layout.Parameters = s.left.Offset, s.right.Offset, s.layers.Offset, s.parameters.Offset
	p.store.Update(func(s *settings.Settings) { s.Layout = layout })
}

func (p *preferences) applyTheme() {
	choice := p.store.Get().Theme
	dark := choice == settings.Dark || (choice == settings.System && fyne.CurrentApp().Settings().ThemeVariant() == theme.VariantDark)
	if wanted := kit.NewTheme(dark); fyne.CurrentApp().Settings().Theme() != fyne.Theme(wanted) {
		fyne.CurrentApp().Settings().SetTheme(wanted)
		p.doc.View.Change(func(view *overlay.State) { view.Dark = dark })
	}
}
