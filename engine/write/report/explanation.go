package report

import (
	"context"
	"fmt"

	"featurelens/engine/explain/why"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
)

// Explanation says why a face was or was not recognised.
type Explanation struct {
	Face    int `json:"face"`
	Feature int `json:"feature"`
	// Summary is the Verdict, the Reason, and the features that the face belongs to or carries.
	Summary string  `json:"summary"`
	Checks  []Check `json:"checks"`
	Verdict string  `json:"verdict"`
	Reason  string  `json:"reason"`
	// Deciding is the place in Checks, from 1, of the one that settled it; 0 if no method that ran looked at the face.
	Deciding int `json:"deciding,omitempty"`
	// Remedies have been tried, and together change the face's feature. Effect says into what, and what else is gained or lost.
	Remedies []Remedy `json:"remedies,omitempty"`
	Effect   string   `json:"effect,omitempty"`
}

// Check is one test that a method made.
type Check struct {
	Method string `json:"method"`
	// Verdict is the conclusion that the check helped to reach; the checks of one verdict stand together.
	Verdict  string  `json:"verdict"`
	Rule     string  `json:"rule"`
	Text     string  `json:"text"`
	Passed   bool    `json:"passed"`
	Faces    []int   `json:"faces"`
	Edges    []int   `json:"edges"`
	Measured float64 `json:"measured"`
	Limit    float64 `json:"limit"`
	Remedy   *Remedy `json:"remedy,omitempty"`
	// Statement marks a measurement that is held to no limit.
	Statement bool `json:"statement,omitempty"`
}

// Remedy is a value that passes a failed check. Parameter is spelled as its flag is.
type Remedy struct {
	Parameter string  `json:"parameter"`
	Value     float64 `json:"value"`
}

// Answer is an Explanation before it is flattened.
type Answer struct {
	why.Explanation
	// Remedy is nil if there is none.
	Remedy *why.Remedy
}

// Explain answers for the face with the given id, from 1, and tries its remedies.
func Explain(ctx context.Context, result *pipeline.Result, face int) (*Answer, error) {
	if count := len(result.Part.Faces); face < 1 || face > count {
		return nil, fmt.Errorf("there is no face %d: the part has faces 1 to %d", face, count)
	}
	answer := &Answer{Explanation: why.Face(result, brep.FaceID(face-1))}
	var err error
	answer.Remedy, err = answer.TryRemedies(ctx)
	return answer, err
}

// Flat returns the answer as it is written in JSON.
func (a *Answer) Flat() *Explanation {
	e := &Explanation{Face: a.Face.Number(), Feature: int(a.Feature), Summary: a.Summary(), Verdict: a.Headline, Reason: a.Reason, Checks: []Check{}}
	for _, verdict := range a.Verdicts {
		for i := range verdict.Trial.Checks {
			check := &verdict.Trial.Checks[i]
			if e.Checks = append(e.Checks, newCheck(verdict, check)); check == a.Deciding {
				e.Deciding = len(e.Checks)
			}
		}
	}
	if a.Remedy != nil {
		e.Effect = a.Remedy.Effect()
		for _, setting := range a.Remedy.Settings {
			e.Remedies = append(e.Remedies, Remedy{string(setting.Parameter), setting.Value})
		}
	}
	return e
}

func newCheck(verdict why.Verdict, c *evidence.Check) Check {
	check := Check{
		Method: verdict.Trial.Claim.Method.String(), Verdict: verdict.Headline, Rule: c.Rule.Name, Text: c.Text(), Passed: c.Passed,
		Faces: numbers(c.Faces), Edges: numbers(c.Edges), Measured: rounded(c.Measured), Limit: rounded(c.Limit), Statement: c.Relation == evidence.Stated,
	}
	if check.Method == "" {
		check.Method = "merge"
	}
	if remedy, ok := c.Remedy(); ok {
		check.Remedy = &Remedy{string(remedy.Parameter), remedy.Value}
	}
	return check
}
