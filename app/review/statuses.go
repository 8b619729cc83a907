package review

import "featurelens/render/overlay"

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
