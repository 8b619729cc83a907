package shape

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// ProbesPerEnd rays look for a bore's floor; the end is closed if ClosingProbes of them meet it.
const (
	ProbesPerEnd  = 5
	ClosingProbes = 3
)

// BluntestTip is the widest flat that a drill's web leaves, as a share of its radius.
const BluntestTip = 0.3

// measure looks for the bore's floor by rays, turns its stages to start at the mouth, and fills in Hole.
func (b *Bore) measure(t *brep.Tables) {
	narrowest, axis := b.axis()
	low, high, _ := Extent(t, &axis, b.Patches...)
	ahead, behind := b.probe(t, &narrowest, axis.Axis, high), b.probe(t, &narrowest, axis.Axis.Neg(), -low)
	floor := axis.Axis
	if b.Probes = ahead; Blocked(behind) > Blocked(ahead) {
		b.Probes, floor = behind, floor.Neg()
	}
	if Blocked(b.Probes) < ClosingProbes {
		if b.BrokenFloor, floor = brokenFloor(t, &narrowest), (geom.Vec{}); len(b.BrokenFloor) > 0 {
			floor = t.Patches[b.BrokenFloor[0]].Surface.Axis.Neg()
		}
	}
	b.describe(t, floor)
}

// HoleTo measures the bore as a hole whose floor lies in some direction, or as a through hole if that is zero.
// It is for a method that tells the two apart in its own way.
func (b *Bore) HoleTo(t *brep.Tables, floor geom.Vec) feature.Feature {
	if through := floor == (geom.Vec{}); through == b.Hole.Through && (through || floor.Dot(b.Hole.Axis) > 0) {
		return b.Hole
	}
	own := Bore{Stages: slices.Clone(b.Stages), Patches: b.Patches}
	own.describe(t, floor)
	return own.Hole
}

// axis returns the narrowest stage, and the line from its middle towards the last stage.
func (b *Bore) axis() (Round, geom.Surface) {
	narrowest := b.narrowestStage()
	axis := geom.Surface{Origin: narrowest.Middle(), Axis: narrowest.Surface.Axis}
	if b.Stages[len(b.Stages)-1].Middle().Sub(b.Stages[0].Middle()).Dot(axis.Axis) < 0 {
		axis.Axis = axis.Axis.Neg()
	}
	return narrowest, axis
}

func (b *Bore) describe(t *brep.Tables, floor geom.Vec) {
	narrowest, axis := b.axis()
	through := floor == geom.Vec{}
	if floor.Dot(axis.Axis) < 0 || (through && b.entersFromTheEnd(t, axis.Axis)) {
		slices.Reverse(b.Stages)
		axis.Axis = axis.Axis.Neg()
	}
	low, high, _ := Extent(t, &axis, b.Patches...)
	b.Hole = feature.Feature{
		Type: feature.Hole, Through: through, Profile: feature.Circular, Faces: t.SortedFaces(b.Patches...), Base: Around(t, b.Patches),
		Origin: axis.Origin.Step(axis.Axis, low), Axis: axis.Axis, Diameter: 2 * narrowest.Narrowest(), Depth: high - low,
	}
	last := &b.Stages[len(b.Stages)-1]
	switch {
	case narrowest.Steep():
		b.Hole.Profile = feature.Conical
		if !through {
			b.Hole.Diameter = 2 * narrowest.Widest()
		}
	case !through && last.Steep() && last.Narrowest() < BluntestTip*narrowest.Narrowest():
		// A drilled hole's depth is that of its full diameter.
		start, _ := last.Span(&axis)
		b.Hole.Depth, b.Hole.Traits = start-low, []string{"drill tip"}
	case narrowest.Surface.Kind == geom.Cone:
		b.Hole.Traits = []string{"drafted"}
	}
	b.Hole.Form = b.form(t)
}

// brokenFloor returns the planes that end a wall in an inside corner and have no opening of their own.
// A ledge in a through hole is no floor: the wall carries on past it.
func brokenFloor(t *brep.Tables, w *Round) []brep.PatchID {
	var floor []brep.PatchID
	for _, id := range w.Patches {
		for _, side := range t.Patches[id].Sides {
			if t.Runs[side.Run].Convexity != brep.SharpConcave || slices.Contains(floor, side.Other) {
				continue
			}
			plane := &t.Patches[side.Other]
			if plane.Surface.Kind != geom.Plane || len(plane.Loops) != 1 || plane.Surface.Axis.LineAngle(w.Surface.Axis) > axisAngle {
				continue
			}
			if height, _ := w.Surface.Polar(plane.Centroid); min(height-w.Low, w.High-height) <= slack(t, w.Widest()) {
				floor = append(floor, side.Other)
			}
		}
	}
	return floor
}

// narrowestStage passes over steep cones, unless there is nothing else.
func (b *Bore) narrowestStage() Round {
	best := &b.Stages[0]
	for i := range b.Stages {
		w := &b.Stages[i]
		if (best.Steep() && !w.Steep()) || (best.Steep() == w.Steep() && geom.CompareSizes(w.Narrowest(), best.Narrowest()) < 0) {
			best = w
		}
	}
	return *best
}

// entersFromTheEnd picks a through hole's mouth: the wider end, or else the one whose rim comes first in the file.
func (b *Bore) entersFromTheEnd(t *brep.Tables, direction geom.Vec) bool {
	first, last := &b.Stages[0], &b.Stages[len(b.Stages)-1]
	if order := geom.CompareSizes(last.Widest(), first.Widest()); order != 0 {
		return order > 0
	}
	if len(b.Stages) == 1 && first.Surface.Kind == geom.Cone {
		return first.Surface.Axis.Dot(direction) > 0
	}
	earliest := brep.EdgeID(math.MaxInt32)
	for _, id := range slices.Concat(first.Patches, last.Patches) {
		for _, side := range t.Patches[id].Sides {
			for _, trim := range side.Trims {
				if !Lengthwise(t, trim, direction) {
					earliest = min(earliest, trim.Edge())
				}
			}
		}
	}
	if int(earliest) >= len(t.Edges) {
		return false
	}
	return t.Edges[earliest].Middle().Point.Sub(first.Middle().Lerp(last.Middle(), 0.5)).Dot(direction) > 0
}

// probe sends rays from the narrowest stage, away from its axis so that a small hole in the floor does not hide the floor.
// They keep to the wall: where that breaks out of a rim, there is no floor either.
func (b *Bore) probe(t *brep.Tables, w *Round, direction geom.Vec, end float64) []Probe {
	const (
		probeCircle = 0.7  // of the radius: half of the floor's area lies within
		nearby      = 0.05 // of the radius: enough to clear an apex, or the facets of a floor
	)
	probes := make([]Probe, ProbesPerEnd)
	offset := probeCircle * w.Narrowest()
	if w.Steep() {
		offset = max(offset, nearby*w.Widest())
	}
	margin := nearby*w.Widest() + Margin(t)
	for i := range probes {
		sin, cos := math.Sincos(geom.Radians(w.Coverage) * float64(i-ProbesPerEnd/2) / ProbesPerEnd)
		from := w.Middle().Step(w.Facing, offset*cos).Step(w.Surface.Axis.Cross(w.Facing), offset*sin)
		probes[i] = Probe{From: from, To: from.Step(direction, end+margin)}
		hit, ok := t.Index(w.Body).Ray(from, direction, end+2*w.Widest(), nil)
		if ok && !hit.Leaving && (hit.Distance <= end+margin || b.meetsConcavely(t, t.FaceRows[t.TriangleFace[hit.Triangle]].Patch)) {
			probes[i].To, probes[i].Blocked = hit.Point, true
		}
	}
	return probes
}

func (b *Bore) meetsConcavely(t *brep.Tables, floor brep.PatchID) bool {
	for _, id := range b.Patches {
		for _, side := range t.Patches[id].Sides {
			if side.Other == floor && t.Runs[side.Run].Convexity != brep.SharpConvex {
				return true
			}
		}
	}
	return false
}

// Blocked counts the probes that met a floor.
func Blocked(probes []Probe) int {
	count := 0
	for _, probe := range probes {
		if probe.Blocked {
			count++
		}
	}
	return count
}

func (b *Bore) form(t *brep.Tables) feature.Form {
	// widths holds the radius of each straight stretch; a drafted one that carries on from the last is no new stretch.
	var widths []float64
	var last *Round
	for i := range b.Stages {
		w := &b.Stages[i]
		if w.Steep() {
			continue
		}
		if last == nil || max(w.Narrowest()-last.Widest(), last.Narrowest()-w.Widest()) > slack(t, w.Widest()) {
			widths = append(widths, w.Narrowest())
		}
		last = w
	}
	sunk := func(w *Round) bool { return last != nil && w.Steep() && Countersunk(b.Hole.Diameter/2, w.Widest()) }
	return FormOf(widths, b.Hole.Through, sunk(&b.Stages[0]) || (b.Hole.Through && sunk(&b.Stages[len(b.Stages)-1])))
}

// Around returns, in rising order, the faces that border a set of patches.
func Around(t *brep.Tables, patches []brep.PatchID) []brep.FaceID {
	inside := slices.Sorted(slices.Values(patches))
	var faces []brep.FaceID
	for _, id := range patches {
		for _, side := range t.Patches[id].Sides {
			if _, within := slices.BinarySearch(inside, side.Other); within || side.Other == brep.NoPatch {
				continue
			}
			for _, trim := range side.Trims {
				faces = append(faces, t.FaceOf(trim.Twin()))
			}
		}
	}
	return brep.Distinct(faces)
}
