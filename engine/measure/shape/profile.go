package shape

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

// Angles, in degrees, within which the corners of a profile count as regular.
const (
	// ExactCorners suits faces that a modeller wrote, or that were fitted to a clean mesh.
	ExactCorners = 0.5
	// RoughCorners suits walls that were read from one section of a mesh.
	RoughCorners = 3
)

// ProfileOf names the shape that some walls have along a unit axis, allowing for walls that are missing, as a slot's are.
// Each surface is listed once. The curves of a cut are hollow; those of an outgrowth are not.
func ProfileOf(walls []*geom.Surface, axis geom.Vec, hollow bool, within float64) feature.Profile {
	var flats, curves []*geom.Surface
	for _, wall := range walls {
		if wall.Kind == geom.Plane {
			flats = append(flats, wall)
		} else if !isRound(wall) || wall.Hollow != hollow {
			return feature.OtherProfile
		} else if !slices.ContainsFunc(curves, func(known *geom.Surface) bool { return nearlyOne(known, wall) }) {
			curves = append(curves, wall)
		}
	}
	turns := turnsBetween(flats, axis)
	is := func(angle float64) func(float64) bool {
		return func(turn float64) bool { return math.Abs(turn-angle) <= within }
	}
	inStepsOf := func(step float64) bool {
		return !slices.ContainsFunc(turns, func(turn float64) bool { return turn < step/2 || math.Abs(math.Remainder(turn, step)) > within })
	}
	switch {
	case len(flats) == 0 && len(curves) == 1:
		return feature.Circular
	case len(curves) > 4 || len(walls) == 0 || (len(curves) > 0 && !runInto(flats, curves)):
	case len(curves) > 0 && len(curves) <= 2 && inStepsOf(180):
		return feature.Obround
	case len(curves) > 0 && inStepsOf(90):
		return feature.Rounded
	case len(curves) > 0:
	case inStepsOf(90):
		return feature.Rectangular
	case len(turns) == 3 && turns[2] > 180 && is(turns[0])(turns[1]) && math.Abs(turns[0]-90) <= MostDraft:
		// A trough whose two walls are drafted alike.
		return feature.Rectangular
	case inStepsOf(60) && slices.ContainsFunc(turns, is(60)):
		return feature.Hexagonal
	case len(turns) == 2 || (len(turns) == 3 && turns[2] < 180-within):
		return feature.Triangular
	}
	return feature.OtherProfile
}

// nearlyOne reports whether two round walls were meant as one, as are two fillets that all but use up the end of a slot.
func nearlyOne(a, b *geom.Surface) bool {
	return a.Kind == geom.Cylinder && a.Same(b, a.Origin, chordSag*a.Radius, axisAngle)
}

// turnsBetween returns, in rising order, the degrees about an axis from each plane's normal to the next.
func turnsBetween(flats []*geom.Surface, axis geom.Vec) []float64 {
	u, v := axis.Basis()
	angles := make([]float64, len(flats))
	for i, flat := range flats {
		angles[i] = math.Atan2(flat.Axis.Dot(v), flat.Axis.Dot(u))
	}
	return gapsBetween(angles)
}

// gapsBetween turns directions, in radians, into the degrees between neighbours, in rising order.
func gapsBetween(angles []float64) []float64 {
	if slices.Sort(angles); len(angles) == 0 {
		return nil
	}
	angles = append(angles, angles[0]+fullTurn)
	for i, next := range angles[1:] {
		angles[i] = geom.Degrees(next - angles[i])
	}
	slices.Sort(angles[:len(angles)-1])
	return angles[:len(angles)-1]
}

// runInto reports whether each flat is tangent to a curve, and each curve to a flat.
func runInto(flats, curves []*geom.Surface) bool {
	met := make([]bool, len(flats)+len(curves))
	for i, flat := range flats {
		for k, curve := range curves {
			// A drafted flat passes through the apex of its cone, which may lie far off.
			reach := curve.Radius + math.Abs(flat.Axis.Dot(curve.Axis))*curve.Origin.Dist(flat.Origin)
			if math.Abs(math.Abs(flat.Distance(curve.Origin))-curve.Radius) <= chordSag*reach {
				met[i], met[len(flats)+k] = true, true
			}
		}
	}
	return !slices.Contains(met, false)
}
