package rib

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"featurelens/engine/geom"
)

// trace is a link on a chart, from its start to its end.
type trace struct{ u0, v0, u1, v1 float64 }

// fraction returns how far along the trace u lies, within its ends.
func (t *trace) fraction(u float64) float64 {
	if t.u0 == t.u1 {
		return 0
	}
	return min(max((u-t.u0)/(t.u1-t.u0), 0), 1)
}

func (t *trace) at(u float64) float64 { return t.v0 + t.fraction(u)*(t.v1-t.v0) }

// unwrap moves a trace that crosses the seam of a round chart whole to the high end.
func (t *trace) unwrap(round float64) {
	if t.u1-t.u0 > round/2 {
		t.u0 += round
	} else if t.u0-t.u1 > round/2 {
		t.u1 += round
	}
}

// cell is a stretch of a pair in which each side has one link below it and one above.
type cell struct {
	u0, u1      float64
	bottom, top [2]int32
	roof
}

func (c *cell) width() float64 { return c.u1 - c.u0 }

func (c *cell) middle() float64 { return (c.u0 + c.u1) / 2 }

// overlay is a pair's two rims on one chart.
type overlay struct {
	*terrain
	pair
	chart
	rims   [2]*rim
	traces [2][]trace
	room   *workspace
}

// workspace holds the lists that are needed for one pair only, so that the next can use their memory.
type workspace struct {
	overlay           overlay
	borders           []border
	breaks            []float64
	crossings         []crossing
	intervals         [2][]interval
	chains            [][]cell
	stations, skipped []Station
}

// overlayOf returns an overlay that lasts until the workspace is used again.
func (t *terrain) overlayOf(p pair, c chart, room *workspace) *overlay {
	o := &room.overlay
	o.terrain, o.pair, o.chart, o.room = t, p, c, room
	for side, id := range p.sides {
		o.rims[side] = t.rimOf(id)
		o.traces[side] = append(o.traces[side][:0], make([]trace, len(o.rims[side].links))...)
		traces := o.traces[side]
		for i, l := range o.rims[side].links {
			traces[i].u0, traces[i].v0 = c.place(t.Mesh.Points[l.from])
		}
		for i, l := range o.rims[side].links {
			traces[i].u1, traces[i].v1 = traces[l.next].u0, traces[l.next].v0
		}
		for i := 0; c.round() > 0 && i < len(traces); i++ {
			traces[i].unwrap(c.round())
		}
	}
	return o
}

// point returns the point of a link at u.
func (o *overlay) point(side int, index int32, u float64) geom.Vec {
	l := &o.rims[side].links[index]
	return o.Mesh.Points[l.from].Lerp(o.Mesh.Points[l.to], o.traces[side][index].fraction(u))
}

// span returns the range of v that both sides cover in a cell at u.
func (o *overlay) span(c *cell, u float64) (low, high float64) {
	return max(o.traces[0][c.bottom[0]].at(u), o.traces[1][c.bottom[1]].at(u)), min(o.traces[0][c.top[0]].at(u), o.traces[1][c.top[1]].at(u))
}

// breaks returns, in rising order, the values of u at which a link of either side ends, where the sides overlap.
func (o *overlay) breaks() []float64 {
	low, high := math.Inf(-1), math.Inf(1)
	values := o.room.breaks[:0]
	for _, traces := range o.traces {
		least, most := math.Inf(1), math.Inf(-1)
		for i := range traces {
			least, most = min(least, traces[i].u0, traces[i].u1), max(most, traces[i].u0, traces[i].u1)
			values = append(values, max(traces[i].u0, traces[i].u1), min(traces[i].u0, traces[i].u1))
		}
		low, high = max(low, least), min(high, most)
	}
	values = slices.DeleteFunc(values, func(u float64) bool { return u < low || u > high })
	slices.Sort(values)
	const sameBreak = 0.002 // in thicknesses: two vertices that face each other, as a file rounds them
	kept := values[:0]
	for _, u := range values {
		if len(kept) == 0 || u-kept[len(kept)-1] > sameBreak*o.gap {
			kept = append(kept, u)
		}
	}
	o.room.breaks = kept
	return kept
}

// crossing is a link over the middle of the slab between two breaks.
type crossing struct {
	slab, link int32
	v          float64
}

// interval is a side's material between two links over a slab.
type interval struct{ bottom, top crossing }

// intervals lists one side's, slab by slab and from the bottom up.
func (o *overlay) intervals(side int, breaks []float64) []interval {
	traces := o.traces[side]
	crossings := o.room.crossings[:0]
	middle := func(slab int) float64 { return (breaks[slab] + breaks[slab+1]) / 2 }
	for i := range traces {
		low, high := min(traces[i].u0, traces[i].u1), max(traces[i].u0, traces[i].u1)
		for slab := sort.Search(len(breaks)-1, func(k int) bool { return middle(k) >= low }); slab < len(breaks)-1 && middle(slab) < high; slab++ {
			crossings = append(crossings, crossing{int32(slab), int32(i), traces[i].at(middle(slab))})
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int {
		if a.slab != b.slab {
			return int(a.slab - b.slab)
		}
		return cmp.Or(cmp.Compare(a.v, b.v), int(a.link-b.link))
	})
	// Seen from the air, a bottom runs to the right: with u on the right side, and against it on the left.
	isBottom := func(c crossing) bool { return (traces[c.link].u1 > traces[c.link].u0) == (side == 1) }
	intervals := o.room.intervals[side][:0]
	for i := 1; i < len(crossings); i++ {
		if a, b := crossings[i-1], crossings[i]; a.slab == b.slab && isBottom(a) && !isBottom(b) {
			intervals = append(intervals, interval{a, b})
		}
	}
	o.room.crossings, o.room.intervals[side] = crossings, intervals
	return intervals
}

// touching is the overlap, in thicknesses, that counts as none.
const touching = 0.002

// chains splits the edges of the two sides at each other's ends, and returns the rows of cells in which the sides face each other.
func (o *overlay) chains() [][]cell {
	breaks := o.breaks()
	if len(breaks) < 2 {
		return nil
	}
	left, right := o.intervals(0, breaks), o.intervals(1, breaks)
	chains := o.room.chains[:0]
	for len(left) > 0 && len(right) > 0 {
		a, b := left[0], right[0]
		slab := a.top.slab
		if slab == b.top.slab && max(a.bottom.v, b.bottom.v)+touching*o.gap < min(a.top.v, b.top.v) {
			chains = o.extend(chains, cell{
				u0: breaks[slab], u1: breaks[slab+1],
				bottom: [2]int32{a.bottom.link, b.bottom.link}, top: [2]int32{a.top.link, b.top.link},
			})
		}
		if slab < b.top.slab || (slab == b.top.slab && a.top.v < b.top.v) {
			left = left[1:]
		} else {
			right = right[1:]
		}
	}
	o.room.chains = chains
	return chains
}

// extend adds a cell to the chain that it touches, or starts a new one.
func (o *overlay) extend(chains [][]cell, c cell) [][]cell {
	const mostStacked = 8
	low, high := o.span(&c, c.u0)
	for i := len(chains) - 1; i >= max(0, len(chains)-mostStacked); i-- {
		last := &chains[i][len(chains[i])-1]
		if lastLow, lastHigh := o.span(last, last.u1); last.u1 == c.u0 && max(low, lastLow)+touching*o.gap < min(high, lastHigh) {
			chains[i] = append(chains[i], c)
			return chains
		}
	}
	next := len(chains)
	chains = slices.Grow(chains, 1)[:next+1]
	chains[next] = append(chains[next][:0], c)
	return chains
}
