package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

func (a *analysis) describeHole(c *candidate) bool {
	chief := slices.MaxFunc(c.bores, func(p, q *bore) int { return cmp.Compare(a.areaOf(p.wall), a.areaOf(q.wall)) })
	a.Trail.Try(isHole, c.subject...)
	if !a.Trail.AtMost(roundRule, chief.stray, a.mostStray(chief.radiusAt(chief.high)), c.subject...) ||
		!a.Trail.AtLeast(coverRule, 360*chief.cover, 360*leastCover, c.subject...) {
		return false
	}
	a.Trail.Accept()
	c.Type, c.Profile, c.Axis = feature.Hole, feature.Circular, chief.Axis
	floor, floors := a.floorOf(c, chief)
	inward := floor.Point.Sub(chief.middle())
	if floors == 0 && len(c.openings) > 0 {
		inward = c.openings[0].Normal.Neg()
	}
	if c.Axis.Dot(inward) < 0 {
		c.Axis = c.Axis.Neg()
	}
	low, high := a.span(c.triangles, chief.middle(), c.Axis)
	c.Origin, c.Depth = chief.middle().Step(c.Axis, low), high-low
	if a.hasTwoOpenings(c) && a.Trail.Exactly(cappedRule, floors, 0, c.subject...) {
		a.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: c.Origin, To: c.Origin.Step(c.Axis, c.Depth)})
		a.Trail.Accept()
		c.Through = true
	}
	straight := slices.DeleteFunc(slices.Clone(c.bores), func(b *bore) bool { return !b.straight() })
	if len(straight) == 0 {
		c.Profile, c.Form, c.Diameter = feature.Conical, feature.Simple, 2*chief.radiusAt(chief.high)
		if c.Through {
			c.Diameter = 2 * chief.radiusAt(chief.low)
		}
		if a.areaOf(chief.wall) < a.areaOf(c.triangles)/2 && len(c.openings) > 0 {
			c.Profile, c.Diameter = feature.Rounded, 2*math.Sqrt(c.openings[0].Area/math.Pi)
		}
		return true
	}
	a.measureBores(c, straight)
	if floors > 0 && a.normals[floor.Triangle].LineAngle(c.Axis) > 0.15+float64(a.doubts[floor.Triangle]) {
		// A drilled hole's depth is that of its full diameter.
		_, c.Depth = a.span(straight[len(straight)-1].wall, c.Origin, c.Axis)
		c.Traits = append(c.Traits, "drill tip")
	}
	return true
}

// floorOf finds where the hole's own triangles cross its axis, and at how many of its two ends.
func (a *analysis) floorOf(c *candidate, chief *bore) (floor geom.Hit, count int) {
	// A little off the axis, the ray misses a tip's apex and its doubtful facets.
	start := chief.middle().Step(a.bearings(chief, chief.wall[0])[0], 0.02*chief.radiusAt(chief.low))
	for _, direction := range []geom.Vec{chief.Axis, chief.Axis.Neg()} {
		if hit, ok := a.pierce(c.triangles, start, direction); ok {
			floor, count = hit, count+1
		}
	}
	return floor, count
}

// measureBores sorts a hole's straight bores from the mouth down, and gives it its diameter and form.
func (a *analysis) measureBores(c *candidate, bores []*bore) {
	slices.SortStableFunc(bores, func(p, q *bore) int { return cmp.Compare(p.middle().Dot(c.Axis), q.middle().Dot(c.Axis)) })
	radii := make([]float64, len(bores))
	for i, b := range bores {
		radii[i] = b.radiusAt(b.low)
	}
	var steps []float64
	for i, radius := range radii {
		wider := func(other float64) bool { return radius > other && !a.sameRadius(radius, other) }
		if slices.ContainsFunc(radii[:i], wider) && slices.ContainsFunc(radii[i+1:], wider) {
			c.Traits = []string{"undercut"}
		} else if !slices.ContainsFunc(steps, func(step float64) bool { return a.sameRadius(step, radius) }) {
			steps = append(steps, radius)
		}
	}
	c.Diameter = 2 * slices.Min(radii)
	switch {
	case len(steps) > 2:
		c.Form = feature.Stepped
	case len(steps) == 2:
		c.Form = feature.Counterbore
	case a.countersunk(c, bores[0]):
		c.Form = feature.Countersink
	default:
		c.Form = feature.Simple
	}
}

// countersunk reports whether a hole flares out in a straight cone, by more than a broken edge does.
func (a *analysis) countersunk(c *candidate, b *bore) bool {
	const leastFlare = 1.2
	radius := b.radiusAt(b.high)
	var flare []int32
	var area, lean, widest float64
	for _, t := range c.triangles {
		slope := math.Abs(a.normals[t].Dot(b.Axis))
		if _, radial := b.Polar(a.Centroid(t)); radial.Len() > radius && slope > 0.15 && slope < 0.99 {
			flare, area, lean = append(flare, t), area+a.areas[t], lean+slope*a.areas[t]
			for _, corner := range a.Triangles[t] {
				_, radial = b.Polar(a.Points[corner])
				widest = max(widest, radial.Len())
			}
		}
	}
	conical := slices.DeleteFunc(flare, func(t int32) bool {
		return math.Abs(math.Abs(a.normals[t].Dot(b.Axis))-lean/area) > 0.06+float64(a.doubts[t])/4
	})
	return widest > leastFlare*radius && a.areaOf(conical) > 0.7*area
}
