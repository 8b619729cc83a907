package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"featurelens/app/exports"
	"featurelens/app/review"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/rib"
	"featurelens/engine/write/export"
)

// outputHelp is too long for its tag.
const outputHelp = "The file to write. Its ending picks the format: .step or .brep (split solids), .msh, .inp, .vtu or .bdf (rib mesh, " +
	"or with --kind part the whole part's), .geo (whole part for Gmsh), .csv (features), .html (review sheet)."

type exportCommand struct {
	File       string `arg:"" help:"A part or a project."`
	Output     string `short:"o" required:"" placeholder:"OUT" help:"${output}"`
	Kind       string `placeholder:"KIND" help:"CAD: solids (default), slicing-faces, simplified, coloured. Mesh: rib-mesh (default), part. CSV: findings."`
	ApproveAll bool   `help:"Take every slicing face that is not rejected as approved."`

	ElementSize float64 `placeholder:"MM" help:"Length of a mesh's elements. Default: it follows from the thickness of the walls or ribs."`
	MeshLayers  int     `placeholder:"N" help:"Elements through the thickness of a rib or a wall. Default: 2."`
	Elements    string  `enum:"hybrid,tets" default:"hybrid" help:"With --kind part: hybrid, or tets for tetrahedra alone."`
	Order       int     `enum:"1,2" default:"1" help:"With --kind part: 2 adds a node on each edge, which a structural solver needs."`
	Remove      []int   `placeholder:"IDS" help:"Write a simplified part without these features."`
	RemoveBelow float64 `placeholder:"MM" help:"Write a simplified part without the holes, fillets and chamfers up to this diameter, radius or width."`

	Mould      `embed:"" group:"Moulding checks, for a review sheet or --kind findings"`
	Parameters `embed:"" group:"Parameters"`
}

func (c *exportCommand) Run(ctx context.Context, console *Console) error {
	kind, err := c.kind()
	if err != nil {
		return badCall{err}
	}
	if err := c.refuseEarly(); err != nil {
		return err
	}
	a, err := c.analyzeOne(ctx, c.File, console)
	if err != nil {
		return err
	}
	job, err := c.job(a)
	if err != nil {
		return err
	}
	bar := console.newBar()
	job.Progress = bar.show
	report, err := kind.Write(ctx, job, c.Output)
	bar.clear()
	for _, omission := range report.LeftOut {
		console.say("left out: %s", omission)
	}
	for _, place := range report.FellBack {
		console.say("fell back: %s", place)
	}
	if errors.Is(err, rib.ErrNothingApproved) && !c.ApproveAll {
		err = fmt.Errorf("%w; approve them in the window and export the project, or pass --approve-all", err)
	}
	if err != nil && !strings.Contains(err.Error(), c.Output) {
		return fmt.Errorf("%s was not written: %w", c.Output, err)
	}
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(console.Stdout, printable(report.Summary+"\nWrote "+strings.Join(report.Files, " and ")))
	return err
}

func (c *exportCommand) kind() (*exports.Kind, error) {
	name, removes := c.Kind, len(c.Remove) > 0 || c.RemoveBelow != 0
	if name == "" && removes {
		name = exports.Simplified.Name
	}
	kind, err := exports.KindFor(name, c.Output)
	switch {
	case err != nil:
		return nil, err
	case removes != (kind == exports.Simplified):
		return nil, errors.New("--kind simplified goes with --remove or --remove-below, and they with no other kind")
	case c.RemoveBelow < 0 || c.ElementSize < 0 || c.MeshLayers < 0:
		return nil, errors.New("--remove-below, --element-size and --mesh-layers cannot be negative")
	case c.MeshLayers > hexmesh.MostLayers:
		return nil, fmt.Errorf("--mesh-layers: %d is more than the limit of %d", c.MeshLayers, hexmesh.MostLayers)
	case !kind.Meshed && (c.ElementSize != 0 || c.MeshLayers != 0):
		return nil, fmt.Errorf("--element-size and --mesh-layers size a mesh, and %s is none", c.Output)
	case kind != exports.PartMesh && (c.mesh().Tetrahedra || c.mesh().SecondOrder):
		return nil, errors.New("--elements and --order go with --kind part")
	}
	return kind, nil
}

func (c *exportCommand) mesh() export.MeshOptions {
	return export.MeshOptions{Size: c.ElementSize, Layers: c.MeshLayers, Tetrahedra: c.Elements == "tets", SecondOrder: c.Order == 2}
}

func (c *exportCommand) job(a *analysis) (exports.Job, error) {
	job := exports.Job{
		Source: a.opened.Source, ProjectPath: a.opened.Path, Result: a.result, Decisions: a.opened.Work.Decisions, Sheet: a.sheet,
		Mesh: c.mesh(), Remove: export.Below(a.result.Features, c.RemoveBelow),
	}
	var err error
	job.Accepted = a.opened.Work.Accepted
	if job.Moulding, err = c.Mould.over(a.opened.Work.Moulding); err != nil {
		return job, err
	}
	if c.RemoveBelow > 0 && len(job.Remove)+len(c.Remove) == 0 {
		return job, fmt.Errorf("%s has no hole, fillet or chamfer as small as %g mm", c.File, c.RemoveBelow)
	}
	if c.ApproveAll {
		job.Decisions = job.Decisions.Decide(a.sheet, review.Approved, a.sheet.With(review.Proposed)...)
		job.Sheet = job.Decisions.Sheet(a.result.Ribs)
	}
	for _, id := range c.Remove {
		if count := len(a.result.Features.Features); id < 1 || id > count {
			return job, badCall{fmt.Errorf("--remove: there is no feature %d; the part has %d", id, count)}
		}
		job.Remove = append(job.Remove, feature.ID(id))
	}
	return job, nil
}
