package wall

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
)

// probe is a point of a panel, with two chords that cross there at right angles.
type probe struct {
	chords [2]chord
	// middle lies midway between the skins, and normal points from there to the first.
	middle, normal geom.Vec
}

// chord runs through a probe from one border of its panel to the opposite one.
type chord [2]end

func (c *chord) length() float64 { return c[0].distance + c[1].distance }

func (p *probe) shorter() *chord {
	if p.chords[1].length() < p.chords[0].length() {
		return &p.chords[1]
	}
	return &p.chords[0]
}

// end is where a chord leaves its panel, and how the two skins go on from there.
type end struct {
	courses [2]course
	// at lies midway between the skins. The chord arrives there along heading, and normal points to the first skin.
	at, heading, normal geom.Vec
	distance, thickness float64
	// kind and next, the panel beyond or nil, are set once all panels are known.
	kind BorderKind
	next *Panel
	// slot says that the end is rooted only by a floor that goes on beyond a slot.
	slot bool
}

// turn is where a skin has gone, some way past the end of its panel.
type turn uint8

const (
	goesOn   turn = iota // still along the wall
	turnsIn              // across the wall's thickness
	turnsOut             // away over a floor
)

// course is one skin's way past an end.
type course struct {
	turn turn
	// falls says that the skin first leaves its line inwards.
	falls bool
	// ledge is how far out the skin got, in thicknesses. depth is how far past the end it found its floor, and reach how far it got.
	ledge, depth, reach float32
	// level is the first skin that goes on along the wall, floor the widest that leads out, and top the widest that leads in.
	level, floor, top SkinID
}

// These are in thicknesses of the panel.
const (
	// wideFloor is the width from which a ledge is a floor, whatever lies beyond it.
	wideFloor = 3.0
	// farEnough is how far a skin must keep along the wall to go on. It is more than a floor's thickness, or a step beside a rib.
	farEnough = 4.0
	// levelStretch is the shortest run along the wall that is a skin of the next panel, and not a piece of a round.
	levelStretch = 0.5
	// crossed is how far in a skin has come when it has as good as reached the other side.
	crossed = 0.9
	// offLine is the least that counts as leaving a line: above the error of a tessellation.
	offLine = 0.04
	// longestCourse ends a walk that wanders, as over a thread.
	longestCourse = 25.0
)

// levelSlope is tan 15°: the steepest that still runs along a wall, with draft on both.
const levelSlope = 0.27

// paths holds the steps along the two skins, so that the next chord can use their memory.
type paths [2][]section.Step

func (m *model) probeAt(r *reading, skins [2]SkinID, grain geom.Vec, room *paths) probe {
	across := r.points[0].Sub(r.points[1]).Unit()
	along := grain.Reject(across).Unit()
	if !(along.Len() > half) {
		along, _ = across.Basis()
	}
	normal := m.tables.Mesh.AreaVector(r.triangles[0]).Unit().Sub(m.tables.Mesh.AreaVector(r.triangles[1]).Unit()).Unit()
	p := probe{middle: r.points[0].Lerp(r.points[1], 0.5), normal: normal}
	for i, heading := range [2]geom.Vec{along, across.Cross(along)} {
		cut := across.Cross(heading)
		p.chords[i] = chord{m.endOf(r, skins, cut, heading, room), m.endOf(r, skins, cut, heading.Neg(), room)}
	}
	return p
}

// endOf follows both skins in the plane whose normal is cut, until one of them ends, and then each of them on from there.
func (m *model) endOf(r *reading, skins [2]SkinID, cut, heading geom.Vec, room *paths) end {
	var lengths [2]float64
	limit := math.Inf(1)
	for side := range 2 {
		room[side] = room[side][:0]
		for step := range m.Walker.Within(r.triangles[side], section.Plane{Point: r.points[side], Normal: cut}, heading) {
			if m.skinUnder(step.Triangle) != skins[side] || lengths[side] > limit {
				break
			}
			room[side], lengths[side] = append(room[side], step), lengths[side]+step.To.Dist(step.From)
		}
		if len(room[side]) == 0 {
			room[side] = append(room[side], section.Step{Triangle: r.triangles[side], From: r.points[side], To: r.points[side]})
		}
		// The outside of a bend is longer than the inside by up to this.
		limit = lengths[0] + 2*math.Pi*r.thickness
	}
	first := 0
	if lengths[1] < lengths[0] {
		first = 1
	}
	var last [2]section.Step
	last[first] = room[first][len(room[first])-1]
	last[1-first] = abreast(room[1-first], last[first].To)

	var normals [2]geom.Vec
	for side := range 2 {
		normals[side] = m.tables.Mesh.AreaVector(last[side].Triangle).Reject(cut).Unit()
	}
	e := end{at: last[0].To.Lerp(last[1].To, 0.5), normal: normals[0].Sub(normals[1]).Unit(), distance: lengths[first]}
	// The heading keeps to the same hand of the normal all along a curved chord.
	if e.heading = cut.Cross(e.normal); cut.Cross(r.points[0].Sub(r.points[1])).Dot(heading) < 0 {
		e.heading = e.heading.Neg()
	}
	e.thickness = max(last[0].To.Sub(last[1].To).Dot(e.normal), half*r.thickness)
	for side, outward := range [2]geom.Vec{e.normal, e.normal.Neg()} {
		e.courses[side] = m.courseFrom(last[side], cut, &e, outward)
	}
	return e
}

// abreast returns the step of a path that passes nearest a point, cut short there.
func abreast(path []section.Step, point geom.Vec) section.Step {
	nearest, least := path[0], math.Inf(1)
	for _, step := range path {
		step.To = geom.NearestOnSegment(point, step.From, step.To)
		if distance := step.To.Dist(point); distance < least {
			nearest, least = step, distance
		}
	}
	return nearest
}

// courseFrom follows a skin on from the last step beside its panel.
func (m *model) courseFrom(last section.Step, cut geom.Vec, e *end, outward geom.Vec) course {
	c := course{level: NoSkin, floor: NoSkin, top: NoSkin}
	var run, stretch, walked, widestOut, widestIn, x, y float64
	onLine, current := true, NoSkin
	for step := range m.Walker.Within(last.Triangle, section.Plane{Point: last.To, Normal: cut}, e.heading) {
		offset := step.To.Sub(last.To).Scale(1 / e.thickness)
		dx, dy := offset.Dot(e.heading)-x, offset.Dot(outward)-y
		length := math.Sqrt(dx*dx + dy*dy)
		if length < offLine*offLine {
			continue
		}
		x, y, walked = x+dx, y+dy, walked+length
		c.reach = max(c.reach, float32(x*e.thickness))
		if skin := m.skinUnder(step.Triangle); skin != current {
			current, stretch = skin, 0
		}
		switch stretch += length; {
		case math.Abs(dy) < levelSlope*dx:
			if run += dx; stretch > levelStretch && c.level == NoSkin {
				c.level = current
			}
		case dy > 0:
			if c.ledge = max(c.ledge, float32(y)); stretch > widestOut {
				c.floor, c.depth, widestOut = current, float32((x-dx)*e.thickness), stretch
			}
			onLine = onLine && y < offLine
		default:
			if stretch > widestIn {
				c.top, widestIn = current, stretch
			}
			if onLine && y < -offLine {
				c.falls, onLine = run < levelStretch, false
			}
		}
		back := dx < -half*length
		switch {
		case c.ledge > wideFloor, back && y-dy > offLine && dy > -half*length:
			c.turn = turnsOut
			return c
		case y < -crossed, back && y <= 0:
			c.turn = turnsIn
			return c
		case run > farEnough, walked > longestCourse:
			return c
		}
	}
	return c
}
