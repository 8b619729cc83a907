package report

import (
	"fmt"

	"featurelens/engine/explain/why"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
)

// Explanation says why a face was or was not recognised.
type Explanation struct {
	Face    int     `json:"face"`
	Feature int     `json:"feature"`
	Summary string  `json:"summary"`
	Checks  []Check `json:"checks"`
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
}

// Remedy is a value that passes a failed check. Parameter is spelled as its flag is.
type Remedy struct {
	Parameter string  `json:"parameter"`
	Value     float64 `json:"value"`
}

// Explain answers for the face with the given id, from 1.
func Explain(result *pipeline.Result, face int) (*Explanation, error) {
	if count := len(result.Part.Faces); face < 1 || face > count {
		return nil, fmt.Errorf("there is no face %d: the part has faces 1 to %d", face, count)
	}
	answer := why.Face(result, brep.FaceID(face-1))
	explanation := &Explanation{Face: face, Feature: int(answer.Feature), Summary: answer.Summary, Checks: []Check{}}
	for _, verdict := range answer.Verdicts {
		for i := range verdict.Trial.Checks {
			explanation.Checks = append(explanation.Checks, newCheck(verdict, &verdict.Trial.Checks[i]))
		}
	}
	return explanation, nil
}

func newCheck(verdict why.Verdict, c *evidence.Check) Check {
	check := Check{
		Method: verdict.Trial.Claim.Method.String(), Verdict: verdict.Headline, Rule: c.Rule.Name, Text: c.Text(), Passed: c.Passed,
		Faces: numbers(c.Faces), Edges: numbers(c.Edges), Measured: rounded(c.Measured), Limit: rounded(c.Limit),
	}
	if check.Method == "" {
		check.Method = "merge"
	}
	if remedy, ok := c.Remedy(); ok {
		check.Remedy = &Remedy{string(remedy.Parameter), remedy.Value}
	}
	return check
}
