package export

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/meshing/partmesh"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/pipeline"
)

// MeshOptions say how to mesh. The rib mesh and the script for Gmsh take only the size and the layers, and have defaults of their own.
type MeshOptions = partmesh.Options

// BuildPartMesh meshes every closed body of a result. Approved runs beside its slicing faces.
func BuildPartMesh(ctx context.Context, r *pipeline.Result, approved []bool, options MeshOptions, report progress.Func) (*partmesh.Mesh, error) {
	return partmesh.Build(ctx, partmesh.Part{Tables: r.Tables, Walls: r.Walls, Ribs: r.Ribs, Features: r.Features}, approved, options, report)
}

// PartMesh writes one conforming mesh of each whole body. It works for a part that was read from triangles too.
func PartMesh(ctx context.Context, in Input, path string, options MeshOptions) (Report, error) {
	write, err := in.meshWriter(ctx, path)
	if err != nil {
		return Report{}, err
	}
	mesh, err := BuildPartMesh(ctx, in.Result, in.Approved, options, in.Progress.Span(0, 0.9))
	if err != nil {
		return Report{}, err
	}
	in.Progress.Report("Writing the mesh", 0.9)
	return partMeshReport(mesh, path), write(&mesh.Mesh)
}

func partMeshReport(mesh *partmesh.Mesh, files ...string) Report {
	report := Report{Summary: PartMeshSummary(mesh), Files: files, FellBack: gatherFallbacks(mesh.Fallbacks)}
	for _, name := range mesh.Open {
		report.LeftOut = append(report.LeftOut, Omission{name, skin.ErrOpen.Error()})
	}
	return report
}

// gatherFallbacks names every region of a rib. Of the stretches without layers, it names the largest few for each reason.
func gatherFallbacks(fallbacks []partmesh.Fallback) (all []Omission) {
	const mostNamed = 3
	var reasons []string
	stretches := map[string][]partmesh.Fallback{}
	for _, f := range fallbacks {
		if f.Area == 0 {
			all = append(all, Omission{f.What, f.Why})
			continue
		}
		if stretches[f.Why] = append(stretches[f.Why], f); len(stretches[f.Why]) == 1 {
			reasons = append(reasons, f.Why)
		}
	}
	for _, why := range reasons {
		named, rest := min(len(stretches[why]), mostNamed), 0.0
		for _, f := range stretches[why][:named] {
			all = append(all, Omission{f.What, why})
		}
		for _, f := range stretches[why][named:] {
			rest += f.Area
		}
		if rest > 0 {
			all = append(all, Omission{fmt.Sprintf("%.1f mm² in %s", rest, wording.Counted(len(stretches[why])-named, "smaller place")), why})
		}
	}
	return all
}

// PartMeshSummary says what a part's mesh holds and how good it is.
func PartMeshSummary(mesh *partmesh.Mesh) string {
	var counts []string
	for _, shape := range volume.Shapes {
		if count := mesh.Count(shape); count == 1 {
			counts = append(counts, fmt.Sprint("1 ", shape))
		} else if count > 1 {
			counts = append(counts, fmt.Sprint(count, " ", shape.Plural()))
		}
	}
	if last := len(counts) - 1; last > 0 {
		counts = slices.Replace(counts, last-1, last+1, counts[last-1]+" and "+counts[last])
	}
	order := "first"
	if mesh.SecondOrder {
		order = "second"
	}
	summary := fmt.Sprintf("Meshed at %.3g mm: %s of the %s order, on %d nodes.", mesh.Size, strings.Join(counts, ", "), order, len(mesh.Nodes))
	if mesh.Structured > 0 {
		// Rounding down never claims that all are fair while one is not.
		summary += fmt.Sprintf(" Hexahedra and prisms fill %.0f%% of the volume, and %g%% of them have a scaled Jacobian of at least %g.",
			100*mesh.Structured/mesh.Whole, math.Floor(1000*mesh.FairShare())/10, volume.FairJacobian)
	}
	return summary + fmt.Sprintf(" The least scaled Jacobian of any element is %.2g.", mesh.Histogram(volume.ScaledJacobian).Worst)
}
