package project_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
	"featurelens/engine/read/load"
	"featurelens/engine/recognize/rib"
)

func version1(t testing.TB) []byte { return testdata(t, "version-1.flens") }

func version2(t testing.TB) []byte { return testdata(t, "version-2.flens") }

func testdata(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return data
}

func TestVersion1OpensWholeAndIsSavedAsTheNewest(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "work")
	p, err := project.Decode(version1(t), dir)
	require.NoError(t, err)
	assert.Equal(t, filepath.Join(root, "parts", "tray.stl"), p.Source.Path)
	assert.Equal(t, "inch", p.Source.Unit)
	assert.Equal(t, param.Set{
		TMax: 2.5, EdgeAngle: 5, FaceAngle: 9.5, MinMeshSize: param.Auto, StrictRibs: true, BlendRadius: param.Auto, SmoothAngle: param.Auto,
		Planes: 500, Seed: 7, Methods: param.Blends | param.Ribs,
	}, p.Work.Params)
	assert.Equal(t, rib.Edits{Overrules: []rib.Overrule{{Point: geom.V(10, 2.5, 6)}}, Moves: []rib.CutMove{{Key: "wall", Offset: 0.4}}}, p.Work.Edits)

	floor := rib.SlicingFace{Points: []geom.Vec{geom.V(0, 0, 0), geom.V(10, 0, 0), geom.V(10, 2, 0), geom.V(0, 2, 0)}}
	entry := p.Work.Decisions.Sheet(&rib.Result{SlicingFaces: []rib.SlicingFace{floor}}).Entries[0]
	assert.Equal(t, review.Approved, entry.Status)
	assert.Equal(t, `<ask> the toolmaker: "Ø4" & 壁`, entry.Note)

	assert.Zero(t, p.Work.Moulding)
	assert.Empty(t, p.Work.Accepted)

	written, err := p.Encode(dir)
	require.NoError(t, err)
	var before, after map[string]json.RawMessage
	require.NoError(t, errors.Join(json.Unmarshal(version1(t), &before), json.Unmarshal(written, &after)))
	for _, key := range []string{"part", "overrules", "moves", "decisions"} {
		assert.JSONEq(t, string(before[key]), string(after[key]))
	}
	assert.Equal(t, strconv.Itoa(project.Version), string(after["format"]))
	again, err := project.Decode(written, dir)
	require.NoError(t, err)
	assert.Equal(t, p, again)
}

func TestVersion2IsReadAndWrittenAsItIs(t *testing.T) {
	p, err := project.Decode(version2(t), "/work")
	require.NoError(t, err)
	nylon, err := moulding.MaterialNamed("nylon")
	require.NoError(t, err)
	assert.Equal(t, moulding.Settings{Material: nylon, Pull: geom.V(0, -0.6, 0.8)}.With(moulding.LeastDraft, 1).With(moulding.MostUndercut, 0), p.Work.Moulding)
	assert.Equal(t, []moulding.Acceptance{{Rule: "rib_thickness", Center: geom.V(5, 1, 4), Measured: 0.9, Note: "=hidden <face> 壁"}}, p.Work.Accepted)
	written, err := p.Encode("/work")
	require.NoError(t, err)
	assert.Equal(t, string(version2(t)), string(written))
}

func TestAFileThatAnEditorSavedReadsTheSame(t *testing.T) {
	clean := version1(t)
	want, err := project.Decode(clean, "/work")
	require.NoError(t, err)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(clean)
	require.NoError(t, err)
	for name, data := range map[string][]byte{
		"byte-order mark": append([]byte("\uFEFF"), clean...),
		"CRLF":            bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n")),
		"UTF-16":          wide,
		"backslashes":     bytes.Replace(clean, []byte("../parts/"), []byte(`..\\parts\\`), 1),
	} {
		got, err := project.Decode(data, "/work")
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
		assert.True(t, project.Is(fixture.Save(t, "renamed.txt", data)), name)
	}
}

func TestBadFilesNameTheirCause(t *testing.T) {
	clean := string(version2(t))
	for text, cause := range map[string]string{
		"":                              "empty",
		clean[:200]:                     "cut off at line",
		`{"format": 1, "faces": []}`:    "not a FeatureLens project",
		`[1, 2]`:                        "not a FeatureLens project",
		`{"format": 99, "part": "new"}`: "newer version",
		strings.Replace(clean, `"approved"`, `"maybe"`, 1):       `decision 1 has the status "maybe"`,
		strings.Replace(clean, `2.5,`, `"thick",`, 1):            `line 10: "parameters.tmax" cannot be`,
		strings.Replace(clean, `9.5`, `950`, 1):                  "face angle must be",
		strings.Replace(clean, `"ribs"`, `"magic"`, 1):           `"magic" is not a method`,
		strings.Replace(clean, `"inch"`, `"cubit"`, 1):           `"cubit" is not a unit`,
		strings.Replace(clean, `"area": 20`, `"area": -1`, 1):    "decision 1 has a negative",
		strings.Replace(clean, `"nylon"`, `"cheese"`, 1):         `"cheese" is not a material; choose from ABS`,
		strings.Replace(clean, `"draft": 1`, `"draught": 1`, 1):  `"draught" is not a limit`,
		strings.Replace(clean, `"draft": 1`, `"draft": -1`, 1):   "least draft must be from 0",
		strings.Replace(clean, `"rib_thickness"`, `"beauty"`, 1): `accepted finding 1 has the rule "beauty"`,
	} {
		_, err := project.Open(context.Background(), fixture.Save(t, "bad.flens", []byte(text)), load.Options{})
		require.ErrorContains(t, err, cause)
		require.ErrorContains(t, err, "bad.flens")
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := fixture.Save(t, "huge.flens", nil)
	require.NoError(t, os.Truncate(path, project.MaxBytes+1))
	_, err := project.Read(path)
	require.ErrorContains(t, err, "256 MB at most")
}

// saved returns the paths of a new project and of its part, in one folder.
func saved(t *testing.T) (path, part string) {
	part = fixture.SampleFile(t, "blends")
	opened, err := project.Open(context.Background(), part, load.Options{})
	require.NoError(t, err)
	path = filepath.Join(filepath.Dir(part), "work.flens")
	require.NoError(t, opened.Save(context.Background(), path))
	return path, part
}

func TestSaveSparesThePartAndNewerProjects(t *testing.T) {
	path, part := saved(t)
	p, err := project.Read(path)
	require.NoError(t, err)
	require.Error(t, p.Save(context.Background(), part))
	assert.True(t, p.Source.Unchanged())

	const newer = `{"format": 99}`
	require.NoError(t, os.WriteFile(path, []byte(newer), 0o600))
	require.ErrorIs(t, p.Save(context.Background(), path), project.ErrNewer)
	left, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.JSONEq(t, newer, string(left))
}

func TestMovedChangedAndLostParts(t *testing.T) {
	path, part := saved(t)
	open := func() (*project.Opened, error) { return project.Open(context.Background(), path, load.Options{}) }

	renamed := filepath.Dir(path) + " Ü"
	require.NoError(t, os.Rename(filepath.Dir(path), renamed))
	path, part = filepath.Join(renamed, "work.flens"), filepath.Join(renamed, filepath.Base(part))
	opened, err := open()
	require.NoError(t, err)
	assert.Empty(t, opened.Notices, "moving both together is no news")

	moved := filepath.Join(renamed, "cad", "деталь.stp")
	require.NoError(t, os.Mkdir(filepath.Dir(moved), 0o700))
	require.NoError(t, os.Rename(part, moved))
	opened, err = open()
	require.NoError(t, err)
	assert.Equal(t, moved, opened.Source.Path)
	assert.Equal(t, []string{"the part has moved from " + part + " to " + moved}, opened.Notices)

	data, err := os.ReadFile(moved)
	require.NoError(t, err)
	require.NoError(t, os.Remove(moved))
	_, err = open()
	missing, ok := errors.AsType[*project.MissingPartError](err)
	require.True(t, ok)
	assert.Equal(t, part, missing.Project.Source.Path)

	require.NoError(t, os.WriteFile(part, append(data, '\n'), 0o600))
	opened, err = open()
	require.NoError(t, err)
	require.Len(t, opened.Notices, 1)
	assert.Contains(t, opened.Notices[0], "blends.step has changed")
}

func FuzzDecode(f *testing.F) {
	f.Add(version1(f))
	f.Add(version2(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := project.Decode(data, "/work"); err == nil {
			require.NoError(t, p.Work.Params.Validate())
		}
	})
}
