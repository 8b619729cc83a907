package hexmesh

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
)

// plan is a flat mesh of a transition seen from above. Its first points are the outline's; cells run anticlockwise.
type plan struct {
	points []geom.Vec
	cells  [][]int
	rim    int
}

var upward = geom.V(0, 0, 1)

// newPlan maps a four-sided outline, whose sides have counts edges, if that gives good cells, and paves any other.
// It has no cells if the outline crosses itself.
func newPlan(outline []geom.Vec, counts []int) *plan {
	const goodEnough = 0.55
	best := &plan{points: outline, rim: len(outline)}
	if len(counts) == 4 && counts[0] == counts[2] && counts[1] == counts[3] {
		if best = mapped(outline, counts[0], counts[1]); best.worst() > goodEnough {
			return best
		}
	}
	if other := paved(outline); len(best.cells) == 0 || other.worst() > best.worst()+0.1 {
		return other
	}
	return best
}

func (p *plan) shape(cell ...int) float64 {
	corners := make([]geom.Vec, 0, 4)
	for _, corner := range cell {
		corners = append(corners, p.points[corner])
	}
	return cellShape(upward, corners...)
}

func (p *plan) worst() float64 {
	if len(p.cells) == 0 {
		return -1
	}
	least := 1.0
	for _, cell := range p.cells {
		least = min(least, p.shape(cell...))
	}
	return least
}

func mapped(outline []geom.Vec, across, along int) *plan {
	p := &plan{points: slices.Clone(outline), rim: len(outline)}
	at := func(i, j int) int {
		switch {
		case j == 0:
			return i
		case i == across:
			return across + j
		case j == along:
			return 2*across + along - i
		case i == 0:
			return p.rim - j
		}
		return p.rim + (j-1)*(across-1) + i - 1
	}
	for j := range along {
		for i := range across {
			if i > 0 && j > 0 {
				p.points = append(p.points, outline[at(0, j)].Lerp(outline[at(across, j)], float64(i)/float64(across)))
			}
			p.cells = append(p.cells, []int{at(i, j), at(i+1, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return p
}

// paved triangulates an outline, refines and smooths the triangles, and pairs those that make good quadrilaterals.
func paved(outline []geom.Vec) *plan {
	p := &plan{points: slices.Clone(outline), rim: len(outline)}
	triangles, simple := geom.Triangulate(outline, upward)
	if !simple {
		return p
	}
	for i := range triangles {
		p.cells = append(p.cells, triangles[i][:])
	}
	spacing := 0.0
	for i, point := range outline {
		spacing += point.Dist(outline[(i+1)%p.rim]) / float64(p.rim)
	}
	p.flip()
	for range p.rim * p.rim / 4 {
		if !p.splitLongest(1.55 * spacing) {
			break
		}
		p.flip()
	}
	for range 4 {
		p.smooth()
		p.flip()
	}
	p.pair()
	p.smooth()
	return p
}

// diamond is two triangles, and the quadrilateral whose diagonal from corner 0 to 2 they share.
type diamond struct {
	cells   [2]int
	corners [4]int
}

func (p *plan) diamonds() []diamond {
	type apex struct{ cell, point int }
	var all []diamond
	apexes := make(map[[2]int]apex, 3*len(p.cells))
	for id, cell := range p.cells {
		for i, from := range cell {
			to, third := cell[(i+1)%3], cell[(i+2)%3]
			if other, found := apexes[[2]int{to, from}]; found {
				all = append(all, diamond{[2]int{id, other.cell}, [4]int{from, other.point, to, third}})
			}
			apexes[[2]int{from, to}] = apex{id, third}
		}
	}
	return all
}

// flip swaps diagonals while that raises the smaller angle.
func (p *plan) flip() {
	for changed := true; changed; {
		changed = false
		touched := make([]bool, len(p.cells))
		for _, d := range p.diamonds() {
			c := d.corners
			if touched[d.cells[0]] || touched[d.cells[1]] {
				continue
			}
			if min(p.shape(c[0], c[1], c[3]), p.shape(c[1], c[2], c[3])) > min(p.shape(c[0], c[1], c[2]), p.shape(c[0], c[2], c[3]))+1e-4 {
				p.cells[d.cells[0]], p.cells[d.cells[1]] = []int{c[0], c[1], c[3]}, []int{c[1], c[2], c[3]}
				touched[d.cells[0]], touched[d.cells[1]], changed = true, true, true
			}
		}
	}
}

// splitLongest halves the longest inner edge, if it is above a limit.
func (p *plan) splitLongest(limit float64) bool {
	var longest *diamond
	for _, d := range p.diamonds() {
		if length := p.points[d.corners[0]].Dist(p.points[d.corners[2]]); length > 1.0001*limit {
			longest, limit = &d, length
		}
	}
	if longest == nil {
		return false
	}
	c, middle := longest.corners, len(p.points)
	p.points = append(p.points, p.points[c[0]].Lerp(p.points[c[2]], 0.5))
	p.cells[longest.cells[0]], p.cells[longest.cells[1]] = []int{c[0], c[1], middle}, []int{c[1], c[2], middle}
	p.cells = append(p.cells, []int{c[2], c[3], middle}, []int{c[3], c[0], middle})
	return true
}

// smooth moves each inner point to the middle of its neighbours, unless that makes its worst cell worse.
func (p *plan) smooth() {
	for point := p.rim; point < len(p.points); point++ {
		star := plan{points: p.points}
		var neighbours []geom.Vec
		for _, cell := range p.cells {
			if at := slices.Index(cell, point); at >= 0 {
				star.cells, neighbours = append(star.cells, cell), append(neighbours, p.points[cell[(at+1)%len(cell)]])
			}
		}
		place, before := p.points[point], star.worst()
		if p.points[point] = geom.Mean(neighbours); star.worst() < before {
			p.points[point] = place
		}
	}
}

// pair joins triangles into quadrilaterals, the best first, where those are good or at least better.
func (p *plan) pair() {
	const good = 0.7
	diamonds := p.diamonds()
	slices.SortStableFunc(diamonds, func(a, b diamond) int {
		return int(math.Round(1e4*p.shape(b.corners[:]...)) - math.Round(1e4*p.shape(a.corners[:]...)))
	})
	for _, d := range diamonds {
		a, b := p.cells[d.cells[0]], p.cells[d.cells[1]]
		if len(a) == 3 && len(b) == 3 && p.shape(d.corners[:]...) > min(good, p.shape(a...), p.shape(b...)) {
			p.cells[d.cells[0]], p.cells[d.cells[1]] = d.corners[:], nil
		}
	}
	p.cells = slices.DeleteFunc(p.cells, func(cell []int) bool { return cell == nil })
}

// meanValues returns the weights that blend an outline's points into a point inside it: Floater's mean value coordinates.
func meanValues(outline []geom.Vec, point geom.Vec) []float64 {
	weights, sum := make([]float64, len(outline)), 0.0
	for i := range outline {
		next := (i + 1) % len(outline)
		a, b := outline[i].Sub(point), outline[next].Sub(point)
		tanHalf := a.Cross(b).Z / (a.Len()*b.Len() + a.Dot(b))
		weights[i] += tanHalf / a.Len()
		weights[next] += tanHalf / b.Len()
		sum += tanHalf/a.Len() + tanHalf/b.Len()
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}

// cellShape is the scaled Jacobian of a triangle or quadrilateral that runs anticlockwise about a normal.
func cellShape(normal geom.Vec, corners ...geom.Vec) float64 {
	least := math.Inf(1)
	for i, p := range corners {
		ahead, behind := corners[(i+1)%len(corners)].Sub(p), corners[(i+len(corners)-1)%len(corners)].Sub(p)
		least = min(least, ahead.Unit().Cross(behind.Unit()).Dot(normal))
	}
	if len(corners) == 3 {
		return least * volume.TriangleScale
	}
	return least
}
