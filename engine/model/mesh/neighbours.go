package mesh

// NoNeighbour marks a side that is open, or that more than two triangles share.
const NoNeighbour int32 = -1

// Neighbours pairs the triangles' sides. Side 3t+k runs from corner k of
// triangle t to the next corner; the result holds, for each side, the side
// that runs back along it, or NoNeighbour.
func (m *Mesh) Neighbours() []int32 {
	first := make([]int32, len(m.Points)+1)
	for _, t := range m.Triangles {
		for _, point := range t {
			first[point+1]++
		}
	}
	for i := range m.Points {
		first[i+1] += first[i]
	}
	leaving := make([]int32, 3*len(m.Triangles))
	filled := make([]int32, len(m.Points))
	for side := range int32(len(leaving)) {
		from, _ := m.Side(side)
		leaving[first[from]+filled[from]] = side
		filled[from]++
	}
	twins := make([]int32, len(leaving))
	for side := range int32(len(twins)) {
		from, to := m.Side(side)
		// Search around the end with fewer triangles, so that a fan's hub costs nothing.
		hub, other := from, to
		if filled[to] < filled[from] {
			hub, other = to, from
		}
		twins[side] = m.soleTwin(side, other, leaving[first[hub]:first[hub+1]])
	}
	return twins
}

// soleTwin finds the one side that runs against side, among the triangles around one of its ends.
func (m *Mesh) soleTwin(side, otherEnd int32, leaving []int32) int32 {
	twin, sharing := NoNeighbour, 0
	from, _ := m.Side(side)
	for _, out := range leaving {
		back := out - out%3 + (out+2)%3
		for _, candidate := range [2]int32{out, back} {
			a, b := m.Side(candidate)
			if candidate == side || (a != otherEnd && b != otherEnd) {
				continue
			}
			sharing++
			if b == from {
				twin = candidate
			}
		}
	}
	if sharing != 1 {
		return NoNeighbour
	}
	return twin
}

// Side returns the points at which side 3t+k starts and ends.
func (m *Mesh) Side(side int32) (from, to int32) {
	t := &m.Triangles[side/3]
	return t[side%3], t[(side+1)%3]
}
