package report

import (
	"fmt"
	"strings"

	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/moulding"
)

// Checks is what the moulding checks found on one part.
type Checks struct {
	Format int    `json:"format"`
	File   string `json:"file,omitempty"`
	// Pull is the unit direction in which the mould of the largest body opens. PullFound says that it was not given.
	Pull      Point              `json:"pull"`
	PullFound bool               `json:"pull_found"`
	Material  string             `json:"material"`
	Limits    map[string]float64 `json:"limits"`
	Bodies    []CheckedBody      `json:"bodies"`
	// Notes says that the limits are rules of thumb, and which bodies they do not fit.
	Notes    []string  `json:"notes"`
	Findings []Finding `json:"findings"`
	Warnings []string  `json:"warnings"`
}

// CheckedBody is a body that repeats no other.
type CheckedBody struct {
	ID         int   `json:"id"`
	ThinWalled bool  `json:"thin_walled"`
	Pull       Point `json:"pull"`
}

// Finding is one broken rule at one place. Like findings stand together, and share their Group.
type Finding struct {
	Rule     string  `json:"rule"`
	Title    string  `json:"title"`
	Text     string  `json:"text"`
	Measured float64 `json:"measured"`
	Limit    float64 `json:"limit"`
	Faces    []int   `json:"faces"`
	Feature  int     `json:"feature"`
	At       Point   `json:"at"`
	Group    int     `json:"group"`
	Accepted bool    `json:"accepted"`
	Note     string  `json:"note,omitempty"`
}

// NewChecks reports on the findings, the worst first.
func NewChecks(result *moulding.Result) *Checks {
	c := &Checks{
		Format: Format, Pull: point(result.Pull()), PullFound: result.Settings.Pull == geom.Vec{}, Material: result.Settings.Material.String(),
		Limits: map[string]float64{}, Notes: append(result.Statements(), moulding.Caveat), Findings: []Finding{},
		Warnings: append([]string{}, result.Recognised.Warnings()...),
	}
	for limit := range moulding.LimitCount {
		c.Limits[string(limit.Spec().ID)] = rounded(result.Settings.Get(limit))
	}
	for _, mould := range result.Moulds {
		c.Bodies = append(c.Bodies, CheckedBody{int(mould.Body) + 1, result.Recognised.Walls.Bodies[mould.Body].ThinWalled, point(mould.Pull)})
	}
	for g, group := range result.Groups {
		for _, f := range group.Findings {
			item := Finding{
				Rule: f.Rule.Name, Title: f.Title(), Text: f.Text(), Measured: rounded(f.Value), Limit: rounded(f.Limit),
				Faces: numbers(f.Faces), Feature: int(f.Feature), At: point(f.At), Group: g + 1,
			}
			if f.Acceptance != nil {
				item.Accepted, item.Note = true, f.Acceptance.Note
			}
			c.Findings = append(c.Findings, item)
		}
	}
	return c
}

// ChecksText writes each group once, by its worst finding. With all, every finding follows its group.
func ChecksText(result *moulding.Result, all bool) string {
	var text strings.Builder
	fmt.Fprintln(&text, strings.Join(append([]string{result.Conditions(), result.Summary()}, result.Statements()...), "\n"))
	for g, group := range result.Groups {
		worst := &group.Findings[0]
		fmt.Fprintf(&text, "\n%d. %s: %s", g+1, group.Title(), group.Range())
		if worst.Acceptance != nil {
			text.WriteString(" (accepted)")
		}
		fmt.Fprintf(&text, "\n   %s\n", worst.Text())
		listed := group.Findings[:1]
		if all {
			listed = group.Findings
		}
		for _, f := range listed {
			fmt.Fprintf(&text, "   %s on %s", f.Rule.Format(f.Value), f.Place())
			if f.Acceptance != nil && f.Acceptance.Note != "" {
				fmt.Fprintf(&text, "; note: %q", f.Acceptance.Note)
			}
			text.WriteString("\n")
		}
		if rest := (moulding.Group{Findings: group.Findings[len(listed):]}); len(rest.Findings) > 0 {
			fmt.Fprintf(&text, "   and on %s\n", evidence.NameFaces(rest.Faces()))
		}
	}
	return text.String() + "\n" + moulding.Caveat + "\n"
}
