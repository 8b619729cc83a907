package merge

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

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
	free := slices.DeleteFunc(slices.Clone(r.Faces), func(face brep.FaceID) bool {
		return m.holder[face] != nil && !m.dressed[face] || f.Through && m.isIsland(face, f.Axis)
	})
	f.Faces, f.Walls = union(f.Faces, free), union(f.Walls, r.Walls)
	f.Base = without(union(f.Base, r.Base), f.Faces)
	m.hold(into, free)
}

// isIsland reports whether a face is a bit of the outer surface that cuts have parted from the rest: flat, across an axis, and all outside corners.
func (m *merger) isIsland(face brep.FaceID, axis geom.Vec) bool {
	return m.flat(face) && m.FaceRows[face].ConvexEdges == m.FaceRows[face].Edges && m.facesAlong(face, axis)
}

// facesAlong reports whether a flat face is nearer to being a floor than a wall.
func (m *merger) facesAlong(face brep.FaceID, axis geom.Vec) bool {
	return math.Abs(m.Faces[face].Surface.Axis.Dot(axis)) >= math.Sqrt2/2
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
	if !r.Borrowed {
		m.hold(r, r.Faces)
	}
	if len(r.Faces) == 0 {
		m.hold(r, m.facesFilledBy(r.Triangles))
	}
}

// hold makes a reading the holder of the faces that are free, or to which it has the better claim.
func (m *merger) hold(r *reading, faces []brep.FaceID) {
	for _, face := range faces {
		if held := m.holder[face]; held == nil || r.outranks(held) {
			m.holder[face] = r
		}
	}
}

// outranks prefers the more specific of two findings of one method. Of ribs that share a top, the longest has most of it.
func (r *reading) outranks(held *reading) bool {
	if held.Type == feature.Rib {
		return r.Type == feature.Hole || r.Type == feature.Rib && geom.CompareSizes(r.Length, held.Length) > 0
	}
	return held.standing == r.standing && r.area < most*held.area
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
	return brep.Distinct(slices.Concat(a, b))
}

// without returns the faces that are not in a list that is in rising order.
func without(faces, sorted []brep.FaceID) []brep.FaceID {
	return slices.DeleteFunc(slices.Clone(faces), func(face brep.FaceID) bool {
		_, found := slices.BinarySearch(sorted, face)
		return found
	})
}
