package export

import (
	"context"
	"fmt"
	"image/color"

	"featurelens/engine/base/wording"
	"featurelens/engine/kernel"
	"featurelens/engine/model/feature"
)

// ColouredFaces writes the part as STEP, each face named after the feature that it belongs to, such as "hole_3", and coloured by its type.
func ColouredFaces(ctx context.Context, in Input, path string, colorOf func(feature.Type) color.NRGBA) (Report, error) {
	if err := checkSTEP(path); err != nil {
		return Report{}, err
	}
	source, err := in.source(path)
	if err != nil {
		return Report{}, err
	}
	list, named := in.Result.Features, 0
	request := kernel.StyledRequest{Name: in.name(), Faces: make([]kernel.Style, len(in.Result.Part.Faces))}
	for face := range request.Faces {
		request.Faces[face].Color = remainderColor
	}
	for face, id := range list.Owner {
		if owner := list.Get(id); owner != nil {
			request.Faces[face] = kernel.Style{Name: fmt.Sprintf("%s_%d", owner.Type, id), Color: colorOf(owner.Type)}
			named++
		}
	}
	data, err := kernel.StyledSTEP(ctx, source, request, in.Progress)
	if err != nil {
		return Report{}, fmt.Errorf("cannot write %s: %w", path, err)
	}
	summary := fmt.Sprintf("Named and coloured %d of %s after their features.", named, wording.Counted(len(request.Faces), "face"))
	return Report{Summary: summary, Files: []string{path}}, in.write(ctx, path, data)
}
