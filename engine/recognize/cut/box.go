package cut

import (
	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

// nameBox names a cut whose faces are square to each other by which of a box's six sides are closed.
func (n namer) nameBox(c *cut, o *outline) bool {
	const pocketFaces = 5 // a box that has these has lost none
	pairs, singles, restored := n.closedSides(c, o, len(c.facets) < pocketFaces)
	if pairs == 3 {
		pairs, singles, restored = n.closedSides(c, o, false)
	}
	if restored > 0 {
		n.trail.State(lostSides, float64(restored))
	}
	open := 6 - 2*pairs - singles
	switch {
	case pairs >= 2 && len(o.flats) == 4 && n.flankOf(c, o) == openFlank:
		return n.told(comesOut, len(o.flats)) && c.is(feature.Slot, o.floor == nil, feature.OtherProfile)
	case pairs >= 2 && open <= 1:
		return n.told(pocketSides, open) && c.is(feature.Pocket, false, feature.Rectangular)
	case pairs == 2:
		return n.told(passageSides, open) && c.is(feature.Passage, true, feature.Rectangular)
	case pairs == 1:
		return n.told(slotSides, open) && c.is(feature.Slot, singles < 2, feature.Rectangular)
	default:
		return n.told(stepSides, open) && c.is(feature.Step, singles < 3, feature.Rectangular)
	}
}

// closedSides counts the axes of a box that are closed at both ends and at one, and the sides among those that other cuts took away.
func (n namer) closedSides(c *cut, o *outline, restore bool) (pairs, singles, restored int) {
	across := o.flats[len(o.flats)/2].normal
	for _, axis := range [3]geom.Vec{o.axis, across, o.axis.Cross(across)} {
		closed := 0
		for _, direction := range [2]geom.Vec{axis, axis.Neg()} {
			if c.faces(direction.Neg()) {
				closed++
			} else if restore && n.lost(c, direction) {
				closed, restored = closed+1, restored+1
			}
		}
		pairs, singles = pairs+closed/2, singles+closed%2
	}
	return pairs, singles, restored
}

// faces reports whether a flat face of the cut looks in a direction, draft allowed.
func (c *cut) faces(direction geom.Vec) bool {
	for i := range c.facets {
		if c.facets[i].flat() && c.facets[i].Axis.Dot(direction) > drafted {
			return true
		}
	}
	return false
}
