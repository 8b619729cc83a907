package cli

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
)

// Parameters are the flags that every analysing command takes. One that is not given keeps the project's value, or the default.
type Parameters struct {
	// Plugins holds one struct, with a field for each row of param.Specs.
	kong.Plugins
	Unit    string `placeholder:"U" help:"Unit of a file that states none, such as mm, cm, m or inch. Default: mm."`
	NoCache bool   `help:"Read the file afresh."`
	// methods, unless it is empty, outranks the project's methods but not the flag.
	methods param.Methods
}

// withParameters gives the table's flags to each command that embeds Parameters.
func withParameters(all *commands) *commands {
	var flags []reflect.StructField
	for i, spec := range param.Specs {
		flags = append(flags, flagOf(spec, fmt.Sprint("Flag", i)))
	}
	for _, command := range reflect.ValueOf(all).Elem().Fields() {
		if analysing, ok := command.Addr().Interface().(interface{ parameters() *Parameters }); ok {
			analysing.parameters().Plugins = kong.Plugins{reflect.New(reflect.StructOf(flags)).Interface()}
		}
	}
	return all
}

func (p *Parameters) parameters() *Parameters { return p }

// flagOf returns a field that stays nil unless its flag is given.
func flagOf(spec param.Spec, name string) reflect.StructField {
	help := fmt.Sprintf("%s Default: %s.", spec.Help, cmp.Or(spec.Automatic, wording.Number(spec.Default)))
	holder, tag := reflect.TypeFor[*float64](), fmt.Sprintf("placeholder:%q", cmp.Or(map[string]string{"mm": "MM", "°": "DEG"}[spec.Unit], "N"))
	switch spec.Kind {
	case param.Whole:
		holder = reflect.TypeFor[*int64]()
	case param.Switch:
		holder, tag, help = reflect.TypeFor[*bool](), `negatable:""`, spec.Help
	case param.List:
		holder, tag = reflect.TypeFor[[]string](), `placeholder:"LIST"`
	case param.Number:
	}
	return reflect.StructField{Name: name, Type: holder, Tag: reflect.StructTag(fmt.Sprintf("name:%q help:%q %s", spec.ID, help, tag))}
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
	set.Methods = cmp.Or(p.methods, set.Methods)
	for i, spec := range param.Specs {
		flag, text := reflect.ValueOf(p.Plugins[0]).Elem().Field(i), ""
		if names, ok := flag.Interface().([]string); ok {
			text = strings.Join(names, ",")
		} else if !flag.IsNil() {
			text = fmt.Sprint(flag.Elem())
		}
		if text == "" {
			continue
		}
		var err error
		if set, err = set.WithText(spec.ID, text); err != nil {
			return set, fmt.Errorf("--%s: %w", spec.ID, err)
		}
	}
	return set, nil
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
