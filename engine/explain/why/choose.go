package why

import (
	"cmp"
	"slices"
	"strings"

	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// faceCase holds all that was tried of one face, and what became of it.
type faceCase struct {
	result *pipeline.Result
	face   brep.FaceID
	owner  *feature.Feature
	// types holds the owner's and, for a fillet or a chamfer, that of the shape which it softens.
	types []feature.Type
	// trials are the methods' own, and settlements those of the merge.
	trials, settlements []*evidence.Trial
}

func newCase(result *pipeline.Result, face brep.FaceID) *faceCase {
	c := &faceCase{result: result, face: face, owner: result.Features.Get(result.Features.Owner[face])}
	if c.owner != nil {
		c.types = []feature.Type{c.owner.Type}
		if parent := result.Features.Get(c.owner.Parent); parent != nil && c.owner.Type.Dresses() {
			c.types = append(c.types, parent.Type)
		}
	}
	for _, found := range result.Findings() {
		if trials := trialsOf(result, found, face); found.Trail == &result.Features.Trail {
			c.settlements = trials
		} else {
			c.trials = append(c.trials, trials...)
		}
	}
	return c
}

// trialsOf returns the trials in one trail that concern a face. On a repeated body, they are those of the original.
func trialsOf(result *pipeline.Result, found pipeline.Findings, face brep.FaceID) (trials []*evidence.Trial) {
	var onto *brep.Copy
	if !found.CoversCopies {
		face, onto = result.Tables.OriginalOf(face)
	}
	for i := range found.Trail.Trials {
		if trial := &found.Trail.Trials[i]; len(trial.Checks) > 0 && slices.Contains(trial.Subject, face) {
			if onto != nil {
				trial = trial.Onto(onto)
			}
			trials = append(trials, trial)
		}
	}
	return trials
}

// names reports whether a claim speaks of a type of feature. It goes by the words, since those are what a reader would find at odds.
func names(claim *evidence.Claim, kind feature.Type) bool {
	for word := range strings.FieldsSeq(claim.Noun) {
		if word == string(kind) || (word == "blend" && kind == feature.Fillet) {
			return true
		}
	}
	return false
}

func namesAny(claim *evidence.Claim, kinds ...feature.Type) bool {
	return slices.ContainsFunc(kinds, func(kind feature.Type) bool { return names(claim, kind) })
}

// makesFeature is false for a step on the way, such as being inside an inner loop.
func makesFeature(claim *evidence.Claim) bool { return namesAny(claim, feature.Types...) }

// isAlready reports whether the face is what a claim would make it.
func (c *faceCase) isAlready(claim *evidence.Claim) bool { return namesAny(claim, c.types...) }

// best returns the first of the trials that rank highest, leaving out those whose rank is nil.
func best(trials []*evidence.Trial, rank func(*evidence.Trial) []float64) (winner *evidence.Trial) {
	var highest []float64
	for _, trial := range trials {
		if r := rank(trial); slices.Compare(r, highest) > 0 {
			winner, highest = trial, r
		}
	}
	return winner
}

// closeness ranks an accepted trial first, then one that parameters would mend, then by the checks failed and passed.
func closeness(trial *evidence.Trial) []float64 {
	switch passes := trial.Passes(); {
	case trial.Accepted:
		return []float64{2}
	case mendable(trial):
		return []float64{1, -worstShortfall(trial)}
	default:
		return []float64{0, float64(passes) / float64(len(trial.Checks)), float64(passes)}
	}
}

func closestFirst(a, b *evidence.Trial) int { return slices.Compare(closeness(b), closeness(a)) }

func (c *faceCase) bestOfEachClaim() (trials []*evidence.Trial) {
	all := slices.Concat(c.trials, c.settlements)
	slices.SortStableFunc(all, closestFirst)
	for _, trial := range all {
		if !slices.ContainsFunc(trials, func(other *evidence.Trial) bool { return other.Claim == trial.Claim }) {
			trials = append(trials, trial)
		}
	}
	return trials
}

// mendable returns the trials that would make the face something new, were the parameters changed. A trial that failed
// at its first check has shown no likeness yet, and counts only if it failed narrowly.
func (c *faceCase) mendable() []*evidence.Trial {
	trials := slices.DeleteFunc(slices.Clone(c.trials), func(trial *evidence.Trial) bool {
		return !mendable(trial) || c.isAlready(trial.Claim) || (trial.Passes() == 0 && worstShortfall(trial) >= near)
	})
	slices.SortStableFunc(trials, closestFirst)
	return trials
}

// missed returns the rejected trial that the reader most likely asks about, or nil if the face's own feature is the answer.
func (c *faceCase) missed(mendable []*evidence.Trial) *evidence.Trial {
	if c.owner != nil && c.owner.Type.Dresses() {
		return nil
	}
	if i := slices.IndexFunc(mendable, c.looksTheSame); i >= 0 {
		return mendable[i]
	}
	likenesses := c.likenesses()
	return best(c.trials, func(trial *evidence.Trial) []float64 {
		if trial.Accepted || !namesAny(trial.Claim, likenesses...) || len(likenesses) > 1 && 2*trial.Passes() < len(trial.Checks) {
			return nil
		}
		return closeness(trial)
	})
}

// likenesses returns the types of feature that the face looks like, and is not. A protrusion is whatever stands out and is neither
// a rib nor a boss, so why it is neither is the answer. So it is for a wall that stands on others, or that closes round a bore.
func (c *faceCase) likenesses() []feature.Type {
	panel := c.wallBehind()
	switch {
	case c.owner != nil && c.owner.Type == feature.Protrusion:
		return []feature.Type{feature.Rib, feature.Boss}
	case panel == nil || c.owner != nil && c.owner.Type != feature.Pocket:
	case panel.Role == wall.Rib:
		return []feature.Type{feature.Rib}
	case panel.Role == wall.Tube:
		return []feature.Type{feature.Boss}
	}
	return nil
}

// looksTheSame reports whether only a threshold parts a mendable trial from its claim, and not a difference in kind:
// it is near its limit, or a rib in all but its sizes, or the user has moved the limit.
func (c *faceCase) looksTheSame(trial *evidence.Trial) bool {
	spec := decidingCheck(trial).Rule.Parameter.Spec()
	moved := c.result.Asked.Get(spec.ID) != spec.Default
	return trial.Passes() > 0 && (worstShortfall(trial) < near || names(trial.Claim, feature.Rib) || moved)
}

// deciding returns the trial that made the face what it is, or nil.
func (c *faceCase) deciding() *evidence.Trial {
	if c.owner == nil {
		if panel := c.wallBehind(); panel != nil && panel.Role == wall.Shell {
			return c.roleTrial(panel)
		}
		return c.lastHope()
	}
	if trial := best(c.trials, c.vouches); trial != nil {
		return trial
	}
	// The face joined the feature after its trial, as the crossing of two ribs does.
	for _, face := range c.owner.Faces {
		if trial := best(newCase(c.result, face).trials, c.vouches); trial != nil {
			return trial
		}
	}
	return nil
}

// vouches ranks the accepted trials that found the face's feature: first by the method that named it, last by how nearly they cover it.
func (c *faceCase) vouches(trial *evidence.Trial) []float64 {
	claim := trial.Claim
	named := names(claim, c.owner.Type)
	if !trial.Accepted || !c.owner.Methods.Has(claim.Method) || (makesFeature(claim) && !named) {
		return nil
	}
	shared := 0
	for _, face := range trial.Subject {
		if _, found := slices.BinarySearch(c.owner.Faces, face); found {
			shared++
		}
	}
	overlap := float64(shared) / float64(len(trial.Subject)+len(c.owner.Faces)-shared)
	return []float64{truth(c.owner.NamedBy.Has(claim.Method)), truth(named), truth(claim.Because != ""), overlap}
}

// lastHope returns the trial at which a plain face last could have become part of a feature:
// the merge's, if a method found it and was overruled, and otherwise the one that came closest.
func (c *faceCase) lastHope() *evidence.Trial {
	rejected := func(trial *evidence.Trial) []float64 {
		if trial.Accepted {
			return nil
		}
		return closeness(trial)
	}
	return cmp.Or(best(c.settlements, rejected), best(c.trials, rejected), best(c.trials, closeness))
}
