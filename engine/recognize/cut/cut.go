// Package cut names slots, steps, pockets, passages, grooves and chamfers. The method is our own. It names what package hint
// has extracted, and finds the cuts whose hints others have spoilt.
//
// Two cuts meet only in outside corners, so faces that meet in an inside corner were made by one tool. Such a set of faces
// is a fragment. A facet is the faces of a cut that lie on one surface, its outline is its walls seen along their axis, and an
// exit is a place where one of its faces ends at an outside corner.
//
//	Chamfers, which then count as edges     chamfer.go, chamferchain.go
//	Sealed voids, ring grooves and holes    void.go, groove.go, gasket.go, furrow.go, hole.go
//	What the hints led to, and fragments    hinted.go, fragment.go
//	Pieces of one cut are joined            join.go
//	Cuts that share faces are split         fused.go, levels.go
//	Each is named by walls and open sides   name.go, box.go, curved.go, tslot.go; sides.go and flush.go say what is open
//	What only looks like a cut is dropped   judge.go
package cut

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/hint"
)

// Result holds the method's stages and findings.
type Result struct {
	// Graph is nil if the method did not run.
	Graph *Graph
	// Fragments are the sets of patches that inside corners hold together, before any are joined or split.
	Fragments [][]brep.PatchID
	Features  []feature.Feature
	// LedBy gives each feature the place of the extraction whose hint led to it, or hint.None.
	LedBy []int
	Trail evidence.Trail
}

// cut is a feature in the making.
type cut struct {
	feature.Feature
	// Patches are in rising order, and leave out the fillets and chamfers.
	Patches []brep.PatchID
	// facets holds the patches, sorted by surface.
	facets []facet
	// points lie on the outer boundaries of the patches.
	points []geom.Vec
	// across is the direction of its width.
	across geom.Vec
	// flush holds the walls that stand for open sides. They are among the patches only once the cut is named.
	flush []brep.PatchID
	// exits is filled in on first use.
	exits []exit
}

// ledger holds what the stages have found so far.
type ledger struct {
	*geometry
	trail *evidence.Trail
	// fragmentOf is the place of each patch's fragment, or -1 for a patch with no inside corner.
	fragmentOf []int32
	// tooled marks the patches of the holes, the grooves and the convex fragments.
	tooled []bool
	// cutOf is the first cut that took each patch.
	cutOf []*cut
	cuts  []*cut
}

// Recognize runs the method on the whole part.
func Recognize(rounds *shape.Rounds, hints *hint.Result) *Result {
	result, count := &Result{Graph: newGraph(hints.Graph)}, len(hints.Graph.Patches)
	l := &ledger{geometry: &geometry{result.Graph}, trail: &result.Trail, cutOf: make([]*cut, count), tooled: make([]bool, count)}
	rims := rimReader{l}
	chamferFinder{l}.findChamfers()
	l.link()
	result.Fragments = l.fragments()
	voidFinder{l}.findVoids()
	grooveFinder{rims}.findGrooves(rounds)
	grooveFinder{rims}.findGaskets()
	grooveFinder{rims}.findFurrows(result.Fragments)
	holeFinder{l}.findHoles(rounds.Bores, result.Fragments)
	splitter{namer{rims}}.findCuts(hints, result.Fragments)
	raisedFinder{l}.findRaised(hints)
	sizer{l}.attachDressings()
	result.Features, result.LedBy = make([]feature.Feature, len(l.cuts)), make([]int, len(l.cuts))
	for i, c := range l.cuts {
		if c.Methods, result.LedBy[i] = param.Cuts, l.ledBy(hints, c); result.LedBy[i] != hint.None {
			c.Methods, c.Hint = param.Hints|param.Cuts, hints.Extractions[result.LedBy[i]].Class
		}
		if c.Base == nil {
			c.Base = l.SortedFaces(l.baseOf(c)...)
		}
		result.Features[i] = c.Feature
	}
	return result
}

// accept ends the open trial, whose claim can only now be worded.
func (l *ledger) accept(c *cut) {
	l.trail.Trials[len(l.trail.Trials)-1].Claim = named[kind{c.Type, c.Through}]
	l.trail.Accept()
}

// add lists a cut that has been named.
func (l *ledger) add(c *cut) {
	for _, patch := range c.Patches {
		if l.cutOf[patch] == nil {
			l.cutOf[patch] = c
		}
	}
	if c.Type == feature.Hole || c.Type == feature.Groove {
		l.markTooled(c.Patches)
	}
	l.cuts = append(l.cuts, c)
}

// baseOf returns the faces that a feature was made in or stands on. Those of the cuts that merely run through it are not among them.
func (l *ledger) baseOf(c *cut) (base []brep.PatchID) {
	for _, patch := range c.Patches {
		for _, arc := range l.Arcs(patch) {
			if arc.To == brep.NoPatch || arc.Inner || c.has(arc.To) {
				continue
			}
			madeIn := arc.Concave != c.Type.Removes()
			if other := l.cutOf[arc.To]; other != nil && (other.Type.Removes() || other.Type == feature.Chamfer || !c.Type.Removes()) {
				madeIn = arc.Enters || l.bounds(arc.To, c)
			}
			if madeIn {
				base = append(base, arc.To)
			}
		}
	}
	return base
}
