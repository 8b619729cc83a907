package pipeline_test

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/assets"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
)

// ruleName finds a rule's name in its literal, or in a call of a package's own helper such as rule or yieldRule.
var ruleName = regexp.MustCompile(`(?:evidence\.Rule\{\s*Name: +|[rR]ule\()"(\w+)"`)

// declaredRules reads the source, since a rule that is never checked is in no trail. It gives each name's package.
func declaredRules(t *testing.T) map[string]string {
	declared := map[string]string{}
	require.NoError(t, filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, match := range ruleName.FindAllSubmatch(source, -1) {
			declared[sightedAs(string(match[1]), "").name] = filepath.Base(filepath.Dir(path))
		}
		return err
	}))
	return declared
}

// sighted tells rules apart. Those that word one comparison in several ways, by the winner of the merge or by a wall's role, are one.
type sighted struct{ name, text string }

func sightedAs(name, text string) sighted {
	switch {
	case strings.HasPrefix(name, "yields_to_") && name != "yields_to_wall":
		return sighted{name: "yields_to_rib"}
	case name == "rib_wall":
		return sighted{name: name}
	}
	return sighted{name, text}
}

// sightings holds how each rule has come out. A plain statement counts as both.
type sightings map[sighted]struct{ passed, failed bool }

func (s sightings) note(result *pipeline.Result) {
	for _, found := range result.Findings() {
		for _, trial := range found.Trail.Trials {
			for _, check := range trial.Checks {
				key := sightedAs(check.Rule.Name, check.Rule.Text)
				seen := s[key]
				seen.passed, seen.failed = seen.passed || check.Passed, seen.failed || !check.Passed || check.Relation == evidence.Stated
				s[key] = seen
			}
		}
	}
}

// try runs every method on a part as it comes, and the rib rules as they are published.
func (s sightings) try(t *testing.T, part *brep.Part) {
	first := runDefault(t, part)
	s.note(first)
	s.note(run(t, pipeline.Request{Part: part, Params: param.Defaults().With(param.StrictRibs, 1), Previous: first}))
}

// wanting lists the rules that have not yet been seen both ways.
func (s sightings) wanting(declared map[string]string) (lines []string) {
	unseen := maps.Clone(declared)
	for rule, seen := range s {
		delete(unseen, rule.name)
		if seen.passed != seen.failed {
			lines = append(lines, fmt.Sprintf("%s: %s never %s", declared[rule.name], rule.name, map[bool]string{true: "fails", false: "passes"}[seen.passed]))
		}
	}
	for name, folder := range unseen {
		lines = append(lines, fmt.Sprintf("%s: %s is never checked", folder, name))
	}
	slices.Sort(lines)
	return lines
}

// A check that cannot fail did not decide, and one that cannot pass was written down after the decision.
func TestEveryRuleIsSeenToPassAndToFail(t *testing.T) {
	declared, seen := declaredRules(t), sightings{}
	for _, sample := range assets.Samples {
		seen.try(t, fixture.Sample(t, sample.Name))
	}
	for _, witness := range witnesses {
		seen.note(witness(t))
	}
	for _, path := range slices.Concat(fixture.Shared(t, "*/*.*"), fixture.Shared(t, "*/*/*.*")) {
		if len(seen.wanting(declared)) == 0 {
			break
		}
		if filepath.Ext(path) == ".json" {
			continue
		}
		// Some of the files are there to be refused.
		if part, err := load.File(t.Context(), path, load.Options{}); err == nil {
			seen.try(t, part)
		}
	}
	for rule := range seen {
		assert.Contains(t, declared, rule.name, "the search of the source misses a rule")
	}
	wanting := seen.wanting(declared)
	assert.Zero(t, len(wanting), strings.Join(wanting, "\n"))
}
