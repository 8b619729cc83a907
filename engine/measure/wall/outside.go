package wall

import (
	"iter"
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// isClear reports whether a ray through the air meets nothing of a body within some reach.
func (m *model) isClear(body int32, from, direction geom.Vec, reach float64) bool {
	_, hit := m.tables.Index(body).Ray(from, direction, reach, nil)
	return !hit
}

func (m *model) escapes(body int32, from, direction geom.Vec) bool {
	return m.isClear(body, from, direction, m.tables.BodySizes[body])
}

func (e *end) outward(side int) geom.Vec { return e.normal.Scale(float64(1 - 2*side)) }

// lookout returns a point just off a skin that passes an end unbroken. It is level with the wall beyond, so that from beside a window one sees its far side.
func (e *end) lookout(side int) geom.Vec {
	// intoNext is how far, in thicknesses, the point lies past the floor's surface: less than any floor is thick.
	const intoNext = 0.15
	past, off := float64(e.courses[1-side].depth)+intoNext*e.thickness, (half+float64(e.courses[side].ledge)+3*offLine)*e.thickness
	return e.at.Step(e.heading, past).Step(e.outward(side), off)
}

// onOutside reports whether a skin that passes an end unbroken is on the part's outside.
func (m *model) onOutside(p *Panel, e *end) bool {
	for side := range 2 {
		if e.courses[side].turn != turnsOut && m.escapes(p.body, e.lookout(side), e.outward(side)) {
			return true
		}
	}
	return false
}

// besideSlot reports whether what looks like a corner is a root, whose floor goes on beyond a narrow slot.
func (m *model) besideSlot(p *Panel, e *end, unbroken *course) bool {
	side := 0
	if unbroken == &e.courses[1] {
		side = 1
	}
	return !m.isClear(p.body, e.lookout(side), e.outward(side), wideFloor*e.thickness)
}

// tallWall is the share of a body's height from which a wall may be its side.
const tallWall = 0.45

// enclosure returns in what share of the level directions a tall panel has walls before one of its sides, if there is nothing
// before the other. That is near 1 for a wall that stands on a flange.
func (m *model) enclosure(p *Panel) float64 {
	// The outer side is looked from low down, where a tray's rim would still hide it, and the inner from above any low ribs.
	const directions, low, high = 8, 0.3, 0.7
	for i := range p.probes {
		probe := &p.probes[i]
		base, top, _ := p.rise(probe)
		if base == nil || base.kind != Rooted {
			continue
		}
		looksOut := func(sign, level, angle float64) bool {
			outward := probe.normal.Scale(sign)
			sin, cos := math.Sincos(angle)
			from := base.at.Lerp(top.at, level).Step(outward, max(base.thickness, top.thickness))
			return m.escapes(p.body, from, outward.Scale(cos).Step(top.heading.Cross(outward), sin))
		}
		for _, sign := range [2]float64{1, -1} {
			if !looksOut(sign, low, 0) || p.Height+float64(base.courses[0].depth) < tallWall*m.heightAlong(p.body, top.heading) {
				continue
			}
			walls := 0.0
			for k := range directions {
				if !looksOut(-sign, high, (float64(k)+half-directions/2)*math.Pi/(directions-half)) {
					walls++
				}
			}
			return walls / directions
		}
		break
	}
	return 0
}

// height is a body's extent in one direction.
type height struct {
	body   int32
	up     geom.Vec
	extent float64
}

// heightAlong remembers its answers, since most walls of a body rise in one direction.
func (m *model) heightAlong(body int32, up geom.Vec) float64 {
	const sameDirection = 0.999
	for _, known := range m.heights {
		if known.body == body && math.Abs(known.up.Dot(up)) > sameDirection {
			return known.extent
		}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for point := range m.landmarks(body) {
		low, high = min(low, point.Dot(up)), max(high, point.Dot(up))
	}
	m.heights = append(m.heights, height{body, up, high - low})
	return high - low
}

// landmarks yields the ends and the middles of a body's edges, which is enough to tell its extent.
func (m *model) landmarks(body int32) iter.Seq[geom.Vec] {
	return func(yield func(geom.Vec) bool) {
		for i := range m.tables.Edges {
			edge := &m.tables.Edges[i]
			if m.tables.BodyOfEdge(brep.EdgeID(i)) == body && (!yield(m.tables.Vertices[edge.Ends[0]]) || !yield(edge.Middle().Point)) {
				return
			}
		}
	}
}
