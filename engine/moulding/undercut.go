package moulding

import (
	"maps"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

const (
	// leastUndercut is in mm². Less is the sliver that two tessellations of one curve leave between them.
	leastUndercut = 0.2
	// namedShare is how much of a face must be undercut for a finding to name it. A floor under a hook is not at fault.
	namedShare = 0.25
)

// readUndercuts gathers the shadows into places. Each belongs to the smaller of the face that it lies on and the face that casts it,
// so that one floor does not make one place of all the hooks above it.
func (o *Opening) readUndercuts(shadows []shadow) (readings []Reading) {
	t := o.terrain
	ownerOf := func(s shadow) brep.FaceID {
		if order := geom.CompareSizes(t.Faces[s.by].Area, t.Faces[s.on].Area); order < 0 || order == 0 && s.by < s.on {
			return s.by
		}
		return s.on
	}
	shaded, owns := map[brep.FaceID]float64{}, map[brep.FaceID]bool{}
	for _, s := range shadows {
		shaded[s.on], owns[ownerOf(s)] = shaded[s.on]+s.area(), true
	}
	named := func(face brep.FaceID) bool { return shaded[face] >= namedShare*t.Faces[face].Area }
	if len(shadows) == 0 {
		return nil
	}
	sets := partition.New[brep.FaceID](len(t.Faces))
	for _, s := range shadows {
		if named(s.on) && named(s.by) {
			sets.Join(s.on, s.by)
		}
	}
	for face := range owns {
		for other := range neighbours(t.Part, face) {
			if owns[other] && named(face) && named(other) {
				sets.Join(face, other)
			}
		}
	}
	places := map[brep.FaceID][]shadow{}
	for _, s := range shadows {
		places[sets.Find(ownerOf(s))] = append(places[sets.Find(ownerOf(s))], s)
	}
	for _, first := range slices.Sorted(maps.Keys(places)) {
		if reading := t.readUndercut(places[first], ownerOf, named); reading.Value >= leastUndercut {
			readings = append(readings, reading)
		}
	}
	return readings
}

func (t *terrain) readUndercut(shadows []shadow, ownerOf func(shadow) brep.FaceID, named func(brep.FaceID) bool) Reading {
	r, largest := Reading{Rule: Undercut, Subject: Surface}, 0.0
	for _, s := range shadows {
		area, owner := s.area()*t.bulges[s.on], ownerOf(s)
		if r.Value, r.Faces = r.Value+area, append(r.Faces, owner); named(s.on) {
			r.Faces = append(r.Faces, s.on)
		}
		if area > largest && s.on == owner || largest == 0 {
			largest, r.At, r.Side = area, geom.Mean(s.polygon), geom.AreaVector(s.polygon).Unit()
		}
		for i := 2; i < len(s.polygon); i++ {
			r.Shade = append(r.Shade, [3]geom.Vec{s.polygon[0], s.polygon[i-1], s.polygon[i]})
		}
	}
	r.Faces = slices.Clone(brep.Distinct(r.Faces))
	r.Center = centreOf(t.Part, r.Faces)
	return r
}
