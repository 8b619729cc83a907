package rib

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
)

// leave walks from a link's point at u, away from its side and square to the rib.
func (o *overlay) leave(side int, index int32, u float64, yield func(section.Step) bool) {
	l := &o.rims[side].links[index]
	o.walker.Across(l.to, l.from, section.Plane{Point: o.point(side, index, u), Normal: o.heading(u)})(yield)
}

// outwardOf returns the level direction in which a side faces at u.
func (o *overlay) outwardOf(side int, u float64) geom.Vec {
	return o.upAt(u).Cross(o.heading(u)).Scale(float64(1 - 2*side))
}

// roof is the top of a cell.
type roof struct {
	// covered says that no free top leads from one side to the other: something stands on it, or juts out.
	covered bool
	// rough says that the top has a step in it, as where a round boss bulges into the end of a rib.
	rough bool
	// crown is how the top stands off from a straight line between the sides, or nil if it is flat.
	crown *[CrownPoints]geom.Vec
	// nick leads from the edge of the lower side, up a face that shaves it, to where the top really begins. It is zero without one.
	nick  geom.Vec
	faces []brep.FaceID
}

// shape gives a station, whose Top is at the sides' edges, this top. A lid lies level with the lower edge.
func (r *roof) shape(s *Station, up geom.Vec) {
	low := count(s.Top[1].Dot(up) < s.Top[0].Dot(up))
	if s.Covered = r.covered; r.covered {
		s.Top[1-low] = Column{s.Root[1-low], s.Top[1-low]}.levelWith(s.Top[low], up)
	}
	s.Top[low] = s.Top[low].Add(r.nick)
	s.setCrown(r.crown)
}

// These are in thicknesses.
const (
	// mostSlant is how much higher one edge of a top may be than the other: that of a 63° slope.
	mostSlant = 2.0
	// mostCrown is how far a top may rise above its edges. A full round rises by half.
	mostCrown = 1.1
	// mostOverhang is the most that a top may jut out past a side, as a little draft does.
	mostOverhang = 0.15
	// deepestNick is how much a seat may shave off a side, which then still counts as reaching the top.
	deepestNick = 0.3
	// leastStep is the shortest piece of a top whose direction is trusted.
	leastStep = 0.02
)

// crossTop walks over a cell's top, from one side to the other.
func (o *overlay) crossTop(c *cell) roof {
	left, right := &o.rims[0].links[c.top[0]], &o.rims[1].links[c.top[1]]
	u := c.middle()
	start, end := o.point(0, c.top[0], u), o.point(1, c.top[1], u)
	inward, up := o.outwardOf(1, u), o.upAt(u)
	gap, slant := end.Sub(start).Dot(inward), math.Abs(end.Sub(start).Dot(up))
	width := max(gap, o.gap)
	if left.bend == concave || right.bend == concave || slant > mostSlant*width && o.role != wall.Rib {
		return o.lidOver(left, right)
	}
	if top := o.sheetAcross(left.trim); top != noSheet && top == o.sheetAcross(right.trim) && o.sheets[top].Flat() && o.sheets[top].fourSided() {
		return roof{faces: appendNew([]brep.FaceID{o.FaceOf(left.trim.Twin())}, o.FaceOf(right.trim.Twin()))}
	}
	// On a slope, an upright cut through a round is taller than the round, by up to this.
	const steepest = 4
	top := &o.traces[0][c.top[0]]
	tallest := slant + mostCrown*width*min(steepest, math.Hypot(1, (top.v1-top.v0)/(top.u1-top.u0)))
	var found roof
	path, arrived := append(make([]geom.Vec, 0, 32), start), false
	o.leave(0, c.top[0], u, func(step section.Step) bool {
		arrived = o.sheetUnder(step.Triangle) == o.sides[1]
		offset := step.To.Sub(start)
		if across := offset.Dot(inward); arrived || across < -mostOverhang*width || across > gap+mostOverhang*width || math.Abs(offset.Dot(up)) > tallest {
			return false
		}
		path, found.faces = append(path, step.To), appendNew(found.faces, o.TriangleFace[step.Triangle])
		return true
	})
	if arrived && slant > width && len(path) > 1 {
		if path, found.nick = pastNick(path, up, deepestNick*width); found.nick == (geom.Vec{}) && slant > mostSlant*width && hasLedge(path, up, deepestNick*width) {
			arrived = false
		}
	}
	if !arrived {
		return o.lidOver(left, right)
	}
	found.crown, found.rough = new(crownOf(path)), turnsUp(path, up, leastStep*width)
	return found
}

// lidOver returns a covered top, with the ledges that are left of it.
func (o *overlay) lidOver(edges ...*link) roof {
	lid := roof{covered: true}
	for _, l := range edges {
		if face := o.FaceOf(l.trim.Twin()); o.role == wall.Rib && l.bend == convex && face != brep.NoFace {
			lid.faces = appendNew(lid.faces, face)
		}
	}
	return lid
}

// pastNick cuts from a path over a top the stretch that climbs from its lower end to the level of the other, if that stays within some depth of the side.
func pastNick(path []geom.Vec, up geom.Vec, depth float64) (rest []geom.Vec, nick geom.Vec) {
	last := len(path) - 1
	low, way := 0, 1
	if path[last].Dot(up) < path[0].Dot(up) {
		low, way = last, -1
	}
	at := low
	for at+way != last-low && path[at+way].Sub(path[low]).Reject(up).Len() < depth {
		at += way
	}
	if path[last-low].Sub(path[at]).Dot(up) > depth {
		return path, geom.Vec{}
	}
	return path[min(at, last-low) : max(at, last-low)+1], path[at].Sub(path[low])
}

// hasLedge reports whether a path begins or ends, at its lower end, with a level stretch that is wider than least.
func hasLedge(path []geom.Vec, up geom.Vec, least float64) bool {
	low := path[0]
	if last := path[len(path)-1]; last.Dot(up) < low.Dot(up) {
		low = last
	}
	return slices.ContainsFunc(path, func(p geom.Vec) bool { return p.Sub(low).Reject(up).Len() > max(least, p.Sub(low).Dot(up)) })
}

// turnsUp reports whether a path has an inside corner, among its steps that are longer than least.
func turnsUp(path []geom.Vec, up geom.Vec, least float64) bool {
	const corner = 0.5
	flattest := 1.0
	for i := 1; i < len(path); i++ {
		if step := path[i].Sub(path[i-1]); step.Len() > least {
			climb := step.Unit().Dot(up)
			if climb > flattest+corner {
				return true
			}
			flattest = min(flattest, climb)
		}
	}
	return false
}

// spaced returns count points at even steps along a path, from end to end.
func spaced(path []geom.Vec, count int) []geom.Vec {
	length := 0.0
	for i := 1; i < len(path); i++ {
		length += path[i].Dist(path[i-1])
	}
	points, passed := append(make([]geom.Vec, 0, count), path[0]), 0.0
	due := func() float64 { return length * float64(len(points)) / float64(count-1) }
	for i := 1; i < len(path); i++ {
		step := path[i].Dist(path[i-1])
		for due() < passed+step && len(points) < count-1 {
			points = append(points, path[i-1].Lerp(path[i], (due()-passed)/step))
		}
		passed += step
	}
	return append(points, slices.Repeat(path[len(path)-1:], count-len(points))...)
}

// crownOf returns how points at even steps along a path stand off from those along its chord.
func crownOf(path []geom.Vec) (crown [CrownPoints]geom.Vec) {
	for i, point := range spaced(path, CrownPoints+2)[1 : CrownPoints+1] {
		crown[i] = point.Sub(path[0].Lerp(path[len(path)-1], crownShare(i)))
	}
	return crown
}

func crownShare(i int) float64 { return float64(i+1) / (CrownPoints + 1) }

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
