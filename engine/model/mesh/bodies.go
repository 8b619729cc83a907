package mesh

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
)

// shell is a connected piece of surface.
type shell struct {
	triangles []int32
	open      bool
	// volume is negative if the triangles face inward.
	volume float64
	// gape is the area of the openings, seen from where they look largest, over the shell's own.
	gape float64
	box  geom.Box
	// index holds the shell's own triangles, and material those of its voids too.
	index, material *geom.Index
	voids           []int32
	// doubtful says that the triangles did not all face one way in the file.
	doubtful bool
	// around is the shell of which this one is a void.
	around *shell
	body   int32
}

// mostContainers bounds the search for voids, which looks inside the largest shells only.
const mostContainers = 256

// findBodies turns each shell to face the air, and gives the voids to the bodies around them.
func (r *Repaired) findBodies(twins []int32, flipped []bool) {
	m := &r.Mesh
	shells := m.shells(twins)
	bySize := slices.Clone(shells)
	slices.SortStableFunc(bySize, func(a, b *shell) int { return cmp.Compare(math.Abs(b.volume), math.Abs(a.volume)) })
	for i, s := range bySize {
		s.doubtful = slices.ContainsFunc(s.triangles, func(t int32) bool { return flipped[t] })
		for _, larger := range slices.Backward(bySize[:min(i, mostContainers)]) {
			if m.encloses(larger, s) {
				// A void faces against the shell around it. One that faces the same way is a body inside a body.
				if larger.around == nil && ((s.volume < 0) != (larger.volume < 0) || s.doubtful || larger.doubtful) {
					s.around, larger.voids = larger, append(larger.voids, s.triangles...)
				}
				break
			}
		}
		const sheetGape = 0.25 // a box without its lid gapes by a fifth; a sheet has no inside, so the file's word stands
		if (s.volume < 0) != (s.around != nil) && s.gape < sheetGape {
			for _, t := range s.triangles {
				m.flip(t)
				flipped[t] = !flipped[t]
			}
		}
	}
	for _, s := range shells {
		if s.around == nil {
			s.body = int32(len(r.Closed))
			r.Closed = append(r.Closed, !s.open)
		}
	}
	r.Report.Overlapping = m.countOverlapping(bySize)
	r.TriangleBody = make([]int32, len(m.Triangles))
	for _, s := range shells {
		for _, t := range s.triangles {
			r.TriangleBody[t] = cmp.Or(s.around, s).body
		}
	}
}

func (m *Mesh) shells(twins []int32) []*shell {
	var shells []*shell
	seen := make([]bool, len(m.Triangles))
	for start := range int32(len(seen)) {
		if seen[start] {
			continue
		}
		s := &shell{triangles: []int32{start}}
		seen[start] = true
		for i := 0; i < len(s.triangles); i++ {
			for _, twin := range twins[3*s.triangles[i]:][:3] {
				if twin == NoNeighbour {
					s.open = true
				} else if !seen[twin/3] {
					seen[twin/3] = true
					s.triangles = append(s.triangles, twin/3)
				}
			}
		}
		m.measure(s)
		shells = append(shells, s)
	}
	return shells
}

func (m *Mesh) measure(s *shell) {
	s.box = geom.EmptyBox()
	var middle, net geom.Vec
	for _, t := range s.triangles {
		s.box = s.box.Union(geom.BoxOf(m.Corners(t)))
		middle = middle.Step(m.Centroid(t), 1/float64(len(s.triangles)))
	}
	area := 0.0
	for _, t := range s.triangles {
		vector := m.AreaVector(t)
		s.volume += vector.Dot(m.Centroid(t).Sub(middle)) / 3
		net, area = net.Add(vector), area+vector.Len()
	}
	s.gape = net.Len() / area
}

// encloses reports whether one closed shell lies wholly inside another, which already faces its air.
func (m *Mesh) encloses(outer, inner *shell) bool {
	if outer.open || inner.open || outer.box.Union(inner.box) != outer.box {
		return false
	}
	if outer.index == nil {
		outer.index = geom.NewIndex(m.Points, m.Triangles, outer.triangles)
	}
	const samples = 64
	clearance := 1e-5 * outer.box.Diagonal()
	for i := 0; i < len(inner.triangles); i += len(inner.triangles)/samples + 1 {
		p := m.Centroid(inner.triangles[i])
		if _, touches := outer.index.Nearest(p, clearance); touches || !outer.index.Inside(p) && outer.around == nil {
			return false
		}
		if outer.around != nil && !insideVoid(outer.index, p) {
			return false
		}
	}
	return true
}

// insideVoid reports whether p lies in the air that an inward-facing shell holds.
func insideVoid(void *geom.Index, p geom.Vec) bool {
	hit, ok := void.Ray(p, geom.Skew, math.Inf(1), nil)
	return ok && !hit.Leaving
}
