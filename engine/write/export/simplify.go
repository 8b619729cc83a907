package export

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/base/wording"
	"featurelens/engine/kernel"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Size returns what a feature is judged small by: a hole's diameter, a fillet's
// radius or a chamfer's width. It is 0 for any other type.
func Size(f *feature.Feature) float64 {
	switch f.Type {
	case feature.Hole:
		return f.Diameter
	case feature.Fillet:
		return f.Radius
	case feature.Chamfer:
		return max(f.Width, f.Depth)
	default:
		return 0
	}
}

// Below returns the holes, fillets and chamfers whose [Size] is at most size.
func Below(list *feature.List, size float64) []feature.ID {
	var ids []feature.ID
	for i := range list.Features {
		if own := Size(&list.Features[i]); own > 0 && own <= size*(1+1e-6) {
			ids = append(ids, list.Features[i].ID)
		}
	}
	return ids
}

// Simplified is a part without some features, to be looked at and then written.
type Simplified struct {
	Part *brep.Part
	// Removed and Kept divide the features that were chosen.
	Removed, Kept []feature.ID
	// Report says why each of Kept could not be removed.
	Report Report
	in     Input
	step   []byte
}

// Simplify removes features, and what is nested in them, by extending the faces around them.
func Simplify(ctx context.Context, in Input, ids []feature.ID) (*Simplified, error) {
	list := in.Result.Features
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	if len(ids) == 0 {
		return nil, errors.New("no feature is chosen to be removed")
	}
	source, err := in.source()
	if err != nil {
		return nil, err
	}
	removals := make([]kernel.Removal, len(ids))
	for i, id := range ids {
		if id < 1 || int(id) > len(list.Features) {
			return nil, fmt.Errorf("there is no feature %d: the part has %d", id, len(list.Features))
		}
		removals[i] = kernel.Removal{Key: int32(id), Faces: facesWithin(list, id)}
	}
	request := kernel.DefeatureRequest{Clusters: clusters(in.Result.Part, removals), Name: in.name()}
	result, err := kernel.Defeature(ctx, source, request, in.Progress)
	if err != nil {
		return nil, fmt.Errorf("cannot simplify %s: %w", in.Source, err)
	}
	s := &Simplified{Part: &result.Part, in: in, step: result.STEP}
	for _, id := range ids {
		i := slices.IndexFunc(result.Refusals, func(r kernel.Refusal) bool { return r.Key == int32(id) })
		if i < 0 {
			s.Removed = append(s.Removed, id)
			continue
		}
		s.Kept = append(s.Kept, id)
		s.Report.LeftOut = append(s.Report.LeftOut, Omission{fmt.Sprintf("feature %d (%s)", id, list.Get(id).Label()), result.Refusals[i].Why})
	}
	if result.Stopped != "" {
		s.Report.LeftOut = append(s.Report.LeftOut, Omission{"a try at removing", result.Stopped})
	}
	s.Report.Summary = fmt.Sprintf("Removed %d of %s, which leaves %d of %s.",
		len(s.Removed), wording.Counted(len(ids), "feature"), len(s.Part.Faces), wording.Counted(len(in.Result.Part.Faces), "face"))
	return s, nil
}

// Write saves the simplified part as STEP.
func (s *Simplified) Write(ctx context.Context, path string) (Report, error) {
	if err := checkSTEP(path); err != nil {
		return Report{}, err
	}
	report := s.Report
	report.Files = []string{path}
	return report, s.in.write(ctx, path, s.step)
}

func facesWithin(list *feature.List, id feature.ID) []brep.FaceID {
	faces := slices.Clone(list.Get(id).Faces)
	for _, child := range list.Children(id) {
		faces = append(faces, facesWithin(list, child)...)
	}
	slices.Sort(faces)
	return slices.Compact(faces)
}

// clusters groups the removals that share a face or an edge.
func clusters(part *brep.Part, removals []kernel.Removal) [][]kernel.Removal {
	sets, first := partition.New[int](len(removals)), map[brep.FaceID]int{}
	for i, removal := range removals {
		for _, face := range removal.Faces {
			if other, taken := first[face]; taken {
				sets.Join(i, other)
			}
			first[face] = i
		}
	}
	for i := range part.Edges {
		left, inLeft := first[part.Edges[i].Faces[0]]
		if right, inRight := first[part.Edges[i].Faces[1]]; inLeft && inRight {
			sets.Join(left, right)
		}
	}
	groups, _ := sets.Groups()
	clusters := make([][]kernel.Removal, len(groups))
	for i, group := range groups {
		for _, member := range group {
			clusters[i] = append(clusters[i], removals[member])
		}
	}
	return clusters
}
