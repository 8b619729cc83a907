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
)

var meshWriters = map[string]func(*hexmesh.Mesh, io.Writer) error{
	".msh": (*hexmesh.Mesh).WriteMSH,
	".inp": (*hexmesh.Mesh).WriteINP,
	".vtu": (*hexmesh.Mesh).WriteVTU,
}

// RibMesh writes the approved regions as hexahedra and prisms, to a .msh, .inp or .vtu file. It works for a mesh too.
func RibMesh(ctx context.Context, in Input, path string, options MeshOptions) (Report, error) {
	write := meshWriters[strings.ToLower(filepath.Ext(path))]
	if write == nil {
		return Report{}, fmt.Errorf("cannot write %s: its name must end in .msh, .inp or .vtu", path)
	}
	if err := atomicfile.Check(path, in.Source); err != nil {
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
	return report, atomicfile.Write(ctx, path, func(w io.Writer) error { return write(mesh, w) }, in.Source)
}

// MeshSummary says in two sentences what a rib mesh holds and how good it is.
func MeshSummary(mesh *hexmesh.Mesh) string {
	prisms := mesh.Count(hexmesh.Prism)
	// Rounding down never claims that all are good while one is not.
	good := float64(int(1000*mesh.GoodShare())) / 10
	return fmt.Sprintf("Meshed %d of %s with %s, %d of them prisms. The scaled Jacobian is at least %g for %g%%, and %.2f at worst.",
		len(mesh.Regions), wording.Counted(len(mesh.Regions)+len(mesh.LeftOut), "region"), wording.Counted(len(mesh.Elements), "element"), prisms,
		hexmesh.GoodJacobian, good, mesh.Histogram(hexmesh.ScaledJacobian).Worst)
}
