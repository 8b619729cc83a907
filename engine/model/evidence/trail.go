// Package evidence records why a recogniser decided as it did. A recogniser
// decides through its checks, so an explanation cannot drift from the decision:
//
//	trail.Try(isRib, faces...)
//	if !trail.AtMost(thickness, gap, p.TMax, left, right) {
//		return
//	}
//	trail.Accept()
//
// A trail keeps numbers and ids; words are made only when someone asks.
package evidence

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
)

// Claim is something that a method tries to show of some faces.
type Claim struct {
	Method param.Methods
	// Noun completes "Face 7 is ..." and "Face 7 is not ...": "a rib", "part of a hole". That of a claim which makes
	// a feature holds the word for its type, or "blend"; that of a step on the way holds none.
	Noun string
	// Because says in an engineer's words what an accepted trial has shown: "It is a thin wall that stands on a floor."
	Because string
}

// Rule is one test. Declare each once, as a package variable.
type Rule struct {
	// Name is the rule's key in JSON, in snake case.
	Name string
	// Text is a sentence for users that is true whether the check passes or
	// fails. It may hold {measured}, {limit} (both with their unit) and {faces} ("faces 3 and 4").
	Text string
	// Fault completes "It is not a rib: ..." when the check fails: "it is too thick".
	Fault    string
	Quantity Quantity
	// Parameter is the parameter whose value is the limit, if there is one.
	Parameter param.ID
	// Overrules says that the check alone settles its trial, whatever the others gave.
	Overrules bool
}

// Relation is how the measured value must stand to the limit.
type Relation uint8

// The relations.
const (
	AtMost Relation = iota
	AtLeast
	Exactly
	// Stated is for a measurement that is held to no limit, and so is no check.
	Stated
)

// Check is one use of a Rule.
type Check struct {
	Rule            *Rule
	Relation        Relation
	Passed          bool
	Measured, Limit float64
	Faces           []brep.FaceID
	Edges           []brep.EdgeID
	Marks           []Mark
}

// Trial is one attempt to show a Claim of its subject faces.
type Trial struct {
	Claim    *Claim
	Subject  []brep.FaceID
	Checks   []Check
	Accepted bool
}

// Trail records one method's trials. The zero value is ready. One goroutine
// writes it; once that is done, any number may read it. The slices passed to it are copied.
type Trail struct {
	Trials []Trial
	checks arena[Check]
	faces  arena[brep.FaceID]
	edges  arena[brep.EdgeID]
	marks  arena[Mark]
}

// Reserve makes room for some more trials of about so many checks each. It only saves time.
func (t *Trail) Reserve(trials, checksEach int) {
	t.Trials = slices.Grow(t.Trials, trials)
	t.checks.block = make([]Check, 0, trials*checksEach)
	t.faces.block = make([]brep.FaceID, 0, 2*trials*checksEach)
}

// Try opens a trial, which takes the checks that follow and stays rejected unless it is accepted.
func (t *Trail) Try(claim *Claim, subject ...brep.FaceID) {
	if len(t.Trials) == cap(t.Trials) {
		// Left to itself, append grows a long list by only a quarter.
		t.Trials = slices.Grow(t.Trials, len(t.Trials))
	}
	t.Trials = append(t.Trials, Trial{Claim: claim, Subject: t.faces.extend(nil, subject...)})
}

// Concern adds faces to the subject of the open trial.
func (t *Trail) Concern(faces ...brep.FaceID) {
	trial := t.open()
	trial.Subject = t.faces.extend(trial.Subject, faces...)
}

// Accept ends the open trial in the claim's favour.
func (t *Trail) Accept() { t.open().Accepted = true }

// roundoff keeps a value that equals its limit from failing by the last digits of a file's numbers.
const roundoff = 1e-6

// AtMost records, and returns, whether measured is no more than limit.
func (t *Trail) AtMost(rule *Rule, measured, limit float64, faces ...brep.FaceID) bool {
	return t.record(Check{Rule: rule, Relation: AtMost, Passed: measured <= limit+roundoff, Measured: measured, Limit: limit}, faces)
}

// AtLeast records, and returns, whether measured is no less than limit.
func (t *Trail) AtLeast(rule *Rule, measured, limit float64, faces ...brep.FaceID) bool {
	return t.record(Check{Rule: rule, Relation: AtLeast, Passed: measured >= limit-roundoff, Measured: measured, Limit: limit}, faces)
}

// Exactly records, and returns, whether a count is the wanted one.
func (t *Trail) Exactly(rule *Rule, count, want int, faces ...brep.FaceID) bool {
	return t.record(Check{Rule: rule, Relation: Exactly, Passed: count == want, Measured: float64(count), Limit: float64(want)}, faces)
}

// State records a measurement that is worth telling and decides nothing. It is shown without a tick, and its rule has no {limit}.
func (t *Trail) State(rule *Rule, measured float64, faces ...brep.FaceID) {
	t.record(Check{Rule: rule, Relation: Stated, Passed: true, Measured: measured}, faces)
}

// OnEdges names the edges that the last check looked at.
func (t *Trail) OnEdges(edges ...brep.EdgeID) {
	check := t.last()
	check.Edges = t.edges.extend(check.Edges, edges...)
}

// OnTrims is OnEdges for the edges that some trims run on.
func (t *Trail) OnTrims(trims []brep.Trim) {
	for _, trim := range trims {
		t.OnEdges(trim.Edge())
	}
}

// Draw adds to the last check a picture of what it measured.
func (t *Trail) Draw(marks ...Mark) {
	check := t.last()
	check.Marks = t.marks.extend(check.Marks, marks...)
}

func (t *Trail) record(check Check, faces []brep.FaceID) bool {
	check.Faces = t.faces.extend(nil, faces...)
	trial := t.open()
	trial.Checks = t.checks.extend(trial.Checks, check)
	return check.Passed
}

func (t *Trail) open() *Trial { return &t.Trials[len(t.Trials)-1] }

func (t *Trail) last() *Check {
	checks := t.open().Checks
	return &checks[len(checks)-1]
}

// MarkKind says how a Mark is drawn.
type MarkKind uint8

// The kinds of mark.
const (
	// Arrow starts at From and has the unit direction To; the viewer picks its length.
	Arrow MarkKind = iota
	// Span is a measured distance between From and To.
	Span
	// Ghost is an edge that is no longer there, from From to To.
	Ghost
	// Dot is a point of interest at From.
	Dot
	// DotOutside, DotOn and DotInside are test points at From, by where they lie against the solid.
	DotOutside
	DotOn
	DotInside
)

// Mark is a normal, distance or point that a check measured.
type Mark struct {
	Kind     MarkKind
	From, To geom.Vec
}

// NormalsAt returns the two faces' normals at a point of an edge.
func NormalsAt(s *brep.Sample) []Mark {
	return []Mark{{Arrow, s.Point, s.Sides[0].Normal}, {Arrow, s.Point, s.Sides[1].Normal}}
}
