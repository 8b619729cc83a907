package merge

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// letteredFaces marks the faces of all lettering, or is nil if there is none.
func (m *merger) letteredFaces(findings [][]feature.Feature) (lettered []bool) {
	for _, found := range findings {
		for i := range found {
			if found[i].Type != feature.Lettering {
				continue
			}
			if lettered == nil {
				lettered = make([]bool, len(m.Faces))
			}
			for _, face := range found[i].Faces {
				lettered[face] = true
			}
		}
	}
	return lettered
}

// outlivesLettering takes the lettering's faces out of another reading, and reports whether most of that is left.
// Each letter is also a pocket or a protrusion to some method, and its curves are fillets.
func (m *merger) outlivesLettering(r *reading, lettered []bool) bool {
	faces := r.Faces
	if len(faces) == 0 {
		faces = m.facesFilledBy(r.Triangles)
	}
	isLettered := func(face brep.FaceID) bool { return lettered[face] }
	if r.Type == feature.Lettering || !slices.ContainsFunc(faces, isLettered) {
		return true
	}
	var shared []brep.FaceID
	var all, taken float64
	for _, face := range faces {
		if all += m.Faces[face].Area; lettered[face] {
			shared, taken = append(shared, face), taken+m.Faces[face].Area
		}
	}
	m.trail.Try(claimOf(r.Feature), faces...)
	if !m.trail.AtMost(yieldsTo[asLettering], taken/all, half, shared...) {
		return false
	}
	m.trail.Accept()
	r.edit().Faces = slices.DeleteFunc(slices.Clone(r.Faces), isLettered)
	return true
}
