package moulding

import (
	"maps"
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

const (
	// shallowest is the depth along the pull, in mm, below which a surface has left the steel before it can scuff.
	shallowest = 0.5
	// sameDraft is in degrees.
	sameDraft = 0.02
	// wallLike is the most draft, in degrees, that a freeform face may have at its edges to be read there.
	wallLike = 5
)

// draftOf returns the angle, in degrees, between a surface with some normal and the pull.
func draftOf(normal, pull geom.Vec) float64 {
	return geom.Degrees(math.Asin(min(1, math.Abs(normal.Dot(pull)))))
}

// faceDraft returns the draft that a quarter of a face has, or less: a round that only touches the pull along a line lacks none.
// It fails for a face that is mostly undercut, which is a finding of its own.
func (o *Opening) faceDraft(id brep.FaceID, pull geom.Vec) (float64, bool) {
	t, face := o.terrain, &o.terrain.Faces[id]
	var drafts []geom.Weighted
	reached, steep := 0.0, false
	for _, triangle := range face.Triangles {
		if area := t.Mesh.AreaVector(triangle).Len(); o.Reach[triangle] != Neither {
			drafts, reached = append(drafts, geom.Weighted{Value: float64(o.Drafts[triangle]), Weight: area}), reached+area
			steep = steep || o.Drafts[triangle] <= mostDraft
		}
	}
	if !steep || 2*reached < face.Area {
		return 0, false
	}
	share := lowerQuartile
	if face.Surface.Kind == geom.Freeform {
		// Its triangles lean this way and that, but the kernel's normals along its edges are true.
		if share = median; !t.FromMesh {
			if atEdges := t.draftsAtEdges(face, pull); len(atEdges) > 0 {
				drafts = atEdges
			}
		}
	}
	return quantile(drafts, share, func(w *geom.Weighted) geom.Weighted { return *w }).Value, true
}

// draftsAtEdges returns nothing for a face that curves away from the pull, whose edges do not speak for it.
func (t *terrain) draftsAtEdges(face *brep.Face, pull geom.Vec) (drafts []geom.Weighted) {
	for _, trim := range slices.Concat(face.Loops...) {
		edge := &t.Edges[trim.Edge()]
		for i := range edge.Samples {
			draft := draftOf(edge.Samples[i].Sides[trim.Side()].Normal, pull)
			if draft > wallLike {
				return nil
			}
			drafts = append(drafts, geom.Weighted{Value: draft, Weight: edge.Length / float64(len(edge.Samples))})
		}
	}
	return drafts
}

// readDrafts makes one place of the faces of one draft that border each other.
func (o *Opening) readDrafts(mould Mould) (readings []Reading) {
	t, drafts := o.terrain, map[brep.FaceID]float64{}
	for _, face := range t.faces[mould.Body] {
		if draft, ok := o.faceDraft(face, mould.Pull); ok && draft <= mostDraft {
			drafts[face] = draft
		}
	}
	sets, places := partition.New[brep.FaceID](len(t.Faces)), map[brep.FaceID][]brep.FaceID{}
	for face, draft := range drafts {
		for other := range neighbours(t.Part, face) {
			if beside, steep := drafts[other]; steep && math.Abs(beside-draft) < sameDraft {
				sets.Join(face, other)
			}
		}
	}
	for _, face := range slices.Sorted(maps.Keys(drafts)) {
		places[sets.Find(face)] = append(places[sets.Find(face)], face)
	}
	for _, first := range slices.Sorted(maps.Keys(places)) {
		faces := places[first]
		largest := slices.MaxFunc(faces, func(a, b brep.FaceID) int { return geom.CompareSizes(t.Faces[a].Area, t.Faces[b].Area) })
		if slices.ContainsFunc(faces, func(face brep.FaceID) bool { return t.depthOf(face, mould.Pull) > shallowest*(1+slack) }) {
			readings = append(readings, Reading{
				Rule: Draft, Subject: Surface, Value: drafts[largest], Faces: faces, Center: centreOf(t.Part, faces), Sketch: o.sketchDraft(largest, mould.Pull),
			})
		}
	}
	return readings
}

// depthOf returns how far a face runs along the pull on average: its area over the width that it has across the pull.
// A low step that follows a dome is thus still low.
func (t *terrain) depthOf(id brep.FaceID, pull geom.Vec) float64 {
	width := 0.0
	for _, loop := range t.Faces[id].Loops {
		for _, trim := range loop {
			points := t.Edges[trim.Edge()].Points
			for i := 1; i < len(points); i++ {
				width += t.Mesh.Points[points[i]].Sub(t.Mesh.Points[points[i-1]]).Reject(pull).Len() / 2
			}
		}
	}
	return t.Faces[id].Area / max(width, geom.Tiny)
}

// sketchDraft shows the two directions whose angle was measured: the normal, and the way in which the mould leaves.
func (o *Opening) sketchDraft(face brep.FaceID, pull geom.Vec) Sketch {
	t := o.terrain
	triangle := slices.MaxFunc(t.Faces[face].Triangles, func(a, b int32) int {
		return geom.CompareSizes(t.Mesh.AreaVector(a).Len(), t.Mesh.AreaVector(b).Len())
	})
	at, normal, way := t.Mesh.Centroid(triangle), t.normals[triangle], o.Reach[triangle].way(pull)
	return Sketch{At: at, Side: normal.Add(way).Unit(),
		Marks: []evidence.Mark{{Kind: evidence.Arrow, From: at, To: way}, {Kind: evidence.Arrow, From: at, To: normal}}}
}
