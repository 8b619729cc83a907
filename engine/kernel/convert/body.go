// Package convert turns the kernel's flat snapshots into a part: it closes the
// tessellation, turns every face towards the air, orders the loops, and
// recovers analytic surfaces and curves from splines.
package convert

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

const (
	finestTolerance, coarsestTolerance = 1e-5, 1e-4 // of a body's size: files claim less than they keep, and healing claims more
	closeFit                           = 1e-3       // of a face's or edge's own size, since anything fits a tiny one within tolerance
	chordError                         = 0.1        // of a face's area: even coarse triangles miss it by less
	fewGaps                            = 0.05       // of a shell's edges: with no more open it still has an inside, which a sheet has not
)

// Body is one body as a part of its own, with what there is to say about it.
type Body struct {
	brep.Part
	closed bool
	// rough lists the faces whose triangles do not follow their surface.
	rough []brep.FaceID
	// turned counts the faces that pointed against their neighbours.
	turned int
}

// A builder holds what the steps of NewBody pass on. Its slices run beside the snapshot's faces, edges or uses.
type builder struct {
	*occt.Snapshot
	body *Body
	// wires holds each face's uses in order, and triangles its triangles, both as if it were not reversed.
	wires     [][][]int32
	triangles [][][3]int32
	reversed  []bool
	usesOf    [][]int32
	faceOf    []brep.FaceID
	trimOf    []brep.Trim
}

// NewBody converts the snapshot of a body of the given size.
func NewBody(snapshot *occt.Snapshot, size float64) *Body {
	b := &builder{Snapshot: snapshot, body: &Body{}}
	part := &b.body.Part
	part.Tolerance = toleranceOf(snapshot, size)
	part.Mesh.Points = make([]geom.Vec, len(b.Points))
	for i, point := range b.Points {
		part.Mesh.Points[i] = geom.Vec(point)
	}
	part.Vertices = part.Mesh.Points[:b.Vertices]
	b.indexUses()
	for face := range b.Faces {
		b.wires = append(b.wires, b.orderedWires(&b.Faces[face]))
		b.triangles = append(b.triangles, b.closedTriangles(face))
	}
	b.orient()
	b.addFaces()
	b.addEdges()
	b.addLoops()
	return b.body
}

// toleranceOf trusts the file's own tolerances, but for the worst few and within reason.
func toleranceOf(snapshot *occt.Snapshot, size float64) float64 {
	tolerances := []float64{0}
	for i := range snapshot.Edges {
		tolerances = append(tolerances, snapshot.Edges[i].Tolerance)
	}
	slices.Sort(tolerances)
	return min(max(tolerances[len(tolerances)*3/4], finestTolerance*size), coarsestTolerance*size)
}

func (b *builder) indexUses() {
	b.usesOf, b.faceOf = make([][]int32, len(b.Edges)), make([]brep.FaceID, len(b.Uses))
	for face := range b.Faces {
		span := b.Faces[face].Uses
		for use := span.First; use < span.First+span.Count; use++ {
			b.faceOf[use] = brep.FaceID(face)
			if edge := b.Uses[use].Edge; b.Edges[edge].Degenerate == 0 {
				b.usesOf[edge] = append(b.usesOf[edge], use)
			}
		}
	}
}

// side returns 0 if a use runs along its edge as seen from the air, and 1 if against it.
func (b *builder) side(use int32) int {
	if (b.Uses[use].Reversed != 0) != b.reversed[b.faceOf[use]] {
		return 1
	}
	return 0
}

func (b *builder) addFaces() {
	part := &b.body.Part
	part.Faces = make([]brep.Face, len(b.Faces))
	for id := range b.Faces {
		face, source := &part.Faces[id], &b.Faces[id]
		for _, corners := range b.triangles[id] {
			if b.reversed[id] {
				corners[1], corners[2] = corners[2], corners[1]
			}
			face.Triangles = append(face.Triangles, int32(len(part.Mesh.Triangles)))
			part.Mesh.Triangles = append(part.Mesh.Triangles, corners)
			part.TriangleFace = append(part.TriangleFace, brep.FaceID(id))
		}
		face.Area, face.Centroid = source.Area, geom.Vec(source.Centroid)
		// The kernel's integration goes astray on some splines; triangles are never far off.
		area, centroid := b.measure(b.triangles[id])
		if !(math.Abs(face.Area-area) <= chordError*area) && !slices.Contains(b.body.rough, brep.FaceID(id)) {
			face.Area, face.Centroid = area, centroid
		}
	}
	b.addSurfaces()
}

func (b *builder) measure(triangles [][3]int32) (area float64, centroid geom.Vec) {
	points := b.body.Mesh.Points
	for _, t := range triangles {
		p, q, r := points[t[0]], points[t[1]], points[t[2]]
		own := max(q.Sub(p).Cross(r.Sub(p)).Len()/2, 1e-30)
		area, centroid = area+own, centroid.Step(p.Add(q).Add(r), own/3)
	}
	return area, centroid.Scale(1 / max(area, 1e-300))
}

func (b *builder) addLoops() {
	for id, wires := range b.wires {
		face := &b.body.Faces[id]
		for _, wire := range wires {
			loop := make([]brep.Trim, 0, len(wire))
			for _, use := range wire {
				if b.Edges[b.Uses[use].Edge].Degenerate == 0 {
					loop = append(loop, b.trimOf[use])
				}
			}
			if b.reversed[id] {
				slices.Reverse(loop)
			}
			if len(loop) > 0 {
				face.Loops = append(face.Loops, loop)
			}
		}
	}
}
