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

// standsOn gives, for each folder of the engine, those just below it. It may import those, and whatever they may.
var standsOn = map[string][]string{
	"base":       {},
	"geom":       {"base"},
	"param":      {"base"},
	"model":      {"geom", "param"},
	"kernel":     {"model"},
	"read":       {"kernel"},
	"measure":    {"model"},
	"recognize":  {"measure"},
	"meshing":    {"recognize", "kernel"},
	"pipeline":   {"recognize"},
	"moulding":   {"pipeline"},
	"explain":    {"pipeline"},
	"write":      {"explain", "moulding", "meshing", "read"},
	"enginetest": {"write"},
}

func reaches(from, to string) bool {
	return from == to || slices.ContainsFunc(standsOn[from], func(below string) bool { return reaches(below, to) })
}

// engineFolder returns "read" for "engine/read/load".
func engineFolder(dir string) (folder string, ok bool) {
	below, ok := strings.CutPrefix(dir, "engine/")
	folder, _, _ = strings.Cut(below, "/")
	return folder, ok
}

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
	comments := map[string]string{}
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
		comments[dir] += file.Doc.Text()
		for _, spec := range file.Imports {
			imported, err := strconv.Unquote(spec.Path.Value)
			require.NoError(t, err)
			checkImport(t, dir, imported)
		}
		return nil
	}))
	require.Contains(t, comments, "engine/model/brep")
	for dir, comment := range comments {
		assert.NotEmpty(t, comment, "%s has no package comment", dir)
		if folder, ok := engineFolder(dir); ok {
			assert.Contains(t, standsOn, folder, "%s has no place among the engine's folders", dir)
			assert.Regexp(t, `may\simport`, comments["engine/"+folder], "the comment of engine/%s", folder)
		}
	}
}

func TestTheEnginesFoldersFormNoCircle(t *testing.T) {
	var descend func(folder string, above []string)
	descend = func(folder string, above []string) {
		require.NotContains(t, above, folder)
		for _, below := range standsOn[folder] {
			descend(below, append(above, folder))
		}
	}
	for folder := range standsOn {
		descend(folder, nil)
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
		importer, inEngine := engineFolder(dir)
		if folder, ok := engineFolder(target); ok && inEngine {
			assert.True(t, reaches(importer, folder), "%s imports %s", dir, imported)
		}
	}
}
