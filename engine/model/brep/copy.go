package brep

import (
	"slices"

	"featurelens/engine/geom"
)

// Copy is a body that repeats an earlier one. It carries what lies on that original over to itself.
type Copy struct {
	geom.Motion
	original int32
	faces    renumbering[FaceID]
	edges    renumbering[EdgeID]
}

// renumbering leads from the ids of an original to those of a copy.
type renumbering[ID ~int32] struct {
	// rank gives each id of the part its place among those of its body, and own lists the copy's.
	rank []int32
	own  []ID
}

func (r *renumbering[ID]) of(id ID) ID {
	if id < 0 {
		return id
	}
	return r.own[r.rank[id]]
}

// Images returns what image makes of each item. Nil stays nil.
func Images[T any](items []T, image func(T) T) []T {
	images := slices.Clone(items)
	for i, item := range items {
		images[i] = image(item)
	}
	return images
}

// Face returns the copy's face for one of the original's.
func (c *Copy) Face(face FaceID) FaceID { return c.faces.of(face) }

// Faces returns the copy's faces for some of the original's. A rising order is kept.
func (c *Copy) Faces(faces []FaceID) []FaceID { return Images(faces, c.faces.of) }

// Edges returns the copy's edges for some of the original's.
func (c *Copy) Edges(edges []EdgeID) []EdgeID { return Images(edges, c.edges.of) }

// Trims returns the copy's trims for some of the original's.
func (c *Copy) Trims(trims []Trim) []Trim {
	return Images(trims, func(trim Trim) Trim { return NewTrim(c.edges.of(trim.Edge()), trim.Side()) })
}

// repeats says which bodies are copies.
type repeats struct {
	// copies is in the order of the bodies, and copyOf is nil for an original.
	copies, copyOf []*Copy
	// faces lists each body's.
	faces [][]FaceID
}

func (p *Part) findRepeats() repeats {
	faces, faceRank := byBody(len(p.Bodies), len(p.Faces), func(face FaceID) int32 { return p.Faces[face].Body })
	r := repeats{copyOf: make([]*Copy, len(p.Bodies)), faces: faces}
	repeated := false
	for i := range p.Bodies {
		repeated = repeated || int(p.Bodies[i].Original) < i
	}
	if !repeated {
		return r
	}
	edges, edgeRank := byBody(len(p.Bodies), len(p.Edges), p.BodyOfEdge)
	for i := range p.Bodies {
		body := &p.Bodies[i]
		first := body.Original
		if int(first) < i && r.copyOf[first] == nil && len(faces[i]) == len(faces[first]) && len(edges[i]) == len(edges[first]) {
			r.copyOf[i] = &Copy{body.Placement, first, renumbering[FaceID]{faceRank, faces[i]}, renumbering[EdgeID]{edgeRank, edges[i]}}
			r.copies = append(r.copies, r.copyOf[i])
		}
	}
	return r
}

// BodyOfEdge returns the body whose faces an edge bounds.
func (p *Part) BodyOfEdge(edge EdgeID) int32 {
	faces := &p.Edges[edge].Faces
	return p.Faces[max(faces[0], faces[1], 0)].Body
}

// byBody sorts the numbers below count into a list for each body, and gives each its place in its list.
func byBody[ID ~int32](bodies, count int, bodyOf func(ID) int32) (lists [][]ID, rank []int32) {
	lists, rank = make([][]ID, bodies), make([]int32, count)
	for id := range ID(count) {
		body := bodyOf(id)
		lists[body], rank[id] = append(lists[body], id), int32(len(lists[body]))
	}
	return lists, rank
}

// OnCopy reports whether a face's body repeats another.
func (b *Basis) OnCopy(face FaceID) bool { return b.copyOf[b.Faces[face].Body] != nil }

// OriginalOf returns the face that a face repeats, with the way back from there. On an original, that is the face itself and nil.
func (b *Basis) OriginalOf(face FaceID) (FaceID, *Copy) {
	c := b.copyOf[b.Faces[face].Body]
	if c == nil {
		return face, nil
	}
	return b.faces[c.original][c.faces.rank[face]], c
}

// Originals returns the tables without the patches and runs of the copies, so that
// a method does not come upon those bodies. All that is left keeps its id.
func (t *Tables) Originals() *Tables {
	originals := *t
	for len(originals.Patches) > 0 && t.copyOf[originals.Patches[len(originals.Patches)-1].Body] != nil {
		originals.Patches = originals.Patches[:len(originals.Patches)-1]
	}
	for len(originals.Runs) > 0 && int(originals.Runs[len(originals.Runs)-1].Patches[0]) >= len(originals.Patches) {
		originals.Runs = originals.Runs[:len(originals.Runs)-1]
	}
	return &originals
}

// Repeat returns a list of things on the originals, followed by their images on each copy in turn.
// faceOf names any face of an item's body. move turns a shallow copy of an item into its image;
// if the item refers to another in the list, place gives the index of that one's image.
func Repeat[T any](t *Tables, items []T, faceOf func(*T) FaceID, move func(item *T, onto *Copy, place func(int32) int32)) []T {
	if len(t.copies) == 0 {
		return items
	}
	lists, rank := byBody(len(t.Bodies), len(items), func(i int32) int32 { return t.Faces[faceOf(&items[i])].Body })
	count := len(items)
	for _, c := range t.copies {
		count += len(lists[c.original])
	}
	all := append(make([]T, 0, count), items...)
	for _, c := range t.copies {
		first := int32(len(all))
		place := func(i int32) int32 { return first + rank[i] }
		for _, i := range lists[c.original] {
			all = append(all, items[i])
			move(&all[len(all)-1], c, place)
		}
	}
	return all
}
