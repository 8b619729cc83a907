package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

type grooveFinder struct{ rimReader }

// tallestCore is the greatest height of a groove's core, as a share of the groove's depth. One bank of a seal's groove may be a little higher.
const tallestCore = 1.2

// findGrooves runs before the other cuts are sought, since a groove's inner wall stands on its floor like a boss.
func (f grooveFinder) findGrooves(walls [][]shape.Round) {
	for _, coaxial := range walls {
		for i := range coaxial {
			w := &coaxial[i]
			if w.Surface.Hollow || w.Steep() || f.cutOf[w.Patches[0]] != nil {
				continue
			}
			if outer := f.wallAround(w, coaxial); outer != nil {
				f.nameFaceGroove(w, outer, coaxial)
			} else if w.Coverage >= shape.LeastCoverage {
				f.nameNeck(w)
			}
		}
	}
}

// wallAround returns the nearest hollow wall that stands round a core, abreast of it.
func (f grooveFinder) wallAround(core *shape.Round, coaxial []shape.Round) (outer *shape.Round) {
	for i := range coaxial {
		w := &coaxial[i]
		if low, high := w.Span(&core.Surface); w.Surface.Hollow && !w.Steep() && w.Narrowest() > core.Narrowest() &&
			min(high, core.High)-max(low, core.Low) > f.slack && (outer == nil || w.Narrowest() < outer.Narrowest()) {
			outer = w
		}
	}
	return outer
}

// nameFaceGroove names the ring between a core and the wall round it.
func (f grooveFinder) nameFaceGroove(core, outer *shape.Round, coaxial []shape.Round) {
	const leastArc, thinnestCore = 120, 0.2
	inner, around := f.piecesOf(core, coaxial), f.piecesOf(outer, coaxial)
	floors := f.floorsOf(slices.Concat(inner, around))
	c := f.newCut(inner, around, floors)
	f.trail.Try(aGroove, f.FacesOf(c.Patches...)...)
	strangers := 0
	for _, floor := range floors {
		// The end of a curved slot meets both walls as a floor does.
		if shape.Upright(f.Tables, floor, core.Surface.Axis) {
			strangers++
		}
		for _, arc := range f.Arcs(floor) {
			if arc.Concave && arc.To != brep.NoPatch && !c.has(arc.To) {
				strangers++
			}
		}
	}
	axis := core.Surface.Axis
	coreHeight, depth := extent(f.appendPaths(nil, inner), axis), extent(f.appendPaths(nil, around), axis)
	if !f.trail.AtLeast(hasFloor, float64(len(floors)), 1, f.FacesOf(floors...)...) || !f.trail.Exactly(onlyTwoWalls, strangers, 0, f.FacesOf(floors...)...) ||
		!f.trail.AtLeast(ringArc, max(core.Coverage, outer.Coverage), leastArc, f.FacesOf(around...)...) ||
		!f.trail.AtMost(levelCore, coreHeight, tallestCore*depth, f.FacesOf(inner...)...) ||
		!f.trail.AtLeast(wideCore, core.Narrowest()/outer.Widest(), thinnestCore, f.FacesOf(inner...)...) {
		return
	}
	if f.Patches[floors[0]].Centroid.Sub(outer.Middle()).Dot(axis) < 0 {
		axis = axis.Neg()
	}
	top, bottom := geom.Span(c.points, axis)
	c.Feature = feature.Feature{
		Type: feature.Groove, Profile: feature.Circular, Axis: axis, Origin: outer.Middle().Step(axis, top-outer.Middle().Dot(axis)),
		Diameter: 2 * outer.Widest(), Width: outer.Widest() - core.Narrowest(), Depth: bottom - top, Traits: []string{"in a face"},
	}
	f.trail.Accept()
	f.add(c)
}

// piecesOf returns a wall's patches with those of its stretches beyond a cut that parts it.
func (f grooveFinder) piecesOf(w *shape.Round, coaxial []shape.Round) []brep.PatchID {
	patches := slices.Clone(w.Patches)
	for i := range coaxial {
		other := &coaxial[i]
		if other == w || f.surfaceOf[other.Patches[0]] != f.surfaceOf[w.Patches[0]] {
			continue
		}
		from, _ := f.spot(w.Patches[0])
		way := w.Surface.Axis.Scale(other.Middle().Sub(from).Dot(w.Surface.Axis))
		if !f.blocked(w.Patches[0], from, way.Unit(), way.Len()) {
			patches = append(patches, other.Patches...)
		}
	}
	return patches
}

// floorsOf returns the patches that meet some walls in inside corners.
func (f grooveFinder) floorsOf(walls []brep.PatchID) []brep.PatchID {
	var floors []brep.PatchID
	for _, patch := range walls {
		for _, arc := range f.Arcs(patch) {
			if arc.Concave && arc.To != brep.NoPatch && !slices.Contains(walls, arc.To) && !slices.Contains(floors, arc.To) {
				floors = append(floors, arc.To)
			}
		}
	}
	return floors
}

// nameNeck names a groove round a shaft: a stretch between two shoulders that lead up to the shaft again.
func (f grooveFinder) nameNeck(w *shape.Round) {
	shoulders := f.floorsOf(w.Patches)
	if len(shoulders) != 2 {
		return
	}
	middle := (w.Low + w.High) / 2
	first, _ := w.Surface.Polar(f.Patches[shoulders[0]].Centroid)
	second, _ := w.Surface.Polar(f.Patches[shoulders[1]].Centroid)
	if (first-middle)*(second-middle) > 0 {
		return
	}
	c := f.newCut(w.Patches, shoulders)
	f.trail.Try(aGroove, f.FacesOf(c.Patches...)...)
	rims, lowest := 0, math.Inf(1)
	for _, shoulder := range shoulders {
		if slices.ContainsFunc(f.Arcs(shoulder), func(arc Arc) bool {
			if arc.Concave || arc.To == brep.NoPatch {
				return false
			}
			shaft := &f.Patches[arc.To].Surface
			return shaft.Revolved() && !shaft.Hollow && shaft.Coaxial(&w.Surface, w.Middle(), f.slack, brep.SameAngle)
		}) {
			_, _, reach := shape.Extent(f.Tables, &w.Surface, shoulder)
			rims, lowest = rims+1, min(lowest, reach)
		}
	}
	if !f.trail.Exactly(shaftBeyond, rims, 2, f.FacesOf(shoulders...)...) ||
		!f.trail.AtMost(shortNeck, w.High-w.Low, 2*w.Narrowest(), f.FacesOf(w.Patches...)...) {
		return
	}
	f.trail.Draw(evidence.Mark{Kind: evidence.Span, From: w.Center(w.Low), To: w.Center(w.High)})
	c.Feature = feature.Feature{
		Type: feature.Groove, Profile: feature.Circular, Axis: w.Surface.Axis, Origin: w.Middle(),
		Diameter: 2 * w.Narrowest(), Width: extent(c.points, w.Surface.Axis), Depth: lowest - w.Narrowest(), Traits: []string{"round a shaft"},
	}
	f.trail.Accept()
	f.add(c)
}
