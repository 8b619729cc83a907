package rib

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/measure/wall"
)

// footing is how a strip stands.
type footing struct {
	// afoot is the length over which it rises from a floor, and span that over which its sides face each other.
	afoot, span float64
	// fillet is the height of its root fillet.
	fillet float64
	roles  roleLengths
}

// roleLengths holds how much of a strip's length lies in walls of each of the roles.
type roleLengths [len(roles)]float64

var roles = [...]wall.Role{wall.Rib, wall.Shell, wall.Tube, wall.Lip, wall.Hook}

// ribShare returns the share of a strip's known walls that are a rib's, and the role of most of the others.
func (l *roleLengths) ribShare() (share float64, rest wall.Role, known bool) {
	total, most := l[0], 0.0
	for i := 1; i < len(l); i++ {
		if total += l[i]; l[i] > most {
			rest, most = roles[i], l[i]
		}
	}
	return l[0] / max(total, geom.Tiny), rest, total > 0
}

// shortBridge is the widest slot under a rib, in thicknesses, that is not held against it.
const shortBridge = 2.0

// leastAfoot is the share of its length over which a rib rises from a floor. Windows may take most of it from a wall that is
// known to be rooted; any other strip has only its root to speak for it.
func leastAfoot(knownWall bool) float64 {
	const besideWindows = 0.25
	if knownWall {
		return besideWindows
	}
	return half
}

// stands reports whether a strip is held as a rib is. The rules record the same tests; the search needs their outcome before any is judged.
func (f *footing) stands() bool {
	share, _, known := f.roles.ribShare()
	return (!known || share >= half) && f.afoot >= leastAfoot(known)*f.span
}

// gaugeGround measures a strip's root. Where the wall is known for a rib, a floor on one side is enough, as beside a window.
func (o *overlay) gaugeGround(cells []cell) footing {
	var f footing
	var widest *cell
	bridged := 0.0
	for i := range cells {
		c := &cells[i]
		f.span += c.width()
		switch left, right := o.rooted(c, 0), o.rooted(c, 1); {
		case left && right, left != right && o.role == wall.Rib:
			if f.afoot += c.width(); left && right && (widest == nil || geom.CompareSizes(c.width(), widest.width()) > 0) {
				widest = c
			}
		case !left && !right:
			bridged += c.width()
		}
	}
	for i, role := range roles {
		if role == o.role {
			f.roles[i] = f.span
		}
	}
	f.span -= min(bridged, shortBridge*o.gap, 2*f.afoot)
	if widest != nil {
		f.fillet = min(o.filletBeside(widest, 0), o.filletBeside(widest, 1))
	}
	return f
}

func (o *overlay) rooted(c *cell, side int) bool {
	return o.rims[side].links[c.bottom[side]].bend == concave
}

// filletBeside walks from a root to the floor, and returns how far that lies below the side's lower edge.
func (o *overlay) filletBeside(c *cell, side int) float64 {
	u, depth := c.middle(), 0.0
	outward, up, start := o.outwardOf(side, u), o.upAt(u), o.point(side, c.bottom[side], u)
	o.leave(side, c.bottom[side], u, func(step section.Step) bool {
		move := step.To.Sub(step.From)
		if move.Len() > negligible*o.gap && -move.Dot(up) < floorSlope*move.Dot(outward) {
			depth = max(0, -step.From.Sub(start).Dot(up))
			return false
		}
		return step.To.Dist(start) < widestFillet*o.gap
	})
	return depth
}

const (
	// floorSlope is tan 30°: the steepest that is still a floor.
	floorSlope = 0.6
	// widestFillet is in thicknesses.
	widestFillet = 3.0
)
