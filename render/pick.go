package render

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// HitKind says what lies under the pointer.
type HitKind uint8

// The kinds of hit. HitCap is the filled section, which belongs to no face.
const (
	HitNone HitKind = iota
	HitFace
	HitEdge
	HitVertex
	HitSlicingFace
	HitRegion
	HitCap
)

// Hit is what lies under the pointer. The zero value is nothing.
type Hit struct {
	Kind  HitKind
	Point geom.Vec
	// Face and Triangle are set for HitFace. An edge or a vertex has one of its faces.
	Face     brep.FaceID
	Triangle int32
	Edge     brep.EdgeID
	Vertex   brep.VertexID
	// Index is that of a slicing face or a region.
	Index int32
}

// Same reports whether two hits are on one thing, wherever on it they are.
func (h Hit) Same(other Hit) bool {
	h.Point, h.Triangle = other.Point, other.Triangle
	if h.Kind != HitFace {
		h.Face = other.Face
	}
	return h == other
}

// Pick returns what is seen at a position: a translucent sheet ahead of the part, through which it shows.
func (s *Scene) Pick(view View, x, y float64) Hit {
	if s.Model == nil {
		return Hit{}
	}
	if s.PickEdges {
		if hit := s.pickEdge(view, x, y); hit.Kind != HitNone {
			return hit
		}
	}
	ray := s.sight(view, x, y)
	if hit := s.castSheets(ray, false); hit.Kind != HitNone {
		return hit
	}
	return s.cast(ray)
}

// Surface returns the solid or translucent surface that is seen at a position, to turn or zoom about.
func (s *Scene) Surface(view View, x, y float64) (geom.Vec, bool) {
	if s.Model == nil {
		return geom.Vec{}, false
	}
	hit := s.cast(s.sight(view, x, y))
	return hit.Point, hit.Kind != HitNone
}

// sight is the stretch of a line of sight that the section leaves.
type sight struct {
	origin, direction geom.Vec
	reach             float64
	// cut says that it starts on the section.
	cut bool
}

func (s *Scene) sight(view View, x, y float64) sight {
	ray := sight{reach: math.MaxFloat64}
	ray.origin, ray.direction = view.Ray(x, y, s.Model.Bounds)
	if s.Section == nil {
		return ray
	}
	height, climb := s.Section.Height(ray.origin), ray.direction.Dot(s.Section.Normal)
	switch {
	case height > 0 && climb < 0:
		ray.origin, ray.cut = ray.origin.Step(ray.direction, -height/climb), true
	case height > 0:
		ray.reach = 0
	case climb > 0:
		ray.reach = -height / climb
	}
	return ray
}

// cast finds the first solid thing, and failing that the first translucent face.
func (s *Scene) cast(ray sight) Hit {
	if ray.cut && s.startsInCap(ray) {
		return Hit{Kind: HitCap, Point: ray.origin}
	}
	hit := s.castFaces(ray, Opaque)
	if hit.Kind != HitNone {
		ray.reach = hit.Point.Dist(ray.origin) + s.Model.Size()*rounding
	}
	if sheet := s.castSheets(ray, true); sheet.Kind != HitNone {
		return sheet
	}
	if hit.Kind != HitNone {
		return hit
	}
	return s.castFaces(ray, Clear)
}

func (s *Scene) startsInCap(ray sight) bool {
	part, capped := s.Model.Part, s.Capped()
	hit, ok := s.Model.index.Ray(ray.origin, ray.direction, ray.reach, func(t int32) bool {
		return !capped[part.Faces[part.TriangleFace[t]].Body]
	})
	return ok && hit.Leaving
}

func (s *Scene) castFaces(ray sight, leastAlpha uint8) Hit {
	faceOf := s.Model.Part.TriangleFace
	hit, ok := s.Model.index.Ray(ray.origin, ray.direction, ray.reach, func(t int32) bool { return s.Faces[faceOf[t]].A < leastAlpha })
	if !ok {
		return Hit{}
	}
	return Hit{Kind: HitFace, Point: hit.Point, Face: faceOf[hit.Triangle], Triangle: hit.Triangle}
}

func (s *Scene) castSheets(ray sight, solid bool) Hit {
	var hit Hit
	for sheet := range s.sheets() {
		if sheet.Kind == HitNone || sheet.Solid() != solid {
			continue
		}
		for _, t := range sheet.Triangles {
			if distance, _, ok := geom.RayTriangle(ray.origin, ray.direction, t[0], t[1], t[2]); ok && distance < ray.reach {
				ray.reach = distance
				hit = Hit{Kind: sheet.Kind, Index: sheet.Index, Point: ray.origin.Step(ray.direction, distance)}
			}
		}
	}
	return hit
}

// How near, in points, the pointer must come to an edge and to a vertex.
const (
	edgeReach   = 5.0
	vertexReach = 7.0
)

// pickEdge looks among the edges of the faces around the pointer. A vertex comes first.
func (s *Scene) pickEdge(view View, x, y float64) Hit {
	part, pointer := s.Model.Part, geom.V(x, y, 0)
	var onEdge, onVertex Hit
	nearestEdge, nearestVertex := edgeReach, vertexReach
	for _, face := range s.facesAround(view, x, y) {
		for _, trim := range slices.Concat(part.Faces[face].Loops...) {
			if part.FaceOf(trim.Twin()) == face {
				continue
			}
			vertex := part.Start(trim)
			if at, ok := onScreen(view, part.Vertices[vertex]); ok && at.Dist(pointer) < nearestVertex && s.Sees(view, part.Vertices[vertex]) {
				nearestVertex, onVertex = at.Dist(pointer), Hit{Kind: HitVertex, Point: part.Vertices[vertex], Face: face, Vertex: vertex}
			}
			if point, distance := nearestOnPath(view, s.Model.EdgePath(trim.Edge()), pointer); distance < nearestEdge && s.Sees(view, point) {
				nearestEdge, onEdge = distance, Hit{Kind: HitEdge, Point: point, Face: face, Edge: trim.Edge()}
			}
		}
	}
	if onVertex.Kind != HitNone {
		return onVertex
	}
	return onEdge
}

func (s *Scene) facesAround(view View, x, y float64) []brep.FaceID {
	var faces []brep.FaceID
	for _, dx := range [3]float64{0, -edgeReach, edgeReach} {
		for _, dy := range [3]float64{0, -edgeReach, edgeReach} {
			if hit := s.cast(s.sight(view, x+dx, y+dy)); hit.Kind == HitFace && !slices.Contains(faces, hit.Face) {
				faces = append(faces, hit.Face)
			}
		}
	}
	return faces
}

// Sees reports whether a point of the part is in sight: neither cut away nor behind a solid face.
func (s *Scene) Sees(view View, point geom.Vec) bool {
	x, y, ok := view.Project(point)
	if !ok || !s.Keeps(point) {
		return false
	}
	ray := s.sight(view, x, y)
	ray.reach = ray.origin.Dist(point) - view.PointSize()
	return s.castFaces(ray, Opaque).Kind == HitNone
}

// FacesFrom returns the faces' colours as they are drawn in a view: with those that hide the subject ghosted.
func (s *Scene) FacesFrom(view View) []Color {
	opened := *s
	opened.Faces = slices.Clone(s.Faces)
	for _, point := range s.Subject {
		x, y, ok := view.Project(point)
		ray := s.sight(view, x, y)
		ray.reach = ray.origin.Dist(point) - view.PointSize()
		for hit := opened.castFaces(ray, Opaque); ok && hit.Kind != HitNone; hit = opened.castFaces(ray, Opaque) {
			opened.Faces[hit.Face].A = 2 * Ghostly
		}
	}
	return opened.Faces
}

func onScreen(view View, point geom.Vec) (geom.Vec, bool) {
	x, y, ok := view.Project(point)
	return geom.V(x, y, 0), ok
}

// nearestOnPath returns the point of a path that appears nearest to the pointer, and how far from it.
func nearestOnPath(view View, path []geom.Vec, pointer geom.Vec) (nearest geom.Vec, distance float64) {
	distance = math.Inf(1)
	for i := 1; i < len(path); i++ {
		a, aSeen := onScreen(view, path[i-1])
		b, bSeen := onScreen(view, path[i])
		if q := geom.NearestOnSegment(pointer, a, b); aSeen && bSeen && q.Dist(pointer) < distance {
			nearest, distance = path[i-1].Lerp(path[i], q.Dist(a)/max(a.Dist(b), 1e-12)), q.Dist(pointer)
		}
	}
	return nearest, distance
}
