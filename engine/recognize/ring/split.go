package ring

import (
	"maps"
	"math"
	"slices"

	"featurelens/engine/base/partition"
)

// sharp, in radians, is a convex bend that a chamfer does not reach.
const sharp = 1.05

// splitter makes pieces of what the holes left of the components.
type splitter struct{ *division }

// split makes a piece of each segment that holds a whole inner ring. A segment is what the joints cut off.
func (s splitter) split() {
	s.claimVoids()
	if !s.anyFree() {
		return
	}
	unjoined := func(side, _ int32) bool { return s.within(side) && !s.onJoint[side] }
	s.splitAtOpenCreases(s.join(unjoined))
	segments := s.join(unjoined)
	s.adoptCells(segments, s.wholeRings(segments))
	s.placeScraps(segments)
}

func (s splitter) anyFree() bool {
	for t := range int32(len(s.areas)) {
		if s.free(t) {
			return true
		}
	}
	return false
}

// splitAtOpenCreases goes past the paper. Depressions that overlap at the surface meet in creases that never close, but run out to the rim.
// Cutting along those gives cells; where a segment has several that each hold a whole ring, each is a piece.
func (s splitter) splitAtOpenCreases(segments partition.Sets[int32]) {
	cells := s.join(func(side, _ int32) bool { return s.within(side) && !s.onJoint[side] && s.bends[side] < sharp })
	whole, ringed := s.wholeRings(cells), map[int32]int{}
	for cell := range whole {
		ringed[segments.Find(cell)]++
	}
	maps.DeleteFunc(whole, func(cell int32, _ []*innerRing) bool { return ringed[segments.Find(cell)] == 1 })
	s.adoptCells(cells, whole)
}

// claimVoids makes one piece of each sealed void, whatever its shape.
func (s splitter) claimVoids() {
	ids := map[int32]int32{}
	for t := range int32(len(s.areas)) {
		if shell := s.shells[t]; s.voids[shell] && s.free(t) {
			if _, known := ids[shell]; !known {
				ids[shell] = s.add(&piece{})
			}
			s.claim(ids[shell], []int32{t})
		}
	}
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
