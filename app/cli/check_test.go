package cli_test

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/project"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/moulding"
	"featurelens/engine/read/load"
	"featurelens/engine/write/report"
)

func checkJSON(t *testing.T, args ...string) (checks report.Checks) {
	t.Helper()
	c := run(t, append([]string{"check", "--json"}, args...)...)
	require.Equal(t, 0, c.code, "findings leave the exit code 0: %s", c.stderr)
	require.NoError(t, json.Unmarshal([]byte(c.stdout), &checks))
	return checks
}

func TestCheckTakesPartsFoldersAndProjects(t *testing.T) {
	part := fixture.SampleFile(t, "moulding")
	breaks := func(checks report.Checks, rule string) bool {
		return slices.ContainsFunc(checks.Findings, func(f report.Finding) bool { return f.Rule == rule })
	}
	plain := checkJSON(t, filepath.Dir(part))
	assert.Equal(t, report.Point{0, 0, 1}, plain.Pull)
	assert.True(t, breaks(plain, "wall_thickness") && breaks(plain, "rib_height"))

	opened, err := project.Open(t.Context(), part, load.Options{})
	require.NoError(t, err)
	opened.Work.Moulding = opened.Work.Moulding.With(moulding.TallestRib, 5)
	path := filepath.Join(t.TempDir(), "work.flens")
	require.NoError(t, opened.Save(t.Context(), path))
	tuned := checkJSON(t, path, "--material", "pp", "--pull", "-1,0,0", "--limit", "boss-height=9,5")
	assert.Equal(t, report.Point{-1, 0, 0}, tuned.Pull)
	assert.False(t, breaks(tuned, "wall_thickness") || breaks(tuned, "rib_height") || breaks(tuned, "boss_height"))

	text := run(t, "check", part).stdout
	assert.Contains(t, text, "This rib is 0.9 times as thick as its wall")
	assert.Contains(t, text, "rules of thumb")
	assert.Less(t, strings.Count(text, "\n"), 100)
}

func TestCheckRefusesABadSettingBeforeItReadsAFile(t *testing.T) {
	for flag, choices := range map[string]string{
		"--pull=0,0,0": "zero has no direction; give three numbers", "--material=cheese": "choose from ABS, PC, PP, nylon, acetal",
		"--limit=beauty=1": "choose from draft, undercut", "--limit=draft=-1": "must be from 0 to 10",
	} {
		c := run(t, "check", "missing.step", flag)
		assert.Equal(t, 2, c.code)
		assert.Contains(t, c.stderr, choices)
	}
}
