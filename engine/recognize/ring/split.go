package ring

import (
	"slices"

	"featurelens/engine/base/partition"
)

// sharp, in radians, is a convex bend that a chamfer does not reach.
const sharp = 1.05

// split divides what the holes left of the components. Where one depression opens into another, the
// rim is a closed convex crease whose corners are saddles: points of negative Gaussian curvature.
// Cutting along such creases gives cells, and a cell that holds a whole inner ring is a feature.
func (a *analysis) split() {
	free := func(t int32) bool { return a.Stages[t] != Outside && a.pieceOf[t] == None }
	both := func(side, twin int32) bool { return free(side/3) && free(twin/3) }
	mouths := a.mouthsInFlats(free)
	cells := a.join(func(side, twin int32) bool {
		return both(side, twin) && a.bends[side] < sharp && !mouths[side] && !mouths[twin]
	})
	a.adoptCells(cells, a.wholeRings(cells))
	// The walls of a cross-shaped passage are several cells, and hold a ring only together.
	cells = a.join(both)
	a.adoptCells(cells, a.wholeRings(cells))
	a.placeScraps(cells)
}

// mouthsInFlats marks the sides round the openings in flat faces, where a chamfer or a fillet may hide the crease.
func (a *analysis) mouthsInFlats(free func(triangle int32) bool) []bool {
	const flat = 0.002
	flats := a.join(func(side, twin int32) bool {
		return (free(side/3) || free(twin/3)) && a.bends[side] > -flat && a.bends[side] < flat
	})
	outer := func(side int32) bool { return a.twins[side] < 0 || flats.Find(side/3) != flats.Find(a.twins[side]/3) }
	mouths, met := make([]bool, len(a.twins)), make([]bool, len(a.twins))
	for start := range int32(len(met)) {
		if !free(start / 3) {
			continue
		}
		if sides := a.loopFrom(start, outer, met); len(sides) > 3 && a.isMouth(sides) {
			for _, side := range sides {
				mouths[side] = true
			}
		}
	}
	return mouths
}

func (a *analysis) isMouth(sides []int32) bool {
	convex := 0
	for _, side := range sides {
		if a.bends[side] > 0 {
			convex++
		}
	}
	return 2*convex > len(sides) && a.measureRim(sides).Kind == Inlet
}

// wholeRings finds, for each cell, some of the rings that never leave it.
func (a *analysis) wholeRings(cells partition.Sets[int32]) map[int32][]*innerRing {
	const enough, mostTries = 6, 200
	whole, tries := map[int32][]*innerRing{}, map[int32]int{}
	// Rings round the walls come first, as they also give the axis and the profile.
	for _, upright := range []bool{true, false} {
		for _, r := range a.rings {
			if a.pieceOf[r.start/3] != None || r.upright() != upright {
				continue
			}
			cell := cells.Find(r.start / 3)
			if len(whole[cell]) == enough || tries[cell] == mostTries {
				continue
			}
			tries[cell]++
			a.tracer.follow(&r.level, r.start)
			if !slices.ContainsFunc(a.tracer.sides, func(side int32) bool { return cells.Find(side/3) != cell }) {
				whole[cell] = append(whole[cell], r)
			}
		}
		clear(tries)
	}
	return whole
}

// upright reports whether the normals lie on a great circle, or nearly: the ring runs round the walls of a prism.
func (g *gaussCircle) upright() bool {
	return g.scatter <= mostScatter && g.lean > -0.3 && g.lean < 0.3
}

func (a *analysis) adoptCells(cells partition.Sets[int32], whole map[int32][]*innerRing) {
	ids := map[int32]int32{}
	for t := range int32(len(a.areas)) {
		if a.Stages[t] == Outside || a.pieceOf[t] != None {
			continue
		}
		cell := cells.Find(t)
		if rings := whole[cell]; rings != nil {
			if t == cell {
				ids[cell] = int32(len(a.pieces))
				a.pieces = append(a.pieces, &piece{rings: rings})
			}
			a.claim(ids[cell], []int32{t})
		}
	}
}

// placeScraps gives each cell that holds no ring to the piece with which it shares the longest border.
// A hole takes only small ones; the others are judged on their own.
func (a *analysis) placeScraps(cells partition.Sets[int32]) {
	const small = 0.15
	for t := range int32(len(a.areas)) {
		if a.Stages[t] == Outside || a.pieceOf[t] != None {
			continue
		}
		scrap := append(a.flood([]int32{t}, func(other int32) bool { return cells.Find(other) == cells.Find(t) }), t)
		host := a.longestBorder(scrap)
		if host == None || (a.pieces[host].bores != nil && a.areaOf(scrap) > small*a.areaOf(a.pieces[host].triangles)) {
			host = int32(len(a.pieces))
			a.pieces = append(a.pieces, &piece{})
		}
		a.claim(host, scrap)
	}
}

// longestBorder prefers a piece that is not a hole.
func (a *analysis) longestBorder(triangles []int32) int32 {
	best, borders := None, map[int32]float64{}
	for _, t := range triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			other := a.pieceAcross(a.twins[side])
			if other == None {
				continue
			}
			weight := 1.0
			if a.pieces[other].bores != nil {
				weight = 1e-3
			}
			if borders[other] += weight * a.along(side).Len(); best == None || borders[other] > borders[best] {
				best = other
			}
		}
	}
	return best
}
