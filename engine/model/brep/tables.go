package brep

import (
	"math"
	"slices"
)

// Tables are the edge and face adjacency tables of a part, at one smooth
// angle. They never change once built. An edge's loops and a face's blend
// type, the tables' last columns, are in the results of those methods.
type Tables struct {
	*Basis
	EdgeRows []EdgeRow
	FaceRows []FaceRow
	// Patches are the groups of faces: what the faces would be, had no exporter split them.
	// Those of bodies that repeat another come last, and so do their runs.
	Patches []Patch
	// Runs are the groups of edges: chains of tangent edges between the same two patches.
	Runs []Run
	// SmoothAngle is the angle, in degrees, within which two faces count as tangent.
	SmoothAngle float64
}

// EdgeRow holds an edge's attributes.
type EdgeRow struct {
	Convexity Convexity
	// Turn is the mean angle between the normals, in degrees, positive at an outside corner.
	Turn float64
	// Run is NoRun for an edge inside a patch.
	Run RunID
}

// FaceRow holds a face's attributes. The counts are of sharp edges; seams count for nothing.
type FaceRow struct {
	Patch                            PatchID
	Edges, ConvexEdges, ConcaveEdges int32
}

// Tabulate builds the tables. Faces that meet within smoothAngle degrees are tangent.
func (b *Basis) Tabulate(smoothAngle float64) *Tables {
	part := b.Part
	t := &Tables{Basis: b, SmoothAngle: smoothAngle, EdgeRows: make([]EdgeRow, len(part.Edges)), FaceRows: make([]FaceRow, len(part.Faces))}
	for i := range part.Edges {
		edge, row := &part.Edges[i], &t.EdgeRows[i]
		row.Convexity, row.Turn = part.classify(edge, smoothAngle, t.straight())
		row.Run = NoRun
		for _, face := range edge.Faces {
			if face != NoFace && edge.Faces[0] != edge.Faces[1] {
				t.FaceRows[face].count(row.Convexity)
			}
		}
	}
	t.groupFaces()
	t.groupEdges()
	return t
}

// straight is the curvature that counts as none: that of a radius a hundred times the part's size.
func (b *Basis) straight() float64 { return 0.01 / b.Size }

// At returns the tables at another smooth angle. If that puts no edge in another class, they are
// unchanged, and share their rows with these.
func (t *Tables) At(smoothAngle float64) (tables *Tables, changed bool) {
	if slices.ContainsFunc(t.EdgeRows, func(row EdgeRow) bool {
		return row.Convexity != Free && row.Convexity.Smooth() != (math.Abs(row.Turn) <= smoothAngle)
	}) {
		return t.Tabulate(smoothAngle), true
	}
	same := *t
	same.SmoothAngle = smoothAngle
	return &same, false
}

func (r *FaceRow) count(c Convexity) {
	r.Edges++
	if c == SharpConvex {
		r.ConvexEdges++
	}
	if c == SharpConcave {
		r.ConcaveEdges++
	}
}
