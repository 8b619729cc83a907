// Package lettering finds text and logos, raised or sunk, and makes one feature of each run of them. The method is our own, a part of the walls'.
//
// A base is a gently curved stretch of the surface. A glyph is all that one inner loop of a base cuts off: a letter with its sides,
// its fillets and its counters, which are the bits of the base that it shuts in, as an O does. Its relief is how far it stands from the
// base, and its stroke how wide its lines are. A run is a set of glyphs of one relief that stand close together. What tells a run
// from a row of pads or vents is its intricacy: its outlines wind, and differ from each other.
//
//	bases and glyphs    glyph.go, outline.go
//	runs                run.go
//	what is lettering   judge.go, rules.go
package lettering

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Result holds the method's findings.
type Result struct {
	Features []feature.Feature
	Trail    evidence.Trail
}

type finder struct {
	*Result
	*brep.Tables
	// baseOf gives each patch's base. visits marks the patches of the glyph whose number is visit.
	baseOf, visits []int32
	visit          int32
	// runOf gives the accepted run that holds each patch, or nil.
	runOf    []*run
	accepted []*run
}

// Recognize finds the lettering of a part.
func Recognize(t *brep.Tables) *Result {
	f := finder{Result: &Result{}, Tables: t, visits: make([]int32, len(t.Patches)), runOf: make([]*run, len(t.Patches))}
	var runs []*run
	for _, loops := range f.bases() {
		runs = append(runs, runsOf(f.glyphsIn(loops))...)
	}
	// Text in a recess is judged before the recess, and text in a frame before the frame.
	slices.SortStableFunc(runs, func(a, b *run) int { return geom.CompareSizes(a.largest().size, b.largest().size) })
	runs = slices.DeleteFunc(runs, f.tryRun)
	known := slices.Clone(f.accepted)
	for _, r := range runs {
		f.tryStray(r, known)
	}
	for _, r := range f.accepted {
		if f.runOf[r.glyphs[0].patches[0]] == r {
			f.Features = append(f.Features, f.featureOf(r))
		}
	}
	return f.Result
}
