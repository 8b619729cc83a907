package blend

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// findVertexBlends looks among the remaining candidates for the corners where edge blends meet.
// A corner may be made of several patches, which then count as blends running into each other.
func (f *finder) findVertexBlends() {
	var corners []brep.PatchID
	possible := make([]bool, len(f.Of))
	for _, id := range f.Candidates {
		if kind := f.Tables.Patches[id].Surface.Kind; !f.Is(id) && (kind == geom.Sphere || kind == geom.Freeform || kind == geom.Torus) {
			corners = append(corners, id)
			possible[id] = f.blendsRunningInto(id) > 0 && f.Tables.Patches[id].Area <= cornerArea(f.widestNeighbour(id))
		}
	}
	// The far piece of a corner may touch no edge blend at all.
	widest := make(map[brep.PatchID]float64)
	for _, id := range corners {
		for _, side := range f.Tables.Patches[id].Sides {
			if f.Tables.Runs[side.Run].Convexity.Smooth() && possible[side.Other] {
				widest[id] = max(widest[id], f.widestNeighbour(side.Other))
			}
		}
	}
	for id, radius := range widest {
		possible[id] = possible[id] || f.Tables.Patches[id].Area <= cornerArea(radius)
	}
	found := make([]Blend, len(corners))
	for i, id := range corners {
		found[i] = f.tryVertexBlend(id, possible, max(widest[id], f.widestNeighbour(id)))
	}
	for i, id := range corners {
		f.set(id, found[i])
	}
	for _, id := range corners {
		beside := func(side brep.Side) bool { return f.Is(side.Other) && f.Of[side.Other].Kind != EdgeBlend }
		if f.Is(id) && slices.ContainsFunc(f.Tables.Patches[id].Sides, beside) {
			f.Of[id].Kind = MultipleVertex
		}
	}
}

func (f *finder) tryVertexBlend(id brep.PatchID, possible []bool, widest float64) Blend {
	t, patch := f.Tables, &f.Tables.Patches[id]
	blend := Blend{Kind: SingleVertex, Roles: make([]Role, len(patch.Sides))}
	var meeting []brep.PatchID
	bend := 0.0
	for i := range patch.Sides {
		side := &patch.Sides[i]
		switch {
		case !t.Runs[side.Run].Convexity.Smooth():
			blend.Roles[i] = Terminating
		case f.runsInto(side) || possible[side.Other]:
			blend.Roles[i] = Cross
			meeting = append(meeting, side.Other)
			bend += f.middle(side).Sides[0].Along * t.Runs[side.Run].Length
		default:
			blend.Roles[i] = Spring
		}
	}
	f.Trail.Try(isVertexBlend, patch.Faces...)
	// A ball may cap the end of a single blend.
	least := 2.0
	if patch.Surface.Kind == geom.Sphere {
		least = 1
	}
	if !f.Trail.AtLeast(blendsMeet, float64(len(meeting)), least, t.FacesOf(meeting...)...) {
		return Blend{}
	}
	blend.Radius, blend.Convex = widest, bend > 0
	if !f.Trail.AtMost(isCornerSized, patch.Area, cornerArea(blend.Radius), patch.Faces...) {
		return Blend{}
	}
	if patch.Surface.Kind == geom.Sphere {
		blend.Radius, blend.Convex = patch.Surface.Radius, !patch.Surface.Hollow
	}
	blend.MinRadius, blend.MaxRadius = blend.Radius, blend.Radius
	if !f.checkRadius(patch, &blend) {
		return Blend{}
	}
	f.Trail.Accept()
	return blend
}

// cornerArea is that of a whole ball, which a corner set back along its edges still stays under.
func cornerArea(radius float64) float64 { return 4 * math.Pi * radius * radius }

func (f *finder) runsInto(side *brep.Side) bool {
	return f.Is(side.Other) && f.RoleAt(side.Other, side.Run) == Cross
}

func (f *finder) blendsRunningInto(id brep.PatchID) int {
	count := 0
	for i := range f.Tables.Patches[id].Sides {
		if f.endsAt(&f.Tables.Patches[id].Sides[i]) {
			count++
		}
	}
	return count
}

func (f *finder) widestNeighbour(id brep.PatchID) float64 {
	widest := 0.0
	for i := range f.Tables.Patches[id].Sides {
		if side := &f.Tables.Patches[id].Sides[i]; f.runsInto(side) {
			widest = max(widest, f.Of[side.Other].Radius)
		}
	}
	return widest
}
