package app

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"featurelens/app/worker"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/moulding"
)

// Checks keeps the moulding checks of a document up to date while they are in sight, and takes the engineer's word on their findings.
type Checks struct {
	doc *Document
	// changed is told that the result, the choice or the map is another.
	changed func()
	shown   bool

	result *moulding.Result
	// asked is the newest request, and task stands for those under way.
	asked moulding.Request
	task  *worker.Task
	lane  *worker.Lane
	// lent belongs to the goroutine of the lane.
	lent *lentChecks

	// chosen knows the chosen finding as an acceptance would, so that it outlasts a retuning. whole extends the choice to its group.
	chosen moulding.Acceptance
	whole  bool
	maps   checkMaps
}

type lentChecks struct{ previous *moulding.Result }

// NewChecks returns the checks of a document, not yet in sight.
func NewChecks(doc *Document, changed func()) *Checks {
	c := &Checks{doc: doc, changed: changed, lane: doc.Tasks.NewLane(), lent: &lentChecks{}}
	doc.Subscribe(PartChanged, func() {
		c.task.End()
		c.maps.task.Drop()
		*c = Checks{doc: doc, changed: changed, shown: c.shown, lane: c.lane, lent: &lentChecks{}, maps: checkMaps{shown: c.maps.shown}}
		c.show()
	})
	doc.Subscribe(WorkChanged|ResultChanged, c.Update)
	return c
}

// SetShown says whether the checks are in sight. While they are not, nothing is worked out or drawn.
func (c *Checks) SetShown(shown bool) {
	c.shown = shown
	c.Update()
	c.show()
}

// Result returns the newest findings, or nil before the first.
func (c *Checks) Result() *moulding.Result { return c.result }

// Busy reports whether a newer result is on its way.
func (c *Checks) Busy() bool { return c.lane.Pending() }

// Update asks for the findings under the present work, unless that has been done.
func (c *Checks) Update() {
	work := c.doc.Work()
	known := c.asked.Recognised == c.doc.Result() && c.asked.Settings == work.Moulding && slices.Equal(c.asked.Accepted, work.Accepted)
	if !c.shown || !c.doc.HasPart() || known {
		return
	}
	// Only another pull makes the work under way useless.
	if c.task == nil || c.task.Context.Err() != nil || c.asked.Settings.Pull != work.Moulding.Pull {
		c.task.End()
		c.task = c.doc.Tasks.Begin("Checking the moulding")
	}
	c.asked = moulding.Request{Recognised: c.doc.Result(), Settings: work.Moulding, Accepted: work.Accepted}
	request, ctx, lent := c.asked, c.task.Context, c.lent
	c.lane.Run(func() func() {
		var result *moulding.Result
		err := worker.Guarded(func() (err error) {
			request.Previous = lent.previous
			if result, err = moulding.Check(ctx, request); err == nil {
				lent.previous = result
			}
			return err
		})
		return func() { c.finish(result, err) }
	})
}

func (c *Checks) finish(result *moulding.Result, err error) {
	if !c.lane.Pending() {
		c.task.End()
	}
	if c.doc.succeeded(err) {
		c.result = result
	} else if errors.Is(err, context.Canceled) && !c.lane.Pending() {
		c.result, c.asked = nil, moulding.Request{}
	}
	c.show()
}

// Choose picks the finding at a place of the result's list, or all of its group. A place outside the list picks none.
func (c *Checks) Choose(index int, whole bool) {
	if c.chosen, c.whole = (moulding.Acceptance{}), whole; c.result != nil && index >= 0 && index < len(c.result.Findings) {
		c.chosen = c.result.Findings[index].Accept("")
	}
	c.doc.History.EndGesture()
	c.show()
}

// Chosen returns the findings that are picked, the worst first. There are none while the limits pass the place that was picked.
func (c *Checks) Chosen() moulding.Group {
	if c.result == nil {
		return moulding.Group{}
	}
	for _, group := range c.result.Groups {
		i := slices.IndexFunc(group.Findings, func(f moulding.Finding) bool { return c.chosen.Fits(&f) })
		switch {
		case i < 0:
		case c.whole:
			return group
		default:
			return moulding.Group{First: group.First + i, Findings: group.Findings[i : i+1]}
		}
	}
	return moulding.Group{}
}

// Accept lets the chosen findings stay, with a note, as one step.
func (c *Checks) Accept(note string) { c.rule("accept", new(strings.TrimSpace(note))) }

// Annotate replaces the note on the chosen findings, which are accepted.
func (c *Checks) Annotate(note string) { c.rule("write a note on", new(strings.TrimSpace(note))) }

// Reopen withdraws the acceptance of the chosen findings.
func (c *Checks) Reopen() { c.rule("reopen", nil) }

func (c *Checks) rule(verb string, note *string) {
	work, chosen := c.doc.Work(), c.Chosen().Findings
	work.Accepted = slices.Clone(work.Accepted)
	for i := range chosen {
		work.Accepted = slices.DeleteFunc(work.Accepted, func(a moulding.Acceptance) bool { return a.Fits(&chosen[i]) })
		if note != nil {
			work.Accepted = append(work.Accepted, chosen[i].Accept(*note))
		}
	}
	c.doc.History.apply(verb+" "+wording.Counted(len(chosen), "finding"), work)
}

// Set replaces the settings, as one step with a name that completes "Undo ...".
func (c *Checks) Set(name string, settings moulding.Settings) error {
	if err := settings.Validate(); err != nil {
		return err
	}
	work := c.doc.Work()
	work.Moulding = settings
	c.doc.History.apply(name, work)
	return nil
}

// DragLimit sets a limit for a slider on the move. All of its values until EndGesture are one step.
func (c *Checks) DragLimit(limit moulding.Limit, value float64) {
	spec, work := limit.Spec(), c.doc.Work()
	const thousandths = 1000
	value = math.Round(math.Round(value/spec.Step)*spec.Step*thousandths) / thousandths
	work.Moulding = work.Moulding.With(limit, max(spec.Min, min(spec.Max, value)))
	c.doc.History.applyDuring("limit "+string(spec.ID), "set the limit on "+spec.Label, work)
}

// FacePull returns the direction that the face in focus stands for: a plane's normal, a round's axis, or else the normal where it was clicked.
func (c *Checks) FacePull() (geom.Vec, bool) {
	face, ok := c.doc.Selection.FocusedFace()
	if !ok {
		return geom.Vec{}, false
	}
	part, triangle := c.doc.Result().Part, c.doc.Selection.Focus().Triangle
	if surface := &part.Faces[face].Surface; surface.Kind == geom.Plane || surface.Revolved() {
		return surface.Axis, true
	}
	if triangle < 0 {
		return geom.Vec{}, false
	}
	return part.Mesh.AreaVector(triangle).Unit(), true
}
