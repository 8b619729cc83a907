package app

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/rib"
	"featurelens/render"
)

// FocusedRegion returns the region in focus, or the first region of the slicing face in focus, or rib.None.
func (d *Document) FocusedRegion() int32 {
	switch d.focus.Kind {
	case render.HitRegion:
		return d.focus.Index
	case render.HitSlicingFace:
		return d.Result().Ribs.SlicingFaces[d.focus.Index].Regions[0]
	default:
		return rib.None
	}
}

// Vantage returns a unit direction from which the slicing face or region in focus
// can be judged: from its rib's side of the part, not edge-on, and if possible
// with nothing in front. It is the one nearest to the present direction, so that the view turns only when it must.
func (d *Document) Vantage(present geom.Vec) geom.Vec {
	if d.FocusedRegion() == rib.None {
		return present
	}
	result := d.Result()
	region := &result.Ribs.Regions[d.FocusedRegion()]
	target, normal := region.Center, region.Up
	if d.focus.Kind == render.HitSlicingFace {
		shape := d.sheet.Entries[d.focus.Index].Shape
		target, normal = shape.Center.Lerp(region.Center, 0.02), shape.Normal
	}
	const glancing = 0.2
	directions := slices.DeleteFunc(append(dome(region.Up), present), func(v geom.Vec) bool {
		return v.Dot(region.Up) < glancing || math.Abs(v.Dot(normal)) < glancing
	})
	if len(directions) == 0 {
		return present
	}
	slices.SortStableFunc(directions, func(a, b geom.Vec) int { return cmp.Compare(b.Dot(present), a.Dot(present)) })
	index := result.Tables.Index(result.Part.Faces[result.Ribs.Features[region.Structure].Faces[0]].Body)
	mesh := &result.Part.Mesh
	open := slices.IndexFunc(directions, func(v geom.Vec) bool {
		// The line of sight begins inside the rib, so only a face that it enters is in the way.
		_, blocked := index.Ray(target, v, math.Inf(1), func(triangle int32) bool { return mesh.AreaVector(triangle).Dot(v) > 0 })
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
