package hint

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
)

// matchSurfaces gives each plane, cylinder and steep cone the lowest patch on the same surface. It sorts them by a
// number that equal surfaces share, and compares only those whose numbers are close.
func (g *Graph) matchSurfaces() []brep.PatchID {
	type keyed struct {
		key   float64
		patch brep.PatchID
	}
	same := make([]brep.PatchID, len(g.Patches))
	items := make([]keyed, 0, len(g.Patches))
	for p := range g.Patches {
		same[p] = brep.PatchID(p)
		if s := &g.Patches[p].Surface; !g.Fillet[p] && (s.Kind == geom.Plane || s.Kind == geom.Cylinder || shape.Steep(s)) {
			items = append(items, keyed{g.surfaceKey(&g.Patches[p]), brep.PatchID(p)})
		}
	}
	slices.SortFunc(items, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.patch, b.patch)) })
	window := 2*g.Slack + 0.1*brep.SameAngle*g.Size
	if g.FromMesh {
		window = 2*g.Slack + brep.SameAngle*g.Size
	}
	var heads []keyed
	lowest := slices.Clone(same)
	for _, item := range items {
		for len(heads) > 0 && heads[0].key < item.key-window {
			heads = heads[1:]
		}
		if i := slices.IndexFunc(heads, func(head keyed) bool { return g.sameSurface(head.patch, item.patch) }); i >= 0 {
			same[item.patch] = heads[i].patch
			lowest[heads[i].patch] = min(lowest[heads[i].patch], item.patch)
		} else {
			heads = append(heads, item)
		}
	}
	for p := range same {
		same[p] = lowest[same[p]]
	}
	return same
}

// surfaceKey only finds candidates: the skew direction in it decides nothing.
func (g *Graph) surfaceKey(patch *brep.Patch) float64 {
	skew, s, from := geom.V(0.5377, 0.3188, 0.7805), &patch.Surface, g.Patches[0].Centroid
	height, radial := s.Polar(from)
	apart := 8 * g.Size * float64(2*patch.Body)
	if s.Kind == geom.Plane {
		return apart + height + 0.5*g.Size*s.Axis.Dot(skew)
	}
	if s.Kind == geom.Cone {
		return apart + 8*g.Size + s.Distance(from)
	}
	return apart + 8*g.Size + radial.Dot(skew) + s.Radius + 0.5*g.Size*math.Abs(s.Axis.Dot(skew))
}

func (g *Graph) sameSurface(a, b brep.PatchID) bool {
	first, second := &g.Patches[a], &g.Patches[b]
	if first.Surface.Kind == geom.Plane && math.Abs(first.Surface.Distance(second.Centroid)) > g.Slack {
		return false
	}
	return first.Body == second.Body && first.Surface.Same(&second.Surface, second.Centroid, g.Slack, brep.SameAngle)
}
