// Package engine recognises the features of a CAD part, and says why.
//
// Its exported API is kept from release to release, and so are the fields of
// the reports that it returns. Every other package of this module, those
// below engine too, is the program's own and may change.
//
// STEP, IGES and BREP files are read in a child process: the running program
// is started again, and this package takes it over before its main runs.
package engine

import (
	"context"
	"time"

	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
	"featurelens/engine/write/report"
)

// Report is everything that was recognised, as "featurelens analyze --json" writes it.
type Report = report.Report

// Explanation is the answer for one face, as "featurelens explain --json" writes it.
type Explanation = report.Explanation

// Params are the thresholds of an analysis, in millimetres and degrees. Start from DefaultParams.
// It has a field for each flag of the command line: TMax for --tmax, FaceAngle for --face-angle, and so on.
type Params = report.Parameters

// Auto asks for a TMax, MinMeshSize, BlendRadius or SmoothAngle that suits the part.
const Auto = param.Auto

// DefaultParams returns the command line's defaults.
func DefaultParams() Params { return Params(param.Defaults().Named()) }

// Part is a part that has been read. It never changes, so goroutines may share it.
type Part struct {
	shape *brep.Part
	read  time.Duration
}

// OpenOptions adjust the reading. The zero value is the default.
type OpenOptions struct {
	// Unit is the length unit of a file that states none, such as "inch". Empty means "mm".
	Unit    string
	NoCache bool
}

// Open reads a part in any of the program's formats, which it tells by the file's content.
func Open(ctx context.Context, path string, options OpenOptions) (*Part, error) {
	start := time.Now()
	shape, err := load.File(ctx, path, load.Options{Unit: options.Unit, NoCache: options.NoCache})
	if err != nil {
		return nil, err
	}
	return &Part{shape, time.Since(start)}, nil
}

// Result is a finished analysis. It never changes, so goroutines may share it.
type Result struct {
	stages *pipeline.Result
	read   time.Duration
}

// Analyze runs the methods on a part.
func Analyze(ctx context.Context, part *Part, params Params) (*Result, error) {
	set, err := param.FromNamed(param.Values[[]string](params))
	if err != nil {
		return nil, err
	}
	stages, err := pipeline.Run(ctx, pipeline.Request{Part: part.shape, Params: set})
	if err != nil {
		return nil, err
	}
	return &Result{stages, part.read}, nil
}

// Report lists the faces, loops, features, regions and slicing faces.
func (r *Result) Report() *Report { return report.New(r.stages, r.read) }

// Explain says why the face with the given id, from 1, was or was not recognised. It tries any remedy before it offers it.
func (r *Result) Explain(face int) (*Explanation, error) {
	answer, err := report.Explain(context.Background(), r.stages, face)
	if err != nil {
		return nil, err
	}
	return answer.Flat(), nil
}
