package review

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
)

// Cost says what the mesh loses by the rejection of some slicing faces. A region that another rejection has already cost does not count.
func (s *Sheet) Cost(faces []int32) string {
	regions, volume := 0, 0.0
	chosen := func(face int32) bool { return slices.Contains(faces, face) }
	rejectedElsewhere := func(face int32) bool { return s.Entries[face].Status == Rejected && !chosen(face) }
	for i := range s.Ribs.Regions {
		if region := &s.Ribs.Regions[i]; slices.ContainsFunc(region.SlicingFaces, chosen) && !slices.ContainsFunc(region.SlicingFaces, rejectedElsewhere) {
			regions, volume = regions+1, volume+region.Volume
		}
	}
	if regions == 0 {
		return "Rejecting costs nothing more: other rejected cuts already leave these ribs without hexahedra."
	}
	return fmt.Sprintf("Rejecting costs the hexahedra of %s, %.1f mm³, which is then meshed with the rest.", wording.Counted(regions, "region"), volume)
}
