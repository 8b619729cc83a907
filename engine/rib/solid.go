package rib

import "featurelens/engine/geom"

// Surface returns the region's closed skin, anticlockwise seen from outside. It leaves out holes through a side.
func (r *Region) Surface() [][3]geom.Vec {
	var triangles [][3]geom.Vec
	r.skin(func(a, b, c geom.Vec) {
		if a != b && b != c && c != a {
			triangles = append(triangles, [3]geom.Vec{a, b, c})
		}
	})
	return triangles
}

// BoundaryEdges returns the lines along which the region's faces meet.
func (r *Region) BoundaryEdges() [][2]geom.Vec {
	var edges [][2]geom.Vec
	add := func(a, b geom.Vec) {
		if a != b {
			edges = append(edges, [2]geom.Vec{a, b})
		}
	}
	for i, column := range r.Outline {
		next := r.Outline[(i+1)%len(r.Outline)]
		add(column.Floor, column.Top)
		add(column.Floor, next.Floor)
		add(column.Top, next.Top)
	}
	for i := range r.Stations {
		station := &r.Stations[i]
		if i == 0 || i == len(r.Stations)-1 {
			ring := station.Ring()
			for k := range ring {
				add(ring[k], ring[(k+1)%ringPoints])
			}
		}
		for side := 0; i > 0 && side < 2; side++ {
			add(r.Stations[i-1].Root[side], station.Root[side])
			add(r.Stations[i-1].Top[side], station.Top[side])
		}
	}
	return edges
}

type triangleFunc func(a, b, c geom.Vec)

func (visit triangleFunc) quad(a, b, c, d geom.Vec) {
	visit(a, b, c)
	visit(a, c, d)
}

func (r *Region) skin(visit triangleFunc) {
	if r.Kind == Segment {
		loft(r.Stations, visit)
		return
	}
	foot := footOf(r.Outline)
	for i, column := range r.Outline {
		next := r.Outline[(i+1)%len(r.Outline)]
		visit(foot, next.Floor, column.Floor)
		visit.quad(column.Floor, next.Floor, next.Top, column.Top)
		visit(r.Peak, column.Top, next.Top)
	}
}

func footOf(outline []Column) geom.Vec {
	var sum geom.Vec
	for _, column := range outline {
		sum = sum.Add(column.Floor)
	}
	return sum.Scale(1 / float64(len(outline)))
}

func loft(stations []Station, visit triangleFunc) {
	ring := stations[0].Ring()
	for k := 2; k < ringPoints; k++ {
		visit(ring[0], ring[k], ring[k-1])
	}
	for i := 1; i < len(stations); i++ {
		next := stations[i].Ring()
		for k := range ringPoints {
			visit.quad(ring[k], ring[(k+1)%ringPoints], next[(k+1)%ringPoints], next[k])
		}
		ring = next
	}
	for k := 2; k < ringPoints; k++ {
		visit(ring[0], ring[k-1], ring[k])
	}
}

// weigh sets the volume and the centroid, from tetrahedra on a point of the region.
func (r *Region) weigh(apex geom.Vec) {
	var moment geom.Vec
	sixfold := 0.0
	r.skin(func(a, b, c geom.Vec) {
		a, b, c = a.Sub(apex), b.Sub(apex), c.Sub(apex)
		weight := a.Dot(b.Cross(c))
		sixfold += weight
		moment = moment.Step(a.Add(b).Add(c), weight)
	})
	r.Volume, r.Center = sixfold/6, apex
	if sixfold > 0 {
		r.Center = apex.Step(moment, 0.25/sixfold)
	}
}
