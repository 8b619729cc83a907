package shape

import (
	"math"
	"slices"

	"featurelens/engine/blend"
	"featurelens/engine/brep"
	"featurelens/engine/geom"
)

// Trimmings returns a wall's patches with what finishes them off: the blends
// along its rims, a hole's floor or shoulder, and a boss's top.
func Trimmings(blends *blend.Result, w *Wall) []brep.PatchID {
	t := blends.Tables
	patches := slices.Clone(w.Patches)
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
				if math.Abs(t.MiddleOf(trim).Tangent.Dot(w.Surface.Axis)) < 0.95 {
					for _, id := range crossing.Over {
						add(id)
					}
				}
				inward := crossing.Turn < t.SmoothAngle
				if !w.Surface.Hollow {
					inward = crossing.Turn > -t.SmoothAngle
				}
				if crossing.Patch == brep.NoPatch || slices.Contains(patches, crossing.Patch) {
					continue
				}
				if (inward && caps(t, w, crossing.Patch)) || (next < len(w.Patches) && flares(t, w, &crossing)) {
					add(crossing.Patch)
				}
			}
		}
	}
	return patches
}

// caps reports whether a patch closes or narrows the end of a wall: it lies across the axis and within the wall's radius.
func caps(t *brep.Tables, w *Wall, id brep.PatchID) bool {
	s, near := &t.Patches[id].Surface, axisSlack(t, w.Widest())
	switch s.Kind {
	case geom.Plane:
		if s.Axis.LineAngle(w.Surface.Axis) > geom.Radians(60) {
			return false
		}
	case geom.Cone, geom.Torus:
		if (s.Kind == geom.Cone && !steep(s)) || !s.Coaxial(&w.Surface, t.Patches[id].Centroid, near, axisAngle) {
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
	if t.Patches[id].Area > 8*math.Pi*w.Widest()*w.Widest() {
		return false
	}
	_, _, reach := Extent(t, &w.Surface, id)
	return reach <= 1.02*w.Widest()+near
}

// flares reports whether what lies across a hole's rim is its mouth: a small cone or torus about its axis that still faces the axis.
func flares(t *brep.Tables, w *Wall, crossing *blend.Crossing) bool {
	const mostSides = 8
	patch := &t.Patches[crossing.Patch]
	s := &patch.Surface
	if !w.Surface.Hollow || len(patch.Sides) > mostSides || (s.Kind != geom.Torus && !steep(s)) {
		return false
	}
	_, radial := w.Surface.Polar(t.MiddleOf(crossing.Trim).Point)
	if t.NormalOf(crossing.Trim).Dot(radial.Unit()) > -0.2 || !s.Coaxial(&w.Surface, patch.Centroid, axisSlack(t, w.Widest()), axisAngle) {
		return false
	}
	_, _, reach := Extent(t, &w.Surface, crossing.Patch)
	return reach <= 2.5*w.Widest()
}
