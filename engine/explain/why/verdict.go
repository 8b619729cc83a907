package why

import (
	"fmt"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
)

// Verdict is one trial, with its outcome in words.
type Verdict struct {
	// Headline reads "Face 212 is not a rib. It passed 6 of 7 checks."
	Headline string
	Trial    *evidence.Trial
}

// NewVerdict words a trial of a subject such as "Face 212".
func NewVerdict(subject string, trial *evidence.Trial) Verdict {
	verb := "is not"
	if trial.Accepted {
		verb = "is"
	}
	return Verdict{fmt.Sprintf("%s %s %s. It %s.", subject, verb, trial.Claim.Noun, tally(trial)), trial}
}

// Title says whose checks they are, and of what: "Ribs, testing for “part of a rib”".
func (v Verdict) Title() string {
	return fmt.Sprintf("%s, testing for “%s”", wording.Capitalised(titles(v.Trial.Claim.Method)), v.Trial.Claim.Noun)
}

// verdictOn speaks of the trial, and not of the face, where the face ended up otherwise: a wall may lie flush with
// the top of a rib, and one method may give up a hole that another finds.
func (c *faceCase) verdictOn(trial *evidence.Trial) Verdict {
	switch {
	case !makesFeature(trial.Claim) || trial.Accepted == c.isAlready(trial.Claim):
		return NewVerdict(c.name(), trial)
	case trial.Accepted:
		return Verdict{fmt.Sprintf("The trial “%s” %s, but what it found does not hold this face.", trial.Claim.Noun, tally(trial)), trial}
	default:
		return Verdict{fmt.Sprintf("The trial “%s” %s, and was given up; another found the feature.", trial.Claim.Noun, tally(trial)), trial}
	}
}

// tally leaves the plain statements out.
func tally(trial *evidence.Trial) string {
	passes, count := trial.Passes(), len(trial.Checks)
	for i := range trial.Checks {
		if trial.Checks[i].Relation == evidence.Stated {
			passes, count = passes-1, count-1
		}
	}
	switch {
	case count == 0:
		return "needed no check"
	case count > 1:
		return fmt.Sprintf("passed %d of %d checks", passes, count)
	case passes == 0:
		return "failed the first check"
	default:
		return "passed the one check"
	}
}

// decidingCheck returns, of a rejected trial, the first failure that no parameter mends, or else the first failure.
// Of an accepted trial, it returns the check that a parameter would fail soonest, or else the last. An overrule comes before all.
func decidingCheck(trial *evidence.Trial) *evidence.Check {
	weight := func(i int) []float64 {
		check := &trial.Checks[i]
		_, mended := check.Remedy()
		switch {
		case check.Rule.Overrules:
			return []float64{4}
		case !check.Passed:
			return []float64{3, truth(!mended), float64(-i)}
		case check.Rule.Parameter != param.None:
			return []float64{2, -shortfall(check), float64(-i)}
		default:
			return []float64{truth(check.Relation != evidence.Stated), float64(i)}
		}
	}
	best := 0
	for i := range trial.Checks {
		if slices.Compare(weight(i), weight(best)) > 0 {
			best = i
		}
	}
	return &trial.Checks[best]
}

// Foremost returns at most so many checks: the deciding one, the other failures, then the rest in their order.
// It words those that it leaves out: "5 more checks passed".
func (v Verdict) Foremost(most int) (checks []*evidence.Check, rest string) {
	deciding := decidingCheck(v.Trial)
	checks = append(checks, deciding)
	for _, passed := range []bool{false, true} {
		for i := range v.Trial.Checks {
			if check := &v.Trial.Checks[i]; check != deciding && check.Passed == passed {
				checks = append(checks, check)
			}
		}
	}
	// A line that says "1 more check" saves nothing.
	if len(checks)-1 <= most {
		return checks, ""
	}
	rest = wording.Counted(len(checks)-most, "more check")
	if checks[most].Passed {
		rest += " passed"
	}
	return checks[:most], rest
}

// titles reads "virtual loops and hints".
func titles(methods param.Methods) string { return strings.ToLower(wording.Listed(methods.Titles())) }

// truth turns a condition into a place in a ranking.
func truth(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
