package brep

import (
	"math"
	"sync"

	"featurelens/engine/geom"
)

// Basis is what is known of a part's bodies before any parameter is. It never changes once built.
type Basis struct {
	*Part
	// Size is the diameter of a ball about the part's centroid that holds it. Unlike a box's, it does not change with the part's placement.
	Size float64
	// BodySizes holds the same for each body.
	BodySizes []float64
	// BodyAreas holds each body's surface area.
	BodyAreas []float64
	// Index returns the search tree of a body's triangles, which is built on first use.
	Index func(body int32) *geom.Index

	repeats
	faceted []facetedRound
}

// NewBasis measures the bodies of a part.
func NewBasis(part *Part) *Basis {
	b := &Basis{Part: part, BodyAreas: make([]float64, len(part.Bodies)), repeats: part.findRepeats()}
	b.Size, b.BodySizes = part.sizes()
	for i := range part.Faces {
		b.BodyAreas[part.Faces[i].Body] += part.Faces[i].Area
	}
	b.faceted = part.findFacetedRounds()
	b.Index = part.lazyIndexes(b.faces)
	return b
}

// sizes returns the diameter of the ball about the centroid of the part's surface that holds the part, and the same for each body.
func (p *Part) sizes() (whole float64, bodies []float64) {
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
		centres[k] = centres[k].Scale(1 / max(areas[k], geom.Tiny))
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
