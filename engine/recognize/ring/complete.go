package ring

import (
	"math"
	"slices"

	"featurelens/engine/measure/shape"
)

// completeHoles adds to each bore what was turned about the same axis: floors, steps, tips, countersinks and fillets.
// Only these slopes may lie beyond a joint, as the steps of the paper's step cylinder do.
func (h holeFinder) completeHoles(first int) {
	for id := int32(first); int(id) < len(h.pieces); id++ {
		p := h.pieces[id]
		b := p.bores[0]
		if b.cover < 360 {
			h.claim(id, h.flood(b.wall, func(t int32) bool { return h.pieceOf[t] == None && b.closesGap(t) }))
		}
		for from := p.triangles; len(from) > 0; {
			had := len(p.triangles)
			slopes := h.spread(from, true, func(t int32) bool { return h.pieceOf[t] == None && b.slopesTo(t, h.free(t)) })
			if b.coverOf(slopes) >= shape.LeastCoverage {
				h.claim(id, slopes)
			}
			h.claim(id, h.flood(p.triangles[had-len(from):], func(t int32) bool { return h.pieceOf[t] == None && b.floors(t) }))
			from = p.triangles[had:]
		}
	}
}

// closesGap reports whether a triangle is an upright wall close by a bore that does not go all the way round, and if so widens the bore's reach.
func (b *bore) closesGap(t int32) bool {
	const farthest = 1.5 // a right-angled point lies 1.41 radii out
	outermost := b.outermost
	for _, corner := range b.mesh.Triangles[t] {
		_, radial := b.Polar(b.mesh.Points[corner])
		if outermost = max(outermost, radial.Len()); radial.Dot(b.mesh.normals[t]) > 0 {
			return false
		}
	}
	if outermost > farthest*b.radiusAt(b.high) || math.Abs(b.mesh.normals[t].Dot(b.Axis)) > draftLean+float64(b.mesh.doubts[t]) {
		return false
	}
	b.outermost = outermost
	return true
}

// slopesTo reports whether a triangle could lie on a countersink or a fillet of the bore. One that no ring gathered must lie near.
func (b *bore) slopesTo(t int32, gathered bool) bool {
	const leastSlope = 0.05 // sine; less is the wall itself
	lean := math.Abs(b.mesh.normals[t].Dot(b.Axis))
	_, radial := b.Polar(b.mesh.Centroid(t))
	return (gathered || radial.Len() <= 2*b.radiusAt(b.high)) && lean > leastSlope-float64(b.mesh.doubts[t]) && lean < coplanar && b.facesAxis(t)
}

// floors reports whether a triangle lies across the bore, within its radius and facing into it.
func (b *bore) floors(t int32) bool {
	reach := (1+faceting)*b.outermost + b.margin()
	for _, corner := range b.mesh.Triangles[t] {
		if _, radial := b.Polar(b.mesh.Points[corner]); radial.Len() > reach {
			return false
		}
	}
	height, _ := b.Polar(b.mesh.Centroid(t))
	inward := b.Axis.Scale(math.Copysign(1, (b.low+b.high)/2-height))
	// A drill's tip counts too: near the axis, its facets are too wide to tell from a floor's.
	return b.mesh.normals[t].Angle(inward) <= crease+float64(b.mesh.doubts[t])
}

// dropBowls gives up the cones that have no mouth. Any ring on a ball-shaped corner of a pocket looks like a cone's.
func (h holeFinder) dropBowls(first int) {
	cones := slices.Clone(h.pieces[first:])
	keep := make([]bool, len(cones))
	for i := range cones {
		keep[i] = h.hasMouth(int32(first + i))
	}
	h.pieces = h.pieces[:first]
	for i, p := range cones {
		id := None
		if keep[i] {
			id = h.add(p)
		}
		for _, t := range p.triangles {
			h.pieceOf[t] = id
		}
	}
}

// hasMouth reports whether most of a piece's border is convex, or meets the outside or a straight bore.
func (h holeFinder) hasMouth(id int32) bool {
	const most = 0.7 // a ball in a corner has none, and a cone that a slot cuts still has this much
	surplus := 0.0
	for _, t := range h.pieces[id].triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			twin := h.twins[side]
			other := h.pieceAcross(twin)
			if twin < 0 || other == id {
				continue
			}
			length := h.along(side).Len()
			surplus -= most * length
			if h.bends[side] > hardlyBent || h.stages[twin/3] == Outside || (other != None && h.pieces[other].bores[0].straight()) {
				surplus += length
			}
		}
	}
	return surplus > 0
}
