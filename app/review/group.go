package review

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/recognize/rib"
)

// Group is a set of like slicing faces, which one look can decide: they part the same kinds of thing, have one size, and raise the same doubt or none.
type Group struct {
	Doubt string
	Faces []int32
}

// likeSize is the share by which the areas, and the perimeters, of like faces may differ. It allows for draft, and is too little to see.
const likeSize = 0.03

func (s Shape) like(o Shape) bool {
	return math.Abs(s.Area-o.Area) <= likeSize*s.Area && math.Abs(s.Perimeter-o.Perimeter) <= likeSize*s.Perimeter
}

// Groups lists each face once. The changed ones come first, then the other doubtful ones; of the rest, the largest groups do.
func (s *Sheet) Groups() []Group {
	type sort struct {
		cut    rib.FaceKind
		region rib.RegionKind
		doubt  string
	}
	var groups []Group
	ofSort := map[sort][]int{}
	for face := range int32(len(s.Entries)) {
		cut := &s.Ribs.SlicingFaces[face]
		key := sort{cut.Kind, s.Ribs.Regions[cut.Regions[0]].Kind, s.Doubt(face)}
		i := slices.IndexFunc(ofSort[key], func(g int) bool { return s.Entries[groups[g].Faces[0]].Shape.like(s.Entries[face].Shape) })
		if i < 0 {
			i, ofSort[key], groups = len(ofSort[key]), append(ofSort[key], len(groups)), append(groups, Group{Doubt: key.doubt})
		}
		group := &groups[ofSort[key][i]]
		group.Faces = append(group.Faces, face)
	}
	urgency := func(g Group) int { return min(len(g.Doubt), 1) + min(len(s.Entries[g.Faces[0]].Was), 1) }
	slices.SortStableFunc(groups, func(a, b Group) int { return cmp.Or(urgency(b)-urgency(a), len(b.Faces)-len(a.Faces)) })
	return groups
}

// Among lists those of some faces that have a status.
func (s *Sheet) Among(faces []int32, status Status) []int32 {
	return slices.DeleteFunc(slices.Clone(faces), func(face int32) bool { return s.Entries[face].Status != status })
}

// Undoubted lists the undecided faces that raise no doubt.
func (s *Sheet) Undoubted() []int32 {
	return s.where(func(face int32) bool { return s.Entries[face].Status == Proposed && s.Doubt(face) == "" })
}

// NextLook returns what to decide after some faces: the undecided ones of the next group that has any, going round.
// Whoever took one face of a group alone is given the rest of that group one by one.
func (s *Sheet) NextLook(groups []Group, after []int32) []int32 {
	at := slices.IndexFunc(groups, func(g Group) bool { return len(after) > 0 && slices.Contains(g.Faces, after[0]) })
	if len(after) == 1 && at >= 0 {
		faces := groups[at].Faces
		if rest := s.Among(faces[slices.Index(faces, after[0])+1:], Proposed); len(rest) > 0 {
			return rest[:1]
		}
	}
	for i := range groups {
		if open := s.Among(groups[(at+1+i)%len(groups)].Faces, Proposed); len(open) > 0 {
			return open
		}
	}
	return nil
}
