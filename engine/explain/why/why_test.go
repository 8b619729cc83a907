package why_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/write/report"
)

// unpolished finds an unfilled blank, an internal name or an unrounded number.
var unpolished = regexp.MustCompile(`[{}_]|[a-z][A-Z]|\d\.\d{5}|NaN|Inf|%!`)

func analyze(t *testing.T, part *brep.Part, params param.Set, previous *pipeline.Result) *pipeline.Result {
	t.Helper()
	result, err := pipeline.Run(t.Context(), pipeline.Request{Part: part, Params: params, Previous: previous})
	require.NoError(t, err)
	require.Empty(t, result.Failures())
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

// mostLines is the longest that an answer may be.
const mostLines = 20

// assertion finds what a sentence says that a face is, or is not.
var assertion = regexp.MustCompile(`Face \d+ is (not )?([^.:]*)`)

func TestEveryFaceOfTheSamplesHasOneShortTrueAnswer(t *testing.T) {
	remedies := 0
	forEverySample(t, func(t *testing.T, result *pipeline.Result) { remedies += checkEveryFace(t, result) })
	assert.Greater(t, remedies, 100)
}

func TestEveryFaceOfRealMouldingsHasOneShortTrueAnswer(t *testing.T) {
	for _, name := range []string{"espbox_top", "espbox_dock", "ruuvitag_base"} {
		t.Run(name, func(t *testing.T) {
			checkEveryFace(t, fixture.Analyze(t, fixture.Read(t, fixture.Shared(t, "real/moulded/"+name+".step")[0]), param.Defaults()))
		})
	}
}

// checkEveryFace returns how many faces have a remedy.
func checkEveryFace(t *testing.T, result *pipeline.Result) (remedies int) {
	fresh := map[param.Set]*pipeline.Result{}
	for face := range brep.FaceID(len(result.Part.Faces)) {
		answer, err := report.Explain(t.Context(), result, face.Number())
		require.NoError(t, err)
		text, flat := answer.Text(false), answer.Flat()
		require.LessOrEqual(t, strings.Count(text, "\n"), mostLines, text)
		require.NotRegexp(t, unpolished, answer.Text(true))
		require.NotZero(t, flat.Deciding, text)
		require.Contains(t, text, flat.Checks[flat.Deciding-1].Text)
		checkAgreement(t, result, answer)
		if answer.Remedy == nil {
			require.NotContains(t, text, "With --")
			continue
		}
		remedies++
		params := result.Asked
		for _, remedy := range flat.Remedies {
			params = params.With(param.ID(remedy.Parameter), remedy.Value)
		}
		if fresh[params] == nil {
			fresh[params] = fixture.Analyze(t, result.Part, params)
		}
		require.Equal(t, answer.Remedy.Becomes, typeOf(fresh[params], face), text)
		require.NotEqual(t, typeOf(result, face), answer.Remedy.Becomes, text)
	}
	return remedies
}

func typeOf(result *pipeline.Result, face brep.FaceID) feature.Type {
	if owner := result.Features.Get(result.Features.Owner[face]); owner != nil {
		return owner.Type
	}
	return ""
}

// checkAgreement holds every sentence about the face, the folded ones too, to the merged list.
func checkAgreement(t *testing.T, result *pipeline.Result, answer *report.Answer) {
	text, lead := answer.Text(true), answer.Verdicts[0].Trial
	var types []feature.Type
	if owner := result.Features.Get(answer.Feature); owner != nil {
		require.Contains(t, answer.Context, owner.Label())
		require.True(t, !lead.Accepted || owner.Methods.Has(lead.Claim.Method), "a method that did not find it speaks for it:\n%s", text)
		types = append(types, owner.Type)
		if parent := result.Features.Get(owner.Parent); parent != nil && owner.Type.Dresses() {
			types = append(types, parent.Type)
		}
	}
	for _, said := range assertion.FindAllStringSubmatch(text, -1) {
		words := strings.Fields(strings.ReplaceAll(said[2], "blend", "fillet"))
		spoken := func(kind feature.Type) bool { return slices.Contains(words, string(kind)) }
		if slices.ContainsFunc(feature.Types, spoken) {
			require.Equal(t, said[1] == "", slices.ContainsFunc(types, spoken), "%q is untrue:\n%s", said[0], text)
		}
	}
	require.Equal(t, lead.Accepted, answer.Deciding.Passed, text)
	for _, verdict := range answer.Verdicts {
		require.Equal(t, verdict.Trial.Accepted, verdict.Trial.Passes() == len(verdict.Trial.Checks), text)
	}
}

// plateWith returns a plate that carries something, and the largest face of that which does not lie level.
func plateWith(t *testing.T, shape solid.Solid) (*brep.Part, brep.FaceID) {
	part := fixture.Build(t, solid.Box(geom.V(0, 0, -3), geom.V(60, 40, 0)).Fuse(shape))
	side, largest := brep.NoFace, 0.0
	for i, face := range part.Faces {
		if face.Centroid.Z > 1 && face.Centroid.Z < 7 && face.Area > largest {
			side, largest = brep.FaceID(i), face.Area
		}
	}
	return part, side
}

func TestAPlainWallSaysWhatItIs(t *testing.T) {
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(80, 50, 20)).Cut(solid.Box(v(2, 2, 2), v(78, 48, 21)))
	result := fixture.Analyze(t, fixture.Build(t, tray), param.Defaults())
	side := slices.IndexFunc(result.Part.Faces, func(f brep.Face) bool { return f.Centroid.Dist(v(40, 0, 10)) < 0.1 })
	answer := why.Face(result, brep.FaceID(side))
	assert.Contains(t, answer.Headline, "is a side of the outer wall, 2.00 mm thick.")
	assert.Equal(t, param.Walls, answer.Verdicts[0].Trial.Claim.Method)
}

func TestARemedySetsEveryParameterThatStandsInTheWay(t *testing.T) {
	part, side := plateWith(t, solid.DraftedPrism(solid.Strip(geom.V(5, 20, 0), geom.V(55, 20, 0), 3), geom.V(0, 0, 8), 5))
	answer, err := report.Explain(t.Context(), fixture.Analyze(t, part, param.Defaults().With(param.TMax, 1.5)), side.Number())
	require.NoError(t, err)
	assert.Contains(t, answer.Headline, "is not part of a rib")
	require.NotNil(t, answer.Remedy)
	assert.Regexp(t, `^tmax to [\d.]+ and face angle to 10$`, answer.Remedy.Words())
	assert.Equal(t, "it becomes part of a rib. Nothing else is gained or lost.", answer.Remedy.Effect())
}

func TestARemedySaysWhatElseItGains(t *testing.T) {
	v := geom.V
	part, side := plateWith(t, solid.Box(v(5, 10, 0), v(55, 12, 8)).Fuse(solid.Box(v(10, 28, 0), v(50, 30, 8))))
	answer, err := report.Explain(t.Context(), fixture.Analyze(t, part, param.Defaults().With(param.TMax, 1.5)), side.Number())
	require.NoError(t, err)
	assert.Contains(t, answer.Text(false), "With --tmax 2, it becomes part of a rib. Also gained: 1 rib segment. Lost: 1 protrusion.")
}

func TestNoRemedyIsOfferedThatChangesNothing(t *testing.T) {
	// A thick block fails tmax, but it is too stubby for a rib at any tmax.
	part, side := plateWith(t, solid.Box(geom.V(20, 15, 0), geom.V(27, 21, 8)))
	answer, err := report.Explain(t.Context(), fixture.Analyze(t, part, param.Defaults().With(param.TMax, 3)), side.Number())
	require.NoError(t, err)
	assert.Empty(t, answer.Flat().Remedies)
	_, mended := answer.Deciding.Remedy()
	assert.False(t, mended, "what no parameter mends is what decides")
}

// BenchmarkAnswer reports the median and the slowest answer over every face of a real housing, and the same for the remedies.
func BenchmarkAnswer(b *testing.B) {
	result := fixture.Analyze(b, fixture.Read(b, fixture.Shared(b, "real/moulded/espbox_bottom.step")[0]), param.Defaults())
	var answers, remedies []time.Duration
	const remediesTimed = 20
	for b.Loop() {
		for face := range brep.FaceID(len(result.Part.Faces)) {
			start := time.Now()
			answer := why.Face(result, face)
			if answers = append(answers, time.Since(start)); answer.MayHaveRemedy() && len(remedies) < remediesTimed {
				start = time.Now()
				_, err := answer.TryRemedies(b.Context())
				require.NoError(b, err)
				remedies = append(remedies, time.Since(start))
			}
		}
	}
	for name, times := range map[string][]time.Duration{"answer": answers, "remedy": remedies} {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1000, name+"-ms")
		b.ReportMetric(slices.Max(times).Seconds()*1000, "slowest-"+name+"-ms")
	}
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
