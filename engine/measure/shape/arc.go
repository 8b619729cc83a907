package shape

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// arc is a range of angles about an axis, in radians.
type arc struct{ start, length float64 }

const (
	fullTurn = 2 * math.Pi
	// rounding, in radians, keeps the last digits from choosing between equal loops.
	rounding = 1e-6
)

// arcOf follows a patch's boundary about the axis, whose angles are measured from u towards v.
func arcOf(t *brep.Tables, patch *brep.Patch, axis *geom.Surface, u, v geom.Vec) arc {
	onAxis := 10 * t.Tolerance // a point this near has no direction
	var widest arc
	var path []geom.Vec
	for _, loop := range patch.Loops {
		path = path[:0]
		for _, trim := range loop {
			path = t.AppendPath(path, trim)
		}
		var angle, least, most float64
		started := false
		for i := 0; i <= len(path) && len(path) > 0; i++ {
			_, radial := axis.Polar(path[i%len(path)])
			if radial.Len() <= onAxis {
				continue
			}
			here := math.Atan2(radial.Dot(v), radial.Dot(u))
			if !started {
				angle, least, most, started = here, here, here, true
			}
			angle += math.Remainder(here-angle, fullTurn)
			least, most = min(least, angle), max(most, angle)
		}
		if most-least > widest.length+rounding {
			widest = arc{least, min(most-least, fullTurn)}
		}
	}
	return widest
}

// coverage returns how much of a full turn the arcs cover together, and the widest gap that they leave.
func coverage(arcs []arc) (covered, widestGap float64) {
	if len(arcs) == 1 {
		return arcs[0].length, fullTurn - arcs[0].length
	}
	// Angles start where the first arc does, so that no gap wraps round the end.
	var pieces []arc
	for _, a := range arcs {
		start := a.start - arcs[0].start
		start -= fullTurn * math.Floor(start/fullTurn)
		pieces = append(pieces, arc{start, a.length}, arc{start - fullTurn, a.length})
	}
	slices.SortFunc(pieces, func(a, b arc) int { return cmp.Compare(a.start, b.start) })
	reached := 0.0
	for _, piece := range pieces {
		if end := min(piece.start+piece.length, fullTurn); end > reached {
			covered, widestGap = covered+end-max(reached, piece.start), max(widestGap, piece.start-reached)
			reached = end
		}
	}
	return covered, max(widestGap, fullTurn-reached)
}
