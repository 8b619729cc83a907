// Package moulding checks a part against moulders' rules of thumb. It takes a pipeline.Result and some Settings, and gives findings.
// It may import pipeline and all below it.
//
// Measuring is kept apart from judging, so that a limit can follow a slider:
//
//	what no setting changes     survey.go: ribs and bosses (foot.go, stand.go, sink.go) and the shell (shell.go)
//	what the pull changes       opening.go: its direction (pull.go), undercuts (shadow.go, undercut.go), draft.go, parting.go
//	what the limits change      finding.go, by limits.go and rules.go
//
// Each body is a moulding of its own. One that repeats another is checked on that original alone.
package moulding

import (
	"context"
	"fmt"
	"iter"

	"featurelens/engine/base/parallel"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
)

// Caveat goes with every list of findings.
const Caveat = "The limits are moulders' rules of thumb, not standards. Ask your moulder about your own part."

// Request says what to check.
type Request struct {
	Recognised *pipeline.Result
	Settings   Settings
	Accepted   []Acceptance
	// Previous, if it is for the same part, lends its measurements.
	Previous *Result
}

// Result holds the findings on a part. It never changes once returned.
type Result struct {
	Recognised *pipeline.Result
	Settings   Settings
	*Opening
	// Findings is in the order of the groups: the open ones first, and of those the worst.
	Findings []Finding
	Groups   []Group
	// Dormant holds the acceptances that fit no finding under these settings.
	Dormant []Acceptance

	survey *survey
}

// Reading is one measurement of one place, whether it breaks a limit or not.
type Reading struct {
	Rule    *Rule
	Subject Subject
	// Value is what the rule holds to its limit. Where that is a ratio, Base is the length that it is divided by.
	Value, Base float64
	// Faces is in rising order. Center is their centroid, by which an Acceptance knows the place.
	Faces  []brep.FaceID
	Center geom.Vec
	Sketch

	// fillet is the radius at a junction, in thicknesses of the wall.
	fillet float64
}

// Sketch is a picture of what was measured.
type Sketch struct {
	// At is where, and Side leads from there into the air.
	At, Side geom.Vec
	Marks    []evidence.Mark
	// Ball is the sphere that fits into a junction, and Shade the surface that no mould half reaches.
	Ball  Ball
	Shade [][3]geom.Vec
}

// Subject is the kind of thing that was measured, as a sentence names it.
type Subject string

// The subjects.
const (
	Rib      Subject = "rib"
	Boss     Subject = "boss"
	Crossing Subject = "crossing"
	Wall     Subject = "wall"
	Surface  Subject = "surface"
)

// Check measures what the previous result cannot lend, and judges it. It fails only on bad settings and on cancellation.
func Check(ctx context.Context, request Request) (*Result, error) {
	if err := request.Settings.Validate(); err != nil {
		return nil, err
	}
	recognised := request.Recognised
	r := &Result{Recognised: recognised, Settings: request.Settings}
	var known *Opening
	if before := request.Previous; before != nil && before.Recognised.Part == recognised.Part {
		known = before.Opening
		if before.Recognised.Walls == recognised.Walls && before.Recognised.Rounds == recognised.Rounds {
			r.survey = before.survey
		}
	}
	var crew parallel.Crew
	if r.survey == nil {
		crew.Go(func() { r.survey = newSurvey(recognised) })
	}
	if r.Opening = known; known == nil || known.asked != request.Settings.Pull {
		r.Opening = newOpening(ctx, recognised.Tables.Basis, request.Settings.Pull, known)
	}
	crew.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.judge(request.Accepted)
	return r, nil
}

// Readings returns every measurement that a rule has made, also those within its limit.
func (r *Result) Readings(rule *Rule) (readings []*Reading) {
	for _, list := range [][]Reading{r.survey.readings, r.readings} {
		for i := range list {
			if list[i].Rule == rule {
				readings = append(readings, &list[i])
			}
		}
	}
	return readings
}

// Conditions reads "Pull direction +Z (found); limits for ABS."
func (r *Result) Conditions() string {
	text := "Pull direction " + PullWords(r.Pull())
	switch {
	case r.Settings.Pull != geom.Vec{}:
	case len(r.Moulds) > 1:
		text += " (found for the largest body; each has its own)"
	default:
		text += " (found)"
	}
	text += "; limits for " + r.Settings.Material.String()
	for limit := range LimitCount {
		if spec := limit.Spec(); r.Settings.IsOwn(limit) {
			text += ", " + spec.Label + " " + spec.WithUnit(r.Settings.Get(limit))
		}
	}
	return text + "."
}

// Statements says which bodies the rules do not fit.
func (r *Result) Statements() []string {
	var stout, open int
	for _, mould := range r.Moulds {
		if !r.Recognised.Part.Bodies[mould.Body].Closed {
			open++
		} else if !r.Recognised.Walls.Bodies[mould.Body].ThinWalled {
			stout++
		}
	}
	statements := []string{}
	say := func(count int, fault string) {
		switch {
		case count == 0:
		case len(r.Moulds) == 1:
			statements = append(statements, "This body is "+fault)
		case count == 1:
			statements = append(statements, "One of the bodies is "+fault)
		default:
			statements = append(statements, fmt.Sprintf("Each of %d bodies is %s", count, fault))
		}
	}
	say(stout, "not thin-walled, so most rules do not apply: only its draft and undercuts are checked.")
	say(open, "an open surface, so its walls may not all be measured.")
	if r.terrain.scraps > 0 {
		statements = append(statements, "The check leaves out "+wording.Counted(r.terrain.scraps, "small loose surface")+".")
	}
	if copies := len(r.Recognised.Part.Bodies) - len(r.Moulds) - r.terrain.scraps; copies > 0 {
		statements = append(statements, "A repeated body is checked once, which leaves out "+wording.Counted(copies, "instance")+".")
	}
	return statements
}

// centreOf returns the centroid of some faces.
func centreOf(part *brep.Part, faces []brep.FaceID) (centre geom.Vec) {
	area := 0.0
	for _, face := range faces {
		centre, area = centre.Step(part.Faces[face].Centroid, part.Faces[face].Area), area+part.Faces[face].Area
	}
	return centre.Scale(1 / max(area, geom.Tiny))
}

// neighbours yields the face across each edge of a face.
func neighbours(part *brep.Part, face brep.FaceID) iter.Seq[brep.FaceID] {
	return func(yield func(brep.FaceID) bool) {
		for _, loop := range part.Faces[face].Loops {
			for _, trim := range loop {
				if other := part.FaceOf(trim.Twin()); other != brep.NoFace && !yield(other) {
					return
				}
			}
		}
	}
}

func span(from, to geom.Vec) evidence.Mark {
	return evidence.Mark{Kind: evidence.Span, From: from, To: to}
}
