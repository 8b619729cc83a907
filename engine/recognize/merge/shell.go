package merge

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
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
	if r.Type == feature.Hole && !r.Through && r.Form != feature.Simple {
		m.leaveCup(r, isShell)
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

// leaveCup cuts a blind hole down to the recess in its floor, if the wide bore above that is the shell of a cup.
func (m *merger) leaveCup(r *reading, isShell func(brep.FaceID) bool) {
	var cup, recess []brep.PatchID
	for _, face := range r.Faces {
		switch patch := m.FaceRows[face].Patch; {
		case m.dressed[face] || m.flat(face) || !m.Faces[face].Surface.Hollow:
		case isShell(face):
			cup = append(cup, patch)
		default:
			recess = append(recess, patch)
		}
	}
	axis := &geom.Surface{Origin: r.Origin, Axis: r.Axis}
	_, foot, _ := shape.Extent(m.Tables, axis, cup...)
	mouth, _, _ := shape.Extent(m.Tables, axis, recess...)
	if len(cup) > 0 && mouth >= foot-m.Tolerance && mouth < r.Depth {
		f := r.edit()
		f.Faces = slices.DeleteFunc(slices.Clone(f.Faces), isShell)
		f.Origin, f.Depth, f.Form, r.area = f.Origin.Step(f.Axis, mouth), f.Depth-mouth, feature.Simple, 0
		m.eachPiece(r, func(_ brep.FaceID, area float64) { r.area += area })
	}
}

var (
	noOutline = &evidence.Rule{
		Name: "no_shell_outline", Quantity: evidence.Share, Fault: "it is only the outline of a thin-walled body",
		Text: "{measured} of it ({faces}) is the edge of the shell; above {limit} it is only the shell's outline.",
	}
	isNotch = &evidence.Rule{
		Name: "notch_in_shell", Quantity: evidence.Share, Fault: "it is only the outline of a thin-walled body",
		Text: "It lies in the edge of the shell, and {measured} of it faces the rest; below {limit} it is a bay in the outline and no notch.",
	}
)

const (
	// mostOutline leaves a cut in a rim one face of its own.
	mostOutline = 0.7
	// leastNotch is that of a notch six times as wide as deep.
	leastNotch = 0.25
	// longRim is a share of the body's size. A pad or a catch has narrow faces too, but shorter ones.
	longRim = 0.25
)

// clearOfOutline reports whether a slot, a step or a protrusion is more than the way in which the edge of a shell runs. edges gives each such face's length.
func (m *merger) clearOfOutline(r *reading, edges []float64) bool {
	if !r.Type.Open() && r.Type != feature.Protrusion {
		return true
	}
	var faces []brep.FaceID
	onEdge := 0.0
	m.eachPiece(r, func(face brep.FaceID, area float64) {
		if edges[face] > 0 && (r.Type.Open() || edges[face] >= longRim*m.BodySizes[m.Faces[face].Body]) {
			onEdge, faces = onEdge+area, append(faces, face)
		}
	})
	if onEdge == 0 {
		return true
	}
	faces = brep.Distinct(faces)
	m.trail.Try(claimOf(r.Feature), r.Faces...)
	var kept bool
	if share := onEdge / r.area; r.Type == feature.Slot && share > mostOutline {
		kept = m.trail.AtLeast(isNotch, m.facing(faces), leastNotch, faces...)
	} else {
		kept = m.trail.AtMost(noOutline, share, mostOutline, faces...)
	}
	if kept {
		m.trail.Accept()
	}
	return kept
}

// facing returns the share of some faces' area that looks against more of it. What bulges, as an ear does, is left out.
func (m *merger) facing(faces []brep.FaceID) float64 {
	// opposed is the cosine of 120°, and a cut with more triangles than mostCompared is thinned.
	const opposed, mostCompared = -0.5, 200
	var spans []geom.Vec
	total := geom.Tiny
	for _, face := range faces {
		f := &m.Faces[face]
		total += f.Area
		for i := 0; i < len(f.Triangles) && (f.Surface.Hollow || !f.Surface.Revolved() || m.flat(face)); i++ {
			spans = append(spans, m.Mesh.AreaVector(f.Triangles[i]))
		}
	}
	facing, stride := 0.0, 1+len(spans)/mostCompared
	for _, span := range spans {
		for k := 0; k < len(spans); k += stride {
			if span.Unit().Dot(spans[k].Unit()) < opposed {
				facing += span.Len()
				break
			}
		}
	}
	return facing / total
}
