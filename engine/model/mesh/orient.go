package mesh

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
)

func (m *Mesh) flip(triangle int32) {
	t := &m.Triangles[triangle]
	t[1], t[2] = t[2], t[1]
}

func (m *Mesh) noNeighbours() []int32 {
	return slices.Repeat([]int32{NoNeighbour}, 3*len(m.Triangles))
}

// agree turns triangles so that neighbours face the same way, the way of the greater area, and marks those it turned.
func (m *Mesh) agree() []bool {
	mates := m.noNeighbours()
	m.eachEdge(func(sides []int32) {
		if len(sides) == 2 {
			mates[sides[0]], mates[sides[1]] = sides[1], sides[0]
		}
	})
	turn, seen := make([]bool, len(m.Triangles)), make([]bool, len(m.Triangles))
	var sheet []int32
	for start := range int32(len(turn)) {
		if seen[start] {
			continue
		}
		sheet, seen[start] = append(sheet[:0], start), true
		vote := 0.0
		for i := 0; i < len(sheet); i++ {
			t := sheet[i]
			if area := m.AreaVector(t).Len(); turn[t] {
				vote += area
			} else {
				vote -= area
			}
			for side := 3 * t; side < 3*t+3; side++ {
				if mate := mates[side]; mate != NoNeighbour && !seen[mate/3] {
					seen[mate/3], turn[mate/3] = true, turn[t] != m.sameWay(side, mate)
					sheet = append(sheet, mate/3)
				}
			}
		}
		for _, t := range sheet {
			turn[t] = turn[t] != (vote > 0)
		}
	}
	for t := range turn {
		if turn[t] {
			m.flip(int32(t))
		}
	}
	return turn
}

// pairSides is like Neighbours, but also pairs the sides on a non-manifold edge.
func (m *Mesh) pairSides(report *Report) []int32 {
	twins := m.noNeighbours()
	m.eachEdge(func(sides []int32) {
		switch {
		case len(sides) == 1:
			report.OpenEdges++
		case len(sides) > 2:
			report.NonManifoldEdges++
			m.pairAround(sides, twins)
		case !m.sameWay(sides[0], sides[1]):
			twins[sides[0]], twins[sides[1]] = sides[1], sides[0]
		}
	})
	return twins
}

// pairAround pairs the triangles on one edge that have a wedge of material between them.
func (m *Mesh) pairAround(sides, twins []int32) {
	from, to := m.Side(sides[0])
	u, v := m.Points[to].Sub(m.Points[from]).Unit().Basis()
	type blade struct {
		side  int32
		angle float64
		along bool
	}
	blades := make([]blade, len(sides))
	for i, side := range sides {
		arm := m.Points[m.Apex(side)].Sub(m.Points[from])
		b := blade{side, math.Atan2(arm.Dot(v), arm.Dot(u)), m.sameWay(side, sides[0])}
		// Material lies behind a triangle. Leaning each that way puts air between two that lie back to back.
		if b.along {
			b.angle -= 1e-4
		} else {
			b.angle += 1e-4
		}
		b.angle = math.Mod(b.angle+2*math.Pi, 2*math.Pi)
		blades[i] = b
	}
	slices.SortStableFunc(blades, func(a, b blade) int { return cmp.Compare(a.angle, b.angle) })
	for i, b := range blades {
		if next := blades[(i+1)%len(blades)]; !b.along && next.along {
			twins[b.side], twins[next.side] = next.side, b.side
		}
	}
}

// partFans gives each fan of triangles around a point a copy of its own, and drops unused points.
func (m *Mesh) partFans(twins []int32) {
	fans := partition.New[int32](len(twins))
	for side, twin := range twins {
		if twin != NoNeighbour {
			fans.Join(int32(side), NextSide(twin))
		}
	}
	points := make([]geom.Vec, 0, len(m.Points))
	for corner := range int32(len(twins)) {
		point := &m.Triangles[corner/3][corner%3]
		if first := fans.Find(corner); first != corner {
			*point = m.Triangles[first/3][first%3]
			continue
		}
		points = append(points, m.Points[*point])
		*point = int32(len(points) - 1)
	}
	m.Points = points
}
