package ring

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/curve"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
)

// seedTree finds a place to start each ring of a plane, without looking at the whole mesh.
//
// A ring is a cycle of neighbouring triangles, so it must cross an edge that is left out of
// a spanning tree of the triangles. That is a third of the edges, and the tree can be chosen
// to leave out the short ones, around which boxes are tight.
type seedTree struct {
	seeds []seed
	// tiers[0] has a box for every fanOut seeds, tiers[1] one for every fanOut of those, and so on.
	tiers [][]bounds
}

// A seed is an edge. Its first side runs towards from, and its second away from it.
type seed struct {
	sides    [2]int32
	from, to int32
}

type bounds struct{ centre, half geom.Vec }

const fanOut = 8

func newSeedTree(s *surface) seedTree {
	tree := seedTree{seeds: inSpaceOrder(s, closingEdges(s))}
	boxes := make([]geom.Box, len(tree.seeds))
	for i, seed := range tree.seeds {
		boxes[i] = geom.BoxOf(s.Points[seed.from], s.Points[seed.to])
	}
	for len(tree.tiers) == 0 || len(boxes) > fanOut {
		var tier []bounds
		for group := range slices.Chunk(boxes, fanOut) {
			box := group[0]
			for _, other := range group {
				box = box.Union(other)
			}
			boxes[len(tier)] = box
			tier = append(tier, bounds{box.Center(), box.Grown(s.slack()).Max.Sub(box.Center())})
		}
		tree.tiers, boxes = append(tree.tiers, tier), boxes[:len(tier)]
	}
	return tree
}

// slack covers the rounding in a box's test.
func (s *surface) slack() float64 { return 1e-9 * (1 + s.Points[0].Len()) }

// closingEdges spans the triangles by their longest edges, and returns the rest.
func closingEdges(s *surface) []seed {
	var byLength [256][]int32
	for side, twin := range s.twins {
		if twin > int32(side) {
			edge := s.along(int32(side))
			octave := math.Float32bits(float32(edge.Dot(edge))) >> 23 & 255
			byLength[octave] = append(byLength[octave], int32(side))
		}
	}
	var seeds []seed
	joined := partition.New[int32](len(s.Triangles))
	for _, sides := range slices.Backward(byLength[:]) {
		for _, side := range sides {
			if a, b := side/3, s.twins[side]/3; joined.Find(a) != joined.Find(b) {
				joined.Join(a, b)
				continue
			}
			from, to := s.Side(side)
			seeds = append(seeds, seed{[2]int32{s.twins[side], side}, from, to})
		}
	}
	return seeds
}

// inSpaceOrder sorts seeds along a Hilbert curve. Unlike a Z-order, that never jumps, so the boxes round its stretches are tight.
// The few long seeds come apart from the rest, whose boxes they would swell.
func inSpaceOrder(s *surface, seeds []seed) []seed {
	const order, longSeed = 10, 4 // the second is in usual seeds
	if len(seeds) == 0 {
		return nil
	}
	box := geom.BoxOf(s.Points...)
	hilbert, _ := curve.NewHilbert3D(order) // It refuses only an order that overflows.
	scale := (1<<order - 1) / max(box.Diagonal(), geom.Tiny)
	keys, place := make([]uint64, len(seeds)), make([]int, 3)
	// The seeds come longest first.
	long := longSeed * s.along(seeds[len(seeds)/2].sides[1]).Len()
	for i, seed := range seeds {
		cell := s.Points[seed.from].Lerp(s.Points[seed.to], 0.5).Sub(box.Min).Scale(scale)
		place[0], place[1], place[2] = int(cell.X), int(cell.Y), int(cell.Z)
		keys[i] = uint64(hilbert.Pos(place))<<31 | uint64(i)
		if s.along(seed.sides[1]).Len() > long {
			keys[i] |= 1 << 63
		}
	}
	slices.Sort(keys)
	sorted := make([]seed, len(seeds))
	for i, key := range keys {
		sorted[i] = seeds[key&(1<<31-1)]
	}
	return sorted
}

// appendCut appends, for each seed that a plane cuts, its side that runs downward. It goes down a tier at a time,
// keeping the boxes that the plane meets, since a processor cannot foresee which it does and loses more on a wrong guess than on a test.
func (t *tracer) appendCut(sides []int32, l *level) []int32 {
	plane, slope := *l, geom.V(math.Abs(l.normal.X), math.Abs(l.normal.Y), math.Abs(l.normal.Z))
	met, next := append(t.groups[0][:0], 0), t.groups[1]
	for _, boxes := range slices.Backward(t.seeds.tiers) {
		next = slices.Grow(next[:0], fanOut*len(met))[:fanOut*len(met)]
		count := 0
		for _, first := range met {
			for i := first; i < min(first+fanOut, len(boxes)); i++ {
				next[count] = i * fanOut
				count += oneIf(math.Abs(plane.height(&boxes[i].centre)) <= boxes[i].half.Dot(slope))
			}
		}
		met, next = next[:count], met
	}
	t.groups = [2][]int{met, next}
	seeds, points, count := t.seeds.seeds, t.Points, len(sides)
	sides = slices.Grow(sides, fanOut*len(met))[:count+fanOut*len(met)]
	for _, first := range met {
		for i := first; i < min(first+fanOut, len(seeds)); i++ {
			above := oneIf(plane.height(&points[seeds[i].from]) > 0)
			sides[count] = seeds[i].sides[above]
			count += above ^ oneIf(plane.height(&points[seeds[i].to]) > 0)
		}
	}
	return sides[:count]
}

// oneIf compiles to no branch.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
