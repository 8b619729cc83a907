package layer

import (
	"cmp"
	"context"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
)

// Mend cuts columns back until every cell is sound and the core's boundary does not pass through itself, and returns that core.
// Each round takes something away, so it ends. What no column can mend is a fault of the surface, and it returns those places too.
func (s *Stack) Mend(ctx context.Context) (core *Core, faults []geom.Vec) {
	for ctx.Err() == nil {
		for s.mendCells() {
			s.relax(1)
		}
		core, faults = s.core(), nil
		misleading := s.misleadingColumns()
		suspects := make([]bool, len(core.Triangles))
		for t, origin := range core.origins {
			suspects[t] = s.changed(origin.corners)
		}
		for v := range s.columns {
			s.columns[v].unchecked = false
		}
		retreated := s.retreat(core, append(skin.Crossings(core.Points, core.Triangles, suspects, s.gap), core.unsound...), Crowded, &faults)
		if !s.ease(misleading) && !retreated {
			break
		}
		s.relax(1)
	}
	return core, faults
}

// Yield cuts back the columns at some points of the core, where it could not be filled. It reports whether there were any.
func (s *Stack) Yield(core *Core, points []int32) bool {
	var triangles []int32
	for t, corners := range core.Triangles {
		if slices.ContainsFunc(corners[:], func(p int32) bool { _, found := slices.BinarySearch(points, p); return found }) {
			triangles = append(triangles, int32(t))
		}
	}
	return s.retreat(core, triangles, Unfilled, new([]geom.Vec))
}

// retreat makes room at some triangles of the core, and reports whether anything changed.
func (s *Stack) retreat(core *Core, triangles []int32, why Reason, faults *[]geom.Vec) (changed bool) {
	const mostLowered = 3
	var vertices []int32
	lowered := map[[4]int32]bool{}
	for _, t := range triangles {
		origin := core.origins[t]
		if origin.cap != [4]int32{} && s.lowered[origin.cap] < mostLowered && !slices.Contains(core.unsound, t) {
			lowered[origin.cap] = true
			s.columns[origin.corners[0]].unchecked = true
		} else if slices.ContainsFunc(origin.corners, func(v int32) bool { return s.raised(v) || s.columns[v].tie != none }) {
			vertices = append(vertices, origin.corners...)
		} else {
			*faults = append(*faults, core.Points[core.Triangles[t][0]])
		}
	}
	for quad := range lowered {
		s.lowered[quad]++
	}
	slices.Sort(vertices)
	for _, v := range slices.Compact(vertices) {
		s.cutBack(v, why)
	}
	return len(vertices)+len(lowered) > 0
}

// changed reports whether any of some columns has changed since the core was last checked.
func (s *Stack) changed(corners []int32) bool {
	return slices.ContainsFunc(corners, func(v int32) bool { return s.columns[v].unchecked })
}

// cutBack unties a column, or else shortens it, or at last flattens it.
func (s *Stack) cutBack(v int32, why Reason) {
	const mostRetreats, kept = 4, 0.7
	c := &s.columns[v]
	switch {
	case c.tie != none:
		s.untie(v)
	case !s.raised(v):
	case c.retreats == mostRetreats:
		s.flatten(v, why)
	default:
		c.retreats++
		s.shorten(v, kept)
	}
}

func (s *Stack) shorten(v int32, kept float64) {
	*s.foot(v) = s.points[v].Step(s.reach(v), kept)
	s.columns[v].depth = s.reach(v).Dot(s.columns[v].way)
	s.disturb(v)
}

func (s *Stack) untie(v int32) {
	for _, end := range [2]int32{v, s.columns[v].tie} {
		c := &s.columns[end]
		if c.tie = none; s.layers > 1 {
			c.depth *= s.share() / s.tiedShare()
			*s.foot(end) = s.points[end].Step(c.way, c.depth)
		}
		s.disturb(end)
	}
}

func (s *Stack) flatten(v int32, why Reason) {
	if s.columns[v].tie != none {
		s.untie(v)
	}
	s.columns[v].flat, *s.foot(v) = why, s.points[v]
	s.disturb(v)
}

// swept reports whether a face's cell goes on through the wall.
func (s *Stack) swept(face int32) bool {
	return s.faces[face].Matched && !slices.ContainsFunc(s.faces[face].Corners, func(v int32) bool { return s.columns[v].tie == none })
}

// mendCells takes a column from each unsound cell that has changed, and reports whether there were any.
func (s *Stack) mendCells() (changed bool) {
	for id := range int32(len(s.faces)) {
		corners := s.faces[id].Corners
		if !s.changed(corners) || s.eachLayer(id, s.sound) {
			continue
		}
		changed = true
		if tied := slices.IndexFunc(corners, func(v int32) bool { return s.columns[v].tie != none }); tied >= 0 {
			s.untie(corners[tied])
		} else {
			s.flatten(s.cheapest(corners), Slender)
		}
	}
	for v := range int32(len(s.columns)) {
		if s.columns[v].tie != none && !slices.ContainsFunc(s.columns[v].faces, s.swept) {
			s.untie(v)
			changed = true
		}
	}
	return changed
}

// cheapest returns the raised corner whose column holds up the least volume. On a quadrilateral, it is the one nearest a flat corner,
// so that a row across a rib goes flat and not the whole length of it.
func (s *Stack) cheapest(corners []int32) int32 {
	flat := slices.IndexFunc(corners, func(v int32) bool { return !s.raised(v) })
	price := func(v int32) (price float64) {
		if len(corners) == 4 && flat >= 0 {
			return s.points[v].Dist(s.points[corners[flat]])
		}
		s.neighbours(v, func(other int32) { price += s.points[v].Dist(s.points[other]) })
		return price * price * s.reach(v).Len()
	}
	raised := slices.DeleteFunc(slices.Clone(corners), func(v int32) bool { return !s.raised(v) })
	return slices.MinFunc(raised, func(a, b int32) int { return cmp.Compare(price(a), price(b)) })
}

func (s *Stack) sound(cell volume.Element, points []geom.Vec) bool {
	// All the layers fan out from a flat column, so the more there are, the flatter each must be allowed to be.
	least := leastOther * min(1, 4/float64(s.layers))
	if cell.Shape.Structured() {
		least = leastStructured
	}
	return cell.Shape != 0 && cell.ScaledJacobian(points) >= least
}

// eachLayer reports whether each layer of a face's cell passes a test.
func (s *Stack) eachLayer(face int32, passes func(cell volume.Element, points []geom.Vec) bool) bool {
	corners, half := s.faces[face].Corners, s.layers/2
	var points [8]geom.Vec
	outer, inner := []int32{0, 1, 2, 3}[:len(corners)], []int32{4, 5, 6, 7}[:len(corners)]
	if s.layers%2 == 1 && s.swept(face) {
		for i, v := range corners {
			points[i], points[4+i] = *s.foot(v), *s.foot(s.columns[v].tie)
		}
		if !passes(between(outer, inner), points[:]) {
			return false
		}
	}
	for level := 0; level < half && slices.ContainsFunc(corners, s.raised); level++ {
		for i, v := range corners {
			points[i], points[4+i] = s.points[v].Lerp(*s.foot(v), float64(level)/float64(half)), s.points[v].Lerp(*s.foot(v), float64(level+1)/float64(half))
			if !s.raised(v) {
				inner[i] = outer[i]
			}
		}
		if !passes(between(outer, inner), points[:]) {
			return false
		}
	}
	return true
}

// Bare is a connected stretch of the surface that has no layers under it.
type Bare struct {
	// Why is the reason at most of its vertices, and Area that of the faces round them.
	Why  Reason
	Area float64
	Box  geom.Box
}

// Bare lists those stretches.
func (s *Stack) Bare() (all []Bare) {
	seen := make([]bool, len(s.columns))
	for first := range int32(len(s.columns)) {
		bare, votes := Bare{Box: geom.EmptyBox()}, [Unfilled + 1]int{}
		for wanted := []int32{first}; len(wanted) > 0; wanted = wanted[1:] {
			v := wanted[0]
			if seen[v] || s.columns[v].flat == NotFlat {
				continue
			}
			seen[v] = true
			votes[s.columns[v].flat]++
			for _, face := range s.columns[v].faces {
				corners := s.cornerPoints(nil, s.faces[face].Corners)
				bare.Area, bare.Box = bare.Area+geom.AreaVector(corners).Len()/float64(len(corners)), bare.Box.Union(geom.BoxOf(corners...))
				wanted = append(wanted, s.faces[face].Corners...)
			}
		}
		if bare.Why = Reason(slices.Index(votes[:], slices.Max(votes[:]))); bare.Area > 0 {
			all = append(all, bare)
		}
	}
	return all
}
