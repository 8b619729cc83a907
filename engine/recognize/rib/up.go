package rib

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// border is a piece of a side's edge.
type border struct {
	// inward points into the side, and is as long as the piece.
	inward geom.Vec
	bend   bend
	// weight is how much the piece counts as a root.
	weight   float64
	straight bool
}

// appendBorders lists a side's edges, a curved one in pieces. Where it is attached to another thin
// shape, that counts for little as a root, so that the ribs of one structure agree on which way is up.
// thinnest gives, for each sheet, the least gap of its pairs that might be ribs.
func (t *terrain) appendBorders(borders []border, id sheetID, gap float64, thinnest []float64) []border {
	// A shape up to likeGap times as thick is thin too. The weights are an order of ten apart, so they only break ties.
	const likeGap, onRib, ownBend = 2, 0.1, 0.01
	links := t.rimOf(id).links
	last := brep.Trim(-1)
	for i := range links {
		trim := links[i].trim
		if trim == last {
			continue
		}
		last = trim
		edge := &t.Edges[trim.Edge()]
		b := border{bend: links[i].bend, weight: 1, straight: edge.Curve == brep.Line}
		if b.bend == concave {
			base := t.blends.Across(trim).Patch
			switch beside := thinnest[t.sheetAcross(trim)] < likeGap*gap; {
			case beside && t.EdgeRows[trim.Edge()].Convexity.Smooth():
				// The inside of a bend in the same rib.
				b.weight = ownBend
			case beside || base != brep.NoPatch && thinnest[t.sheetOf[t.Patches[base].Faces[0]]] < likeGap*gap:
				b.weight = onRib
			}
		}
		pieces := len(edge.Samples)
		if b.straight {
			pieces = 1
		}
		for k := range pieces {
			sample := t.SampleOf(trim, k)
			b.inward = sample.Sides[0].Normal.Cross(sample.Tangent).Scale(edge.Length / float64(pieces))
			borders = append(borders, b)
		}
	}
	return borders
}

// liftOf adds up the directions in which a side leaves what it is attached to.
func liftOf(borders []border) geom.Vec {
	var sum geom.Vec
	for _, b := range borders {
		if b.bend == concave {
			sum = sum.Add(b.inward)
		}
	}
	return sum
}

// upOf picks the direction in a flat side that has both a root behind it and a free top ahead.
// draft is the sum of the two sides' normals: a moulded rib narrows towards its top.
func upOf(borders []border, normal, draft geom.Vec) geom.Vec {
	// From 0.15° a side there is draft, and a direction within 17° of it counts five times.
	const leastDraft, alongDraft, draftFavour = 0.005, 0.955, 5.0
	lift := liftOf(borders).Reject(normal)
	x := frameOf(borders, normal, lift.Unit())
	y := normal.Cross(x)
	if draft = draft.Reject(normal); draft.Len() < leastDraft {
		draft = geom.Vec{}
	}
	best, bestScore := geom.Vec{}, 0.001*lift.Len()
	for _, up := range [4]geom.Vec{x, y, x.Neg(), y.Neg()} {
		root, weighted, free := 0.0, 0.0, 0.0
		for _, b := range borders {
			if along := b.inward.Dot(up); b.bend == concave && along > facingUp*b.inward.Len() {
				root, weighted = root+along, weighted+b.weight*along
			} else if b.bend == convex && along < 0 {
				free -= along
			}
		}
		score := min(root, free) * weighted / max(root, 1e-300)
		if up.Dot(draft.Unit()) > alongDraft {
			up, score = draft.Unit(), draftFavour*score
		}
		if score > beats*bestScore {
			best, bestScore = up, score
		}
	}
	return best
}

// frameOf returns a direction that lies along or square to most of a side's straight edges, or the fallback if it has none.
func frameOf(borders []border, normal, fallback geom.Vec) geom.Vec {
	// Lines within 6° of square agree, a root counts for more than a top, and a frame needs 15% of the outline.
	const mostLines, squareEnough, rootFavour, leastStraight = 48, 0.1, 1.5, 0.15
	lines, perimeter := make([]geom.Vec, 0, mostLines), 0.0
	for _, b := range borders {
		perimeter += b.inward.Len()
	}
	for _, b := range borders {
		line := b.inward.Reject(normal)
		if b.straight && line.Len() > perimeter/mostLines {
			if b.bend == concave {
				line = line.Scale(rootFavour)
			}
			lines = append(lines, line)
		}
	}
	best, bestScore := fallback, leastStraight*perimeter
	for _, line := range lines {
		x := line.Unit()
		y, score := normal.Cross(x), 0.01*line.Len()
		for _, other := range lines {
			if a, b := math.Abs(other.Dot(x)), math.Abs(other.Dot(y)); min(a, b) < squareEnough*max(a, b) {
				score += max(a, b)
			}
		}
		if score > (1+hair*hair)*bestScore {
			best, bestScore = x, score
		}
	}
	return best
}
