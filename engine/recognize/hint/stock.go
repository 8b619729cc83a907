package hint

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// stock is the block that a body could be cut from: the smallest one that is square to its largest flat faces.
type stock struct {
	axes      [3]geom.Vec
	low, high [3]float64
}

func stocksOf(t *brep.Tables) []stock {
	planes := make([][]*brep.Patch, len(t.Bodies))
	for i := range t.Patches {
		if patch := &t.Patches[i]; patch.Surface.Kind == geom.Plane {
			planes[patch.Body] = append(planes[patch.Body], patch)
		}
	}
	stocks := make([]stock, len(t.Bodies))
	for body := range stocks {
		inf := math.Inf(1)
		stocks[body] = stock{axes: mainAxes(planes[body]), low: [3]float64{inf, inf, inf}, high: [3]float64{-inf, -inf, -inf}}
	}
	seen := make([]bool, len(t.Vertices))
	for i := range t.Edges {
		edge := &t.Edges[i]
		s := &stocks[t.BodyOfEdge(brep.EdgeID(i))]
		for _, end := range edge.Ends {
			if !seen[end] {
				seen[end] = true
				s.grow(t.Vertices[end])
			}
		}
		for k := 0; edge.Curve != brep.Line && k < len(edge.Samples); k++ {
			s.grow(edge.Samples[k].Point)
		}
	}
	return stocks
}

func (s *stock) grow(p geom.Vec) {
	for k := range s.axes {
		at := p.Dot(s.axes[k])
		s.low[k], s.high[k] = min(s.low[k], at), max(s.high[k], at)
	}
}

// mainAxes returns the three square directions that the most flat area faces. Those that no face gives are zero.
func mainAxes(planes []*brep.Patch) [3]geom.Vec {
	const mostPlanes, mostDirections = 64, 8 // the smaller faces could not outvote these
	type direction struct {
		normal geom.Vec
		area   float64
	}
	slices.SortStableFunc(planes, func(a, b *brep.Patch) int { return cmp.Compare(float32(b.Area), float32(a.Area)) })
	var directions []direction
	for _, plane := range planes[:min(len(planes), mostPlanes)] {
		i := slices.IndexFunc(directions, func(d direction) bool { return parallel(d.normal, plane.Surface.Axis) })
		if i < 0 {
			i, directions = len(directions), append(directions, direction{normal: plane.Surface.Axis})
		}
		directions[i].area += plane.Area
	}
	var best [3]geom.Vec
	bestArea := 0.0
	for i, first := range directions[:min(len(directions), mostDirections)] {
		for _, second := range directions[i:] {
			axes := [3]geom.Vec{first.normal}
			if math.Abs(first.normal.Dot(second.normal)) < square {
				axes[1], axes[2] = second.normal, first.normal.Cross(second.normal)
			}
			area := 0.0
			for _, d := range directions {
				if (&stock{axes: axes}).squareTo(d.normal) {
					area += d.area
				}
			}
			if area > bestArea*exactTie {
				best, bestArea = axes, area
			}
		}
	}
	return best
}

func parallel(a, b geom.Vec) bool { return math.Abs(a.Dot(b)) > 1-square*square/2 }

// squareTo reports whether a unit direction is one of the stock's.
func (s *stock) squareTo(direction geom.Vec) bool {
	return parallel(s.axes[0], direction) || parallel(s.axes[1], direction) || parallel(s.axes[2], direction)
}

// complete reports whether flat faces gave all three directions.
func (s *stock) complete() bool { return s.axes[2] != geom.Vec{} }

// bounds reports whether a plane is a side of the stock.
func (s *stock) bounds(plane *geom.Surface, slack float64) bool {
	if plane.Kind != geom.Plane || !s.squareTo(plane.Axis) {
		return false
	}
	_, distance := s.exit(plane.Origin, plane.Axis)
	return distance <= slack
}

// exit returns the outward normal of the side by which a ray leaves the stock, and how far away that is.
func (s *stock) exit(from, direction geom.Vec) (normal geom.Vec, distance float64) {
	distance = math.Inf(1)
	for k, axis := range s.axes {
		pace, left := direction.Dot(axis), s.high[k]-from.Dot(axis)
		if pace < 0 {
			axis, pace, left = axis.Neg(), -pace, from.Dot(axis)-s.low[k]
		}
		if pace > square && left/pace < distance {
			normal, distance = axis, left/pace
		}
	}
	return normal, distance
}

func (g *geometry) stockOf(patch brep.PatchID) *stock { return &g.stocks[g.Patches[patch].Body] }

// isSquare reports whether a patch is flat and faces one of its stock's directions.
func (g *geometry) isSquare(patch brep.PatchID) bool {
	return g.Patches[patch].Surface.Kind == geom.Plane && g.stockOf(patch).squareTo(g.Patches[patch].Surface.Axis)
}
