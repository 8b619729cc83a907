package convert

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// A shell is a set of faces that are joined by edges.
type shell struct {
	faces        []brep.FaceID
	length, open float64
	volume       float64
}

// orient turns the faces so that neighbours agree, outer shells face outwards and voids inwards.
func (b *builder) orient() {
	b.reversed = make([]bool, len(b.Faces))
	for i := range b.Faces {
		b.reversed[i] = b.Faces[i].Reversed != 0
	}
	var shells []*shell
	reached := make([]bool, len(b.Faces))
	b.body.closed = true
	outer := &shell{}
	for face := range b.Faces {
		if !reached[face] {
			s := b.growShell(brep.FaceID(face), reached)
			shells = append(shells, s)
			b.body.closed = b.body.closed && s.open <= 10*b.body.Tolerance
			if math.Abs(s.volume) >= math.Abs(outer.volume) {
				outer = s
			}
		}
	}
	for _, s := range shells {
		if s.open < fewGaps*s.length && (s.volume < 0) != (s != outer && b.encloses(outer, s)) {
			b.flip(s)
		}
	}
}

func (b *builder) flip(s *shell) {
	for _, face := range s.faces {
		b.reversed[face] = !b.reversed[face]
	}
	s.volume = -s.volume
}

// growShell collects the faces joined to one, making them agree with the most of them.
func (b *builder) growShell(seed brep.FaceID, reached []bool) *shell {
	s, turned := &shell{faces: []brep.FaceID{seed}}, 0
	reached[seed] = true
	for next := 0; next < len(s.faces); next++ {
		for _, own := range occt.In(b.Uses, b.Faces[s.faces[next]].Uses) {
			uses, length := b.usesOf[own.Edge], b.Edges[own.Edge].Length
			if s.length += length; len(uses) == 1 {
				s.open += length
			}
			for _, use := range uses {
				if face := b.faceOf[use]; !reached[face] {
					reached[face], s.faces = true, append(s.faces, face)
					if len(uses) == 2 && b.side(uses[0]) == b.side(uses[1]) {
						b.reversed[face] = !b.reversed[face]
						turned++
					}
				}
			}
		}
	}
	apex, _ := b.pointOn(s)
	b.eachTriangle(s, apex, func(p, q, r geom.Vec) { s.volume += p.Dot(q.Cross(r)) / 6 })
	if 2*turned > len(s.faces) {
		b.flip(s)
		turned = len(s.faces) - turned
	}
	b.body.turned += turned
	return s
}

func (b *builder) pointOn(s *shell) (geom.Vec, bool) {
	i := slices.IndexFunc(s.faces, func(face brep.FaceID) bool { return len(b.triangles[face]) > 0 })
	if i < 0 {
		return geom.Vec{}, false
	}
	_, centroid := b.measure(b.triangles[s.faces[i]][:1])
	return centroid, true
}

// eachTriangle visits a shell's triangles as seen from a point.
func (b *builder) eachTriangle(s *shell, from geom.Vec, visit func(p, q, r geom.Vec)) {
	points := b.body.Mesh.Points
	for _, face := range s.faces {
		for _, t := range b.triangles[face] {
			if b.reversed[face] {
				t[1], t[2] = t[2], t[1]
			}
			visit(points[t[0]].Sub(from), points[t[1]].Sub(from), points[t[2]].Sub(from))
		}
	}
}

// encloses sums the solid angles of the outer shell from a point of the inner.
func (b *builder) encloses(outer, inner *shell) bool {
	point, found := b.pointOn(inner)
	angle := 0.0
	b.eachTriangle(outer, point, func(p, q, r geom.Vec) {
		p, q, r = p.Unit(), q.Unit(), r.Unit()
		angle += 2 * math.Atan2(p.Dot(q.Cross(r)), 1+p.Dot(q)+q.Dot(r)+r.Dot(p))
	})
	return found && math.Abs(angle) > 3*math.Pi
}
