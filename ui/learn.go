package ui

import (
	"fyne.io/fyne/v2"

	"featurelens/app/lesson"
	"featurelens/ui/learn"
)

const learnTitle = "Learn"

func addLearn(w *Window) {
	panel := learn.New(w)
	tab := w.AddTab(Right, learnTitle, panel.Content)
	tab.Watch(panel.SetShown)
	lessons := func(start func(*lesson.Lesson), enabled func() bool) (commands []Command) {
		for _, l := range lesson.All {
			commands = append(commands, Command{Label: l.Title(), Enabled: enabled, Run: func() {
				start(l)
				tab.Show()
			}})
		}
		return commands
	}
	w.AddCommands(learnTitle,
		Command{Label: "Show the Lessons", Key: Plain(fyne.KeyL), Run: tab.Show, Enabled: Always},
		Submenu("Lesson on Its Sample", lessons(panel.StartOnSample, Always)...),
		Submenu("Lesson on This Part", lessons(panel.Player.Start, nil)...))
	w.AddCommands(learnTitle,
		Command{Label: "Next Step", Key: Plain(fyne.KeyPageDown), Run: func() { panel.Move(1) }, Enabled: func() bool { return tab.Shown() && panel.Player.CanMove(1) }},
		Command{Label: "Previous Step", Key: Plain(fyne.KeyPageUp), Run: func() { panel.Move(-1) }, Enabled: func() bool { return tab.Shown() && panel.Player.CanMove(-1) }})
	w.AddCommands(learnTitle,
		Command{Label: "Save the Lesson as Slides…", Run: panel.SaveSlides, Enabled: panel.CanSaveSlides},
		Command{Label: "Glossary", Run: panel.ShowGlossary, Enabled: Always})
	panel.OnChange = w.refreshMenus
}
