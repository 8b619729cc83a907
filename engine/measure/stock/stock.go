// Package stock finds the block that each body could be cut from. It takes the tables, and may import only the model.
package stock

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Block is the smallest one round a body that is square to its largest flat faces.
type Block struct {
	// Axes are its directions. Those that no flat face gives are zero. Low and High are where it ends along each.
	Axes      [3]geom.Vec
	Low, High [3]float64
}

const (
	// Square is the cosine within which two unit directions are square to each other: twice brep.SameAngle.
	Square = 0.004
	// tie keeps rounding from choosing between equal areas, so that a moved part gives the same answer.
	tie = 1.0001
)

// Of returns the block of each body.
func Of(t *brep.Tables) []Block {
	planes := make([][]*brep.Patch, len(t.Bodies))
	for i := range t.Patches {
		if patch := &t.Patches[i]; patch.Surface.Kind == geom.Plane {
			planes[patch.Body] = append(planes[patch.Body], patch)
		}
	}
	stocks := make([]Block, len(t.Bodies))
	for body := range stocks {
		inf := math.Inf(1)
		stocks[body] = Block{Axes: mainAxes(planes[body]), Low: [3]float64{inf, inf, inf}, High: [3]float64{-inf, -inf, -inf}}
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
	for body := range stocks {
		stocks[body].doubtSides(planes[body])
	}
	return stocks
}

// doubtSides leaves a block only its main direction, if few faces bear out the others. Those of a sprocket come from whichever
// flanks happen to be square to each other, and would set the gaps beside them apart from the rest.
func (s *Block) doubtSides(planes []*brep.Patch) {
	const leastBorneOut = 0.3 // of the flat faces that stand along the main direction
	var facing, upright [3]float64
	for _, plane := range planes {
		for k, axis := range s.Axes {
			if Parallel(axis, plane.Surface.Axis) {
				facing[k] += plane.Area
			} else if math.Abs(axis.Dot(plane.Surface.Axis)) < Square {
				upright[k] += plane.Area
			}
		}
	}
	main := 0
	for k := range facing {
		if facing[k] > facing[main]*tie {
			main = k
		}
	}
	if facing[(main+1)%3]+facing[(main+2)%3] < leastBorneOut*upright[main] {
		*s = Block{Axes: [3]geom.Vec{s.Axes[main]}, Low: [3]float64{s.Low[main]}, High: [3]float64{s.High[main]}}
	}
}

func (s *Block) grow(p geom.Vec) {
	for k := range s.Axes {
		at := p.Dot(s.Axes[k])
		s.Low[k], s.High[k] = min(s.Low[k], at), max(s.High[k], at)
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
		i := slices.IndexFunc(directions, func(d direction) bool { return Parallel(d.normal, plane.Surface.Axis) })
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
			if math.Abs(first.normal.Dot(second.normal)) < Square {
				axes[1], axes[2] = second.normal, first.normal.Cross(second.normal)
			}
			area := 0.0
			for _, d := range directions {
				if (&Block{Axes: axes}).SquareTo(d.normal) {
					area += d.area
				}
			}
			if area > bestArea*tie {
				best, bestArea = axes, area
			}
		}
	}
	return best
}

// Parallel reports whether two unit directions are the same or opposite.
func Parallel(a, b geom.Vec) bool { return math.Abs(a.Dot(b)) > 1-Square*Square/2 }

// SquareTo reports whether a unit direction is one of the stock's.
func (s *Block) SquareTo(direction geom.Vec) bool {
	return Parallel(s.Axes[0], direction) || Parallel(s.Axes[1], direction) || Parallel(s.Axes[2], direction)
}

// Slant returns the degrees between a direction and the nearest of the stock's.
func (s *Block) Slant(direction geom.Vec) float64 {
	cosine := max(math.Abs(s.Axes[0].Dot(direction)), math.Abs(s.Axes[1].Dot(direction)), math.Abs(s.Axes[2].Dot(direction)))
	return geom.Degrees(math.Acos(min(cosine, 1)))
}

// Complete reports whether flat faces gave all three directions.
func (s *Block) Complete() bool { return s.Axes[2] != geom.Vec{} }

// Bounds reports whether a plane is a side of the stock.
func (s *Block) Bounds(plane *geom.Surface, slack float64) bool {
	if plane.Kind != geom.Plane || !s.SquareTo(plane.Axis) {
		return false
	}
	_, distance := s.Exit(plane.Origin, plane.Axis)
	return distance <= slack
}

// Exit returns the outward normal of the side by which a ray leaves the stock, and how far away that is.
func (s *Block) Exit(from, direction geom.Vec) (normal geom.Vec, distance float64) {
	distance = math.Inf(1)
	for k, axis := range s.Axes {
		pace, left := direction.Dot(axis), s.High[k]-from.Dot(axis)
		if pace < 0 {
			axis, pace, left = axis.Neg(), -pace, from.Dot(axis)-s.Low[k]
		}
		if pace > Square && left/pace < distance {
			normal, distance = axis, left/pace
		}
	}
	return normal, distance
}
