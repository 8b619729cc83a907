package lettering

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

const (
	// winds is the intricacy from which a glyph is more than a bar or a dot. An L has 0.15.
	winds = 0.08
	// widestGap, in glyph sizes, spans the space between two words or two lines.
	widestGap = 1.0
	// longestLetter is in strokes. A longer glyph, such as a frame or a joined word, reaches no farther for its neighbours.
	longestLetter = 12
	// largestBlob is how many times larger than a letter beside it a bar, a dot or a solid piece of a logo may be.
	largestBlob = 2
)

// run is a set of glyphs on one base, of one relief, that stand close together.
type run struct{ glyphs []*glyph }

func (r *run) largest() *glyph {
	return slices.MaxFunc(r.glyphs, func(a, b *glyph) int { return geom.CompareSizes(a.size, b.size) })
}

// letters returns one glyph of each shape that winds, the smallest first.
func (r *run) letters() (letters []*glyph) {
	const enough = 24 // far more than any test needs
	for _, g := range r.glyphs {
		if g.intricacy >= winds && len(letters) < enough && !slices.ContainsFunc(letters, func(known *glyph) bool { return g.congruent(&known.outline) }) {
			letters = append(letters, g)
		}
	}
	slices.SortStableFunc(letters, func(a, b *glyph) int { return geom.CompareSizes(a.size, b.size) })
	return letters
}

func (r *run) patches() (patches []brep.PatchID) {
	for _, g := range r.glyphs {
		patches = append(patches, g.patches...)
	}
	return patches
}

func sameRelief(a, b *glyph) bool { return math.Abs(a.relief-b.relief) <= sameLevel*math.Abs(a.relief) }

// runsOf gathers the glyphs of one base. A run spreads from the glyphs that wind, and takes in the bars and dots among them.
// A plain glyph that stands alone is a run of its own.
func runsOf(glyphs []*glyph) (runs []*run) {
	// reach is the widest gap that a glyph bridges. A bar or a dot has that of the letter that took it in.
	reach := make([]float64, len(glyphs))
	var spreading []int
	for i, g := range glyphs {
		if g.intricacy >= winds {
			reach[i], spreading = widestGap*min(g.size, longestLetter*g.stroke), append(spreading, i)
		}
	}
	sets := partition.New[int](len(glyphs))
	for next := 0; next < len(spreading); next++ { //nolint:intrange // The list grows on the way.
		i := spreading[next]
		for k, other := range glyphs {
			g := glyphs[i]
			if g.center.Dist(other.center) > g.size+other.size+reach[i] || sets.Find(i) == sets.Find(k) || !sameRelief(g, other) ||
				(other.intricacy < winds && other.size > largestBlob*max(reach[i]/widestGap, g.size)) || g.gapTo(&other.outline) > reach[i] {
				continue
			}
			if sets.Join(i, k); reach[k] == 0 {
				reach[k], spreading = reach[i], append(spreading, k)
			}
		}
	}
	groups, _ := sets.Groups()
	for _, members := range groups {
		r := &run{}
		for _, i := range members {
			r.glyphs = append(r.glyphs, glyphs[i])
		}
		runs = append(runs, r)
	}
	return runs
}

// featureOf measures a run along the line between its two farthest glyphs.
func (f *finder) featureOf(r *run) feature.Feature {
	found := feature.Feature{Type: feature.Lettering, Methods: param.Walls, Faces: f.SortedFaces(r.patches()...), Traits: []string{"raised"}}
	var points []geom.Vec
	for _, g := range r.glyphs {
		points, found.Axis = append(points, g.path...), found.Axis.Step(g.normal, g.area)
		for _, trim := range g.rim {
			found.Base = append(found.Base, f.FaceOf(trim))
		}
	}
	relief := r.largest().relief
	found.Base, found.Axis, found.Depth = brep.Distinct(found.Base), found.Axis.Unit(), math.Abs(relief)
	found.Origin, found.Length, found.Width = tightestBox(points, found.Axis)
	if relief < 0 {
		found.Axis, found.Traits[0] = found.Axis.Neg(), feature.Sunk
	}
	return found
}

// tightestBox returns the middle and the sides of the narrowest rectangle round some points, seen along a normal.
func tightestBox(points []geom.Vec, normal geom.Vec) (middle geom.Vec, length, width float64) {
	const coarseSteps, finestStep = 36, 1e-4 // the second is in radians
	middle = geom.Mean(points)
	across := slices.MaxFunc(points, func(a, b geom.Vec) int { return cmp.Compare(a.Dist(middle), b.Dist(middle)) }).Sub(middle).Reject(normal).Unit()
	width = math.Inf(1)
	tryTurned := func(from geom.Vec, angle float64) {
		sin, cos := math.Sincos(angle)
		way := from.Scale(cos).Step(normal.Cross(from), sin)
		if low, high := geom.Span(points, way); high-low < width {
			across, width = way, high-low
		}
	}
	first := across
	for i := range coarseSteps {
		tryTurned(first, math.Pi*float64(i)/coarseSteps)
	}
	for step := math.Pi / coarseSteps / 2; step > finestStep; step /= 2 {
		best := across
		tryTurned(best, step)
		tryTurned(best, -step)
	}
	for _, way := range []geom.Vec{across, normal.Cross(across)} {
		low, high := geom.Span(points, way)
		middle, length = middle.Step(way, (low+high)/2-middle.Dot(way)), high-low
	}
	return middle, length, width
}
