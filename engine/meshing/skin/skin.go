// Package skin remeshes the closed surface of a body into triangles that a solid mesh can stand on.
//
// It starts from the part's tessellation, so it needs no parametrisation and works for an STL too, and it changes that by small edits, each of
// which keeps the surface closed: a split, a collapse or a flip of an edge, or a move of a vertex (Botsch and Kobbelt, "A remeshing approach to
// multiresolution modeling").
//
// Side 3t+k runs from corner k of triangle t to the next corner, and its twin runs back along it. A vertex's fan is the sides that start there.
// Each triangle lies on a patch of the part. A crease is an edge between two patches, and a corner is a vertex where a crease ends, branches or
// kinks. Creases are kept, unless they are so close together that no fair triangle fits between them.
package skin

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

const none int32 = -1

type triangle struct {
	// corners[0] is none once the triangle is gone.
	corners [3]int32
	patch   int32
	// facing is the true surface's normal under the triangle.
	facing geom.Vec
}

type vertex struct {
	// out is a side that starts here, and none once the vertex is gone; heir is then the vertex that took its place.
	out, heir int32
	// partner is the vertex opposite on the other side of a wall, or none.
	partner int32
	// kinked marks a corner that the patches round it do not show, and held a node of another mesh.
	kinked, held bool
	// due holds the passes that have yet to look at the vertex since something near it changed.
	due pass
	// drift bounds how far collapses onto this vertex have taken the surface from the part's.
	drift float64
}

// Mesh is a closed surface. Some of its points and triangles are gone; Triangles lists those that are not.
type Mesh struct {
	Points    []geom.Vec
	vertices  []vertex
	triangles []triangle
	twins     []int32
	// spare lists the triangles that are gone.
	spare []int32
	// diagonals are those of the quadrilaterals that were sewn in.
	diagonals [][2]int32
	// paired says that an edge is bound to the one between its ends' partners.
	paired bool
	truth  *truth
	limits
}

// ErrOpen is the error for a body that has no inside.
var ErrOpen = errors.New("it is an open shell, which has no inside to fill")

// New takes over the tessellation of a closed body.
func New(tables *brep.Tables, body int32) (*Mesh, error) {
	m := &Mesh{}
	places := map[int32]int32{}
	var faces []brep.FaceID
	for t, corners := range tables.Mesh.Triangles {
		face := tables.TriangleFace[t]
		if tables.Faces[face].Body != body || corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0] {
			continue
		}
		for i, point := range corners {
			if _, known := places[point]; !known {
				places[point], m.Points = int32(len(m.Points)), append(m.Points, tables.Mesh.Points[point])
			}
			corners[i] = places[point]
		}
		m.triangles, faces = append(m.triangles, triangle{corners: corners}), append(faces, face)
	}
	if !tables.Bodies[body].Closed || len(faces) == 0 {
		return nil, ErrOpen
	}
	m.pairSides()
	faces, err := m.closeGaps(faces)
	if err != nil {
		return nil, err
	}
	m.partFans()
	m.truth = newTruth(m, tables, faces)
	for t := range m.triangles {
		m.triangles[t].facing = m.truth.facing(m.triangles[t].patch, m.centroid(m.triangles[t].corners))
	}
	m.markKinks()
	return m, nil
}

// Clone returns a copy that can be edited on its own.
func (m *Mesh) Clone() *Mesh {
	c := *m
	c.Points, c.vertices, c.triangles = slices.Clone(m.Points), slices.Clone(m.vertices), slices.Clone(m.triangles)
	c.twins, c.spare, c.diagonals = slices.Clone(m.twins), slices.Clone(m.spare), slices.Clone(m.diagonals)
	return &c
}

// Triangles returns the triangles, anticlockwise seen from the air.
func (m *Mesh) Triangles() [][3]int32 {
	all := make([][3]int32, 0, len(m.triangles))
	for _, t := range m.triangles {
		if t.corners[0] != none {
			all = append(all, t.corners)
		}
	}
	return all
}

func next(side int32) int32     { return mesh.NextSide(side) }
func previous(side int32) int32 { return next(next(side)) }

func (m *Mesh) from(side int32) int32    { return m.triangles[side/3].corners[side%3] }
func (m *Mesh) to(side int32) int32      { return m.from(next(side)) }
func (m *Mesh) apex(side int32) int32    { return m.from(previous(side)) }
func (m *Mesh) patchOf(side int32) int32 { return m.triangles[side/3].patch }
func (m *Mesh) creased(side int32) bool  { return m.patchOf(side) != m.patchOf(m.twins[side]) }
func (m *Mesh) gone(v int32) bool        { return m.vertices[v].out == none }

func (m *Mesh) along(side int32) geom.Vec { return m.Points[m.to(side)].Sub(m.Points[m.from(side)]) }
func (m *Mesh) length(side int32) float64 { return m.along(side).Len() }

func (m *Mesh) centroid(c [3]int32) geom.Vec {
	return m.Points[c[0]].Add(m.Points[c[1]]).Add(m.Points[c[2]]).Scale(1.0 / 3)
}

// areaVector is twice the area long.
func (m *Mesh) areaVector(c [3]int32) geom.Vec {
	return m.Points[c[1]].Sub(m.Points[c[0]]).Cross(m.Points[c[2]].Sub(m.Points[c[0]]))
}

// usualFan is room for the fan of nearly any vertex.
const usualFan = 16

// fan appends the sides that start at a vertex, anticlockwise.
func (m *Mesh) fan(sides []int32, v int32) []int32 {
	for first, side := m.vertices[v].out, m.vertices[v].out; ; {
		sides = append(sides, side)
		if side = m.twins[previous(side)]; side == first {
			return sides
		}
	}
}

// side returns the side from one vertex to another, or none.
func (m *Mesh) side(from, to int32) int32 {
	for first, side := m.vertices[from].out, m.vertices[from].out; ; {
		if m.to(side) == to {
			return side
		}
		if side = m.twins[previous(side)]; side == first {
			return none
		}
	}
}

// creases returns the creased sides among a vertex's fan.
func (m *Mesh) creases(found, fan []int32) []int32 {
	for _, side := range fan {
		if m.creased(side) {
			found = append(found, side)
		}
	}
	return found
}

// normal returns the mean normal round a vertex, by angle.
func (m *Mesh) normal(v int32) (sum geom.Vec) {
	for _, side := range m.fan(make([]int32, 0, usualFan), v) {
		a, b := m.along(side), m.along(previous(side)).Neg()
		sum = sum.Step(a.Cross(b).Unit(), a.Angle(b))
	}
	return sum.Unit()
}

// pairSides finds the twins. Where the body touches itself along an edge, it pairs the two sides of each wedge of material.
func (m *Mesh) pairSides() {
	m.twins = (&mesh.Mesh{Points: m.Points, Triangles: m.Triangles()}).Neighbours()
	var loose []int32
	along := map[[2]int32][]int32{}
	for side := range int32(len(m.twins)) {
		if key := [2]int32{m.from(side), m.to(side)}; m.twins[side] == mesh.NoNeighbour {
			m.twins[side], loose, along[key] = none, append(loose, side), append(along[key], side)
		}
	}
	for _, side := range loose {
		axis := m.along(side).Unit()
		blade := func(s int32) geom.Vec { return m.Points[m.apex(s)].Sub(m.Points[m.from(s)]).Reject(axis) }
		inward := func(s int32) float64 {
			const hair = 1e-6 // radians: sides that coincide have air between them, not material
			return math.Mod(math.Atan2(blade(s).Cross(blade(side)).Dot(axis), blade(s).Dot(blade(side)))+2*math.Pi-hair, 2*math.Pi)
		}
		free := slices.DeleteFunc(slices.Clone(along[[2]int32{m.to(side), m.from(side)}]), func(s int32) bool { return m.twins[s] != none })
		if m.twins[side] == none && len(free) > 0 {
			twin := slices.MinFunc(free, func(a, b int32) int { return cmp.Compare(inward(a), inward(b)) })
			m.twins[side], m.twins[twin] = twin, side
		}
	}
}

// closeGaps covers the place of a face that could not be tessellated with a fan of triangles. It returns the triangles' faces.
func (m *Mesh) closeGaps(faces []brep.FaceID) ([]brep.FaceID, error) {
	starting := map[int32][]int32{}
	for side, twin := range m.twins {
		if twin == none {
			starting[m.from(int32(side))] = append(starting[m.from(int32(side))], int32(side))
		}
	}
	for first := range int32(len(m.twins)) {
		var rim []geom.Vec
		hub, spoke := int32(len(m.Points)), int32(len(m.twins))
		for side := first; m.twins[side] == none; {
			added := int32(len(m.twins))
			m.triangles, faces = append(m.triangles, triangle{corners: [3]int32{m.to(side), m.from(side), hub}}), append(faces, faces[first/3])
			m.twins, rim = append(m.twins, side, added-1, added+4), append(rim, m.Points[m.from(side)])
			if m.twins[side] = added; m.to(side) == m.from(first) {
				m.twins[spoke+1], m.twins[added+2], m.Points = added+2, spoke+1, append(m.Points, geom.Mean(rim))
				break
			}
			onward := starting[m.to(side)]
			at := slices.IndexFunc(onward, func(s int32) bool { return m.twins[s] == none })
			if at < 0 {
				return nil, ErrOpen
			}
			side = onward[at]
		}
	}
	return faces, nil
}

// partFans gives each fan a vertex of its own, where the body touches itself in a point.
func (m *Mesh) partFans() {
	m.vertices = slices.Repeat([]vertex{{out: none, heir: none, partner: none}}, len(m.Points))
	seen := make([]bool, len(m.twins))
	for first := range int32(len(m.twins)) {
		if seen[first] {
			continue
		}
		v := m.from(first)
		if !m.gone(v) {
			v = m.addVertex(m.Points[v])
		}
		m.vertices[v].out = first
		for _, side := range m.fan(nil, v) {
			seen[side], m.triangles[side/3].corners[side%3] = true, v
		}
	}
}

func (m *Mesh) addVertex(p geom.Vec) int32 {
	m.Points, m.vertices = append(m.Points, p), append(m.vertices, vertex{out: none, heir: none, partner: none})
	return int32(len(m.Points) - 1)
}

// markKinks finds where a crease turns sharply, and the tips of cones.
func (m *Mesh) markKinks() {
	for v := range int32(len(m.Points)) {
		if m.gone(v) {
			continue
		}
		fan := m.fan(nil, v)
		if creases := m.creases(nil, fan); len(creases) == 2 {
			m.vertices[v].kinked = m.along(creases[0]).Neg().Angle(m.along(creases[1])) > sharpTurn
		} else if surface := m.truth.patches[m.patchOf(fan[0])].surface; surface.Kind == geom.Cone {
			m.vertices[v].kinked = surface.Origin.Dist(m.Points[v]) < m.truth.slack
		}
	}
}
