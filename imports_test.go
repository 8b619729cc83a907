package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// levels lists the layers from the bottom up. A package may import its own layer and those below; the command line and the window are side by side.
var levels = [][]string{{"engine", "assets"}, {"render"}, {"app"}, {"app/cli", "ui"}}

// confined names the only folders that may import some libraries.
var confined = map[string][]string{
	"fyne.io":                        {"ui"},
	"github.com/go-gl/gl":            {"render/opengl"},
	"github.com/go-gl/glfw":          {"render/opengl", "ui"},
	"C":                              {"engine/kernel/occt"},
	"featurelens/engine/kernel/occt": {"engine/kernel"},
}

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func layerOf(dir string) (name string, level int) {
	for i, names := range slices.Backward(levels) {
		for _, name := range names {
			if within(dir, name) {
				return name, i
			}
		}
	}
	return "main", len(levels)
}

func TestImportsRunOneWayAndEveryPackageIsDocumented(t *testing.T) {
	documented := map[string]bool{}
	require.NoError(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." && strings.ContainsAny(entry.Name()[:1], "._") {
			return filepath.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly|parser.ParseComments)
		require.NoError(t, err)
		dir := filepath.ToSlash(filepath.Dir(path))
		documented[dir] = documented[dir] || file.Doc != nil
		for _, spec := range file.Imports {
			imported, err := strconv.Unquote(spec.Path.Value)
			require.NoError(t, err)
			checkImport(t, dir, imported)
		}
		return nil
	}))
	require.Contains(t, documented, "engine/model/brep")
	for dir, ok := range documented {
		assert.True(t, ok, "%s has no package comment", dir)
	}
}

func checkImport(t *testing.T, dir, imported string) {
	t.Helper()
	for library, folders := range confined {
		if within(imported, library) {
			assert.True(t, slices.ContainsFunc(folders, func(folder string) bool { return within(dir, folder) }), "%s imports %s", dir, imported)
		}
	}
	if target, ours := strings.CutPrefix(imported, "featurelens/"); ours {
		from, fromLevel := layerOf(dir)
		to, toLevel := layerOf(target)
		assert.True(t, toLevel < fromLevel || from == to || fromLevel+toLevel == 0, "%s imports %s", dir, imported)
	}
}
