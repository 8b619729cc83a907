// Package brep holds a part's boundary as plain slices, and the edge and face
// adjacency tables that every recogniser starts from. A STEP file and a
// segmented mesh give the same Part.
package brep

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// FaceID indexes Part.Faces, from 0. Users see Number.
type FaceID int32

// EdgeID indexes Part.Edges, from 0. Users see Number.
type EdgeID int32

// VertexID indexes Part.Vertices, from 0.
type VertexID int32

// NoFace stands for the missing side of a free edge.
const NoFace FaceID = -1

// Number returns the id that users see, from 1.
func (f FaceID) Number() int { return int(f) + 1 }

// Number returns the id that users see, from 1.
func (e EdgeID) Number() int { return int(e) + 1 }

// Part is a CAD part in millimetres, in its file's coordinates. Nothing
// changes it once it is read, so any number of goroutines may share it.
type Part struct {
	Vertices []geom.Vec
	Edges    []Edge
	Faces    []Face
	Bodies   []Body
	// Mesh is the tessellation, closed across the faces of each body.
	Mesh mesh.Mesh
	// TriangleFace gives the face of each triangle of Mesh.
	TriangleFace []FaceID
	// FromMesh says that the file held triangles, and that the faces were recovered from them.
	FromMesh bool
	// Tolerance is how far apart two points or surfaces may lie and still be the same.
	Tolerance float64
	// Unit is the file's own length unit, such as "mm" or "inch".
	Unit string
	// Warnings say what was repaired or skipped in reading.
	Warnings []string
	// Alerts are those of the Warnings that change what the part is, such as a lost body or an assumed unit.
	Alerts []string
}

// Alert adds a warning that changes what the part is.
func (p *Part) Alert(sentence string) {
	p.Warnings, p.Alerts = append(p.Warnings, sentence), append(p.Alerts, sentence)
}

// Body is a solid with its voids, or a shell. Its faces are those that name it.
type Body struct {
	// Path holds the names of the assemblies above the body, outermost first, then its own.
	Path []string
	// Closed is false for an open shell, which has no inside.
	Closed bool
	// Original is the index of the first body of the same shape; the body's own index if it is the first.
	// A copy lists its faces, edges and vertices in the original's order.
	Original int32
	// Placement carries the original onto this body.
	Placement geom.Motion
}

// Face is a bounded piece of a surface.
type Face struct {
	Surface geom.Surface
	// Fitted says that Surface was recovered from a spline or from triangles.
	Fitted bool
	// Loops are the closed chains of trims that bound the face, the outer one
	// first. Seen from the air, the face lies to the left of each trim. Seams
	// are included; edges that have shrunk to a point are not.
	Loops     [][]Trim
	Area      float64
	Centroid  geom.Vec
	Body      int32
	Triangles []int32
}

// Trim is one face's use of an edge: twice the edge's id, plus 1 when it runs against the edge.
type Trim int32

// NewTrim returns the trim on side 0 (along the edge) or side 1 (against it).
func NewTrim(edge EdgeID, side int) Trim { return Trim(edge)*2 + Trim(side) }

// Edge returns the edge that the trim runs on.
func (t Trim) Edge() EdgeID { return EdgeID(t >> 1) }

// Side returns the index of the trim's face in Edge.Faces and in Sample.Sides.
func (t Trim) Side() int { return int(t & 1) }

// Twin returns the other face's trim on the same edge.
func (t Trim) Twin() Trim { return t ^ 1 }

// CurveKind names the shape of an edge.
type CurveKind uint8

// The kinds of curve.
const (
	OtherCurve CurveKind = iota
	Line
	Circle
)

func (k CurveKind) String() string { return [...]string{"curve", "line", "circle"}[k] }

// Edge is a curve between two faces.
type Edge struct {
	Curve CurveKind
	// Center, Axis and Radius describe a Circle, which runs anticlockwise about Axis.
	Center, Axis geom.Vec
	Radius       float64
	// Ends are the first and last vertex; the same one twice on a closed edge.
	Ends [2]VertexID
	// Faces holds the face to the left of the edge, seen from the air, then the one to
	// the right. A seam has one face twice; a free edge has NoFace on one side.
	Faces  [2]FaceID
	Length float64
	// Points index Mesh.Points, from the first vertex to the last.
	Points []int32
	// Samples lie inside the edge at even steps, in its direction. Their number is odd.
	Samples []Sample
}

// Middle returns the sample halfway along the edge.
func (e *Edge) Middle() *Sample { return &e.Samples[len(e.Samples)/2] }

// Sample is the local shape of both faces at one point of an edge.
type Sample struct {
	Point   geom.Vec
	Tangent geom.Vec
	// Sides is in the order of Edge.Faces.
	Sides [2]SideSample
}

// SideSample is one face's outward normal at a Sample, and its normal
// curvatures across and along the edge, positive where it is convex.
type SideSample struct {
	Normal        geom.Vec
	Across, Along float64
}

// FaceOf returns the face that a trim bounds.
func (p *Part) FaceOf(t Trim) FaceID { return p.Edges[t.Edge()].Faces[t.Side()] }

// Start returns the vertex at which a trim begins.
func (p *Part) Start(t Trim) VertexID { return p.Edges[t.Edge()].Ends[t.Side()] }

// End returns the vertex at which a trim ends.
func (p *Part) End(t Trim) VertexID { return p.Start(t.Twin()) }

// AppendPath appends a trim's points in its direction, without the last, so that a loop's trims join up.
func (p *Part) AppendPath(path []geom.Vec, t Trim) []geom.Vec {
	points := p.Edges[t.Edge()].Points
	for i := range len(points) - 1 {
		if t.Side() == 1 {
			i = len(points) - 1 - i
		}
		path = append(path, p.Mesh.Points[points[i]])
	}
	return path
}

// DistanceToEdge returns how far a point lies from an edge's polyline.
func (p *Part) DistanceToEdge(edge EdgeID, point geom.Vec) float64 {
	points, distance := p.Edges[edge].Points, math.Inf(1)
	for i := 1; i < len(points); i++ {
		distance = min(distance, geom.NearestOnSegment(point, p.Mesh.Points[points[i-1]], p.Mesh.Points[points[i]]).Dist(point))
	}
	return distance
}
