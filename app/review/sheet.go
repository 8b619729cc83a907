package review

import (
	"fmt"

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
