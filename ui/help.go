package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app/browse"
	"featurelens/ui/kit"
)

const about = "Recognises the blends, loops, holes, pockets, bosses and ribs of a CAD part, shows why, and hands approved cuts to a mesher.\n\n" +
	"It reads STEP, IGES and BREP through Open CASCADE, and STL, OBJ, PLY, OFF, 3MF and glTF. For the command line, run featurelens --help."

func addHelp(w *Window) {
	w.commands.Add(HelpMenu,
		Command{Label: "Mouse and Keys", Key: Plain(fyne.KeyF1), Enabled: Always, Run: func() { showKeys(w) }},
		Command{Label: "About FeatureLens", Enabled: Always, Run: func() { w.dialogs.Tell("FeatureLens", about) }})
}

// showKeys writes the help sheet from the commands themselves, so that it cannot fall behind them.
func showKeys(w *Window) {
	stacks := []*fyne.Container{container.New(kit.Column{}), container.New(kit.Column{}), container.New(kit.Column{}), container.New(kit.Column{})}
	for _, m := range w.commands.menus {
		commands := keyed(m.commands)
		if len(commands) == 0 {
			continue
		}
		stack := slices.MinFunc(stacks, func(a, b *fyne.Container) int { return len(a.Objects) - len(b.Objects) })
		stack.Add(kit.NewParagraph(kit.Passage{Text: m.title, Bold: true, Shaded: true}))
		for _, c := range commands {
			stack.Add(kit.NewParagraph(kit.Passage{Term: c.Key.String(), Text: strings.TrimSuffix(c.Label, "…")}))
		}
	}
	columns := container.NewGridWithColumns(len(stacks), stacks[0], stacks[1], stacks[2], stacks[3])
	w.dialogs.Show(&kit.Dialog{
		Title: "Mouse and keys", Body: container.NewVScroll(columns), Size: fyne.NewSize(1240, 660), Choices: []kit.Choice{{Label: "Close"}},
		Text: w.prefs.mouse().Help + " Click to select, with Ctrl to select more; right-click for a menu.\n" +
			"In the search box: " + strings.TrimPrefix(browse.SearchHelp, "Try: ") + ".",
	})
}
