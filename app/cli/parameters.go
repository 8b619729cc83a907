package cli

import (
	"context"
	"fmt"
	"reflect"
	"time"

	"github.com/alecthomas/kong"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/base/progress"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
)

// Parameters are the flags that every analysing command takes. One that is not given keeps the project's value, or the default.
type Parameters struct {
	TMax        *float64 `name:"tmax" placeholder:"MM" help:"Thickest rib; 0 finds none. Default: from the part's wall thickness."`
	EdgeAngle   *float64 `placeholder:"DEG" help:"Edges within this angle are parallel. Default: 5."`
	FaceAngle   *float64 `placeholder:"DEG" help:"A rib's sides are parallel within this angle. Default: 8."`
	MinMeshSize *float64 `placeholder:"MM" help:"No rib region is made smaller than this. Default: from the ribs' thickness."`
	StrictRibs  *bool    `negatable:"" help:"Apply the six published rib rules alone: no curved or free-standing ribs."`
	BlendRadius *float64 `placeholder:"MM" help:"Largest blend. Default: from the part's size."`
	SmoothAngle *float64 `placeholder:"DEG" help:"Faces that meet within this angle are tangent. Default: 2.5, or 5 on a mesh."`
	Planes      *int     `placeholder:"N" help:"Number of cutting planes. Default: 3000."`
	Seed        *int64   `placeholder:"N" help:"Seed of the cutting planes. Default: 1."`
	Methods     []string `placeholder:"LIST" help:"Of blends,loops,points,hints,ribs,rings. Default: all, without rings on a B-rep."`
	Unit        string   `placeholder:"U" help:"Unit of a file that states none, such as mm, cm, m or inch. Default: mm."`
	NoCache     bool     `help:"Read the file afresh."`
}

// decimalCommas lets every number on the command line be typed as 1,5 too.
var decimalCommas = kong.KindMapper(reflect.Float64, kong.MapperFunc(func(ctx *kong.DecodeContext, target reflect.Value) error {
	var text string
	if err := ctx.Scan.PopValueInto("number", &text); err != nil {
		return err
	}
	value, err := param.ParseNumber(text)
	target.SetFloat(value)
	return err
}))

// Validate is called by the parser, so that a bad value is refused before any file is read.
func (p *Parameters) Validate() error {
	if p.Unit != "" {
		if err := load.CheckUnit(p.Unit); err != nil {
			return err
		}
	}
	_, err := p.over(param.Defaults())
	return err
}

func (p *Parameters) over(set param.Set) (param.Set, error) {
	given := map[param.ID]*float64{
		param.TMax: p.TMax, param.EdgeAngle: p.EdgeAngle, param.FaceAngle: p.FaceAngle,
		param.MinMeshSize: p.MinMeshSize, param.BlendRadius: p.BlendRadius, param.SmoothAngle: p.SmoothAngle,
	}
	if p.Planes != nil {
		given[param.Planes] = new(float64(*p.Planes))
	}
	for _, spec := range param.Specs {
		if value := given[spec.ID]; value != nil {
			if err := spec.Check(*value); err != nil {
				return set, fmt.Errorf("--%s: %w", spec.ID, err)
			}
			set = set.With(spec.ID, *value)
		}
	}
	if p.StrictRibs != nil {
		set.StrictRibs = *p.StrictRibs
	}
	if p.Seed != nil {
		set.Seed = *p.Seed
	}
	var err error
	if len(p.Methods) > 0 {
		set.Methods, err = param.ParseMethods(p.Methods)
	}
	return set, err
}

// analysis is a part or a project, opened and recognised.
type analysis struct {
	opened *project.Opened
	result *pipeline.Result
	sheet  *review.Sheet
	read   time.Duration
}

func (a *analysis) warnings() []string { return append(a.result.Warnings(), a.opened.Notices...) }

func (p *Parameters) analyze(ctx context.Context, path string, report progress.Func) (*analysis, error) {
	start := time.Now()
	opened, err := project.Open(ctx, path, load.Options{Unit: p.Unit, NoCache: p.NoCache, Progress: report.Span(0, 0.8)})
	if err != nil {
		return nil, err
	}
	read := time.Since(start)
	params, err := p.over(opened.Work.Params)
	if err != nil {
		return nil, badCall{err}
	}
	result, err := pipeline.Run(ctx, pipeline.Request{Part: opened.Part, Params: params, Edits: opened.Work.Edits, Progress: report.Span(0.8, 1)})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &analysis{opened, result, opened.Work.Decisions.Sheet(result.Ribs), read}, nil
}

// analyzeOne is analyze for a command that takes one file: it shows progress and prints the warnings.
func (p *Parameters) analyzeOne(ctx context.Context, path string, console *Console) (*analysis, error) {
	bar := console.newBar()
	a, err := p.analyze(ctx, path, bar.show)
	bar.clear()
	if err == nil {
		console.warn(path, a.warnings())
	}
	return a, err
}
