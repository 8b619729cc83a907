package shapes

import "featurelens/engine/geom/solid"

// Blends has convex and concave edge blends, a chain round a pad, a corner where three blends
// meet, a blend of changing radius, and a hole whose wall is no blend.
func Blends() solid.Solid {
	return solid.Box(v(0, 0, 0), v(80, 50, 16)).
		Fillet(5, solid.Near(v(0, 0, 8), v(40, 0, 16), v(0, 25, 16))).
		VariableFillet(2, 6, solid.Near(v(80, 50, 8))).
		Fuse(solid.Prism(solid.Rectangle(v(18, 16, 16), v(46, 38, 16)).Rounded(6), up(12))).
		Fillet(2, solid.Level(28)).Fillet(3, solid.Level(16).Concave()).
		Cut(solid.Cylinder(v(64, 27, 0), up(16), 5)).Named("Blends")
}

// Loops has a hole in one face (a single loop), a hole across the tangent edge between a flat and
// a curved face (a virtual loop), and a pocket across a sharp ridge and another across a fillet (multivirtual loops).
func Loops() solid.Solid {
	section := solid.Polygon(v(0, 0, 0), v(120, 0, 0), v(120, 0, 16), v(96, 0, 26), v(40, 0, 26), v(0, 0, 16))
	// An arc of radius 85 leaves the top without a corner.
	section[4].Arc, section[4].Via = true, v(27, 0, 25)
	return solid.Prism(section, v(0, 60, 0)).
		Fillet(4, solid.Near(v(120, 30, 16))).
		Cut(
			solid.Cylinder(v(66, 30, 0), up(30), 6),
			solid.Cylinder(v(40, 30, 12), up(20), 8),
			solid.Box(v(86, 8, 15), v(104, 24, 30)),
			solid.Cylinder(v(114, 42, 9), v(8, 0, 12), 5),
		).Named("Loops")
}

// Points has a through hole, a blind hole, a plain boss, a boss with a hole in it, and a bore with an undercut.
func Points() solid.Solid {
	return solid.Box(v(0, 0, 0), v(100, 60, 20)).
		Fuse(solid.Cylinder(v(20, 42, 20), up(12), 7), solid.Cylinder(v(52, 40, 20), up(14), 11)).
		Cut(
			solid.Cylinder(v(20, 15, 0), up(20), 5),
			solid.Cylinder(v(48, 14, 8), up(12), 6),
			solid.Cylinder(v(52, 40, 12), up(22), 5),
			solid.Turned(v(82, 28, 0), up(1), pair{8, 0}, pair{8, 7}, pair{11, 7}, pair{11, 13}, pair{8, 13}, pair{8, 20}),
		).Named("Points")
}

// Hints has one feature of each class: a pocket (internal loop), a notch (edge partition), a corner
// step (vertex elimination), a slot across the top (face partition) and a step along an edge (edge elimination).
func Hints() solid.Solid {
	return solid.Box(v(0, 0, 0), v(110, 60, 30)).Cut(
		solid.Box(v(26, 26, 20), v(48, 48, 30)),
		solid.Box(v(30, 0, 20), v(46, 12, 30)),
		solid.Box(v(0, 0, 18), v(16, 16, 30)),
		solid.Box(v(62, 0, 20), v(74, 60, 30)),
		solid.Box(v(96, 0, 16), v(110, 60, 30)),
	).Named("Hints")
}

// Ribs is a tray with 3 mm walls whose 2 mm ribs meet in an X and a T, and a 6 mm bar that is too thick for a rib.
func Ribs() solid.Solid {
	bar := func(x0, y0, x1, y1, thickness float64) solid.Solid {
		return solid.Prism(solid.Strip(v(x0, y0, 3), v(x1, y1, 3), thickness), up(10))
	}
	return solid.Box(v(0, 0, 0), v(100, 60, 18)).Cut(solid.Box(v(3, 3, 3), v(97, 57, 18))).
		Fuse(bar(3, 30, 97, 30, 2), bar(30, 3, 30, 57, 2), bar(62, 3, 62, 30, 2), bar(76, 40, 76, 57, 6)).Named("Ribs")
}

// Rings is shipped as triangles. It has a through hole, a blind hole, a counterbore, a passage, a boss,
// and a pocket with an island that no ring crosses the top of, and a hole in its floor.
func Rings() solid.Solid {
	return solid.Box(v(0, 0, 0), v(90, 60, 16)).Fuse(solid.Cylinder(v(72, 43, 16), up(12), 8)).Cut(
		solid.Cylinder(v(16, 15, 0), up(16), 6),
		solid.Cylinder(v(42, 15, 6), up(10), 5),
		solid.Turned(v(70, 15, 0), up(1), pair{4, 0}, pair{4, 11}, pair{8, 11}, pair{8, 16}),
		solid.Box(v(6, 31, 10), v(33, 54, 16)).Cut(solid.Cylinder(v(14, 46, 10), up(6), 4)),
		solid.Cylinder(v(23, 43, 0), up(10), 3),
		solid.Prism(solid.Regular(v(46, 43, 0), 8, 6), up(16)),
	)
}
