package hint

import (
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// extractor takes features out of the graph, and mends it.
type extractor struct {
	*ledger
	// mended joins the faces that an extracted feature had parted.
	mended partition.Sets[brep.PatchID]
	round  int
	done   []*cut
}

// extractAll seeks the five classes of hint in order, over and over, until the mending brings no more to light.
func extractAll(l *ledger) []*cut {
	x := &extractor{ledger: l, mended: partition.New[brep.PatchID](len(l.Patches))}
	pending := slices.Clone(x.cuts)
	for _, c := range pending {
		if c.Type != feature.Chamfer {
			c.surround = x.surroundOf(c)
		}
	}
	for merged := true; merged && len(pending) > 0; {
		pending, merged = x.pass(pending)
	}
	// What still parts the faces round the rest is no feature of this method, or waits for them in turn.
	for _, c := range pending {
		x.mend(c)
	}
	pending, _ = x.pass(pending)
	for _, c := range pending {
		x.infer(c)
	}
	return x.done
}

func (x *extractor) pass(pending []*cut) (left []*cut, merged bool) {
	x.round++
	for _, class := range feature.Hints {
		pending = slices.DeleteFunc(pending, func(c *cut) bool {
			if c.Type == feature.Chamfer && class != feature.EdgeElimination {
				return false
			}
			if v := x.viewOf(c); !v.shows(class) {
				return false
			}
			if class == feature.FacePartition {
				merged = x.mend(c) || merged
			}
			x.extract(c)
			return true
		})
	}
	return pending, merged
}

// mend makes one node of the faces round a feature that lie on one surface. The other
// classes need no more than that the feature's own nodes are passed over, as they already are.
func (x *extractor) mend(c *cut) (merged bool) {
	patches := c.surround.patches()
	for i, a := range patches {
		for _, b := range patches[:i] {
			if x.surfaceOf[a] == x.surfaceOf[b] && x.mended.Find(a) != x.mended.Find(b) {
				x.mended.Join(a, b)
				c.Merged, merged = append(c.Merged, [2]brep.PatchID{b, a}), true
			}
		}
	}
	return merged
}

// infer keeps a cut of a regular profile whose hint is spoilt, under the class that its open sides imply.
func (x *extractor) infer(c *cut) {
	class := feature.InternalLoop
	switch {
	case c.Type == feature.Slot && c.Through, c.Type == feature.Groove:
		class = feature.FacePartition
	case c.Type == feature.Slot:
		class = feature.EdgePartition
	case c.Type == feature.Step && c.Through:
		class = feature.EdgeElimination
	case c.Type == feature.Step:
		class = feature.VertexElimination
	}
	around := c.surround.patches()
	x.trail.Try(shownBy[class], c.Faces...)
	regular := 1
	if c.Profile == feature.OtherProfile {
		regular = 0
	}
	if x.trail.AtLeast(hintInferred, float64(regular), 1, x.FacesOf(around...)...) {
		x.trail.Accept()
		c.Hint, c.HintPatches = class, around
		x.extract(c)
	}
}

func (x *extractor) extract(c *cut) {
	c.Round, c.Methods = x.round, param.Hints
	if c.Base == nil {
		around := c.HintPatches
		if c.Type != feature.Chamfer {
			around = c.surround.patches()
		}
		c.Base = x.SortedFaces(around...)
	}
	x.done = append(x.done, c)
}
