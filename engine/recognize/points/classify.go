package points

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// inset is how far within the rim a point lies, as a share of the radius. At the centre, a hole in a boss would mislead.
const inset = 0.02

// leastOnward is the sine from which an edge runs round the axis enough to be a rim; a seam or a rib's root does not.
const leastOnward = 0.1

// test classifies both rims of a wall. caps are the patches that may close its ends: floors, tips, tops and their blends.
func (f *finder) test(wall *shape.Round, caps []brep.PatchID) Test {
	test := Test{Wall: wall}
	for end, side := range f.rimSides(wall) {
		test.Rims[end] = f.testRim(wall, side, wall.Surface.Axis.Scale(float64(2*end-1)), caps)
	}
	test.Verdict = test.judge()
	f.Tests = append(f.Tests, test)
	return test
}

func (t *Test) count(class Class) int {
	count := 0
	for i := range t.Rims {
		if t.Rims[i].Class == class {
			count++
		}
	}
	return count
}

func (t *Test) judge() Verdict {
	on := t.count(On)
	switch {
	case t.Wall.Surface.Hollow && on+t.count(Outside) == 2:
		return [...]Verdict{ThroughHole, BlindHole, Undercut}[on]
	case !t.Wall.Surface.Hollow && on+t.count(Inside) == 2:
		return [...]Verdict{Neck, Boss, Bar}[on]
	default:
		return Invalid
	}
}

// rimSides returns the longest of the outermost sides at each end of a wall, so that the edges where other features cut into it are passed over.
func (f *finder) rimSides(wall *shape.Round) (sides [2]*brep.Side) {
	const tieBreak = 0.01 // of a side's length, so that it decides only between sides at one height
	best := [2]float64{math.Inf(-1), math.Inf(-1)}
	for _, patch := range wall.Patches {
		for i := range f.Patches[patch].Sides {
			side := &f.Patches[patch].Sides[i]
			s := f.MiddleOf(f.MiddleTrim(side.Trims))
			onward := s.Tangent.Cross(s.Sides[0].Normal).Dot(wall.Surface.Axis)
			if math.Abs(onward) < leastOnward {
				continue
			}
			end := 0
			if onward > 0 {
				end = 1
			}
			height, _ := wall.Surface.Polar(s.Point)
			if score := math.Copysign(1, onward)*height + tieBreak*f.Runs[side.Run].Length; score > best[end]+f.Tolerance {
				best[end], sides[end] = score, side
			}
		}
	}
	return sides
}

// testRim tests two points, and a third if those disagree.
func (f *finder) testRim(wall *shape.Round, side *brep.Side, onward geom.Vec, caps []brep.PatchID) Rim {
	var rim Rim
	if side == nil {
		if wall.Surface.Kind == geom.Cone && onward.Dot(wall.Surface.Axis) < 0 {
			rim.Class, rim.Points = On, []Point{{wall.Surface.Origin, On}}
		}
		return rim
	}
	rim.Points = make([]Point, 0, 3)
	for _, share := range [...]float64{0.2, 0.8, 0.5} {
		point := f.classify(wall, f.pointAlong(side, share), onward, caps)
		agreed := slices.ContainsFunc(rim.Points, func(p Point) bool { return p.Class == point.Class })
		if rim.Points = append(rim.Points, point); agreed {
			rim.Class = point.Class
			break
		}
	}
	return rim
}

// pointAlong returns a point of the tessellation on a side. Only there do the triangles touch the true wall.
func (f *finder) pointAlong(side *brep.Side, share float64) geom.Vec {
	left := share * f.Runs[side.Run].Length
	for _, trim := range side.Trims {
		edge := &f.Edges[trim.Edge()]
		if left <= edge.Length {
			along := left / max(edge.Length, geom.Tiny)
			if trim.Side() == 1 {
				along = 1 - along
			}
			return f.Mesh.Points[edge.Points[int(along*float64(len(edge.Points)-1)+0.5)]]
		}
		left -= edge.Length
	}
	return f.Vertices[f.Start(side.Trims[0])]
}

// classify moves a point of the rim towards the axis, and finds where it then lies. Where
// a blend, a chamfer or a drill's tip carries the wall on, the point follows it to the true end.
func (f *finder) classify(wall *shape.Round, onRim, onward geom.Vec, caps []brep.PatchID) Point {
	_, radial := wall.Surface.Polar(onRim)
	step := min(max(inset*radial.Len(), shape.Margin(f.Tables)), radial.Len()/4)
	at := onRim.Step(radial.Unit(), -step)
	if !f.Bodies[wall.Body].Closed {
		return Point{at, Failed}
	}
	solid := f.Index(wall.Body)
	back := min(2*step, (wall.High-wall.Low)/2)
	if wall.Steep() {
		back = min(back, step/math.Tan(wall.Surface.HalfAngle)/2)
	}
	if hit, ok := solid.Ray(at.Step(onward, -back), onward, back+wall.Widest(), nil); ok && hit.Leaving != wall.Surface.Hollow {
		patch := f.FaceRows[f.TriangleFace[hit.Triangle]].Patch
		if hit.Distance <= back+2*step || (slices.Contains(caps, patch) && !slices.Contains(wall.Patches, patch)) {
			return Point{hit.Point, On}
		}
	}
	if solid.Inside(at) {
		return Point{at, Inside}
	}
	return Point{at, Outside}
}
