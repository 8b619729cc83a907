package exports

import (
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"path/filepath"

	"featurelens/app"
	"featurelens/app/review"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/write/export"
)

//go:embed review.html
var reviewSource string

var reviewTemplate = template.Must(template.New("review").Parse(reviewSource))

// reviewPage is what the template shows. It escapes every string.
type reviewPage struct {
	Name, Progress          string
	Part, Parameters, Edits []why.Fact
	Warnings                []string
	Features                []feature.Group
	FeaturePictures         []picture
	ReviewPictures          []picture
	Faces                   []reviewRow
	// Dormant holds the decisions on faces that the present parameters do not give.
	Dormant []reviewRow
	Checks  *checksSection
}

type reviewRow struct {
	ID                               int
	Region, Role, Place, Note, Doubt string
	Status                           review.Status
}

// writeReview writes one HTML file that needs no other.
func writeReview(ctx context.Context, job *Job, path string) (export.Report, error) {
	result := job.Result
	page := reviewPage{
		Name: filepath.Base(job.Source.Path), Progress: job.Sheet.Progress(), Warnings: result.Warnings(),
		Part: []why.Fact{
			{Name: "SHA-256", Value: job.Source.Hash},
			{Name: "Size", Value: fmt.Sprintf("%d bytes, %s", job.Source.Size, wording.Counted(len(result.Part.Faces), "face"))},
			{Name: "File's unit", Value: result.Part.Unit},
		},
		Parameters: parameterFacts(result.Params), Edits: editFacts(job), Features: result.Features.Groups(),
	}
	page.Faces, page.Dormant = reviewRows(job)
	var err error
	if page.FeaturePictures, page.ReviewPictures, err = drawPictures(ctx, job); err != nil {
		return export.Report{}, err
	}
	if page.Checks, err = newChecksSection(ctx, job); err != nil {
		return export.Report{}, err
	}
	err = atomicfile.Write(ctx, path, func(w io.Writer) error { return reviewTemplate.Execute(w, page) })
	summary := fmt.Sprintf("Listed %s and %s.", wording.Counted(len(result.Features.Features), "feature"), wording.Counted(len(page.Faces), "slicing face"))
	return export.Report{Summary: summary, Files: []string{path}}, err
}

func parameterFacts(p param.Set) (facts []why.Fact) {
	for _, spec := range param.Specs {
		facts = append(facts, why.Fact{Name: spec.Label, Value: p.Words(spec.ID)})
	}
	return facts
}

func editFacts(job *Job) []why.Fact {
	var facts []why.Fact
	for _, overrule := range job.Result.Edits.Overrules {
		facts = append(facts, why.Fact{Name: "Face at " + place(overrule.Point), Value: map[bool]string{true: "is a rib", false: "is not a rib"}[overrule.IsRib]})
	}
	for i := range job.Result.Ribs.SlicingFaces {
		if offset := job.Result.Ribs.SlicingFaces[i].Offset; offset != 0 {
			facts = append(facts, why.Fact{Name: fmt.Sprintf("Slicing face %d", i+1), Value: "moved " + evidence.Length.Format(offset) + " along its rib"})
		}
	}
	return facts
}

func reviewRows(job *Job) (present, dormant []reviewRow) {
	ribs := job.Result.Ribs
	for i, entry := range job.Sheet.Entries {
		present = append(present, reviewRow{
			ID: i + 1, Region: app.RegionName(ribs, ribs.SlicingFaces[i].Regions[0]), Role: app.SlicingFaceRole(ribs, int32(i)),
			Place: place(entry.Shape.Center), Status: entry.Status, Note: entry.Note, Doubt: job.Sheet.Doubt(int32(i)),
		})
	}
	for _, decision := range job.Decisions.Dormant(job.Sheet) {
		dormant = append(dormant, reviewRow{Place: place(decision.Shape.Center), Status: decision.Status, Note: decision.Note})
	}
	return present, dormant
}

func place(p geom.Vec) string { return fmt.Sprintf("(%.1f, %.1f, %.1f)", p.X, p.Y, p.Z) }
