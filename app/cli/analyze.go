package cli

import (
	"bytes"
	"context"

	"featurelens/engine/write/report"
)

type analyzeCommand struct {
	Files      []string `arg:"" name:"file" help:"Parts, projects, or folders to search for parts."`
	JSON       bool     `help:"Write one JSON object a file, each on its own line."`
	Parameters `embed:"" group:"Parameters"`
}

func (c *analyzeCommand) Run(ctx context.Context, console *Console) error {
	return batch{&c.Parameters, "analysed", "feature", c.write}.run(ctx, c.Files, console)
}

func (c *analyzeCommand) write(_ context.Context, output *bytes.Buffer, path string, a *analysis) (int, error) {
	if c.JSON {
		return len(a.result.Features.Features), writeJSON(output, a.report(path))
	}
	return len(a.result.Features.Features), writeTable(output, path, a)
}

func (a *analysis) report(path string) *report.Report {
	r := report.New(a.result, a.read)
	r.File, r.Warnings = path, append(r.Warnings, a.opened.Notices...)
	for i, entry := range a.sheet.Entries {
		r.SlicingFaces[i].Status, r.SlicingFaces[i].Note = string(entry.Status), entry.Note
	}
	return r
}
