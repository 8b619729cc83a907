package ui

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"featurelens/app"
	"featurelens/engine/geom"
	"featurelens/engine/moulding"
	"featurelens/ui/kit"
)

// checkSettings is the bar that sets the pull direction, the material and the map, and the page of all the limits.
type checkSettings struct {
	w      *Window
	checks *app.Checks

	bar                        *fyne.Container
	pull, material, shown, all *kit.Button
	limits                     *container.Scroll
	rows                       []*limitRow
}

func newCheckSettings(w *Window, checks *app.Checks, relaid func()) *checkSettings {
	s := &checkSettings{w: w, checks: checks}
	column := container.New(kit.Column{})
	for limit := range moulding.LimitCount {
		s.rows = append(s.rows, newLimitRow(w, checks, limit))
		column.Add(s.rows[limit].content)
	}
	s.limits = container.NewVScroll(column)
	s.limits.Hide()
	s.pull = w.commands.MenuButton("Pull", nil, "Choose the direction in which the mould opens", s.pullCommands).Flat()
	s.material = w.commands.MenuButton("ABS", nil, "Choose the material whose limits hold", s.materialCommands).Flat()
	s.shown = w.commands.MenuButton("Map", nil, "Colour the part by its findings, draft, undercuts, thickness or sink risk", s.mapCommands).Flat()
	s.all = kit.NewButton(w.status, "Limits", nil, "Show all the limits, or the findings again", func() {
		kit.ShowIf(s.limits, !s.limits.Visible())
		relaid()
	}).Flat()
	// A scroller keeps the bar from setting the column's least width.
	s.bar = container.NewStack(container.NewHScroll(container.NewHBox(s.pull, s.material, s.shown, s.all)))
	return s
}

// menus returns the same choices for the menu bar. Each first has the tab shown.
func (s *checkSettings) menus(show func()) []Command {
	menu := func(label string, list func() []Command) Command {
		return Command{Label: label, Items: func() []Command {
			items := list()
			for i, item := range items {
				if item.Run != nil {
					items[i].Run = func() {
						show()
						item.Run()
					}
				}
			}
			return items
		}}
	}
	return []Command{menu("Pull Direction", s.pullCommands), menu("Material", s.materialCommands), menu("Map", s.mapCommands)}
}

func (s *checkSettings) refresh() {
	pull := "Pull"
	if result := s.checks.Result(); result != nil {
		if words := moulding.PullWords(result.Pull()); len(words) <= len("+Z") {
			pull += " " + words
		}
		s.pull.Help = result.Conditions() + " Click to choose the direction in which the mould opens."
	}
	s.pull.Caption(pull)
	s.material.Caption(s.w.doc.Work().Moulding.Material.String())
	s.shown.Caption(s.checks.Map().String())
	s.all.SetPressed(s.limits.Visible())
	for _, row := range s.rows {
		if s.limits.Visible() {
			row.refresh()
		}
	}
}

func (s *checkSettings) setPull(pull geom.Vec) {
	settings := s.w.doc.Work().Moulding
	settings.Pull = pull
	s.w.dialogs.Report("The pull direction was not set", s.checks.Set("set the pull direction", settings))
}

func (s *checkSettings) pullCommands() []Command {
	command := func(label string, pull geom.Vec) Command {
		return Command{Label: label, Run: func() { s.setPull(pull) }, Checked: func() bool { return s.w.doc.Work().Moulding.Pull == pull }}
	}
	byFace := Command{Label: "By the Selected Face", Enabled: s.w.stage.hasFace, Run: func() {
		if pull, ok := s.checks.FacePull(); ok {
			s.setPull(pull)
		}
	}}
	reverse := Command{Label: "Reverse", Enabled: func() bool { return s.checks.Result() != nil }, Run: func() { s.setPull(s.checks.Result().Pull().Neg()) }}
	return []Command{
		command("Find It", geom.Vec{}), byFace, command("Along X", geom.V(1, 0, 0)), command("Along Y", geom.V(0, 1, 0)), command("Along Z", geom.V(0, 0, 1)),
		{}, reverse, {Label: "Type a Direction…", Run: s.askPull},
	}
}

func (s *checkSettings) askPull() {
	present := "0, 0, 1"
	if result := s.checks.Result(); result != nil {
		present = moulding.PullWords(result.Pull())
	}
	s.w.dialogs.Ask("Pull direction", "Give three numbers such as 0, 0, 1, or an axis such as -Y.", present, func(text string) {
		if pull, err := moulding.ParsePull(text); !s.w.dialogs.Report("The pull direction was not set", err) {
			s.setPull(pull)
		}
	})
}

func (s *checkSettings) materialCommands() (commands []Command) {
	for i, name := range moulding.MaterialNames() {
		material := moulding.Material(i)
		commands = append(commands, Command{Label: name, Checked: func() bool { return s.w.doc.Work().Moulding.Material == material }, Run: func() {
			// A range of walls that was set by hand would hide the choice.
			settings := s.w.doc.Work().Moulding.Reset(moulding.ThinnestWall).Reset(moulding.ThickestWall)
			settings.Material = material
			s.w.dialogs.Report("The material was not set", s.checks.Set("choose "+name, settings))
		}})
	}
	return commands
}

func (s *checkSettings) mapCommands() (commands []Command) {
	for m := range app.MapCount {
		commands = append(commands, Command{Label: m.String(), Checked: func() bool { return s.checks.Map() == m }, Run: func() { s.checks.ShowMap(m) }})
	}
	return commands
}

// limitRow is one limit: its slider, its typed value and its reset.
type limitRow struct {
	w       *Window
	checks  *app.Checks
	limit   moulding.Limit
	label   *kit.Paragraph
	slider  *kit.Slider
	entry   *kit.Entry
	reset   *kit.Button
	content *fyne.Container
	// held says that the slider has moved, and has not been let go.
	held bool
}

func newLimitRow(w *Window, checks *app.Checks, limit moulding.Limit) *limitRow {
	r := &limitRow{w: w, checks: checks, limit: limit, label: kit.NewParagraph(kit.Passage{}), entry: kit.NewEntry("")}
	r.label.OnPoint = func(on bool) { w.status.Hint(map[bool]string{true: r.limit.Spec().Help}[on]) }
	r.slider = kit.NewSlider(func(value float64) {
		r.held = true
		checks.DragLimit(r.limit, value)
	}, func() {
		r.held = false
		w.doc.History.EndGesture()
	})
	r.entry.OnDone = func(text string) {
		value, err := r.limit.Spec().Parse(text)
		r.set(w.doc.Work().Moulding.With(r.limit, value), err)
	}
	r.reset = kit.NewButton(w.status, "", theme.ViewRefreshIcon(), "Go back to the material's limit",
		func() { r.set(w.doc.Work().Moulding.Reset(r.limit), nil) }).Flat()
	r.content = container.NewBorder(nil, nil, kit.Wide(labelWidth+26, r.label), kit.Inset(container.NewHBox(kit.Wide(entryWidth+6, r.entry), r.reset)), r.slider)
	return r
}

func (r *limitRow) set(settings moulding.Settings, err error) {
	if err == nil {
		err = r.checks.Set("set the limit on "+r.limit.Spec().Label, settings)
	}
	if err != nil {
		r.w.doc.Say("Not changed: " + err.Error())
	}
	r.refresh()
}

func (r *limitRow) refresh() {
	spec, settings := r.limit.Spec(), r.w.doc.Work().Moulding
	value := math.Round(settings.Get(r.limit)*1000) / 1000
	r.label.Set(kit.Passage{Text: spec.Label, Bold: settings.IsOwn(r.limit)})
	r.slider.Display(spec.Min, max(spec.Top, value), spec.Step, value)
	r.entry.Display(spec.WithUnit(value))
	kit.EnableIf(r.reset, settings.IsOwn(r.limit))
}
