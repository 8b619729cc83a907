package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// describeCut goes on with the open trial, for a piece that is not round.
func (a *analysis) describeCut(c *candidate) bool {
	var round *innerRing
	if len(c.rings) > 0 && c.rings[0].upright() {
		round = c.rings[0]
	}
	gauss := a.gaussMap(c.triangles)
	flat := len(c.openings) > 0 && c.openings[0].Warp <= a.mostWarp(c.openings[0])
	// A ring round the walls, or a flat mouth over a whole ring, already shows an enclosure.
	if enclosed := round != nil || (flat && len(c.rings) > 0); !enclosed && !a.Trail.AtLeast(hollowRule, a.opposition(c), 150, c.subject...) {
		return false
	}
	a.Trail.Accept()
	c.Profile = feature.OtherProfile
	switch {
	case a.hasTwoOpenings(c):
		a.Trail.Accept()
		c.Type, c.Through = feature.Passage, true
		if len(c.openings) > 2 {
			c.Traits = append(c.Traits, "branching")
		}
	case len(c.openings) == 0:
		c.Type, c.Origin, c.Traits = feature.Pocket, a.Centroid(c.triangles[0]), []string{"closed cavity"}
		return true
	default:
		c.Type = a.pocketOrSlot(c, round != nil)
	}
	a.measureCut(c, round, gauss)
	return true
}

func (a *analysis) mostWarp(rim *Rim) float64 { return 0.04*math.Sqrt(rim.Area) + 4*a.noise }

// opposition returns the widest angle, in degrees, between two of a piece's walls that face each other across air.
func (a *analysis) opposition(c *candidate) float64 {
	const compared = 48
	walls := slices.SortedStableFunc(slices.Values(fit.Thin(c.triangles, 40*compared)), func(p, q int32) int { return cmp.Compare(a.areas[q], a.areas[p]) })
	walls = walls[:min(len(walls), compared)]
	widest := 0.0
	for i, p := range walls {
		for _, q := range walls[:i] {
			gap := a.Centroid(q).Sub(a.Centroid(p))
			if a.doubts[p] < hopeless && gap.Dot(a.normals[p]) > 0 && gap.Dot(a.normals[q]) < 0 {
				widest = max(widest, a.normals[p].Angle(a.normals[q]))
			}
		}
	}
	return geom.Degrees(widest)
}

// pocketOrSlot follows the paper, for which a warped opening makes a slot, unless a ring shows a wall on every side:
// a pocket in a curved face has a warped opening too.
func (a *analysis) pocketOrSlot(c *candidate, walled bool) feature.Type {
	mouth := c.openings[0]
	a.Trail.Try(isPocket, c.subject...)
	var pocket bool
	if walled {
		upright := slices.DeleteFunc(slices.Clone(c.rings), func(r *innerRing) bool { return !r.upright() })
		pocket = a.Trail.AtLeast(walledRule, float64(len(upright)), 1, c.subject...)
	} else {
		pocket = a.Trail.AtMost(flatMouthRule, mouth.Warp, a.mostWarp(mouth), c.subject...)
	}
	a.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: mouth.Center, To: mouth.Normal})
	if pocket {
		a.Trail.Accept()
		return feature.Pocket
	}
	a.Trail.Try(isSlot, c.subject...)
	if a.Trail.AtLeast(openSideRule, mouth.Warp, a.mostWarp(mouth), c.subject...) {
		a.Trail.Accept()
	}
	return feature.Slot
}

func (a *analysis) measureCut(c *candidate, round *innerRing, gauss []GaussPoint) {
	mouth := c.openings[0]
	c.Origin, c.Axis = mouth.Center, mouth.Normal.Neg()
	if round != nil {
		c.Axis = round.axis.Scale(math.Copysign(1, round.axis.Dot(c.Axis)))
		a.measureOutline(c, round)
	} else if c.Type == feature.Slot {
		// A slot's floor is the largest face that looks out of its opening.
		if i := slices.IndexFunc(gauss, func(g GaussPoint) bool { return g.Normal.Dot(mouth.Normal) > 0.5 }); i >= 0 {
			c.Axis = gauss[i].Normal.Neg()
		}
	}
	low, high := a.span(c.triangles, c.Origin, c.Axis)
	c.Origin, c.Depth = c.Origin.Step(c.Axis, low), high-low
}

func (a *analysis) measureOutline(c *candidate, round *innerRing) {
	o := a.outline(round)
	sides := o.sides()
	profile, rounded := o.profile(sides)
	if c.Profile = profile; rounded {
		c.Traits = append(c.Traits, "rounded corners")
	}
	if profile == feature.Rectangular || profile == feature.Obround {
		across, along := o.width(sides[0].normal), o.width(sides[0].normal.Cross(round.axis))
		c.Width, c.Length = min(across, along), max(across, along)
	}
}
