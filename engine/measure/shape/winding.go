package shape

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// InnerAngle is in degrees, and keeps the rim of a tube or of a drafted wall, which lies nearly square to its faces, from being an inner loop.
const InnerAngle = 75

// Winding is how a closed loop lies on the faces to its left, its base.
type Winding struct {
	// Normal is that of the loop's plane, on the side from which it runs clockwise. Area is what it encloses, seen from there.
	Normal geom.Vec
	Area   float64
	// Tilt is the angle, in degrees, between Normal and the base's normals. It is 180 for the outline of a flat face, and 90 for an
	// end of a round wall, however ragged.
	Tilt float64
}

// Inner reports whether the loop is an opening in its base. Its direction tells, where its length would not: a winding inner loop
// can be longer than the outer one.
func (w Winding) Inner() bool { return w.Tilt <= InnerAngle }

// WindingOf measures a loop, given its points in order.
func WindingOf(t *brep.Tables, trims []brep.Trim, path []geom.Vec) Winding {
	area := geom.AreaVector(path).Neg()
	w := Winding{Normal: area.Unit(), Area: area.Len()}
	facing := 0.0
	for _, trim := range trims {
		edge := &t.Edges[trim.Edge()]
		for i := range edge.Samples {
			facing += edge.Samples[i].Sides[trim.Side()].Normal.Dot(w.Normal) * edge.Length / float64(len(edge.Samples))
		}
	}
	if w.Tilt = Tilt(facing / max(t.LengthOf(trims), geom.Tiny)); w.Tilt < 90 && circlesItsBase(t, trims, path) {
		w.Tilt = 90
	}
	return w
}

// Tilt returns the angle, in degrees, that has a cosine.
func Tilt(cosine float64) float64 { return geom.Degrees(math.Acos(max(-1, min(1, cosine)))) }

// circlesItsBase reports whether a loop goes round the axis of the one straight round wall that it lies on.
func circlesItsBase(t *brep.Tables, trims []brep.Trim, path []geom.Vec) bool {
	base := t.PatchOf(trims[0])
	wall := &t.Patches[base].Surface
	if !isRound(wall) || Steep(wall) || slices.ContainsFunc(trims, func(trim brep.Trim) bool { return t.PatchOf(trim) != base }) {
		return false
	}
	return GoesRound(wall, path)
}

// GoesRound reports whether a closed path winds round a surface's axis.
func GoesRound(wall *geom.Surface, path []geom.Vec) bool {
	turn := 0.0
	_, last := wall.Polar(path[len(path)-1])
	for _, point := range path {
		_, radial := wall.Polar(point)
		turn, last = turn+math.Atan2(last.Cross(radial).Dot(wall.Axis), last.Dot(radial)), radial
	}
	return math.Abs(turn) > math.Pi
}
