package hexmesh

import (
	"math"

	"featurelens/engine/meshing/volume"
	"featurelens/engine/recognize/rib"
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

// style is one way to mesh a segment.
type style struct {
	// coarseness multiplies the sizes below which details of the profile are passed over.
	coarseness float64
	// plain keeps the sections in line with the stations, which suits a tight bend; otherwise they are squared up.
	plain bool
	// capFrom is the number of rows from which a rounded top gets one of its own.
	capFrom int
}

const never = math.MaxInt

var styles = [...]style{
	{1, false, 1}, {1, true, 2}, {1, false, never}, {2.5, false, 2}, {2.5, true, 1}, {0.4, false, 1}, {5, true, 2}, {12, true, never},
}

// meshSegment takes the first style that gives a faultless mesh, or else the best.
func (b *builder) meshSegment(id int32) {
	const faultless, clearlyBetter = 0.02, 0.95 // 1% off in volume; and a gain that is worth a less usual style
	c := newCourse(&b.ribs.Regions[id])
	for end := range 2 {
		b.joinDirectly(id, end, min(b.Size, c.Thickness))
	}
	nodes, elements := len(b.Nodes), len(b.Elements)
	best, least := styles[0], math.Inf(1)
	for _, c.style = range styles {
		b.sweepCourse(id, c)
		flaws := b.flaws(int32(elements), c.Volume)
		if flaws < faultless {
			return
		}
		if flaws < clearlyBetter*least {
			best, least = c.style, flaws
		}
		b.Nodes, b.Elements = b.Nodes[:nodes], b.Elements[:elements]
	}
	c.style = best
	b.sweepCourse(id, c)
}

// flaws weighs the inverted and poor ones among the elements from first on, and their error in volume.
func (b *builder) flaws(first int32, wanted float64) float64 {
	count := float64(len(b.Elements)) - float64(first)
	sum := 2 * math.Abs(b.Volume(first, int32(len(b.Elements)))/wanted-1)
	for i := int(first); i < len(b.Elements); i++ {
		if jacobian := b.Elements[i].ScaledJacobian(b.Nodes); jacobian < leastJacobian {
			sum++
		} else if jacobian < volume.GoodJacobian {
			sum += (1.5 - jacobian) / count
		}
	}
	return sum
}

func (b *builder) sweepCourse(id int32, c *course) {
	grain := c.coarseness * min(b.Size, c.Thickness)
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
		b.fill(c.span(knots[i].last, knots[i+1].first, b.Size), knots[i].grids[1], knots[i+1].grids[0])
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
	const lowestRow, highestRow = 0.65, 1.5 // in element sizes: a row more or fewer would be no nearer
	first, last := &c.Stations[k.first], &c.Stations[k.last]
	if jump := max(math.Abs(last.Foot().Sub(first.Foot()).Dot(c.Up)), math.Abs(last.Crest().Sub(first.Crest()).Dot(c.Up))); jump > leastRun*grain {
		k.grids = b.step([2]*rib.Station{first, last}, c.Up, leastRise*grain)
		return
	}
	if k.last == len(c.Stations)-1 {
		first = last
	}
	if height := first.Height(); sideHeight(first) < leastRise*min(b.Size, c.Thickness)/4 {
		rows = 0
	} else if each := height / float64(rows); !(each > lowestRow*b.Size && each < highestRow*b.Size) {
		rows = max(b.divisions(height), 1)
	}
	g := b.section(first, rows, c.capFrom)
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
