// Package hint finds features by the traces that they left on the shape they were cut from.
//
// Two cuts meet only in outside corners, so faces that meet in an inside corner
// were made by one tool. The package gathers such faces into fragments, joins the
// fragments that one tool explains, and names each cut by its walls and open sides.
// It then seeks each cut's hint on the faces around it, class by class, and mends
// the face graph after each extraction so that damaged hints come to light.
package hint

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Result holds the method's stages and findings.
type Result struct {
	// Graph is the face-edge graph. It is nil if the method did not run.
	Graph *Graph
	// Fragments are the sets of patches that inside corners hold together, before any are joined or split.
	Fragments [][]brep.PatchID
	// Features is in the order of extraction. Extractions has an entry for each.
	Features    []feature.Feature
	Extractions []Extraction
	Trail       evidence.Trail
}

// Extraction is how one feature was taken out of the graph.
type Extraction struct {
	// Round counts, from 1, the passes through the five classes.
	Round int
	// Patches are the feature's, without its fillets and chamfers. HintPatches show the hint.
	Patches, HintPatches []brep.PatchID
	// Lost draws the vertex or the edges that the feature took away.
	Lost []evidence.Mark
	// Merged lists the pairs of patches that the mending made one again.
	Merged [][2]brep.PatchID
	Hybrid Hybrid
}

// Hybrid is the set of ways in which a feature is combined with others. Zero is an isolated feature.
type Hybrid uint8

// The kinds of hybrid.
const (
	Containing   Hybrid = 1 << iota // it lies in a face of another, or another lies in one of its own
	Fusing                          // it shares a face with another
	Intersecting                    // another runs through it
)

// Words names the kinds: "containing", "fusing", "intersecting".
func (h Hybrid) Words() []string {
	var words []string
	for i, word := range [...]string{"containing", "fusing", "intersecting"} {
		if h&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// cut is a feature in the making.
type cut struct {
	feature.Feature
	Extraction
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
	// surround is filled in when the hints are sought.
	surround surround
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
func Recognize(rounds *shape.Rounds) *Result {
	t := rounds.Blends.Tables
	result := &Result{Graph: newGraph(rounds.Blends)}
	g := &geometry{Graph: result.Graph, stocks: stocksOf(t), slack: max(shape.Margin(t), slackShare*t.Size)}
	g.surfaceOf = g.matchSurfaces()
	l := &ledger{geometry: g, trail: &result.Trail, cutOf: make([]*cut, len(t.Patches)), tooled: make([]bool, len(t.Patches))}
	rims := rimReader{l}
	chamferFinder{l}.findChamfers()
	g.link()
	result.Fragments = l.fragments()
	grooveFinder{rims}.findGrooves(rounds)
	grooveFinder{rims}.findGaskets()
	grooveFinder{rims}.findFurrows(result.Fragments)
	holeFinder{l}.findHoles(rounds.Bores, result.Fragments)
	splitter{namer{rims}}.findCuts(result.Fragments)
	raisedFinder{l}.findRaised()
	sizer{l}.attachDressings()
	cuts := extractAll(l)
	result.Features, result.Extractions = make([]feature.Feature, len(cuts)), make([]Extraction, len(cuts))
	for i, c := range cuts {
		result.Features[i], result.Extractions[i] = c.Feature, c.Extraction
	}
	return result
}

// add lists a cut that has been named.
func (l *ledger) add(c *cut) {
	for _, patch := range c.Patches {
		if other := l.cutOf[patch]; other != nil {
			c.Hybrid, other.Hybrid = c.Hybrid|Fusing, other.Hybrid|Fusing
		} else {
			l.cutOf[patch] = c
		}
	}
	if c.Type == feature.Hole || c.Type == feature.Groove {
		l.markTooled(c.Patches)
	}
	l.cuts = append(l.cuts, c)
}
