// Package learn is the panel that plays the lessons.
package learn

import (
	"fmt"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/app"
	"featurelens/app/lesson"
	"featurelens/assets"
	"featurelens/render"
	"featurelens/ui/kit"
	"featurelens/ui/viewport"
)

// Host is what the panel needs of the window. Both ways to open a part must ask about unsaved work first.
type Host interface {
	kit.Hinter
	Document() *app.Document
	Viewport() *viewport.Viewport
	Dialogs() *kit.Dialogs
	Open(path string)
	OpenSample(sample assets.Sample, then func())
	AskWhereToSave(title, suffix string, endings []string, chosen func(path string))
}

// Panel lists the lessons, and shows the steps of the one that is chosen.
type Panel struct {
	Content fyne.CanvasObject
	Player  *lesson.Player
	// OnChange is called after the lesson or its step has changed.
	OnChange func()

	host Host
	doc  *app.Document

	chooser *chooser
	stage   fyne.CanvasObject
	heading *widget.Label
	bar     *kit.Bar
	page    *kit.Page
	// paragraphs are kept from step to step. written is the step that they show.
	paragraphs             []*prose
	written                *lesson.Step
	back, play, next, save *kit.Button

	// timer is set while the lesson plays.
	timer *time.Timer
	// aiming says that the camera is to move once the viewport shows the open part.
	aiming bool
}

// New returns the panel. Tell it by SetShown when it is in sight.
func New(host Host) *Panel {
	p := &Panel{
		host: host, doc: host.Document(), OnChange: func() {}, bar: kit.NewBar(), page: kit.NewPage(),
		heading: &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis},
	}
	p.Player, p.chooser = lesson.NewPlayer(p.doc, p.changed), newChooser(p)
	p.back = kit.NewButton(host, "Back", theme.NavigateBackIcon(), "The step before (Page Up)", func() { p.Move(-1) })
	p.play = kit.NewButton(host, "Play", theme.MediaPlayIcon(), "Go through the steps at reading pace", p.TogglePlay)
	p.next = kit.NewButton(host, "Next", theme.NavigateNextIcon(), "The next step (Page Down)", func() { p.Move(1) })
	p.next.IconPlacement, p.next.Importance = widget.ButtonIconTrailingText, widget.HighImportance
	p.save = kit.NewButton(host, "Slides", theme.DocumentSaveIcon(), "Save this lesson as numbered pictures, with their text", p.SaveSlides).Flat()
	list := kit.NewButton(host, "", theme.ListIcon(), "Back to the list of lessons", func() { p.Player.Start(nil) }).Flat()
	p.stage = container.NewBorder(
		container.NewVBox(container.NewBorder(nil, nil, list, p.save, p.heading), kit.Inset(p.bar)),
		kit.Inset(container.NewGridWithColumns(3, p.back, p.play, p.next)), nil, nil, p.page.Scroll)
	p.Content = container.NewStack(p.chooser.content, p.stage)
	p.doc.Subscribe(app.SceneChanged, p.aim)
	p.changed(false)
	return p
}

// SetShown is told when the panel comes to the front, and when it leaves.
func (p *Panel) SetShown(shown bool) {
	p.pause()
	p.Player.SetShown(shown)
}

// StartOnSample opens a lesson's sample and begins the lesson there. If the user keeps their part instead, nothing changes.
func (p *Panel) StartOnSample(l *lesson.Lesson) {
	p.pause()
	p.host.OpenSample(l.Sample(), func() {
		p.chooser.where.SetSelected(onSample)
		p.Player.Start(l)
	})
}

// Move goes on some steps, or back, and stops playing.
func (p *Panel) Move(steps int) {
	p.pause()
	p.Player.Move(steps)
}

// TogglePlay starts or stops going through the steps. At the end it starts again from the first.
func (p *Panel) TogglePlay() {
	if p.timer != nil || p.Player.Step() == nil {
		p.pause()
		return
	}
	if !p.Player.CanMove(1) {
		p.Player.Move(-p.Player.Index())
	}
	p.wait()
}

func (p *Panel) wait() {
	var timer *time.Timer
	timer = time.AfterFunc(p.Player.Step().ReadingTime(), func() {
		p.doc.Tasks.Dispatch(func() {
			if p.timer != timer {
				return
			}
			if !p.host.Dialogs().Any() {
				p.Player.Move(1)
			}
			if p.timer == timer {
				p.wait()
			}
		})
	})
	p.timer = timer
	p.showPlaying()
}

func (p *Panel) pause() {
	if p.timer != nil {
		p.timer.Stop()
		p.timer = nil
		p.showPlaying()
	}
}

func (p *Panel) showPlaying() {
	label, icon := "Play", theme.MediaPlayIcon()
	if p.timer != nil {
		label, icon = "Pause", theme.MediaPauseIcon()
	}
	p.play.Icon = icon
	p.play.Caption(label)
}

func (p *Panel) changed(aim bool) {
	defer p.OnChange()
	player := p.Player
	if !player.CanMove(1) {
		p.pause()
	}
	kit.ShowIf(p.chooser.content, player.Lesson() == nil)
	kit.ShowIf(p.stage, player.Lesson() != nil)
	if player.Lesson() == nil {
		p.chooser.write()
		return
	}
	heading, done, walk := player.Lesson().Title(), 0.0, player.Walk()
	teaches := p.CanSaveSlides()
	if teaches {
		heading += fmt.Sprintf(": %d of %d", player.Index()+1, len(walk.Steps))
		done = float64(player.Index()+1) / float64(len(walk.Steps))
	}
	kit.SetText(p.heading, heading)
	p.bar.Set(done, 0)
	kit.EnableIf(p.back, player.CanMove(-1))
	kit.EnableIf(p.next, player.CanMove(1))
	kit.EnableIf(p.play, teaches)
	kit.EnableIf(p.save, teaches)
	p.write()
	p.aiming = p.aiming || aim
	p.aim()
}

func (p *Panel) aim() {
	view := p.host.Viewport()
	if step := p.Player.Step(); p.aiming && step != nil && view.Scene().Model == p.doc.Model() {
		p.aiming = false
		view.FlyTo(aboveTheFoot(step, view.View()))
	}
}

// aboveTheFoot frames a step in the upper part of a view, since the legend, the axes and the banner stand at its foot.
func aboveTheFoot(step *lesson.Step, view render.View) render.Camera {
	const share = 0.84
	upper := view
	upper.Height *= share
	view.Camera = step.Camera(upper)
	view.Span /= share
	return view.Pan(0, (upper.Height-view.Height)/2)
}
