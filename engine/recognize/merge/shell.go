package merge

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

var noShell = &evidence.Rule{
	Name: "no_plain_shell", Quantity: evidence.Share, Fault: "it is the shell of a thin-walled body",
	Text: "{measured} of it ({faces}) is the plain shell of a thin-walled body; above {limit} it is only the shell's own shape.",
}

// mostShell lets an opening lie flush with a wall on one of its sides.
const mostShell = 0.3

// clearOfShell reports whether a reading is more than a bend of the shell, and takes the shell's faces from it. The hollow of a shell may be a pocket.
func (m *merger) clearOfShell(r *reading, shell []bool) bool {
	isShell := func(face brep.FaceID) bool { return shell[face] }
	// The floor of a hole and the top of a boss are often a wall; their round sides must not be.
	round := r.Type == feature.Hole || r.Type == feature.Boss
	if r.Type == feature.Pocket || r.Type == feature.Rib || r.Type == feature.Lettering {
		return true
	}
	var faces []brep.FaceID
	var inShell, area float64
	m.eachPiece(r, func(face brep.FaceID, piece float64) {
		if round && m.flat(face) {
			return
		}
		if area += piece; shell[face] {
			inShell, faces = inShell+piece, append(faces, face)
		}
	})
	if inShell == 0 {
		return true
	}
	slices.Sort(faces)
	m.trail.Try(claimOf(r.Feature), r.Faces...)
	if !m.trail.AtMost(noShell, inShell/area, mostShell, slices.Compact(faces)...) {
		return false
	}
	m.trail.Accept()
	if len(r.Faces) > 0 {
		r.edit().Faces, r.area = slices.DeleteFunc(slices.Clone(r.Faces), isShell), r.area-inShell
	}
	return true
}
