package lesson

import (
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/cut"
	"featurelens/engine/recognize/hint"
	"featurelens/render/overlay"
)

// namingWalk ends the lesson on hints with what our own method adds to the paper's.
type namingWalk struct {
	*hintWalk
	cuts *cut.Result
}

// feature returns the cut that has the extraction's largest face, or nil.
func (n namingWalk) feature() *feature.Feature {
	if i := featureWith(n.cuts.Features, n.start[0]); i != none {
		return &n.cuts.Features[i]
	}
	return nil
}

func (n namingWalk) names() {
	s := n.paint(n.step("Our own step: a name")).frame(near+0.4, n.points...)
	var corners []brep.Trim
	for _, patch := range n.extraction.Patches {
		for i, arc := range n.cuts.Graph.Arcs(patch) {
			if arc.Concave && !arc.Inner {
				corners = append(corners, n.t.Patches[patch].Sides[i].Trims...)
			}
		}
	}
	s.trims("Inside corner", bold(overlay.Blue), corners...)
	s.say("The paper ends here: its features have a class, but no name and no size. Those come from [cuts], a method of our own, " +
		"which looks at a feature's walls and at the sides where it is open.")
	named := n.feature()
	if named == nil {
		s.say("It has no name for these faces, so they are not listed. Not every change to a block is a cut that a tool would make.")
		return
	}
	s.say("It makes ours %s: %s.", named.Type.Noun(), named.Label())
	n.name(s, named.Label(), n.faces...)
	for i := range n.cuts.Trail.Trials {
		if trial := &n.cuts.Trail.Trials[i]; trial.Accepted && slices.Contains(trial.Subject, n.start[0]) {
			s.quote(checksWhere(trial, func(c *evidence.Check) bool { return c.Relation == evidence.Stated })...)
		}
	}
}

func (n namingWalk) spoilt() {
	s, alone := n.step("What the hints miss"), 0
	for i := range n.cuts.Features {
		if f := &n.cuts.Features[i]; n.cuts.LedBy[i] != hint.None {
			s.faces("A hint led to it", overlay.Mint, f.Faces...)
		}
	}
	for i := range n.cuts.Features {
		if f := &n.cuts.Features[i]; n.cuts.LedBy[i] == hint.None {
			alone++
			n.name(s.faces("Found by the cuts alone", overlay.Violet, f.Faces...), string(f.Type), f.Faces...)
		}
	}
	s.say("Where features run into each other, no mending may make their hints whole. For those, [cuts] has a rule of its own: " +
		"two cuts meet only in outside corners, so faces that meet in a [concave] edge were made by one tool.")
	if alone == 0 {
		s.say("This part does not need it: a hint led to each of its named features.")
		return
	}
	s.say("On this part a hint led to %s, and the cuts found %d more. Those have no hint in the report.",
		wording.Counted(len(n.cuts.Features)-alone, "named feature"), alone)
}
