package segment

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/model/brep"
)

// addEdge makes the edge along a chain of sides, with the chain's face on its left.
func (a *assembler) addEdge(chain []int32) brep.EdgeID {
	edge := brep.Edge{Faces: [2]brep.FaceID{a.part.TriangleFace[chain[0]/3], a.faceAcross(chain[0])}}
	first, _ := a.Side(chain[0])
	edge.Points = append(make([]int32, 0, len(chain)+1), first)
	path := append(make([]geom.Vec, 0, len(chain)+1), a.Points[first])
	for _, side := range chain {
		_, to := a.Side(side)
		edge.Points, path, edge.Length = append(edge.Points, to), append(path, a.Points[to]), edge.Length+a.sideLength(side)
	}
	edge.Ends = [2]brep.VertexID{a.vertex(first), a.vertex(edge.Points[len(chain)])}
	polygonLength := edge.Length
	a.findCurve(&edge, path)
	a.sample(&edge, chain, path, polygonLength)
	a.part.Edges = append(a.part.Edges, edge)
	return brep.EdgeID(len(a.part.Edges) - 1)
}

// edgeSlack returns how far an edge's points may lie off its curve.
func (a *assembler) edgeSlack(edge *brep.Edge) float64 {
	slack := a.part.Tolerance
	for _, face := range edge.Faces {
		if face != brep.NoFace {
			slack = max(slack, 2*a.slack[face])
		}
	}
	return slack
}

func (a *assembler) surfaceOf(face brep.FaceID) *geom.Surface {
	if face == brep.NoFace {
		return &geom.Surface{}
	}
	return &a.part.Faces[face].Surface
}

// findCurve prefers what the two surfaces imply to what the points suggest, which may be only two.
func (a *assembler) findCurve(edge *brep.Edge, path []geom.Vec) {
	left, right, slack := a.surfaceOf(edge.Faces[0]), a.surfaceOf(edge.Faces[1]), a.edgeSlack(edge)
	arc, round := impliedCircle(left, right, path, slack)
	if !round {
		arc, round = impliedCircle(right, left, path, slack)
	}
	if !round {
		if _, straight := fit.Line(path, slack); straight || (left.Kind == geom.Plane && right.Kind == geom.Plane && edge.Ends[0] != edge.Ends[1]) {
			edge.Curve, edge.Length = brep.Line, path[0].Dist(path[len(path)-1])
			return
		}
		if arc, round = fit.Circle(path, slack); !round || len(path) < 5 {
			return
		}
	}
	sweep := 0.0
	for i := 1; i < len(path); i++ {
		from, to := path[i-1].Sub(arc.Center), path[i].Sub(arc.Center)
		sweep += math.Atan2(from.Cross(to).Dot(arc.Axis), from.Reject(arc.Axis).Dot(to))
	}
	if sweep < 0 {
		arc.Axis = arc.Axis.Neg()
	}
	edge.Curve, edge.Center, edge.Axis, edge.Radius, edge.Length = brep.Circle, arc.Center, arc.Axis, arc.Radius, arc.Radius*math.Abs(sweep)
}

// impliedCircle returns the parallel or meridian of a surface of revolution that a path follows, if the other surface holds it too.
func impliedCircle(surface, other *geom.Surface, path []geom.Vec, slack float64) (fit.Arc, bool) {
	if !surface.Revolved() {
		return fit.Arc{}, false
	}
	var height, reach float64
	for _, p := range path {
		h, radial := surface.Polar(surface.Project(p))
		height, reach = height+h/float64(len(path)), reach+radial.Len()/float64(len(path))
	}
	arcs := []fit.Arc{{Center: surface.Origin.Step(surface.Axis, height), Axis: surface.Axis, Radius: reach}}
	if _, radial := surface.Polar(path[0].Lerp(path[1], 0.5)); surface.Kind == geom.Torus {
		arcs = append(arcs, fit.Arc{Center: surface.Origin.Step(radial.Unit(), surface.Radius), Axis: surface.Axis.Cross(radial.Unit()), Radius: surface.Minor})
	}
	for _, arc := range arcs {
		between := nearestOnArc(&arc, path[0].Lerp(path[1], 0.5))
		if follows(&arc, path, slack) && math.Abs(other.Distance(between)) <= 2*slack && arc.Radius > slack {
			return arc, true
		}
	}
	return fit.Arc{}, false
}

// follows allows points on the arc's chords, where a later cut may have put them.
func follows(arc *fit.Arc, path []geom.Vec, slack float64) bool {
	chordal := 1 - math.Cos(softAngle/2)
	for _, p := range path {
		d := p.Sub(arc.Center)
		inside := arc.Radius - d.Reject(arc.Axis).Len()
		if math.Abs(d.Dot(arc.Axis)) > slack || inside < -slack || inside > slack+chordal*arc.Radius {
			return false
		}
	}
	return true
}

func nearestOnArc(arc *fit.Arc, p geom.Vec) geom.Vec {
	return arc.Center.Step(p.Sub(arc.Center).Reject(arc.Axis).Unit(), arc.Radius)
}
