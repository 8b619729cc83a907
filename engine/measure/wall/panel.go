package wall

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/thickness"
)

// Panel is the material between two opposite skins.
type Panel struct {
	// Skins has the smaller first.
	Skins [2]SkinID
	// Role is empty for a piece of a lump.
	Role Role
	// Area is that over which the skins face each other, and Thickness is the median.
	Area, Thickness float64
	// Gauge is a place where the panel has its thickness: a point of each skin. Normal is the first skin's there.
	Gauge  [2]geom.Vec
	Normal geom.Vec
	// Up leads from its base to its free edge, and Height is the way between them. Both are zero if it has no such edge.
	Up     geom.Vec
	Height float64
	// Hoop says that it stands out all round a round wall.
	Hoop bool
	// Wall is None if the panel is too small or too stout to be listed.
	Wall ID
	// Trial is the place in Result.Trail of the trial that gave it its role.
	Trial int

	index  int32
	body   int32
	probes []probe
	// width is the median of the probes' shorter chords.
	width float64
	stance
}

// reading is one ray's passage from a skin to the opposite one.
type reading struct {
	triangles [2]int32
	points    [2]geom.Vec
	skins     [2]SkinID
	thickness float64
	// area is the share of its own skin that the ray stands for.
	area float64
}

const (
	// raysOnABody are spread by area, which finds a panel of a thousandth of the surface. Each skin gets raysOnASkin at least.
	raysOnABody, raysOnASkin = 1000, 4
	// stoutest is how many times thicker than its skin is wide a panel can be: a short web between a boss and a wall comes near.
	stoutest = 5.0
	// thickest is the share of a body's size beyond which material is a lump whatever its shape.
	thickest = 0.25
	// fewestProbes and mostProbes bound how many of a panel's readings get chords. One for each rayPerProbe rays is enough.
	fewestProbes, mostProbes, raysPerProbe = 6, 16, 4
)

// findPanels pairs the skins, and leaves out the pairs that only look like walls.
func (m *model) findPanels() {
	found := make([][]reading, len(m.Skins))
	parallel.Each(len(found), func(skin int) { found[skin] = m.readingsFrom(SkinID(skin)) })
	readings := slices.Concat(found...)
	m.Typical = typical(readings)
	readings = slices.DeleteFunc(readings, func(r reading) bool { return !m.mayPair(&r) })
	key := func(r *reading) int64 {
		return int64(min(r.skins[0], r.skins[1]))<<32 | int64(max(r.skins[0], r.skins[1]))
	}
	order := make([]*reading, len(readings))
	for i := range readings {
		order[i] = &readings[i]
	}
	slices.SortStableFunc(order, func(a, b *reading) int { return cmp.Compare(key(a), key(b)) })
	var pairs [][]*reading
	for from, to := 0, 0; from < len(order); from = to {
		for to < len(order) && key(order[to]) == key(order[from]) {
			to++
		}
		pairs = append(pairs, order[from:to])
	}
	m.Panels = make([]Panel, len(pairs))
	parallel.EachWith(len(pairs), func(room *paths, i int) { m.Panels[i] = m.panelOf(pairs[i], room) })
	m.Panels = slices.DeleteFunc(m.Panels, func(p Panel) bool { return p.probes == nil })
}

// readingsFrom shoots rays into the material from points spread over a skin, and keeps those that come out through an opposite face.
func (m *model) readingsFrom(id SkinID) []reading {
	skin, body := &m.Skins[id], m.bodyOf(id)
	count := max(raysOnASkin, int(raysOnABody*skin.Area/m.tables.BodyAreas[body]))
	reach := stoutest * skin.width()
	var readings []reading
	for triangle, point := range thickness.Spread(m.tables.Basis, skin.Faces, count) {
		if found, ok := thickness.Within(m.tables.Basis, triangle, point, reach); ok && found.Parallel {
			if readings == nil {
				readings = make([]reading, 0, count)
			}
			readings = append(readings, reading{
				[2]int32{triangle, found.Triangle}, [2]geom.Vec{point, found.To}, [2]SkinID{id, m.skinUnder(found.Triangle)},
				found.Thickness, skin.Area / float64(count),
			})
		}
	}
	return readings
}

func typical(readings []reading) float64 {
	values := make([]geom.Weighted, len(readings))
	for i := range readings {
		values[i] = geom.Weighted{Value: readings[i].thickness, Weight: readings[i].area}
	}
	return geom.Median(values)
}

// mayPair leaves out a ray across a rod or a full round, and one between two holes: the skins of a wall bend alike.
func (m *model) mayPair(r *reading) bool {
	a, b := &m.Skins[r.skins[0]], &m.Skins[r.skins[1]]
	round := func(s *Skin) bool { return !s.Flat() && s.Surface.Kind != geom.Freeform }
	if a == b || round(a) && round(b) && a.Surface.Hollow == b.Surface.Hollow {
		return false
	}
	return r.thickness > 4*m.tables.Tolerance && r.thickness < thickest*m.tables.BodySizes[m.bodyOf(r.skins[0])]
}

// panelOf measures the panel that some readings lie in. It returns an empty one if half of the probes show a cap.
func (m *model) panelOf(readings []*reading, room *paths) Panel {
	p := Panel{Skins: readings[0].skins, Wall: None, body: m.bodyOf(readings[0].skins[0])}
	if geom.CompareSizes(m.Skins[p.Skins[0]].Area, m.Skins[p.Skins[1]].Area) > 0 {
		p.Skins[0], p.Skins[1] = p.Skins[1], p.Skins[0]
	}
	var areas [2]float64
	for _, r := range readings {
		if r.skins == p.Skins {
			areas[0] += r.area
			continue
		}
		areas[1] += r.area
		r.triangles[0], r.triangles[1], r.points[0], r.points[1] = r.triangles[1], r.triangles[0], r.points[1], r.points[0]
	}
	// The smaller skin has its rays closer together, so its estimate is the better one.
	p.Area = cmp.Or(areas[0], min(areas[1], m.Skins[p.Skins[0]].Area/raysOnASkin))
	p.probes = make([]probe, min(len(readings), max(fewestProbes, min(mostProbes, len(readings)/raysPerProbe))))
	middle := slices.SortedStableFunc(slices.Values(readings), func(a, b *reading) int { return geom.CompareSizes(a.thickness, b.thickness) })[len(readings)/2]
	p.Thickness, p.Gauge, p.Normal = middle.thickness, middle.points, m.tables.Mesh.AreaVector(middle.triangles[0]).Unit()
	grain, caps := m.grainOf(&m.Skins[p.Skins[0]]), 0
	widths := make([]geom.Weighted, len(p.probes))
	for i := range p.probes {
		p.probes[i] = m.probeAt(readings[(2*i+1)*len(readings)/(2*len(p.probes))], p.Skins, grain, room)
		widths[i] = geom.Weighted{Value: p.probes[i].shorter().length(), Weight: 1}
		if p.isCapAt(&p.probes[i]) {
			if caps++; 2*caps >= len(p.probes) {
				return Panel{}
			}
		}
	}
	p.width = geom.Median(widths)
	return p
}

// grainOf returns the direction of a skin's first chords: its axis, or that of its longest edge, so that they run along and across it.
func (m *model) grainOf(skin *Skin) geom.Vec {
	if !skin.Flat() && skin.Surface.Revolved() {
		return skin.Surface.Axis
	}
	var grain geom.Vec
	longest := 0.0
	for _, loop := range skin.Loops {
		for _, trim := range loop {
			if edge := &m.tables.Edges[trim.Edge()]; geom.CompareSizes(edge.Length, longest) > 0 {
				grain, longest = edge.Middle().Tangent, edge.Length
			}
		}
	}
	return grain
}

// isCapAt reports whether a probe shows another wall seen the long way, from its top or its end: narrower than thick, between two falling edges.
func (p *Panel) isCapAt(probe *probe) bool {
	chord := probe.shorter()
	falls := func(side int) bool { return chord[0].courses[side].falls && chord[1].courses[side].falls }
	return chord.length() < p.Thickness && (falls(0) || falls(1))
}

// half is the share from which a panel is what its probes say.
const half = 0.5

// shareOf returns the share of a panel's probes of which something holds.
func (p *Panel) shareOf(holds func(*probe) bool) float64 {
	count := 0.0
	for i := range p.probes {
		if holds(&p.probes[i]) {
			count++
		}
	}
	return count / math.Max(1, float64(len(p.probes)))
}

// release frees the probes, which only the search needs.
func (p *Panel) release() {
	p.probes = nil
	for i := range p.links {
		p.links[i].end = new(*p.links[i].end)
	}
}
