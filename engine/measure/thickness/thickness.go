// Package thickness measures how thick a part's walls are, by rays from the surface into the material.
package thickness

import (
	"iter"
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Reading is one ray's passage through the material.
type Reading struct {
	From, To  geom.Vec
	Thickness float64
	// Triangle is the one that the ray left through.
	Triangle int32
	// Parallel says that the ray left through a face opposite the one that it entered, as in a wall.
	Parallel bool
}

// parallelCosine admits faces within 25° of opposite.
const parallelCosine = 0.9

// At measures inwards from a point of a triangle. It fails where the ray never leaves the material, as on an open shell.
func At(basis *brep.Basis, triangle int32, point geom.Vec) (Reading, bool) {
	return Within(basis, triangle, point, math.Inf(1))
}

// Within is At for material that is no thicker than reach.
func Within(basis *brep.Basis, triangle int32, point geom.Vec, reach float64) (Reading, bool) {
	inward := basis.Mesh.AreaVector(triangle).Unit().Neg()
	body := basis.Faces[basis.TriangleFace[triangle]].Body
	size := basis.BodySizes[body]
	// The ray starts just inside, or a neighbour in the same plane would stop it.
	start := point.Step(inward, 1e-6*size)
	hit, ok := basis.Index(body).Ray(start, inward, min(reach, size), nil)
	if !ok || !hit.Leaving {
		return Reading{}, false
	}
	parallel := basis.Mesh.AreaVector(hit.Triangle).Unit().Dot(inward) > parallelCosine
	return Reading{From: point, To: hit.Point, Thickness: point.Dist(hit.Point), Triangle: hit.Triangle, Parallel: parallel}, true
}

// Sample shoots count rays, spread evenly by area, and returns those that came out again. A repeated body is measured on its original.
func Sample(basis *brep.Basis, count int) []Reading {
	faces := make([]brep.FaceID, len(basis.Faces))
	for i := range faces {
		faces[i], _ = basis.OriginalOf(brep.FaceID(i))
	}
	var readings []Reading
	for triangle, point := range Spread(basis, faces, count) {
		if reading, ok := At(basis, triangle, point); ok {
			readings = append(readings, reading)
		}
	}
	return readings
}

// Spread yields count points of some faces, evenly by area, each with its triangle. They follow from the order of the faces, so they move with the part.
func Spread(basis *brep.Basis, faces []brep.FaceID, count int) iter.Seq2[int32, geom.Vec] {
	return func(yield func(int32, geom.Vec) bool) {
		total := 0.0
		for _, face := range faces {
			total += basis.Faces[face].Area
		}
		// The offset is set off from a half, or a point would be due just where two equal triangles meet.
		const offset = 0.47
		step, passed, shot := total/float64(count), 0.0, 0
		due := func() float64 { return (float64(shot) + offset) * step }
		for _, face := range faces {
			covered := passed
			passed += basis.Faces[face].Area
			for _, triangle := range basis.Faces[face].Triangles {
				if !(due() < passed) {
					break
				}
				for covered += basis.Mesh.AreaVector(triangle).Len(); due() < min(covered, passed); shot++ {
					if !yield(triangle, scatter(basis, triangle, shot)) {
						return
					}
				}
			}
		}
	}
}

// scatter returns point n of a sequence that fills a triangle evenly.
func scatter(basis *brep.Basis, triangle int32, n int) geom.Vec {
	const plastic = 1.324717957244746
	_, u := math.Modf(0.3 + float64(n)/plastic)
	_, v := math.Modf(0.3 + float64(n)/(plastic*plastic))
	if u+v > 1 {
		u, v = 1-u, 1-v
	}
	a, b, c := basis.Mesh.Corners(triangle)
	return a.Step(b.Sub(a), u).Step(c.Sub(a), v)
}
