package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"featurelens/engine/base/progress"
	"featurelens/engine/base/unit"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/formats"
	"featurelens/engine/read/gltf"
	"featurelens/engine/read/segment"
)

// readMesh reads and repairs a file of triangles, and recovers its faces. The unit is for a file that states none.
func readMesh(ctx context.Context, data []byte, assumed unit.Unit, report progress.Func) (*brep.Part, error) {
	decode := formats.Decode
	if gltf.Is(data) {
		decode = gltf.Read
	}
	model, err := decode(ctx, data, report.Span(0, 0.2))
	if errors.Is(err, formats.ErrUnknown) {
		return nil, ErrUnknownFormat
	}
	if err == nil && model.Unit != "" {
		assumed, err = unit.Named(model.Unit)
	}
	if err != nil {
		return nil, err
	}
	raw := model.Mesh
	// Without this, the unwelded points would stay in memory while the faces are recovered.
	model.Mesh = mesh.Mesh{}
	step := mesh.RoundingStep(raw.Points) * assumed.Millimetres
	for i, p := range raw.Points {
		raw.Points[i] = p.Scale(assumed.Millimetres)
	}
	report.Report("Repairing the mesh", 0.2)
	repaired, err := mesh.Repair(ctx, raw)
	if err != nil {
		return nil, err
	}
	repaired.RoundingStep = step
	part, err := segment.Part(ctx, repaired, report.Span(0.35, 1))
	if err != nil {
		return nil, err
	}
	part.Unit = assumed.Name
	part.Warnings = slices.Concat(model.Warnings, repaired.Report.Warnings(), part.Warnings)
	for _, sentence := range slices.Concat(model.Alerts, repaired.Report.Alerts()) {
		part.Alert(sentence)
	}
	if remarked, err := unit.Named(model.RemarkedUnit); err == nil && model.RemarkedUnit != "" && remarked.Name != assumed.Name {
		const doubt = "the part is read in %s, but a comment in the file gives its unit as %s: choose that unit if the size is wrong"
		part.Alert(fmt.Sprintf(doubt, assumed.Name, remarked.Name))
	}
	nameBodies(part, model.Objects)
	return part, nil
}

// nameBodies calls each body after the file's object that holds its first triangle.
func nameBodies(part *brep.Part, objects []formats.Object) {
	named := make([]bool, len(part.Bodies))
	for t, face := range part.TriangleFace {
		body := part.Faces[face].Body
		if named[body] {
			continue
		}
		named[body] = true
		number := part.Mesh.Number(int32(t))
		if i := sort.Search(len(objects), func(i int) bool { return objects[i].First >= number }) - 1; i >= 0 && objects[i].Name != "" {
			part.Bodies[body].Path = []string{objects[i].Name}
		}
	}
}
