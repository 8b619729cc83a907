package layer

import (
	"cmp"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// misleadingColumns lists the tallest column of each changed cell that tapers enough to mislead a search for a point of the surface.
func (s *Stack) misleadingColumns() []int32 {
	tallest := slices.Repeat([]int32{none}, len(s.faces))
	parallel.Each(len(s.faces), func(id int) {
		if corners := s.faces[id].Corners; s.changed(corners) && !s.eachLayer(int32(id), s.searchable) {
			tallest[id] = slices.MaxFunc(corners, func(a, b int32) int { return cmp.Compare(s.reach(a).Len(), s.reach(b).Len()) })
		}
	})
	return slices.DeleteFunc(tallest, func(v int32) bool { return v == none })
}

// searchable tries the middle of each face in an element's box, since a search asks only the elements whose boxes hold its point.
func (s *Stack) searchable(cell volume.Element, points []geom.Vec) bool {
	const margin = 0.02 // of the box, which a search widens too
	box := geom.EmptyBox()
	for _, node := range cell.Nodes() {
		box = box.With(points[node])
	}
	box = box.Grown(margin * box.Diagonal())
	for face := range s.middleIndex.Overlapping(box) {
		if middle := s.middles[face]; box.Overlaps(geom.BoxOf(middle)) && cell.Misleads(points, middle) {
			return false
		}
	}
	return true
}

func (s *Stack) indexMiddles() {
	var dots [][3]int32
	for id, face := range s.faces {
		s.middles, dots = append(s.middles, geom.Mean(s.cornerPoints(nil, face.Corners))), append(dots, [3]int32{int32(id), int32(id), int32(id)})
	}
	s.middleIndex = geom.NewIndex(s.middles, dots, nil)
}

// ease unties some columns, or else shortens them a little, or at last flattens them. It reports whether anything changed.
// One at a quadrilateral is never flattened, since the whole row along a rib would have to follow.
func (s *Stack) ease(vertices []int32) (changed bool) {
	const mostEasings, kept = 9, 0.85
	slices.Sort(vertices)
	for _, v := range slices.Compact(vertices) {
		switch c := &s.columns[v]; {
		case c.tie != none:
			s.untie(v)
		case c.easings < mostEasings:
			c.easings++
			s.shorten(v, kept)
		case slices.ContainsFunc(c.faces, func(face int32) bool { return len(s.faces[face].Corners) == 4 }):
			continue
		default:
			s.flatten(v, Slender)
		}
		changed = true
	}
	return changed
}
