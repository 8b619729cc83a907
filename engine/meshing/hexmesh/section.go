package hexmesh

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/recognize/rib"
)

// line is the points of a row, before they become nodes.
type line []geom.Vec

func (b *builder) straight(ends [2]geom.Vec) line {
	points := make(line, b.Layers+1)
	for i := range points {
		points[i] = ends[0].Lerp(ends[1], float64(i)/float64(b.Layers))
	}
	return points
}

// overTop returns a line over a station's top that leaves out a share of it at each side.
func (b *builder) overTop(s *rib.Station, inset float64) line {
	ring, points := s.Ring(), make(line, b.Layers+1)
	top := ring[1 : len(ring)-1]
	for i := range points {
		at := (inset + (1-2*inset)*float64(i)/float64(b.Layers)) * float64(len(top)-1)
		before := min(int(at), len(top)-2)
		points[i] = top[before].Lerp(top[before+1], at-float64(before))
	}
	return points
}

// roundness returns how far a station's crest stands above the tops of its sides, over their distance.
func roundness(s *rib.Station) float64 {
	across := s.Top[1].Sub(s.Top[0])
	return s.Crest().Sub(s.Top[0]).Reject(across.Unit()).Len() / max(across.Len(), 1e-300)
}

func sideHeight(s *rib.Station) float64 {
	return (s.Root[0].Dist(s.Top[0]) + s.Root[1].Dist(s.Top[1])) / 2
}

func (b *builder) addRow(points line) row {
	nodes := make(row, len(points))
	for i, p := range points {
		nodes[i] = b.AddNode(p)
	}
	return nodes
}

// stack adds rows at even steps from above one line up to another.
func (b *builder) stack(g grid, low, high line, steps int) grid {
	for step := 1; step <= steps; step++ {
		nodes := make(row, len(low))
		for i := range nodes {
			nodes[i] = b.AddNode(low[i].Lerp(high[i], float64(step)/float64(steps)))
		}
		g = append(g, nodes)
	}
	return g
}

// section lays nodes on a station for some rows of elements, or on its root alone for none.
// A rounded top gets a row of its own, whose corners are on the round and not at its flat-angled foot.
func (b *builder) section(s *rib.Station, rows, capFrom int) grid {
	const leastRound = 0.06
	root := b.straight(s.Root)
	g := grid{b.addRow(root)}
	round := roundness(s)
	if round < leastRound || rows < capFrom {
		return b.stack(g, root, b.overTop(s, 0), rows)
	}
	g = b.stack(g, root, b.straight(s.Top), max(rows-1, 1))
	return append(g, b.addRow(b.overTop(s, max(1.0/6, min(round/2, 0.25)))))
}

// step lays nodes where a floor or top jumps from one station to another, and returns the rows that belong to each.
// Heights that differ by less than least count as one.
func (b *builder) step(stations [2]*rib.Station, up geom.Vec, least float64) (own [2]grid) {
	type level struct {
		line   line
		height float64
		// station says whose it is, and top which of its two.
		station, top int
	}
	var levels []level
	for i, s := range stations {
		levels = append(levels,
			level{b.straight(s.Root), s.Foot().Dot(up), i, 0},
			level{b.overTop(s, 0), max(s.Foot().Dot(up), s.Top[0].Lerp(s.Top[1], 0.5).Dot(up)), i, 1})
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.height, b.height) })
	var limits [2][2]int
	g, below := grid{b.addRow(levels[0].line)}, levels[0]
	for _, l := range levels[1:] {
		// A top that merges with a lower one stays below what is left of its round.
		if rise := l.height - below.height; rise > least+float64(below.top*l.top)*roundness(stations[below.station])*l.line[0].Dist(l.line[b.Layers]) {
			steps := b.divisions(l.height-levels[0].height) - (len(g) - 1)
			g, below = b.stack(g, below.line, l.line, max(steps, 1)), l
		}
		limits[l.station][l.top] = len(g) - 1
	}
	for i, limit := range limits {
		own[i] = g[limit[0] : limit[1]+1]
	}
	return own
}

// mirrored returns a grid as a rib that runs the other way sees it.
func (g grid) mirrored() grid {
	rows := make(grid, len(g))
	for i, r := range g {
		rows[i] = slices.Clone(r)
		slices.Reverse(rows[i])
	}
	return rows
}

func mirrored(s rib.Station) rib.Station {
	slices.Reverse(s.Root[:])
	slices.Reverse(s.Top[:])
	slices.Reverse(s.Crown[:])
	return s
}
