package merge

import (
	"cmp"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// nest gives each shape its parent: the set of cuts that it runs into, or else the shape that it stands on or opens into.
func (m *merger) nest() {
	stated := make([]*reading, len(m.shapes))
	for i, r := range m.shapes {
		r.id, stated[i], r.parent = feature.ID(i), r.parent.resolved(), nil
	}
	for i, r := range m.shapes {
		adopt(stated[i], r)
	}
	count, bosses := len(m.shapes), slices.DeleteFunc(slices.Clone(m.shapes), func(r *reading) bool { return r.Type != feature.Boss })
	m.gatherInteracting()
	for _, r := range m.shapes[:count] {
		if r.parent == nil {
			adopt(m.carrier(r, bosses), r)
		}
	}
	// A set that a method named is worth listing only if its members were kept.
	filled := make([]bool, len(m.shapes))
	for _, r := range m.shapes {
		if r.parent != nil {
			filled[r.parent.id] = true
		}
	}
	m.shapes = slices.DeleteFunc(m.shapes, func(r *reading) bool {
		return r.Type == feature.Interacting && !filled[r.id] && len(r.Faces)+len(r.Triangles) == 0
	})
}

// adopt nests child in parent, unless that would close a circle.
func adopt(parent, child *reading) {
	for above := parent; above != nil; above = above.parent {
		if above == child {
			return
		}
	}
	child.parent = parent
}

// carrier returns the shape under a reading's base. A rib goes with a boss that it supports rather than with the floor.
func (m *merger) carrier(r *reading, bosses []*reading) *reading {
	var best *reading
	for _, face := range r.Base {
		under := m.holder[face]
		if r.Type == feature.Hole && (under == nil || under.Type == feature.Rib) {
			under = cmp.Or(m.bossRound(r, bosses), under)
		}
		switch {
		case under == nil || under == r || (under.Type == feature.Rib && r.Type == feature.Rib):
		case r.Type == feature.Rib && under.Type == feature.Boss:
			return under
		case under.Type.Removes() == r.Type.Removes() && r.Type != feature.Rib && under.area < r.area && !m.flat(face):
		case r.Type == feature.Boss && under.Type == feature.Rib:
		case best == nil || under.area < best.area:
			best = under
		}
	}
	return best
}

// bossRound returns the boss that a hole lies in, though the boss shares its top with a rib or a rim.
func (m *merger) bossRound(hole *reading, bosses []*reading) *reading {
	for _, boss := range bosses {
		offset := hole.Origin.Sub(boss.Origin)
		mouth := offset.Dot(boss.Axis)
		end := mouth + hole.Depth*hole.Axis.Dot(boss.Axis)
		if 2*offset.Reject(boss.Axis).Len() < boss.Diameter && min(mouth, end) < boss.Depth && max(mouth, end) > half*boss.Depth {
			return boss
		}
	}
	return nil
}

func (m *merger) flat(face brep.FaceID) bool { return m.Faces[face].Surface.Kind == geom.Plane }

// contact is where two cuts meet: the first patch of each that does, and whether any other does too.
type contact struct {
	cuts    [2]*reading
	patches [2]brep.PatchID
	several [2]bool
}

// contacts lists the pairs of cuts that share an edge.
func (m *merger) contacts() []contact {
	var found []contact
	places := map[[2]feature.ID]int{}
	for i := range m.Edges {
		faces := m.Edges[i].Faces
		if faces[0] == brep.NoFace || faces[1] == brep.NoFace {
			continue
		}
		a, b := m.holder[faces[0]], m.holder[faces[1]]
		if a == nil || b == nil || a == b || !a.Type.Removes() || !b.Type.Removes() {
			continue
		}
		if a.id > b.id {
			a, b, faces = b, a, [2]brep.FaceID{faces[1], faces[0]}
		}
		patches := [2]brep.PatchID{m.FaceRows[faces[0]].Patch, m.FaceRows[faces[1]].Patch}
		place, known := places[[2]feature.ID{a.id, b.id}]
		if !known {
			place, places[[2]feature.ID{a.id, b.id}] = len(found), len(found)
			found = append(found, contact{cuts: [2]*reading{a, b}, patches: patches})
		}
		for k, patch := range patches {
			found[place].several[k] = found[place].several[k] || patch != found[place].patches[k]
		}
	}
	return found
}

// crosses reports whether two cuts run into each other. They do not if one merely opens in a flat face of the other, or is far smaller.
func (m *merger) crosses(c contact) bool {
	const farSmaller = 0.1 // of its area, as a notch in a wall is
	for k, cut := range c.cuts {
		other := c.cuts[1-k]
		opensInFace := !c.several[k] && m.Patches[c.patches[k]].Surface.Kind == geom.Plane
		if cut.parent != nil || opensInFace || (other.area < farSmaller*cut.area && cut.Type != feature.Hole) || cut.Type == feature.Undercut ||
			cut.Type == feature.Interacting {
			return false
		}
	}
	return true
}

// gatherInteracting gives each set of cuts that run into each other a parent.
func (m *merger) gatherInteracting() {
	crossings := slices.DeleteFunc(m.contacts(), func(c contact) bool { return !m.crosses(c) })
	if len(crossings) == 0 {
		return
	}
	sets := partition.New[feature.ID](len(m.shapes))
	for _, c := range crossings {
		sets.Join(c.cuts[0].id, c.cuts[1].id)
	}
	groups, _ := sets.Groups()
	for _, members := range groups {
		if len(members) < 2 {
			continue
		}
		set := &reading{Feature: &feature.Feature{Type: feature.Interacting}, kept: true, copied: true, id: feature.ID(len(m.shapes))}
		var faces, base []brep.FaceID
		for _, id := range members {
			member := m.shapes[id]
			member.parent, set.area = set, set.area+member.area
			set.Methods, set.Through = set.Methods|member.Methods, set.Through || member.Through
			faces, base = append(faces, member.Faces...), append(base, member.Base...)
		}
		set.Faces = union(nil, faces)
		set.Base = without(union(nil, base), set.Faces)
		m.shapes = append(m.shapes, set)
	}
}

// cell is the space between some ribs, which is no pocket of its own.
type cell struct {
	faces []brep.FaceID
	rib   *reading
}

// fillCells gives the floor of each cell to the pocket that its ribs stand in, whose floor it continues.
func (m *merger) fillCells() {
	gained := map[*reading][]brep.FaceID{}
	for _, c := range m.cells {
		pocket := c.rib
		for pocket != nil && pocket.Type != feature.Pocket {
			pocket = pocket.parent
		}
		for _, face := range c.faces {
			if pocket != nil && m.holder[face] == nil {
				m.holder[face], gained[pocket] = pocket, append(gained[pocket], face)
			}
		}
	}
	for pocket, faces := range gained {
		pocket.edit().Faces = union(pocket.Faces, faces)
	}
}
