package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// Surface returns the region's closed skin, anticlockwise seen from outside. It leaves out holes through a side.
func (r *Region) Surface() [][3]geom.Vec {
	triangles := make([][3]geom.Vec, 0, 2*ringPoints*len(r.Stations)+4*len(r.Outline))
	r.skin(func(a, b, c geom.Vec) {
		if a != b && b != c && c != a {
			triangles = append(triangles, [3]geom.Vec{a, b, c})
		}
	})
	return triangles
}

// BoundaryEdges returns the lines along which the region's faces meet.
func (r *Region) BoundaryEdges() [][2]geom.Vec {
	edges := make([][2]geom.Vec, 0, 2*ringPoints+4*len(r.Stations)+3*len(r.Outline))
	add := func(a, b geom.Vec) {
		if a != b {
			edges = append(edges, [2]geom.Vec{a, b})
		}
	}
	r.tiers(func(outline []Column, _ geom.Vec) {
		for i, column := range outline {
			next := outline[(i+1)%len(outline)]
			add(column.Floor, column.Top)
			add(column.Floor, next.Floor)
			add(column.Top, next.Top)
		}
	})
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
	r.tiers(func(outline []Column, peak geom.Vec) {
		foot := footOf(outline)
		for i, column := range outline {
			next := outline[(i+1)%len(outline)]
			visit(foot, next.Floor, column.Floor)
			visit.quad(column.Floor, next.Floor, next.Top, column.Top)
			visit(peak, column.Top, next.Top)
		}
	})
}

// tiers visits a transition as prisms: the whole of it, or a tall core and the wedges that lower ribs leave beside that.
func (r *Region) tiers(visit func(outline []Column, peak geom.Vec)) {
	if len(r.Outline) == 0 {
		return
	}
	highest := math.Inf(-1)
	for _, column := range r.Outline {
		highest = max(highest, column.Top.Dot(r.Up))
	}
	const tall = 0.7 // of the highest column: the core's top may slope that much
	low := func(c Column) bool { return c.Top.Sub(c.Floor).Dot(r.Up) < tall*(highest-c.Floor.Dot(r.Up)) }
	core := r.Outline
	if slices.ContainsFunc(core, low) {
		core = slices.DeleteFunc(slices.Clone(core), low)
	}
	if len(core) < 4 || len(core) == len(r.Outline) {
		visit(r.Outline, r.Peak)
		return
	}
	visit(core, footOf(core).Step(r.Up, r.Peak.Sub(footOf(core)).Dot(r.Up)))
	at := func(i int) Column { return r.Outline[i%len(r.Outline)] }
	for i, first := range r.Outline {
		if low(first) || !low(at(i+1)) {
			continue
		}
		wedge := []Column{{first.Floor, first.levelWith(at(i+1).Top, r.Up)}}
		for k := i + 1; low(at(k)); k++ {
			wedge = append(wedge, at(k))
		}
		last := at(i + len(wedge))
		wedge = append(wedge, Column{last.Floor, last.levelWith(wedge[len(wedge)-1].Top, r.Up)})
		visit(wedge, footOf(wedge).Step(r.Up, wedge[1].Top.Sub(footOf(wedge)).Dot(r.Up)))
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
