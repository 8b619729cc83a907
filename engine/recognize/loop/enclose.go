package loop

import (
	"cmp"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// enclose cuts the part along its inner loops, and gathers what falls away behind each.
func (f *finder) enclose() {
	pieces, pieceOf := f.cut()
	if f.closeFarEnds(pieceOf) {
		pieces, pieceOf = f.cut()
	}
	enclosureOf := make([]int, len(pieces))
	for i := range f.Loops {
		if f.leaks(&f.Loops[i], pieceOf) {
			continue
		}
		piece := pieceOf[f.t.PatchOf(f.Loops[i].Trims[0].Twin())]
		if enclosureOf[piece] == 0 {
			f.Enclosures = append(f.Enclosures, Enclosure{Patches: pieces[piece]})
			enclosureOf[piece] = len(f.Enclosures)
		}
		enclosure := &f.Enclosures[enclosureOf[piece]-1]
		enclosure.Loops = append(enclosure.Loops, int32(i))
	}
	for _, enclosure := range f.Enclosures {
		slices.SortStableFunc(enclosure.Loops, func(a, b int32) int { return geom.CompareSizes(f.Loops[b].Rim.Area, f.Loops[a].Rim.Area) })
	}
	for piece, patches := range pieces {
		if enclosureOf[piece] == 0 {
			f.Trail.Try(isEnclosed, f.t.FacesOf(patches...)...)
			f.Trail.AtLeast(hasInnerLoop, 0, 1)
		}
	}
}

func (f *finder) cut() (pieces [][]brep.PatchID, pieceOf []int32) {
	sets := partition.New[brep.PatchID](len(f.t.Patches))
	for i := range f.t.Runs {
		if run := &f.t.Runs[i]; run.Patches[1] != brep.NoPatch && !f.bounds(run.Trims[0]) {
			sets.Join(run.Patches[0], run.Patches[1])
		}
	}
	return sets.Groups()
}

// leaks reports whether the faces within a loop lead round to its base by some other way.
func (f *finder) leaks(loop *Loop, pieceOf []int32) bool {
	return pieceOf[f.t.PatchOf(loop.Trims[0])] == pieceOf[f.t.PatchOf(loop.Trims[0].Twin())]
}

// closeFarEnds goes past the paper's pairs of groups. A depression that leaks comes out through a rim
// across more groups than two; its walls, which meet at no outside corner, lead to that rim.
func (f *finder) closeFarEnds(pieceOf []int32) (closed bool) {
	order := make([]int, len(f.Loops))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return geom.CompareSizes(f.Loops[a].Rim.Area, f.Loops[b].Rim.Area) })
	taken := make([]bool, len(f.t.Patches))
	for _, i := range order {
		loop := f.Loops[i]
		if loop.Rim.Convex < uniformShare || !f.leaks(&loop, pieceOf) || taken[f.t.PatchOf(loop.Trims[0].Twin())] {
			continue
		}
		walls := f.wallsBehind(&loop, taken)
		if f.staysNear(&loop, walls) && f.addFarRims(walls) {
			closed = true
		}
	}
	return closed
}

// addFarRims ends the open trial, and lists as inner loops the walls' other boundaries.
func (f *finder) addFarRims(walls []brep.PatchID) bool {
	free := func(trim brep.Trim) bool { return f.t.FaceOf(trim.Twin()) == brep.NoFace }
	rims := slices.DeleteFunc(f.tracer.Boundary(f.t.FacesOf(walls...)), func(boundary []brep.Trim) bool {
		return slices.ContainsFunc(boundary, f.bounds) || slices.ContainsFunc(boundary, free)
	})
	if !f.Trail.AtLeast(hasFarRim, float64(len(rims)), 1) {
		return false
	}
	f.Trail.OnTrims(slices.Concat(rims...))
	f.Trail.Accept()
	before := len(f.Loops)
	for _, boundary := range rims {
		if far := f.mergedLoop(reversed(boundary)); f.tryInner(&far) {
			f.addInner(far)
		}
	}
	return len(f.Loops) > before
}

// wallsBehind spreads from the faces within a loop over every edge that is no outside corner and no inner loop.
// Convex blends are taken in, as the walls' own, but not crossed.
func (f *finder) wallsBehind(loop *Loop, taken []bool) []brep.PatchID {
	var walls []brep.PatchID
	take := func(id brep.PatchID) {
		if id != brep.NoPatch && !taken[id] {
			taken[id], walls = true, append(walls, id)
		}
	}
	for _, trim := range loop.Trims {
		take(f.t.PatchOf(trim.Twin()))
		take(f.blends.Across(trim).Patch)
	}
	for next := 0; next < len(walls); next++ { //nolint:intrange // The list grows on the way.
		if f.blends.Is(walls[next]) && f.blends.Of[walls[next]].Convex {
			continue
		}
		for _, side := range f.t.Patches[walls[next]].Sides {
			if f.t.Runs[side.Run].Convexity != brep.SharpConvex && !f.bounds(side.Trims[0]) {
				take(side.Other)
			}
		}
	}
	return walls
}

func (f *finder) staysNear(loop *Loop, walls []brep.PatchID) bool {
	const farthest = 1.5 // radii of the rim, which leaves room for walls that flare or lean
	axis := geom.Surface{Origin: loop.Rim.Center, Axis: f.axisOf(loop)}
	rimReach := f.t.Tolerance
	for _, trim := range loop.Trims {
		for _, point := range f.t.Edges[trim.Edge()].Points {
			_, radial := axis.Polar(f.t.Mesh.Points[point])
			rimReach = max(rimReach, radial.Len())
		}
	}
	_, _, reach := shape.Extent(f.t, &axis, walls...)
	faces := f.t.FacesOf(walls...)
	f.Trail.Try(leadsToFarRim, faces...)
	passed := f.Trail.AtMost(staysNearRim, reach/rimReach, farthest, faces...)
	f.Trail.OnTrims(loop.Trims)
	return passed
}

func reversed(trims []brep.Trim) []brep.Trim {
	twins := make([]brep.Trim, len(trims))
	for i, trim := range trims {
		twins[len(trims)-1-i] = trim.Twin()
	}
	return twins
}

// axisOf returns the direction in which the side faces leave a loop, on the side of the air:
// the loop's normal, unless they are clearly square to another.
func (f *finder) axisOf(loop *Loop) geom.Vec {
	type side struct {
		normal geom.Vec
		length float64
	}
	const (
		usual       = 64  // sides, for which no memory need be asked
		leastFacing = 0.2 // cosine; a direction that lies flatter on the loop does not lead out of it
		clearly     = 0.4 // of the sides' lean from the loop's normal
	)
	sides := make([]side, 0, usual)
	for _, trim := range loop.Trims {
		crossing := f.blends.Across(trim)
		samples := f.t.Edges[crossing.Trim.Edge()].Samples
		for i := range samples {
			sides = append(sides, side{samples[i].Sides[crossing.Trim.Side()].Normal, f.t.Edges[trim.Edge()].Length / float64(len(samples))})
		}
	}
	lean := func(axis geom.Vec) (sum float64) {
		for _, s := range sides {
			sum += s.length * max(s.normal.Dot(axis), -s.normal.Dot(axis))
		}
		return sum
	}
	first := slices.MaxFunc(sides, func(a, b side) int { return geom.CompareSizes(a.length, b.length) }).normal
	second := slices.MaxFunc(sides, func(a, b side) int {
		return cmp.Compare(int(100*a.normal.Cross(first).Len()+0.5), int(100*b.normal.Cross(first).Len()+0.5))
	}).normal
	axis := first.Cross(second).Unit()
	if axis.Dot(loop.Rim.Normal) < 0 {
		axis = axis.Neg()
	}
	if axis.Dot(loop.Rim.Normal) > leastFacing && lean(axis) < clearly*lean(loop.Rim.Normal) {
		return axis
	}
	return loop.Rim.Normal
}
