package blend

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

func (f *finder) measureRadius(patch *brep.Patch, blend *Blend) {
	if surface := &patch.Surface; surface.Kind == geom.Cylinder || surface.Kind == geom.Torus {
		blend.Radius, blend.Convex = surface.Radius, !surface.Hollow
		if surface.Kind == geom.Torus {
			blend.Radius = surface.Minor
		}
		blend.MinRadius, blend.MaxRadius = blend.Radius, blend.Radius
		return
	}
	curvatures := f.curvatures(patch, blend, true)
	// A blend of continuous curvature is flat at its springs, and shows its radius only at its ends.
	if ends := f.curvatures(patch, blend, false); len(ends) > 0 && math.Abs(median(curvatures)) < nearlyFlat*math.Abs(median(ends)) {
		curvatures = ends
	}
	middle := median(curvatures)
	blend.Convex, blend.Radius = middle > 0, radiusOf(middle)
	blend.MinRadius, blend.MaxRadius = blend.Radius, blend.Radius
	trimmed := len(curvatures) / 8 // at each end, where a blend may pinch to a point
	a, b := curvatures[trimmed], curvatures[len(curvatures)-1-trimmed]
	if a*b > 0 && math.Abs(a-b) > 2*sampling*math.Abs(middle) {
		blend.MinRadius, blend.MaxRadius = min(radiusOf(a), radiusOf(b)), max(radiusOf(a), radiusOf(b))
	}
}

// curvatures returns, in rising order, the curvatures across the blend: as sampled on its springs, or else on its ends.
func (f *finder) curvatures(patch *brep.Patch, blend *Blend, onSprings bool) []float64 {
	var curvatures []float64
	for i, side := range patch.Sides {
		if (blend.Roles[i] == Spring) != onSprings {
			continue
		}
		for _, trim := range side.Trims {
			for _, sample := range f.Tables.Edges[trim.Edge()].Samples {
				if own := sample.Sides[trim.Side()]; onSprings {
					curvatures = append(curvatures, own.Across)
				} else {
					curvatures = append(curvatures, own.Along)
				}
			}
		}
	}
	slices.Sort(curvatures)
	return curvatures
}

func median(sorted []float64) float64 {
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func radiusOf(curvature float64) float64 { return 1 / max(math.Abs(curvature), rounding) }

// measureSweep returns the angle in degrees from the first bank to the second, or else to the farthest
// point of the boundary, with the two samples between which it was measured.
func (f *finder) measureSweep(patch *brep.Patch, blend *Blend) (sweep float64, from, to brep.Sample) {
	first := &patch.Sides[blend.banks[0][0]]
	from = f.middle(first)
	to = from
	consider := func(end brep.Sample) {
		start := f.nearestSample(first, end.Point)
		if angle := sweepBetween(&patch.Surface, blend.Convex, start, end); angle > sweep+rounding {
			sweep, from, to = angle, start, end
		}
	}
	for _, side := range blend.banks[1] {
		consider(f.middle(&patch.Sides[side]))
	}
	if len(blend.Supports[1]) > 0 {
		return sweep, from, to
	}
	for i, side := range patch.Sides {
		for _, trim := range side.Trims {
			for k := 0; blend.Roles[i] != Spring && k < len(f.Tables.Edges[trim.Edge()].Samples); k++ {
				consider(f.Tables.SampleOf(trim, k))
			}
		}
	}
	return sweep, from, to
}

func sweepBetween(surface *geom.Surface, convex bool, start, end brep.Sample) float64 {
	normal := end.Sides[0].Normal
	if surface.Kind == geom.Torus {
		// Turn the far normal about the axis, into the start's meridian.
		_, here := surface.Polar(start.Point)
		_, there := surface.Polar(end.Point)
		normal = surface.Axis.Scale(normal.Dot(surface.Axis)).Step(here.Unit(), normal.Dot(there.Unit()))
	}
	inward := start.Sides[0].Normal.Cross(start.Tangent)
	if !convex {
		inward = inward.Neg()
	}
	angle := geom.Degrees(math.Atan2(normal.Dot(inward), normal.Dot(start.Sides[0].Normal)))
	// A freeform patch that bends a little the wrong way has not gone all the way round.
	wraps := -1.0
	if surface.Kind == geom.Freeform {
		wraps = -90
	}
	if angle < wraps {
		return angle + 360
	}
	return max(angle, 0)
}
