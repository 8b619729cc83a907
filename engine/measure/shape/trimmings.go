package shape

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
)

// Trimmings returns a wall's patches with what finishes them off: the blends
// along its rims, a hole's floor or shoulder, a teardrop's roof, and a boss's top and flats.
func Trimmings(blends *blend.Result, w *Round) []brep.PatchID {
	t := blends.Tables
	roof, reach := roofOf(t, w)
	patches := slices.Concat(w.Patches, roof, flatsOf(t, w))
	add := func(id brep.PatchID) {
		if !slices.Contains(patches, id) {
			patches = append(patches, id)
		}
	}
	for next := 0; next < len(patches); next++ { //nolint:intrange // add makes the list longer.
		from := patches[next]
		if next >= len(w.Patches) && (blends.Is(from) || t.Patches[from].Surface.Kind == geom.Plane) {
			continue
		}
		for _, side := range t.Patches[from].Sides {
			for _, trim := range side.Trims {
				crossing := blends.Across(trim)
				if !Lengthwise(t, trim, w.Surface.Axis) {
					for _, id := range crossing.Over {
						add(id)
					}
				}
				inward := !crossing.Convex()
				if !w.Surface.Hollow {
					inward = !crossing.Concave()
				}
				if crossing.Patch == brep.NoPatch || slices.Contains(patches, crossing.Patch) {
					continue
				}
				if (inward && caps(t, w, crossing.Patch, reach)) || (next < len(w.Patches) && flares(t, w, &crossing)) {
					add(crossing.Patch)
				}
			}
		}
	}
	return patches
}

// roofOf returns the two planes that run on from a hole's wall to close it in a point, as holes are drawn
// for printing on their side, and how far from the axis the wall reaches with them.
func roofOf(t *brep.Tables, w *Round) (roof []brep.PatchID, reach float64) {
	const highestRoof = 2.1 // radii; its planes then meet at 57°
	if !w.Surface.Hollow || w.Steep() || w.Coverage < LeastCoverage {
		return nil, w.Widest()
	}
	for _, id := range w.Patches {
		for _, side := range t.Patches[id].Sides {
			if t.Runs[side.Run].Convexity.Smooth() && t.Patches[side.Other].Surface.Kind == geom.Plane && !slices.Contains(roof, side.Other) {
				roof = append(roof, side.Other)
			}
		}
	}
	if len(roof) == 2 && touch(t, roof[:1], roof[1:]) {
		if low, high, reach := Extent(t, &w.Surface, roof...); reach <= highestRoof*w.Widest() && high-low >= (w.High-w.Low)/2 {
			return roof, reach
		}
	}
	return nil, w.Widest()
}

// flatsOf returns the planes that cut a solid wall from end to end, and face away from its axis as the sides of a slit do not.
func flatsOf(t *brep.Tables, w *Round) (flats []brep.PatchID) {
	const nearlyWhole = 0.8 // of the wall's height, which leaves room for a blend at each end
	if w.Surface.Hollow || w.Steep() {
		return nil
	}
	for _, id := range w.Patches {
		for _, side := range t.Patches[id].Sides {
			if t.Runs[side.Run].Convexity != brep.SharpConvex || slices.Contains(flats, side.Other) {
				continue
			}
			flat := &t.Patches[side.Other]
			if flat.Surface.Kind != geom.Plane || !Upright(t, side.Other, w.Surface.Axis) || flat.Surface.Distance(w.Middle()) > -Margin(t) {
				continue
			}
			if low, high, reach := Extent(t, &w.Surface, side.Other); high-low >= nearlyWhole*(w.High-w.Low) && reach <= (1+chordSag)*w.Widest() {
				flats = append(flats, side.Other)
			}
		}
	}
	return flats
}

// caps reports whether a patch closes or narrows the end of a wall: it lies across the axis and within the wall's reach.
func caps(t *brep.Tables, w *Round, id brep.PatchID, wallReach float64) bool {
	const (
		steepestCap = 60 // degrees; a steeper plane is a flat on the wall
		largestCap  = 8  // times the wall's section, which even a long tip stays under
	)
	s, near := &t.Patches[id].Surface, axisSlack(t, w.Widest())
	switch s.Kind {
	case geom.Plane:
		if s.Axis.LineAngle(w.Surface.Axis) > geom.Radians(steepestCap) {
			return false
		}
	case geom.Cone, geom.Torus:
		if (s.Kind == geom.Cone && !Steep(s)) || !s.Coaxial(&w.Surface, t.Patches[id].Centroid, near, axisAngle) {
			return false
		}
	case geom.Sphere:
		if _, radial := w.Surface.Polar(s.Origin); radial.Len() > near {
			return false
		}
	case geom.Cylinder, geom.Freeform:
		return false
	}
	// The area rules out a large face before its many edges are walked.
	if t.Patches[id].Area > largestCap*math.Pi*w.Widest()*w.Widest() {
		return false
	}
	_, _, reach := Extent(t, &w.Surface, id)
	return reach <= (1+chordSag)*wallReach+near && (w.Surface.Hollow || !sunk(t, w, id))
}

// sunk reports whether a patch is the floor of a slot or a flat in the end of a boss: a flat face rises from it, and comes out at the boss's wall.
func sunk(t *brep.Tables, w *Round, id brep.PatchID) bool {
	meets := func(side brep.Side, class brep.Convexity) bool { return t.Runs[side.Run].Convexity == class }
	return slices.ContainsFunc(t.Patches[id].Sides, func(foot brep.Side) bool {
		return meets(foot, brep.SharpConcave) && t.Patches[foot.Other].Surface.Kind == geom.Plane &&
			slices.ContainsFunc(t.Patches[foot.Other].Sides, func(end brep.Side) bool {
				return meets(end, brep.SharpConvex) && slices.Contains(w.Patches, end.Other)
			})
	})
}

// flares reports whether what lies across a hole's rim is its mouth: a small cone or torus about its axis that still faces the axis.
func flares(t *brep.Tables, w *Round, crossing *blend.Crossing) bool {
	const (
		mostSides   = 8   // a face with more belongs to the part at large
		leastFacing = 0.2 // the sine of MostDraft: a flatter face is the one that the hole opens in
		widestMouth = 2.5 // radii; a screw's head has about 2
	)
	patch := &t.Patches[crossing.Patch]
	s := &patch.Surface
	if !w.Surface.Hollow || len(patch.Sides) > mostSides || (s.Kind != geom.Torus && !Steep(s)) {
		return false
	}
	_, radial := w.Surface.Polar(t.MiddleOf(crossing.Trim).Point)
	if t.NormalOf(crossing.Trim).Dot(radial.Unit()) > -leastFacing || !s.Coaxial(&w.Surface, patch.Centroid, axisSlack(t, w.Widest()), axisAngle) {
		return false
	}
	_, _, reach := Extent(t, &w.Surface, crossing.Patch)
	return reach <= widestMouth*w.Widest()
}
