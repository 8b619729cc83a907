package app

import (
	"cmp"
	"slices"

	"featurelens/app/browse"
	"featurelens/app/worker"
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

// Selection holds what is selected, which every panel shares, and the explanation of the thing in focus.
type Selection struct {
	doc   *Document
	items overlay.Selection
	focus Focus
	// candidate is the possible rib in focus, or rib.None. Finding it takes a search.
	candidate   int32
	explanation *Explanation
	explains    *worker.Lane
	remedies    remedyTrials
}

// Items returns what is selected.
func (s *Selection) Items() overlay.Selection { return s.items }

// Focus returns the thing that is explained. Its Kind is render.HitNone if there is none.
func (s *Selection) Focus() Focus { return s.focus }

// FocusedFace returns the face that is explained, if a face is.
func (s *Selection) FocusedFace() (brep.FaceID, bool) {
	return s.focus.Face, s.focus.Kind == render.HitFace
}

// onPart reports whether the focus has a point on the part: on a face, or on a rib's share of one.
func (s *Selection) onPart() bool {
	return s.focus.Kind == render.HitFace || s.focus.Kind == render.HitRegion
}

// Select replaces the selection, and names the thing to explain.
func (s *Selection) Select(selection overlay.Selection, focus Focus) {
	if s.doc.session == nil {
		return
	}
	focus.Feature = cmp.Or(focus.Feature, featureAt(s.doc.Result(), focus.Hit))
	s.doc.History.EndGesture()
	s.items, s.focus = selection, focus
	s.follow()
	s.doc.notify(SelectionChanged)
}

// featureAt returns the feature of a face, or the rib of a segment.
func featureAt(result *pipeline.Result, hit render.Hit) feature.ID {
	if hit.Kind == render.HitFace {
		return result.Features.Owner[hit.Face]
	}
	if hit.Kind == render.HitRegion && result.Ribs.Regions[hit.Index].Kind == rib.Segment {
		sides := result.Ribs.Candidates[result.Ribs.Regions[hit.Index].Candidate].Sides
		for _, face := range slices.Concat(sides[:]...) {
			if owner := result.Features.Get(result.Features.Owner[face]); owner != nil && owner.Type == feature.Rib {
				return owner.ID
			}
		}
	}
	return 0
}

// Deselect selects nothing.
func (s *Selection) Deselect() { s.Select(overlay.Selection{}, Focus{}) }

// Pick selects what was clicked. With extend, that joins the selection, or leaves it if it was in it.
func (s *Selection) Pick(hit render.Hit, extend bool) {
	if s.doc.session == nil {
		return
	}
	if !s.exists(hit) {
		hit = render.Hit{}
	}
	picked := overlay.SelectionOf(hit)
	if old := s.items; extend {
		picked = overlay.Selection{
			Faces: toggled(old.Faces, picked.Faces), Edges: toggled(old.Edges, picked.Edges), Vertices: toggled(old.Vertices, picked.Vertices),
			Triangles: old.Triangles, SlicingFaces: toggled(old.SlicingFaces, picked.SlicingFaces), Regions: toggled(old.Regions, picked.Regions),
		}
	}
	s.Select(picked, Focus{Hit: hit})
}

// exists is false for a hit on a picture that is older than the result.
func (s *Selection) exists(hit render.Hit) bool {
	result := s.doc.Result()
	switch hit.Kind {
	case render.HitNone:
		return true
	case render.HitSlicingFace:
		return int(hit.Index) < len(result.Ribs.SlicingFaces)
	case render.HitRegion:
		return int(hit.Index) < len(result.Ribs.Regions)
	default:
		return s.doc.View.scene == nil || s.doc.View.scene.Model == s.doc.Model()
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
func (s *Selection) SelectFaces(faces ...brep.FaceID) {
	if len(faces) > 0 {
		s.Select(overlay.Selection{Faces: faces}, Focus{Hit: s.hitOn(faces[0])})
	}
}

func (s *Selection) hitOn(face brep.FaceID) render.Hit {
	part := s.doc.session.Part
	hit := render.Hit{Kind: render.HitFace, Face: face, Triangle: -1, Point: overlay.PointOn(part, face)}
	if triangles := part.Faces[face].Triangles; len(triangles) > 0 {
		hit.Triangle = slices.MinFunc(triangles, func(a, b int32) int {
			return cmp.Compare(part.Mesh.Centroid(a).Dist(hit.Point), part.Mesh.Centroid(b).Dist(hit.Point))
		})
	}
	return hit
}

// SelectFeatures selects the faces of some features. One alone is explained by its largest face.
func (s *Selection) SelectFeatures(ids ...feature.ID) {
	var selection overlay.Selection
	list := s.doc.Result().Features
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
		focus = Focus{s.hitOn(s.tellingFace(list.Get(ids[0]))), ids[0]}
	}
	s.Select(selection, focus)
}

// tellingFace returns a feature's largest face, preferring those that are all its own.
func (s *Selection) tellingFace(f *feature.Feature) brep.FaceID {
	result := s.doc.Result()
	faces := slices.DeleteFunc(slices.Clone(f.Faces), func(face brep.FaceID) bool { return s.doc.session.builder.IsShared(result.Ribs, face) })
	if len(faces) == 0 {
		faces = f.Faces
	}
	best := faces[0]
	for _, face := range faces {
		owned, bestOwned := result.Features.Owner[face] == f.ID, result.Features.Owner[best] == f.ID
		if (owned && !bestOwned) || (owned == bestOwned && result.Part.Faces[face].Area > result.Part.Faces[best].Area) {
			best = face
		}
	}
	return best
}

// SelectNode selects what a line of the feature tree, or of a search, stands for.
func (s *Selection) SelectNode(node *browse.Node) {
	switch {
	case len(node.Edges) > 0:
		s.Pick(render.Hit{Kind: render.HitEdge, Edge: node.Edges[0]}, false)
	case len(node.Features) > 0:
		s.SelectFeatures(node.Features...)
	default:
		s.SelectFaces(node.Faces...)
	}
}

// SelectSimilar selects the features like the one in focus or, for a face of no feature, the faces like it.
func (s *Selection) SelectSimilar() {
	face, ok := s.FocusedFace()
	switch {
	case !ok:
		s.doc.Say("Click a face or a feature first")
	case s.focus.Feature != 0:
		ids := browse.SimilarFeatures(s.doc.Result().Features, s.focus.Feature)
		s.SelectFeatures(ids...)
		s.doc.Say("Selected " + wording.Counted(len(ids), "similar feature"))
	default:
		faces := browse.SimilarFaces(s.doc.Result().Tables, face)
		s.Select(overlay.Selection{Faces: faces}, s.focus)
		s.doc.Say("Selected " + wording.Counted(len(faces), "similar face"))
	}
}

// carryOver finds the selected slicing faces, regions and feature again in a new result.
func (s *Selection) carryOver(before *pipeline.Result) {
	now := s.doc.Result()
	defer func() {
		s.focus.Feature = featureAt(now, s.focus.Hit)
		s.follow()
	}()
	if now.Ribs == before.Ribs {
		return
	}
	s.items.SlicingFaces = carry(s.items.SlicingFaces, before.Ribs, now.Ribs, slicingFaceKeys)
	s.items.Regions = carry(s.items.Regions, before.Ribs, now.Ribs, regionKeys)
	s.doc.View.state.Hover = render.Hit{}
	if keys := keysOfKind[s.focus.Kind]; keys != nil {
		if found := carry([]int32{s.focus.Index}, before.Ribs, now.Ribs, keys); found != nil {
			s.focus.Index = found[0]
		} else {
			s.focus = Focus{}
		}
	}
}

var keysOfKind = map[render.HitKind]func(*rib.Result) []string{render.HitSlicingFace: slicingFaceKeys, render.HitRegion: regionKeys}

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
