package settings_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/settings"
	"featurelens/engine/param"
)

func open(t *testing.T, dir string) *settings.Store {
	store, err := settings.Open(dir)
	require.NoError(t, err)
	return store
}

func TestTwoWindowsKeepEachOthersChanges(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	first, second := open(t, dir), open(t, dir)
	thin := param.Defaults().With(param.TMax, 1)
	first.Update(func(s *settings.Settings) { s.SetPreset("thin", param.Defaults()) })
	first.Update(func(s *settings.Settings) { s.SetPreset("thin", thin) })
	require.NoError(t, first.Flush())
	second.Update(func(s *settings.Settings) { s.Theme = settings.Dark })
	require.NoError(t, second.Flush())

	got := open(t, dir).Get()
	assert.Equal(t, []settings.Preset{{Name: "thin", Params: thin}}, got.Presets)
	assert.Equal(t, settings.Dark, got.Theme)
}

func TestRecentFilesAreFewAndNewestFirst(t *testing.T) {
	var s settings.Settings
	for i := range 15 {
		s.Remember(fmt.Sprint(i))
	}
	s.Remember("9")
	assert.Equal(t, []string{"9", "14", "13", "12", "11", "10", "8", "7", "6", "5"}, s.Recent)
}

func TestUnusableFilesAreNotLost(t *testing.T) {
	for text, keptAs := range map[string]string{`{"format": 99, "layout": "new"}`: "settings.json", `{"presets": [`: "settings.json.damaged"} {
		dir := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(dir, "settings.json"), []byte(text), 0o600))
		store, err := settings.Open(dir)
		require.Error(t, err)
		assert.Equal(t, settings.DefaultLayout, store.Get().Layout)
		store.Update(func(s *settings.Settings) { s.Mouse = "CATIA" })
		assert.Equal(t, keptAs == "settings.json", store.Flush() != nil)
		kept, err := os.ReadFile(filepath.Join(dir, keptAs))
		require.NoError(t, err)
		assert.Equal(t, text, string(kept))
	}
}

func TestAnImpossibleLayoutGivesWay(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "settings.json"), []byte("\uFEFF"+`{"format": 1, "mouse": "Blender", "layout": {"width": 0}}`), 0o600))
	got := open(t, dir).Get()
	assert.Equal(t, settings.DefaultLayout, got.Layout)
	assert.Equal(t, "Blender", got.Mouse)
}
