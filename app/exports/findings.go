package exports

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/moulding"
	"featurelens/engine/write/export"
	"featurelens/engine/write/report"
	"featurelens/render"
	"featurelens/render/overlay"
)

func (j *Job) check(ctx context.Context) (*moulding.Result, error) {
	return moulding.Check(ctx, moulding.Request{Recognised: j.Result, Settings: j.Moulding, Accepted: j.Accepted})
}

// writeFindings writes one row for each finding.
func writeFindings(ctx context.Context, job *Job, path string) (export.Report, error) {
	checks, err := job.check(ctx)
	if err != nil {
		return export.Report{}, err
	}
	rows := [][]string{{"group", "rule", "title", "measured", "limit", "unit", "text", "x", "y", "z", "feature", "faces", "accepted", "note"}}
	for _, f := range report.NewChecks(checks).Findings {
		owner := ""
		if f.Feature != 0 {
			owner = strconv.Itoa(f.Feature)
		}
		rows = append(rows, []string{
			strconv.Itoa(f.Group), f.Rule, f.Title, wording.Number(f.Measured), wording.Number(f.Limit), moulding.RuleNamed(f.Rule).Unit, f.Text,
			wording.Number(f.At[0]), wording.Number(f.At[1]), wording.Number(f.At[2]), owner, faceNames(f.Faces), strconv.FormatBool(f.Accepted), asText(f.Note),
		})
	}
	return export.Report{Summary: checks.Conditions() + " " + checks.Summary(), Files: []string{path}}, writeCSV(ctx, path, rows)
}

// checksSection is the review sheet's part on the moulding checks.
type checksSection struct {
	Remarks  []string
	Overview []picture
	Groups   []findingGroup
	Dormant  []why.Fact
}

type findingGroup struct {
	Title, Text string
	Pictures    []picture
	Places      []findingRow
	// Open shows the places unasked, as it does where they are few or have notes.
	Open bool
}

type findingRow struct{ Measured, Limit, Place, Note string }

// stroke is a line over a picture, with a label at X and Y.
type stroke struct{ Points, Label, X, Y string }

const (
	findingWidth, findingHeight = 440, 320
	// mostPictured bounds the sheet's size, and fewPlaces fit beside a picture.
	mostPictured, fewPlaces = 40, 5
)

func newChecksSection(ctx context.Context, job *Job) (*checksSection, error) {
	job.Progress.Report("Checking the moulding", 0.7)
	checks, err := job.check(ctx)
	if err != nil {
		return nil, err
	}
	section := &checksSection{Remarks: append([]string{checks.Conditions() + " " + checks.Summary(), moulding.Caveat}, checks.Statements()...)}
	builder := overlay.NewBuilder(render.NewModel(job.Result.Part))
	if section.Overview, err = drawDraft(ctx, builder, checks); err != nil {
		return nil, err
	}
	for g, group := range checks.Groups {
		item := newFindingGroup(g+1, group)
		if g < mostPictured {
			p, err := drawFinding(ctx, builder, checks, group)
			if err != nil {
				return nil, err
			}
			item.Pictures = []picture{p}
		}
		section.Groups = append(section.Groups, item)
	}
	for _, accepted := range checks.Dormant {
		section.Dormant = append(section.Dormant, why.Fact{Name: accepted.Rule + " at " + place(accepted.Center), Value: accepted.Note})
	}
	return section, nil
}

func newFindingGroup(number int, group moulding.Group) findingGroup {
	item := findingGroup{Title: group.Title() + ": " + group.Range(), Text: group.Findings[0].Text(), Open: len(group.Findings) <= fewPlaces}
	if group.Findings[0].Acceptance != nil {
		item.Title, item.Open = "Accepted: "+item.Title, true
	}
	item.Title = fmt.Sprintf("%d. %s", number, item.Title)
	for _, f := range group.Findings {
		row := findingRow{Measured: f.Rule.Format(f.Value), Limit: f.Rule.Format(f.Limit), Place: f.Place()}
		if f.Acceptance != nil {
			row.Note = f.Acceptance.Note
		}
		item.Places = append(item.Places, row)
	}
	return item
}

// drawDraft shows the map of draft from the core's side and from the cavity's.
func drawDraft(ctx context.Context, builder *overlay.Builder, checks *moulding.Result) (pictures []picture, err error) {
	canvas := builder.Compose(checks.Recognised, overlay.State{})
	var legend []swatch
	for _, entry := range canvas.PaintDraft(checks) {
		legend = append(legend, swatch{entry.Name, hex(entry.Color)})
	}
	u, v := checks.Pull().Basis()
	scene, corner := canvas.Scene(), checks.Pull().Step(u, 0.6).Step(v, 0.45).Unit()
	for _, direction := range []geom.Vec{corner, corner.Neg()} {
		p, err := newPicture(ctx, scene, render.Still(scene, direction, pictureWidth, pictureHeight).View)
		if err != nil {
			return nil, err
		}
		p.Legend = legend
		pictures = append(pictures, p)
	}
	return pictures, nil
}

// drawFinding shows the worst place of a group, with what was measured there.
func drawFinding(ctx context.Context, builder *overlay.Builder, checks *moulding.Result, group moulding.Group) (picture, error) {
	canvas, model, worst := builder.Compose(checks.Recognised, overlay.State{}), builder.Model(), &group.Findings[0]
	canvas.PaintFindings(group.Findings)
	box, direction := app.FindingView(checks.Recognised, model, worst, model.BestSide)
	view := render.View{Camera: render.NewCamera().From(direction), Width: findingWidth, Height: findingHeight}
	view.Camera = view.Frame(box, model.Size())
	p, err := newPicture(ctx, canvas.Scene(), view)
	draw := func(label string, points ...geom.Vec) {
		var line strings.Builder
		var x, y float64
		for _, point := range points {
			x, y, _ = view.Project(point)
			fmt.Fprintf(&line, "%.1f,%.1f ", x, y)
		}
		p.Strokes = append(p.Strokes, stroke{line.String(), label, fmt.Sprintf("%.0f", x+6), fmt.Sprintf("%.0f", y)})
	}
	for _, ring := range overlay.BallRings(worst.Ball) {
		draw("", append(ring, ring[0])...)
	}
	for _, mark := range worst.Marks {
		if mark.Kind == evidence.Span {
			draw(evidence.Length.Format(mark.From.Dist(mark.To)), mark.From, mark.To)
		}
	}
	return p, err
}
