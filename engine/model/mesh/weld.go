package mesh

import (
	"math"
	"math/bits"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
)

// firstAtSamePlace maps each point to the first one with its coordinates. If chosen is not nil, the others keep to themselves.
func firstAtSamePlace(points []geom.Vec, chosen []bool) []int32 {
	width := bits.Len(uint(len(points))) + 1
	slots := make([]int32, 1<<width)
	first := make([]int32, len(points))
	for i, p := range points {
		first[i] = int32(i)
		if chosen != nil && !chosen[i] {
			continue
		}
		slot := placeHash(p) >> (64 - width)
		for slots[slot] != 0 && points[slots[slot]-1] != p {
			slot = (slot + 1) & (1<<width - 1)
		}
		if slots[slot] == 0 {
			slots[slot] = int32(i) + 1
		}
		first[i] = slots[slot] - 1
	}
	return first
}

func placeHash(p geom.Vec) uint64 {
	var hash uint64
	for _, value := range p.Array() {
		// Adding zero turns -0 into 0.
		hash = (bits.RotateLeft64(hash, 29) ^ math.Float64bits(value+0)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	return hash * 0x9e3779b97f4a7c15
}

func (m *Mesh) renumber(points []int32) {
	for i, t := range m.Triangles {
		m.Triangles[i] = [3]int32{points[t[0]], points[t[1]], points[t[2]]}
	}
}

// rimPoints marks the ends of the open edges; it is nil for a mesh without any.
func (m *Mesh) rimPoints() []bool {
	var rim []bool
	m.eachEdge(func(sides []int32) {
		if len(sides) == 1 {
			if rim == nil {
				rim = make([]bool, len(m.Points))
			}
			from, to := m.Side(sides[0])
			rim[from], rim[to] = true, true
		}
	})
	return rim
}

// weld joins points that coincide, then those that nearly do, and counts the
// latter. Only points on open edges move, so that bodies which the file keeps apart stay apart.
func (m *Mesh) weld() int {
	var rim []bool
	if soup := len(m.Points) == 3*len(m.Triangles); !soup {
		if rim = m.rimPoints(); rim == nil {
			return 0
		}
	}
	m.renumber(firstAtSamePlace(m.Points, rim))
	m.dropUnusedPoints()
	if rim = m.rimPoints(); rim == nil {
		return 0
	}
	return m.weldNear(rim)
}

// weldReach is the widest crack that is closed: a share of the part's size, or single precision's error far from the origin.
func weldReach(points []geom.Vec) float64 {
	middle, radius := geom.Mean(points), 0.0
	for _, p := range points {
		radius = max(radius, p.Dist(middle))
	}
	return max(2e-5*radius, min(3e-7*middle.Len(), 1e-3*radius), 1e-30)
}

func (m *Mesh) weldNear(rim []bool) (moved int) {
	reach := weldReach(m.Points)
	// Cells are much wider than the reach, so that most points look in one cell only.
	cell := func(p geom.Vec, shift float64) (key [3]int64) {
		for k, value := range p.Sub(m.Points[0]).Array() {
			key[k] = int64(math.Floor((value+shift)/(8*reach) + 0.37))
		}
		return key
	}
	kept := map[[3]int64][]int32{}
	target := []int32(partition.New[int32](len(m.Points)))
	for i, p := range m.Points {
		if !rim[i] {
			continue
		}
		low, high, nearest := cell(p, -reach), cell(p, reach), reach
		for x := low[0]; x <= high[0]; x++ {
			for y := low[1]; y <= high[1]; y++ {
				for z := low[2]; z <= high[2]; z++ {
					for _, other := range kept[[3]int64{x, y, z}] {
						if distance := p.Dist(m.Points[other]); distance <= nearest {
							target[i], nearest = other, distance
						}
					}
				}
			}
		}
		if target[i] == int32(i) {
			kept[cell(p, 0)] = append(kept[cell(p, 0)], int32(i))
		} else {
			moved++
		}
	}
	m.renumber(target)
	return moved
}

// dropUnusedPoints renumbers the points in the order of their first use.
func (m *Mesh) dropUnusedPoints() {
	place := make([]int32, len(m.Points))
	var points []geom.Vec
	for i := range m.Triangles {
		for k, point := range m.Triangles[i] {
			if place[point] == 0 {
				points = append(points, m.Points[point])
				place[point] = int32(len(points))
			}
			m.Triangles[i][k] = place[point] - 1
		}
	}
	m.Points = points
}
