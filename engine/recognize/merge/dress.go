package merge

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// dress keeps each fillet and chamfer once, less the faces that are a wall of some shape, and nests it in the shape that it softens.
func (m *merger) dress(dressings []*reading) {
	taken := make([]*reading, len(m.Faces))
	for _, r := range dressings {
		if len(r.Faces) == 0 || !m.trimWalls(r) {
			continue
		}
		if first := taken[r.Faces[0]]; first != nil && first.Type == r.Type && finderOf(first.Feature) != finderOf(r.Feature) {
			first.edit().Methods |= r.Methods
			continue
		}
		for _, face := range r.Faces {
			taken[face] = r
		}
		r.kept, r.parent = true, m.softened(r)
		m.dressings = append(m.dressings, r)
	}
}

// trimWalls takes the walls of other shapes out of a fillet or chamfer, and reports whether anything is left.
func (m *merger) trimWalls(r *reading) bool {
	isWall := func(face brep.FaceID) bool {
		shape := m.holder[face]
		if shape == nil {
			return false
		}
		sunk := r.Type == feature.Chamfer && shape.Form == feature.Countersink && r.Profile == feature.Conical
		return sunk || slices.Contains(shape.Walls, face)
	}
	if !slices.ContainsFunc(r.Faces, func(face brep.FaceID) bool {
		return m.holder[face] != nil && len(m.holder[face].Walls) > 0 || isWall(face)
	}) {
		return true
	}
	own := slices.DeleteFunc(slices.Clone(r.Faces), isWall)
	walls, subject := without(r.Faces, own), r.Faces
	if len(walls) > 0 {
		subject, r.edit().Faces = walls, own
	}
	m.trail.Try(claimOf(r.Feature), subject...)
	if m.trail.AtMost(yieldsToWall, float64(len(walls))/float64(len(walls)+len(own)), 0, subject...) {
		m.trail.Accept()
	}
	return len(own) > 0
}

// softened returns the shape that holds at least half of a fillet's or chamfer's faces, or else all of those beside it.
func (m *merger) softened(r *reading) *reading {
	if shape, count := m.commonest(r.Faces); 2*count >= len(r.Faces) {
		return shape
	}
	if shape, count := m.commonest(r.Base); count == len(r.Base) {
		return shape
	}
	return nil
}

// commonest returns the shape that holds the most of some faces, and how many.
func (m *merger) commonest(faces []brep.FaceID) (best *reading, count int) {
	for _, face := range faces {
		if shape := m.holder[face]; shape != nil {
			shape.shared = 0
		}
	}
	for _, face := range faces {
		if shape := m.holder[face]; shape != nil {
			if shape.shared++; int(shape.shared) > count {
				best, count = shape, int(shape.shared)
			}
		}
	}
	return best, count
}
