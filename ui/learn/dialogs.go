package learn

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"featurelens/app/lesson"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/ui/kit"
)

func (p *Panel) define(term *lesson.Term) {
	p.host.Dialogs().Show(&kit.Dialog{Title: term.Name, Text: term.Meaning, Choices: []kit.Choice{{Label: "Close"}}})
}

// ShowGlossary lists all the terms.
func (p *Panel) ShowGlossary() {
	column := container.New(kit.Column{})
	for i, term := range lesson.Glossary {
		column.Add(kit.NewParagraph(kit.Passage{Term: term.Name, Text: term.Meaning, Shaded: i%2 == 0}))
	}
	p.host.Dialogs().Show(&kit.Dialog{
		Title: "Glossary", Body: container.NewVScroll(column), Size: fyne.NewSize(620, 600), Choices: []kit.Choice{{Label: "Close"}},
	})
}

// CanSaveSlides reports whether a lesson with something to show is in hand.
func (p *Panel) CanSaveSlides() bool { return p.Player.Walk() != nil && p.Player.Walk().Problem == "" }

// SaveSlides asks for a name, and writes a picture of each step under it with the step's number.
func (p *Panel) SaveSlides() {
	const failure = "The slides could not be saved"
	p.pause()
	painter, err := p.host.Viewport().Painter()
	if p.host.Dialogs().Report(failure, err) || !p.CanSaveSlides() {
		return
	}
	walk := p.Player.Walk()
	slides := lesson.Slides{Painter: painter, Dark: p.doc.View.State().Dark, Protected: []string{p.doc.Files.Project().Source.Path}}
	p.host.AskWhereToSave("Save the slides: each gets this name and its number", "-lesson-"+walk.Name(), []string{".png"}, func(path string) {
		slides.Stem = strings.TrimSuffix(path, filepath.Ext(path))
		paths := walk.Paths(slides.Stem)
		p.unlessKept(paths, func() {
			p.doc.Tasks.Start("Saving the slides", func(ctx context.Context, report progress.Func) error {
				slides.Progress = report
				return walk.Save(ctx, slides)
			}, func(err error) {
				if !p.host.Dialogs().Report(failure, err) {
					p.doc.Say("Saved " + wording.Counted(len(paths), "slide") + ", from " + paths[0])
				}
			})
		})
	})
}

// unlessKept asks before files are replaced. The file dialog could not, since it did not know their numbers.
func (p *Panel) unlessKept(paths []string, replace func()) {
	existing := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		_, err := os.Lstat(path)
		return err != nil
	})
	if len(existing) == 0 {
		replace()
		return
	}
	p.host.Dialogs().Show(&kit.Dialog{
		Title: "Replace " + wording.Counted(len(existing), "picture") + "?", Icon: kit.Doubtful, Text: existing[0] + " is the first that already exists.",
		Choices: []kit.Choice{{Label: "Cancel"}, {Label: "Replace", Do: replace}},
	})
}
