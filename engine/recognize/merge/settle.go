package merge

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

const (
	// most is the share of a shape's area from which another covers it.
	most = 0.6
	// little is the share of a slot or step that ribs and bosses may hold: hardly any.
	little = 0.002
	// nearlyAll leaves room for a floor that the parts of a shape share.
	nearlyAll = 0.85
	// half is how much of any other shape its rivals may hold.
	half = 0.5
	// someCorner and mostlyCornered are the shares of an outgrowth and of a depression that must curve or make inside corners.
	someCorner, mostlyCornered = 0.001, 0.3
)

// settle weighs a reading against the shapes that already hold its faces: it is kept, folded into one of them, or dropped.
func (m *merger) settle(r *reading) {
	rivals := m.rivalsOf(r)
	if r.Type == feature.Interacting {
		if m.credit(r, rivals); len(rivals) == 0 && len(r.Faces)+len(r.Triangles) > 0 {
			m.keep(r)
		}
		return
	}
	share, least := m.cornered(r)
	if least == 0 && len(rivals) == 0 {
		m.keep(r)
		return
	}
	m.trail.Try(claimOf(r.Feature), r.Faces...)
	if least > 0 && !m.trail.AtLeast(ownCorners, share, least, r.Faces...) {
		m.credit(r, rivals)
		return
	}
	if len(rivals) == 0 {
		m.trail.Accept()
		m.keep(r)
		return
	}
	chief := slices.MaxFunc(rivals, func(a, b *reading) int { return cmp.Compare(a.shared, b.shared) })
	if m.agrees(r, chief, rivals) {
		m.trail.Accept()
		m.fold(r, chief)
		return
	}
	if !m.trail.AtMost(yieldsTo[chief.standing], shareOf(r, rivals), allowance(r, chief, rivals), m.contested(r)...) {
		m.credit(r, rivals)
		if chief.Type == feature.Rib && r.Type == feature.Pocket {
			m.cells = append(m.cells, cell{r.Faces, chief})
		}
		return
	}
	if chief.Type == feature.Rib && mayBeCell(r, chief) && !m.trail.AtMost(noCell, m.wallsOfRibs(r), most, m.contested(r)...) {
		m.cells = append(m.cells, cell{r.Faces, chief})
		return
	}
	m.trail.Accept()
	m.enclose(r, rivals)
	m.keep(r)
}

// mayBeCell is false for a hole that is small beside a rib, and so was drilled into it. A wide one may be the inside of a ring, or a cradle.
func mayBeCell(r, rib *reading) bool {
	const wideHole = 8 // in thicknesses of the rib
	return r.Type == feature.Pocket || r.Type == feature.Passage || r.Type == feature.Hole && r.Diameter > wideHole*rib.Thickness
}

// cornered weighs what a loop encloses, less the features found otherwise. It returns the share of that which curves or makes an
// inside corner, and the least that a shape has. Flats among outside corners are only what is left of the surface round those features.
func (m *merger) cornered(r *reading) (share, least float64) {
	if r.area == 0 && len(r.Faces) > 0 && r.standing < asSection {
		return 0, someCorner
	}
	if r.standing != asEnclosed {
		return 1, 0
	}
	var own, cornered float64
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		if held, row := m.holder[face], &m.FaceRows[face]; held == nil || held.Type == r.Type || held.Type == feature.Rib || (held.Type.Open() && r.Type.Removes()) {
			if own += area; row.ConvexEdges < row.Edges || !m.flat(face) {
				cornered += area
			}
		}
	})
	if least = someCorner; r.Type.Removes() {
		least = mostlyCornered
	}
	return cornered / max(own, geom.Tiny), least
}

// rivalsOf lists the shapes of other methods that hold some of a reading's faces, and notes how much each holds.
// A method's own findings are never rivals: ribs that cross share their top.
func (m *merger) rivalsOf(r *reading) []*reading {
	for _, rival := range m.rivals {
		rival.shared = 0
	}
	m.rivals = m.rivals[:0]
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		rival := m.holder[face]
		if rival != nil && rival.Type == feature.Undercut && r.Type == feature.Hole && rival.parent.resolved() != nil {
			rival = rival.parent.resolved()
		}
		if rival == nil || area <= 0 || (finderOf(rival.Feature) == finderOf(r.Feature) && rival.Type != feature.Groove) {
			return
		}
		if rival.shared == 0 {
			m.rivals = append(m.rivals, rival)
		}
		rival.shared += area
	})
	return m.rivals
}

func shareOf(r *reading, rivals []*reading) float64 {
	shared := 0.0
	for _, rival := range rivals {
		shared += rival.shared
	}
	return shared / r.area
}

// contested returns the faces of a reading that its rivals hold.
func (m *merger) contested(r *reading) []brep.FaceID {
	var faces []brep.FaceID
	m.eachPiece(r, func(face brep.FaceID, _ float64) {
		if rival := m.holder[face]; rival != nil && rival.shared > 0 && (len(faces) == 0 || faces[len(faces)-1] != face) {
			faces = append(faces, face)
		}
	})
	return brep.Distinct(faces)
}

// agrees reports whether a reading is its chief rival over again, or one piece of it, or the whole of which the rival is a piece.
func (m *merger) agrees(r, chief *reading, rivals []*reading) bool {
	if r.Type != chief.Type || (r.Through != chief.Through && r.Type != feature.Hole) {
		return false
	}
	others := shareOf(r, rivals) - chief.shared/r.area
	whole := chief.shared >= most*chief.area && others < 1-nearlyAll
	if !whole && (chief.shared < most*r.area || others >= 1-nearlyAll) {
		return false
	}
	m.trail.State(sameShape, chief.shared/min(r.area, chief.area), m.contested(r)...)
	return true
}

// allowance returns how much of a reading its rivals may hold.
func allowance(r, chief *reading, rivals []*reading) float64 {
	standsOut := slices.ContainsFunc(rivals, func(rival *reading) bool { return rival.Type == feature.Rib || rival.Type == feature.Boss })
	closed := r.Type == feature.Pocket || r.Type == feature.Passage
	switch {
	case standsOut && (r.Type.Open() || (finderOf(r.Feature) == param.Cuts && closed && chief.shared < nearlyAll*chief.area)):
		return little
	case chief.Type == feature.Groove && (r.Type == feature.Boss || r.Type == feature.Protrusion || r.Type == feature.Hole):
		return little
	case r.Type.Removes() && !chief.Type.Removes() && chief.Type != feature.Lip:
		// A pocket stays one whatever stands in it.
		return 1
	case r.Type == feature.Hole && chief.Type == feature.Undercut:
		return 1 - little
	case r.Type == feature.Protrusion && chief.Type == feature.Rib:
		return 1 - most
	case closed:
		return most
	default:
		return half
	}
}

// wallsOfRibs returns the share of a depression's walls that are the sides of ribs which go on beyond it.
func (m *merger) wallsOfRibs(r *reading) float64 {
	var walls, ribs float64
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		if rib := m.holder[face]; rib != nil && rib.Type == feature.Rib && rib.shared < most*rib.area {
			walls, ribs = walls+area, ribs+area
		} else if !m.flat(face) || !m.facesAlong(face, r.Axis) {
			walls += area
		}
	})
	return ribs / max(walls, geom.Tiny)
}

// credit lists the method of a dropped reading with the features of its kind that it covers: it found them, but as one.
func (m *merger) credit(r *reading, rivals []*reading) {
	for _, rival := range rivals {
		if rival.shared >= most*rival.area && rival.Type.Removes() == r.Type.Removes() && rival.Type != feature.Rib &&
			(len(rivals) > 1 || r.Type == feature.Interacting) {
			rival.edit().Methods |= r.Methods
		}
	}
}
