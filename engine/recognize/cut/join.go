package cut

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// mostPartners bounds the pieces that are tried pair by pair, which keeps the work linear on a part with a thousand cells.
const mostPartners = 24

// joiner puts together the pieces of cuts that other cuts have parted.
type joiner struct {
	rimReader
	// pieces holds the convex fragments, then the loose faces: those with no inside corner left.
	pieces []*cut
	sets   partition.Sets[int32]
	// pieceOf is -1 for a patch that is in no piece.
	pieceOf []int32
	// changed holds the last round in which each piece must be tried again.
	changed []int
	round   int
}

// join returns the cuts that the convex pieces make up. The fused fragments only tell which pieces lie near each other.
func (j *joiner) join(pieces, fused []*cut) []*cut {
	cuts, pieces := j.sortOutWhole(pieces, fused)
	j.pieces, j.pieceOf = pieces, make([]int32, len(j.Patches))
	for p := range j.pieceOf {
		j.pieceOf[p] = -1
	}
	for i, piece := range pieces {
		for _, patch := range piece.Patches {
			j.pieceOf[patch] = int32(i)
		}
	}
	nearby := j.neighbourhoods(slices.Concat(pieces, fused, j.cuts))
	surfaces := j.bySurface()
	j.sets = partition.New[int32](len(j.pieces))
	// A join may bring a cut the surface that it shares with a further piece, so the rounds go on while there are any.
	j.changed = make([]int, len(j.pieces))
	for joined := true; joined; j.round++ {
		joined = j.joinWithin(surfaces, j.shareSurface)
		joined = j.joinWithin(nearby, j.completes) || joined
	}
	for i, piece := range j.pieces {
		if j.sets.Find(int32(i)) == int32(i) && (i < len(pieces) || len(piece.facets) > 1) {
			cuts = append(cuts, piece)
		}
	}
	return cuts
}

// sortOutWhole parts the pieces that no other cut touches, which are whole as they are, from the rest.
func (j *joiner) sortOutWhole(pieces, fused []*cut) (whole, touched []*cut) {
	inCut := slices.Clone(j.tooled)
	for _, c := range fused {
		for _, patch := range c.Patches {
			inCut[patch] = true
		}
	}
	for _, c := range pieces {
		other := func(arc Arc) bool {
			return arc.To != brep.NoPatch && !arc.Concave && (inCut[arc.To] || j.loose(arc.To)) && !c.has(arc.To)
		}
		if slices.ContainsFunc(c.Patches, func(patch brep.PatchID) bool { return slices.ContainsFunc(j.Arcs(patch), other) }) {
			touched = append(touched, c)
		} else {
			whole = append(whole, c)
		}
	}
	return whole, touched
}

// piece returns a patch's piece, making one of a loose face, or -1.
func (j *joiner) piece(id brep.PatchID) int32 {
	if id == brep.NoPatch {
		return -1
	}
	if j.pieceOf[id] < 0 && j.loose(id) {
		j.pieceOf[id], j.pieces = int32(len(j.pieces)), append(j.pieces, j.newCut([]brep.PatchID{id}))
	}
	return j.pieceOf[id]
}

// neighbourhoods lists, for each cut, the pieces that it touches, with its own.
func (j *joiner) neighbourhoods(cuts []*cut) [][]int32 {
	var all [][]int32
	var near []int32
	for _, c := range cuts {
		near = near[:0]
		for _, patch := range c.Patches {
			near = append(near, j.pieceOf[patch])
			for _, arc := range j.Arcs(patch) {
				near = append(near, j.piece(arc.To))
			}
		}
		all = appendPartners(all, near)
	}
	return all
}

// bySurface lists the pieces that have a face on each surface.
func (j *joiner) bySurface() [][]int32 {
	places := make([]int32, len(j.Patches))
	var lists [][]int32
	for _, piece := range j.pieces {
		for _, patch := range piece.Patches {
			if places[j.SurfaceOf[patch]] == 0 {
				lists = append(lists, nil)
				places[j.SurfaceOf[patch]] = int32(len(lists))
			}
		}
	}
	for p, surface := range j.SurfaceOf {
		if place := places[surface]; place > 0 {
			lists[place-1] = append(lists[place-1], j.piece(brep.PatchID(p)))
		}
	}
	var all [][]int32
	for _, list := range lists {
		all = appendPartners(all, list)
	}
	return all
}

func appendPartners(all [][]int32, pieces []int32) [][]int32 {
	slices.Sort(pieces)
	pieces = slices.DeleteFunc(slices.Compact(pieces), func(piece int32) bool { return piece < 0 })
	if len(pieces) < 2 || len(pieces) > mostPartners {
		return all
	}
	return append(all, slices.Clone(pieces))
}

// joinWithin joins the pairs in each list that belong together and that one convex, empty tool explains.
func (j *joiner) joinWithin(lists [][]int32, belong func(a, b, both *cut) bool) (joined bool) {
	for _, list := range lists {
		for n, second := range list {
			for _, first := range list[:n] {
				a, b := j.sets.Find(first), j.sets.Find(second)
				if a == b || max(j.changed[a], j.changed[b]) < j.round {
					continue
				}
				if both := j.together(j.pieces[a], j.pieces[b], belong); both != nil {
					j.sets.Join(a, b)
					j.pieces[min(a, b)], j.changed[min(a, b)], joined = both, j.round+1, true
				}
			}
		}
	}
	return joined
}

// together returns the cut that two pieces make, or nil.
func (g *geometry) together(a, b *cut, belong func(a, b, both *cut) bool) *cut {
	if len(a.Patches)+len(b.Patches) > mostPatches || !g.before(a, b.points) || !g.before(b, a.points) {
		return nil
	}
	both := g.newCut(a.Patches, b.Patches)
	if !belong(a, b, both) || !g.emptyBetween(a, b) {
		return nil
	}
	return both
}

func (g *geometry) shareSurface(a, b, both *cut) bool {
	if len(both.facets) == len(a.facets)+len(b.facets) {
		return false
	}
	return len(both.facets) == 1 || g.prismatic(both)
}

// completes reports whether two pieces with no surface in common make a regular profile, of which one of them lacks a side.
func (j *joiner) completes(a, b, both *cut) bool {
	if len(both.facets) < len(a.facets)+len(b.facets) {
		return j.shareSurface(a, b, both)
	}
	o, ok := j.outlineOf(both)
	if !ok || o.lean > exactly {
		return false
	}
	lowA, highA := geom.Span(a.points, o.axis)
	lowB, highB := geom.Span(b.points, o.axis)
	if min(highA, highB) < max(lowA, lowB)-j.Slack {
		return false
	}
	if len(both.facets) == 2 && len(o.flats) == 2 {
		return j.mirrored(a, b, &o) || j.relieved(both)
	}
	return o.profile() != feature.OtherProfile && (j.lacksSide(a) || j.lacksSide(b))
}

// relieved reports whether two lone faces are the floor and wall of a step whose inside corner another cut has taken.
func (j *joiner) relieved(c *cut) bool {
	a, b := &c.facets[0], &c.facets[1]
	return math.Abs(a.Axis.Dot(b.Axis)) < square && j.facesItsExit(c, a, b) && j.facesItsExit(c, b, a)
}

// mirrored reports whether two lone faces are the walls of a slot whose floor or root another cut has taken:
// they look at each other, and come out on one surface, to which they lean alike.
func (j *joiner) mirrored(a, b *cut, o *outline) bool {
	const widest = 12 // times a wall's mean size: farther apart, two faces look at each other by chance
	if j.Patches[a.Patches[0]].Centroid.Dist(j.Patches[b.Patches[0]].Centroid) > widest*math.Sqrt(max(a.facets[0].area, b.facets[0].area)) {
		return false
	}
	for _, first := range j.sideExits(a, o) {
		for _, second := range j.sideExits(b, o) {
			if j.SurfaceOf[first.to] == j.SurfaceOf[second.to] && math.Abs(float64(first.arc.Turn-second.arc.Turn)) < exactly && !j.byOtherCut(first) {
				return true
			}
		}
	}
	return false
}
