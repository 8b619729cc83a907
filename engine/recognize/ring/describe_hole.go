package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// leastSlope, in radians, parts a tip or a countersink from a floor or a wall that is a little askew.
const leastSlope = 0.15

// describeHole only states what the fit of the chief bore has shown: a wall that failed it made no piece.
func (j *judge) describeHole(c *candidate) {
	chief := slices.MaxFunc(c.bores, func(p, q *bore) int { return cmp.Compare(j.areaOf(p.wall), j.areaOf(q.wall)) })
	j.Trail.Try(isHole, c.subject...)
	j.Trail.State(roundRule, chief.stray, c.subject...)
	j.Trail.State(coverRule, chief.cover, c.subject...)
	j.Trail.Accept()
	c.Type, c.Profile, c.Axis = feature.Hole, feature.Circular, chief.Axis
	floor, floors := j.floorOf(c, chief)
	inward := floor.Point.Sub(chief.middle())
	if floors == 0 && len(c.openings) > 0 {
		inward = c.openings[0].Normal.Neg()
	}
	if c.Axis.Dot(inward) < 0 {
		c.Axis = c.Axis.Neg()
	}
	low, high := j.span(c.triangles, chief.middle(), c.Axis)
	c.Origin, c.Depth = chief.middle().Step(c.Axis, low), high-low
	if j.hasTwoOpenings(c) && j.Trail.Exactly(cappedRule, floors, 0, c.subject...) {
		j.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: c.Origin, To: c.Origin.Step(c.Axis, c.Depth)})
		j.Trail.Accept()
		c.Through = true
	}
	straight := slices.DeleteFunc(slices.Clone(c.bores), func(b *bore) bool { return !b.straight() })
	if len(straight) == 0 {
		c.Profile, c.Form, c.Diameter = feature.Conical, feature.Simple, 2*chief.radiusAt(chief.high)
		if c.Through {
			c.Diameter = 2 * chief.radiusAt(chief.low)
		}
		if j.areaOf(chief.wall) < j.areaOf(c.triangles)/2 && len(c.openings) > 0 {
			c.Profile, c.Diameter = feature.Rounded, 2*math.Sqrt(c.openings[0].Area/math.Pi)
		}
		return
	}
	j.measureBores(c, straight)
	if floors > 0 && j.normals[floor.Triangle].LineAngle(c.Axis) > leastSlope+float64(j.doubts[floor.Triangle]) {
		// A drilled hole's depth is that of its full diameter.
		_, c.Depth = j.span(straight[len(straight)-1].wall, c.Origin, c.Axis)
		c.Traits = append(c.Traits, "drill tip")
	}
}

// floorOf finds where the hole's own triangles cross its axis, and at how many of its two ends.
func (j *judge) floorOf(c *candidate, chief *bore) (floor geom.Hit, count int) {
	// A little off the axis, the ray misses a tip's apex and its doubtful facets.
	start := chief.middle().Step(chief.bearings(chief.wall[0])[0], nearAxis*chief.radiusAt(chief.low))
	for _, direction := range []geom.Vec{chief.Axis, chief.Axis.Neg()} {
		if hit, ok := j.pierce(c.triangles, start, direction); ok {
			floor, count = hit, count+1
		}
	}
	return floor, count
}

// measureBores sorts a hole's straight bores from the mouth down, and gives it its diameter and form.
func (j *judge) measureBores(c *candidate, bores []*bore) {
	slices.SortStableFunc(bores, func(p, q *bore) int { return cmp.Compare(p.middle().Dot(c.Axis), q.middle().Dot(c.Axis)) })
	var radii []float64
	for _, b := range bores {
		radius := b.radiusAt(b.low)
		if same := slices.IndexFunc(radii, func(other float64) bool { return j.sameRadius(radius, other) }); same >= 0 {
			radius = radii[same]
		}
		radii = append(radii, radius)
	}
	for i := 1; i+1 < len(radii); i++ {
		if radii[i] > max(slices.Min(radii[:i]), slices.Min(radii[i+1:])) {
			c.Traits = []string{"undercut"}
		}
	}
	c.Diameter = 2 * slices.Min(radii)
	c.Form = shape.FormOf(radii, c.Through, shape.Countersunk(c.Diameter/2, bores[0].flare(c.triangles)))
}

// flare returns the radius to which some of a hole's triangles widen it in a straight cone, or 0 if they curve as a fillet does.
func (b *bore) flare(triangles []int32) float64 {
	const (
		evenSlope = 0.06 // sine by which the facets of a coarse cone differ
		mostly    = 0.7  // of the area; the rest may be a fillet at the cone's end
	)
	radius := b.radiusAt(b.high)
	var flare []int32
	var area, lean, widest float64
	for _, t := range triangles {
		slope := math.Abs(b.mesh.normals[t].Dot(b.Axis))
		if _, radial := b.Polar(b.mesh.Centroid(t)); radial.Len() > radius && slope > draftLean && slope < math.Cos(leastSlope) {
			flare, area, lean = append(flare, t), area+b.mesh.areas[t], lean+slope*b.mesh.areas[t]
			for _, corner := range b.mesh.Triangles[t] {
				_, radial = b.Polar(b.mesh.Points[corner])
				widest = max(widest, radial.Len())
			}
		}
	}
	conical := slices.DeleteFunc(flare, func(t int32) bool {
		return math.Abs(math.Abs(b.mesh.normals[t].Dot(b.Axis))-lean/area) > evenSlope+float64(b.mesh.doubts[t])/4
	})
	if b.mesh.areaOf(conical) <= mostly*area {
		return 0
	}
	return widest
}
