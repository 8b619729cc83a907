package rib

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
)

// pair is two opposite sheets that a top joins.
type pair struct {
	sides [2]sheetID
	// gap is the distance between them where they were first seen together.
	gap float64
	// at is that place, on the first side, and normal is that side's there.
	at, normal geom.Vec
	// role, area and hoop are those of the wall between them, if one is known.
	role wall.Role
	area float64
	hoop bool
}

// findPairs walks from each convex edge over the top behind it, to see whether an opposite side comes down again.
// Of two edges that overlap, one has an end abreast of the other, so three walks an edge find every pair.
func (t *terrain) findPairs() []pair {
	found := make([][]pair, len(t.sheets))
	parallel.Each(len(found), func(i int) { found[i] = t.pairsOf(sheetID(i)) })
	pairs := make([]pair, 0, len(found)/2)
	for id, own := range found {
		for _, p := range own {
			// A pair is kept as the sheet with the lower id saw it.
			if other := p.sides[1]; int(other) > id || !leadsTo(found[other], sheetID(id)) {
				pairs = append(pairs, p)
			}
		}
	}
	return t.withWalls(pairs)
}

// withWalls gives the pairs their roles, and adds the walls with a free edge that no walk found.
func (t *terrain) withWalls(pairs []pair) []pair {
	found := make(map[*wall.Panel]bool, len(pairs))
	for i := range pairs {
		if panel := t.walls.Between(pairs[i].sides[0], pairs[i].sides[1]); panel != nil {
			pairs[i].role, pairs[i].area, pairs[i].hoop, found[panel] = panel.Role, panel.Area, panel.Hoop, true
		}
	}
	for i := range t.walls.Panels {
		p := &t.walls.Panels[i]
		if !found[p] && p.Wall != wall.None && p.Height > 0 && t.mayBeSide(&t.sheets[p.Skins[0]]) && t.mayBeSide(&t.sheets[p.Skins[1]]) {
			pairs = append(pairs, pair{sides: p.Skins, gap: p.Thickness, at: p.Gauge[0], normal: p.Normal, role: p.Role, area: p.Area, hoop: p.Hoop})
		}
	}
	return pairs
}

func leadsTo(pairs []pair, side sheetID) bool {
	return slices.ContainsFunc(pairs, func(p pair) bool { return p.sides[1] == side })
}

// pairsOf returns the pairs that the walks from one sheet find.
func (t *terrain) pairsOf(id sheetID) []pair {
	const shortEdge = 1.0 / 16 // of the area: one walk is enough from an edge under a quarter of the side's size
	s := &t.sheets[id]
	if !t.mayBeSide(s) {
		return nil
	}
	var pairs []pair
	for _, loop := range s.Loops {
		if _, inner := t.innerLoop(s, loop); inner {
			continue
		}
		for _, trim := range loop {
			for k := 0; k < len(seeds) && t.bendAt(trim) == convex; k++ {
				found, ok := t.oppositeSide(id, trim, seeds[k])
				if ok && !leadsTo(pairs, found.sides[1]) {
					pairs = append(pairs, found)
				}
				if length := t.Edges[trim.Edge()].Length; length*length < shortEdge*s.Area || ok && t.facesAll(found, trim) {
					break
				}
			}
		}
	}
	return pairs
}

// seeds are where the walks start, as fractions of an edge.
var seeds = []float64{0.47, 0.08, 0.92}

// facesAll reports whether a pair's second side is a plain four-sided one that reaches past both ends of a straight trim, leaving room for no other.
func (t *terrain) facesAll(p pair, trim brep.Trim) bool {
	const noRoom = 0.3 // in thicknesses: the end of a drafted side falls short by about that
	edge, other := &t.Edges[trim.Edge()], &t.sheets[p.sides[1]]
	if edge.Curve != brep.Line || !other.fourSided() {
		return false
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, corner := range other.Loops[0] {
		along := t.Vertices[t.Start(corner)].Sub(edge.Middle().Point).Dot(edge.Middle().Tangent)
		low, high = min(low, along), max(high, along)
	}
	return min(-low, high) > edge.Length/2-noRoom*p.gap
}

// mayBeSide leaves out what curves both ways, and rounds that turn too tightly to have a wall behind them.
func (t *terrain) mayBeSide(s *sheet) bool {
	const steepestCone = 25 // degrees a side, as far from parallel as two skins of a wall may be
	if s.Flat() {
		return true
	}
	switch s.Surface.Kind {
	case geom.Sphere, geom.Torus:
		return false
	case geom.Cone:
		return s.Surface.HalfAngle < geom.Radians(steepestCone)
	default:
		return true
	}
}

// leastOpposed is the cosine of the widest angle from parallel at which two sides are still worth a trial.
const leastOpposed = 0.7

// oppositeSide walks over the top, square to a trim, and returns the widest sheet that it comes down on.
func (t *terrain) oppositeSide(id sheetID, trim brep.Trim, fraction float64) (pair, bool) {
	const (
		// The widest gap is stubbiest times the side's size, and tightest times its radius down from the top.
		stubbiest, tightest = 1.3, 0.4
		// surelyDown is the drop, in gaps, after which a level stretch is the floor and no ledge in the top.
		surelyDown = 0.3
		// thinnestGap is in the part's tolerances. Less is a fold in the surface.
		thinnestGap = 4
	)
	edge := &t.Edges[trim.Edge()]
	place := fraction * float64(len(edge.Points)-1)
	from, to := t.pointsOf(trim, int(place))
	start := t.Mesh.Points[from].Lerp(t.Mesh.Points[to], min(max(place-math.Floor(place), 0.05), 0.95))
	tangent := t.Mesh.Points[to].Sub(t.Mesh.Points[from]).Unit()
	own := t.SampleOf(trim, int(fraction*float64(len(edge.Samples)))).Sides[0]
	normal := t.normalAt(id, start, own.Normal).Reject(tangent).Unit()
	up := tangent.Cross(normal)

	// A side that is small for its distance from the other belongs to a block, and one that curves down from its top to a rod.
	widest := stubbiest * math.Sqrt(t.sheets[id].Area)
	if t.EdgeRows[trim.Edge()].Convexity.Smooth() {
		// A round top leaves little of a low side.
		widest = max(widest, min(edge.Length, 3*widest))
	}
	widest = min(widest, tightest/math.Abs(own.Across))
	best, bestDrop := pair{sides: [2]sheetID{id, noSheet}, at: start, normal: normal}, 0.0
	current, drop, entry, descending := noSheet, 0.0, 0.0, false
	for step := range t.walker.Across(to, from, section.Plane{Point: start, Normal: tangent}) {
		move, offset := step.To.Sub(step.From), step.To.Sub(start)
		length, gap := move.Len(), -offset.Dot(normal)
		if length < negligible*widest {
			continue
		}
		if -move.Dot(up) < leastOpposed*length {
			if descending || gap > widest || gap < -speck*widest || offset.Dot(up) > half*widest+gap {
				break
			}
			continue
		}
		if under := t.sheetUnder(step.Triangle); under != current {
			current, drop, entry = under, 0, -step.From.Sub(start).Dot(normal)
		}
		// The power favours the side itself over a chamfer or a round above it.
		drop += length * square(square(square(move.Dot(up)/length)))
		descending = descending || drop > surelyDown*entry
		if drop > beats*bestDrop && current != id && t.mayBeSide(&t.sheets[current]) && !t.roundsOver(current, tangent, entry) {
			best.sides[1], best.gap, bestDrop = current, entry, drop
		}
		if drop > entry {
			break
		}
	}
	return best, best.sides[1] != noSheet && best.gap > thinnestGap*t.Tolerance && t.alike(best)
}

func square(x float64) float64 { return x * x }

// roundsOver reports whether a sheet curves about the direction of a top edge, as the round along it does.
func (t *terrain) roundsOver(id sheetID, tangent geom.Vec, gap float64) bool {
	const widestRound = 2.5 // in thicknesses: a flatter curve is a bulging side
	s := &t.sheets[id]
	if s.Flat() {
		return false
	}
	if s.Surface.Kind == geom.Cylinder {
		return math.Abs(s.Surface.Axis.Dot(tangent)) > upright && s.Surface.Radius < widestRound*gap
	}
	return s.Surface.Kind == geom.Freeform && t.blends.IsFace(s.Faces[0]) && t.blends.Of[t.FaceRows[s.Faces[0]].Patch].Radius < gap
}

// alike rejects two sheets that bend away from each other, or one that bends tightly away from a flat one.
func (t *terrain) alike(p pair) bool {
	// askew is in radians, between two axes. A bend of under tightBend thicknesses soon leaves a flat side.
	const askew, tightBend = 0.2, 4
	a, b := &t.sheets[p.sides[0]], &t.sheets[p.sides[1]]
	if min(a.Area, b.Area) < slight*p.gap*p.gap {
		return false
	}
	if a.Surface.Revolved() && b.Surface.Revolved() && !a.Flat() && !b.Flat() {
		return a.Surface.Hollow != b.Surface.Hollow && a.Surface.Coaxial(b.Surface, p.at, p.gap, askew)
	}
	tight := func(s *sheet) bool {
		return !s.Flat() && s.Surface.Kind == geom.Cylinder && s.Surface.Radius < tightBend*p.gap
	}
	return !tight(a) && !tight(b) || a.Surface.Kind == geom.Freeform || b.Surface.Kind == geom.Freeform
}

// normalAt returns a sheet's normal at a point, or the fallback where the sheet has no equation.
func (t *terrain) normalAt(id sheetID, point, fallback geom.Vec) geom.Vec {
	if s := &t.sheets[id]; s.Surface.Kind != geom.Freeform {
		return s.Surface.Normal(point)
	}
	return fallback
}
