package why

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
)

// near is the shortfall of a value that is twice or half its limit. Beyond that, it is another kind of thing.
const near = 0.5

// NearMiss is a trial whose one failed check a parameter would mend.
type NearMiss struct {
	Face    brep.FaceID
	Verdict Verdict
	Check   *evidence.Check
	// Shortfall is how far the measured value is from the limit, from 0 (at it) to 1.
	Shortfall float64
}

// NearMisses lists what a change of one parameter by less than a factor of two would let pass, closest first.
func NearMisses(result *pipeline.Result) []NearMiss {
	type faceClaim struct {
		face  brep.FaceID
		claim *evidence.Claim
	}
	settled := map[faceClaim]bool{}
	var misses []NearMiss
	for _, found := range result.Findings() {
		for i := range found.Trail.Trials {
			trial := &found.Trail.Trials[i]
			if trial.Accepted {
				for _, face := range trial.Subject {
					settled[faceClaim{face, trial.Claim}] = true
				}
			} else if check := mendableMiss(trial); check != nil && shortfall(check) < near {
				misses = append(misses, NearMiss{Verdict: Verdict{Trial: trial}, Check: check, Shortfall: shortfall(check)})
			}
		}
	}
	slices.SortStableFunc(misses, func(a, b NearMiss) int { return cmp.Compare(a.Shortfall, b.Shortfall) })
	// Each miss is listed under a face for which it is the verdict that Face gives.
	listed := misses[:0]
	for _, miss := range misses {
		trial := miss.Verdict.Trial
		open := slices.IndexFunc(trial.Subject, func(face brep.FaceID) bool { return !settled[faceClaim{face, trial.Claim}] })
		if open < 0 {
			continue
		}
		for _, face := range trial.Subject {
			settled[faceClaim{face, trial.Claim}] = true
		}
		miss.Face, miss.Verdict = trial.Subject[open], NewVerdict(fmt.Sprint("Face ", trial.Subject[open].Number()), trial)
		listed = append(listed, miss)
	}
	return listed
}

// mendableMiss returns a rejected trial's failed check, if it has just one and that has a remedy.
func mendableMiss(trial *evidence.Trial) *evidence.Check {
	if trial.Passes() != len(trial.Checks)-1 || !mendable(trial) {
		return nil
	}
	return decidingCheck(trial)
}

// mendable reports whether a trial was rejected only by checks that a parameter would pass.
func mendable(trial *evidence.Trial) bool {
	failed := false
	for i := range trial.Checks {
		if check := &trial.Checks[i]; !check.Passed {
			if _, failed = check.Remedy(); !failed {
				return false
			}
		}
	}
	return failed && !trial.Accepted
}

// worstShortfall is that of the failed check which is farthest from its limit.
func worstShortfall(trial *evidence.Trial) (worst float64) {
	for i := range trial.Checks {
		if check := &trial.Checks[i]; !check.Passed {
			worst = max(worst, shortfall(check))
		}
	}
	return worst
}

func shortfall(check *evidence.Check) float64 {
	return math.Abs(check.Measured-check.Limit) / max(math.Abs(check.Measured), math.Abs(check.Limit), math.SmallestNonzeroFloat64)
}
