package ring

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/brep"
)

// sharp, in radians, is a convex bend that a chamfer does not reach.
const sharp = 1.05

// splitter divides what the holes left of the components.
type splitter struct{ *division }

// split parts the depressions. Where one depression opens into another, the
// rim is a closed convex crease whose corners are saddles: points of negative Gaussian curvature.
// Cutting along such creases gives cells, and a cell that holds a whole inner ring is a feature.
func (s splitter) split() {
	both := func(side, twin int32) bool { return s.free(side/3) && s.free(twin/3) }
	mouths := s.mouthsInFlats()
	cells := s.join(func(side, twin int32) bool {
		return both(side, twin) && s.bends[side] < sharp && !mouths[side] && !mouths[twin]
	})
	s.adoptCells(cells, s.wholeRings(cells))
	// The walls of a cross-shaped passage are several cells, and hold a ring only together.
	cells = s.join(both)
	s.adoptCells(cells, s.wholeRings(cells))
	s.placeScraps(cells)
}

// mouthsInFlats marks the sides round the openings in flat faces, where a chamfer or a fillet may hide the crease.
func (s splitter) mouthsInFlats() []bool {
	const flat = brep.SameAngle
	flats := s.join(func(side, twin int32) bool {
		return (s.free(side/3) || s.free(twin/3)) && s.bends[side] > -flat && s.bends[side] < flat
	})
	outer := func(side int32) bool { return s.twins[side] < 0 || flats.Find(side/3) != flats.Find(s.twins[side]/3) }
	mouths, met := make([]bool, len(s.twins)), make([]bool, len(s.twins))
	for start := range int32(len(met)) {
		if !s.free(start / 3) {
			continue
		}
		if sides := s.loopFrom(start, outer, met); len(sides) > 3 && s.isMouth(sides) {
			for _, side := range sides {
				mouths[side] = true
			}
		}
	}
	return mouths
}

func (s splitter) isMouth(sides []int32) bool {
	convex := 0
	for _, side := range sides {
		if s.bends[side] > 0 {
			convex++
		}
	}
	return 2*convex > len(sides) && s.measureRim(sides).Kind == Inlet
}

// wholeRings finds, for each cell, some of the rings that never leave it.
func (s splitter) wholeRings(cells partition.Sets[int32]) map[int32][]*innerRing {
	const enough, mostTries = 6, 200 // rings: a few show the axis, and a cell that 200 all leave holds none
	whole, tries := map[int32][]*innerRing{}, map[int32]int{}
	// Rings round the walls come first, as they also give the axis and the profile.
	for _, upright := range []bool{true, false} {
		for _, r := range s.rings {
			if s.pieceOf[r.start/3] != None || r.upright() != upright {
				continue
			}
			cell := cells.Find(r.start / 3)
			if len(whole[cell]) == enough || tries[cell] == mostTries {
				continue
			}
			tries[cell]++
			s.tracer.follow(&r.level, r.start)
			if !slices.ContainsFunc(s.tracer.sides, func(side int32) bool { return cells.Find(side/3) != cell }) {
				whole[cell] = append(whole[cell], r)
			}
		}
		clear(tries)
	}
	return whole
}

// upright reports whether the normals lie on a great circle, or nearly: the ring runs round the walls of a prism.
func (g *gaussCircle) upright() bool {
	return g.scatter <= mostScatter && math.Abs(g.lean) < draftLean+mostScatter
}

func (s splitter) adoptCells(cells partition.Sets[int32], whole map[int32][]*innerRing) {
	ids := map[int32]int32{}
	for t := range int32(len(s.areas)) {
		if !s.free(t) {
			continue
		}
		cell := cells.Find(t)
		if rings := whole[cell]; rings != nil {
			if t == cell {
				ids[cell] = s.add(&piece{rings: rings})
			}
			s.claim(ids[cell], []int32{t})
		}
	}
}

// placeScraps gives each cell that holds no ring to the piece with which it shares the longest border.
// A hole takes only small ones; the others are judged on their own.
func (s splitter) placeScraps(cells partition.Sets[int32]) {
	const small = 0.15 // of the hole's area: a burr, or what is left of a floor
	for t := range int32(len(s.areas)) {
		if !s.free(t) {
			continue
		}
		scrap := append(s.flood([]int32{t}, func(other int32) bool { return cells.Find(other) == cells.Find(t) }), t)
		host := s.longestBorder(scrap)
		if host == None || (s.pieces[host].bores != nil && s.areaOf(scrap) > small*s.areaOf(s.pieces[host].triangles)) {
			host = s.add(&piece{})
		}
		s.claim(host, scrap)
	}
}

// longestBorder prefers a piece that is not a hole.
func (s splitter) longestBorder(triangles []int32) int32 {
	const lastResort = 1e-3
	best, borders := None, map[int32]float64{}
	for _, t := range triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			other := s.pieceAcross(s.twins[side])
			if other == None {
				continue
			}
			weight := 1.0
			if s.pieces[other].bores != nil {
				weight = lastResort
			}
			if borders[other] += weight * s.along(side).Len(); best == None || borders[other] > borders[best] {
				best = other
			}
		}
	}
	return best
}
