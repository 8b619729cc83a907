package mesh

import (
	"slices"

	"featurelens/engine/geom"
)

const (
	// overlapDepth is the share of the smaller body's size by which two must overlap. Bodies that only
	// touch on a curved face cut into each other by the sag of their triangles, which is less.
	overlapDepth = 2e-3
	// mostProbes bounds the sides that are tried in one pair of bodies, and mostScanned the triangles that are looked at in all.
	mostProbes, mostScanned = 1000, 20_000_000
)

// countOverlapping counts the closed bodies that share material with another. The shells come largest first.
func (m *Mesh) countOverlapping(shells []*shell) (count int) {
	bodies := slices.DeleteFunc(slices.Clone(shells), func(s *shell) bool { return s.open || s.around != nil })
	overlapping, scanned := make([]bool, len(bodies)), 0
	for i, s := range bodies {
		for k, larger := range bodies[:min(i, mostContainers)] {
			if !s.box.Overlaps(larger.box) || (overlapping[i] && overlapping[k]) || scanned > mostScanned {
				continue
			}
			scanned += len(s.triangles) + len(larger.triangles)
			if depth := overlapDepth * min(s.box.Diagonal(), larger.box.Diagonal()); m.enters(s, larger, depth) || m.enters(larger, s, depth) {
				overlapping[i], overlapping[k] = true, true
			}
		}
	}
	return countTrue(overlapping)
}

// enters reports whether a side of one body passes through the material of another, deeper than depth.
func (m *Mesh) enters(body, other *shell, depth float64) bool {
	var near []int32
	for _, t := range body.triangles {
		if geom.BoxOf(m.Corners(t)).Overlaps(other.box.Grown(-depth)) {
			near = append(near, 3*t, 3*t+1, 3*t+2)
		}
	}
	if len(near) > 0 && other.material == nil {
		other.material = geom.NewIndex(m.Points, m.Triangles, slices.Concat(other.triangles, other.voids))
	}
	for i := 0; i < len(near); i += 1 + len(near)/mostProbes {
		from, to := m.Side(near[i])
		at, direction := m.Points[from], m.Points[to].Sub(m.Points[from]).Unit()
		// The other body's skin parts the side into stretches, each all in or all out.
		for left := at.Dist(m.Points[to]); left > depth; {
			hit, _ := other.material.Ray(at, direction, left, nil)
			middle := at.Lerp(hit.Point, 0.5)
			if _, shallow := other.material.Nearest(middle, depth); !shallow && other.material.Inside(middle) {
				return true
			}
			at, left = hit.Point.Step(direction, depth), left-hit.Distance-depth
		}
	}
	return false
}
