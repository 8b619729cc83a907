// Package hint finds features by the traces that they left on the shape they were cut from or added to. It follows
// "Hint-based generic shape feature recognition", doi 10.1177/1687814015582082.
//
// The face-edge graph has a node for each face and an arc for each edge. Every hint is a ring of nodes in it, the hint faces,
// and the feature is what that ring cuts off from the rest. The ring's length gives the class, and the order of the search:
//
//	1 face           internal loop
//	2 faces          edge partition
//	3 faces          vertex elimination
//	4 faces or more  face partition if two lie on one surface, and else edge elimination
//
// The ring runs along the feature's rim. A bank is one hint face's share of the rim, and a stub is an edge between two hint
// faces, which ends at the rim. A lead is a rim with the faces behind it.
//
//	Face-edge graph (definition 2)      graph.go, net.go
//	Face levels (definition 4)          levels.go
//	The five isolated features          rim.go finds the rings, classes.go and lost.go test them
//	Extraction, containing and fusing   search.go, lead.go
//	Mending, intersecting               mend.go, hybrid.go
//
// The paper's features have a class and no name. Package cut says which is a slot and which a step.
package hint

import (
	"featurelens/engine/measure/blend"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Result holds the method's stages and findings.
type Result struct {
	// Graph is the face-edge graph before any mending. It is nil if the method did not run.
	Graph *Graph
	// Extractions are in the order in which they were taken out. One that contains others comes after them.
	Extractions []Extraction
	// TakenBy gives each patch its place in Extractions, or None.
	TakenBy []int32
	Trail   evidence.Trail
}

// None is the place of no extraction.
const None = -1

// Extraction is one of the paper's generic features: the faces that a hint led to.
type Extraction struct {
	Class feature.Hint
	// Patches are the feature's own, without its fillets or the features that it contains. HintPatches show the hint.
	Patches, HintPatches []brep.PatchID
	// Mouths lists, for each place where the feature breaks the earlier shape, its own patches there.
	Mouths [][]brep.PatchID
	// Raised is true of a feature whose rim is an inside corner. Foot is a trim of a hint face on that rim.
	Raised bool
	Foot   brep.Trim
	// Lost draws the vertex or the edges that the feature took away.
	Lost []evidence.Mark
	// Merged lists the pairs of patches that the mending made one again.
	Merged [][2]brep.PatchID
	Hybrid Hybrid
	// Parent is the place of the extraction that contains it, or None. Trial is its place in the trail.
	Parent, Trial int
}

// Recognize runs the method on the whole part.
func Recognize(blends *blend.Result) *Result {
	result := &Result{Graph: newGraph(blends), TakenBy: make([]int32, len(blends.Tables.Patches))}
	for p := range result.TakenBy {
		result.TakenBy[p] = None
	}
	newSearch(result).extractAll(result.Graph.nodes())
	result.relate()
	return result
}
