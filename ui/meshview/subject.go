package meshview

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"featurelens/engine/base/progress"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/pipeline"
	"featurelens/engine/write/export"
)

// request is all that a mesh depends on.
type request struct {
	result    *pipeline.Result
	options   export.MeshOptions
	ribsAlone bool
	allowed   []bool
}

// same passes over a result in which only the features differ, since they name the sets and change no element.
func (r request) same(o request) bool {
	return o.result != nil && r.result.Ribs == o.result.Ribs && r.options == o.options && r.ribsAlone == o.ribsAlone && slices.Equal(r.allowed, o.allowed)
}

// subject is a mesh of either kind, with what the panel says of it.
type subject struct {
	*volume.Mesh
	request
	size    float64
	layers  int
	summary string
	// places are where the mesh is not what was asked for, and heading says in what way.
	heading string
	places  []place
}

type place struct {
	text string
	box  geom.Box
}

func (r request) build(ctx context.Context, report progress.Func) (*subject, error) {
	if r.ribsAlone {
		return r.buildRibs(ctx, report)
	}
	mesh, err := export.BuildPartMesh(ctx, r.result, r.allowed, r.options, report)
	if err != nil {
		return nil, err
	}
	s := &subject{Mesh: &mesh.Mesh, request: r, size: mesh.Size, layers: mesh.Layers, summary: export.PartMeshSummary(mesh), heading: "Fell back"}
	if len(mesh.Open) > 0 {
		s.summary += " Left out, for having no inside: " + strings.Join(mesh.Open, ", ") + "."
	}
	for _, f := range mesh.Fallbacks {
		s.places = append(s.places, newPlace(f.What, f.Why, f.Box))
	}
	return s, nil
}

func (r request) buildRibs(ctx context.Context, report progress.Func) (*subject, error) {
	ribs := r.result.Ribs
	mesh, err := hexmesh.Build(ctx, r.result.Tables, ribs, hexmesh.Options{Size: r.options.Size, Layers: r.options.Layers, Approved: r.allowed, Progress: report})
	if err != nil {
		return nil, err
	}
	s := &subject{Mesh: &mesh.Mesh, request: r, size: mesh.Size, layers: mesh.Layers, summary: export.MeshSummary(mesh), heading: "Left out"}
	for _, omission := range mesh.LeftOut {
		s.places = append(s.places, newPlace(omission.Name, omission.Why, hexmesh.BoxOf(&ribs.Regions[omission.Region])))
	}
	return s, nil
}

func newPlace(what, why string, box geom.Box) place {
	return place{fmt.Sprintf("%s: %s.", wording.Capitalised(strings.ReplaceAll(what, "_", " ")), why), box}
}
