package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// nameTSlot names a channel that comes out through a narrower neck along the middle of one of its walls.
func (f *finder) nameTSlot(channel *cut) bool {
	i := slices.IndexFunc(channel.facets, func(t facet) bool { return t.flat() && len(t.patches) == 2 })
	if i < 0 || len(channel.facets) < 4 {
		return false
	}
	roof := &channel.facets[i]
	var neck []brep.PatchID
	for _, e := range f.exitsOf(channel) {
		if slices.Contains(roof.patches, e.from) && f.loose(e.to) && !slices.Contains(neck, e.to) {
			neck = append(neck, e.to)
		}
	}
	if len(neck) != 2 {
		return false
	}
	left, right := &f.Patches[neck[0]], &f.Patches[neck[1]]
	across := left.Surface.Axis
	if across.Dot(right.Surface.Axis) > -0.99 || left.Surface.Distance(right.Centroid) < 0 || !channel.faces(across) || !channel.faces(across.Neg()) {
		return false
	}
	c := f.newCut(channel.Patches, neck)
	o, ok := f.openTrial(c)
	low, high := geom.Span(channel.points, across)
	offset := math.Abs(left.Centroid.Add(right.Centroid).Dot(across)-low-high) / 2
	if !ok || !f.trail.AtMost(centredNeck, offset, f.slack, f.FacesOf(neck...)...) {
		return false
	}
	f.trail.Accept()
	f.is(c, feature.Slot, o.floor == nil, feature.OtherProfile)
	c.Axis, c.across, c.Traits = roof.Axis, across, []string{"T-shaped"}
	f.markTooled(neck)
	f.add(c)
	return true
}
