package rib

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// shape holds what the paper's first five rules count.
type shape struct {
	// bases and concaveRuns are what each side meets at its concave edges, and those edges.
	bases       [2][]sheetID
	concaveRuns [2][]brep.RunID
	// curvedSides, outgrowths and sharedEdges are over both sides; concaveEdges and adjacentBases are of the side with fewer.
	curvedSides, outgrowths, sharedEdges, concaveEdges, adjacentBases int
	// sides holds the faces of both, and subject those of the top too.
	sides, subject []brep.FaceID
	edges          []brep.EdgeID
}

const (
	// leastHeight is in thicknesses. What is lower is a pad.
	leastHeight = 0.6
	// relief is the share of the walls' thickness below which a shape stiffens nothing, unless it is a blade of bladeHeight thicknesses.
	relief, bladeHeight = 0.45, 4.0
	// A strip that is thinner than the walls and runs on for longRun thicknesses is neither pad nor relief, and may be lower by lowRun.
	longRun, lowRun = 8.0, 0.45
)

// describe finishes a strip once its neighbours are known.
func (t *terrain) describe(s *strip, wall float64) {
	for i := range s.Stations {
		s.peak = max(s.peak, s.Stations[i].Crest().Sub(s.Stations[i].Foot()).Dot(s.Up))
	}
	s.lowest = max(leastHeight*s.Thickness, min(relief*wall, bladeHeight*s.Thickness))
	if s.Thickness < wall && (s.Length >= longRun*s.Thickness || s.linksJunctions()) {
		s.lowest *= lowRun
	}
	for end := range s.ends {
		if e := &s.ends[end]; e.kind == Free && e.routes[0].returned {
			s.Top = union(s.Top, e.routes[0].faces[:len(e.routes[0].faces)-1])
			if nose := e.routes[0].reach(s.outward(end)) - max(0, s.skew(end)); nose > slight*s.Thickness {
				e.nose = nose
			}
		}
	}
	t.count(s)
	s.held = s.holders()
	trait := func(name string, has bool) {
		if has {
			s.Traits = append(s.Traits, name)
		}
	}
	// A rib that lies in a corner tapers towards both ends.
	const tapered = 0.6 // of its greatest height
	tapers := func(end int) bool { return s.ends[end].kind != Attached && s.end(end).Height() < tapered*s.peak }
	trait(Curved, s.shape.curvedSides > 0)
	trait(FreeStanding, s.closed || s.held == 0 && s.ends[0].kind != Attached && s.ends[1].kind != Attached)
	trait(Gusset, s.held == 1 && (tapers(0) || tapers(1)))
	trait(Pierced, len(s.openings) > 0)
}

// holders counts the ends that run into something. A root that turns a corner, from a floor to a wall, counts as one.
func (s *strip) holders() int {
	const corner = 0.12 // of its length: the sag of a root that turns by 27° in the middle
	held := count(s.ends[0].held()) + count(s.ends[1].held())
	if held > 0 || s.closed {
		return held
	}
	first, last := s.end(0).Foot(), s.end(1).Foot()
	return count(slices.ContainsFunc(s.Stations, func(station Station) bool {
		sag := geom.NearestOnSegment(station.Foot(), first, last).Sub(station.Foot())
		return sag.Dot(s.Up) > corner*s.Length && station.Height() > half*s.peak
	}))
}

// held reports whether an end runs into a wall or a junction, or as good as, rather than widening into a block.
func (e *stripEnd) held() bool {
	return e.hairline || e.abuts && e.onward != noEnd || e.kind == Attached && e.corners > 0
}

// meets reports whether an end has an inside corner, and both its sides lead on to other strips.
func (e *stripEnd) meets() bool {
	likely := func(l landing) bool { return l.likely }
	return e.corners > 0 && slices.ContainsFunc(e.routes[0].landings, likely) && slices.ContainsFunc(e.routes[1].landings, likely)
}

// linksJunctions reports whether a strip lies between two junctions, and so is part of a longer rib however short it is.
func (s *strip) linksJunctions() bool { return s.ends[0].meets() && s.ends[1].meets() }

// skew returns how much farther the right side reaches than the left at an end.
func (s *strip) skew(end int) float64 {
	return s.end(end).Root[1].Sub(s.end(end).Root[0]).Dot(s.outward(end))
}

func (t *terrain) count(s *strip) {
	c := &s.shape
	c.sides = slices.Concat(s.Sides[0], s.Sides[1])
	c.subject, c.edges = slices.Concat(c.sides, s.Top), slices.Concat(s.TopEdges[0], s.TopEdges[1])
	c.concaveEdges = min(len(c.concaveRuns[0]), len(c.concaveRuns[1]))
	c.adjacentBases = min(t.adjacentAmong(c.bases[0]), t.adjacentAmong(c.bases[1]))
	for _, sheets := range s.sheets {
		// A spline that is as good as flat counts as a plane.
		const planar = 0.9999
		if len(sheets) > 1 || t.sheets[sheets[0]].Flatness < planar {
			c.curvedSides++
		}
	}
	for _, left := range s.sheets[0] {
		for _, right := range s.sheets[1] {
			if t.adjacent(left, right, false) {
				c.sharedEdges++
			}
		}
	}
}

// adjacentAmong counts the pairs of sheets that meet, each with the next few only, since they are listed along the root.
func (t *terrain) adjacentAmong(sheets []sheetID) int {
	const looked = 8
	count := 0
	for i, a := range sheets {
		for _, b := range sheets[i+1 : min(len(sheets), i+looked)] {
			if t.adjacent(a, b, true) {
				count++
			}
		}
	}
	return count
}

func (t *terrain) adjacent(a, b sheetID, overBlends bool) bool {
	if t.sheets[a].Trims > t.sheets[b].Trims {
		a, b = b, a
	}
	for _, loop := range t.sheets[a].Loops {
		for _, trim := range loop {
			if t.sheetAcross(trim) == b {
				return true
			}
			if !overBlends || !t.blends.Is(t.PatchOf(trim.Twin())) {
				continue
			}
			if patch := t.blends.Across(trim).Patch; patch != brep.NoPatch && t.sheetOf[t.Patches[patch].Faces[0]] == b {
				return true
			}
		}
	}
	return false
}

// leastSlenderness is by the number of held ends. A web between a boss and a wall may be far shorter than it is thick.
var leastSlenderness = [3]float64{3, 1.5, 0.25}

// slenderness returns how many times longer than thick a strip is, and what that must be for a rib.
// The more ends are held, the shorter it may be, and one that is held may make up some length in height.
func (s *strip) slenderness() (ratio, least float64) {
	length := s.Length + s.ends[0].nose + s.ends[1].nose + 2*s.fillet
	if s.held == 1 {
		length = max(length, min(s.peak, 2*length))
	}
	least = leastSlenderness[s.held]
	if s.bead {
		return s.Length / s.Thickness, leastSlenderness[min(s.held, 1)]
	}
	if !s.ends[0].meets() && !s.ends[1].meets() {
		// On its own, it must have a side larger than its thickness squared.
		least = max(least, (1+slight)*s.Thickness/s.peak)
	}
	return length / s.Thickness, least
}

// gauge returns the points of the two sides between which the thickness is shown.
func (s *strip) gauge() (left, right geom.Vec) {
	middle := s.stationAt(s.Length / 2)
	left, right = middle.Root[0].Lerp(middle.Top[0], half), middle.Root[1].Lerp(middle.Top[1], half)
	// A cross-section between two oblique ends is itself oblique, and so longer than the rib is thick.
	ahead, behind := s.stationAt((half+hair)*s.Length), s.stationAt((half-hair)*s.Length)
	across := left.Sub(right).Reject(s.Up).Reject(ahead.Middle().Sub(behind.Middle()).Reject(s.Up).Unit()).Unit().Scale(s.Thickness / 2)
	return left.Lerp(right, half).Add(across), left.Lerp(right, half).Sub(across)
}
