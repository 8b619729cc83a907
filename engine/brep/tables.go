package brep

import (
	"math"
	"sync"

	"featurelens/engine/geom"
)

// Tables are the edge and face adjacency tables of a part, at one smooth
// angle. They never change once built. An edge's loops and a face's blend
// type, the tables' last columns, are in the results of those methods.
type Tables struct {
	*Part
	EdgeRows []EdgeRow
	FaceRows []FaceRow
	// Patches are the groups of faces: what the faces would be, had no exporter split them.
	// Those of bodies that repeat another come last, and so do their runs.
	Patches []Patch
	// Runs are the groups of edges: chains of tangent edges between the same two patches.
	Runs []Run
	// Size is the diameter of a ball about the part's centroid that holds it. Unlike a box's, it does not change with the part's placement.
	Size float64
	// BodySizes holds the same for each body.
	BodySizes []float64
	// BodyAreas holds each body's surface area.
	BodyAreas []float64
	// SmoothAngle is the angle, in degrees, within which two faces count as tangent.
	SmoothAngle float64
	// Index returns the search tree of a body's triangles, which is built on first use.
	Index func(body int32) *geom.Index

	repeats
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
func Tabulate(part *Part, smoothAngle float64) *Tables {
	t := &Tables{
		Part: part, SmoothAngle: smoothAngle, repeats: part.findRepeats(),
		EdgeRows: make([]EdgeRow, len(part.Edges)), FaceRows: make([]FaceRow, len(part.Faces)),
	}
	t.Size, t.BodySizes = part.Sizes()
	t.BodyAreas = make([]float64, len(part.Bodies))
	for i := range part.Faces {
		t.BodyAreas[part.Faces[i].Body] += part.Faces[i].Area
	}
	t.Index = part.lazyIndexes(t.faces)
	for i := range part.Edges {
		edge, row := &part.Edges[i], &t.EdgeRows[i]
		row.Convexity, row.Turn = part.classify(edge, smoothAngle, 0.01/t.Size)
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

func (r *FaceRow) count(c Convexity) {
	r.Edges++
	if c == SharpConvex {
		r.ConvexEdges++
	}
	if c == SharpConcave {
		r.ConcaveEdges++
	}
}

// Sizes returns the diameter of the ball about the centroid of the part's surface that holds the part, and the same for each body.
func (p *Part) Sizes() (whole float64, bodies []float64) {
	// The last entry stands for the whole part.
	all := len(p.Bodies)
	centres, areas, squares := make([]geom.Vec, all+1), make([]float64, all+1), make([]float64, all+1)
	for i := range p.Faces {
		face := &p.Faces[i]
		for _, k := range [2]int{int(face.Body), all} {
			centres[k], areas[k] = centres[k].Step(face.Centroid, face.Area), areas[k]+face.Area
		}
	}
	for k := range centres {
		centres[k] = centres[k].Scale(1 / max(areas[k], 1e-300))
	}
	for triangle, corners := range p.Mesh.Triangles {
		for _, k := range [2]int{int(p.Faces[p.TriangleFace[triangle]].Body), all} {
			for _, corner := range corners {
				if d := p.Mesh.Points[corner].Sub(centres[k]); d.Dot(d) > squares[k] {
					squares[k] = d.Dot(d)
				}
			}
		}
	}
	for k := range squares {
		squares[k] = max(2*math.Sqrt(squares[k]), 1e-6)
	}
	return squares[all], squares[:all]
}

func (p *Part) lazyIndexes(faces [][]FaceID) func(body int32) *geom.Index {
	indexes := make([]func() *geom.Index, len(p.Bodies))
	for body := range indexes {
		indexes[body] = sync.OnceValue(func() *geom.Index {
			count := 0
			for _, face := range faces[body] {
				count += len(p.Faces[face].Triangles)
			}
			triangles := make([]int32, 0, count)
			for _, face := range faces[body] {
				triangles = append(triangles, p.Faces[face].Triangles...)
			}
			return geom.NewIndex(p.Mesh.Points, p.Mesh.Triangles, triangles)
		})
	}
	return func(body int32) *geom.Index { return indexes[body]() }
}
