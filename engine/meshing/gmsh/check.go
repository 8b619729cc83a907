package gmsh

import (
	"slices"

	"featurelens/engine/meshing/volume"
)

// leastJacobian is the scaled Jacobian below which a tetrahedron is flat: rounding its nodes in a file could turn it inside out.
const leastJacobian = 1e-5

// face is a triangle turned to start at its lowest corner.
type face [3]int32

func faceOf(a, b, c int32) face {
	switch min(a, b, c) {
	case a:
		return face{a, b, c}
	case b:
		return face{b, c, a}
	}
	return face{c, a, b}
}

func facesOf(t [4]int32) [4]face {
	return [4]face{faceOf(t[0], t[2], t[1]), faceOf(t[0], t[1], t[3]), faceOf(t[1], t[2], t[3]), faceOf(t[2], t[0], t[3])}
}

// check keeps the tetrahedra that can be reached from the inner side of the triangles, since Gmsh fills a sealed void too, and lists the faults.
func (f *Filling) check(cavity Cavity) {
	owners, walls := make(map[face]int32, 4*len(f.Tetrahedra)), make(map[face]bool, len(cavity.Triangles))
	for id, t := range f.Tetrahedra {
		for _, own := range facesOf(t) {
			owners[own] = int32(id)
		}
	}
	var wanted []face
	for _, t := range cavity.Triangles {
		wall := faceOf(t[0], t[1], t[2])
		if _, met := owners[wall]; !met {
			f.blame(cavity, t[:])
		}
		wanted, walls[wall] = append(wanted, wall), true
	}
	inside := make([]bool, len(f.Tetrahedra))
	for ; len(wanted) > 0 && len(f.Faults) == 0; wanted = wanted[1:] {
		id, met := owners[wanted[0]]
		if !met || walls[faceOf(wanted[0][0], wanted[0][2], wanted[0][1])] {
			f.blame(cavity, wanted[0][:])
		} else if !inside[id] {
			inside[id] = true
			for _, own := range facesOf(f.Tetrahedra[id]) {
				if !walls[own] {
					wanted = append(wanted, faceOf(own[0], own[2], own[1]))
				}
			}
		}
	}
	kept := f.Tetrahedra[:0]
	for id, t := range f.Tetrahedra {
		if e := volume.NewElement(t[:]...); inside[id] {
			if kept = append(kept, t); !(e.ScaledJacobian(f.Points) > leastJacobian) {
				f.blame(cavity, t[:])
			}
		}
	}
	f.Tetrahedra = kept
	slices.Sort(f.Faults)
	f.Faults = slices.Compact(f.Faults)
}

// blame lists some corners as faults. For one of Gmsh's own points, it lists a point of the cavity.
func (f *Filling) blame(cavity Cavity, corners []int32) {
	for _, corner := range corners {
		if int(corner) >= len(cavity.Points) {
			corner = min(slices.Min(corners), int32(len(cavity.Points)-1))
		}
		f.Faults = append(f.Faults, corner)
	}
}
