package kernel

import (
	"context"
	"errors"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/mesh"
)

const gltf Format = "glTF"

// ReadGLTF returns the primitives of a glTF file that refers to no other, in the order of its scene, without their nodes' placements.
func ReadGLTF(ctx context.Context, text []byte, report progress.Func) ([]mesh.Mesh, error) {
	request, remove, err := Source{Format: gltf, Data: text}.stage()
	if err != nil {
		return nil, err
	}
	defer remove()
	meshes, err := gltfJob.run(ctx, &request.Path, report)
	if err != nil {
		return nil, err
	}
	return *meshes, nil
}

var gltfJob = newJob("gltf", func(path *string, report progress.Func) (*[]mesh.Mesh, error) {
	defer follow(report, "Reading triangles")()
	primitives, err := occt.ReadGLTF(*path)
	meshes := make([]mesh.Mesh, len(primitives))
	for i, primitive := range primitives {
		if slices.Min(primitive.Corners) < 0 || int(slices.Max(primitive.Corners)) >= len(primitive.Points) {
			return nil, errors.New("a vertex index is out of range")
		}
		for _, point := range primitive.Points {
			meshes[i].Points = append(meshes[i].Points, geom.Vec(point))
		}
		for corners := range slices.Chunk(primitive.Corners, 3) {
			meshes[i].Triangles = append(meshes[i].Triangles, [3]int32(corners))
		}
	}
	return &meshes, err
})
