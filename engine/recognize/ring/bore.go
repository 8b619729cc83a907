package ring

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// bore is one round wall: a hollow cylinder or cone.
type bore struct {
	geom.Surface
	wall []int32
	// low and high bound the wall along Axis from Origin.
	low, high float64
	// stray is the root mean square distance of the wall's corners from the surface, and cover the share of a turn that it spans.
	stray, cover float64
	// outermost is the greatest radius, which a teardrop's point or a keyway makes more than the round wall's.
	outermost float64
}

const (
	// widestFacet, in radians, lets a wall of nine facets be round, but not an octagon.
	widestFacet = 0.74
	// steepestDraft is the half angle up to which a cone is a bore with draft, not a countersink.
	steepestDraft = 0.1
	// leastCover is the share of a turn that a round wall must span.
	leastCover = 0.75
)

func (b *bore) straight() bool { return b.HalfAngle <= steepestDraft }

func (b *bore) radiusAt(height float64) float64 { return b.Radius + height*math.Tan(b.HalfAngle) }

func (b *bore) middle() geom.Vec { return b.Origin.Step(b.Axis, (b.low+b.high)/2) }

// mostStray allows for noise, and for a mesh made over again from a faceted one.
func (a *analysis) mostStray(radius float64) float64 {
	return 0.012*radius + min(2*a.noise, 0.05*radius)
}

// fitBore fits a round wall to triangles whose normals lie on a circle, and grows it over all that lie on it.
func (a *analysis) fitBore(triangles []int32, circle gaussCircle) *bore {
	b := &bore{Surface: a.guessWall(triangles, circle), wall: triangles}
	// Each wider wall gives a truer axis, which may reach farther still.
	for range 4 {
		if !a.refit(b) {
			return nil
		}
		reach := 4*b.stray + 3*a.noise + 0.002*b.radiusAt(b.high)
		on := func(t int32) bool { return a.pieceOf[t] == None && a.liesOn(b, t, reach) }
		before := len(b.wall)
		b.wall = slices.DeleteFunc(b.wall, func(t int32) bool { return !on(t) })
		if b.wall = append(b.wall, a.flood(b.wall, on)...); len(b.wall) == 0 {
			return nil
		}
		if len(b.wall) <= before {
			break
		}
	}
	b.low, b.high = a.extent(b.wall, b.Origin, b.Axis)
	if b.cover = a.cover(b, b.wall); b.cover < leastCover {
		return nil
	}
	b.outermost = b.radiusAt(b.high)
	return b
}

// guessWall starts from the triangles' middles, which keep clear of a cone's apex.
func (a *analysis) guessWall(triangles []int32, circle gaussCircle) geom.Surface {
	var points, normals []geom.Vec
	for _, t := range a.sample(triangles) {
		points, normals = append(points, a.Centroid(t)), append(normals, a.normals[t])
	}
	wall := fit.About(geom.Cylinder, points[0], circle.axis, points, normals)
	if math.Abs(circle.lean) <= 0.006+circle.scatter/2+float64(a.doubts[triangles[0]])/8 || !wall.Revolved() {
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

func (a *analysis) refit(b *bore) bool {
	if !b.Revolved() || !b.Hollow {
		return false
	}
	points := a.wallPoints(b)
	_, radial := b.Polar(points[0])
	if b.Surface = fit.Refine(b.Surface, points, a.mostStray(radial.Len())); !b.Revolved() {
		return false
	}
	b.low, b.high = a.extent(b.wall, b.Origin, b.Axis)
	if b.Kind == geom.Cone && b.straight() && b.radiusAt(b.high)-b.radiusAt(b.low) < 2*a.noise {
		// The draft is only noise.
		b.Surface = geom.Surface{Kind: geom.Cylinder, Origin: b.middle(), Axis: b.Axis, Radius: b.radiusAt((b.low + b.high) / 2), Hollow: true}
		return a.refit(b)
	}
	squares := 0.0
	for _, p := range points {
		distance := b.Distance(p)
		squares += distance * distance
	}
	b.stray = math.Sqrt(squares / float64(len(points)))
	return b.stray <= a.mostStray(b.radiusAt((b.low+b.high)/2))
}

// wallPoints returns corners to fit to. One near a cone's apex, where a fit has no slope to follow, slides up its facet.
func (a *analysis) wallPoints(b *bore) (points []geom.Vec) {
	radius := func(p geom.Vec) float64 {
		_, radial := b.Polar(p)
		return radial.Len()
	}
	for _, t := range a.sample(b.wall) {
		p, q, r := a.Corners(t)
		corners := []geom.Vec{p, q, r}
		outer := slices.MaxFunc(corners, func(p, q geom.Vec) int { return cmp.Compare(radius(p), radius(q)) })
		for _, corner := range corners {
			if radius(corner) < 0.2*radius(outer) {
				corner = corner.Lerp(outer, 0.3)
			}
			points = append(points, corner)
		}
	}
	return points
}

func (a *analysis) liesOn(b *bore, t int32, reach float64) bool {
	slope := math.Tan(b.HalfAngle)
	for _, corner := range a.Triangles[t] {
		if height, radial := b.Polar(a.Points[corner]); math.Abs(radial.Len()-b.Radius-height*slope) > reach*(1+slope) {
			return false
		}
	}
	lean := math.Sin(b.HalfAngle)
	return math.Abs(a.normals[t].Dot(b.Axis)-lean) <= 0.3+float64(a.doubts[t]) && a.facesAxis(b, t)
}

// bearings returns the unit directions from the axis to a triangle's corners, but for one on the axis.
func (a *analysis) bearings(b *bore, t int32) (directions [3]geom.Vec) {
	var lengths [3]float64
	for k, corner := range a.Triangles[t] {
		_, directions[k] = b.Polar(a.Points[corner])
		lengths[k] = directions[k].Len()
	}
	farthest := slices.Index(lengths[:], max(lengths[0], lengths[1], lengths[2]))
	outer := directions[max(farthest, 0)].Unit()
	for k, length := range lengths {
		if directions[k] = directions[k].Scale(1 / length); length <= 0.02*lengths[max(farthest, 0)]+4*a.noise {
			directions[k] = outer
		}
	}
	return directions
}

// facesAxis reports whether a triangle could be a facet of a hollow surface of revolution about the bore's axis.
func (a *analysis) facesAxis(b *bore, t int32) bool {
	d := a.bearings(b, t)
	span := math.Acos(min(d[0].Dot(d[1]), d[1].Dot(d[2]), d[2].Dot(d[0]), 1))
	outward, normal, doubt := d[0].Add(d[1]).Add(d[2]).Unit(), a.normals[t], float64(a.doubts[t])
	inward, sideways := -normal.Dot(outward), math.Abs(normal.Dot(b.Axis.Cross(outward)))
	return span <= widestFacet && inward > 0.02-doubt && sideways <= inward*(0.15+span/2)+doubt+0.01
}

// cover returns the share of a turn about the bore's axis that some triangles span.
func (a *analysis) cover(b *bore, triangles []int32) float64 {
	const sectors = 64
	u, v := b.Axis.Basis()
	if len(triangles) > 0 {
		// Start from the part's own geometry, so that the sectors turn with it.
		u = a.bearings(b, triangles[0])[0]
		v = b.Axis.Cross(u)
	}
	var covered uint64
	for _, t := range triangles {
		var at [3]int
		for k, d := range a.bearings(b, t) {
			at[k] = int(math.Atan2(d.Dot(v), d.Dot(u))/(2*math.Pi)*sectors + sectors + 0.37)
		}
		// Offsets from the first corner wrap to within half a turn.
		second, third := int(int8((at[1]-at[0])*4))/4, int(int8((at[2]-at[0])*4))/4
		low, high := min(0, second, third), max(0, second, third)
		if covered |= bits.RotateLeft64(1<<(high-low+1)-1, at[0]+low); covered == math.MaxUint64 {
			break
		}
	}
	return float64(bits.OnesCount64(covered)) / sectors
}

// coaxial reports whether two bores share an axis, as nearly as their fits can tell.
func (a *analysis) coaxial(b, other *bore) bool {
	size := min(b.radiusAt(b.high), other.radiusAt(other.high))
	if other.high-other.low > b.high-b.low {
		b, other = other, b
	}
	_, offset := b.Polar(other.middle())
	return b.Axis.LineAngle(other.Axis) <= 0.05+4*a.noise/size && offset.Len() <= 0.04*size+4*a.noise
}
