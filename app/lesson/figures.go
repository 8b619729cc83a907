package lesson

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/render"
)

// ball returns the triangles of a sphere.
func ball(centre geom.Vec, radius float64) [][3]geom.Vec {
	const steps = 20
	at := func(i, j int) geom.Vec {
		out, up := math.Sincos(math.Pi * float64(i) / steps)
		sin, cos := math.Sincos(math.Pi * float64(j) / steps)
		return centre.Step(geom.V(out*cos, out*sin, up), radius)
	}
	var triangles [][3]geom.Vec
	for i := range steps {
		for j := range 2 * steps {
			triangles = append(triangles, [3]geom.Vec{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]geom.Vec{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return triangles
}

func circle(centre, axis geom.Vec, radius float64) []geom.Vec {
	u, v := axis.Basis()
	points := make([]geom.Vec, 64)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[i] = centre.Step(u, radius*cos).Step(v, radius*sin)
	}
	return points
}

// cube returns the corners of the box that reaches some way from a point.
func cube(centre geom.Vec, reach float64) []geom.Vec {
	return render.Corners(geom.BoxOf(centre).Grown(reach))
}
