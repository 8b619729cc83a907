// Package shapes models the sample parts, and a waffle of any size for benchmarks.
package shapes

import (
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
)

// ByName gives the model of each sample.
var ByName = map[string]func() solid.Solid{
	"housing": Housing, "block": Block, "blends": Blends, "loops": Loops,
	"points": Points, "hints": Hints, "ribs": Ribs, "rings": Rings, "moulding": Moulding,
}

// A pair is a radius and a height in a turned profile.
type pair = [2]float64

func v(x, y, z float64) geom.Vec { return geom.V(x, y, z) }

func up(z float64) geom.Vec { return geom.V(0, 0, z) }

// drilled is a blind hole with a 118° tip.
func drilled(mouth, direction geom.Vec, radius, depth float64) solid.Solid {
	return solid.Turned(mouth, direction, pair{radius, 0}, pair{radius, depth}, pair{0, depth + 0.6*radius})
}

// Waffle is a tray with 3 mm walls that 1.5 mm ribs, 8 mm high, divide into n × n cells. It has 5n² - 4n + 11 faces.
// The kernel takes minutes over a face with many hundreds of holes, so a part past n = 20 is better made by [WaffleBays].
func Waffle(n int) solid.Solid { return WaffleBays(n, 1) }

// WaffleBays is one solid of bays × bays waffles side by side. With 12 cells and 7 bays it has 33,179 faces.
func WaffleBays(n, bays int) solid.Solid {
	const wall, thickness, pitch = 3.0, 1.5, 12.0
	inner := float64(n)*pitch - thickness
	cells := make([]solid.Solid, n*n)
	for i := range cells {
		corner := v(float64(i%n)*pitch, float64(i/n)*pitch, wall)
		cells[i] = solid.Box(corner, corner.Add(v(pitch-thickness, pitch-thickness, 9)))
	}
	// As a product, the hollow is modelled only once.
	hollow := solid.Box(v(0, 0, wall+8), v(inner, inner, 20)).Fuse(cells...).Named("Hollow")
	hollows := make([]solid.Solid, bays*bays)
	for i := range hollows {
		hollows[i] = hollow.Shifted(v(float64(i%bays), float64(i/bays), 0).Scale(inner + wall))
	}
	side := float64(bays) * (inner + wall)
	return solid.Box(v(-wall, -wall, 0), v(side, side, 16)).Cut(hollows...).Named("Waffle")
}

// Block is a machined block: a counterbore, a countersink, a drilled blind hole, two holes that
// cross, a bolt circle round a chamfered bore, a filleted pocket, two slots, two steps and chamfers.
func Block() solid.Solid {
	const top = 30.0
	down := up(-1)
	stock := solid.Box(v(0, 0, 0), v(140, 90, top)).Chamfer(4, solid.Near(v(0, 0, 15), v(0, 90, 15)))
	pocket := solid.Prism(solid.Rectangle(v(68, 44, 18), v(102, 78, 18)).Rounded(6), up(20)).Fillet(2, solid.Level(18))
	cuts := append(solid.Cylinder(v(54, 52, 0), up(top), 2.5).Around(v(34, 52, 0), up(1), 6),
		pocket,
		solid.Turned(v(34, 52, top), down, pair{13.5, 0}, pair{12, 1.5}, pair{12, top}),
		solid.Turned(v(16, 14, top), down, pair{7, 0}, pair{7, 8}, pair{4.2, 8}, pair{4.2, top}),
		solid.Turned(v(38, 14, top), down, pair{6.5, 0}, pair{3.3, 3.2}, pair{3.3, top}),
		drilled(v(56, 14, top), down, 4, 14),
		solid.Cylinder(v(70, 28, 0), up(top), 4.5), drilled(v(70, 0, 12), v(0, 1, 0), 3, 38),
		solid.Prism(solid.Obround(v(84, 14, 0), v(98, 14, 0), 9), up(top)),
		solid.Box(v(110, 0, 22), v(118, 90, top)),
		solid.Box(v(128, 0, 16), v(140, 90, top)),
		solid.Box(v(20, 82, 0), v(60, 90, 10)),
	)
	return stock.Cut(cuts...).Named("Block")
}
