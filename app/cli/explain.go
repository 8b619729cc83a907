package cli

import (
	"cmp"
	"context"
	"io"

	"featurelens/engine/write/report"
)

type explainCommand struct {
	File       string `arg:"" help:"A part or a project."`
	Face       int    `required:"" placeholder:"N" help:"The face's id, from 1."`
	JSON       bool   `help:"Write a JSON object."`
	All        bool   `help:"Print every check of every method, not only those that decided."`
	Parameters `embed:"" group:"Parameters"`
}

func (c *explainCommand) Run(ctx context.Context, console *Console) error {
	a, err := c.analyzeOne(ctx, c.File, console)
	if err != nil {
		return err
	}
	answer, err := report.Explain(ctx, a.result, c.Face)
	switch {
	case err != nil:
		return cmp.Or[error](ctx.Err(), badCall{err})
	case c.JSON:
		return writeJSON(console.Stdout, answer.Flat())
	default:
		_, err = io.WriteString(console.Stdout, answer.Text(c.All))
		return err
	}
}
