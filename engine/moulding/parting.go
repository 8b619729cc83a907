package moulding

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// partingLine gives what either half could form, and what neither reaches, to the cavity wherever that borders on it.
// The line then runs along the rim of an upright wall, and round the inner end of a side hole, where a slide would shut off.
func (o *Opening) partingLine() (line [][2]geom.Vec) {
	m := &o.terrain.Mesh
	twins, halves := m.Neighbours(), slices.Clone(o.Reach)
	for _, half := range []Half{Cavity, Core} {
		var front []int32
		for triangle := range halves {
			if halves[triangle] == half {
				front = append(front, int32(triangle))
			}
		}
		for len(front) > 0 {
			triangle := front[len(front)-1]
			front = front[:len(front)-1]
			for _, twin := range twins[3*triangle : 3*triangle+3] {
				if twin != mesh.NoNeighbour && (halves[twin/3] == Either || halves[twin/3] == Neither) {
					halves[twin/3], front = half, append(front, twin/3)
				}
			}
		}
	}
	for side, twin := range twins {
		if twin != mesh.NoNeighbour && halves[side/3] == Core && halves[twin/3] == Cavity {
			from, to := m.Side(int32(side))
			line = append(line, [2]geom.Vec{m.Points[from], m.Points[to]})
		}
	}
	return line
}
