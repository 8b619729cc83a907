package hexmesh

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/rib"
)

// Shares of the smaller of the element size and the rib's thickness.
const (
	// leastBend is the departure from a straight floor or top that gets a section of its own.
	leastBend = 0.06
	// leastRun and leastRise are the shortest and the lowest that an element may be.
	leastRun, leastRise = 0.2, 0.12
)

// knot is a place along a segment that must have a section: an end, a bend, or a step from one station to a later one.
type knot struct {
	first, last int
	// grids holds the rows towards the start and towards the end.
	grids [2]grid
}

func (b *builder) meshSegment(id int32) {
	c := newCourse(&b.ribs.Regions[id])
	grain := min(b.Size, c.Thickness)
	for end := range 2 {
		b.joinDirectly(id, end, grain)
	}
	knots := c.knots(grain)
	last := len(knots) - 1
	knots[0].grids[1], knots[last].grids[0] = b.joints[id][0], b.joints[id][1]
	rows := max(len(b.joints[id][0]), len(b.joints[id][1])) - 1
	if len(b.joints[id][0]) > 0 {
		rows = len(b.joints[id][0]) - 1
	} else if rows < 0 {
		rows = b.divisions(c.meanHeight())
	}
	for i := range knots {
		if k := &knots[i]; k.grids[0] == nil && k.grids[1] == nil {
			b.layKnot(c, k, rows, grain)
		}
		rows = len(knots[i].grids[1]) - 1
	}
	for i := range last {
		b.fill(c.span(knots[i].last, knots[i+1].first, b.Size), knots[i].grids[1], knots[i+1].grids[0], c.Up)
	}
}

// knots joins the key stations that are too close for an element between them. There are at least two.
func (c *course) knots(grain float64) []knot {
	var knots []knot
	for _, key := range c.keys(leastBend * grain) {
		if n := len(knots) - 1; n >= 0 && c.marks[key]-c.marks[knots[n].first] < leastRun*grain {
			knots[n].last = key
		} else {
			knots = append(knots, knot{first: key, last: key})
		}
	}
	if only := knots[0]; len(knots) == 1 {
		return []knot{{first: only.first, last: only.first}, {first: only.last, last: only.last}}
	}
	return knots
}

func (c *course) meanHeight() float64 {
	area, length := 0.0, max(c.marks[len(c.marks)-1], 1e-300)
	for i := 1; i < len(c.marks); i++ {
		area += (c.marks[i] - c.marks[i-1]) * (c.Stations[i].Height() + c.Stations[i-1].Height()) / 2
	}
	return area / length
}

// layKnot keeps the number of rows that came before as long as they stay near the element size, so that the mesh is mapped.
func (b *builder) layKnot(c *course, k *knot, rows int, grain float64) {
	first, last := &c.Stations[k.first], &c.Stations[k.last]
	if jump := max(math.Abs(last.Foot().Sub(first.Foot()).Dot(c.Up)), math.Abs(last.Crest().Sub(first.Crest()).Dot(c.Up))); jump > leastRun*grain {
		k.grids = b.step([2]*rib.Station{first, last}, c.Up, leastRise*grain)
		return
	}
	if k.last == len(c.Stations)-1 {
		first = last
	}
	if height := first.Height(); sideHeight(first) < leastRise*grain/4 {
		rows = 0
	} else if each := height / float64(rows); !(each > 0.65*b.Size && each < 1.5*b.Size) {
		rows = max(b.divisions(height), 1)
	}
	g := b.section(first, rows)
	k.grids = [2]grid{g, g}
}

// joinDirectly lays the nodes between two segments that meet face to face, or between the two ends of a ring.
func (b *builder) joinDirectly(id int32, end int, grain float64) {
	region := &b.ribs.Regions[id]
	joint := region.Ends[end]
	if joint.Kind != rib.Joined || b.joints[id][end] != nil || b.excuses[joint.Region] != "" || b.ribs.Regions[joint.Region].Kind != rib.Segment {
		return
	}
	other, otherEnd := &b.ribs.Regions[joint.Region], 0
	if other.Ends[0].Face != joint.Face || (joint.Region == id && end == 0) {
		otherEnd = 1
	}
	facing := *endStation(other, otherEnd)
	if end == otherEnd {
		facing = mirrored(facing)
	}
	grids := b.step([2]*rib.Station{endStation(region, end), &facing}, region.Up, leastRise*grain)
	if end == otherEnd {
		grids[1] = grids[1].mirrored()
	}
	b.joints[id][end], b.joints[joint.Region][otherEnd] = grids[0], grids[1]
}

func endStation(segment *rib.Region, end int) *rib.Station {
	return &segment.Stations[end*(len(segment.Stations)-1)]
}

// fill meshes a span between the grids at its ends. Where they differ, the rows run out one at a time, each in a prism.
func (b *builder) fill(s *span, from, to grid, up geom.Vec) {
	if len(from) == 0 || len(to) == 0 || len(from)+len(to) == 2 {
		return
	}
	lost := max(len(from)-len(to), len(to)-len(from))
	columns := max(b.divisions(s.to-s.from), min(lost, b.divisions(3*(s.to-s.from))), 1)
	before := from
	for i := 1; i <= columns; i++ {
		next := to
		if t := float64(i) / float64(columns); i < columns {
			station := s.at(t)
			next = b.section(&station, max(1, int(float64(len(from)-1)*(1-t)+float64(len(to)-1)*t+0.4679)))
		}
		b.zip(before, next, up)
		before = next
	}
}

// zip joins two neighbouring grids with hexahedra, and with as few prisms as their rows demand, put where the shapes are best.
func (b *builder) zip(from, to grid, up geom.Vec) {
	few, many, ahead := from, to, true
	if len(from) > len(to) {
		few, many, ahead = to, from, false
	}
	// cell returns the rows round the element that follows i hexahedra and k prisms.
	cell := func(i, k int, prism bool) [][]int32 {
		switch {
		case prism && ahead:
			return [][]int32{few[i], many[i+k], many[i+k+1]}
		case prism:
			return [][]int32{many[i+k], few[i], many[i+k+1]}
		case ahead:
			return [][]int32{few[i], many[i+k], many[i+k+1], few[i+1]}
		}
		return [][]int32{many[i+k], few[i], few[i+1], many[i+k+1]}
	}
	right := b.Nodes[from[0][b.Layers]].Sub(b.Nodes[from[0][0]]).Reject(up).Unit()
	i, k := 0, 0
	for _, prism := range cheapestOrder(len(few)-1, len(many)-len(few), func(i, k int, prism bool) float64 {
		corners := make([]geom.Vec, 0, 4)
		for _, r := range cell(i, k, prism) {
			corners = append(corners, b.Nodes[r[0]].Lerp(b.Nodes[r[b.Layers]], 0.5))
		}
		return 1 / max(cellShape(right, corners...), 1e-3)
	}) {
		if b.sweep(cell(i, k, prism)...); prism {
			k++
		} else {
			i++
		}
	}
}

// cheapestOrder returns the order of some hexahedra (false) and prisms (true) for which the costs add up to least.
func cheapestOrder(hexahedra, prisms int, cost func(i, k int, prism bool) float64) []bool {
	order := make([]bool, hexahedra+prisms)
	if prisms == 0 {
		return order
	}
	width := prisms + 1
	totals, byPrism := make([]float64, (hexahedra+1)*width), make([]bool, (hexahedra+1)*width)
	for at := 1; at < len(totals); at++ {
		i, k := at/width, at%width
		totals[at] = math.Inf(1)
		if i > 0 {
			totals[at] = totals[at-width] + cost(i-1, k, false)
		}
		if k == 0 {
			continue
		}
		if total := totals[at-1] + cost(i, k-1, true); i == 0 || total < totals[at]+1e-6 {
			totals[at], byPrism[at] = total, true
		}
	}
	for at, n := len(totals)-1, len(order)-1; n >= 0; n-- {
		if order[n] = byPrism[at]; order[n] {
			at--
		} else {
			at -= width
		}
	}
	return order
}
