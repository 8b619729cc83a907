package gmsh

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
)

// Rehearse runs a script beside a file that it reads, as far as shows whether it meshes: the faces, and the first tetrahedra between them.
// If it does not, the error wraps ErrCrashed.
func Rehearse(ctx context.Context, script []byte, name string, data []byte, report progress.Func) error {
	const limit = 5 * time.Minute // the faces of a moulding take seconds; Gmsh can circle for ever on a sliver
	script = append(slices.Clone(script), "Mesh.MaxIterDelaunay3D = 1;\nMesh.Optimize = 0;\nMesh.Binary = 1;\n"...)
	_, complaint, err := runScript(ctx, script, name, data, limit, report)
	if err == nil && complaint != "" {
		return fmt.Errorf("%w: %s", ErrCrashed, complaint)
	}
	return err
}

// Check has Gmsh fill a single tetrahedron. If it cannot, the fault is not a part's, and no other try is worth its time.
func Check(ctx context.Context) error {
	points := []geom.Vec{{}, geom.V(1, 0, 0), geom.V(0, 1, 0), geom.V(0, 0, 1)}
	_, err := Fill(ctx, Cavity{Points: points, Triangles: [][3]int32{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}, Size: 2}, nil)
	if errors.Is(err, ErrCrashed) {
		return fmt.Errorf("%w; it fails on a single tetrahedron too, so check its installation", err)
	}
	return err
}
