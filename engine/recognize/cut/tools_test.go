package cut_test

import (
	"math"
	"math/rand/v2"

	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/feature"
)

// side is one face of a block: a corner, the directions along its edges, the way into the block, and the three sizes.
type side struct {
	origin, u, v, in     geom.Vec
	width, height, depth float64
}

func (s side) at(x, y float64) geom.Vec { return s.origin.Step(s.u, x).Step(s.v, y) }

func randomSide(random *rand.Rand, size geom.Vec) side {
	axes, order := [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}}, random.Perm(3)
	var origin geom.Vec
	for k := range axes {
		if random.IntN(2) == 0 {
			origin, axes[k] = origin.Step(axes[k], size.Array()[k]), axes[k].Neg()
		}
	}
	return side{origin, axes[order[0]], axes[order[1]], axes[order[2]], size.Array()[order[0]], size.Array()[order[1]], size.Array()[order[2]]}
}

// kind is the right answer for a tool's faces.
type kind struct {
	Type    feature.Type
	Through bool
	Profile feature.Profile
	Hint    feature.Hint
}

// tool is a prism whose profile is a convex polygon, a segment or a point, grown by radius, less a round core.
type tool struct {
	kind
	side                side
	corners             []geom.Vec
	radius, core, depth float64
}

var kinds = []kind{
	{feature.Hole, true, feature.Circular, feature.InternalLoop},
	{feature.Hole, false, feature.Circular, feature.InternalLoop},
	{feature.Passage, true, feature.Triangular, feature.InternalLoop},
	{feature.Passage, true, feature.Rectangular, feature.InternalLoop},
	{feature.Passage, true, feature.Hexagonal, feature.InternalLoop},
	{feature.Pocket, false, feature.Triangular, feature.InternalLoop},
	{feature.Pocket, false, feature.Rectangular, feature.InternalLoop},
	{feature.Pocket, false, feature.Hexagonal, feature.InternalLoop},
	{feature.Pocket, false, feature.Obround, feature.InternalLoop},
	{feature.Groove, false, feature.Circular, feature.InternalLoop},
	{feature.Slot, true, feature.Triangular, feature.FacePartition},
	{feature.Slot, true, feature.Rectangular, feature.FacePartition},
	{feature.Slot, true, feature.Circular, feature.FacePartition},
	{feature.Slot, false, feature.Rectangular, feature.EdgePartition},
	{feature.Slot, false, feature.Rounded, feature.EdgePartition},
	{feature.Step, true, feature.Rectangular, feature.EdgeElimination},
	{feature.Step, true, feature.TwoSided, feature.EdgeElimination},
	{feature.Step, true, feature.Slanted, feature.EdgeElimination},
	{feature.Step, false, feature.Rectangular, feature.VertexElimination},
	{feature.Step, false, feature.Triangular, feature.VertexElimination},
	{feature.Step, false, feature.Circular, feature.VertexElimination},
}

func randomTool(random *rand.Rand, k kind, size geom.Vec) tool {
	s := randomSide(random, size)
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	t := tool{kind: k, side: s, depth: s.depth * between(0.15, 0.7)}
	if k.Through && k.Profile != feature.TwoSided && k.Profile != feature.Slanted {
		t.depth = s.depth + 1
	}
	r := min(s.width, s.height) * between(0.06, 0.22)
	x, y := between(r+1, s.width-r-1), between(r+1, s.height-r-1)
	a, b := s.width*between(0.1, 0.5), s.height*between(0.1, 0.5)
	switch k.Type {
	case feature.Slot:
		t.corners, t.radius = slotProfile(k, s, x, r, b)
	case feature.Step:
		t.corners, t.radius = stepProfile(k, s, a, b, b*between(0.2, 0.8))
	default:
		t.corners, t.radius = closedProfile(k, s, s.at(x, y), r, between)
	}
	if k.Type == feature.Groove {
		t.core = r * between(0.35, 0.8)
	}
	return t
}

func slotProfile(k kind, s side, x, r, reach float64) ([]geom.Vec, float64) {
	switch k.Profile {
	case feature.Triangular:
		return []geom.Vec{s.at(x-r, 0), s.at(x+r, 0), s.at(x, reach)}, 0
	case feature.Circular:
		return []geom.Vec{s.at(x, 0)}, r
	case feature.Rounded:
		if reach < 2*r {
			return []geom.Vec{s.at(x-r/2, 0), s.at(x+r/2, 0)}, r / 2
		}
		return []geom.Vec{s.at(x, -1), s.at(x, reach-r)}, r
	default:
		return []geom.Vec{s.at(x-r, 0), s.at(x+r, 0), s.at(x+r, reach), s.at(x-r, reach)}, 0
	}
}

func stepProfile(k kind, s side, a, b, less float64) ([]geom.Vec, float64) {
	switch k.Profile {
	case feature.TwoSided:
		return []geom.Vec{s.at(0, 0), s.at(s.width, 0), s.at(s.width, less), s.at(s.width/2, b+2), s.at(0, less)}, 0
	case feature.Slanted:
		return []geom.Vec{s.at(0, 0), s.at(s.width, 0), s.at(s.width, less), s.at(0, b)}, 0
	case feature.Triangular:
		return []geom.Vec{s.at(0, 0), s.at(a, 0), s.at(0, b)}, 0
	case feature.Circular:
		return []geom.Vec{s.at(0, 0)}, min(a, b)
	default:
		return []geom.Vec{s.at(0, 0), s.at(a, 0), s.at(a, b), s.at(0, b)}, 0
	}
}

func closedProfile(k kind, s side, centre geom.Vec, r float64, between func(low, high float64) float64) ([]geom.Vec, float64) {
	around := func(radius, first float64, degrees ...float64) []geom.Vec {
		corners := make([]geom.Vec, len(degrees))
		for i, angle := range degrees {
			sin, cos := math.Sincos(geom.Radians(first + angle))
			corners[i] = centre.Step(s.u, radius*cos).Step(s.v, radius*sin)
		}
		return corners
	}
	switch k.Profile {
	case feature.Triangular:
		return around(r, between(0, 360), 0, between(90, 150), between(210, 270)), 0
	case feature.Hexagonal:
		return around(r, between(0, 360), 0, 60, 120, 180, 240, 300), 0
	case feature.Rectangular:
		half := between(25, 65)
		return around(r, 0, half, 180-half, 180+half, -half), 0
	case feature.Obround:
		return around(r/2, 0, 0, 180), r / 2
	default:
		return []geom.Vec{centre}, r
	}
}

func (t tool) solid() solid.Solid {
	sweep := t.side.in.Scale(t.depth)
	switch len(t.corners) {
	case 1:
		if t.core > 0 {
			return solid.Cylinder(t.corners[0], sweep, t.radius).Cut(solid.Cylinder(t.corners[0], sweep, t.core))
		}
		return solid.Cylinder(t.corners[0], sweep, t.radius)
	case 2:
		a, b := t.corners[0], t.corners[1]
		along := b.Sub(a).Unit().Scale(t.radius)
		across := along.Cross(t.side.in)
		return solid.Prism(solid.Outline{
			{Point: a.Add(across)}, {Point: b.Add(across), Via: b.Add(along), Arc: true},
			{Point: b.Sub(across)}, {Point: a.Sub(across), Via: a.Sub(along), Arc: true},
		}, sweep)
	default:
		return solid.Prism(solid.Polygon(t.corners...), sweep)
	}
}

// holds reports whether a point lies in the tool.
func (t tool) holds(p geom.Vec) bool {
	down := p.Sub(t.side.origin).Dot(t.side.in)
	p = p.Step(t.side.in, -down)
	if down < 0 || down > t.depth {
		return false
	}
	if len(t.corners) <= 2 {
		distance := geom.NearestOnSegment(p, t.corners[0], t.corners[len(t.corners)-1]).Dist(p)
		return distance <= t.radius && distance >= t.core
	}
	normal := geom.AreaVector(t.corners)
	for i, corner := range t.corners {
		if t.corners[(i+1)%len(t.corners)].Sub(corner).Cross(p.Sub(corner)).Dot(normal) < 0 {
			return false
		}
	}
	return true
}
