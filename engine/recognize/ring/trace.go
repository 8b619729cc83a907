package ring

import (
	"math"
	"slices"

	"featurelens/engine/geom"
)

// tracer follows rings from triangle to triangle. Each goroutine needs its own.
type tracer struct {
	*surface
	// sides are those by which the last ring entered its triangles, and points where it did.
	sides  []int32
	points []geom.Vec
	// lengths, which inner fills, are the ring's within each triangle.
	lengths []float64
	// area is the ring's. Seen from above the plane, material lies to the left, so it is negative around air.
	area float64
	// met, if it is not nil, marks the triangles that this turn's plane has been followed through.
	met  []int32
	turn int32
	// groups, starts and found are room to work in.
	groups [2][]int
	starts []int32
	found  []innerRing
}

// follow traces the ring through a side that runs down through the plane, and reports whether it closes.
// Nearly all of the method's time is spent here, so the loop keeps to local variables.
func (t *tracer) follow(l *level, start int32) bool {
	from, to := t.Side(start)
	vertices, steps, met, turn, plane := t.Points, t.steps, t.met, t.turn, *l
	upper, lower := &vertices[from], &vertices[to]
	up, down := plane.height(upper), plane.height(lower)
	sides, points := t.sides[:0], t.points[:0]
	side := start
	for range t.areas {
		if met != nil {
			triangle := uint32(side) / 3
			if met[triangle] == turn {
				break
			}
			met[triangle] = turn
		}
		share := up / (up - down)
		sides = append(sides, side)
		points = append(points, geom.Vec{X: upper.X + share*(lower.X-upper.X), Y: upper.Y + share*(lower.Y-upper.Y), Z: upper.Z + share*(lower.Z-upper.Z)})
		next := &steps[side]
		apex := &vertices[next.apex]
		if height := plane.height(apex); height > 0 {
			upper, up, side = apex, height, next.ifAbove
		} else {
			lower, down, side = apex, height, next.ifBelow
		}
		if side == start || side < 0 {
			break
		}
	}
	t.sides, t.points = sides, points
	if side != start || len(sides) < 3 {
		return false
	}
	t.area = geom.AreaVector(points).Dot(l.normal)
	return true
}

// eachRing visits a plane's closed rings, while the tracer holds each.
func (t *tracer) eachRing(l *level, visit func()) {
	if t.met == nil {
		t.met = make([]int32, len(t.areas))
	}
	t.turn++
	for _, start := range t.seedsCut(l) {
		if t.met[start/3] != t.turn && t.follow(l, start) {
			visit()
		}
	}
}

func (t *tracer) seedsCut(l *level) []int32 {
	t.starts = t.appendCut(t.starts[:0], l)
	return t.starts
}

// segment returns the length of the ring within its i-th triangle.
func (t *tracer) segment(i int) float64 {
	if i+1 == len(t.points) {
		return t.points[i].Dist(t.points[0])
	}
	return t.points[i].Dist(t.points[i+1])
}

// inner reports whether the ring has air inside it, and is more than a plane skimming the dents of a noisy face.
func (t *tracer) inner(l *level) bool {
	if t.area >= 0 {
		return false
	}
	const grazing, mostSkimmed = 0.995, 0.02 // the cosine of 6°, and the share of a ring that may cross a sliver lying so flat
	length, skimmed := 0.0, 0.0
	t.lengths = t.lengths[:0]
	for i, side := range t.sides {
		segment := t.segment(i)
		t.lengths = append(t.lengths, segment)
		if length += segment; math.Abs(t.normals[side/3].Dot(l.normal)) > grazing {
			skimmed += segment
		}
	}
	return skimmed <= mostSkimmed*length && -t.area > 2*t.noise*length
}

// innerRing is enough to trace a ring again, and a summary of its Gauss map.
type innerRing struct {
	level level
	// start is the ring's lowest side, so that it does not depend on where the search met the ring.
	start int32
	gaussCircle
}

// gaussCircle is the circle on the unit sphere that some normals lie nearest to.
type gaussCircle struct {
	axis geom.Vec
	// lean is the normals' mean component along the axis: 0 for a cylinder or a prism, more for a cone.
	// scatter is that component's standard deviation, less what noise explains.
	lean, scatter float64
}

// summary describes a ring that inner has accepted.
func (t *tracer) summary(l *level) innerRing {
	// The normals trace a closed curve on the sphere, and its area vector is the circle's axis.
	var axis geom.Vec
	last := t.normals[t.sides[len(t.sides)-1]/3]
	for _, side := range t.sides {
		if t.doubts[side/3] < hopeless {
			axis, last = axis.Add(last.Cross(t.normals[side/3])), t.normals[side/3]
		}
	}
	axis = axis.Unit()
	var length, sum, squares, doubt float64
	for i, side := range t.sides {
		segment, lean := t.lengths[i], t.normals[side/3].Dot(axis)
		length, sum, squares = length+segment, sum+segment*lean, squares+segment*lean*lean
		doubt += segment * float64(t.doubts[side/3])
	}
	lean := sum / length
	scatter := math.Sqrt(max(squares/length-lean*lean, 0)) - doubt/length/2
	return innerRing{*l, slices.Min(t.sides), gaussCircle{axis, lean, max(scatter, 0)}}
}

// triangles traces a ring again, and lists its triangles.
func (t *tracer) triangles(r *innerRing) []int32 {
	t.follow(&r.level, r.start)
	triangles := make([]int32, len(t.sides))
	for i, side := range t.sides {
		triangles[i] = side / 3
	}
	return triangles
}
