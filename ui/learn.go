package ui

import (
	"fyne.io/fyne/v2"

	"featurelens/app/lesson"
	"featurelens/ui/kit"
	"featurelens/ui/learn"
)

const learnTitle = "Learn"

// learnHost is the window as the lessons see it.
type learnHost struct {
	*Window
	kit.Hinter
	*files
}

func addLearn(w *Window) {
	panel := learn.New(learnHost{w, w.status, w.files})
	tab := w.tabs.Add(Right, learnTitle, panel.Content)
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
	w.commands.Add(learnTitle,
		Command{Label: "Show the Lessons", Key: Plain(fyne.KeyL), Run: tab.Show, Enabled: Always},
		Submenu("Lesson on Its Sample", lessons(panel.StartOnSample, Always)...),
		Submenu("Lesson on This Part", lessons(panel.Player.Start, nil)...))
	move := func(label string, key fyne.KeyName, by int) Command {
		return Command{Label: label, Key: Plain(key), Run: func() { panel.Move(by) }, Enabled: func() bool { return tab.Shown() && panel.Player.CanMove(by) }}
	}
	w.commands.Add(learnTitle, move("Next Step", fyne.KeyPageDown, 1), move("Previous Step", fyne.KeyPageUp, -1))
	w.commands.Add(learnTitle,
		Command{Label: "Save the Lesson as Slides…", Run: panel.SaveSlides, Enabled: panel.CanSaveSlides},
		Command{Label: "Glossary", Run: panel.ShowGlossary, Enabled: Always})
	panel.OnChange = w.commands.refresh
}
