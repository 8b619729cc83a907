// Package why gives one answer for a face: a verdict, its reason, the checks that decided, and a remedy that has been tried.
//
// It only chooses among the trials that the methods recorded, and words them. It decides nothing about the part.
package why

import (
	"fmt"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// Explanation is the answer for one face.
type Explanation struct {
	Face brep.FaceID
	// Feature is the one that the face most specifically belongs to, or 0.
	Feature feature.ID
	// Headline is the one verdict, and Reason says why. Context names the features that the face belongs to or carries.
	Headline, Reason, Context string
	// Plain says that the face is no feature, and like none. Its deciding check alone is then worth showing.
	Plain bool
	// Deciding is the check that settled it. It is nil only if no method that ran looked at the face.
	Deciding *evidence.Check
	// Verdicts holds the trial of the deciding check, then the best trial of each other claim, accepted ones first.
	Verdicts []Verdict
	// Facts are the face's rows in the adjacency tables, as names and values.
	Facts []Fact

	result *pipeline.Result
	// mendable holds the trials that a change of parameters would pass, closest first.
	mendable []*evidence.Trial
}

// Summary is the answer without its checks.
func (e *Explanation) Summary() string { return sentences(e.Headline, e.Reason, e.Context) }

// Rests makes a verdict the one that the answer rests on.
func (e *Explanation) Rests(verdict Verdict) {
	e.Verdicts, e.Deciding = []Verdict{verdict}, decidingCheck(verdict.Trial)
	if e.Reason = verdict.Trial.Claim.Because; e.Reason == "" || !verdict.Trial.Accepted || e.Deciding.Rule.Overrules {
		e.Reason = e.Deciding.Text()
	}
}

// Face explains one face of a result.
func Face(result *pipeline.Result, face brep.FaceID) Explanation {
	c := newCase(result, face)
	e := Explanation{Face: face, Feature: result.Features.Owner[face], Context: c.context(), Facts: faceFacts(result, face), result: result}
	e.mendable = c.mendable()
	missed := c.missed(e.mendable)
	lead := missed
	if lead == nil {
		lead = c.deciding()
	}
	if lead != nil {
		e.Rests(c.verdictOn(lead))
	}
	switch {
	case missed != nil:
		e.Headline = c.denial(missed, e.Deciding)
	case c.owner != nil:
		e.Headline = fmt.Sprintf("%s is %s.", c.name(), c.belonging())
	default:
		what, reason := c.plainly(lead, e.Reason)
		e.Plain, e.Headline, e.Reason = true, fmt.Sprintf("%s is %s.", c.name(), what), reason
	}
	for _, trial := range c.bestOfEachClaim() {
		if lead == nil || trial.Claim != lead.Claim {
			e.Verdicts = append(e.Verdicts, c.verdictOn(trial))
		}
	}
	return e
}

func (c *faceCase) name() string { return fmt.Sprint("Face ", c.face.Number()) }

// belonging reads "part of a rib", or "part of a fillet on a rib".
func (c *faceCase) belonging() string {
	if len(c.types) > 1 {
		return "part of " + c.types[0].Noun() + " on " + c.types[1].Noun()
	}
	return "part of " + c.types[0].Noun()
}

// denial reads "Face 7 is not part of a rib: it is too thick."
func (c *faceCase) denial(missed *evidence.Trial, deciding *evidence.Check) string {
	text := fmt.Sprintf("%s is not %s", c.name(), missed.Claim.Noun)
	if deciding.Rule.Fault != "" {
		text += ": " + deciding.Rule.Fault
	}
	return text + "."
}

func (c *faceCase) context() string {
	list := c.result.Features
	if c.owner == nil {
		carried := 0
		for i := range list.Features {
			if f := &list.Features[i]; !f.Type.Dresses() && slices.Contains(f.Base, c.face) {
				carried++
			}
		}
		if carried == 0 {
			return "It belongs to no feature."
		}
		return "It belongs to no feature, and is the base of " + wording.Counted(carried, "feature") + "."
	}
	text := fmt.Sprintf("It belongs to feature %d: %s", c.owner.ID, c.owner.Label())
	if parent := list.Get(c.owner.Parent); parent != nil {
		text += fmt.Sprintf(", in feature %d: %s", parent.ID, parent.Label())
	}
	return text + ". " + finders(c.owner)
}

// finders says which method did what. The paper's hints only lead to faces, and our own cuts name them.
func finders(f *feature.Feature) string {
	text, others := "Found by "+titles(f.NamedBy), f.Methods&^f.NamedBy
	switch {
	case f.NamedBy.Has(param.Cuts) && f.Hint != "":
		text, others = fmt.Sprintf("Found by hints (%s) and named by cuts", f.Hint.Words()), others&^param.Hints
	case f.NamedBy.Has(param.Cuts):
		text = "Found by cuts, since no whole hint leads to it"
	}
	if others != 0 {
		text += "; also by " + titles(others)
	}
	return text + "."
}

func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(sentence string) bool { return sentence == "" }), " ")
}
