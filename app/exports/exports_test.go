package exports_test

import (
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/app/exports"
	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/moulding"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/read/load"
	"featurelens/engine/write/export"
)

const hostile = `=HYPERLINK("x");+1 <script>alert(1)</script>`

// newJob opens a tray with one rib and a Ø4 hole, and approves every slicing face.
func newJob(t *testing.T) exports.Job {
	t.Helper()
	v := geom.V
	tray := solid.Box(v(0, 0, 0), v(50, 30, 12)).Cut(solid.Box(v(2, 2, 2), v(48, 28, 13)), solid.Cylinder(v(10, 15, 0), v(0, 0, 3), 2)).
		Fuse(solid.Box(v(24, 1, 1), v(25.5, 29, 8))).Named(hostile)
	opened, err := project.Open(t.Context(), fixture.File(t, tray), load.Options{})
	require.NoError(t, err)
	result := fixture.Analyze(t, opened.Part, param.Defaults())
	sheet := review.Book{}.Sheet(result.Ribs)
	require.NotEmpty(t, sheet.Entries)
	book := review.Book{}.Decide(sheet, review.Approved, sheet.All()...).Annotate(sheet, 0, hostile)
	return exports.Job{Source: opened.Source, Result: result, Decisions: book, Sheet: book.Sheet(result.Ribs), Remove: export.Below(result.Features, 4)}
}

func write(t *testing.T, job exports.Job, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	kind, err := exports.KindFor("", path)
	require.NoError(t, err)
	_, err = kind.Write(t.Context(), job, path)
	require.NoError(t, err)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestTheTableHasSizesAndKeepsNamesText(t *testing.T) {
	text, marked := strings.CutPrefix(write(t, newJob(t), "features.CSV"), "\uFEFF")
	assert.True(t, marked)
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	hole := rows[slices.IndexFunc(rows, func(row []string) bool { return row[1] == "hole" })]
	cell := func(column string) string { return hole[slices.Index(rows[0], column)] }
	assert.Equal(t, []string{"4", "2", "true"}, []string{cell("diameter_mm"), cell("depth_mm"), cell("through")})
	assert.Equal(t, `'=HYPERLINK("x");'+1 <script>alert(1)</script>`, cell("body"))
}

func TestTheReviewSheetHoldsEveryDecisionAsText(t *testing.T) {
	job := newJob(t)
	page := write(t, job, "review.html")
	assert.Contains(t, page, job.Source.Hash)
	assert.Equal(t, len(job.Sheet.Entries), strings.Count(page, `<td class="approved">`))
	assert.Greater(t, strings.Count(page, "data:image/png;base64,"), 3, "three of the part, and those of the findings")
	assert.Contains(t, page, "&lt;script&gt;alert(1)")
	assert.NotContains(t, page, "<script")
	assert.NotContains(t, page, "ZgotmplZ", "the template must not have refused a value")

	var err error
	job.Result, err = pipeline.Run(t.Context(), pipeline.Request{Part: job.Result.Part, Params: param.Defaults().With(param.TMax, 0)})
	require.NoError(t, err)
	job.Sheet = job.Decisions.Sheet(job.Result.Ribs)
	assert.Contains(t, write(t, job, "review.html"), "&lt;script&gt;alert(1)", "a note on a face that has vanished is still listed")
}

func TestTheSheetAndTheTableCarryTheFindingsAndKeepTheirNotesText(t *testing.T) {
	job := newJob(t)
	checks, err := moulding.Check(t.Context(), moulding.Request{Recognised: job.Result})
	require.NoError(t, err)
	thick := checks.Findings[slices.IndexFunc(checks.Findings, func(f moulding.Finding) bool { return f.Rule == moulding.RibThickness })]
	job.Accepted = []moulding.Acceptance{thick.Accept(hostile + " rib"), {Rule: "draft", Note: "of another day"}}

	page := write(t, job, "review.html")
	for _, text := range []string{"Accepted: Thick rib", "0.75 times as thick", "&lt;/script&gt; rib", "rules of thumb", "1.50 mm</text>", "of another day"} {
		assert.Contains(t, page, text)
	}
	assert.NotContains(t, page, "<script>")
	assert.Greater(t, strings.Count(page, "data:image/png"), len(checks.Groups))

	path := filepath.Join(t.TempDir(), "findings.csv")
	kind, err := exports.KindFor("findings", path)
	require.NoError(t, err)
	_, err = kind.Write(t.Context(), job, path)
	require.NoError(t, err)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), "\uFEFF"))).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 1+len(checks.Findings))
	cell := func(column string) string { return rows[len(rows)-1][slices.Index(rows[0], column)] }
	assert.Equal(t, []string{"rib_thickness", "0.75", "0.6", "true"}, []string{cell("rule"), cell("measured"), cell("limit"), cell("accepted")})
	assert.Equal(t, `'=HYPERLINK("x");'+1 <script>alert(1)</script> rib`, cell("note"))
}

func TestEveryKindWritesAndNoneHarmsAFile(t *testing.T) {
	job := newJob(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range exports.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			path := fixture.Save(t, "out"+kind.Endings[0], []byte("earlier"))
			_, err := kind.Write(cancelled, job, path)
			require.ErrorIs(t, err, context.Canceled)
			data, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, "earlier", string(data))

			link := filepath.Join(t.TempDir(), "link"+kind.Endings[0])
			require.NoError(t, os.Symlink(job.Source.Path, link))
			_, err = kind.Write(t.Context(), job, link)
			require.Error(t, err)
			assert.True(t, job.Source.Unchanged())

			report, err := kind.Write(t.Context(), job, path)
			require.NoError(t, err)
			assert.Contains(t, report.Files, path)
			assert.Empty(t, report.LeftOut)
			data, err = os.ReadFile(path)
			require.NoError(t, err)
			assert.Greater(t, len(data), 200)
		})
	}
}

func TestAPartThatChangedSinceItWasReadIsNotCut(t *testing.T) {
	job := newJob(t)
	require.NoError(t, os.WriteFile(job.Source.Path, []byte("other"), 0o600))
	_, err := exports.Kinds[0].Write(t.Context(), job, filepath.Join(t.TempDir(), "out.step"))
	assert.ErrorContains(t, err, "has changed")
}

func TestKindFor(t *testing.T) {
	kind, err := exports.KindFor("", "a.STP")
	require.NoError(t, err)
	assert.Equal(t, "solids", kind.Name)
	for cause, call := range map[string][2]string{
		"names no format": {"", "a.pdf"}, "must end in": {"coloured", "a.csv"}, "no kind of export": {"magic", "a.step"},
	} {
		_, err := exports.KindFor(call[0], call[1])
		assert.ErrorContains(t, err, cause)
	}
}
