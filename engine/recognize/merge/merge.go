// Package merge makes one nested list of features from the findings of all the methods.
//
// A reading is one finding on its way through. Readings claim faces in the order of their standing (standing.go), and so become
// their holders. A later reading is weighed against the rivals that hold its faces (settle.go): it is kept, folded into one, or dropped
// (hold.go). Fillets and chamfers, the dressings, come afterwards (dress.go), and last each feature gets its parent (nest.go).
package merge

import (
	"cmp"
	"slices"

	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// reading is one finding on its way through the merge. Its slices belong to the method that made it, so they are replaced and never written to.
type reading struct {
	*feature.Feature
	standing standing
	// finder is the method that made it.
	finder param.Methods
	// area is that of the faces that are no fillets or chamfers.
	area float64
	// kept says that the reading became a feature; otherwise sameAs may name the one that it was folded into.
	kept           bool
	sameAs, parent *reading
	// shared is the area that it shares with the reading being settled.
	shared float64
	// copied says that Feature is the merge's own, and may be changed.
	copied bool
	id     feature.ID
}

// edit returns the reading's feature, safe to change.
func (r *reading) edit() *feature.Feature {
	if !r.copied {
		own := *r.Feature
		r.Feature, r.copied = &own, true
	}
	return r.Feature
}

// resolved returns the kept reading that stands for r, or nil.
func (r *reading) resolved() *reading {
	for r != nil && !r.kept {
		r = r.sameAs
	}
	return r
}

type merger struct {
	*brep.Tables
	trail evidence.Trail
	// shapes and dressings are the kept readings: the fillets and chamfers apart from the rest.
	shapes, dressings []*reading
	// dressed marks the faces that some method takes for a fillet or a chamfer.
	dressed []bool
	// holder gives each face's most specific shape.
	holder []*reading
	rivals []*reading
	cells  []cell
}

// Findings makes one feature of each shape. It leaves the findings as they are.
func Findings(tables *brep.Tables, walls *wall.Result, findings ...[]feature.Feature) *feature.List {
	m := &merger{Tables: tables, dressed: make([]bool, len(tables.Faces)), holder: make([]*reading, len(tables.Faces))}
	shapes, dressings := m.read(findings)
	for _, r := range shapes {
		if m.clearOfShell(r, walls.Plain) && m.clearOfOutline(r, walls.Edge) {
			m.settle(r)
		}
	}
	m.shapes = slices.DeleteFunc(m.shapes, func(r *reading) bool { return !r.kept })
	m.dress(dressings)
	m.nest()
	m.fillCells()
	return m.list()
}

// read wraps the findings, and puts the shapes in the order in which they may claim faces.
func (m *merger) read(findings [][]feature.Feature) (shapes, dressings []*reading) {
	lettered := m.letteredFaces(findings)
	for _, found := range findings {
		readings := make([]reading, len(found))
		for i := range found {
			r := &readings[i]
			r.Feature, r.standing, r.finder = &found[i], standingOf(&found[i]), finderOf(&found[i])
			if r.Parent > 0 && int(r.Parent) <= len(found) {
				r.parent = &readings[r.Parent-1]
			}
			if lettered != nil && !m.outlivesLettering(r, lettered) {
				continue
			}
			if r.Type.Dresses() {
				dressings = append(dressings, r)
				m.setDressed(r.Faces, true)
			} else {
				shapes = append(shapes, r)
			}
		}
	}
	for _, r := range shapes {
		m.setDressed(r.Walls, false)
	}
	for _, r := range shapes {
		m.eachPiece(r, func(_ brep.FaceID, area float64) { r.area += area })
	}
	slices.SortStableFunc(shapes, func(a, b *reading) int { return cmp.Compare(a.standing, b.standing) })
	return shapes, dressings
}

func (m *merger) setDressed(faces []brep.FaceID, dressed bool) {
	for _, face := range faces {
		m.dressed[face] = dressed
	}
}

// eachPiece visits a reading's faces, or its triangles if it names no faces, but for the fillets and chamfers.
func (m *merger) eachPiece(r *reading, visit func(face brep.FaceID, area float64)) {
	for _, face := range r.Faces {
		if !m.dressed[face] {
			visit(face, m.Faces[face].Area)
		}
	}
	if len(r.Faces) > 0 {
		return
	}
	for _, triangle := range r.Triangles {
		if face := m.TriangleFace[triangle]; !m.dressed[face] {
			visit(face, m.Mesh.AreaVector(triangle).Len())
		}
	}
}

// list numbers the kept readings, and gives each face its owner.
func (m *merger) list() *feature.List {
	kept := inOrder(slices.Concat(m.shapes, m.dressings))
	list := &feature.List{Features: make([]feature.Feature, len(kept)), Owner: make([]feature.ID, len(m.Faces)), Trail: m.trail}
	for i, r := range kept {
		r.id = feature.ID(i + 1)
	}
	for i, r := range kept {
		f := &list.Features[i]
		*f = *r.Feature
		f.ID, f.Parent, f.NamedBy = r.id, 0, r.finder
		if r.parent != nil {
			f.Parent = r.parent.id
		}
	}
	list.IndexChildren()
	for face, r := range m.holder {
		if r != nil {
			list.Owner[face] = r.id
		}
	}
	for _, r := range m.dressings {
		for _, face := range r.Faces {
			list.Owner[face] = r.id
		}
	}
	if m.FromMesh {
		m.addTriangles(list)
	}
	return list
}

func inOrder(readings []*reading) []*reading {
	// One number holds the type, the lowest face and the present place, which sorts far faster than the readings themselves.
	const bits = 28
	keys := make([]uint64, len(readings))
	for i, r := range readings {
		first := uint64(1<<bits - 1)
		if len(r.Faces) > 0 {
			first = uint64(r.Faces[0])
		}
		keys[i] = uint64(slices.Index(feature.Types, r.Type)+1)<<(2*bits) | first<<bits | uint64(i)
	}
	slices.Sort(keys)
	sorted := make([]*reading, len(readings))
	for i, key := range keys {
		sorted[i] = readings[key&(1<<bits-1)]
	}
	return sorted
}

// addTriangles lists the triangles of each feature's faces. A face that very many
// features share, such as the top of a grid of ribs, is listed for its owner alone.
func (m *merger) addTriangles(list *feature.List) {
	const mostSharers = 8
	sharers := make([]int32, len(m.Faces))
	for i := range list.Features {
		for _, face := range list.Features[i].Faces {
			sharers[face]++
		}
	}
	for i := range list.Features {
		f := &list.Features[i]
		if len(f.Triangles) > 0 {
			continue
		}
		f.Triangles = nil
		for _, face := range f.Faces {
			if sharers[face] <= mostSharers || list.Owner[face] == f.ID {
				f.Triangles = append(f.Triangles, m.Faces[face].Triangles...)
			}
		}
	}
}
