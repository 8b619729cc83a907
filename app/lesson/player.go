package lesson

import (
	"context"
	"slices"
	"time"

	"featurelens/app"
	"featurelens/engine/base/progress"
	"featurelens/render"
)

// Player steps through a lesson on a document's part. It follows the selection and the
// parameters, paints the step into the scene, and judges the exercise. Like the document, it belongs to one goroutine.
type Player struct {
	doc *app.Document
	// changed is told of every change, and whether the camera should move to the step.
	changed func(aim bool)
	shown   bool

	lesson  *Lesson
	walk    *Walk
	index   int
	outcome Outcome
	// subject is the face that the walk was asked about. seen is the focus that was last acted on.
	subject, seen render.Hit
	// asked counts the walks that were asked for; only the newest is taken up.
	asked   int
	writing bool
}

const painterName = "lesson"

// NewPlayer returns a player with no lesson, which is not shown.
func NewPlayer(doc *app.Document, changed func(aim bool)) *Player {
	p := &Player{doc: doc, changed: changed}
	doc.Subscribe(app.PartChanged, func() {
		p.walk, p.subject, p.seen = nil, render.Hit{}, render.Hit{}
		p.show(false)
	})
	doc.Subscribe(app.ResultChanged|app.SelectionChanged, p.follow)
	return p
}

// Lesson returns the lesson in hand, or nil.
func (p *Player) Lesson() *Lesson { return p.lesson }

// Walk returns the lesson's steps. It is nil without a lesson, and for a moment after one starts.
func (p *Player) Walk() *Walk { return p.walk }

// Index returns the place of the present step, from 0.
func (p *Player) Index() int { return p.index }

// Step returns the present step, or nil.
func (p *Player) Step() *Step {
	if p.walk == nil {
		return nil
	}
	return p.walk.Steps[p.index]
}

// Outcome says how the present step's exercise stands. Once it is done, it stays done.
func (p *Player) Outcome() Outcome { return p.outcome }

// Start begins a lesson on the open part, about what is selected. Nil ends the lesson.
func (p *Player) Start(lesson *Lesson) {
	p.lesson, p.walk, p.subject, p.seen = lesson, nil, render.Hit{}, render.Hit{}
	p.asked++
	p.show(false)
	p.follow()
}

// SetShown says whether the lesson is in sight. While it is not, the scene is the user's own, and nothing is worked out.
func (p *Player) SetShown(shown bool) {
	p.shown = shown
	p.show(shown)
	p.follow()
}

// CanMove reports whether there is a step that many places on.
func (p *Player) CanMove(steps int) bool {
	return p.walk != nil && p.index+steps >= 0 && p.index+steps < len(p.walk.Steps)
}

// Move goes on some steps, or back, if it can.
func (p *Player) Move(steps int) {
	if p.CanMove(steps) {
		p.index, p.outcome = p.index+steps, Outcome{}
		p.show(true)
		p.follow()
	}
}

// SwitchOn adds the lesson's method to those that run, as a step that can be undone.
func (p *Player) SwitchOn() error {
	params := p.doc.Work().Params
	params.Methods = p.doc.Result().Params.Methods | p.lesson.Switch()
	return p.doc.Tuning.SetParameters("switch a method on", params)
}

// ReadingTime is how long Play stays on the step.
func (s *Step) ReadingTime() time.Duration {
	const look, perWord, perCheck = 2 * time.Second, 200 * time.Millisecond, 1200 * time.Millisecond
	return look + time.Duration(len(slices.Concat(s.Paragraphs...)))*perWord + time.Duration(len(s.Checks))*perCheck
}

// follow answers a change of the selection or the result. During the exercise, those are the user's attempts, and the walk stays as it is.
func (p *Player) follow() {
	if !p.shown || p.lesson == nil || !p.doc.HasPart() {
		return
	}
	var clicked render.Hit
	if focus := p.doc.Selection.Focus().Hit; focus != p.seen {
		p.seen, clicked = focus, focus
	}
	switch step := p.Step(); {
	case step != nil && step.Exercise != nil:
		if outcome := step.Exercise(p.doc.Result(), clicked); !p.outcome.Done && outcome.Remark != "" {
			p.outcome = outcome
			p.changed(false)
		}
	case clicked.Kind == render.HitFace:
		p.subject = clicked
		p.rewrite()
	case p.walk == nil || p.walk.result != p.doc.Result():
		p.rewrite()
	}
}

// rewrite asks for a new walk. One is written at a time, so that a slider on the move does not pile them up.
func (p *Player) rewrite() {
	if p.asked++; p.writing {
		return
	}
	ticket, lesson, result, model, subject := p.asked, p.lesson, p.doc.Result(), p.doc.Model(), p.subject
	var walk *Walk
	p.writing = true
	p.doc.Tasks.Start("Preparing the lesson", func(context.Context, progress.Func) error {
		walk = lesson.Walk(result, model, subject)
		return nil
	}, func(err error) {
		p.writing = false
		switch {
		case p.lesson == nil:
		case ticket != p.asked || model != p.doc.Model():
			p.rewrite()
		case err != nil:
			p.doc.Say("The lesson could not be prepared: " + err.Error())
			p.Start(nil)
		default:
			p.adopt(walk)
		}
	})
}

// adopt stays at the same stage, so that features and parameters can be compared there.
func (p *Player) adopt(walk *Walk) {
	old, index := p.walk, 0
	if old != nil && p.Step().Exercise != nil {
		// The user went on to the exercise while this walk was being written.
		index = len(walk.Steps) - 1
	} else if old != nil && !walk.missed {
		stage := p.index
		if old.missed {
			stage--
		}
		index = max(0, min(stage, len(walk.Steps)-2))
	}
	p.walk, p.index, p.outcome = walk, index, Outcome{}
	p.show(old == nil || old.About != walk.About || old.missed || walk.missed)
}

func (p *Player) show(aim bool) {
	var painter app.Painter
	step := p.Step()
	if step != nil && p.shown {
		painter = app.Painter{Adjust: step.Adjust, Paint: step.Paint}
	}
	p.doc.View.SetPainter(painterName, painter)
	p.changed(aim && step != nil && p.shown)
}
