package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"featurelens/app/lesson"
	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/opengl"
)

type lessonCommand struct {
	Name       string `arg:"" help:"One of blends, loops, points, hints, walls, ribs, rings, moulding."`
	File       string `arg:"" optional:"" help:"A part or a project. Default: the lesson's sample."`
	Output     string `short:"o" required:"" placeholder:"FOLDER" help:"Where to write NAME-01.png and so on. It is made if need be."`
	Face       *int   `placeholder:"N" help:"Follow the feature at this face. Default: a good example."`
	Dark       bool   `help:"Use the dark theme."`
	Parameters `embed:"" group:"Parameters"`
}

// Run writes the slides, and lists them on standard output.
func (c *lessonCommand) Run(ctx context.Context, console *Console) error {
	chosen, err := lesson.Named(c.Name)
	if err != nil {
		return badCall{err}
	}
	a, err := c.analyzeFor(ctx, chosen, console)
	if err != nil {
		return err
	}
	part := a.result.Part
	var hit render.Hit
	if c.Face != nil {
		if *c.Face < 1 || *c.Face > len(part.Faces) {
			return badCall{fmt.Errorf("--face: there is no face %d; the part has %d", *c.Face, len(part.Faces))}
		}
		hit = lesson.HitOn(part, brep.FaceID(*c.Face-1))
	}
	walk := chosen.Walk(a.result, render.NewModel(part), hit)
	if walk.Problem != "" {
		return fmt.Errorf("%s: %s", filepath.Base(a.opened.Source.Path), walk.Problem)
	}
	stem := filepath.Join(c.Output, chosen.Name())
	if err := c.save(ctx, walk, lesson.Slides{Stem: stem, Dark: c.Dark, Protected: []string{c.File, a.opened.Source.Path}}, console); err != nil {
		return err
	}
	_, err = fmt.Fprintln(console.Stdout, strings.Join(walk.Paths(stem), "\n"))
	return err
}

// analyzeFor analyses the file, or else the lesson's sample, with the lesson's method switched on.
func (c *lessonCommand) analyzeFor(ctx context.Context, chosen *lesson.Lesson, console *Console) (*analysis, error) {
	path := c.File
	if path == "" {
		folder, err := os.MkdirTemp("", "featurelens-lesson-")
		if err != nil {
			return nil, err
		}
		defer func() { _ = os.RemoveAll(folder) }()
		path = filepath.Join(folder, chosen.Sample().FileName)
		if err := os.WriteFile(path, chosen.Sample().Bytes(), 0o600); err != nil {
			return nil, err
		}
	}
	a, err := c.analyzeOne(ctx, path, console)
	if err != nil || a.result.Params.Methods.Running().Has(chosen.Method) {
		return a, err
	}
	params := a.result.Asked
	params.Methods |= chosen.Switch()
	a.result, err = pipeline.Run(ctx, pipeline.Request{Part: a.result.Part, Params: params, Edits: a.result.Edits, Previous: a.result})
	return a, err
}

func (c *lessonCommand) save(ctx context.Context, walk *lesson.Walk, slides lesson.Slides, console *Console) error {
	renderer, err := opengl.Open()
	if err != nil {
		return err
	}
	defer renderer.Close()
	if err := os.MkdirAll(c.Output, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the slides: %w", err)
	}
	bar := console.newBar()
	defer bar.clear()
	slides.Painter, slides.Progress = renderer, bar.show
	return walk.Save(ctx, slides)
}
