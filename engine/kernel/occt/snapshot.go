package occt

// #include "occt.h"
import "C"

import "unsafe"

// Span is a stretch of one of a Snapshot's arrays.
type Span struct{ First, Count int32 }

// In returns the items of a span.
func In[T any](items []T, s Span) []T { return items[s.First : s.First+s.Count : s.First+s.Count] }

// UV is a point in a surface's parameters.
type UV struct{ U, V float64 }

// Ray is a point with a unit tangent or normal.
type Ray struct{ Point, Direction Vec }

// Side is a surface's normal at a sample of an edge, zero where it has none,
// and its curvatures, positive where it bends away from the normal.
type Side struct {
	Normal        Vec
	Across, Along float64
}

// Face is a face as if it were not reversed: its normals, triangles and uses follow its surface's parameters.
type Face struct {
	// Kind is 1 to 5 for a plane, cylinder, cone, sphere and torus, and 0 for any other surface.
	Kind, Reversed int32
	// Origin is a cone's apex.
	Origin, Axis               Vec
	Radius, Minor, Angle, Area float64
	Centroid                   Vec
	// Stretch is the mean length of a unit step in each parameter.
	Stretch                 UV
	Uses, Triangles, Probes Span
}

// Edge is a curve between two vertices.
type Edge struct {
	// Kind is 1 for a line, 2 for a circle, and 0 for any other curve.
	Kind, Degenerate          int32
	Ends                      [2]int32
	Center, Axis              Vec
	Radius, Length, Tolerance float64
	Path, Samples             Span
}

// Use is one occurrence of an edge in a face's wire, in no particular order.
type Use struct {
	Edge, Wire, Reversed int32
	// Outline runs beside the edge's Path, and Sides beside its Samples.
	Outline, Sides Span
}

// Snapshot is one body in flat arrays.
type Snapshot struct {
	// Vertices counts the first Points, which are the vertices.
	Vertices  int32
	Points    []Vec
	Triangles [][3]int32
	Faces     []Face
	Edges     []Edge
	Uses      []Use
	// Paths index Points.
	Paths    []int32
	Outlines []UV
	// Samples lie on edges, with tangents; Probes lie inside faces, with normals.
	Samples, Probes []Ray
	Sides           []Side
}

// These compile only while the Go and C records are the same size.
var (
	_ [unsafe.Sizeof(Face{})]byte = [C.sizeof_FlFace]byte{}
	_ [unsafe.Sizeof(Edge{})]byte = [C.sizeof_FlEdge]byte{}
	_ [unsafe.Sizeof(Use{})]byte  = [C.sizeof_FlUse]byte{}
)

// Size returns the diameter of a ball around the shape's edges, which does not depend on its placement.
func (s Shape) Size() float64 { return float64(C.fl_size(C.FlShape(s))) }

// Tessellate gives the faces triangles, within a distance and an angle in radians. A face may be left without.
// With stock set, the library does it just as it comes.
func (s Shape) Tessellate(deflection, angle float64, stock bool) error {
	C.fl_tessellate(C.FlShape(s), C.double(deflection), C.double(angle), flag(stock))
	return lastError()
}

// Snapshot flattens a tessellated body.
func (s Shape) Snapshot() (*Snapshot, error) {
	flat := C.fl_snapshot(C.FlShape(s))
	return &Snapshot{
		Vertices: int32(flat.vertices), Points: copyOf[Vec](flat.points), Triangles: copyOf[[3]int32](flat.triangles),
		Faces: copyOf[Face](flat.faces), Edges: copyOf[Edge](flat.edges), Uses: copyOf[Use](flat.uses),
		Paths: copyOf[int32](flat.paths), Outlines: copyOf[UV](flat.outlines),
		Samples: copyOf[Ray](flat.samples), Probes: copyOf[Ray](flat.probes), Sides: copyOf[Side](flat.sides),
	}, lastError()
}
