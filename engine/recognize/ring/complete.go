package ring

import (
	"math"
	"slices"
)

// completeHoles adds to each bore what was turned about the same axis: floors, steps, tips, countersinks and fillets.
func (a *analysis) completeHoles(first int) {
	for id := int32(first); int(id) < len(a.pieces); id++ {
		p := a.pieces[id]
		b := p.bores[0]
		if b.cover < 1 {
			a.claim(id, a.flood(b.wall, func(t int32) bool { return a.pieceOf[t] == None && a.closesGap(b, t) }))
		}
		for from := p.triangles; len(from) > 0; {
			had := len(p.triangles)
			slopes := a.flood(from, func(t int32) bool { return a.pieceOf[t] == None && a.slopesTo(b, t) })
			if a.cover(b, slopes) >= leastCover {
				a.claim(id, slopes)
			}
			a.claim(id, a.flood(p.triangles[had-len(from):], func(t int32) bool { return a.pieceOf[t] == None && a.floors(b, t) }))
			from = p.triangles[had:]
		}
	}
}

// closesGap reports whether a triangle is an upright wall close by a bore that does not go all the way round, and if so widens the bore's reach.
func (a *analysis) closesGap(b *bore, t int32) bool {
	const farthest = 1.5 // a right-angled point lies 1.41 radii out
	outermost := b.outermost
	for _, corner := range a.Triangles[t] {
		_, radial := b.Polar(a.Points[corner])
		if outermost = max(outermost, radial.Len()); radial.Dot(a.normals[t]) > 0 {
			return false
		}
	}
	if outermost > farthest*b.radiusAt(b.high) || math.Abs(a.normals[t].Dot(b.Axis)) > steepestDraft+float64(a.doubts[t]) {
		return false
	}
	b.outermost = outermost
	return true
}

func (a *analysis) slopesTo(b *bore, t int32) bool {
	lean := math.Abs(a.normals[t].Dot(b.Axis))
	if _, radial := b.Polar(a.Centroid(t)); a.Stages[t] == Outside && radial.Len() > 2*b.radiusAt(b.high) {
		return false
	}
	return lean > 0.05-float64(a.doubts[t]) && lean < 0.9995 && a.facesAxis(b, t)
}

// floors reports whether a triangle lies across the bore, within its radius and facing into it.
func (a *analysis) floors(b *bore, t int32) bool {
	reach := 1.01*b.outermost + 4*b.stray + 3*a.noise
	for _, corner := range a.Triangles[t] {
		if _, radial := b.Polar(a.Points[corner]); radial.Len() > reach {
			return false
		}
	}
	height, _ := b.Polar(a.Centroid(t))
	inward := b.Axis.Scale(math.Copysign(1, (b.low+b.high)/2-height))
	// A drill's tip counts too: near the axis, its facets are too wide to tell from a floor's.
	return a.normals[t].Angle(inward) <= 0.6+float64(a.doubts[t])
}

// dropBowls gives up the cones that have no mouth. Any ring on a ball-shaped corner of a pocket looks like a cone's.
func (a *analysis) dropBowls(first int) {
	cones := slices.Clone(a.pieces[first:])
	keep := make([]bool, len(cones))
	for i := range cones {
		keep[i] = a.hasMouth(int32(first + i))
	}
	a.pieces = a.pieces[:first]
	for i, p := range cones {
		id := None
		if keep[i] {
			id, a.pieces = int32(len(a.pieces)), append(a.pieces, p)
		}
		for _, t := range p.triangles {
			a.pieceOf[t] = id
		}
	}
}

// hasMouth reports whether most of a piece's border is convex, or meets the outside or a straight bore.
func (a *analysis) hasMouth(id int32) bool {
	surplus := 0.0
	for _, t := range a.pieces[id].triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			twin := a.twins[side]
			other := a.pieceAcross(twin)
			if twin < 0 || other == id {
				continue
			}
			length := a.along(side).Len()
			if surplus -= 0.7 * length; a.bends[side] > hardlyBent || a.Stages[twin/3] == Outside || (other != None && a.pieces[other].bores[0].straight()) {
				surplus += length
			}
		}
	}
	return surplus > 0
}
