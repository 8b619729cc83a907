package hexmesh

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/recognize/rib"
)

// mostBulge is the share of the room above a row, or of the thickness, by which a top may be lifted: a full round needs a half.
const mostBulge = 0.6

// post is an upright line of a transition's nodes, from the floor to the top.
type post = []int32

// mouth is a port of a segment that is being meshed, and the rows of the transition that it covers.
type mouth struct {
	rib.Port
	// station is the segment's end, with its side 0 on the port's first column.
	station rib.Station
	// rows holds the row of its root and that of its top.
	rows [2]int
}

func (b *builder) meshTransition(region *rib.Region) {
	mouths := b.mouthsOf(region)
	shares := b.shareOutRows(region, mouths)
	corners := make([]post, len(region.Outline))
	for i := range corners {
		corners[i] = b.cornerPost(region, i, mouths, shares)
	}
	counts := b.sideCounts(region, mouths)
	var rim []post
	for i, count := range counts {
		posts := b.sidePosts(corners[i], corners[(i+1)%len(corners)], count)
		if at := slices.IndexFunc(mouths, func(m mouth) bool { return int(m.Column) == i }); at >= 0 {
			b.openMouth(&mouths[at], posts)
		}
		rim = append(rim, posts[:count]...)
	}
	u, v := region.Up.Basis()
	outline := make([]geom.Vec, len(rim))
	for i, p := range rim {
		d := b.Nodes[p[0]].Lerp(b.Nodes[p[len(p)-1]], 0.5).Sub(region.Center)
		outline[i] = geom.V(d.Dot(u), d.Dot(v), 0)
	}
	p, posts := newPlan(outline, counts), rim
	for _, point := range p.points[len(rim):] {
		posts = append(posts, b.innerPost(region, rim, meanValues(outline, point)))
	}
	for _, cell := range p.cells {
		around := make([][]int32, len(cell))
		for i, corner := range cell {
			around[i] = posts[corner]
		}
		b.sweep(around...)
	}
}

func (b *builder) mouthsOf(region *rib.Region) []mouth {
	var mouths []mouth
	for _, port := range region.Ports {
		if b.excuses[port.Segment] != "" {
			continue
		}
		m := mouth{Port: port, station: *endStation(&b.ribs.Regions[port.Segment], int(port.End))}
		if port.End == 0 {
			m.station = mirrored(m.station)
		}
		mouths = append(mouths, m)
	}
	return mouths
}

// shareOn returns how far up one of the port's columns the mouth's root (0) or top (1) lies.
func (m *mouth) shareOn(region *rib.Region, side, top int) float64 {
	column, point := region.Outline[(int(m.Column)+side)%len(region.Outline)], [2]geom.Vec{m.station.Root[side], m.station.Top[side]}[top]
	return max(0, min(point.Sub(column.Floor).Dot(region.Up)/max(column.Top.Sub(column.Floor).Dot(region.Up), 1e-12), 1))
}

// shareOutRows puts a row at the root and the top of every mouth, and returns each row's share of the height.
func (b *builder) shareOutRows(region *rib.Region, mouths []mouth) []float64 {
	type level struct {
		share float64
		row   *int
	}
	height, thinnest := 0.0, b.Size
	for _, column := range region.Outline {
		height = max(height, column.Top.Dist(column.Floor))
	}
	levels := []level{{1, new(int)}}
	for i := range mouths {
		thinnest = min(thinnest, b.ribs.Regions[mouths[i].Segment].Thickness)
		for top := range 2 {
			// A column that only a low rib stands by is low itself, and says nothing of how tall the rib is.
			levels = append(levels, level{min(mouths[i].shareOn(region, 0, top), mouths[i].shareOn(region, 1, top)), &mouths[i].rows[top]})
		}
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.share, b.share) })
	shares, least := []float64{0}, min(leastRise*thinnest/max(height, 1e-300), 0.3)
	for _, l := range levels {
		if l.share > 1-least {
			l.share = 1
		}
		if below := shares[len(shares)-1]; l.share-below >= least {
			steps := max(1, b.divisions(l.share*height)-(len(shares)-1))
			for step := 1; step <= steps; step++ {
				shares = append(shares, below+(l.share-below)*float64(step)/float64(steps))
			}
		}
		*l.row = len(shares) - 1
	}
	for i := range mouths {
		rows := &mouths[i].rows
		rows[0] = min(rows[0], len(shares)-2)
		rows[1] = max(rows[1], rows[0]+1)
	}
	return shares
}

// cornerPost lays nodes on a column, with the rows of the mouths beside it at their own heights there.
func (b *builder) cornerPost(region *rib.Region, index int, mouths []mouth, usual []float64) post {
	const leeway = 0.4 // of the way to the next row: below a half, so that two rows never cross
	shares, last := slices.Clone(usual), len(usual)-1
	for i := range mouths {
		for side := range 2 {
			for top, at := range mouths[i].rows {
				if (int(mouths[i].Column)+side)%len(region.Outline) == index && at > 0 && at < last {
					below, above := usual[at]+leeway*(usual[at-1]-usual[at]), usual[at]+leeway*(usual[at+1]-usual[at])
					shares[at] = max(below, min(mouths[i].shareOn(region, side, top), above))
				}
			}
		}
	}
	nodes, column := make(post, len(shares)), region.Outline[index]
	for i, share := range shares {
		nodes[i] = b.AddNode(column.Floor.Lerp(column.Top, share))
	}
	return nodes
}

// sideCounts returns the number of elements along each side of the outline. Opposite sides of a quadrilateral agree.
func (b *builder) sideCounts(region *rib.Region, mouths []mouth) []int {
	const mostStretch = 3 // beyond this, a mapped grid's cells are worse than paved ones
	sides := len(region.Outline)
	counts, fixed := make([]int, sides), make([]bool, sides)
	spacing := max(region.Thickness/float64(b.Layers), min(b.Size, region.Thickness)/2)
	for i, column := range region.Outline {
		counts[i] = max(1, int(column.Floor.Dist(region.Outline[(i+1)%sides].Floor)/spacing+0.5-offHalf))
	}
	for _, m := range mouths {
		counts[m.Column], fixed[m.Column] = b.Layers, true
	}
	for i := 0; sides == 4 && i < 4; i++ {
		if opposite := counts[(i+2)%4]; !fixed[i] && counts[i] <= mostStretch*opposite && opposite <= mostStretch*counts[i] {
			counts[i] = opposite
		}
	}
	return counts
}

// sidePosts returns the posts from one corner to the next, both included.
func (b *builder) sidePosts(from, to post, count int) []post {
	posts := []post{from}
	for i := 1; i < count; i++ {
		nodes := make(post, len(from))
		for level := range nodes {
			nodes[level] = b.AddNode(b.Nodes[from[level]].Lerp(b.Nodes[to[level]], float64(i)/float64(count)))
		}
		posts = append(posts, nodes)
	}
	return append(posts, to)
}

// openMouth bends a side's rows to the segment's rounded top, and hands the segment its nodes.
func (b *builder) openMouth(m *mouth, posts []post) {
	over, chord := b.overTop(&m.station, 0), b.straight(m.station.Top)
	root, top, last := m.rows[0], m.rows[1], len(posts[0])-1
	for i := 1; i < b.Layers; i++ {
		bulge := over[i].Sub(chord[i])
		if room := mostBulge * b.Nodes[posts[i][top]].Dist(b.Nodes[posts[i][last]]); top < last && bulge.Len() > room {
			bulge = bulge.Unit().Scale(room)
		}
		for level := root + 1; level <= last; level++ {
			weight := float64(level-root) / float64(top-root)
			if level > top {
				weight = float64(last-level) / float64(last-top)
			}
			b.Nodes[posts[i][level]] = b.Nodes[posts[i][level]].Step(bulge, weight)
		}
	}
	g := make(grid, top-root+1)
	for level := range g {
		for _, p := range posts {
			g[level] = append(g[level], p[root+level])
		}
	}
	if m.End == 0 {
		g = g.mirrored()
	}
	b.joints[m.Segment][m.End] = g
}

// innerPost blends the posts of the rim, and stretches the result up to the part's own top.
func (b *builder) innerPost(region *rib.Region, rim []post, weights []float64) post {
	points := make([]geom.Vec, len(rim[0]))
	for level := range points {
		for i, p := range rim {
			points[level] = points[level].Step(b.Nodes[p[level]], weights[i])
		}
	}
	last, lift := len(points)-1, 0.0
	half := points[last].Sub(points[0]).Dot(region.Up) / 2
	hit, found := b.indexOf(region).Ray(points[last].Step(region.Up, -half), region.Up, half+mostBulge*region.Thickness, nil)
	if found && hit.Leaving && math.Abs(hit.Distance-half) < min(mostBulge*region.Thickness, half) {
		lift = hit.Distance - half
	}
	nodes := make(post, len(points))
	for level, p := range points {
		nodes[level] = b.AddNode(p.Step(region.Up, lift*float64(level)/float64(last)))
	}
	return nodes
}
