package ring

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// relate nests a feature in the one whose floor or wall it opens in, and gives holes that run into each other a common parent.
func (a *analysis) relate() {
	crossing := partition.New[int32](len(a.Features))
	for id := range int32(len(a.Features)) {
		for _, rim := range openings(a.Details[id].Rims) {
			host := a.hostOf(rim)
			if host == None {
				continue
			}
			f, other := &a.Features[id], &a.Features[host]
			switch {
			case other.Type == feature.Hole && f.Axis.LineAngle(other.Axis) > steepestDraft:
				crossing.Join(id, host)
			case f.Parent == 0 && a.areaOf(other.Triangles) > a.areaOf(f.Triangles):
				f.Parent = feature.ID(host + 1)
			}
		}
	}
	groups, _ := crossing.Groups()
	for _, members := range groups {
		if len(members) > 1 {
			a.addInteracting(members)
		}
	}
}

// hostOf returns the feature that lies beyond most of a rim.
func (a *analysis) hostOf(rim *Rim) int32 {
	counts := map[int32]int{}
	for _, side := range rim.sides {
		if twin := a.twins[side]; twin >= 0 {
			host := a.Owners[twin/3]
			if counts[host]++; 2*counts[host] > len(rim.sides) {
				return host
			}
		}
	}
	return None
}

func (a *analysis) addInteracting(members []int32) {
	set := feature.Feature{Type: feature.Interacting, Methods: param.Rings, Origin: a.Features[members[0]].Origin}
	var detail Detail
	for _, id := range members {
		f := &a.Features[id]
		f.Parent = feature.ID(len(a.Features) + 1)
		set.Triangles, set.Faces = append(set.Triangles, f.Triangles...), append(set.Faces, f.Faces...)
		set.Through, detail.FirstPlane = set.Through || f.Through, max(detail.FirstPlane, a.Details[id].FirstPlane)
		for _, rim := range openings(a.Details[id].Rims) {
			if !slices.Contains(members, a.hostOf(rim)) {
				detail.Rims = append(detail.Rims, *rim)
			}
		}
	}
	slices.Sort(set.Triangles)
	slices.Sort(set.Faces)
	a.Features, a.Details = append(a.Features, set), append(a.Details, detail)
}
