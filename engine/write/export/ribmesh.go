package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"featurelens/engine/base/atomicfile"
	"featurelens/engine/base/wording"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/write/meshfile"
)

// meshWriter checks a mesh's target before any long work, and returns what writes it there.
func (in Input) meshWriter(ctx context.Context, path string) (func(*volume.Mesh) error, error) {
	write := meshfile.Writers[strings.ToLower(filepath.Ext(path))]
	if write == nil {
		return nil, fmt.Errorf("cannot write %s: its name must end in one of %s", path, strings.Join(meshfile.Endings, " "))
	}
	return func(mesh *volume.Mesh) error {
		return atomicfile.Write(ctx, path, func(w io.Writer) error { return write(w, mesh) }, in.Source)
	}, atomicfile.Check(path, in.Source)
}

// RibMesh writes the approved regions as hexahedra and prisms. It works for a mesh too.
func RibMesh(ctx context.Context, in Input, path string, options MeshOptions) (Report, error) {
	write, err := in.meshWriter(ctx, path)
	if err != nil {
		return Report{}, err
	}
	mesh, err := hexmesh.Build(ctx, in.Result.Tables, in.Result.Ribs, hexmesh.Options{
		Size: options.Size, Layers: options.Layers, Approved: in.Approved, Progress: in.Progress,
	})
	if err != nil {
		return Report{}, err
	}
	report := Report{Summary: MeshSummary(mesh), Files: []string{path}}
	for _, omission := range mesh.LeftOut {
		report.LeftOut = append(report.LeftOut, Omission{omission.Name, omission.Why})
	}
	return report, write(&mesh.Mesh)
}

// MeshSummary says in two sentences what a rib mesh holds and how good it is.
func MeshSummary(mesh *hexmesh.Mesh) string {
	prisms := mesh.Count(volume.Prism)
	// Rounding down never claims that all are good while one is not.
	good := float64(int(1000*mesh.GoodShare())) / 10
	return fmt.Sprintf("Meshed %d of %s with %s, %d of them prisms. The scaled Jacobian is at least %g for %g%%, and %.2f at worst.",
		len(mesh.Regions), wording.Counted(len(mesh.Regions)+len(mesh.LeftOut), "region"), wording.Counted(len(mesh.Elements), "element"), prisms,
		volume.GoodJacobian, good, mesh.Histogram(volume.ScaledJacobian).Worst)
}
