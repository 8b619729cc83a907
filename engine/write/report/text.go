package report

import (
	"fmt"
	"math"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/model/evidence"
)

// fewChecks keeps the whole answer within twenty lines, even where a terminal wraps some.
const fewChecks = 6

// Text writes the verdict, its reason, the deciding checks and the remedy. With all, every check follows.
func (a *Answer) Text(all bool) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n%s\n%s\n", a.Headline, a.Reason, a.Context)
	most := fewChecks
	if all {
		most = math.MaxInt
	} else if a.Plain {
		most = 1
	}
	if len(a.Verdicts) > 0 {
		fmt.Fprintf(&text, "\n%s:\n", a.Verdicts[0].Title())
		writeChecks(&text, a.Verdicts[0], most)
	}
	if a.Remedy != nil {
		text.WriteString("\nWith")
		for _, setting := range a.Remedy.Settings {
			fmt.Fprintf(&text, " --%s %s", setting.Parameter, wording.Number(setting.Value))
		}
		fmt.Fprintf(&text, ", %s\n", a.Remedy.Effect())
	}
	others := a.Verdicts[min(1, len(a.Verdicts)):]
	if !all && len(others) > 0 {
		fmt.Fprintf(&text, "\nAdd --all for every check, and for %s.\n", wording.Counted(len(others), "other trial"))
		return text.String()
	}
	for _, verdict := range others {
		fmt.Fprintf(&text, "\n%s (%s)\n", verdict.Headline, verdict.Trial.Claim.Method)
		writeChecks(&text, verdict, most)
	}
	return text.String()
}

func writeChecks(text *strings.Builder, verdict why.Verdict, most int) {
	checks, rest := verdict.Foremost(most)
	for _, check := range checks {
		mark := "✗"
		if check.Relation == evidence.Stated {
			mark = "·"
		} else if check.Passed {
			mark = "✓"
		}
		fmt.Fprintf(text, "  %s %s\n", mark, check.Text())
	}
	if rest != "" {
		fmt.Fprintf(text, "  … %s.\n", rest)
	}
}
