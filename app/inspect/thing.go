// Package inspect holds the tools that look into a part: measuring, the section, hiding, and the tree of bodies.
package inspect

import (
	"fmt"
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
)

// thing is a face, an edge or a vertex, reduced to what can be measured.
type thing struct {
	// picked is where the user clicked.
	picked geom.Vec
	// triangles index the part's points. Those of an edge or a vertex have no area.
	points    []geom.Vec
	triangles [][3]int32
	// faceted says that the triangles only approach the true shape.
	faceted bool

	// normal is a plane's. direction is that of a line, or of the axis of something round.
	normal, direction geom.Vec
	// anchor lies on the plane or along the direction. It is the very centre if centred is set.
	anchor  geom.Vec
	centred bool
	round   bool
}

// Measurable reports whether a hit is on something that Measure takes.
func Measurable(hit render.Hit) bool {
	return hit.Kind == render.HitFace || hit.Kind == render.HitEdge || hit.Kind == render.HitVertex
}

// Name returns "face 12", "edge 3" or "vertex 7" for a measurable hit.
func Name(hit render.Hit) string {
	switch hit.Kind {
	case render.HitEdge:
		return fmt.Sprintf("edge %d", hit.Edge.Number())
	case render.HitVertex:
		return fmt.Sprintf("vertex %d", hit.Vertex+1)
	default:
		return fmt.Sprintf("face %d", hit.Face.Number())
	}
}

func thingOf(part *brep.Part, hit render.Hit) *thing {
	switch hit.Kind {
	case render.HitEdge:
		return edgeThing(part, &part.Edges[hit.Edge], hit.Point)
	case render.HitVertex:
		at := part.Vertices[hit.Vertex]
		return &thing{picked: at, points: []geom.Vec{at}, triangles: [][3]int32{{}}, anchor: at, centred: true}
	default:
		return faceThing(part, &part.Faces[hit.Face], hit.Point)
	}
}

func edgeThing(part *brep.Part, edge *brep.Edge, picked geom.Vec) *thing {
	t := &thing{picked: picked, points: part.Mesh.Points, faceted: edge.Curve != brep.Line}
	for i := 1; i < len(edge.Points); i++ {
		t.triangles = append(t.triangles, [3]int32{edge.Points[i-1], edge.Points[i], edge.Points[i]})
	}
	switch edge.Curve {
	case brep.Line:
		from, to := part.Vertices[edge.Ends[0]], part.Vertices[edge.Ends[1]]
		t.direction, t.anchor = to.Sub(from).Unit(), geom.NearestOnSegment(picked, from, to)
	case brep.Circle:
		t.direction, t.anchor, t.centred, t.round = edge.Axis, edge.Center, true, true
	case brep.OtherCurve:
	}
	return t
}

func faceThing(part *brep.Part, face *brep.Face, picked geom.Vec) *thing {
	s := &face.Surface
	t := &thing{picked: picked, points: part.Mesh.Points, faceted: s.Kind != geom.Plane}
	for _, triangle := range face.Triangles {
		t.triangles = append(t.triangles, part.Mesh.Triangles[triangle])
	}
	for _, trims := range face.Loops {
		for _, trim := range trims {
			t.faceted = t.faceted || part.Edges[trim.Edge()].Curve != brep.Line
		}
	}
	switch s.Kind {
	case geom.Plane:
		t.normal, t.anchor = s.Axis, s.Project(picked)
	case geom.Cylinder, geom.Cone:
		height, _ := s.Polar(picked)
		t.direction, t.anchor, t.round = s.Axis, s.Origin.Step(s.Axis, height), true
	case geom.Torus:
		t.direction, t.anchor, t.centred, t.round = s.Axis, s.Origin, true, true
	case geom.Sphere:
		t.anchor, t.centred, t.round = s.Origin, true, true
	case geom.Freeform:
	}
	return t
}

func (t *thing) isPlane() bool { return t.normal != geom.Vec{} }

func (t *thing) hasDirection() bool { return t.direction != geom.Vec{} }

// shortest returns the nearest points of two things. It starts from each corner of either, and
// hops to and fro from there, since two edges may pass closest between their corners.
func shortest(a, b *thing) (onA, onB geom.Vec, ok bool) {
	// The first two keep a click quick on large faces. Hops close in fast at first, so a start still far off after a few will not win.
	const mostCorners, mostHops, fewHops, farOff = 4000, 300, 4, 1.5
	// A hop must gain more than rounding does, or the last two points would swap for ever.
	const leastGain = 1e-9
	if len(a.triangles) == 0 || len(b.triangles) == 0 {
		return onA, onB, false
	}
	things := [2]*thing{a, b}
	indexes := [2]*geom.Index{geom.NewIndex(a.points, a.triangles, nil), geom.NewIndex(b.points, b.triangles, nil)}
	best := math.Inf(1)
	for side, t := range things {
		for corner := 0; corner < 3*len(t.triangles); corner += 1 + 3*len(t.triangles)/mostCorners {
			var ends [2]geom.Vec
			ends[side] = t.points[t.triangles[corner/3][corner%3]]
			for hop, gap := 1, math.Inf(1); hop < mostHops; hop++ {
				to := (side + hop) % 2
				hit, nearer := indexes[to].Nearest(ends[1-to], gap*(1-leastGain))
				if !nearer {
					break
				}
				if ends[to], gap = hit.Point, hit.Distance; gap < best {
					best, onA, onB = gap, ends[0], ends[1]
				} else if hop > fewHops && gap > farOff*best {
					break
				}
			}
		}
	}
	return onA, onB, true
}
