package cli_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"featurelens/engine/enginetest/fixture"
)

func TestRefusalsNameTheFileAndTheCause(t *testing.T) {
	ribs, plate, folder := fixture.SampleFile(t, "ribs"), drilledPlate(t), t.TempDir()
	script, solids := filepath.Join(folder, "out.geo"), filepath.Join(folder, "out.step")
	for _, c := range []struct {
		args []string
		code int
		says string
	}{
		{[]string{"analyze", os.DevNull}, 1, os.DevNull + ": it is a pipe or a device"},
		{[]string{"analyze", folder}, 1, folder + " holds no file that ends in .step"},
		{[]string{"analyze", plate, folder}, 1, folder + " holds no file that ends in .step"},
		{[]string{"export", ribs, "-o", script, "--approve-all", "--element-size", "1e-6"}, 1, script + " was not written: an element size of 1e-06 mm"},
		{[]string{"export", ribs, "-o", script, "--approve-all", "--mesh-layers", "2000000"}, 2, "--mesh-layers: 2000000 is more than the limit of 32"},
		{[]string{"export", plate, "-o", solids, "--approve-all"}, 1, solids + " was not written: no ribs were found"},
		{[]string{"export", plate, "-o", solids, "--remove-below", "0.5"}, 1, plate + " has no hole, fillet or chamfer as small as 0.5 mm"},
	} {
		got := run(t, c.args...)
		assert.Equal(t, c.code, got.code, c.args)
		assert.Contains(t, got.stderr, c.says)
	}
	left, err := os.ReadDir(folder)
	assert.NoError(t, err)
	assert.Empty(t, left)
}

func TestOddNamesAreReadAsTyped(t *testing.T) {
	plate := drilledPlate(t)
	for _, name := range []string{"a,b.step", "Geh\xe4use.step", "деталь 壁.STP"} {
		path := filepath.Join(filepath.Dir(plate), name)
		if os.Link(plate, path) != nil {
			continue // Some file systems take only UTF-8.
		}
		assert.Len(t, analyzeJSON(t, path).Features, 2, name)
		assert.Equal(t, 0, run(t, "export", path, "-o", path+".csv").code, name)
		assert.FileExists(t, path+".csv")
	}
}

func TestHelpIsAlsoACommand(t *testing.T) {
	got := run(t, "help", "export")
	assert.Contains(t, got.stdout, "--approve-all")
	assert.Empty(t, got.window)
}
