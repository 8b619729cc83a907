package shape

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// Round is one cylinder or cone, in as many patches as other features have cut it into.
type Round struct {
	// Patches has the largest first.
	Patches []brep.PatchID
	Surface geom.Surface
	// Low and High are the heights of its ends along the surface's axis.
	Low, High float64
	// Coverage is how many degrees round the axis it covers. Reach also counts the gaps between its pieces, but for the widest.
	Coverage, Reach float64
	// Facing is a unit direction from the axis to the middle of the largest patch.
	Facing geom.Vec
	Body   int32
	// Coaxial lists all the rounds on its axis, itself too.
	Coaxial []Round
	// Bore is the hole of which it is a stage, or nil.
	Bore *Bore
}

// Steep reports whether the wall is a cone too wide to be a drafted cylinder.
func (w *Round) Steep() bool { return Steep(&w.Surface) }

func isRound(s *geom.Surface) bool { return s.Kind == geom.Cylinder || s.Kind == geom.Cone }

// Steep reports whether a surface is a cone too wide to be a drafted cylinder.
func Steep(s *geom.Surface) bool {
	return s.Kind == geom.Cone && geom.Degrees(s.HalfAngle) > MostDraft
}

// RadiusAt returns the radius at a height.
func (w *Round) RadiusAt(height float64) float64 {
	if w.Surface.Kind == geom.Cone {
		return max(0, height*math.Tan(w.Surface.HalfAngle))
	}
	return w.Surface.Radius
}

// Narrowest returns the least radius.
func (w *Round) Narrowest() float64 { return w.RadiusAt(w.Low) }

// Widest returns the greatest radius.
func (w *Round) Widest() float64 { return w.RadiusAt(w.High) }

// Center returns the point of the axis at a height.
func (w *Round) Center(height float64) geom.Vec { return w.Surface.Origin.Step(w.Surface.Axis, height) }

// Middle returns the point of the axis halfway along the wall.
func (w *Round) Middle() geom.Vec { return w.Center((w.Low + w.High) / 2) }

// OnWall returns the point of the wall that lies from Middle towards Facing.
func (w *Round) OnWall() geom.Vec { return w.Middle().Step(w.Facing, w.RadiusAt((w.Low+w.High)/2)) }

// Overlap returns how far a wall stands abreast of another on its axis. It is negative where there is a gap between them.
func (w *Round) Overlap(other *Round) float64 {
	low, high := other.Span(&w.Surface)
	return min(w.High, high) - max(w.Low, low)
}

// Boss measures a solid wall and its trimmings as a boss, whose top lies towards up.
func (w *Round) Boss(t *brep.Tables, patches []brep.PatchID, up geom.Vec) feature.Feature {
	axis := geom.Surface{Origin: w.Middle(), Axis: w.Surface.Axis.Scale(math.Copysign(1, w.Surface.Axis.Dot(up)))}
	low, high, _ := Extent(t, &axis, patches...)
	boss := feature.Feature{
		Type: feature.Boss, Profile: feature.Circular, Faces: t.SortedFaces(patches...),
		Origin: axis.Origin.Step(axis.Axis, low), Axis: axis.Axis, Diameter: 2 * w.Narrowest(), Depth: high - low,
	}
	if w.Steep() {
		boss.Profile, boss.Diameter = feature.Conical, 2*w.Widest()
	} else if w.Surface.Kind == geom.Cone {
		boss.Traits = []string{"drafted"}
	}
	return boss
}

// Rounds are the round walls of a part and the holes that they make. Several methods start from them.
type Rounds struct {
	Blends *blend.Result
	// Walls are the cylinders and cones that are no blends, gathered by the axis that they share.
	Walls [][]Round
	Bores []Bore
	// WallOf gives each patch's wall, or nil.
	WallOf []*Round
}

// FindRounds measures a part's round walls.
func FindRounds(blends *blend.Result) *Rounds {
	t, r := blends.Tables, &Rounds{Blends: blends, WallOf: make([]*Round, len(blends.Of))}
	var pieces []Round
	for id := range brep.PatchID(len(t.Patches)) {
		if isRound(&t.Patches[id].Surface) && !blends.Is(id) {
			pieces = append(pieces, measureWall(t, []brep.PatchID{id}))
		}
	}
	for _, members := range byAxis(t, pieces) {
		coaxial := joinPieces(t, pieces, members)
		for i := range coaxial {
			coaxial[i].Coaxial = coaxial
			for _, id := range coaxial[i].Patches {
				r.WallOf[id] = &coaxial[i]
			}
		}
		r.Walls, r.Bores = append(r.Walls, coaxial), append(r.Bores, bores(blends, coaxial)...)
	}
	for i := range r.Bores {
		for k, stage := range r.Bores[i].Stages {
			r.WallOf[stage.Patches[0]].Bore, r.Bores[i].Stages[k].Bore = &r.Bores[i], &r.Bores[i]
		}
	}
	return r
}

// byAxis sorts the walls by how far their axes pass from one point, so that only near neighbours in that order need be compared.
func byAxis(t *brep.Tables, walls []Round) [][]int {
	order, reach := make([]int, len(walls)), make([]float64, len(walls))
	for i := range walls {
		_, radial := walls[i].Surface.Polar(t.Patches[0].Centroid)
		order[i], reach[i] = i, radial.Len()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(reach[a], reach[b]) })
	sets := partition.New[int](len(walls))
	for k, i := range order {
		a := &walls[i]
		near := axisSlack(t, a.Widest())
		for _, j := range order[k+1:] {
			b := &walls[j]
			if reach[j]-reach[i] > near+axisAngle*t.BodySizes[a.Body]/4 {
				break
			}
			if a.Body == b.Body && a.Surface.Coaxial(&b.Surface, a.Middle().Lerp(b.Middle(), 0.5), min(near, axisSlack(t, b.Widest())), axisAngle) {
				sets.Join(i, j)
			}
		}
	}
	groups, _ := sets.Groups()
	return groups
}

// joinPieces makes one wall of the pieces of a surface that stand side by side.
func joinPieces(t *brep.Tables, pieces []Round, members []int) []Round {
	sets := partition.New[int](len(members))
	for i, m := range members {
		for j := range i {
			a, b := &pieces[m], &pieces[members[j]]
			if a.Overlap(b) > -t.Tolerance && a.Surface.Same(&b.Surface, a.OnWall(), slack(t, a.Widest()), axisAngle) {
				sets.Join(i, j)
			}
		}
	}
	groups, _ := sets.Groups()
	walls := make([]Round, len(groups))
	for g, group := range groups {
		if walls[g] = pieces[members[group[0]]]; len(group) == 1 {
			continue
		}
		patches := make([]brep.PatchID, len(group))
		for k, i := range group {
			patches[k] = pieces[members[i]].Patches[0]
		}
		slices.SortStableFunc(patches, func(a, b brep.PatchID) int { return geom.CompareSizes(t.Patches[b].Area, t.Patches[a].Area) })
		walls[g] = measureWall(t, patches)
	}
	return walls
}

// Span returns the heights of the wall's ends along another axis on the same line.
func (w *Round) Span(axis *geom.Surface) (low, high float64) {
	a, _ := axis.Polar(w.Center(w.Low))
	b, _ := axis.Polar(w.Center(w.High))
	return min(a, b), max(a, b)
}

func measureWall(t *brep.Tables, patches []brep.PatchID) Round {
	first := &t.Patches[patches[0]]
	wall := Round{Patches: patches, Surface: first.Surface, Body: first.Body}
	wall.Low, wall.High, _ = Extent(t, &wall.Surface, patches...)
	u, v := wall.Surface.Axis.Basis()
	arcs := make([]arc, len(patches))
	for i, id := range patches {
		arcs[i] = arcOf(t, &t.Patches[id], &wall.Surface, u, v)
	}
	sin, cos := math.Sincos(arcs[0].start + arcs[0].length/2)
	wall.Facing = u.Scale(cos).Step(v, sin)
	covered, widestGap := coverage(arcs)
	wall.Coverage, wall.Reach = geom.Degrees(covered), geom.Degrees(fullTurn-widestGap)
	return wall
}

// Extent returns the least and greatest height of some patches along an axis, and their greatest distance from it.
func Extent(t *brep.Tables, axis *geom.Surface, patches ...brep.PatchID) (low, high, reach float64) {
	low, high = math.Inf(1), math.Inf(-1)
	take := func(p geom.Vec) {
		height, radial := axis.Polar(p)
		low, high, reach = min(low, height), max(high, height), max(reach, radial.Dot(radial))
	}
	for _, id := range patches {
		patch := &t.Patches[id]
		take(patch.Centroid)
		for _, loop := range patch.Loops {
			for _, trim := range loop {
				for _, point := range t.Edges[trim.Edge()].Points {
					take(t.Mesh.Points[point])
				}
			}
		}
		// A cap with one rim has its tip inside it.
		if len(patch.Loops) < 2 && patch.Surface.Kind != geom.Plane && patch.Surface.Kind != geom.Cylinder {
			for _, face := range patch.Faces {
				for _, triangle := range t.Faces[face].Triangles {
					for _, corner := range t.Mesh.Triangles[triangle] {
						take(t.Mesh.Points[corner])
					}
				}
			}
		}
	}
	return low, high, math.Sqrt(reach)
}
