package segment

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// skin is a mesh with its adjacency, its precision and its flat facets.
type skin struct {
	*mesh.Mesh
	twins []int32
	// size is the diameter of the ball about the centroid that holds the mesh.
	size, area float64
	// precision is how far a vertex may lie off its surface through rounding or noise.
	precision float64
	// rounding is the part of precision that the file's numbers alone explain.
	rounding float64
	// coarseStep is the step between the file's numbers if that is too coarse for the part, and otherwise 0.
	coarseStep float64
	// noisy says that precision was measured, and is coarser than rounding explains.
	noisy bool
	// remeshed says that the triangles are many and all of about one size, whatever the shape, as a scanner or a remesher leaves them.
	remeshed bool
	facets   []facet
	facetOf  []int32
}

func newSkin(m *mesh.Mesh, step float64) *skin {
	s := &skin{Mesh: m, twins: m.Neighbours()}
	var centre geom.Vec
	squares := 0.0
	for t := range int32(len(m.Triangles)) {
		area := m.AreaVector(t).Len()
		centre, s.area, squares = centre.Step(m.Centroid(t), area), s.area+area, squares+area*area
	}
	// The mean square of a remesher's areas is near their mean squared, and an exporter's tens of times that.
	const fewestRemeshed, evenAreas = 1000, 3
	count := float64(len(m.Triangles))
	s.remeshed = count >= fewestRemeshed && squares*count < evenAreas*s.area*s.area && s.plump()
	centre = centre.Scale(1 / max(s.area, 1e-300))
	for _, p := range m.Points {
		s.size = max(s.size, 2*p.Dist(centre))
	}
	// Most files hold single precision, which is coarser far from the origin.
	s.rounding = min(singlePlace*(centre.Len()+s.size/2), coarsestRounding*s.size)
	if step > coarsestStep*s.size && s.curved() {
		s.coarseStep = step
	}
	s.rounding = max(s.rounding, min(max(s.noise(), s.coarseStep), coarsestPrecision*s.size))
	s.precision, s.noisy = max(s.rounding, finestPrecision*s.size), s.rounding > coarsestRounding*s.size
	return s
}

// curved reports whether the mesh has the slight folds of a curved face. Round coordinates are then rounded; a box's are exact.
func (s *skin) curved() bool {
	const fewestFolds = 2 * 10 // both sides of each fold of the coarsest circle
	folds := 0
	for side := 0; side < len(s.twins) && folds < fewestFolds; side++ {
		if twin := s.twins[side]; twin != mesh.NoNeighbour {
			if fold := s.AreaVector(int32(side / 3)).Angle(s.AreaVector(twin / 3)); fold > unseenFold && fold < softAngle {
				folds++
			}
		}
	}
	return folds == fewestFolds
}

// plump reports whether most triangles are far from being slivers.
func (s *skin) plump() bool {
	balance := 0
	for t := int32(0); int(t) < len(s.Triangles); t += int32(1 + len(s.Triangles)/1000) {
		longest := max(s.sideLength(3*t), s.sideLength(3*t+1), s.sideLength(3*t+2))
		if s.AreaVector(t).Len() > plumpArea*longest*longest {
			balance++
		} else {
			balance -= 2
		}
	}
	return balance > 0
}

// noise bounds the scatter of the vertices. Much of any part's area is made of
// pairs of triangles that should be flat, so the flattest pairs show it.
func (s *skin) noise() float64 {
	const (
		mostPairs = 30000
		flatShare = 0.2
		// boundOverWarp turns that quantile of a normal scatter into some four deviations.
		boundOverWarp = 10
	)
	type pair struct{ warp, weight float64 }
	var pairs []pair
	total := 0.0
	for side := 0; side < len(s.twins); side += 1 + 3*(len(s.Triangles)/mostPairs) {
		twin := s.twins[side]
		if twin == mesh.NoNeighbour {
			continue
		}
		a, b := s.AreaVector(int32(side/3)), s.AreaVector(twin/3)
		if a.Dot(b) <= math.Cos(softAngle)*a.Len()*b.Len() {
			continue
		}
		from, _ := s.Side(twin)
		volume := math.Abs(a.Dot(s.Points[s.Apex(twin)].Sub(s.Points[from])))
		weight := math.Sqrt(min(a.Len(), b.Len()))
		pairs, total = append(pairs, pair{volume / max(a.Len(), b.Len()), weight}), total+weight
	}
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(a.warp, b.warp) })
	rest := flatShare * total
	for _, p := range pairs {
		if rest -= p.weight; rest <= 0 {
			return boundOverWarp * p.warp
		}
	}
	return 0
}

// largestFirst orders the numbers below count by their areas' powers of two. Within
// one power they keep their order, so that rounding, which varies with placement, breaks no ties.
func (s *skin) largestFirst(count int, area func(int32) float64) []int32 {
	const classes = 64
	var starts [classes + 1]int32
	classOf := make([]uint8, count)
	for i := range classOf {
		// The odd factor keeps simple fractions of the whole away from a class's border.
		_, exponent := math.Frexp(0.9371*area(int32(i))/s.area + 1e-30)
		classOf[i] = uint8(max(0, min(-exponent, classes-1)))
		starts[classOf[i]+1]++
	}
	for class := range classes {
		starts[class+1] += starts[class]
	}
	order := make([]int32, count)
	for i, class := range classOf {
		order[starts[class]] = int32(i)
		starts[class]++
	}
	return order
}

func (s *skin) sideLength(side int32) float64 {
	from, to := s.Side(side)
	return s.Points[from].Dist(s.Points[to])
}
