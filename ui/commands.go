package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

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

// commands runs what the user asks for, and keeps the menus, the keys and the buttons in step.
type commands struct {
	window  fyne.Window
	doc     *app.Document
	dialogs *kit.Dialogs
	hinter  kit.Hinter
	toolbar *fyne.Container
	menus   []*menu
	// shown describes the menu bar as it stands, so that it is rebuilt only when it differs.
	shown     string
	installed bool
	// buttons each bring one button into line with its command.
	buttons []func()
}

func newCommands(window fyne.Window, doc *app.Document, dialogs *kit.Dialogs, hinter kit.Hinter) *commands {
	menus := []*menu{{title: FileMenu}, {title: EditMenu}, {title: ViewMenu}, {title: ReviewMenu}, {title: HelpMenu}, {title: NoMenu}}
	return &commands{window: window, doc: doc, dialogs: dialogs, hinter: hinter, toolbar: container.New(layout.NewCustomPaddedHBoxLayout(2)), menus: menus}
}

// AddTools adds objects to the toolbar above the viewport.
func (cs *commands) AddTools(objects ...fyne.CanvasObject) {
	cs.toolbar.Objects = append(cs.toolbar.Objects, objects...)
}

// Add adds a group of items at the end of a menu. Of the commands that share a key, the first that is enabled runs; those in no menu come last.
func (cs *commands) Add(title string, items ...Command) {
	i := slices.IndexFunc(cs.menus, func(m *menu) bool { return m.title == title })
	if i < 0 {
		i = slices.IndexFunc(cs.menus, func(m *menu) bool { return m.title == HelpMenu })
		cs.menus = slices.Insert(cs.menus, i, &menu{title: title})
	}
	if m := cs.menus[i]; m.commands == nil {
		m.commands = items
	} else {
		m.commands = slices.Concat(m.commands, []Command{{}}, items)
	}
}

func (cs *commands) enabled(c Command) bool {
	if c.Enabled == nil {
		return cs.doc.HasPart()
	}
	return c.Enabled()
}

// Do runs a command if it is enabled.
func (cs *commands) Do(c Command) {
	if c.Run != nil && cs.enabled(c) && !cs.dialogs.Any() {
		c.Run()
		cs.refresh()
	}
}

// Button returns a button that runs a command, and is enabled and pressed in when that is enabled and checked.
func (cs *commands) Button(c Command, label string, icon fyne.Resource) *kit.Button {
	help := strings.TrimSuffix(c.Label, "…")
	if c.Key != (Key{}) {
		help += " (" + c.Key.String() + ")"
	}
	button := kit.NewButton(cs.hinter, label, icon, help, func() { cs.Do(c) })
	cs.buttons = append(cs.buttons, func() {
		kit.EnableIf(button, cs.enabled(c))
		if c.Checked != nil {
			button.SetPressed(c.Checked())
		}
	})
	return button
}

// Tool returns a button for the toolbar. Its help begins with what the command does.
func (cs *commands) Tool(c Command, label string, glyph kit.Glyph, does string) *kit.Button {
	button := cs.Button(c, label, nil).AsTool(glyph)
	button.Help = does + " (" + c.Key.String() + ")"
	return button
}

// PopUp shows commands as a menu at a place on the canvas.
func (cs *commands) PopUp(at fyne.Position, items ...Command) {
	cs.window.Canvas().Unfocus()
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", cs.menuItems(items, &strings.Builder{})...), cs.window.Canvas(), at)
}

// MenuButton returns a button that shows some commands as a menu below it.
func (cs *commands) MenuButton(label string, icon fyne.Resource, help string, items func() []Command) *kit.Button {
	button := kit.NewButton(cs.hinter, label, icon, help, nil)
	if icon == nil {
		button.Icon, button.IconPlacement = theme.MenuDropDownIcon(), widget.ButtonIconTrailingText
	}
	button.OnTapped = func() {
		cs.PopUp(fyne.CurrentApp().Driver().AbsolutePositionForObject(button).AddXY(0, button.Size().Height), items()...)
	}
	return button
}

func (cs *commands) install(quit func()) {
	cs.Add(FileMenu, Command{Label: quitLabel, Key: Ctrl(fyne.KeyQ), Run: quit, Enabled: Always})
	cs.installed = true
	cs.window.Canvas().SetOnTypedKey(cs.typedKey)
	cs.doc.Subscribe(app.WorkChanged|app.ResultChanged|app.SelectionChanged|app.ViewChanged, cs.refresh)
	cs.refresh()
}

const quitLabel = "Quit"

func (cs *commands) typedKey(event *fyne.KeyEvent) {
	if cs.dialogs.Any() {
		cs.dialogs.TypedKey(event.Name)
		return
	}
	key := Key{Name: event.Name}
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		key.Modifier = driver.CurrentKeyModifiers() & fyne.KeyModifierShift
	}
	for _, m := range cs.menus {
		for _, c := range keyed(m.commands) {
			if c.Key == key && cs.enabled(c) {
				cs.Do(c)
				return
			}
		}
	}
}

// keyed lists the commands that have keys, those of submenus too.
func keyed(items []Command) []Command {
	var found []Command
	for _, c := range items {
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

func (cs *commands) refresh() {
	if !cs.installed {
		return
	}
	for _, refresh := range cs.buttons {
		refresh()
	}
	var look strings.Builder
	var bar []*fyne.Menu
	for _, m := range cs.menus {
		if m.title != NoMenu {
			bar = append(bar, fyne.NewMenu(m.title, cs.menuItems(m.commands, &look)...))
		}
	}
	if look.String() != cs.shown {
		cs.shown = look.String()
		cs.window.SetMainMenu(fyne.NewMainMenu(bar...))
	}
}

// menuItems also writes to look all that can be seen of the items.
func (cs *commands) menuItems(list []Command, look *strings.Builder) []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(list))
	for i, c := range list {
		item := &fyne.MenuItem{
			Label: c.Label, IsSeparator: c.Label == "", IsQuit: c.Label == quitLabel, Shortcut: c.Key.shortcut(),
			Disabled: !cs.enabled(c), Checked: c.Checked != nil && c.Checked(),
		}
		if c.Items == nil {
			item.Action = func() { cs.Do(c) }
		} else if children := cs.menuItems(c.Items(), look); len(children) > 0 {
			item.ChildMenu = fyne.NewMenu("", children...)
		} else {
			item.Disabled = true
		}
		items[i] = item
		_, _ = fmt.Fprintln(look, item.Label, item.Disabled, item.Checked)
	}
	return items
}
