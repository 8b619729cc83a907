package app

import (
	"cmp"
	"slices"

	"featurelens/app/browse"
	"featurelens/engine/base/wording"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Focus is the one thing of the selection that is explained.
type Focus struct {
	render.Hit
	// Feature is the one that was chosen, or else the one that the face belongs to.
	Feature feature.ID
}

// Selection returns what is selected. Every panel shares it.
func (d *Document) Selection() overlay.Selection { return d.view.Selection }

// Focus returns the thing that is explained. Its Kind is render.HitNone if there is none.
func (d *Document) Focus() Focus { return d.focus }

// FocusedFace returns the face that is explained, if a face is.
func (d *Document) FocusedFace() (brep.FaceID, bool) {
	return d.focus.Face, d.focus.Kind == render.HitFace
}

// Select replaces the selection, and names the thing to explain.
func (d *Document) Select(selection overlay.Selection, focus Focus) {
	if d.session == nil {
		return
	}
	if focus.Kind == render.HitFace && focus.Feature == 0 {
		focus.Feature = d.Result().Features.Owner[focus.Face]
	}
	d.EndGesture()
	d.view.Selection, d.focus, d.view.Check = selection, focus, nil
	d.findCandidate()
	d.explain()
	d.redraw()
	d.notify(SelectionChanged)
}

// Deselect selects nothing.
func (d *Document) Deselect() { d.Select(overlay.Selection{}, Focus{}) }

// Pick selects what was clicked. With extend, that joins the selection, or leaves it if it was in it.
func (d *Document) Pick(hit render.Hit, extend bool) {
	if d.session == nil {
		return
	}
	if !d.exists(hit) {
		hit = render.Hit{}
	}
	picked := overlay.SelectionOf(hit)
	if old := d.view.Selection; extend {
		picked = overlay.Selection{
			Faces: toggled(old.Faces, picked.Faces), Triangles: old.Triangles, Edges: toggled(old.Edges, picked.Edges), Vertices: toggled(old.Vertices, picked.Vertices),
			SlicingFaces: toggled(old.SlicingFaces, picked.SlicingFaces), Regions: toggled(old.Regions, picked.Regions),
		}
	}
	d.Select(picked, Focus{Hit: hit})
}

// exists is false for a hit on a picture that is older than the result.
func (d *Document) exists(hit render.Hit) bool {
	result := d.Result()
	switch hit.Kind {
	case render.HitNone:
		return true
	case render.HitSlicingFace:
		return int(hit.Index) < len(result.Ribs.SlicingFaces)
	case render.HitRegion:
		return int(hit.Index) < len(result.Ribs.Regions)
	default:
		return d.scene == nil || d.scene.Model == d.Model()
	}
}

func toggled[T comparable](list, items []T) []T {
	list = slices.Clone(list)
	for _, item := range items {
		if i := slices.Index(list, item); i >= 0 {
			list = slices.Delete(list, i, i+1)
		} else {
			list = append(list, item)
		}
	}
	return list
}

// SelectFaces selects some faces, and explains the first.
func (d *Document) SelectFaces(faces ...brep.FaceID) {
	if len(faces) > 0 {
		d.Select(overlay.Selection{Faces: faces}, Focus{Hit: d.hitOn(faces[0])})
	}
}

func (d *Document) hitOn(face brep.FaceID) render.Hit {
	part := d.session.Part
	hit := render.Hit{Kind: render.HitFace, Face: face, Triangle: -1, Point: overlay.PointOn(part, face)}
	if triangles := part.Faces[face].Triangles; len(triangles) > 0 {
		hit.Triangle = slices.MinFunc(triangles, func(a, b int32) int {
			return cmp.Compare(part.Mesh.Centroid(a).Dist(hit.Point), part.Mesh.Centroid(b).Dist(hit.Point))
		})
	}
	return hit
}

// SelectFeatures selects the faces of some features. One alone is explained by its largest face.
func (d *Document) SelectFeatures(ids ...feature.ID) {
	var selection overlay.Selection
	list := d.Result().Features
	for _, id := range ids {
		f := list.Get(id)
		selection.Faces = append(selection.Faces, f.Faces...)
		if len(f.Faces) == 0 {
			selection.Triangles = append(selection.Triangles, f.Triangles...)
		}
	}
	slices.Sort(selection.Faces)
	selection.Faces = slices.Compact(selection.Faces)
	var focus Focus
	if len(ids) == 1 && len(selection.Faces) > 0 {
		focus = Focus{d.hitOn(d.tellingFace(list.Get(ids[0]))), ids[0]}
	}
	d.Select(selection, focus)
}

// tellingFace returns a feature's largest face, preferring those that belong to nothing more specific.
func (d *Document) tellingFace(f *feature.Feature) brep.FaceID {
	result := d.Result()
	best := f.Faces[0]
	for _, face := range f.Faces {
		owned, bestOwned := result.Features.Owner[face] == f.ID, result.Features.Owner[best] == f.ID
		if (owned && !bestOwned) || (owned == bestOwned && result.Part.Faces[face].Area > result.Part.Faces[best].Area) {
			best = face
		}
	}
	return best
}

// SelectNode selects what a line of the feature tree, or of a search, stands for.
func (d *Document) SelectNode(node *browse.Node) {
	switch {
	case len(node.Edges) > 0:
		d.Pick(render.Hit{Kind: render.HitEdge, Edge: node.Edges[0]}, false)
	case len(node.Features) > 0:
		d.SelectFeatures(node.Features...)
	default:
		d.SelectFaces(node.Faces...)
	}
}

// SelectSimilar selects the features like the one in focus or, for a face of no feature, the faces like it.
func (d *Document) SelectSimilar() {
	face, ok := d.FocusedFace()
	switch {
	case !ok:
		d.Say("Click a face or a feature first")
	case d.focus.Feature != 0:
		ids := browse.SimilarFeatures(d.Result().Features, d.focus.Feature)
		d.SelectFeatures(ids...)
		d.Say("Selected " + wording.Counted(len(ids), "similar feature"))
	default:
		faces := browse.SimilarFaces(d.Result().Tables, face)
		d.Select(overlay.Selection{Faces: faces}, d.focus)
		d.Say("Selected " + wording.Counted(len(faces), "similar face"))
	}
}

// carrySelection finds the selected slicing faces, regions and feature again in a new result.
func (d *Document) carrySelection(before *pipeline.Result) {
	now := d.Result()
	if face, ok := d.FocusedFace(); ok {
		d.focus.Feature = now.Features.Owner[face]
	}
	if now.Ribs == before.Ribs {
		return
	}
	d.findCandidate()
	selection := &d.view.Selection
	selection.SlicingFaces = carry(selection.SlicingFaces, before.Ribs, now.Ribs, slicingFaceKeys)
	selection.Regions = carry(selection.Regions, before.Ribs, now.Ribs, regionKeys)
	d.view.Hover = render.Hit{}
	if keys := map[render.HitKind]func(*rib.Result) []string{render.HitSlicingFace: slicingFaceKeys, render.HitRegion: regionKeys}[d.focus.Kind]; keys != nil {
		if found := carry([]int32{d.focus.Index}, before.Ribs, now.Ribs, keys); found != nil {
			d.focus.Index = found[0]
		} else {
			d.focus = Focus{}
		}
	}
}

func carry(indexes []int32, before, now *rib.Result, keysOf func(*rib.Result) []string) []int32 {
	if len(indexes) == 0 {
		return nil
	}
	old, wanted := keysOf(before), map[string]bool{}
	for _, index := range indexes {
		wanted[old[index]] = true
	}
	var found []int32
	for index, key := range keysOf(now) {
		if wanted[key] {
			found = append(found, int32(index))
			delete(wanted, key)
		}
	}
	return found
}

func slicingFaceKeys(ribs *rib.Result) []string {
	keys := make([]string, len(ribs.SlicingFaces))
	for i := range keys {
		keys[i] = ribs.SlicingFaces[i].Key
	}
	return keys
}

// regionKeys knows a region by the first slicing face that is its own.
func regionKeys(ribs *rib.Result) []string {
	keys := make([]string, len(ribs.Regions))
	for _, face := range slices.Backward(ribs.SlicingFaces) {
		keys[face.Regions[0]] = face.Key
	}
	return keys
}
