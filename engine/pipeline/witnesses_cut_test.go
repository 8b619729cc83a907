package pipeline_test

import (
	"math"
	"testing"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
)

// oddCuts has a body for each way in which a hint or a cut is refused, and for each of the rarer names.
func oddCuts(t *testing.T) *pipeline.Result {
	type xz = [2]float64
	v, up := geom.V, geom.V(0, 0, 1)
	box := func(x0, y0, z0, x1, y1, z1 float64) solid.Solid { return solid.Box(v(x0, y0, z0), v(x1, y1, z1)) }
	rod := func(x, y, z, height, radius float64) solid.Solid {
		return solid.Cylinder(v(x, y, z), up.Scale(height), radius)
	}
	alongY := func(profile ...xz) solid.Solid {
		var corners []geom.Vec
		for _, p := range profile {
			corners = append(corners, v(p[0], -1, p[1]))
		}
		return solid.Prism(solid.Polygon(corners...), v(0, 42, 0))
	}
	upright := func(z, height float64, profile ...xz) solid.Solid {
		var corners []geom.Vec
		for _, p := range profile {
			corners = append(corners, v(p[0], p[1], z))
		}
		return solid.Prism(solid.Polygon(corners...), up.Scale(height))
	}
	var star []xz
	for i := range 140 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 140)
		radius := 12 + 2*float64(i%2)
		star = append(star, xz{30 + radius*cos, 20 + radius*sin})
	}
	block := box(0, 0, 0, 60, 40, 20)
	lug := func(x, y float64) solid.Solid { return box(x, y, 0, x+5, y+6, 23) }
	seal := solid.DraftedPrism(solid.Rectangle(v(8, 8, 16), v(52, 32, 16)), up.Scale(5), -20).Cut(box(12, 12, 15, 48, 28, 22))
	bodies := []solid.Solid{
		// Hints.
		block.Fuse(rod(15, 20, 20, 4, 8).Cut(box(15, 0, 0, 60, 40, 30)), rod(45, 20, 20, 10, 3)),
		block.Cut(solid.DraftedPrism(solid.Regular(v(15, 20, 15), 8, 3), up.Scale(6), 5), solid.DraftedPrism(solid.Regular(v(42, 20, 15), 8, 3), up.Scale(6), -5)),
		block.Cut(upright(15, 6, star...)),
		rod(0, 0, 0, 2, 12).Fuse(rod(0, 0, 2, 40, 10)),
		block.Cut(solid.Prism(solid.Regular(v(15, 20, 12), 8, 6), up.Scale(9)), solid.Sphere(v(45, 20, 10), 4)),
		block.Cut(rod(30, 8, 5, 16, 4), box(28, -1, -1, 32, 8, 8)),
		// Chamfers.
		alongY(xz{0, 0}, xz{30, 0}, xz{22, 17}, xz{8, 17}),
		alongY(xz{0, 0}, xz{30, 0}, xz{25, 17}, xz{20, 17}),
		block.Chamfer(3, solid.Near(v(30, 0, 20), v(30, 40, 20))),
		block.Cut(upright(18, 3, xz{10, 10}, xz{28, 10}, xz{28, 22}, xz{23, 27}, xz{10, 27}), upright(12, 9, xz{61, 41}, xz{47, 41}, xz{61, 27})),
		block.Chamfer(12, solid.Near(v(30, 0, 20))).Fuse(box(60, 0, 0, 70, 40, 25)),
		block.Chamfer(2, solid.Near(v(30, 0, 20))).Fuse(box(60, 0, 0, 70, 40, 25)),
		block.Cut(upright(5, 16, xz{10, 10}, xz{28, 10}, xz{28, 22}, xz{23, 27}, xz{10, 27})),
		// What is no cut.
		block.Cut(alongY(xz{10, 21}, xz{10, 20}, xz{30, 19.5}, xz{50, 20}, xz{50, 21}), solid.Cylinder(v(30, -1, -58), v(0, 42, 0), 60)),
		block.Fuse(box(10, 10, 20, 40, 18, 26), box(10, 10, 20, 18, 32, 26), rod(60, 20, 0, 20, 17)),
		block.Cut(box(22, -1, 8, 38, 41, 14), box(24, -1, 13, 30, 41, 21), box(50, -1, 19.995, 61, 41, 21)),
		block.Cut(box(22, -1, 8, 38, 41, 14), box(26, -1, 13, 34, 41, 21), alongY(xz{-1, -1}, xz{-1, 4}, xz{8, 4}, xz{12, 0}, xz{12, -1})),
		box(0, 0, 0, 60, 40, 2).Fuse(box(0, 0, 0, 2, 40, 50)),
		block.Fuse(lug(-5, 0), lug(-5, 34), lug(60, 0), lug(60, 34)),
		block.Fuse(box(-5, 0, 0, 0, 40, 23), box(60, 0, 0, 65, 40, 23)),
		block.Cut(alongY(xz{-1, 21}, xz{-1, 19.5}, xz{50, 19.5}, xz{50.5, 20}, xz{50.5, 21})),
		rod(0, 0, 0, 12, 30).Fuse(rod(33, 0, 0, 12, 7).Around(v(0, 0, 0), up, 3)...),
		// The rarer names.
		block.Cut(upright(12, 9, xz{-1, -1}, xz{30, -1}, xz{30, 10}, xz{15, 10}, xz{15, 25}, xz{-1, 25})),
		block.Cut(rod(0, 0, 12, 9, 10), rod(63, 43, 12, 9, 14), upright(15, 6, xz{30, -1}, xz{61, -1}, xz{61, 10})),
		block.Cut(rod(20, 20, -1, 22, 10), rod(29, 20, 10, 11, 3), box(5, 12, 8, 20, 16, 21)),
		block.Cut(box(10, 10, 5, 50, 30, 12).Fuse(solid.Cylinder(v(30, -1, 8), v(0, 20, 0), 3)), box(20, 15, 10, 26, 21, 21), box(35, 15, 10, 41, 25, 21)),
		block.Cut(solid.Cylinder(v(30, -1, 8), v(0, 42, 0), 6), solid.Prism(solid.Regular(v(31, 20, 10), 3, 6), up.Scale(11))),
		solid.Prism(solid.Polygon(v(0, 0, 0), v(60, 0, 0), v(50, 0, 20), v(0, 0, 20)), v(0, 40, 0)).Cut(box(20, 10, 12, 50, 20, 21)),
		block.Cut(alongY(xz{15, 22}, xz{9, 16}, xz{15, 10}, xz{21, 16}), box(30, 10, 12, 50, 30, 21), box(45, 15, 8, 61, 25, 21)),
		// Grooves.
		block.Cut(seal),
		block.Cut(box(5, 5, 16, 55, 35, 21).Cut(box(8, 8, 15, 52, 32, 22))),
		block.Cut(box(5, 5, 16, 55, 35, 21).Cut(box(8, 8, 15, 40, 32, 22))),
		solid.Turned(v(0, 0, 0), up, xz{20, 0}, xz{20, 6}, xz{9, 40}, xz{9, 50}, xz{15, 50}, xz{15, 85}),
		solid.Turned(v(0, 0, 0), up,
			xz{10, 0}, xz{10, 8}, xz{8, 8}, xz{8, 11}, xz{10, 11}, xz{10, 30}, xz{7, 32}, xz{10, 34}, xz{10, 50}, xz{7, 52}, xz{13, 56}, xz{13, 70}),
		box(-12, -12, 0, 12, 12, 5).Fuse(rod(0, 0, 5, 3, 6), rod(0, 0, 8, 3, 20)),
	}
	for i := range bodies {
		bodies[i] = bodies[i].Shifted(v(100*float64(i%6), 100*float64(i/6), 0))
	}
	params := param.Defaults()
	params.Methods = param.Hints
	return run(t, pipeline.Request{Part: fixture.Build(t, solid.Assembly("Odd cuts", bodies...)), Params: params})
}
