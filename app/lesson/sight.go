package lesson

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
)

// spot is a point of the surface with its outward normal.
type spot struct{ point, normal geom.Vec }

// spotsOn spreads some points evenly over some triangles.
func (w *Walk) spotsOn(triangles []int32, count int) []spot {
	mesh, area := &w.result.Part.Mesh, 0.0
	for _, t := range triangles {
		area += mesh.AreaVector(t).Len()
	}
	var spots []spot
	covered := 0.0
	for _, t := range triangles {
		normal := mesh.AreaVector(t)
		for covered += normal.Len(); (float64(len(spots))+0.5)*area < covered*float64(count); {
			// Steps of two unrelated irrational numbers scatter the points over a triangle.
			_, u := math.Modf(float64(len(spots)+1) * math.Phi)
			_, v := math.Modf(float64(len(spots)+1) * math.Sqrt2)
			a, b, c := mesh.Corners(t)
			spots = append(spots, spot{a.Lerp(b.Lerp(c, 0.1+0.8*u), math.Sqrt(0.05+0.85*v)), normal.Unit()})
		}
	}
	return spots
}

// sees reports whether the subject's body leaves a spot in sight from a direction.
func (w *Walk) sees(s spot, direction geom.Vec) bool {
	if s.normal.Dot(direction) < 0.1 {
		return false
	}
	tables := w.result.Tables
	_, hidden := tables.Index(w.body).Ray(s.point.Step(s.normal, 1e-5*tables.Size), direction, tables.Size, nil)
	return !hidden
}

// lookAt chooses the side from which the steps show some faces: one from which many of
// them can be seen and, unless toward is zero, one on the side to which that points.
func (w *Walk) lookAt(faces []brep.FaceID, toward geom.Vec) {
	const mostFaces, spotsEach, leastSeen = 16, 16, 0.08
	part := w.result.Part
	w.body, w.bystanders = part.Faces[faces[0]].Body, nil
	for face := range brep.FaceID(len(part.Faces)) {
		if part.Faces[face].Body != w.body {
			w.bystanders = append(w.bystanders, face)
		}
	}
	var spots [][]spot
	for group := range slices.Chunk(faces, (len(faces)+mostFaces-1)/mostFaces) {
		spots = append(spots, w.spotsOn(part.Faces[group[0]].Triangles, spotsEach))
	}
	directions := viewpoints(toward)
	seen := make([]float64, len(directions))
	winner := best(len(directions), func(i int) float64 {
		for _, face := range spots {
			facing := 0.0
			for _, s := range face {
				if w.sees(s, directions[i]) {
					facing += s.normal.Dot(directions[i]) / spotsEach
				}
			}
			// The root favours a glimpse of many faces over a full view of one.
			seen[i] += math.Sqrt(facing) / float64(len(spots))
		}
		score := (0.01 + seen[i]) * (1 + 0.3*directions[i].Dot(w.model.BestSide.Unit()))
		// A view from nearly above shows little depth. Of two that are alike, the one in which the part lies wide fills a screen better.
		if i/len(turns)%2 == 1 {
			score *= 0.85
		}
		return score * (1 + 0.15*w.breadth(directions[i]))
	})
	w.direction, w.buried = directions[winner], seen[winner] < leastSeen
}

// breadth is the share of the part's size that runs across the picture.
func (w *Walk) breadth(direction geom.Vec) float64 {
	right, size := render.NewCamera().From(direction).Right(), w.model.Bounds.Max.Sub(w.model.Bounds.Min)
	return (math.Abs(right.X)*size.X + math.Abs(right.Y)*size.Y + math.Abs(right.Z)*size.Z) / w.model.Size()
}

// turns are the places on each cone of viewpoints, in degrees.
var turns = []float64{300, 330, 30, 60, 120, 150, 210, 240}

// viewpoints lie on cones about a direction, or about the vertical for zero. Wide and narrow cones take turns.
func viewpoints(toward geom.Vec) []geom.Vec {
	axis, tilts := toward.Unit(), []float64{50, 28}
	if toward == (geom.Vec{}) {
		axis, tilts = geom.V(0, 0, 1), []float64{52, 30, 128, 150}
	}
	u, v := axis.Basis()
	var directions []geom.Vec
	for _, tilt := range tilts {
		out, up := math.Sincos(geom.Radians(tilt))
		for _, turn := range turns {
			sin, cos := math.Sincos(geom.Radians(turn))
			directions = append(directions, axis.Scale(up).Step(u, out*cos).Step(v, out*sin))
		}
	}
	return directions
}

// spotInSight returns the point in the middle of what can be seen of some triangles, if anything can.
func (w *Walk) spotInSight(triangles []int32) (geom.Vec, bool) {
	spots := slices.DeleteFunc(w.spotsOn(triangles, 32), func(s spot) bool { return !w.buried && !w.sees(s, w.direction) })
	var middle geom.Vec
	for _, s := range spots {
		middle = middle.Step(s.point, 1/float64(len(spots)))
	}
	if i := nearest(len(spots), middle, func(i int) geom.Vec { return spots[i].point }); i != none {
		return spots[i].point, true
	}
	return geom.Vec{}, false
}

// spotBeside is spotInSight for faces that may be far larger than the feature in a box. On those it stays close to the feature.
func (w *Walk) spotBeside(faces []brep.FaceID, feature geom.Box) (geom.Vec, bool) {
	triangles, bounds := w.trianglesOf(faces...), w.model.FaceBounds(faces...)
	if bounds.Diagonal() < 1.5*feature.Diagonal() {
		return w.spotInSight(triangles)
	}
	mesh := &w.result.Part.Mesh
	wanted := feature.Center().Step(bounds.Center().Sub(feature.Center()).Unit(), 0.85*feature.Diagonal())
	on := func(i int) spot {
		a, b, c := mesh.Corners(triangles[i])
		return spot{geom.NearestOnTriangle(wanted, a, b, c), mesh.AreaVector(triangles[i]).Unit()}
	}
	i := nearest(len(triangles), wanted, func(i int) geom.Vec { return on(i).point })
	if i == none {
		return geom.Vec{}, false
	}
	return on(i).point, w.buried || w.sees(on(i), w.direction)
}

func (w *Walk) trianglesOf(faces ...brep.FaceID) []int32 {
	var triangles []int32
	for _, face := range faces {
		triangles = append(triangles, w.result.Part.Faces[face].Triangles...)
	}
	return triangles
}

// mostLabels keeps a picture of a large part legible.
const mostLabels = 7

// name labels some faces, if they are in sight, and the picture has room and no such label yet.
func (w *Walk) name(s *Step, text string, faces ...brep.FaceID) {
	if len(s.labels) >= mostLabels || slices.Contains(s.labels, text) || len(faces) == 0 || w.result.Part.Faces[faces[0]].Body != w.body {
		return
	}
	if at, ok := w.spotInSight(w.trianglesOf(faces...)); ok {
		s.labels = append(s.labels, text)
		s.label(at, text)
	}
}
