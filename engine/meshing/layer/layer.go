// Package layer grows layers of prisms and hexahedra inwards from a closed surface, and leaves a core for tetrahedra.
//
// Each vertex has a column, a line of nodes from the surface to its foot, and each face has a cell between its corners' columns.
// Where the two sides of a wall have the same faces, opposite columns are tied: they make one line, the cells are swept right through
// the wall, and no core is left. Elsewhere the columns stop short of the middle. A column with no room is flat, which makes pyramids and
// tetrahedra of the cells round it. If all are flat the core is the whole body, so there is always a way out.
package layer

import (
	"context"
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/skin"
)

const none int32 = -1

// Reason says why a column is flat.
type Reason uint8

// The reasons.
const (
	NotFlat Reason = iota
	Sharp
	Slender
	Crowded
	Unfilled
)

func (r Reason) String() string {
	return [...]string{
		"", "the faces meet too sharply for a prism to stand on both", "the faces are too narrow or too tightly curved for fair prisms",
		"the layers from different faces would collide", "Gmsh could not fill the core behind the layers",
	}[r]
}

type column struct {
	faces []int32
	// way is the direction that best suits the faces, and depth how far along it the foot should be.
	way   geom.Vec
	depth float64
	// shortest is the least distance to a neighbour.
	shortest float64
	// tie is the vertex opposite, or none.
	tie  int32
	flat Reason
	// retreats counts the times that the column has been cut back for room, and easings those for its taper.
	retreats, easings uint8
	// restless says that a cell round it has changed since it last looked for a better place, and unchecked that the core has.
	restless, unchecked bool
}

// Stack is the layers inside one surface.
type Stack struct {
	// points holds the surface's, and then the foot of each.
	points  []geom.Vec
	faces   []skin.Face
	columns []column
	// layers is the number through a wall. Each side has half, and an odd one lies between the feet of tied columns.
	layers int
	gap    float64
	// lowered counts how often the pyramid on a quadrilateral of the core has been halved in height.
	lowered map[[4]int32]int
	// middles holds the middle of each face, and middleIndex finds them.
	middles     []geom.Vec
	middleIndex *geom.Index
}

// Grow places the feet. No column is longer than it would be in a wall of the thickest size. With no layers, all are flat.
func Grow(ctx context.Context, surface *skin.Mesh, layers int, thickest float64) *Stack {
	s := &Stack{
		points: slices.Concat(surface.Points, surface.Points), faces: surface.Faces(), columns: make([]column, len(surface.Points)),
		layers: layers, gap: surface.Gap(), lowered: map[[4]int32]int{},
	}
	for v := range s.columns {
		s.columns[v] = column{shortest: math.Inf(1), tie: none, restless: true, unchecked: true}
	}
	for id, face := range s.faces {
		for i, v := range face.Corners {
			c := &s.columns[v]
			c.faces, c.shortest = append(c.faces, int32(id)), min(c.shortest, s.points[v].Dist(s.points[face.Corners[(i+1)%len(face.Corners)]]))
			if face.Matched {
				c.tie = surface.Partner(v)
			}
		}
	}
	if s.indexMiddles(); layers > 1 {
		s.aim(geom.NewIndex(surface.Points, surface.Triangles(), nil), thickest)
		s.advance(ctx)
	}
	return s
}

// share returns how much of a wall's thickness the layers on one side take, where they are not tied.
func (s *Stack) share() float64 {
	const most = 0.38 // leaves a quarter for the core
	return min(s.tiedShare(), most)
}

func (s *Stack) tiedShare() float64 { return float64(s.layers/2) / float64(s.layers) }

// raised reports whether a column has any height.
func (s *Stack) raised(v int32) bool { return s.layers > 1 && s.columns[v].flat == NotFlat }

func (s *Stack) foot(v int32) *geom.Vec { return &s.points[len(s.columns)+int(v)] }

func (s *Stack) reach(v int32) geom.Vec { return s.foot(v).Sub(s.points[v]) }

func (s *Stack) cornerPoints(room []geom.Vec, corners []int32) []geom.Vec {
	for _, v := range corners {
		room = append(room, s.points[v])
	}
	return room
}

// neighbours visits the far end of each edge at a vertex.
func (s *Stack) neighbours(v int32, visit func(other int32)) {
	for _, face := range s.columns[v].faces {
		corners := s.faces[face].Corners
		visit(corners[(slices.Index(corners, v)+1)%len(corners)])
	}
}

// aim gives each column its way and its depth, from the thickness behind its faces.
func (s *Stack) aim(index *geom.Index, thickest float64) {
	const leastView = 0.35 // the cosine between a column and a face's normal, below which no cell on it could be fair
	behind := func(p, way geom.Vec, limit float64) float64 {
		hit, _ := index.Ray(p.Step(way, s.gap), way, limit, nil)
		return hit.Distance + s.gap
	}
	inwards, thicknesses := make([]geom.Vec, len(s.faces)), make([]float64, len(s.faces))
	parallel.Each(len(s.faces), func(id int) {
		corners := s.cornerPoints(make([]geom.Vec, 0, 4), s.faces[id].Corners)
		inwards[id] = geom.AreaVector(corners).Unit().Neg()
		// A warped quadrilateral's middle lies off its two triangles.
		thicknesses[id] = behind(geom.Mean(corners[:3]), inwards[id], thickest)
	})
	parallel.Each(len(s.columns), func(v int) {
		c, thickness, normals := &s.columns[v], thickest, make([]geom.Vec, 0, 16)
		for _, face := range c.faces {
			thickness, normals = min(thickness, thicknesses[face]), append(normals, inwards[face])
		}
		var view float64
		if c.way, view = mostNormal(normals); view < leastView {
			c.flat = Sharp
			return
		}
		c.depth = s.share() * behind(s.points[v], c.way, thickness/view)
	})
	for v := range int32(len(s.columns)) {
		if c := &s.columns[v]; c.tie != none {
			through := s.points[c.tie].Sub(s.points[v])
			c.way, c.depth, c.flat = through.Unit(), s.tiedShare()*through.Len(), NotFlat
		}
	}
	s.grade()
}

// mostNormal returns the direction whose greatest angle to some normals is least, and that angle's cosine (Aubry and Löhner, "On the
// 'most normal' normal"). It is the way to the nearest point of their convex hull, which is found by Gilbert's steps.
func mostNormal(normals []geom.Vec) (way geom.Vec, view float64) {
	const steps = 24
	if len(normals) == 0 {
		return way, 0
	}
	nearest := geom.Mean(normals)
	worst := func() geom.Vec {
		found := normals[0]
		for _, normal := range normals[1:] {
			if normal.Dot(nearest) < found.Dot(nearest) {
				found = normal
			}
		}
		return found
	}
	for range steps {
		nearest = geom.NearestOnSegment(geom.Vec{}, nearest, worst())
	}
	return nearest.Unit(), worst().Dot(nearest.Unit())
}

// grade shortens the columns that would stand far out from their neighbours.
func (s *Stack) grade() {
	const sweeps, steepest = 4, 0.7 // the second is a slope of 35°
	for range sweeps {
		for v := range int32(len(s.columns)) {
			s.neighbours(v, func(other int32) {
				if c := &s.columns[v]; c.tie == none && s.raised(other) {
					c.depth = min(c.depth, s.columns[other].depth+steepest*s.points[v].Dist(s.points[other]))
				}
			})
		}
	}
}
