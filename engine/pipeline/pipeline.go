// Package pipeline runs the methods in stages. Each stage declares in stages.go which other stages and which parameters
// it reads. From that, the driver works out what runs side by side, what a change reruns, and where it can stop.
//
// It takes a part and a param.Set, and gives a Result. It may import recognize, decompose and all below them.
package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"featurelens/engine/base/progress"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/cut"
	"featurelens/engine/recognize/hint"
	"featurelens/engine/recognize/loop"
	"featurelens/engine/recognize/points"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/recognize/ring"
)

// Request says what to work out.
type Request struct {
	Part   *brep.Part
	Params param.Set
	Edits  rib.Edits
	// Previous, if it is a result for the same part, lends the stages whose inputs are unchanged.
	Previous *Result
	Progress progress.Func
}

// Result holds every stage. It never changes once returned, and none of its
// pointers is nil: a method that was left out, or that failed, has an empty
// result. A stage that was not rerun has the same pointer as before.
//
// A body that repeats another is recognised on that original. Tables, Walls, Survey, Ribs, Rings, Features, and
// the groups and loops of Loops cover it as they do any other; for the rest, go by Tables.OriginalOf.
type Result struct {
	Part *brep.Part
	// Params are the values that were used. Asked are the same, but for those that were left Auto.
	Params, Asked param.Set
	Edits         rib.Edits

	Tables   *brep.Tables
	Walls    *wall.Result
	Blends   *blend.Result
	Rounds   *shape.Rounds
	Loops    *loop.Result
	Points   *points.Result
	Hints    *hint.Result
	Cuts     *cut.Result
	Survey   *rib.Survey
	Ribs     *rib.Result
	Rings    *ring.Result
	Features *feature.List

	// Timings lists the stages that ran for this result; Elapsed is less than their sum where they ran side by side.
	Timings []Timing
	Elapsed time.Duration

	outcomes outcomes
}

// Timing is how long one stage took.
type Timing struct {
	Stage   string
	Elapsed time.Duration
}

// Findings lists what each method found and why, and last how the merge settled between them.
func (r *Result) Findings() []Findings {
	var all []Findings
	for _, s := range finders() {
		all = append(all, s.findings(r.outcomes))
	}
	return append(all, Findings{Trail: &r.Features.Trail, CoversCopies: true})
}

// Failures names the stages that panicked.
func (r *Result) Failures() (failures []string) {
	for _, s := range stages {
		if o := r.outcomes[s]; o != nil && o.failure != "" {
			failures = append(failures, fmt.Sprintf("the %s stage failed, and its results are missing: %s", o.name, o.failure))
		}
	}
	return failures
}

// Warnings says what was repaired in reading, and which methods failed.
func (r *Result) Warnings() []string { return slices.Concat(r.Part.Warnings, r.Failures()) }

// Run analyses a part. It fails only on bad parameters, on cancellation, and on a part too damaged to tabulate.
func Run(ctx context.Context, request Request) (*Result, error) {
	if err := request.Params.Validate(); err != nil {
		return nil, err
	}
	if request.Previous == nil || request.Previous.Part != request.Part {
		request.Previous = &Result{}
	}
	if request.Params.Methods == 0 {
		request.Params.Methods = UsualMethods(request.Part)
	}
	start := time.Now()
	all, err := runStages(ctx, request)
	if err != nil {
		return nil, err
	}
	r := &Result{
		Part: request.Part, Params: all.settle(request.Params), Asked: request.Params, Edits: request.Edits, Elapsed: time.Since(start), outcomes: all,
		Tables: tables.of(all), Blends: blends.of(all), Rounds: rounds.of(all), Survey: survey.of(all), Ribs: ribs.of(all),
		Loops: loops.of(all), Points: ends.of(all), Hints: hints.of(all), Cuts: cuts.of(all), Rings: rings.of(all), Features: merged.of(all), Walls: walls.of(all),
	}
	for _, s := range stages {
		if all[s].ran {
			r.Timings = append(r.Timings, Timing{all[s].name, all[s].elapsed})
		}
	}
	return r, nil
}

// settle replaces each Auto by the value that a stage chose, or by 0 if no stage that reads it ran.
func (all outcomes) settle(params param.Set) param.Set {
	for _, spec := range param.Specs {
		if params.IsAuto(spec.ID) {
			value := 0.0
			for _, s := range stages {
				value = cmp.Or(value, all[s].settled[spec.ID])
			}
			params = params.With(spec.ID, value)
		}
	}
	return params
}

// UsualMethods returns those that run when none are chosen. The rings are meant for parts that have no true faces.
func UsualMethods(part *brep.Part) param.Methods {
	if part.FromMesh {
		return param.AllMethods
	}
	return param.AllMethods &^ param.Rings
}
