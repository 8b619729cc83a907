package ring

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// surface is what is worked out once for a mesh, whatever the planes.
type surface struct {
	*mesh.Mesh
	twins   []int32
	normals []geom.Vec
	areas   []float64
	// noise is the vertices' scatter, and doubts the angle by which it may have turned each normal.
	noise  float64
	doubts []float32
	// bends gives each side's angle, positive if convex, less what noise explains.
	// It is NaN on an open side and on the short sides of a sliver, so that no comparison lets a sliver bridge a crease.
	bends []float32
	steps []step
	seeds seedTree
	aims  aims
	// sheets numbers the walls and floors: stretches with no crease and no convex bend. shells numbers the connected pieces.
	sheets, shells []int32
	// voids marks the shells that are closed round air.
	voids []bool
}

// step says where a ring goes that enters a triangle by some side.
type step struct{ apex, ifAbove, ifBelow int32 }

// Angles, in radians.
const (
	// crease is sharper than the facets of a round wall.
	crease = 0.6
	// hardlyBent is the convex bend that a tessellation puts into a concave wall.
	hardlyBent = 0.03
	// hopeless is the doubt from which a triangle's normal says nothing.
	hopeless = 0.6
)

const (
	// coplanar is the cosine of about 2°: less than the turn between the facets of any round wall.
	coplanar = 0.9995
	// spread is how many standard deviations of noise cover nearly all vertices.
	spread = 2.5
)

func newSurface(m *mesh.Mesh) *surface {
	s := &surface{Mesh: m, twins: m.Neighbours(), normals: make([]geom.Vec, len(m.Triangles)), areas: make([]float64, len(m.Triangles))}
	for t := range s.normals {
		vector := m.AreaVector(int32(t))
		s.normals[t], s.areas[t] = vector.Unit(), vector.Len()
	}
	var seeding parallel.Crew
	seeding.Go(func() {
		s.steps = make([]step, len(s.twins))
		for side := range int32(len(s.twins)) {
			next := mesh.NextSide(side)
			s.steps[side] = step{m.Apex(side), s.twins[next], s.twins[mesh.NextSide(next)]}
		}
		s.seeds = newSeedTree(s)
		_, s.shells = s.join(func(int32, int32) bool { return true }).Groups()
		s.findVoids()
	})
	s.noise = s.estimateNoise()
	s.measureBends()
	s.aims = newAims(s)
	_, s.sheets = s.join(func(side, _ int32) bool { return s.bends[side] > -crease && s.bends[side] < hardlyBent }).Groups()
	seeding.Wait()
	return s
}

func (s *surface) findVoids() {
	volumes := make([]float64, slices.Max(s.shells)+1)
	for t, shell := range s.shells {
		if volumes[shell] += s.areas[t] * s.normals[t].Dot(s.Points[s.Triangles[t][0]].Sub(s.Points[0])); slices.Min(s.twins[3*t:][:3]) < 0 {
			volumes[shell] = math.Inf(1)
		}
	}
	for _, volume := range volumes {
		s.voids = append(s.voids, volume < 0)
	}
}

// estimateNoise relies on a CAD mesh having many pairs of triangles in one plane, which only noise bends.
func (s *surface) estimateNoise() float64 {
	const (
		samples     = 20000
		precision   = 2e-6  // of the part's reach: what six digits in a text file keep
		worst       = 0.005 // of the part's reach; more is shape, not noise
		firstDecile = 0.4   // standard deviations, if half of the pairs are flat
	)
	var offsets []float64
	reach := 0.0
	for side := 0; side < len(s.twins); side += len(s.twins)/samples/3*3 + 1 {
		twin, corner := s.twins[side], s.Points[s.Triangles[side/3][side%3]]
		reach = max(reach, corner.Dist(s.Points[0]))
		if twin >= 0 && s.areas[side/3] >= s.areas[twin/3] {
			offsets = append(offsets, math.Abs(s.Points[s.Apex(twin)].Sub(corner).Dot(s.normals[side/3])))
		}
	}
	rounding := precision * reach
	if len(offsets) == 0 {
		return rounding
	}
	slices.Sort(offsets)
	return min(max(offsets[len(offsets)/10]/firstDecile, rounding), worst*reach)
}

func (s *surface) measureBends() {
	s.doubts = make([]float32, len(s.areas))
	longest := make([]int32, len(s.areas))
	for t := range int32(len(s.areas)) {
		most := 0.0
		for side := 3 * t; side < 3*t+3; side++ {
			if length := s.along(side).Len(); length >= most {
				most, longest[t] = length, side
			}
		}
		s.doubts[t] = float32(min(spread*s.noise*most/max(2*s.areas[t], geom.Tiny), math.Pi))
	}
	s.bends = slices.Repeat([]float32{float32(math.NaN())}, len(s.twins))
	readable := func(side int32) bool { return s.doubts[side/3] < hopeless || longest[side/3] == side }
	for side := range int32(len(s.twins)) {
		twin := s.twins[side]
		if twin < side || !readable(side) || !readable(twin) {
			continue
		}
		here, there := s.normals[side/3], s.normals[twin/3]
		bend := max(here.Angle(there)-float64(s.doubts[side/3]+s.doubts[twin/3]), 0)
		s.bends[side] = float32(math.Copysign(bend, here.Cross(there).Dot(s.along(side))))
		s.bends[twin] = s.bends[side]
	}
}

// along returns a side as a vector.
func (s *surface) along(side int32) geom.Vec {
	from, to := s.Side(side)
	return s.Points[to].Sub(s.Points[from])
}

// join groups the triangles across the edges that pass a test.
func (s *surface) join(across func(side, twin int32) bool) partition.Sets[int32] {
	sets := partition.New[int32](len(s.Triangles))
	for side, twin := range s.twins {
		if twin > int32(side) && across(int32(side), twin) {
			sets.Join(int32(side)/3, twin/3)
		}
	}
	return sets
}

func (s *surface) areaOf(triangles []int32) (area float64) {
	for _, t := range triangles {
		area += s.areas[t]
	}
	return area
}

// enoughSamples is how many triangles a fit looks at.
const enoughSamples = 60

// sample picks some of the triangles by area, so that a finely cut fillet does not outvote the wall beside it.
func (s *surface) sample(triangles []int32) []int32 {
	picked, step := make([]int32, 0, enoughSamples+1), s.areaOf(triangles)/enoughSamples
	if !(step > 0) {
		return triangles[:1]
	}
	due := (2 - math.Phi) * step // out of step with any regular mesh
	for _, t := range triangles {
		for due -= s.areas[t]; due < 0; due += step {
			picked = append(picked, t)
		}
	}
	return picked
}

// samplePoints returns the middles and normals of a sample. Middles keep clear of a cone's apex.
func (s *surface) samplePoints(triangles []int32) (points, normals []geom.Vec) {
	for _, t := range s.sample(triangles) {
		points, normals = append(points, s.Centroid(t)), append(normals, s.normals[t])
	}
	return points, normals
}

// extent returns the least and the greatest height of some triangles along an axis.
func (s *surface) extent(triangles []int32, origin, axis geom.Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, t := range triangles {
		for _, corner := range s.Triangles[t] {
			height := s.Points[corner].Sub(origin).Dot(axis)
			low, high = min(low, height), max(high, height)
		}
	}
	return low, high
}

// span is like extent, but takes the mean of the corners within noise of each end, since the extreme ones overshoot.
func (s *surface) span(triangles []int32, origin, axis geom.Vec) (low, high float64) {
	low, high = s.extent(triangles, origin, axis)
	var sums, counts [2]float64
	for _, t := range triangles {
		for _, corner := range s.Triangles[t] {
			height := s.Points[corner].Sub(origin).Dot(axis)
			for k, end := range [2]float64{low, high} {
				if math.Abs(height-end) <= min(2*spread*s.noise, (high-low)/4) {
					sums[k], counts[k] = sums[k]+height, counts[k]+1
				}
			}
		}
	}
	return sums[0] / counts[0], sums[1] / counts[1]
}

// pierce returns where a ray first meets some triangles.
func (s *surface) pierce(triangles []int32, origin, direction geom.Vec) (first geom.Hit, found bool) {
	for _, t := range triangles {
		a, b, c := s.Corners(t)
		if distance, _, ok := geom.RayTriangle(origin, direction, a, b, c); ok && (!found || distance < first.Distance) {
			first, found = geom.Hit{Triangle: t, Point: origin.Step(direction, distance), Distance: distance}, true
		}
	}
	return first, found
}
