package mesh

// NoNeighbour marks a side that is open, or that more than two triangles share.
const NoNeighbour int32 = -1

// Neighbours pairs the triangles' sides. Side 3t+k runs from corner k of
// triangle t to the next corner; the result holds, for each side, the side
// that runs back along it, or NoNeighbour.
func (m *Mesh) Neighbours() []int32 {
	twins := m.noNeighbours()
	m.eachEdge(func(sides []int32) {
		if len(sides) == 2 && !m.sameWay(sides[0], sides[1]) {
			twins[sides[0]], twins[sides[1]] = sides[1], sides[0]
		}
	})
	return twins
}

// Side returns the points at which side 3t+k starts and ends.
func (m *Mesh) Side(side int32) (from, to int32) {
	t := &m.Triangles[side/3]
	return t[side%3], t[(side+1)%3]
}
