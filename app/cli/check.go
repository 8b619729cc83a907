package cli

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/alecthomas/kong"

	"featurelens/engine/moulding"
	"featurelens/engine/write/report"
)

type checkCommand struct {
	Files      []string `arg:"" name:"file" help:"Parts, projects, or folders to search for parts."`
	JSON       bool     `help:"Write one JSON object a file, each on its own line."`
	All        bool     `help:"Print every place, not only the worst of each group."`
	Mould      `embed:"" group:"Moulding checks"`
	Parameters `embed:"" group:"Parameters"`
}

// Mould holds the flags that set the moulding checks. One that is not given keeps the project's value, or the default.
type Mould struct {
	Pull     *string  `placeholder:"X,Y,Z" help:"The direction in which the mould opens, or an axis such as z. Default: auto, which finds it."`
	Material *string  `placeholder:"NAME" help:"Take the limits of one of ${materials}. Default: ABS."`
	Limit    []string `placeholder:"NAME=VALUE" sep:"none" help:"Set one limit, such as draft=1 or rib_height=4. Give it again for another."`
}

var mouldHelp = kong.Vars{"materials": strings.Join(moulding.MaterialNames(), ", ")}

func (m *Mould) over(settings moulding.Settings) (_ moulding.Settings, err error) {
	if m.Pull != nil {
		if settings.Pull, err = moulding.ParsePull(*m.Pull); err != nil {
			return settings, badCall{fmt.Errorf("--pull: %w", err)}
		}
	}
	if m.Material != nil {
		if settings.Material, err = moulding.MaterialNamed(*m.Material); err != nil {
			return settings, badCall{fmt.Errorf("--material: %w", err)}
		}
	}
	for _, pair := range m.Limit {
		name, text, _ := strings.Cut(pair, "=")
		limit, err := moulding.LimitNamed(name)
		value := 0.0
		if err == nil {
			value, err = limit.Spec().Parse(text)
		}
		if err != nil {
			return settings, badCall{fmt.Errorf("--limit: %w", err)}
		}
		settings = settings.With(limit, value)
	}
	return settings, nil
}

// refuseEarly names a bad value before any file is read.
func (m *Mould) refuseEarly() error {
	_, err := m.over(moulding.Settings{})
	return err
}

func (c *checkCommand) Run(ctx context.Context, console *Console) error {
	if err := c.refuseEarly(); err != nil {
		return err
	}
	return batch{&c.Parameters, "checked", "finding", c.write}.run(ctx, c.Files, console)
}

func (c *checkCommand) write(ctx context.Context, output *bytes.Buffer, path string, a *analysis) (int, error) {
	settings, err := c.Mould.over(a.opened.Work.Moulding)
	if err != nil {
		return 0, err
	}
	result, err := moulding.Check(ctx, moulding.Request{Recognised: a.result, Settings: settings, Accepted: a.opened.Work.Accepted})
	if err != nil {
		return 0, err
	}
	if !c.JSON {
		output.WriteString(printable(path+"\n"+report.ChecksText(result, c.All)) + "\n")
		return len(result.Findings), nil
	}
	checks := report.NewChecks(result)
	checks.File, checks.Warnings = path, append(checks.Warnings, a.opened.Notices...)
	return len(result.Findings), writeJSON(output, checks)
}
