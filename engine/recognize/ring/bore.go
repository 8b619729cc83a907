package ring

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/measure/shape"
)

// bore is one round wall: a hollow cylinder or cone.
type bore struct {
	geom.Surface
	mesh *surface
	wall []int32
	// low and high bound the wall along Axis from Origin.
	low, high float64
	// stray is the root mean square distance of the wall's corners from the surface, and cover the degrees that it spans.
	stray, cover float64
	// outermost is the greatest radius, which a teardrop's point or a keyway makes more than the round wall's.
	outermost float64
}

const (
	// fewestFacets make a round wall; an octagon is a shape of its own. widestFacet is the turn between them, in radians, with a little room.
	fewestFacets, widestFacet = 9, 0.74
	// faceting is the share of its radius by which a wall may stray, on a mesh that was made over again from a faceted one.
	faceting = 0.012
	// nearAxis is the share of a radius within which a point has no direction from the axis.
	nearAxis = 0.02
)

// draftLean is the component along the axis of the normal of the most steeply drafted wall.
var draftLean = math.Sin(geom.Radians(shape.MostDraft))

func (b *bore) straight() bool { return !shape.Steep(&b.Surface) }

func (b *bore) radiusAt(height float64) float64 { return b.Radius + height*math.Tan(b.HalfAngle) }

func (b *bore) middle() geom.Vec { return b.Origin.Step(b.Axis, (b.low+b.high)/2) }

// mostStray allows for faceting and for noise, but never for so much that a square would pass.
func (s *surface) mostStray(radius float64) float64 {
	const mostNoise = 0.05 // of the radius
	return faceting*radius + min(2*s.noise, mostNoise*radius)
}

func (s *surface) sameRadius(r, other float64) bool { return math.Abs(r-other) <= faceting*r+2*s.noise }

// margin is how far from the surface the corners of its own wall may lie.
func (b *bore) margin() float64 { return 4*b.stray + 3*b.mesh.noise }

// fitBore fits a round wall to triangles whose normals lie on a circle, and grows it over all that lie on it.
func (d *division) fitBore(triangles []int32, circle gaussCircle) *bore {
	const rounding = 0.002 // of the radius, for a wall that fits exactly so far
	b := &bore{Surface: d.guessWall(triangles, circle), mesh: d.surface, wall: triangles}
	// Each wider wall gives a truer axis, which may reach farther still.
	for range 4 {
		if !b.refit() {
			return nil
		}
		reach := b.margin() + rounding*b.radiusAt(b.high)
		on := func(t int32) bool { return d.pieceOf[t] == None && b.liesOn(t, reach) }
		before := len(b.wall)
		b.wall = slices.DeleteFunc(b.wall, func(t int32) bool { return !on(t) })
		if b.wall = append(b.wall, d.flood(b.wall, on)...); len(b.wall) == 0 {
			return nil
		}
		if len(b.wall) <= before {
			break
		}
	}
	b.low, b.high = d.extent(b.wall, b.Origin, b.Axis)
	if b.cover = b.coverOf(b.wall); b.cover < shape.LeastCoverage {
		return nil
	}
	b.outermost = b.radiusAt(b.high)
	return b
}

func (s *surface) guessWall(triangles []int32, circle gaussCircle) geom.Surface {
	const leastDraft = 0.006 // a third of a degree, which is less than moulders use
	points, normals := s.samplePoints(triangles)
	wall := fit.About(geom.Cylinder, points[0], circle.axis, points, normals)
	if math.Abs(circle.lean) <= leastDraft+circle.scatter/2+float64(s.doubts[triangles[0]])/8 || !wall.Revolved() {
		return wall
	}
	// A cone widens the way its normals lean.
	wall.Kind, wall.Axis, wall.HalfAngle = geom.Cone, circle.axis.Scale(math.Copysign(1, circle.lean)), math.Asin(min(math.Abs(circle.lean), 1))
	apex := 0.0
	for _, p := range points {
		height, radial := wall.Polar(p)
		apex += (height - radial.Len()/math.Tan(wall.HalfAngle)) / float64(len(points))
	}
	wall.Origin, wall.Radius = wall.Origin.Step(wall.Axis, apex), 0
	return wall
}

func (b *bore) refit() bool {
	if !b.Revolved() || !b.Hollow {
		return false
	}
	points := b.wallPoints()
	_, radial := b.Polar(points[0])
	if b.Surface = fit.Refine(b.Surface, points, b.mesh.mostStray(radial.Len())); !b.Revolved() {
		return false
	}
	b.low, b.high = b.mesh.extent(b.wall, b.Origin, b.Axis)
	if b.Kind == geom.Cone && b.straight() && b.radiusAt(b.high)-b.radiusAt(b.low) < 2*b.mesh.noise {
		// The draft is only noise.
		b.Surface = geom.Surface{Kind: geom.Cylinder, Origin: b.middle(), Axis: b.Axis, Radius: b.radiusAt((b.low + b.high) / 2), Hollow: true}
		return b.refit()
	}
	squares := 0.0
	for _, p := range points {
		distance := b.Distance(p)
		squares += distance * distance
	}
	b.stray = math.Sqrt(squares / float64(len(points)))
	return b.stray <= b.mesh.mostStray(b.radiusAt((b.low+b.high)/2))
}

// wallPoints returns corners to fit to. One near a cone's apex, where a fit has no slope to follow, slides up its facet.
func (b *bore) wallPoints() (points []geom.Vec) {
	const nearApex, slide = 0.2, 0.3 // of the way to the facet's outermost corner; the slide clears what is near
	radius := func(p geom.Vec) float64 {
		_, radial := b.Polar(p)
		return radial.Len()
	}
	for _, t := range b.mesh.sample(b.wall) {
		p, q, r := b.mesh.Corners(t)
		corners := []geom.Vec{p, q, r}
		outer := slices.MaxFunc(corners, func(p, q geom.Vec) int { return cmp.Compare(radius(p), radius(q)) })
		for _, corner := range corners {
			if radius(corner) < nearApex*radius(outer) {
				corner = corner.Lerp(outer, slide)
			}
			points = append(points, corner)
		}
	}
	return points
}

func (b *bore) liesOn(t int32, reach float64) bool {
	const mostTilt = 0.3 // sine; a long thin facet across a curve tilts that much
	slope := math.Tan(b.HalfAngle)
	for _, corner := range b.mesh.Triangles[t] {
		if height, radial := b.Polar(b.mesh.Points[corner]); math.Abs(radial.Len()-b.Radius-height*slope) > reach*(1+slope) {
			return false
		}
	}
	lean := math.Sin(b.HalfAngle)
	return math.Abs(b.mesh.normals[t].Dot(b.Axis)-lean) <= mostTilt+float64(b.mesh.doubts[t]) && b.facesAxis(t)
}

// bearings returns the unit directions from the axis to a triangle's corners, but for one on the axis.
func (b *bore) bearings(t int32) (directions [3]geom.Vec) {
	var lengths [3]float64
	for k, corner := range b.mesh.Triangles[t] {
		_, directions[k] = b.Polar(b.mesh.Points[corner])
		lengths[k] = directions[k].Len()
	}
	farthest := slices.Index(lengths[:], max(lengths[0], lengths[1], lengths[2]))
	outer := directions[max(farthest, 0)].Unit()
	for k, length := range lengths {
		if directions[k] = directions[k].Scale(1 / length); length <= nearAxis*lengths[max(farthest, 0)]+4*b.mesh.noise {
			directions[k] = outer
		}
	}
	return directions
}

// facesAxis reports whether a triangle could be a facet of a hollow surface of revolution about the bore's axis.
func (b *bore) facesAxis(t int32) bool {
	const rounding, mostSkew = 0.01, 0.15 // radians: what a normal is off by, and what an axis that is fitted so far may add
	d := b.bearings(t)
	span := math.Acos(min(d[0].Dot(d[1]), d[1].Dot(d[2]), d[2].Dot(d[0]), 1))
	outward, normal, doubt := d[0].Add(d[1]).Add(d[2]).Unit(), b.mesh.normals[t], float64(b.mesh.doubts[t])
	inward, sideways := -normal.Dot(outward), math.Abs(normal.Dot(b.Axis.Cross(outward)))
	return span <= widestFacet && inward > 2*rounding-doubt && sideways <= inward*(mostSkew+span/2)+doubt+rounding
}

// coverOf returns the degrees about the bore's axis that some triangles span.
func (b *bore) coverOf(triangles []int32) float64 {
	const sectors, odd = 64, 0.37 // the odd offset keeps the corners of a regular polygon off the sectors' borders
	u, v := b.Axis.Basis()
	if len(triangles) > 0 {
		// Start from the part's own geometry, so that the sectors turn with it.
		u = b.bearings(triangles[0])[0]
		v = b.Axis.Cross(u)
	}
	var covered uint64
	for _, t := range triangles {
		var at [3]int
		for k, d := range b.bearings(t) {
			at[k] = int(math.Atan2(d.Dot(v), d.Dot(u))/(2*math.Pi)*sectors + sectors + odd)
		}
		// Offsets from the first corner wrap to within half a turn.
		second, third := int(int8((at[1]-at[0])*4))/4, int(int8((at[2]-at[0])*4))/4
		low, high := min(0, second, third), max(0, second, third)
		if covered |= bits.RotateLeft64(1<<(high-low+1)-1, at[0]+low); covered == math.MaxUint64 {
			break
		}
	}
	return 360 * float64(bits.OnesCount64(covered)) / sectors
}

// coaxial reports whether two bores share an axis, as nearly as their fits can tell.
func (b *bore) coaxial(other *bore) bool {
	const mostAngle, mostOffset = 0.05, 0.04 // radians, and radii: the error of a fit to a short, coarse wall
	size := min(b.radiusAt(b.high), other.radiusAt(other.high))
	if other.high-other.low > b.high-b.low {
		b, other = other, b
	}
	_, offset := b.Polar(other.middle())
	return b.Axis.LineAngle(other.Axis) <= mostAngle+4*b.mesh.noise/size && offset.Len() <= mostOffset*size+4*b.mesh.noise
}
