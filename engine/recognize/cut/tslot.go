package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// nameTSlot names a channel that comes out through a narrower neck along the middle of one of its walls.
func (n namer) nameTSlot(channel *cut) bool {
	i := slices.IndexFunc(channel.facets, func(t facet) bool { return t.flat() && len(t.patches) == 2 })
	if i < 0 || len(channel.facets) < 4 {
		return false
	}
	roof := &channel.facets[i]
	var neck []brep.PatchID
	for _, e := range n.exitsOf(channel) {
		if slices.Contains(roof.patches, e.from) && n.loose(e.to) && !slices.Contains(neck, e.to) {
			neck = append(neck, e.to)
		}
	}
	if len(neck) != 2 {
		return false
	}
	left, right := &n.Patches[neck[0]], &n.Patches[neck[1]]
	across := left.Surface.Axis
	if across.Dot(right.Surface.Axis) > opposed || left.Surface.Distance(right.Centroid) < 0 || !channel.faces(across) || !channel.faces(across.Neg()) {
		return false
	}
	c := n.newCut(channel.Patches, neck)
	o, ok := n.openTrial(c)
	low, high := geom.Span(channel.points, across)
	offset := math.Abs(left.Centroid.Add(right.Centroid).Dot(across)-low-high) / 2
	if !ok || !n.trail.AtMost(centredNeck, offset, n.Slack, n.FacesOf(neck...)...) {
		return false
	}
	c.is(feature.Slot, o.floor == nil, feature.OtherProfile)
	c.Axis, c.across, c.Traits = roof.Axis, across, []string{"T-shaped"}
	n.accept(c)
	n.markTooled(neck)
	n.add(c)
	return true
}
