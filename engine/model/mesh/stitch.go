package mesh

import (
	"cmp"
	"slices"
	"sort"

	"featurelens/engine/geom"
)

// stitch closes T-junctions, where a vertex lies in the middle of another triangle's open side, and counts them.
// The pieces of a split triangle keep its number.
func (m *Mesh) stitch() (count int) {
	junctions := m.junctions()
	if len(junctions) == 0 {
		return 0
	}
	var pieces Mesh
	for t := range int32(len(m.Triangles)) {
		var outline []int32
		hub, split := int32(0), 0
		for side := 3 * t; side < 3*t+3; side++ {
			outline = append(append(outline, m.Triangles[t][side%3]), junctions[side]...)
			if junctions[side] != nil {
				hub, split = m.Apex(side), split+1
			}
		}
		add := func(corners [3]int32) {
			pieces.Triangles, pieces.Numbers = append(pieces.Triangles, corners), append(pieces.Numbers, int32(m.Number(t)))
		}
		if count += len(outline) - 3; split == 0 {
			add(m.Triangles[t])
			continue
		}
		if split > 1 {
			hub, m.Points = int32(len(m.Points)), append(m.Points, m.Centroid(t))
		}
		for i, from := range outline {
			if to := outline[(i+1)%len(outline)]; from != hub && to != hub {
				add([3]int32{from, to, hub})
			}
		}
	}
	m.Triangles, m.Numbers = pieces.Triangles, pieces.Numbers
	return count
}

// junctions finds, for each open side, the ends of other open sides that lie on it, in order.
func (m *Mesh) junctions() map[int32][]int32 {
	// A mesh that is all cracks is past mending; the budget keeps the attempt short.
	budget := 50_000_000
	var open, rim []int32
	m.eachEdge(func(sides []int32) {
		if from, to := m.Side(sides[0]); len(sides) == 1 {
			open, rim = append(open, sides[0]), append(rim, from, to)
		}
	})
	if open == nil {
		return nil
	}
	place := func(point int32) float64 { return m.Points[point].Dot(geom.Skew) }
	slices.Sort(rim)
	rim = slices.Compact(rim)
	slices.SortStableFunc(rim, func(a, b int32) int { return cmp.Compare(place(a), place(b)) })
	reach, found := weldReach(m.Points), map[int32][]int32{}
	for _, side := range open {
		from, to := m.Side(side)
		a, b := m.Points[from], m.Points[to]
		low, high := min(place(from), place(to))-reach, max(place(from), place(to))+reach
		var on []int32
		for i := sort.Search(len(rim), func(i int) bool { return place(rim[i]) >= low }); i < len(rim) && place(rim[i]) <= high && budget > 0; i++ {
			budget--
			if p := m.Points[rim[i]]; p.Dist(geom.NearestOnSegment(p, a, b)) <= reach && min(p.Dist(a), p.Dist(b)) > reach && rim[i] != m.Apex(side) {
				on = append(on, rim[i])
			}
		}
		if on != nil {
			slices.SortStableFunc(on, func(p, q int32) int { return cmp.Compare(m.Points[p].Dist(a), m.Points[q].Dist(a)) })
			found[side] = on
			budget -= 100 * len(on)
		}
	}
	return found
}
