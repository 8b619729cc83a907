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

// leastOpposed, in degrees, lets two drafted walls face each other, but not the sides of a corner.
const leastOpposed = 150

// describeCut goes on with the open trial, for a piece that is not round.
func (j *judge) describeCut(c *candidate) bool {
	var round *innerRing
	if len(c.rings) > 0 && c.rings[0].upright() {
		round = c.rings[0]
	}
	gauss := j.gaussMap(c.triangles)
	flat := len(c.openings) > 0 && c.openings[0].Warp <= j.mostWarp(c.openings[0])
	// A ring round the walls, a flat mouth over a whole ring, or no rim at all already shows an enclosure.
	if enclosed := round != nil || (flat && len(c.rings) > 0) || len(c.Rims) == 0; !enclosed &&
		!j.Trail.AtLeast(hollowRule, j.opposition(c.triangles), leastOpposed, c.subject...) {
		return false
	}
	j.Trail.Accept()
	c.Profile = feature.OtherProfile
	switch {
	case j.hasTwoOpenings(c):
		j.Trail.Accept()
		c.Type, c.Through = feature.Passage, true
		if len(c.openings) > 2 {
			c.Traits = append(c.Traits, "branching")
		}
	case len(c.openings) == 0:
		c.Type, c.Origin, c.Traits = feature.Pocket, j.Centroid(c.triangles[0]), []string{"closed cavity"}
		return true
	default:
		c.Type = j.pocketOrSlot(c, round != nil)
	}
	j.measureCut(c, round, gauss)
	return true
}

// mostWarp is how far an opening may stray from a plane: enough for a pocket in a gently curved face.
func (s *surface) mostWarp(rim *Rim) float64 {
	const share = 0.04 // of the opening's width
	return share*math.Sqrt(rim.Area) + 4*s.noise
}

// opposition returns the widest angle, in degrees, between two of a piece's walls that face each other across air.
func (s *surface) opposition(triangles []int32) float64 {
	const compared = 48 // of the largest triangles; every pair is tried
	walls := slices.SortedStableFunc(slices.Values(fit.Thin(triangles, 40*compared)), func(p, q int32) int { return cmp.Compare(s.areas[q], s.areas[p]) })
	walls = walls[:min(len(walls), compared)]
	widest := 0.0
	for i, p := range walls {
		for _, q := range walls[:i] {
			gap := s.Centroid(q).Sub(s.Centroid(p))
			if s.doubts[p] < hopeless && gap.Dot(s.normals[p]) > 0 && gap.Dot(s.normals[q]) < 0 {
				widest = max(widest, s.normals[p].Angle(s.normals[q]))
			}
		}
	}
	return geom.Degrees(widest)
}

// pocketOrSlot follows the paper, for which a warped opening makes a slot, unless a ring shows a wall on every side:
// a pocket in a curved face has a warped opening too.
func (j *judge) pocketOrSlot(c *candidate, walled bool) feature.Type {
	mouth := c.openings[0]
	j.Trail.Try(isPocket, c.subject...)
	pocket := walled
	if walled {
		upright := slices.DeleteFunc(slices.Clone(c.rings), func(r *innerRing) bool { return !r.upright() })
		j.Trail.State(walledRule, float64(len(upright)), c.subject...)
	} else {
		pocket = j.Trail.AtMost(flatMouthRule, mouth.Warp, j.mostWarp(mouth), c.subject...)
	}
	j.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: mouth.Center, To: mouth.Normal})
	if pocket {
		j.Trail.Accept()
		return feature.Pocket
	}
	j.Trail.Try(isSlot, c.subject...)
	j.Trail.State(openSideRule, mouth.Warp, c.subject...)
	j.Trail.Accept()
	return feature.Slot
}

func (j *judge) measureCut(c *candidate, round *innerRing, gauss []GaussPoint) {
	mouth := c.openings[0]
	c.Origin, c.Axis = mouth.Center, mouth.Normal.Neg()
	if round != nil {
		c.Axis = round.axis.Scale(math.Copysign(1, round.axis.Dot(c.Axis)))
		j.tracer.outline(round).measure(&c.Feature)
	} else if c.Type == feature.Slot {
		// A slot's floor is the largest face that looks out of its opening.
		if i := slices.IndexFunc(gauss, func(g GaussPoint) bool { return g.Normal.Angle(mouth.Normal) < sharp }); i >= 0 {
			c.Axis = gauss[i].Normal.Neg()
		}
	}
	low, high := j.span(c.triangles, c.Origin, c.Axis)
	c.Origin, c.Depth = c.Origin.Step(c.Axis, low), high-low
}
