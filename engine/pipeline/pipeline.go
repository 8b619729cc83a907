// Package pipeline runs the methods in stages, and reruns only the stages that a change affects.
package pipeline

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"featurelens/engine/base/progress"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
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
// A body that repeats another is recognised on that original. Tables, Survey, Ribs, Rings, Features, and
// the groups and loops of Loops cover it as they do any other; for the rest, go by Tables.OriginalOf.
type Result struct {
	Part *brep.Part
	// Params are the values that were used, with nothing left Auto.
	Params param.Set
	Edits  rib.Edits

	Tables   *brep.Tables
	Blends   *blend.Result
	Rounds   *shape.Rounds
	Loops    *loop.Result
	Points   *points.Result
	Hints    *hint.Result
	Survey   *rib.Survey
	Ribs     *rib.Result
	Rings    *ring.Result
	Features *feature.List

	// Timings lists the stages that ran for this result; Elapsed is less than their sum where they ran side by side.
	Timings []Timing
	Elapsed time.Duration

	// askedMeshSize is kept since the rib stage resolves that parameter itself.
	askedMeshSize float64
	// surveyed holds the blends that Survey was made with, or nil if it is empty.
	surveyed *blend.Result
	// wall returns the typical wall thickness, which is measured once for a part.
	wall     func() float64
	failures map[string]string
}

// Timing is how long one stage took.
type Timing struct {
	Stage   string
	Elapsed time.Duration
}

// Warnings says what was repaired in reading, and which methods failed.
func (r *Result) Warnings() []string {
	var failures []string
	for stage, cause := range r.failures {
		failures = append(failures, fmt.Sprintf("the %s stage failed, and its results are missing: %s", stage, cause))
	}
	slices.Sort(failures)
	return slices.Concat(r.Part.Warnings, failures)
}

// Run analyses a part. It fails only on bad parameters, on cancellation, and on a part too damaged to tabulate.
func Run(ctx context.Context, request Request) (*Result, error) {
	if err := request.Params.Validate(); err != nil {
		return nil, err
	}
	start := time.Now()
	r := newRun(ctx, request)
	if err := r.tabulate(); err != nil {
		return nil, err
	}
	r.findBlends()
	var others sync.WaitGroup
	others.Go(r.findRibs)
	r.findRounds()
	others.Go(r.findHints)
	r.findLoops()
	r.findPoints()
	others.Wait()
	r.findRings()
	r.merge()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.now.Elapsed = time.Since(start)
	return r.now, nil
}
