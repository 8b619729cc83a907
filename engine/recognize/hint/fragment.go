package hint

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// mostPatches bounds the cuts that are rebuilt face by face. Larger hollows are cavities, which only a closed loop marks out.
const mostPatches = 48

// fragments returns the sets of patches that inside corners hold together. A hollow cylinder is one even if it stands alone.
func (f *finder) fragments() [][]brep.PatchID {
	sets := partition.New[brep.PatchID](len(f.Patches))
	for p := range f.Patches {
		for _, arc := range f.Arcs(brep.PatchID(p)) {
			if arc.joins() {
				sets.Join(brep.PatchID(p), arc.To)
			}
		}
	}
	groups, _ := sets.Groups()
	groups = slices.DeleteFunc(groups, func(patches []brep.PatchID) bool {
		first := &f.Patches[patches[0]].Surface
		return len(patches) == 1 && (f.dressing[patches[0]] || first.Kind != geom.Cylinder || !first.Hollow)
	})
	f.fragmentOf = make([]int32, len(f.Patches))
	for p := range f.fragmentOf {
		f.fragmentOf[p] = -1
	}
	for i, patches := range groups {
		for _, patch := range patches {
			f.fragmentOf[patch] = int32(i)
		}
	}
	return groups
}

// findCuts joins the fragments that one tool explains, splits those that need several, and names the results.
func (f *finder) findCuts(fragments [][]brep.PatchID) {
	var pieces, fused []*cut
	for _, patches := range fragments {
		patches = slices.DeleteFunc(slices.Clone(patches), func(p brep.PatchID) bool { return f.cutOf[p] != nil })
		if len(patches) == 0 {
			continue
		}
		if len(patches) > mostPatches {
			f.trail.Try(aCut, f.FacesOf(patches...)...)
			f.trail.AtMost(fewFaces, float64(len(patches)), mostPatches)
			continue
		}
		c := f.newCut(patches)
		if f.convex(c) && f.prismatic(c) {
			if !f.nameTSlot(c) {
				pieces = append(pieces, c)
			}
			f.markTooled(patches)
		} else {
			fused = append(fused, c)
		}
	}
	cuts := f.join(pieces, fused)
	for _, c := range cuts {
		f.markTooled(c.Patches)
	}
	for _, c := range cuts {
		if f.nameOpened(c) || f.name(c) {
			f.add(c)
		}
	}
	for _, c := range fused {
		f.nameFused(c)
	}
}

func (f *finder) markTooled(patches []brep.PatchID) {
	for _, patch := range patches {
		f.tooled[patch] = true
	}
}

// convex reports whether every point of a cut lies on the air's side of each of its faces, as it must if one convex tool made it.
func (f *finder) convex(c *cut) bool { return f.before(c, c.points) }

// before reports whether some points lie on the air's side of each face of a cut.
func (f *finder) before(c *cut, points []geom.Vec) bool {
	clears := func(p, normal geom.Vec) bool {
		for _, q := range points {
			// A fitted face's normal is a little off, which tells the more the farther away a point is.
			if way := q.Sub(p); way.Dot(normal) < -f.slack && way.Dot(normal) < -f.slack-5e-4*way.Len() {
				return false
			}
		}
		return true
	}
	for i := range c.facets {
		t := &c.facets[i]
		if t.flat() {
			if !clears(f.Patches[t.patches[0]].Centroid, t.Axis) {
				return false
			}
			continue
		}
		for _, patch := range t.patches {
			for s := range f.Patches[patch].Sides {
				if at := f.sampleOf(&f.Patches[patch].Sides[s]); !clears(at.Point, at.Sides[0].Normal) {
					return false
				}
			}
		}
	}
	return true
}

// emptyBetween reports whether there is only air between two pieces, along lines from some faces of one to some of the other.
func (f *finder) emptyBetween(a, b *cut) bool {
	const mostLines = 3
	for i := range min(len(a.facets), mostLines) {
		for j := range min(len(b.facets), mostLines) {
			if !f.inSight(a.facets[i].patches[0], b.facets[j].patches[0]) {
				return false
			}
		}
	}
	return true
}
