// Package exports lists the files that can be made of a part and the work on it, for the File menu and the export command alike.
package exports

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"featurelens/app/project"
	"featurelens/app/review"
	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/progress"
	"featurelens/engine/model/feature"
	"featurelens/engine/moulding"
	"featurelens/engine/pipeline"
	"featurelens/engine/write/export"
	"featurelens/engine/write/meshfile"
	"featurelens/render/overlay"
)

// Job is what an export works from. Nothing in it changes, so it may be handed to another goroutine.
type Job struct {
	Source project.Source
	// ProjectPath is the project's file, if there is one. Like the part's, it is never overwritten.
	ProjectPath string
	Result      *pipeline.Result
	// Sheet is Decisions applied to Result.
	Decisions review.Book
	Sheet     *review.Sheet
	// Moulding and Accepted are those of the moulding checks.
	Moulding moulding.Settings
	Accepted []moulding.Acceptance
	// Mesh sizes a rib mesh or a whole part's.
	Mesh export.MeshOptions
	// Remove lists the features that a simplified part loses.
	Remove   []feature.ID
	Progress progress.Func
}

// Kind is one sort of export.
type Kind struct {
	// Name is the value of --kind.
	Name, Title string
	// Purpose says what it is for, and Omits what it leaves out whatever is approved.
	Purpose, Omits string
	// Suffix is added to the part's name to suggest a file's.
	Suffix  string
	Endings []string
	// Approved says that it is made of the approved slicing faces alone, and Meshed that it takes Job.Mesh.
	Approved, Meshed bool
	// Cut says that the kernel reads the part's file again, which a mesh is no use for.
	Cut   bool
	write func(context.Context, *Job, string) (export.Report, error)
}

var (
	solidEndings = []string{".step", ".stp", ".brep"}
	stepEndings  = []string{".step", ".stp"}
)

// Simplified is the kind that takes Job.Remove.
var Simplified = &Kind{Name: "simplified", Title: "Simplified Part", Suffix: "-simplified", Endings: stepEndings, Cut: true, write: writeSimplified,
	Purpose: "The part without the small holes, fillets and chamfers that you choose next, so that it meshes with fewer elements.",
	Omits:   "The features that you tick. A preview names any that cannot be removed, before the file is written."}

// RibMesh is the hexahedral mesh of the approved regions.
var RibMesh = &Kind{Name: "rib-mesh", Title: "Rib Mesh", Suffix: "-ribs", Endings: meshfile.Endings, Approved: true, Meshed: true,
	Purpose: "Hexahedra for the ribs alone, ready for a solver or to be joined to a mesh of the rest. Their size is set in the Mesh tab.",
	Omits:   "The rest of the part, with the fillets at the ribs' roots, and any region that the Mesh tab lists as not meshed.",
	write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
		return export.RibMesh(ctx, job.input(), path, job.Mesh)
	}}

// PartMesh is the mesh of every whole body.
var PartMesh = &Kind{Name: "part", Title: "Whole-Part Mesh", Endings: meshfile.Endings, Meshed: true,
	Purpose: "One conforming mesh of the part, ready for a solver: hexahedra in the ribs, prisms in the walls, tetrahedra between. It is set in the Mesh tab.",
	Omits:   "Materials, loads and steps, and any body that is an open shell.",
	write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
		return export.PartMesh(ctx, job.input(), path, job.Mesh)
	}}

// Kinds lists every export. Of those that share an ending, the first is what the ending gives.
var Kinds = []*Kind{
	{Name: "solids", Title: "Split Solids", Suffix: "-split", Endings: solidEndings, Approved: true, Cut: true,
		Purpose: "The part cut along the approved slicing faces: a solid for each rib region and one for the rest, to mesh piece by piece in your own mesher.",
		Omits:   "A region that cannot be cut out stays in the rest of the part, and is named afterwards.",
		write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
			return export.SplitSolids(ctx, job.input(), path)
		}},
	{Name: "slicing-faces", Title: "Slicing Faces", Suffix: "-slicing-faces", Endings: solidEndings, Approved: true,
		Purpose: "The approved cuts as surfaces, with which to split the part in your own CAD system or mesher.",
		Omits:   "The part itself.",
		write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
			return export.SlicingFaces(ctx, job.input(), path)
		}},
	RibMesh,
	PartMesh,
	{Name: "whole-part", Title: "Whole Part for Gmsh", Endings: []string{".geo"}, Approved: true, Meshed: true, Cut: true,
		Purpose: "The split solids, and a script with which Gmsh meshes them together: structured in the ribs, and tetrahedra in the rest.",
		Omits:   "The elements, which Gmsh makes when you run the script. A region that is no block or wedge gets tetrahedra.",
		write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
			return export.WholePart(ctx, job.input(), path, job.Mesh)
		}},
	Simplified,
	{Name: "coloured", Title: "Faces Coloured by Feature", Suffix: "-features", Endings: stepEndings, Cut: true,
		Purpose: "The part with each face in the colour of its feature, to look at or to select from in a CAD system.",
		Omits:   "The rib regions and the slicing faces.",
		write: func(ctx context.Context, job *Job, path string) (export.Report, error) {
			return export.ColouredFaces(ctx, job.input(), path, overlay.TypeColor)
		}},
	{Name: "features", Title: "Table of Features", Suffix: "-features", Endings: []string{".csv"}, write: writeTable,
		Purpose: "One row for each feature, with its type, sizes and faces.", Omits: "Faces that belong to no feature, and the slicing faces."},
	{Name: "findings", Title: "Table of Moulding Findings", Suffix: "-findings", Endings: []string{".csv"}, write: writeFindings,
		Purpose: "One row for each finding of the moulding checks, with its value, limit, place and note.", Omits: "What is within its limit."},
	{Name: "review", Title: "Review Sheet", Suffix: "-review", Endings: []string{".html", ".htm"}, write: writeReview,
		Purpose: "A record to keep or pass on: pictures, features, moulding findings, parameters, and every slicing face with its decision and note.",
		Omits:   "The part's geometry. Save a project to go on with the work."},
}

// KindFor returns the kind of a name or, for the empty name, the one that a path's ending gives.
func KindFor(name, path string) (*Kind, error) {
	ending := strings.ToLower(filepath.Ext(path))
	var names, endings []string
	for _, kind := range Kinds {
		fits := slices.Contains(kind.Endings, ending)
		switch {
		case fits && (name == "" || name == kind.Name):
			return kind, nil
		case name == kind.Name:
			return nil, fmt.Errorf("%s: for --kind %s the name must end in one of %s", path, name, strings.Join(kind.Endings, " "))
		}
		names = append(names, kind.Name)
		if !slices.Contains(endings, kind.Endings[0]) {
			endings = append(endings, kind.Endings...)
		}
	}
	if name != "" {
		return nil, fmt.Errorf("%q is no kind of export; choose from %s", name, strings.Join(names, ", "))
	}
	return nil, fmt.Errorf("%s: its ending names no format; choose from %s", path, strings.Join(endings, " "))
}

// Write makes the export. If it fails or is cancelled, a file that was there is left as it was.
func (k *Kind) Write(ctx context.Context, job Job, path string) (export.Report, error) {
	if err := job.Check(path); err != nil {
		return export.Report{}, err
	}
	if k.Cut {
		if err := job.checkSource(); err != nil {
			return export.Report{}, err
		}
	}
	return k.write(ctx, &job, path)
}

// Check says why a path cannot be written.
func (j *Job) Check(path string) error { return atomicfile.Check(path, j.Source.Path, j.ProjectPath) }

func (j *Job) checkSource() error {
	if !j.Source.Unchanged() {
		return fmt.Errorf("%s has changed or gone since it was read; open it again before exporting", j.Source.Path)
	}
	return nil
}

func (j *Job) input() export.Input {
	return export.Input{Source: j.Source.Path, Unit: j.Source.Unit, Result: j.Result, Approved: j.Sheet.Approved(), Progress: j.Progress}
}

// Simplify makes the simplified part without writing it, for a preview.
func (j *Job) Simplify(ctx context.Context) (*export.Simplified, error) {
	if err := j.checkSource(); err != nil {
		return nil, err
	}
	return export.Simplify(ctx, j.input(), j.Remove)
}

func writeSimplified(ctx context.Context, job *Job, path string) (export.Report, error) {
	simplified, err := export.Simplify(ctx, job.input(), job.Remove)
	if err != nil {
		return export.Report{}, err
	}
	return simplified.Write(ctx, path)
}
