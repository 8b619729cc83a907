package cli_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/cli"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/write/report"
)

type call struct {
	code           int
	stdout, stderr string
	// window lists the paths that the window was opened on.
	window []string
}

func run(t *testing.T, args ...string) call {
	t.Helper()
	var stdout, stderr bytes.Buffer
	var c call
	c.code = cli.Run(t.Context(), args, &cli.Console{Stdout: &stdout, Stderr: &stderr, OpenWindow: func(path string) error {
		c.window = append(c.window, path)
		return nil
	}})
	c.stdout, c.stderr = stdout.String(), stderr.String()
	return c
}

// drilledPlate has a Ø6 through hole, and one edge rounded to radius 2.
func drilledPlate(t *testing.T) string {
	t.Helper()
	v := geom.V
	return fixture.File(t, solid.Box(v(0, 0, 0), v(40, 30, 10)).Cut(solid.Cylinder(v(20, 15, 0), v(0, 0, 10), 3)).Fillet(2, solid.Near(v(0, 0, 5))))
}

func analyzeJSON(t *testing.T, args ...string) report.Report {
	t.Helper()
	c := run(t, append([]string{"analyze", "--json"}, args...)...)
	require.Equal(t, 0, c.code, c.stderr)
	var r report.Report
	require.NoError(t, json.Unmarshal([]byte(c.stdout), &r))
	return r
}

func TestAnalyzeKeepsToTheContract(t *testing.T) {
	path := drilledPlate(t)
	var keys map[string]json.RawMessage
	require.NoError(t, json.Unmarshal([]byte(run(t, "analyze", path, "--json").stdout), &keys))
	for _, key := range []string{"format", "faces", "loops", "features", "regions", "slicing_faces", "warnings", "parameters", "timings_ms"} {
		require.Contains(t, keys, key)
		assert.NotEqual(t, "null", string(keys[key]), key)
	}
	r := analyzeJSON(t, path, "--tmax", "1,5")
	assert.InDelta(t, 1.5, r.Parameters.TMax, 0)
	assert.Equal(t, []string{"blends", "loops", "points", "hints", "ribs"}, r.Parameters.Methods)
	assert.Contains(t, r.Timings, "read")
	assert.Contains(t, r.Timings, "recognize")
	require.Len(t, r.Features, 2)
	for _, f := range r.Features {
		assert.Equal(t, f.ID, r.Faces[f.Faces[0]-1].Feature)
		assert.Equal(t, map[string]float64{"hole": 6, "fillet": 2}[f.Type], f.Diameter+f.Radius)
	}
	assert.Regexp(t, `\d+ +Ø6 through hole +loops,points`, run(t, "analyze", path).stdout)
}

func TestExplainOffersAFlagThatChangesTheAnswer(t *testing.T) {
	path := drilledPlate(t)
	var face string
	for _, f := range analyzeJSON(t, path).Features {
		if f.Type == "fillet" {
			text, err := json.Marshal(f.Faces[0])
			require.NoError(t, err)
			face = string(text)
		}
	}
	text := run(t, "explain", path, "--face", face, "--blend-radius", "1.5").stdout
	assert.Contains(t, text, "✗ Its radius is 2.00 mm; the largest blend radius is 1.50 mm.")
	assert.Contains(t, text, "With --blend-radius 2, it becomes part of a fillet.")
	all := run(t, "explain", path, "--face", face, "--blend-radius", "1.5", "--all").stdout
	assert.Greater(t, strings.Count(all, "✗"), strings.Count(text, "✗"))
	var e report.Explanation
	require.NoError(t, json.Unmarshal([]byte(run(t, "explain", path, "--face", face, "--blend-radius", "2", "--json").stdout), &e))
	assert.Contains(t, e.Summary, "fillet")
	assert.True(t, e.Checks[e.Deciding-1].Passed)
	assert.Empty(t, e.Remedies)
}

func TestBadCallsExitWith2(t *testing.T) {
	path := drilledPlate(t)
	for cause, args := range map[string][]string{
		"neither a command":     {"anlyze", path},
		"not 1e+308":            {"analyse", path, "--tmax", "1e308"},
		"expected":              {"analyze"},
		"unknown flag --fast":   {"analyze", path, "--fast"},
		"tmax must be from 0":   {"analyze", path, "--tmax", "-1"},
		"is not a number":       {"analyze", path, "--face-angle", "NaN"},
		"planes must be from 0": {"analyze", path, "--planes", "99999999"},
		"is not a method":       {"analyze", path, "--methods", "ribs,magic"},
		"furlong":               {"analyze", path, "--unit", "furlong"},
		"--face":                {"explain", path},
		"faces 1 to 8":          {"explain", path, "--face", "99"},
	} {
		c := run(t, args...)
		assert.Equal(t, 2, c.code, args)
		assert.Contains(t, c.stderr, cause)
		assert.Empty(t, c.stdout)
	}
}

func TestABatchGoesOnPastABadFile(t *testing.T) {
	folder := filepath.Dir(drilledPlate(t))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a пустой.STP"), nil, 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "notes.txt"), []byte("no part"), 0o600))
	c := run(t, "analyze", "--json", folder, "missing.step", fixture.SampleFile(t, "rings"))
	assert.Equal(t, 1, c.code)
	lines := strings.Split(strings.TrimSpace(c.stdout), "\n")
	require.Len(t, lines, 2)
	assert.Contains(t, lines[1], "rings.stl")
	assert.Regexp(t, `a пустой.STP.*empty`, c.stderr)
	assert.Contains(t, c.stderr, "missing.step")
	assert.Contains(t, c.stderr, "Analysed 2 of 4 files")
}

func TestWithoutACommandTheWindowOpens(t *testing.T) {
	assert.Equal(t, []string{""}, run(t).window)
	assert.Equal(t, []string{"part.step"}, run(t, "part.step").window)
	for flag, text := range map[string]string{"--help": "analyze", "--version": "featurelens " + cli.Version} {
		c := run(t, flag)
		assert.Equal(t, 0, c.code)
		assert.Empty(t, c.window)
		assert.Contains(t, c.stdout, text)
	}
}
