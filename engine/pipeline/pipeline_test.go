package pipeline_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"featurelens/assets"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/report"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "8", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func run(t require.TestingT, request pipeline.Request) *pipeline.Result {
	result, err := pipeline.Run(context.Background(), request)
	require.NoError(t, err)
	require.Equal(t, request.Part.Warnings, result.Warnings(), "no stage may fail")
	return result
}

func runDefault(t require.TestingT, part *brep.Part) *pipeline.Result {
	return run(t, pipeline.Request{Part: part, Params: param.Defaults()})
}

func timeless(result *pipeline.Result) *report.Report {
	r := report.New(result, 0)
	r.Timings = nil
	return r
}

// placeless spells out what does not depend on where the part lies, with the sizes apart so that they can be compared loosely.
func placeless(r *report.Report) (words []string, sizes []float64) {
	words = append(words, fmt.Sprint(r.Parameters), fmt.Sprint(r.Loops), fmt.Sprint(len(r.SlicingFaces)))
	for _, f := range r.Features {
		words = append(words, fmt.Sprint(f.ID, f.Type, f.Faces, f.Parent, f.Methods, f.Through != nil && *f.Through, f.Profile, f.Form, f.Hint, f.Traits))
		sizes = append(sizes, f.Diameter, f.Depth, f.Radius, f.Length, f.Width, f.Thickness)
	}
	for _, face := range r.Faces {
		words = append(words, fmt.Sprint(face.ID, face.Feature))
	}
	for _, region := range r.Regions {
		words = append(words, fmt.Sprint(region.Kind, region.SlicingFaces))
		sizes = append(sizes, region.Thickness, math.Cbrt(region.Volume))
	}
	return words, sizes
}

func TestMovingOrRotatingAPartChangesNoResult(t *testing.T) {
	for _, sample := range assets.Samples {
		t.Run(sample.Name, func(t *testing.T) {
			part := fixture.Sample(t, sample.Name)
			words, sizes := placeless(timeless(runDefault(t, part)))
			rapid.Check(t, func(t *rapid.T) {
				within := func(size float64, name string) float64 { return rapid.Float64Range(-size, size).Draw(t, name) }
				axis := geom.V(within(1, "x"), within(1, "y"), 0.3)
				motion := geom.NewMotion(axis, 1+within(math.Pi, "angle"), geom.V(within(1e4, "dx"), within(1e4, "dy"), within(1e4, "dz")))
				movedWords, movedSizes := placeless(timeless(runDefault(t, part.Moved(motion))))
				require.Equal(t, words, movedWords)
				require.InDeltaSlice(t, sizes, movedSizes, 1e-3)
			})
		})
	}
}

func TestTheResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	request := pipeline.Request{Part: fixture.Sample(t, "housing"), Params: param.Defaults().With(param.Planes, 300)}
	request.Params.Methods = param.AllMethods
	runtime.GOMAXPROCS(1)
	want := timeless(run(t, request))
	runtime.GOMAXPROCS(5)
	assert.Equal(t, want, timeless(run(t, request)))
}

// retuned draws a new value for one parameter, or makes an edit to the ribs.
func retuned(t *rapid.T, request pipeline.Request) pipeline.Request {
	spec := rapid.SampledFrom(param.Specs).Draw(t, "parameter")
	value := rapid.Float64Range(0.5, 9).Draw(t, "value")
	switch way, ribs := rapid.IntRange(0, 5).Draw(t, "way"), request.Previous.Ribs; {
	case way == 0 && len(ribs.Candidates) > 0:
		point := rapid.SampledFrom(ribs.Candidates).Draw(t, "candidate").Stations[0].Crest()
		request.Edits = rib.Edits{Overrules: []rib.Overrule{{Point: point, IsRib: rapid.Bool().Draw(t, "is a rib")}}}
		return request
	case spec.Kind == param.List:
		value = float64(rapid.IntRange(0, int(param.AllMethods)).Draw(t, "methods"))
	case spec.Kind == param.Switch:
		value = 1 - request.Params.Get(spec.ID)
	case spec.Kind == param.Whole:
		value *= 20
	case way == 1:
		value = spec.Default
	}
	request.Params = request.Params.With(spec.ID, value)
	return request
}

// recorded spells out the checks, which quote the parameters.
func recorded(result *pipeline.Result) (checks []string) {
	for _, found := range result.Findings() {
		for _, trial := range found.Trail.Trials {
			for _, check := range trial.Checks {
				checks = append(checks, fmt.Sprint(check.Rule.Name, check.Measured, check.Limit, check.Faces))
			}
		}
	}
	return checks
}

func TestAnySeriesOfRetuningsGivesWhatAFreshRunGives(t *testing.T) {
	request := pipeline.Request{Part: fixture.Sample(t, "housing"), Params: param.Defaults().With(param.Planes, 50)}
	request.Previous = run(t, request)
	rapid.Check(t, func(t *rapid.T) {
		request := request
		for range 6 {
			request = retuned(t, request)
			fresh := run(t, pipeline.Request{Part: request.Part, Params: request.Params, Edits: request.Edits})
			request.Previous = run(t, request)
			require.Equal(t, timeless(fresh), timeless(request.Previous))
			require.Equal(t, recorded(fresh), recorded(request.Previous))
		}
	})
}

func TestEveryParameterIsReadBySomeStage(t *testing.T) {
	params := param.Defaults().With(param.Planes, 10).With(param.MethodList, float64(param.AllMethods))
	first := fixture.Analyze(t, fixture.Sample(t, "ribs"), params)
	assert.Empty(t, run(t, pipeline.Request{Part: first.Part, Params: params, Previous: first}).Timings)
	for _, spec := range param.Specs {
		changed := params.With(spec.ID, max(2, spec.Min))
		assert.NotEmpty(t, run(t, pipeline.Request{Part: first.Part, Params: changed, Previous: first}).Timings, spec.ID)
	}
}

func TestAChangeOfTMaxRerunsOnlyTheRibs(t *testing.T) {
	first := runDefault(t, fixture.Sample(t, "ribs"))
	second := run(t, pipeline.Request{Part: first.Part, Params: param.Defaults().With(param.TMax, 0), Previous: first})
	var stages []string
	for _, timing := range second.Timings {
		stages = append(stages, timing.Stage)
	}
	assert.Equal(t, []string{"ribs", "merge"}, stages)
	assert.NotEmpty(t, first.Ribs.Regions)
	assert.Empty(t, second.Ribs.Regions)
}

func TestABlendRadiusThatPassesNoBlendRerunsOnlyTheBlends(t *testing.T) {
	first := runDefault(t, fixture.Sample(t, "housing"))
	rerun := func(radius float64) *pipeline.Result {
		return run(t, pipeline.Request{Part: first.Part, Params: param.Defaults().With(param.BlendRadius, radius), Previous: first})
	}
	nudged := rerun(first.Params.BlendRadius + 0.01)
	assert.NotSame(t, first.Blends, nudged.Blends)
	assert.Same(t, first.Ribs, nudged.Ribs)
	assert.Same(t, first.Hints, nudged.Hints)
	lowered := rerun(0.01)
	assert.NotSame(t, first.Hints, lowered.Hints)
	assert.Same(t, first.Ribs, lowered.Ribs, "a rib keeps its fillets")
}

func TestASmoothAngleThatPassesNoEdgeRerunsOnlyTheBlends(t *testing.T) {
	// The two front faces meet at 4°.
	kinked := solid.Prism(solid.Polygon(geom.V(0, 0, 0), geom.V(10, -0.35, 0), geom.V(20, 0, 0), geom.V(10, 10, 0)), geom.V(0, 0, 5))
	first := runDefault(t, fixture.Build(t, kinked))
	rerun := func(angle float64) *pipeline.Result {
		return run(t, pipeline.Request{Part: first.Part, Params: param.Defaults().With(param.SmoothAngle, angle), Previous: first})
	}
	nudged, past := rerun(3.9), rerun(4.1)
	assert.InDelta(t, 3.9, nudged.Blends.Tables.SmoothAngle, 0)
	assert.Same(t, first.Hints, nudged.Hints)
	assert.Equal(t, first.Tables.EdgeRows, nudged.Tables.EdgeRows)
	assert.NotSame(t, first.Hints, past.Hints)
	assert.NotEqual(t, first.Tables.EdgeRows, past.Tables.EdgeRows)
}

func TestAPanicInOneStageIsAWarningAndTheOthersStay(t *testing.T) {
	part := *fixture.Sample(t, "block")
	// A triangle that is not there breaks the stages that cast rays, but not the blends.
	part.Faces = slices.Clone(part.Faces)
	part.Faces[0].Triangles = []int32{int32(len(part.Mesh.Triangles))}
	result, err := pipeline.Run(t.Context(), pipeline.Request{Part: &part, Params: param.Defaults()})
	require.NoError(t, err)
	require.NotEmpty(t, result.Warnings())
	assert.Contains(t, result.Warnings()[0], "stage failed")
	assert.NotEmpty(t, result.Blends.Features)
	assert.NotEmpty(t, result.Features.Features)
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	part := fixture.Sample(t, "rings")
	for _, at := range []float64{0, 0.05, 0.4} {
		_, err := pipeline.Run(ctx, pipeline.Request{Part: part, Params: param.Defaults(), Progress: func(_ string, done float64) {
			if done >= at {
				cancel()
			}
		}})
		require.ErrorIs(t, err, context.Canceled)
		ctx, cancel = context.WithCancel(t.Context())
	}
	cancel()
}
