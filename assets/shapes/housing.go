package shapes

import (
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
)

// The housing's sizes. The walls are drafted outwards from the floor.
const (
	housingX, housingY      = 60.0, 40.0 // half its length and width
	housingHeight           = 24.0
	housingWall             = 2.4
	housingDraft, ribDraft  = 2.0, 0.75
	housingRib, housingRibs = 1.6, 10.0 // the ribs' thickness at the root, and the height of their tops
)

// Housing is the lower half of a moulded enclosure: drafted and filleted, with a lip, a rib
// grid, gussets, four ribbed screw bosses, two stand-offs, vents and cut-outs for connectors.
func Housing() solid.Solid {
	outside := tub(0, 0, housingHeight).Fillet(4, solid.Level(0))
	inside := tub(housingWall, housingWall, housingHeight).Fillet(1.6, solid.Level(housingWall))
	lip := solid.Prism(housingPlan(0.4, housingHeight-2), up(3))
	// What is inside is trimmed halfway through the wall, so that nothing shows outside.
	trim := tub(housingWall/2, housingWall/2, housingHeight).Fillet(2.8, solid.Level(housingWall/2))
	fittings := append(ribGrid(), gussets()...)
	var holes []solid.Solid
	for _, corner := range [][2]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		x, y := corner[0], corner[1]
		at := v(48*x, 28*y, 0)
		fittings = append(fittings,
			solid.Cone(at.Add(up(1.5)), up(17.5), 4.3, 4),
			rib(at, v(62*x, at.Y, 0), 1.2, 14), rib(at, v(at.X, 42*y, 0), 1.2, 14))
		holes = append(holes, solid.Turned(at.Add(up(19)), up(-1), pair{1.9, -1}, pair{1.9, 0}, pair{1.3, 0.6}, pair{1.3, 12}))
	}
	for _, y := range []float64{-27, 27} {
		fittings = append(fittings, solid.Cone(v(0, y, 1.5), up(6), 3.1, 3))
		holes = append(holes, solid.Cylinder(v(0, y, 7.5), up(-4), 1.1))
	}
	for i := range 5 {
		x := float64(i-2) * 6
		holes = append(holes, solid.Prism(solid.Obround(v(x, -7, -1), v(x, 7, -1), 2.4), up(5)))
	}
	holes = append(holes, lip,
		solid.Prism(solid.Polygon(v(55, -6, 9), v(55, 6, 9), v(55, 6, 15), v(55, -6, 15)).Rounded(1.5), v(10, 0, 0)),
		solid.Cylinder(v(-55, 0, 13), v(-10, 0, 0), 4))
	return outside.Cut(inside).Fuse(fittings[0].Fuse(fittings[1:]...).Common(trim)).Cut(holes...).Named("Housing")
}

func housingPlan(inset, z float64) solid.Outline {
	return solid.Rectangle(v(inset-housingX, inset-housingY, z), v(housingX-inset, housingY-inset, z)).Rounded(9 - inset)
}

func tub(inset, z, height float64) solid.Solid {
	return solid.DraftedPrism(housingPlan(inset, z), up(height), -housingDraft)
}

// rib stands in the floor between two points of the plan.
func rib(from, to geom.Vec, thickness, top float64) solid.Solid {
	from.Z, to.Z = 1.5, 1.5
	return solid.DraftedPrism(solid.Strip(from, to, thickness), up(top-1.5), ribDraft)
}

func ribGrid() []solid.Solid {
	var ribs []solid.Solid
	for _, side := range []float64{-1, 1} {
		ribs = append(ribs,
			rib(v(-62, 14*side, 0), v(62, 14*side, 0), housingRib, housingRibs),
			rib(v(20*side, -42, 0), v(20*side, 42, 0), housingRib, housingRibs),
			rib(v(40*side, -14, 0), v(40*side, 14, 0), housingRib, housingRibs))
	}
	return ribs
}

func gussets() []solid.Solid {
	var all []solid.Solid
	for _, y := range []float64{-1, 1} {
		for _, x := range []float64{-32, -9, 9, 32} {
			const thickness = 1.4
			x -= thickness / 2
			all = append(all, solid.Prism(solid.Polygon(v(x, 28*y, 1.5), v(x, 41*y, 1.5), v(x, 41*y, 21)), v(thickness, 0, 0)))
		}
	}
	return all
}
