package geom

import (
	"iter"
	"math"
)

// Index is a bounding volume hierarchy over triangles. It never changes once
// built, so any number of goroutines may query it.
type Index struct {
	points    []Vec
	triangles [][3]int32
	order     []int32
	nodes     []indexNode
}

// indexNode is a leaf over order[first:first+count], or, with count 0, the parent of nodes first and first+1.
type indexNode struct {
	box          Box
	first, count int32
}

const leafSize = 4

// NewIndex indexes the chosen triangles, or all of them if chosen is nil. It keeps points and triangles without copying them.
func NewIndex(points []Vec, triangles [][3]int32, chosen []int32) *Index {
	count := len(chosen)
	if chosen == nil {
		count = len(triangles)
	}
	x := &Index{points: points, triangles: triangles, order: make([]int32, count)}
	if count == 0 {
		return x
	}
	for i := range x.order {
		x.order[i] = int32(i)
	}
	copy(x.order, chosen)
	x.nodes = make([]indexNode, 1, count*3/4+1)
	x.split(0, 0, x.centres(), 0)
	return x
}

// centre is the middle of a triangle on a fine grid. Whole numbers can be compared without a branch.
type centre struct {
	at       [3]int32
	triangle int32
}

func (x *Index) centres() []centre {
	const steps = 1 << 29
	box := x.boxOf(x.order)
	offset, scale := box.Min.Scale(3), steps/max(3*box.Diagonal(), 1e-100)
	centres := make([]centre, len(x.order))
	for i, triangle := range x.order {
		a, b, c := x.corners(triangle)
		p := a.Add(b).Add(c).Sub(offset).Scale(scale)
		centres[i] = centre{[3]int32{int32(p.X), int32(p.Y), int32(p.Z)}, triangle}
	}
	return centres
}

// deepest bounds the tree, and so the stacks that walk it.
const deepest = 60

func (x *Index) split(node, first int32, centres []centre, depth int) {
	if len(centres) <= leafSize || depth == deepest {
		order := x.order[first : int(first)+len(centres)]
		for i := range order {
			order[i] = centres[i].triangle
		}
		x.nodes[node] = indexNode{x.boxOf(order), first, int32(len(order))}
		return
	}
	axis, middle := widestSpread(centres)
	left := 0
	for i := range centres {
		// Always swapping is quicker than a branch that cannot be foreseen.
		below := uint32(centres[i].at[axis]-middle) >> 31
		centres[i], centres[left] = centres[left], centres[i]
		left += int(below)
	}
	if left == 0 || left == len(centres) {
		left = len(centres) / 2
	}
	child := int32(len(x.nodes))
	x.nodes = append(x.nodes, indexNode{}, indexNode{})
	x.split(child, first, centres[:left], depth+1)
	x.split(child+1, first+int32(left), centres[left:], depth+1)
	x.nodes[node] = indexNode{box: x.nodes[child].box.Union(x.nodes[child+1].box), first: child}
}

func (x *Index) boxOf(triangles []int32) Box {
	low, high := EmptyBox().Min, EmptyBox().Max
	for _, t := range triangles {
		for _, corner := range x.triangles[t] {
			p := x.points[corner]
			low, high = Vec{min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z)}, Vec{max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z)}
		}
	}
	return Box{low, high}
}

func widestSpread(centres []centre) (axis int, middle int32) {
	x0, y0, z0 := centres[0].at[0], centres[0].at[1], centres[0].at[2]
	x1, y1, z1 := x0, y0, z0
	for i := range centres {
		at := &centres[i].at
		x0, y0, z0 = min(x0, at[0]), min(y0, at[1]), min(z0, at[2])
		x1, y1, z1 = max(x1, at[0]), max(y1, at[1]), max(z1, at[2])
	}
	low, spread := [3]int32{x0, y0, z0}, [3]int32{x1 - x0, y1 - y0, z1 - z0}
	for k := range spread {
		if spread[k] > spread[axis] {
			axis = k
		}
	}
	return axis, low[axis] + spread[axis]/2
}

func (x *Index) corners(triangle int32) (a, b, c Vec) {
	t := &x.triangles[triangle]
	return x.points[t[0]], x.points[t[1]], x.points[t[2]]
}

// Hit is where a ray meets a triangle, or the point of a triangle nearest to a query.
type Hit struct {
	Triangle int32
	Point    Vec
	Distance float64
	// Leaving says that a ray passed from material into air there.
	Leaving bool
}

// Ray returns the first hit within reach along the unit direction. Triangles for which skip, if given, returns true are passed over.
func (x *Index) Ray(origin, direction Vec, reach float64, skip func(triangle int32) bool) (Hit, bool) {
	best := Hit{Triangle: -1, Distance: reach}
	if len(x.nodes) == 0 {
		return Hit{Triangle: -1, Point: origin.Step(direction, reach), Distance: reach}, false
	}
	// Most queries are rays, so they have a walk of their own, without calls through functions.
	slabs := newSlabs(origin, direction)
	var stack [deepest + 2]pending
	for size := 1; size > 0; {
		if size--; stack[size].distance >= best.Distance {
			continue
		}
		node := &x.nodes[stack[size].node]
		if node.count == 0 {
			near, far := pending{node.first, slabs.entry(&x.nodes[node.first].box)}, pending{node.first + 1, slabs.entry(&x.nodes[node.first+1].box)}
			if far.distance < near.distance {
				near, far = far, near
			}
			stack[size], stack[size+1] = far, near
			size += 2
			continue
		}
		for _, t := range x.order[node.first : node.first+node.count] {
			a, b, c := x.corners(t)
			if distance, leaving, ok := RayTriangle(origin, direction, a, b, c); ok && distance < best.Distance && (skip == nil || !skip(t)) {
				best = Hit{Triangle: t, Distance: distance, Leaving: leaving}
			}
		}
	}
	best.Point = origin.Step(direction, best.Distance)
	return best, best.Triangle >= 0
}

// Nearest returns the point of the triangles that is closest to p, if one is within reach.
func (x *Index) Nearest(p Vec, reach float64) (Hit, bool) { return x.NearestExcept(p, reach, nil) }

// NearestExcept is Nearest without the triangles for which skip, if given, returns true.
func (x *Index) NearestExcept(p Vec, reach float64, skip func(triangle int32) bool) (Hit, bool) {
	best := Hit{Triangle: -1, Distance: reach}
	x.walk(&best.Distance, func(box *Box) float64 { return box.distance(p) }, func(t int32) {
		a, b, c := x.corners(t)
		if q := NearestOnTriangle(p, a, b, c); q.Dist(p) < best.Distance && (skip == nil || !skip(t)) {
			best = Hit{Triangle: t, Point: q, Distance: q.Dist(p)}
		}
	})
	return best, best.Triangle >= 0
}

// Overlapping yields the triangles whose boxes may overlap a box.
func (x *Index) Overlapping(box Box) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		stack := [deepest + 2]int32{}
		for size := min(1, len(x.nodes)); size > 0; {
			size--
			switch node := &x.nodes[stack[size]]; {
			case !node.box.Overlaps(box):
			case node.count == 0:
				stack[size], stack[size+1], size = node.first, node.first+1, size+2
			default:
				for _, t := range x.order[node.first : node.first+node.count] {
					if !yield(t) {
						return
					}
				}
			}
		}
	}
}

// Inside reports whether p lies in the material of a closed, outward-facing mesh.
// Three skew rays vote, so one that grazes an edge does no harm.
func (x *Index) Inside(p Vec) bool {
	leaves := func(direction Vec) bool {
		hit, ok := x.Ray(p, direction.Unit(), math.Inf(1), nil)
		return ok && hit.Leaving
	}
	first := leaves(Vec{0.5377, 0.3188, 0.7805})
	if first == leaves(Vec{-0.7143, 0.6211, -0.3226}) {
		return first
	}
	return leaves(Vec{0.2769, -0.8872, -0.3691})
}

// pending is a node that waits to be visited, and how far off its box is.
type pending struct {
	node     int32
	distance float64
}

// walk visits the triangles of the boxes that are nearer than *reach, nearest box first. Visits may lower *reach.
func (x *Index) walk(reach *float64, distance func(*Box) float64, visit func(triangle int32)) {
	if len(x.nodes) == 0 {
		return
	}
	var stack [deepest + 2]pending
	stack[0] = pending{0, distance(&x.nodes[0].box)}
	for size := 1; size > 0; {
		size--
		if stack[size].distance >= *reach {
			continue
		}
		node := &x.nodes[stack[size].node]
		if node.count > 0 {
			for _, t := range x.order[node.first : node.first+node.count] {
				visit(t)
			}
			continue
		}
		near, far := pending{node.first, distance(&x.nodes[node.first].box)}, pending{node.first + 1, distance(&x.nodes[node.first+1].box)}
		if far.distance < near.distance {
			near, far = far, near
		}
		stack[size], stack[size+1] = far, near
		size += 2
	}
}

func reciprocal(value float64) float64 {
	if math.Abs(value) < 1e-30 {
		return 1e30
	}
	return 1 / value
}

// slabs holds a ray as the test against a box needs it. Boxes are widened a little, so that a ray along a face of one still meets it.
type slabs struct{ low, high, inverse Vec }

func newSlabs(origin, direction Vec) slabs {
	margin := Vec{1e-9, 1e-9, 1e-9}
	return slabs{origin.Add(margin), origin.Sub(margin), Vec{reciprocal(direction.X), reciprocal(direction.Y), reciprocal(direction.Z)}}
}

// entry returns how far along the ray a box begins, or infinity if the ray misses it.
func (s *slabs) entry(b *Box) float64 {
	x0, x1 := (b.Min.X-s.low.X)*s.inverse.X, (b.Max.X-s.high.X)*s.inverse.X
	y0, y1 := (b.Min.Y-s.low.Y)*s.inverse.Y, (b.Max.Y-s.high.Y)*s.inverse.Y
	z0, z1 := (b.Min.Z-s.low.Z)*s.inverse.Z, (b.Max.Z-s.high.Z)*s.inverse.Z
	// These three branches go the same way for every box of a ray.
	if s.inverse.X < 0 {
		x0, x1 = x1, x0
	}
	if s.inverse.Y < 0 {
		y0, y1 = y1, y0
	}
	if s.inverse.Z < 0 {
		z0, z1 = z1, z0
	}
	if near := max(x0, y0, z0, 0); near <= min(x1, y1, z1) {
		return near
	}
	return math.Inf(1)
}

func (b *Box) distance(p Vec) float64 {
	return Vec{max(b.Min.X-p.X, 0, p.X-b.Max.X), max(b.Min.Y-p.Y, 0, p.Y-b.Max.Y), max(b.Min.Z-p.Z, 0, p.Z-b.Max.Z)}.Len()
}
