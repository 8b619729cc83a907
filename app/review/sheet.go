package review

import (
	"cmp"
	"fmt"
	"slices"

	"featurelens/engine/recognize/rib"
	"featurelens/render/overlay"
)

// Entry is where one slicing face of a result stands.
type Entry struct {
	Status Status
	Note   string
	// Was is the decision on an earlier form of a face that has changed since, and empty otherwise.
	Was   Status
	Shape Shape
}

// Sheet is a book applied to one result. It never changes.
type Sheet struct {
	Ribs *rib.Result
	// Entries is in the order of Ribs.SlicingFaces.
	Entries []Entry
}

// Count returns how many faces have a status.
func (s *Sheet) Count(status Status) int { return len(s.With(status)) }

// With lists the faces that have a status.
func (s *Sheet) With(status Status) []int32 {
	return s.where(func(face int32) bool { return s.Entries[face].Status == status })
}

// All lists every face.
func (s *Sheet) All() []int32 { return s.where(func(int32) bool { return true }) }

// OfStructure lists the faces of a connected set of regions.
func (s *Sheet) OfStructure(structure int32) []int32 {
	return s.where(func(face int32) bool {
		return s.Ribs.Regions[s.Ribs.SlicingFaces[face].Regions[0]].Structure == structure
	})
}

func (s *Sheet) where(keep func(face int32) bool) []int32 {
	var faces []int32
	for face := range int32(len(s.Entries)) {
		if keep(face) {
			faces = append(faces, face)
		}
	}
	return faces
}

// ReadyRegions counts the regions whose slicing faces are all approved.
func (s *Sheet) ReadyRegions() (count int) {
	approved := s.Approved()
	for i := range s.Ribs.Regions {
		if s.Ribs.Regions[i].Unapproved(approved) == "" {
			count++
		}
	}
	return count
}

// Approved says of each face whether it is approved.
func (s *Sheet) Approved() []bool {
	approved := make([]bool, len(s.Entries))
	for i := range s.Entries {
		approved[i] = s.Entries[i].Status == Approved
	}
	return approved
}

// Progress reads "31 of 48 approved, 2 rejected".
func (s *Sheet) Progress() string {
	text := fmt.Sprintf("%d of %d approved", s.Count(Approved), len(s.Entries))
	if rejected := s.Count(Rejected); rejected > 0 {
		text += fmt.Sprintf(", %d rejected", rejected)
	}
	return text
}

// Doubt says why a face deserves a close look, and is empty if it does not.
func (s *Sheet) Doubt(face int32) string {
	if was := s.Entries[face].Was; was != "" {
		return "changed since it was " + string(was)
	}
	return s.Ribs.SlicingFaces[face].Doubt
}

// NoRegion is the Region of the group of doubtful faces.
const NoRegion = -1

// Group is one heading of the list that the engineer works through.
type Group struct {
	Region int32
	Faces  []int32
}

// Groups lists each face once: the doubtful ones first, changed ones leading,
// then the others under the first of their regions, structure by structure.
func (s *Sheet) Groups() []Group {
	changed := s.where(func(face int32) bool { return s.Entries[face].Was != "" })
	doubtful := s.where(func(face int32) bool { return s.Entries[face].Was == "" && s.Doubt(face) != "" })
	groups := make([]Group, len(s.Ribs.Regions))
	for face := range int32(len(s.Entries)) {
		if region := s.Ribs.SlicingFaces[face].Regions[0]; s.Doubt(face) == "" {
			groups[region] = Group{region, append(groups[region].Faces, face)}
		}
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Compare(s.Ribs.Regions[a.Region].Structure, s.Ribs.Regions[b.Region].Structure)
	})
	groups = slices.Insert(groups, 0, Group{NoRegion, append(changed, doubtful...)})
	return slices.DeleteFunc(groups, func(g Group) bool { return len(g.Faces) == 0 })
}

// Order lists the faces of some groups from top to bottom.
func Order(groups []Group) []int32 {
	var order []int32
	for _, group := range groups {
		order = append(order, group.Faces...)
	}
	return order
}

// NextProposed returns the first undecided face that follows one in an order, going round.
// It begins at the top if the face is not in the order.
func (s *Sheet) NextProposed(order []int32, after int32) (int32, bool) {
	start := slices.Index(order, after) + 1
	for i := range order {
		if face := order[(start+i)%len(order)]; s.Entries[face].Status == Proposed {
			return face, true
		}
	}
	return 0, false
}

// Statuses returns how each face is to be drawn.
func (s *Sheet) Statuses() []overlay.Status {
	statuses := make([]overlay.Status, len(s.Entries))
	for i := range s.Entries {
		switch entry := &s.Entries[i]; {
		case entry.Was != "":
			statuses[i] = overlay.Changed
		case entry.Status == Approved:
			statuses[i] = overlay.Approved
		case entry.Status == Rejected:
			statuses[i] = overlay.Rejected
		}
	}
	return statuses
}
