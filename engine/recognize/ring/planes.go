package ring

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"featurelens/engine/geom"
)

// Plane is one cutting plane.
type Plane struct {
	// Origin is the point of the part through which it was laid.
	Origin, Normal geom.Vec
	// Aimed says that it was laid through a concave edge, and not wholly at random.
	Aimed bool
}

// aims holds what planes are drawn from. All of it moves with the part.
type aims struct {
	frame geom.Motion
	// areaUpTo sums the triangles' areas, and bendUpTo the bends of the concave sides.
	areaUpTo, bendUpTo []float64
	concave            []int32
}

func newAims(s *surface) aims {
	const largeShare, bendStep = 0.4321, 0.1618 // odd, so that no regular mesh lies on the line between two results
	a := aims{frame: geom.Identity(), areaUpTo: make([]float64, len(s.areas))}
	sum := 0.0
	for t, area := range s.areas {
		sum += area
		a.areaUpTo[t] = sum
	}
	// Principal axes are not unique on a symmetric part; its first large triangle is.
	large := largeShare * slices.Max(s.areas)
	if t := slices.IndexFunc(s.areas, func(area float64) bool { return area > large }); t >= 0 {
		x := s.along(int32(3 * t)).Unit()
		a.frame = geom.Motion{X: x, Y: s.normals[t].Cross(x), Z: s.normals[t]}
	}
	sum = 0
	for side, bend := range s.bends {
		if bend < -hardlyBent && s.twins[side] > int32(side) {
			// Whole steps keep the sums, and so the planes, the same when rounding changes the bends a little.
			sum += math.Ceil(min(-float64(bend), crease) / bendStep)
			a.concave, a.bendUpTo = append(a.concave, int32(side)), append(a.bendUpTo, sum)
		}
	}
	return a
}

// pick returns the item that holds a share of a running sum.
func pick(upTo []float64, share float64) int32 {
	return int32(min(sort.SearchFloat64s(upTo, share*upTo[len(upTo)-1]), len(upTo)-1))
}

// plane returns the plane at one place in a seed's series.
//
// Most planes have a direction drawn evenly from the sphere, and pass through a random
// point of the surface. Few of those stay inside a thin wall all the way round a hole, so
// some pass through a concave edge: square to the edge, or parallel to a random triangle.
func (s *surface) plane(seed int64, index int) Plane {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(index)*0x9e3779b97f4a7c15))
	z := 2*random.Float64() - 1
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	direction := s.aims.frame.Direction(geom.V(cos, sin, 0).Scale(math.Sqrt(1 - z*z)).Add(geom.V(0, 0, z)))
	anywhere := pick(s.aims.areaUpTo, random.Float64())
	turn, aimed := aimedTurn(index)
	if !aimed || len(s.aims.concave) == 0 {
		return Plane{Origin: s.pointIn(anywhere, random), Normal: direction}
	}
	// Steps of the golden ratio visit the edges evenly, however few are taken.
	_, share := math.Modf(float64(turn)*math.Phi + float64(uint64(seed)%1000)/1000.3)
	side := s.aims.concave[pick(s.aims.bendUpTo, share)]
	normal := s.along(side).Unit()
	if turn%3 == 2 {
		normal = s.normals[anywhere]
	}
	if random.IntN(2) == 0 {
		side = s.twins[side]
	}
	const tilt = 0.004 // radians; it keeps the plane out of the part's own flat faces
	return Plane{Origin: s.pointIn(side/3, random), Normal: normal.Step(direction, tilt).Unit(), Aimed: true}
}

// aimedTurn says whether a plane is aimed, and how many before it are. Aimed planes cut many rings and
// soon repeat each other, so every second plane is aimed at the start of the series, and every twelfth later.
func aimedTurn(index int) (turn int, aimed bool) {
	const start, later = 200, 12
	if index < start {
		return index / 2, index%2 == 1
	}
	return start/2 + (index-start)/later, (index-start)%later == 1
}

func (s *surface) pointIn(triangle int32, random *rand.Rand) geom.Vec {
	a, b, c := s.Corners(triangle)
	return a.Lerp(b.Lerp(c, random.Float64()), math.Sqrt(random.Float64()))
}

// level is a plane as an equation.
type level struct {
	normal geom.Vec
	offset float64
}

func (p Plane) level() level { return level{p.Normal, p.Normal.Dot(p.Origin)} }

// height is positive above the plane. A vertex in the plane counts as below it, so no ring meets one.
// The conversions forbid fused operations, which could give one vertex two heights.
func (l *level) height(p *geom.Vec) float64 {
	return float64(l.normal.X*p.X) + float64(l.normal.Y*p.Y) + float64(l.normal.Z*p.Z) - l.offset
}
