package inspect

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"featurelens/engine/base/wording"
	"featurelens/engine/explain/why"
	"featurelens/engine/geom"
	"featurelens/engine/measure/thickness"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// touching is a gap, in millimetres, that is only the noise of a file's numbers.
const touching = 1e-4

// unseenAngle is the half of a tenth of a degree, below which an angle is shown as 0.0°.
const unseenAngle = 0.05

// Measurement is what is known of one picked thing, or between two.
type Measurement struct {
	// Title reads "Edge 3" or "Face 12 to edge 3".
	Title string
	Facts []why.Fact
	// Marks draw the main distance.
	Marks []evidence.Mark
}

// Measure gives the sizes of one measurable hit, or measures between two.
func Measure(result *pipeline.Result, picks ...render.Hit) Measurement {
	var m Measurement
	if len(picks) == 0 {
		return m
	}
	m.Title = wording.Capitalised(Name(picks[0]))
	if len(picks) == 1 {
		m.describe(result, picks[0])
		return m
	}
	m.Title += " to " + Name(picks[1])
	a, b := thingOf(result.Part, picks[0]), thingOf(result.Part, picks[1])
	m.offset(a, b)
	m.angle(a, b)
	m.gap(a, b)
	return m
}

func (m *Measurement) add(name, value string) {
	m.Facts = append(m.Facts, why.Fact{Name: name, Value: value})
}

// span adds a distance, and draws it if it is the first.
func (m *Measurement) span(name, prefix string, from, to geom.Vec) {
	m.add(name, prefix+evidence.Length.Format(from.Dist(to)))
	if len(m.Marks) == 0 && from.Dist(to) > touching {
		m.Marks = append(m.Marks, evidence.Mark{Kind: evidence.Span, From: from, To: to})
	}
}

func (m *Measurement) describe(result *pipeline.Result, hit render.Hit) {
	part := result.Part
	t := thingOf(part, hit)
	switch hit.Kind {
	case render.HitVertex:
		m.describeVertex(result, hit.Vertex)
	case render.HitEdge:
		edge := &part.Edges[hit.Edge]
		if edge.Curve == brep.Circle {
			m.radius(t, edge.Radius)
		}
		m.add("Length", evidence.Length.Format(edge.Length))
		if row := result.Tables.EdgeRows[hit.Edge]; row.Convexity.Smooth() {
			m.add("Its faces", "are tangent")
		} else if row.Convexity != brep.Free {
			m.add("Its faces", "meet at "+evidence.Angle.Format(180-math.Abs(row.Turn)))
		}
	default:
		m.describeFace(t, &part.Faces[hit.Face])
		if wall, ok := Wall(result, hit); ok {
			m.add("Wall here", evidence.Length.Format(wall.From.Dist(wall.To))+" thick")
		}
	}
	if t.round && t.centred {
		m.add("Centre", evidence.Coordinates(t.anchor)+" mm")
	}
}

func (m *Measurement) describeFace(t *thing, face *brep.Face) {
	switch s := &face.Surface; s.Kind {
	case geom.Cylinder, geom.Sphere:
		m.radius(t, s.Radius)
	case geom.Cone:
		m.add("Cone angle", evidence.Angle.Format(geom.Degrees(2*s.HalfAngle)))
	case geom.Torus:
		m.add("Tube radius", evidence.Length.Format(s.Minor))
		m.add("Ring radius", evidence.Length.Format(math.Abs(s.Radius)))
	case geom.Plane, geom.Freeform:
	}
	m.add("Area", evidence.Area.Format(face.Area))
}

// Wall returns the way straight through the material from a hit on a face, if it comes out again.
func Wall(result *pipeline.Result, hit render.Hit) (evidence.Mark, bool) {
	reading, ok := thickness.At(result.Tables.Basis, hit.Triangle, hit.Point)
	return evidence.Mark{Kind: evidence.Span, From: reading.From, To: reading.To}, ok
}

func (m *Measurement) radius(t *thing, radius float64) {
	m.span("Radius", "", t.anchor, t.anchor.Step(t.picked.Sub(t.anchor).Unit(), radius))
	m.add("Diameter", evidence.Length.Format(2*radius))
}

func (m *Measurement) describeVertex(result *pipeline.Result, vertex brep.VertexID) {
	var (
		edges []string
		faces []brep.FaceID
	)
	for i := range result.Part.Edges {
		if edge := &result.Part.Edges[i]; slices.Contains(edge.Ends[:], vertex) {
			edges = append(edges, fmt.Sprintf("%d (%s)", i+1, result.Tables.EdgeRows[i].Convexity))
			faces = append(faces, edge.Faces[:]...)
		}
	}
	slices.Sort(faces)
	faces = slices.DeleteFunc(slices.Compact(faces), func(face brep.FaceID) bool { return face == brep.NoFace })
	m.add("Position", evidence.Coordinates(result.Part.Vertices[vertex])+" mm")
	m.add("Edges", strings.Join(edges, ", "))
	m.add("Between", evidence.NameFaces(faces))
}

// offset adds the distance that a drawing would give: between centres, parallel axes or parallel planes.
func (m *Measurement) offset(a, b *thing) {
	if b.isPlane() || (!a.isPlane() && a.centred && !b.centred) {
		a, b = b, a
	}
	switch {
	case a.isPlane() && (b.centred || parallel(a, b)):
		name := "Distance"
		if b.round {
			name = "Centre to plane"
		}
		m.span(name, "", b.anchor.Step(a.normal, a.anchor.Sub(b.anchor).Dot(a.normal)), b.anchor)
	case a.centred && b.centred:
		m.span(nameBetween(a, b, "Between centres"), "", a.anchor, b.anchor)
		d := b.anchor.Sub(a.anchor)
		m.add("In X, Y, Z", evidence.Coordinates(geom.V(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)))+" mm")
	case a.hasDirection() && (b.centred || parallel(a, b)):
		m.span(nameBetween(a, b, "Between axes"), "", b.anchor.Add(a.anchor.Sub(b.anchor).Reject(a.direction)), b.anchor)
	}
}

func nameBetween(a, b *thing, bothRound string) string {
	switch {
	case a.round && b.round:
		return bothRound
	case a.round || b.round:
		return "From the centre"
	default:
		return "Distance"
	}
}

// angleBetween gives two planes the angle of the wedge that they make, and all else one of at most a right angle.
func angleBetween(a, b *thing) (radians float64, ok bool) {
	switch {
	case a.isPlane() && b.isPlane():
		return math.Pi - a.normal.Angle(b.normal), true
	case a.hasDirection() && b.hasDirection():
		return a.direction.LineAngle(b.direction), true
	case a.isPlane() && b.hasDirection():
		return math.Pi/2 - a.normal.LineAngle(b.direction), true
	case a.hasDirection() && b.isPlane():
		return angleBetween(b, a)
	default:
		return 0, false
	}
}

func parallel(a, b *thing) bool {
	angle, ok := angleBetween(a, b)
	return ok && math.Sin(angle) < geom.Radians(unseenAngle)
}

func (m *Measurement) angle(a, b *thing) {
	angle, ok := angleBetween(a, b)
	name := "Angle"
	if a.round || b.round {
		name = "Angle to axis"
	}
	if parallel(a, b) {
		m.add(name, "parallel")
	} else if ok {
		m.add(name, evidence.Angle.Format(geom.Degrees(angle)))
	}
}

// gap adds the shortest way from one to the other, unless that has been given already.
func (m *Measurement) gap(a, b *thing) {
	from, to, ok := shortest(a, b)
	length := evidence.Length.Format(from.Dist(to))
	switch {
	case !ok || (len(m.Facts) > 0 && m.Facts[0].Value == length && !a.round && !b.round):
	case from.Dist(to) < touching:
		m.add("Shortest", "they touch")
	case a.faceted || b.faceted:
		m.span("Shortest", "about ", from, to)
	default:
		m.span("Shortest", "", from, to)
	}
}
