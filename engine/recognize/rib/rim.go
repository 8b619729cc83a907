package rib

import (
	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
)

// rim is a sheet's boundary as straight links, with the sheet on their left.
type rim struct {
	// links leave out the inner loops.
	links []link
	// openings are the inner loops that go into the material, and outgrowths counts those that do not.
	openings   []opening
	outgrowths int
	// rooted is the length of the concave links.
	rooted float64
}

// link is a straight piece of an edge.
type link struct {
	// from and to index the mesh's points; previous and next index the rim's links.
	from, to, previous, next int32
	trim                     brep.Trim
	bend                     bend
}

// opening is a hole in a side.
type opening struct {
	center geom.Vec
	area   float64
}

func (t *terrain) rimOf(id sheetID) *rim { return &t.sheets[id].rim }

// traceRims gives the sides of the pairs their rims.
func (t *terrain) traceRims(pairs []pair) {
	isSide, ofHoop := make([]bool, len(t.sheets)), make([]bool, len(t.sheets))
	for _, p := range pairs {
		for _, id := range p.sides {
			isSide[id], ofHoop[id] = true, ofHoop[id] || p.hoop
		}
	}
	parallel.Each(len(isSide), func(id int) {
		if isSide[id] {
			t.traceRim(&t.sheets[id], ofHoop[id])
		}
	})
}

// traceRim takes the inner loop round which a hoop stands for its root.
func (t *terrain) traceRim(s *sheet, hoop bool) {
	links := 0
	for _, loop := range s.Loops {
		for _, trim := range loop {
			links += len(t.Edges[trim.Edge()].Points) - 1
		}
	}
	s.rim.links = make([]link, 0, max(links, 0))
	for _, loop := range s.Loops {
		if hole, inner := t.innerLoop(s, loop); inner && (!hoop || t.bendAt(loop[0]) != concave) {
			s.rim.addInner(t, loop, hole)
		} else {
			s.rim.addOuter(t, loop)
		}
	}
}

// innerLoop reports whether a loop runs clockwise about the sheet's normal. The two rims of a tube run about its axis instead.
func (t *terrain) innerLoop(s *sheet, loop []brep.Trim) (opening, bool) {
	if len(s.Loops) == 1 {
		return opening{}, false
	}
	const usual = 128
	path := make([]geom.Vec, 0, usual)
	var normal, center geom.Vec
	length := 0.0
	for _, trim := range loop {
		path = t.AppendPath(path, trim)
		edge := &t.Edges[trim.Edge()]
		share := edge.Length / float64(len(edge.Samples))
		for i := range edge.Samples {
			normal, center = normal.Step(edge.Samples[i].Sides[trim.Side()].Normal, share), center.Step(edge.Samples[i].Point, share)
		}
		length += edge.Length
	}
	const facesOneWay = 0.6 // the mean normal along the loop: it is near zero on one that goes round a curved side
	span := geom.AreaVector(path)
	return opening{center.Scale(1 / max(length, 1e-300)), span.Len()}, span.Unit().Dot(normal) < -facesOneWay*length
}

func (r *rim) addInner(t *terrain, loop []brep.Trim, hole opening) {
	for _, trim := range loop {
		if t.bendAt(trim) == concave {
			r.outgrowths++
			return
		}
	}
	r.openings = append(r.openings, hole)
}

func (r *rim) addOuter(t *terrain, loop []brep.Trim) {
	first := int32(len(r.links))
	for _, trim := range loop {
		edge, bend := &t.Edges[trim.Edge()], t.bendAt(trim)
		if bend == concave && t.EdgeRows[trim.Edge()].Convexity.Smooth() && t.onlyGrazed(trim) {
			bend = convex
		}
		if bend == concave {
			r.rooted += edge.Length
		}
		for i := range len(edge.Points) - 1 {
			from, to := t.pointsOf(trim, i)
			at := int32(len(r.links))
			r.links = append(r.links, link{from, to, at - 1, at + 1, trim, bend})
		}
	}
	if last := int32(len(r.links)) - 1; last >= first {
		r.links[first].previous, r.links[last].next = last, first
	}
}

// onlyGrazed reports whether the hollow surface beyond a smooth edge hardly turns before a convex edge ends it, as where a seat touches a rib.
func (t *terrain) onlyGrazed(trim brep.Trim) bool {
	// These are the cosines of 15° and 30°.
	const hardly, clearly = 0.966, 0.866
	link := (len(t.Edges[trim.Edge()].Points) - 1) / 2
	from, to := t.pointsOf(trim, link)
	a, b := t.Mesh.Points[from], t.Mesh.Points[to]
	normal, hollow := t.MiddleOf(trim).Sides[0].Normal, t.sheetAcross(trim)
	for step := range t.walker.Across(to, from, section.Plane{Point: a.Lerp(b, half), Normal: b.Sub(a).Unit()}) {
		facing := t.Mesh.AreaVector(step.Triangle).Unit().Dot(normal)
		if t.sheetUnder(step.Triangle) != hollow {
			return facing < clearly && step.To.Sub(step.From).Dot(normal) < 0
		}
		if facing < hardly {
			break
		}
	}
	return false
}

// pointsOf returns the ends of a trim's link i, in the trim's direction.
func (t *terrain) pointsOf(trim brep.Trim, i int) (from, to int32) {
	points := t.Edges[trim.Edge()].Points
	if trim.Side() == 0 {
		return points[i], points[i+1]
	}
	return points[len(points)-1-i], points[len(points)-2-i]
}
