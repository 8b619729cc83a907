package feature

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/brep"
	"featurelens/engine/param"
)

const (
	// most is the share of a shape's area from which another covers it.
	most = 0.6
	// little is the share of a slot or step that ribs and bosses may hold: hardly any.
	little = 0.02
	// nearlyAll leaves room for a floor that the parts of a shape share.
	nearlyAll = 0.85
)

// settle weighs a reading against the shapes that already hold its faces: it is kept, folded into one of them, or dropped.
func (m *merger) settle(r *reading) {
	if share, least := m.cornered(r); share < least {
		m.trail.Try(claimOf(r.Feature), r.Faces...)
		m.trail.AtLeast(ownCorners, share, least, r.Faces...)
		m.credit(r, m.rivalsOf(r))
		return
	}
	rivals := m.rivalsOf(r)
	if len(rivals) == 0 {
		if r.Type != Interacting || len(r.Faces)+len(r.Triangles) > 0 {
			m.keep(r)
		}
		return
	}
	if r.Type == Interacting {
		m.credit(r, rivals)
		return
	}
	chief := slices.MaxFunc(rivals, func(a, b *reading) int { return cmp.Compare(a.shared, b.shared) })
	m.trail.Try(claimOf(r.Feature), r.Faces...)
	if m.agrees(r, chief, rivals) {
		m.trail.Accept()
		m.fold(r, chief)
		return
	}
	if !m.trail.AtMost(yieldsTo[chief.standing], shareOf(r, rivals), allowance(r, chief, rivals), m.contested(r)...) {
		m.credit(r, rivals)
		return
	}
	if chief.Type == Rib && (r.Type == Pocket || r.Type == Passage) && !m.trail.AtMost(noCell, m.wallsOfRibs(r), most, m.contested(r)...) {
		return
	}
	m.trail.Accept()
	m.enclose(r, rivals)
	m.keep(r)
}

// cornered weighs what a loop encloses, less the features found otherwise. It returns the share of that which curves or makes an
// inside corner, and the least that a shape has. Flats among outside corners are only what is left of the surface round those features.
func (m *merger) cornered(r *reading) (share, least float64) {
	if r.standing != asEnclosed {
		return 1, 0
	}
	var own, cornered float64
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		if held, row := m.holder[face], &m.FaceRows[face]; held == nil || held.Type == r.Type || held.Type == Rib {
			if own += area; row.ConvexEdges < row.Edges || !m.flat(face) {
				cornered += area
			}
		}
	})
	if least = 0.001; r.Type.Removes() {
		least = 0.3
	}
	return cornered / max(own, 1e-300), least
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
		if rival != nil && rival.Type == Undercut && r.Type == Hole && rival.parent.resolved() != nil {
			rival = rival.parent.resolved()
		}
		if rival == nil || area <= 0 || (rival.Methods == r.Methods && rival.Type != Groove) {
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
	slices.Sort(faces)
	return slices.Compact(faces)
}

// agrees reports whether a reading is its chief rival over again, or one piece of it, or the whole of which the rival is a piece.
func (m *merger) agrees(r, chief *reading, rivals []*reading) bool {
	if r.Type != chief.Type || (r.Through != chief.Through && r.Type != Hole) {
		return false
	}
	others := shareOf(r, rivals) - chief.shared/r.area
	whole := chief.shared >= most*chief.area && others < 1-nearlyAll
	if !whole && (chief.shared < most*r.area || others >= 1-nearlyAll) {
		return false
	}
	return m.trail.AtLeast(sameShape, chief.shared/min(r.area, chief.area), most, m.contested(r)...)
}

// allowance returns how much of a reading its rivals may hold.
func allowance(r, chief *reading, rivals []*reading) float64 {
	standsOut := slices.ContainsFunc(rivals, func(rival *reading) bool { return rival.Type == Rib || rival.Type == Boss })
	switch {
	case standsOut && (r.Type == Slot || r.Type == Step || (r.Methods == param.Hints && r.Type.Removes() && r.Hint != InternalLoop)):
		return little
	case chief.Type == Groove && (r.Type == Boss || r.Type == Protrusion || r.Type == Hole):
		return little
	case r.Type.Removes() && !chief.Type.Removes():
		// A pocket stays one whatever stands in it.
		return 1
	case r.Type == Hole && chief.Type == Undercut:
		return 1 - little
	case r.Type == Protrusion && chief.Type == Rib:
		return 1 - most
	case r.Type == Pocket || r.Type == Passage:
		return most
	default:
		return 0.5
	}
}

// wallsOfRibs returns the share of a depression's walls that are the sides of ribs which go on beyond it.
func (m *merger) wallsOfRibs(r *reading) float64 {
	var walls, ribs float64
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		if rib := m.holder[face]; rib != nil && rib.Type == Rib && rib.shared < most*rib.area {
			walls, ribs = walls+area, ribs+area
		} else if !m.flat(face) || math.Abs(m.Faces[face].Surface.Axis.Dot(r.Axis)) < 0.7 {
			walls += area
		}
	})
	return ribs / max(walls, 1e-300)
}

// credit lists the method of a dropped reading with the features of its kind that it covers: it found them, but as one.
func (m *merger) credit(r *reading, rivals []*reading) {
	for _, rival := range rivals {
		if rival.shared >= most*rival.area && rival.Type.Removes() == r.Type.Removes() && rival.Type != Rib && (len(rivals) > 1 || r.Type == Interacting) {
			rival.edit().Methods |= r.Methods
		}
	}
}

// fold adds what a reading knows to the feature that is the same shape.
func (m *merger) fold(r, into *reading) {
	r.sameAs = into
	f := into.edit()
	if r.area > into.area/most && r.standing < asSection {
		// The earlier reading saw only a piece, so this one has the sizes.
		f.Through, f.Form, f.Profile, f.Origin, f.Axis = r.Through, r.Form, r.Profile, r.Origin, r.Axis
		f.Diameter, f.Depth, f.Length, f.Width, into.area = r.Diameter, r.Depth, r.Length, r.Width, r.area
	}
	f.Methods |= r.Methods
	f.Hint, f.Form, f.Profile = cmp.Or(f.Hint, r.Hint), cmp.Or(f.Form, r.Form), cmp.Or(f.Profile, r.Profile)
	f.Diameter, f.Depth, f.Radius = cmp.Or(f.Diameter, r.Diameter), cmp.Or(f.Depth, r.Depth), cmp.Or(f.Radius, r.Radius)
	if len(f.Traits) == 0 {
		f.Traits = r.Traits
	}
	if r.standing == asSection {
		return
	}
	free := slices.DeleteFunc(slices.Clone(r.Faces), func(face brep.FaceID) bool { return m.holder[face] != nil && !m.dressed[face] })
	f.Faces, f.Walls = union(f.Faces, free), union(f.Walls, r.Walls)
	f.Base = without(union(f.Base, r.Base), f.Faces)
	m.hold(into, free)
}

// enclose nests in a reading the rivals that lie within it, and leaves their faces to them.
func (m *merger) enclose(r *reading, rivals []*reading) {
	inside := func(rival *reading) bool { return rival != nil && rival.shared >= nearlyAll*rival.area }
	for _, rival := range rivals {
		if inside(rival) && rival.parent == nil {
			rival.parent = r
		}
	}
	own := slices.DeleteFunc(slices.Clone(r.Faces), func(face brep.FaceID) bool { return inside(m.holder[face]) })
	if len(own) > 0 {
		r.edit().Faces = own
	}
}

func (m *merger) keep(r *reading) {
	r.kept = true
	m.shapes = append(m.shapes, r)
	m.hold(r, r.Faces)
	if len(r.Faces) == 0 {
		m.hold(r, m.facesFilledBy(r.Triangles))
	}
}

// hold makes a reading the holder of the faces that are free, or that a larger finding of the same method holds.
func (m *merger) hold(r *reading, faces []brep.FaceID) {
	for _, face := range faces {
		if held := m.holder[face]; held == nil || (held.Type == Rib && r.Type == Hole) || (held.standing == r.standing && r.area < most*held.area) {
			m.holder[face] = r
		}
	}
}

// facesFilledBy returns the faces that have most of their triangles among those given.
func (m *merger) facesFilledBy(triangles []int32) []brep.FaceID {
	var faces []brep.FaceID
	counts := map[brep.FaceID]int{}
	for _, triangle := range triangles {
		face := m.TriangleFace[triangle]
		if counts[face]++; counts[face] == len(m.Faces[face].Triangles)/2+1 {
			faces = append(faces, face)
		}
	}
	return faces
}

// union returns the faces of either list in rising order.
func union(a, b []brep.FaceID) []brep.FaceID {
	if len(b) == 0 {
		return a
	}
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// without returns the faces that are not in a list that is in rising order.
func without(faces, sorted []brep.FaceID) []brep.FaceID {
	return slices.DeleteFunc(slices.Clone(faces), func(face brep.FaceID) bool {
		_, found := slices.BinarySearch(sorted, face)
		return found
	})
}
