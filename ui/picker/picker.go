// Package picker asks for the path of a file to open or to write. Unlike
// Fyne's own save dialog it never touches the file, and a path can be typed or pasted.
package picker

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/ui/kit"
)

// Request says what to ask for.
type Request struct {
	Title string
	// Start is the folder to begin in, and Name the name that is offered.
	Start, Name string
	// Endings are those of the files to list, in lower case. A name to write gets the first unless it has one of them.
	Endings []string
	// Chosen is called with an absolute path, unless the user cancels.
	Chosen func(path string)
	// Dispatch queues a function for the UI thread.
	Dispatch func(func())
}

type picker struct {
	Request
	saving  bool
	dialogs *kit.Dialogs
	dialog  *kit.Dialog
	folder  *folder
	list    *kit.List
	where   *widget.Label
	name    *kit.Entry
	problem *widget.Label
}

// Open asks for a file that exists.
func Open(dialogs *kit.Dialogs, request Request) { show(dialogs, request, "Open") }

// Save asks for a place to write, and asks again before a file is replaced.
func Save(dialogs *kit.Dialogs, request Request) { show(dialogs, request, "Save") }

func show(dialogs *kit.Dialogs, request Request, verb string) {
	p := &picker{
		Request: request, saving: verb == "Save", dialogs: dialogs, name: kit.NewEntry("A name, or a whole path"),
		where:   &widget.Label{Truncation: fyne.TextTruncateEllipsis, TextStyle: fyne.TextStyle{Bold: true}},
		problem: &widget.Label{Truncation: fyne.TextTruncateEllipsis, Importance: widget.DangerImportance},
	}
	p.folder = &folder{picker: p}
	p.list = kit.NewList(p.folder)
	p.name.SetText(request.Name)
	up := widget.NewButtonWithIcon("Up", theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.folder.path)) })
	home := widget.NewButtonWithIcon("Home", theme.HomeIcon(), func() { p.enter(homeDir()) })
	all := widget.NewCheck("All files", func(on bool) {
		p.folder.all = on
		p.enter(p.folder.path)
		p.name.Edit()
	})
	body := container.NewBorder(
		container.NewBorder(nil, nil, container.NewHBox(up, home), all, p.where),
		container.NewVBox(widget.NewSeparator(), container.NewBorder(nil, nil, widget.NewLabel("File"), nil, p.name), p.problem), nil, nil, p.list)
	p.dialog = &kit.Dialog{Title: request.Title, Body: body, Size: fyne.NewSize(680, 520)}
	p.dialog.Choices = []kit.Choice{{Label: "Cancel"}, {Label: verb, Do: p.accept, Stay: true}}
	dialogs.Show(p.dialog)
	p.dialog.Bind(p.name)
	if info, err := os.Stat(request.Start); err != nil || !info.IsDir() {
		request.Start = homeDir()
	}
	p.enter(request.Start)
}

func homeDir() string {
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}
	return string(filepath.Separator)
}

func (p *picker) enter(path string) {
	p.where.SetText(tail(path))
	p.problem.SetText("")
	p.folder.read(path)
}

// tail keeps the end of a long path, which is the part that tells folders apart.
func tail(path string) string {
	const most = 60
	if letters := []rune(path); len(letters) > most {
		return "…" + string(letters[len(letters)-most:])
	}
	return path
}

func (p *picker) accept() {
	path := resolve(p.folder.path, p.name.Text)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		if strings.TrimSpace(p.name.Text) != "" {
			p.name.SetText(p.Name)
			p.enter(path)
		}
		return
	}
	if p.saving && !p.listed(path) {
		path += p.Endings[0]
	}
	_, err := os.Stat(path)
	switch {
	case err == nil && p.saving:
		p.confirm(path)
	case err == nil:
		p.finish(path)
	case !errors.Is(err, os.ErrNotExist):
		p.problem.SetText(err.Error())
	case !p.saving:
		p.problem.SetText("There is no file " + path)
	default:
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			p.problem.SetText("There is no folder " + filepath.Dir(path))
			return
		}
		p.finish(path)
	}
}

// resolve reads a path as people paste it: perhaps in quotes, or from "~".
func resolve(dir, typed string) string {
	typed = strings.Trim(strings.TrimSpace(typed), `"`)
	if typed == "~" || strings.HasPrefix(typed, "~/") {
		return filepath.Join(homeDir(), typed[1:])
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(dir, typed)
}

func (p *picker) listed(name string) bool {
	return slices.Contains(p.Endings, strings.ToLower(filepath.Ext(name)))
}

func (p *picker) confirm(path string) {
	p.dialogs.Show(&kit.Dialog{
		Title: fmt.Sprintf("Replace %s?", filepath.Base(path)), Icon: kit.Doubtful, Text: "It already exists in " + filepath.Dir(path) + ".",
		Choices: []kit.Choice{{Label: "Keep it", Do: p.name.Edit}, {Label: "Replace", Do: func() { p.finish(path) }}},
	})
}

func (p *picker) finish(path string) {
	p.dialog.Close()
	p.Chosen(path)
}
