package shapes

import "featurelens/engine/geom/solid"

// Moulding is a drafted tray with 2 mm walls, a good rib and a good boss, and one of each fault that the moulding checks find:
// a thick rib, a tall rib, two ribs close together, a rib with neither draft nor fillet, a thick boss, a tall pin, a thin window and a side hole.
func Moulding() solid.Solid {
	const floor, draft, fillet = 2.0, 1.0, 0.6
	plan := func(inset, z float64) solid.Outline {
		return solid.Rectangle(v(inset, inset, z), v(90-inset, 60-inset, z)).Rounded(7 - inset)
	}
	outside := solid.DraftedPrism(plan(0, 0), up(12), -draft).Fillet(3, solid.Level(0))
	// The inside starts higher up, where the drafted wall is already wider.
	inside := solid.DraftedPrism(plan(floor-0.035, floor), up(11), -draft).Fillet(1, solid.Level(floor))
	blade := func(x, thickness, height float64) solid.Solid {
		return solid.DraftedPrism(solid.Obround(v(x, 12, floor), v(x, 32, floor), thickness), up(height), draft)
	}
	post := func(x, radius, height float64) solid.Solid {
		return solid.Cone(v(x, 46, floor), up(height), radius, radius-0.0175*height)
	}
	bore := func(x, radius float64) solid.Solid { return solid.Cone(v(x, 46, floor), up(9), radius, radius+0.16) }
	rounded := outside.Cut(inside).Fuse(
		blade(14, 1, 5), blade(26, 1.8, 5), blade(38, 1.1, 9), blade(50, 1, 4), blade(53.5, 1, 4),
		post(16, 2.6, 8), post(34, 3.4, 8), post(50, 0.55, 4.5),
	).Fillet(fillet, solid.Within(v(8, 8, floor), v(60, 52, floor)).Concave())
	return rounded.Fuse(solid.Box(v(65, 12, floor), v(66, 32, floor+5))).Cut(
		bore(16, 1.5), bore(34, 1.5),
		solid.DraftedPrism(solid.Rectangle(v(64, 40, 0.8), v(78, 52, 0.8)), up(2), -draft),
		solid.Cylinder(v(85, 24, 7), v(10, 0, 0), 2.5),
	).Named("Tray")
}
