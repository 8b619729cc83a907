package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"featurelens/engine/write/report"
)

type explainCommand struct {
	File       string `arg:"" help:"A part or a project."`
	Face       int    `required:"" placeholder:"N" help:"The face's id, from 1."`
	JSON       bool   `help:"Write a JSON object."`
	Parameters `embed:"" group:"Parameters"`
}

func (c *explainCommand) Run(ctx context.Context, console *Console) error {
	a, err := c.analyzeOne(ctx, c.File, console)
	if err != nil {
		return err
	}
	explanation, err := report.Explain(a.result, c.Face)
	if err != nil {
		return badCall{err}
	}
	if c.JSON {
		return writeJSON(console.Stdout, explanation)
	}
	var text strings.Builder
	text.WriteString(explanation.Summary + "\n")
	verdict := ""
	for _, check := range explanation.Checks {
		if check.Verdict != verdict {
			verdict = check.Verdict
			fmt.Fprintf(&text, "\n%s (%s)\n", verdict, check.Method)
		}
		mark := "✗"
		if check.Passed {
			mark = "✓"
		}
		fmt.Fprintf(&text, "  %s %s", mark, check.Text)
		if check.Remedy != nil {
			fmt.Fprintf(&text, " Try --%s %v.", check.Remedy.Parameter, check.Remedy.Value)
		}
		text.WriteString("\n")
	}
	_, err = io.WriteString(console.Stdout, text.String())
	return err
}
