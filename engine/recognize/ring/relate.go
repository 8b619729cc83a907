package ring

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// relate nests a feature in the one whose floor or wall it opens in, and gives holes that run into each other a common parent.
func (r *Result) relate() {
	const alongside = 0.1 // radians; a cut that runs along a hole opens in its floor, and does not cross it
	crossing := partition.New[int32](len(r.Features))
	for id := range int32(len(r.Features)) {
		for _, rim := range openings(r.Details[id].Rims) {
			host := r.hostOf(rim)
			if host == None {
				continue
			}
			f, other := &r.Features[id], &r.Features[host]
			switch {
			case other.Type == feature.Hole && f.Axis.LineAngle(other.Axis) > alongside:
				crossing.Join(id, host)
			case f.Parent == 0 && r.cuts.areaOf(other.Triangles) > r.cuts.areaOf(f.Triangles):
				f.Parent = feature.ID(host + 1)
			}
		}
	}
	groups, _ := crossing.Groups()
	for _, members := range groups {
		if len(members) > 1 {
			r.addInteracting(members)
		}
	}
}

// hostOf returns the feature that lies beyond most of a rim.
func (r *Result) hostOf(rim *Rim) int32 {
	counts := map[int32]int{}
	for _, side := range rim.sides {
		if twin := r.cuts.twins[side]; twin >= 0 {
			host := r.Owners[twin/3]
			if counts[host]++; 2*counts[host] > len(rim.sides) {
				return host
			}
		}
	}
	return None
}

func (r *Result) addInteracting(members []int32) {
	set := feature.Feature{Type: feature.Interacting, Methods: param.Rings, Origin: r.Features[members[0]].Origin}
	var detail Detail
	for _, id := range members {
		f := &r.Features[id]
		f.Parent = feature.ID(len(r.Features) + 1)
		set.Triangles, set.Faces = append(set.Triangles, f.Triangles...), append(set.Faces, f.Faces...)
		set.Through, detail.FirstPlane = set.Through || f.Through, max(detail.FirstPlane, r.Details[id].FirstPlane)
		for _, rim := range openings(r.Details[id].Rims) {
			if !slices.Contains(members, r.hostOf(rim)) {
				detail.Rims = append(detail.Rims, *rim)
			}
		}
	}
	slices.Sort(set.Triangles)
	slices.Sort(set.Faces)
	r.Features, r.Details = append(r.Features, set), append(r.Details, detail)
}
