package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"featurelens/app"
	"featurelens/ui/kit"
)

// Key is a key with its modifiers. The zero value is none.
type Key struct {
	Name     fyne.KeyName
	Modifier fyne.KeyModifier
}

// Plain returns a key on its own. It acts while no text is being typed.
func Plain(name fyne.KeyName) Key { return Key{Name: name} }

// Shift returns a key with Shift. It acts while no text is being typed.
func Shift(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShift} }

// Ctrl returns a key with Ctrl, or with Command on a Mac.
func Ctrl(name fyne.KeyName) Key { return Key{name, fyne.KeyModifierShortcutDefault} }

// CtrlShift returns a key with both.
func CtrlShift(name fyne.KeyName) Key {
	return Key{name, fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// keyCaps holds what is written on the keys that Fyne knows by other names.
var keyCaps = map[fyne.KeyName]string{fyne.KeyBackspace: "Backspace", fyne.KeyPageDown: "Page Down", fyne.KeyPageUp: "Page Up"}

func (k Key) String() string {
	text := cmp.Or(keyCaps[k.Name], string(k.Name))
	if k.Modifier&fyne.KeyModifierShift != 0 {
		text = "Shift+" + text
	}
	if k.Modifier&fyne.KeyModifierShortcutDefault != 0 {
		text = "Ctrl+" + text
	}
	return text
}

func (k Key) shortcut() fyne.Shortcut {
	// Fyne reports these two under names of their own.
	switch k {
	case Key{}:
		return nil
	case Ctrl(fyne.KeyZ):
		return &fyne.ShortcutUndo{}
	case Ctrl(fyne.KeyY):
		return &fyne.ShortcutRedo{}
	case Plain(k.Name):
		// This one is only shown: typedKey does its work.
		return &desktop.CustomShortcut{KeyName: fyne.KeyName(k.String())}
	default:
		return &desktop.CustomShortcut{KeyName: k.Name, Modifier: k.Modifier}
	}
}

// Command is something that the user can ask for: by a menu item, a key or a button. The zero value is a separator.
type Command struct {
	Label string
	Key   Key
	Run   func()
	// Enabled, if nil, means whenever a part is open.
	Enabled func() bool
	// Checked, if set, gives the item a tick.
	Checked func() bool
	// Items makes the command a submenu. It is asked again after every change.
	Items func() []Command
}

// Always is the Enabled of a command that needs no part.
func Always() bool { return true }

// Submenu returns a command that opens on fixed items.
func Submenu(label string, items ...Command) Command {
	return Command{Label: label, Enabled: Always, Items: func() []Command { return items }}
}

// The menus, in their order. A menu of another title goes before Help.
const (
	FileMenu   = "File"
	EditMenu   = "Edit"
	ViewMenu   = "View"
	ReviewMenu = "Review"
	HelpMenu   = "Help"
	// NoMenu is for keys that have no menu item. They are still listed in the help.
	NoMenu = "Lists"
)

type menu struct {
	title    string
	commands []Command
}

type menus struct {
	list []*menu
	// shown describes the menu bar as it stands, so that it is rebuilt only when it differs.
	shown     string
	installed bool
	// buttons each bring one button into line with its command.
	buttons []func()
}

// AddCommands adds a group of items at the end of a menu. Of the commands that share a key, the first that is enabled runs.
func (w *Window) AddCommands(title string, commands ...Command) {
	if w.menus.list == nil {
		w.menus.list = []*menu{{title: FileMenu}, {title: EditMenu}, {title: ViewMenu}, {title: ReviewMenu}, {title: HelpMenu}}
	}
	i := slices.IndexFunc(w.menus.list, func(m *menu) bool { return m.title == title })
	if i < 0 {
		i = len(w.menus.list) - 1
		w.menus.list = slices.Insert(w.menus.list, i, &menu{title: title})
	}
	if m := w.menus.list[i]; m.commands == nil {
		m.commands = commands
	} else {
		m.commands = slices.Concat(m.commands, []Command{{}}, commands)
	}
}

func (w *Window) enabled(c Command) bool {
	if c.Enabled == nil {
		return w.doc.HasPart()
	}
	return c.Enabled()
}

// Do runs a command if it is enabled.
func (w *Window) Do(c Command) {
	if c.Run != nil && w.enabled(c) && !w.dialogs.Any() {
		c.Run()
		w.refreshMenus()
	}
}

// Button returns a button that runs a command, and is enabled and pressed in when that is enabled and checked.
func (w *Window) Button(c Command, label string, icon fyne.Resource) *kit.Button {
	help := strings.TrimSuffix(c.Label, "…")
	if c.Key != (Key{}) {
		help += " (" + c.Key.String() + ")"
	}
	button := kit.NewButton(w, label, icon, help, func() { w.Do(c) })
	w.menus.buttons = append(w.menus.buttons, func() {
		kit.EnableIf(button, w.enabled(c))
		if c.Checked != nil {
			button.SetPressed(c.Checked())
		}
	})
	return button
}

// PopUp shows commands as a menu at a place on the canvas.
func (w *Window) PopUp(at fyne.Position, commands ...Command) {
	kit.PopUpMenu(w.Canvas(), at, w.menuItems(commands, &strings.Builder{}))
}

// PopUpUnder shows commands as a menu below an object.
func (w *Window) PopUpUnder(object fyne.CanvasObject, commands ...Command) {
	w.PopUp(w.app.Driver().AbsolutePositionForObject(object).AddXY(0, object.Size().Height), commands...)
}

func (w *Window) installCommands() {
	w.AddCommands(FileMenu, Command{Label: quitLabel, Key: Ctrl(fyne.KeyQ), Run: w.quit, Enabled: Always})
	w.menus.installed = true
	w.Canvas().SetOnTypedKey(w.typedKey)
	w.doc.Subscribe(app.WorkChanged|app.ResultChanged|app.SelectionChanged|app.ViewChanged, w.refreshMenus)
	w.refreshMenus()
}

const quitLabel = "Quit"

func (w *Window) typedKey(event *fyne.KeyEvent) {
	if w.dialogs.Any() {
		w.dialogs.TypedKey(event.Name)
		return
	}
	key := Key{Name: event.Name}
	if driver, ok := w.app.Driver().(desktop.Driver); ok {
		key.Modifier = driver.CurrentKeyModifiers() & fyne.KeyModifierShift
	}
	for _, m := range w.menus.list {
		for _, c := range keyed(m.commands) {
			if c.Key == key && w.enabled(c) {
				w.Do(c)
				return
			}
		}
	}
}

// keyed lists the commands that have keys, those of submenus too.
func keyed(commands []Command) []Command {
	var found []Command
	for _, c := range commands {
		if c.Items != nil {
			for _, item := range keyed(c.Items()) {
				item.Label = c.Label + " " + item.Label
				found = append(found, item)
			}
		} else if c.Key != (Key{}) {
			found = append(found, c)
		}
	}
	return found
}

func (w *Window) refreshMenus() {
	if !w.menus.installed {
		return
	}
	for _, refresh := range w.menus.buttons {
		refresh()
	}
	var look strings.Builder
	var bar []*fyne.Menu
	for _, m := range w.menus.list {
		if m.title != NoMenu {
			bar = append(bar, fyne.NewMenu(m.title, w.menuItems(m.commands, &look)...))
		}
	}
	if look.String() != w.menus.shown {
		w.menus.shown = look.String()
		w.window.SetMainMenu(fyne.NewMainMenu(bar...))
	}
}

// menuItems also writes to look all that can be seen of the items.
func (w *Window) menuItems(commands []Command, look *strings.Builder) []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(commands))
	for i, c := range commands {
		item := &fyne.MenuItem{
			Label: c.Label, IsSeparator: c.Label == "", IsQuit: c.Label == quitLabel, Shortcut: c.Key.shortcut(),
			Disabled: !w.enabled(c), Checked: c.Checked != nil && c.Checked(),
		}
		if c.Items == nil {
			item.Action = func() { w.Do(c) }
		} else if children := w.menuItems(c.Items(), look); len(children) > 0 {
			item.ChildMenu = fyne.NewMenu("", children...)
		} else {
			item.Disabled = true
		}
		items[i] = item
		_, _ = fmt.Fprintln(look, item.Label, item.Disabled, item.Checked)
	}
	return items
}
