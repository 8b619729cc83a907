// Package why puts the recorded checks about one face into words.
package why

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
)

// Explanation is the answer for one face.
type Explanation struct {
	// Feature is the one that the face most specifically belongs to, or 0.
	Feature feature.ID
	// Summary is the verdict in a sentence or two.
	Summary string
	// Verdicts holds what was accepted first, then the rejections, nearest miss first.
	Verdicts []Verdict
	// Facts are the face's rows in the adjacency tables, as names and values.
	Facts []Fact
}

// Verdict is the trial that came closest to showing one claim of the face.
type Verdict struct {
	// Headline reads "Face 212 is not a rib. It passed 6 of 7 checks."
	Headline string
	Trial    *evidence.Trial
}

// Face explains one face of a result.
func Face(result *pipeline.Result, face brep.FaceID) Explanation {
	e := Explanation{Feature: result.Features.Owner[face], Facts: faceFacts(result, face)}
	owner := result.Features.Get(e.Feature)
	trials := closestTrials(result, face)
	slices.SortStableFunc(trials, func(a, b *evidence.Trial) int {
		if a.Accepted && b.Accepted {
			return cmp.Compare(relevance(b, owner), relevance(a, owner))
		}
		return cmp.Compare(closeness(b), closeness(a))
	})
	for _, trial := range trials {
		e.Verdicts = append(e.Verdicts, newVerdict(face, trial))
	}
	e.Summary = summary(result, face, owner, trials)
	return e
}

// closestTrials returns, for each claim that was tried of the face, the trial that got farthest.
func closestTrials(result *pipeline.Result, face brep.FaceID) []*evidence.Trial {
	var closest []*evidence.Trial
	for _, found := range result.Findings() {
		trail, subject, onto := found.Trail, face, (*brep.Copy)(nil)
		if !found.CoversCopies {
			subject, onto = result.Tables.OriginalOf(face)
		}
		for i := range trail.Trials {
			trial := &trail.Trials[i]
			if len(trial.Checks) == 0 || !slices.Contains(trial.Subject, subject) {
				continue
			}
			if onto != nil {
				trial = trial.Onto(onto)
			}
			k := slices.IndexFunc(closest, func(other *evidence.Trial) bool { return other.Claim == trial.Claim })
			if k < 0 {
				closest = append(closest, trial)
			} else if closeness(trial) > closeness(closest[k]) {
				closest[k] = trial
			}
		}
	}
	return closest
}

// closeness ranks an accepted trial first, then one that a parameter would mend, then by the checks passed.
func closeness(trial *evidence.Trial) float64 {
	if trial.Accepted {
		return 3
	}
	if miss := mendableMiss(trial); miss != nil {
		return 2 - shortfall(miss)
	}
	passes := float64(trial.Passes())
	return passes / (passes + 1)
}

// relevance puts first the methods that found the face's own feature.
func relevance(trial *evidence.Trial, owner *feature.Feature) int {
	if owner != nil && owner.Methods.Has(trial.Claim.Method) {
		return 1
	}
	return 0
}

func newVerdict(face brep.FaceID, trial *evidence.Trial) Verdict {
	verb, passes, count := "is not", trial.Passes(), len(trial.Checks)
	if trial.Accepted {
		verb = "is"
	}
	tally := fmt.Sprintf("It passed %d of %d checks.", passes, count)
	switch {
	case count == 1 && passes == 0:
		tally = "It failed the first check."
	case count == 1:
		tally = "It passed the one check."
	}
	return Verdict{fmt.Sprintf("Face %d %s %s. %s", face.Number(), verb, trial.Claim.Noun, tally), trial}
}

func summary(result *pipeline.Result, face brep.FaceID, owner *feature.Feature, trials []*evidence.Trial) string {
	var text string
	if owner == nil {
		text = fmt.Sprintf("Face %d belongs to no feature.", face.Number())
		if carried := countCarried(result.Features, face); carried > 0 {
			text += " It is the base of " + wording.Counted(carried, "feature") + "."
		}
	} else {
		text = fmt.Sprintf("Face %d belongs to feature %d: %s.", face.Number(), owner.ID, owner.Label())
		if owner.Methods != 0 {
			text += " Found by " + strings.ToLower(strings.Join(owner.Methods.Titles(), ", ")) + "."
		}
		if parent := result.Features.Get(owner.Parent); parent != nil {
			text += fmt.Sprintf(" That belongs to feature %d: %s.", parent.ID, parent.Label())
		}
	}
	for _, trial := range trials {
		if IsNearMiss(trial) {
			return text + fmt.Sprintf(" It is nearly %s: only %s stands in the way.", trial.Claim.Noun, mendableMiss(trial).Rule.Parameter.Spec().Label)
		}
	}
	return text
}

func countCarried(list *feature.List, face brep.FaceID) int {
	count := 0
	for i := range list.Features {
		if f := &list.Features[i]; f.Type != feature.Fillet && slices.Contains(f.Base, face) {
			count++
		}
	}
	return count
}
