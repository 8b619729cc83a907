package why_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/explain/why"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// unpolished finds an unfilled blank, an internal name or an unrounded number.
var unpolished = regexp.MustCompile(`[{}_]|[a-z][A-Z]|\d\.\d{5}|NaN|Inf|%!`)

func analyze(t *testing.T, part *brep.Part, params param.Set, previous *pipeline.Result) *pipeline.Result {
	t.Helper()
	result, err := pipeline.Run(t.Context(), pipeline.Request{Part: part, Params: params, Previous: previous})
	require.NoError(t, err)
	return result
}

// forEverySample also tries tight limits, under which many checks fail.
func forEverySample(t *testing.T, test func(t *testing.T, result *pipeline.Result)) {
	t.Helper()
	tight := param.Defaults().With(param.TMax, 0.6).With(param.BlendRadius, 0.4).With(param.FaceAngle, 0.5).With(param.Planes, 500)
	for _, sample := range assets.Samples {
		t.Run(sample.Name, func(t *testing.T) {
			part := fixture.Sample(t, sample.Name)
			test(t, analyze(t, part, param.Defaults(), nil))
			test(t, analyze(t, part, tight, nil))
		})
	}
}

func TestEveryFaceHasAnAnswerThatAgreesWithTheResult(t *testing.T) {
	forEverySample(t, func(t *testing.T, result *pipeline.Result) {
		for face := range brep.FaceID(len(result.Part.Faces)) {
			e := why.Face(result, face)
			require.NotEmpty(t, e.Verdicts, "face %d", face.Number())
			require.NotRegexp(t, unpolished, e.Summary)
			var accepting param.Methods
			for _, verdict := range e.Verdicts {
				trial := verdict.Trial
				require.Equal(t, !trial.Accepted, strings.Contains(verdict.Headline, " is not "), verdict.Headline)
				require.Equal(t, trial.Accepted, trial.Passes() == len(trial.Checks), verdict.Headline)
				if trial.Accepted {
					accepting |= trial.Claim.Method
				}
				for i := range trial.Checks {
					require.Regexp(t, `\d`, trial.Checks[i].Text())
					require.NotRegexp(t, unpolished, trial.Checks[i].Text())
				}
			}
			if owner := result.Features.Get(e.Feature); owner != nil {
				assert.Contains(t, e.Summary, owner.Label())
				assert.True(t, accepting.Has(owner.Methods), "no method that found it vouches for: %s", e.Summary)
			} else {
				assert.Contains(t, e.Summary, "no feature")
			}
		}
	})
}

func TestASuggestedValuePassesItsCheck(t *testing.T) {
	tried := 0
	forEverySample(t, func(t *testing.T, result *pipeline.Result) {
		reruns := map[evidence.Remedy]*pipeline.Result{}
		for face := range brep.FaceID(len(result.Part.Faces)) {
			for _, verdict := range why.Face(result, face).Verdicts {
				for _, check := range verdict.Trial.Checks {
					remedy, ok := check.Remedy()
					if !ok {
						continue
					}
					if reruns[remedy] == nil {
						reruns[remedy] = analyze(t, result.Part, result.Params.With(remedy.Parameter, remedy.Value), result)
					}
					tried++
					require.False(t, stillFails(why.Face(reruns[remedy], face), check), "face %d: %s %s", face.Number(), check.Text(), remedy.Text())
				}
			}
		}
	})
	assert.Greater(t, tried, 100)
}

func stillFails(e why.Explanation, check evidence.Check) bool {
	return slices.ContainsFunc(e.Verdicts, func(verdict why.Verdict) bool {
		return slices.ContainsFunc(verdict.Trial.Checks, func(c evidence.Check) bool {
			return !c.Passed && c.Rule == check.Rule && slices.Equal(c.Faces, check.Faces)
		})
	})
}

func TestNearMissesComeClosestFirst(t *testing.T) {
	part := fixture.Sample(t, "ribs")
	thinnest := analyze(t, part, param.Defaults(), nil).Ribs.Regions[0].Thickness
	misses := why.NearMisses(analyze(t, part, param.Defaults().With(param.TMax, 0.98*thinnest), nil))
	require.NotEmpty(t, misses)
	assert.Equal(t, param.TMax, misses[0].Check.Rule.Parameter)
	assert.IsNonDecreasing(t, slices.Collect(func(yield func(float64) bool) {
		for _, miss := range misses {
			yield(miss.Shortfall)
		}
	}))
}
