package picker

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPathsAsPeoplePasteThem(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	for typed, want := range map[string]string{
		"lid.step":              "/parts/lid.step",
		` "/cad/крышка 2.stp" `: "/cad/крышка 2.stp",
		"../old/lid.step":       "/old/lid.step",
		"~/lid.step":            filepath.Join(home, "lid.step"),
		"~lid.step":             "/parts/~lid.step",
	} {
		assert.Equal(t, want, resolve("/parts", typed), typed)
	}
}
