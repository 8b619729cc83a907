package render

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Model is a part made ready to draw and to pick. It never changes once built.
type Model struct {
	Part   *brep.Part
	Bounds geom.Box
	Area   float64
	// Vertices are not shared between faces. Corners holds three for each triangle of the part's mesh, in its order.
	Vertices []Vertex
	Corners  []uint32
	// BestSide is the direction, of the eight to the corners of a cube, from which there is most to see.
	BestSide geom.Vec

	origin geom.Vec
	index  *geom.Index
}

// Vertex is a point of one face, laid out as a painter uploads it.
type Vertex struct {
	// Position is as Model.Local gives it.
	Position, Normal [3]float32
	Face             brep.FaceID
}

// NewModel works out a part's normals and search tree. That takes a while, so keep it off the UI thread.
func NewModel(part *brep.Part) *Model {
	m := &Model{
		Part: part, Bounds: geom.BoxOf(part.Mesh.Points...),
		Corners: make([]uint32, 3*len(part.Mesh.Triangles)),
		index:   geom.NewIndex(part.Mesh.Points, part.Mesh.Triangles, nil),
	}
	if m.Bounds.Empty() {
		m.Bounds = geom.BoxOf(geom.Vec{})
	}
	m.origin = m.Bounds.Center()
	shader := smoother{model: m, sums: make([]geom.Vec, len(part.Mesh.Points)), made: make([]uint32, len(part.Mesh.Points))}
	for face := range part.Faces {
		shader.add(brep.FaceID(face))
		m.Area += part.Faces[face].Area
	}
	m.BestSide = m.bestSide()
	return m
}

// bestSide counts the faces that a grid of rays meets. The default view stands unless another is clearly richer.
func (m *Model) bestSide() geom.Vec {
	const grid, clearly = 40, 1.3
	best, most := StandardViews[0].Direction, 0.0
	for i, direction := range append([]geom.Vec{best}, Corners(geom.BoxOf(geom.V(-1, -1, -1), geom.V(1, 1, 1)))...) {
		view := View{Camera{Target: m.origin, Span: m.Size()}.From(direction), grid, grid}
		seen := map[brep.FaceID]bool{}
		for cell := range grid * grid {
			origin, along := view.Ray(float64(cell%grid)+0.5, float64(cell/grid)+0.5, m.Bounds)
			if hit, ok := m.index.Ray(origin, along, math.MaxFloat64, nil); ok {
				seen[m.Part.TriangleFace[hit.Triangle]] = true
			}
		}
		score := float64(len(seen))
		if direction.Z < 0 {
			score /= clearly
		}
		if i == 0 {
			score *= clearly
		}
		if score > most {
			best, most = direction, score
		}
	}
	return best
}

// Size returns the diagonal of the part's box.
func (m *Model) Size() float64 { return max(m.Bounds.Diagonal(), 1e-6) }

// Local returns a point as seen from the part's middle, where single precision is enough however far the part is from the origin.
func (m *Model) Local(point geom.Vec) [3]float32 { return Single(point.Sub(m.origin)) }

// World undoes Local.
func (m *Model) World(local [3]float32) geom.Vec {
	return m.origin.Add(geom.V(float64(local[0]), float64(local[1]), float64(local[2])))
}

// Single returns a vector in single precision.
func Single(v geom.Vec) [3]float32 { return [3]float32{float32(v.X), float32(v.Y), float32(v.Z)} }

// FaceBounds returns the box around some faces.
func (m *Model) FaceBounds(faces ...brep.FaceID) geom.Box {
	box := geom.EmptyBox()
	for _, face := range faces {
		for _, t := range m.Part.Faces[face].Triangles {
			box = box.Union(geom.BoxOf(m.Part.Mesh.Corners(t)))
		}
	}
	return box
}

// EdgePath returns the points along an edge.
func (m *Model) EdgePath(edge brep.EdgeID) []geom.Vec {
	indexes := m.Part.Edges[edge].Points
	path := make([]geom.Vec, len(indexes))
	for i, point := range indexes {
		path[i] = m.Part.Mesh.Points[point]
	}
	return path
}

// smoother gives each face vertices of its own, with smooth normals.
type smoother struct {
	model *Model
	// For each point of the face at hand: the sum of its triangles' normals, and its vertex plus 1.
	sums []geom.Vec
	made []uint32
}

func (s *smoother) add(id brep.FaceID) {
	mesh, face := &s.model.Part.Mesh, &s.model.Part.Faces[id]
	for _, t := range face.Triangles {
		normal, points := mesh.AreaVector(t).Unit(), mesh.Triangles[t]
		for k, point := range points {
			p := mesh.Points[point]
			angle := mesh.Points[points[(k+1)%3]].Sub(p).Angle(mesh.Points[points[(k+2)%3]].Sub(p))
			s.sums[point] = s.sums[point].Step(normal, angle)
		}
	}
	for _, t := range face.Triangles {
		flat := mesh.AreaVector(t).Unit()
		for k, point := range mesh.Triangles[t] {
			s.model.Corners[3*int(t)+k] = s.vertex(id, point, flat)
		}
	}
	for _, t := range face.Triangles {
		for _, point := range mesh.Triangles[t] {
			s.sums[point], s.made[point] = geom.Vec{}, 0
		}
	}
}

// Shading breaks at this many degrees: beyond the coarsest tessellation of a curved face, and sooner on a mesh, whose faces may hide real edges.
const exactCrease, meshCrease = 50, 25

// vertex returns the face's vertex at a point, or a new one with the triangle's own normal at a crease or an apex.
func (s *smoother) vertex(id brep.FaceID, point int32, flat geom.Vec) uint32 {
	m := s.model
	at, surface := m.Part.Mesh.Points[point], &m.Part.Faces[id].Surface
	normal, crease := s.sums[point].Unit(), math.Cos(geom.Radians(exactCrease))
	if m.Part.FromMesh {
		crease = math.Cos(geom.Radians(meshCrease))
	}
	if exact := surface.Normal(at); exact.Dot(normal) > crease {
		normal = exact
	}
	if flat != (geom.Vec{}) && normal.Dot(flat) < crease {
		m.Vertices = append(m.Vertices, Vertex{m.Local(at), Single(flat), id})
		return uint32(len(m.Vertices) - 1)
	}
	if s.made[point] == 0 {
		m.Vertices = append(m.Vertices, Vertex{m.Local(at), Single(normal), id})
		s.made[point] = uint32(len(m.Vertices))
	}
	return s.made[point] - 1
}
