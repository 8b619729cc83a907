package app

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// FocusedRegion returns the region in focus, or the first region of the slicing face in focus, or rib.None.
func (s *Selection) FocusedRegion() int32 {
	switch s.focus.Kind {
	case render.HitRegion:
		return s.focus.Index
	case render.HitSlicingFace:
		return s.doc.Result().Ribs.SlicingFaces[s.focus.Index].Regions[0]
	default:
		return rib.None
	}
}

// sight is a point to look at, on a surface with a normal, from the side to which up points.
type sight struct {
	target, normal, up geom.Vec
	face               brep.FaceID
}

func (s *Selection) sight() (sight, bool) {
	result, focus := s.doc.Result(), s.focus
	if id := s.FocusedRegion(); id != rib.None {
		region := &result.Ribs.Regions[id]
		seen := sight{region.Center, region.Up, region.Up, result.Ribs.Features[region.Structure].Faces[0]}
		if focus.Kind == render.HitSlicingFace {
			shape := s.doc.Review.sheet.Entries[focus.Index].Shape
			seen.target, seen.normal = shape.Center.Lerp(region.Center, 0.02), shape.Normal
		}
		return seen, true
	}
	if focus.Kind != render.HitFace || focus.Triangle < 0 {
		return sight{}, false
	}
	if f := result.Features.Get(focus.Feature); f != nil && f.Type.Removes() && f.Axis != (geom.Vec{}) && len(s.items.Faces) == len(f.Faces) {
		return sight{f.Origin, f.Axis, f.Axis.Neg(), focus.Face}, true
	}
	normal := result.Part.Mesh.AreaVector(focus.Triangle).Unit()
	return sight{focus.Point, normal, normal, focus.Face}, true
}

// Vantage returns a unit direction from which the thing in focus can be judged:
// from its own side of the part, not edge-on, and if possible with nothing in
// front. It is the one nearest to the present direction, so that the view turns only when it must.
func (s *Selection) Vantage(present geom.Vec) geom.Vec {
	seen, ok := s.sight()
	if !ok {
		return present
	}
	// A surface that is seen at under 12° shows too little of itself.
	const glancing = 0.2
	directions := slices.DeleteFunc(append(dome(seen.up), present), func(v geom.Vec) bool {
		return v.Dot(seen.up) < glancing || math.Abs(v.Dot(seen.normal)) < glancing
	})
	if len(directions) == 0 {
		return present
	}
	slices.SortStableFunc(directions, func(a, b geom.Vec) int { return cmp.Compare(b.Dot(present), a.Dot(present)) })
	part := s.doc.Result().Part
	index := s.doc.Result().Tables.Index(part.Faces[seen.face].Body)
	open := slices.IndexFunc(directions, func(v geom.Vec) bool {
		// The line of sight may begin inside a rib, so only a face that it enters is in the way.
		_, blocked := index.Ray(seen.target, v, math.Inf(1), func(triangle int32) bool {
			return part.Mesh.AreaVector(triangle).Dot(v) > 0 || s.doc.View.state.Inspection.Hidden.Has(part.TriangleFace[triangle])
		})
		return !blocked
	})
	return directions[max(open, 0)]
}

// dome returns two rings of directions around up.
func dome(up geom.Vec) []geom.Vec {
	const spokes = 8
	u, v := up.Basis()
	var directions []geom.Vec
	for _, spread := range []float64{0.5, 1.1} {
		for spoke := range spokes {
			sin, cos := math.Sincos(2 * math.Pi * (float64(spoke) + 0.5) / spokes)
			directions = append(directions, up.Step(u, spread*cos).Step(v, spread*sin).Unit())
		}
	}
	return directions
}
