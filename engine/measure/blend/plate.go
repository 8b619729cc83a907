package blend

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Limits on the corner of a plate, as shares of the body's size.
const (
	// thickestPlate leaves out blocks, on which so wide a curve is a face of its own.
	thickestPlate = 0.12
	// widestCorner leaves most of a square plate's sides straight.
	widestCorner = 0.2
)

// WidestPlateCorner returns the largest radius with which a corner of a thin plate's outline is rounded, or 0.
// Such a corner only softens a short edge, though it may be far wider than the plate is thick.
func WidestPlateCorner(t *brep.Tables) (radius float64) {
	for i := range t.Patches {
		patch := &t.Patches[i]
		if s := &patch.Surface; s.Kind == geom.Cylinder && !s.Hollow && s.Radius > radius && isPlateCorner(t, patch) {
			radius = s.Radius
		}
	}
	return radius
}

// isPlateCorner reports whether a cylinder runs into two flat sides that are not opposite, and is held by nothing else.
func isPlateCorner(t *brep.Tables, patch *brep.Patch) bool {
	size := t.BodySizes[patch.Body]
	if patch.Surface.Radius > widestCorner*size ||
		slices.ContainsFunc(patch.Sides, func(side brep.Side) bool { return t.Runs[side.Run].Convexity == brep.SharpConcave }) {
		return false
	}
	var sides []geom.Vec
	for _, side := range patch.Sides {
		if run := &t.Runs[side.Run]; run.Convexity == brep.PlaneSurfaceConvex && run.Length <= thickestPlate*size {
			sides = append(sides, t.Patches[side.Other].Surface.Axis)
		}
	}
	return len(sides) == 2 && geom.Degrees(sides[0].Angle(sides[1])) < hollowSweep
}
