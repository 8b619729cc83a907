package wall_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/measure/wall"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

var v, up = geom.V, geom.V(0, 0, 1)

type rz = [2]float64

func box(x0, y0, z0, x1, y1, z1 float64) solid.Solid { return solid.Box(v(x0, y0, z0), v(x1, y1, z1)) }

func rod(x, y, z, height, radius float64) solid.Solid {
	return solid.Cylinder(v(x, y, z), up.Scale(height), radius)
}

// rounded is the room of the tray, grown by some margin, between two heights.
func rounded(margin, from, to float64) solid.Solid {
	return solid.Prism(solid.Rectangle(v(-margin, -margin, from), v(80+margin, 50+margin, from)).Rounded(4+margin), up.Scale(to-from))
}

// bent sweeps a profile of x and z along y.
func bent(radius float64, profile ...rz) solid.Solid {
	var corners []geom.Vec
	for _, p := range profile {
		corners = append(corners, v(p[0], 0, p[1]))
	}
	outline := solid.Polygon(corners...)
	if radius > 0 {
		outline = outline.Rounded(radius)
	}
	return solid.Prism(outline, v(0, 40, 0))
}

// The tray's room is 80 × 50, with its floor at z = 0 and walls of 2 mm.
var (
	tray = rounded(2, -2, 16).Cut(rounded(0, 0, 20))
	cup  = solid.Turned(v(0, 0, 0), up, rz{30, -2}, rz{31, 25}).Cut(solid.Turned(v(0, 0, 0), up, rz{28, 0}, rz{29, 26}))
)

type counts = map[feature.Type]int

var mouldings = []struct {
	name  string
	shape solid.Solid
	// want leaves out fillets, chamfers and pockets: the hollow of a shell may be one.
	want counts
}{
	{"a round cup", cup, counts{}},
	{"a cup with a brim", cup.Fuse(rod(0, 0, 23, 2, 38).Cut(rod(0, 0, 22, 4, 30))), counts{}},
	{"a cup with radial ribs and a boss", cup.Fuse(rod(0, 0, 0, 12, 4)).Fuse(box(3, -0.6, 0, 29, 0.6, 6).Around(v(0, 0, 0), up, 5)...).Cut(rod(0, 0, 2, 12, 2.5)),
		counts{feature.Boss: 1, feature.Hole: 1, feature.Rib: 5}},
	{"a cup with a ring on its floor", cup.Fuse(rod(0, 0, 0, 4, 18).Cut(rod(0, 0, 0, 5, 17))), counts{feature.Rib: 1}},
	{"a plate with one rib", box(0, 0, -2, 80, 50, 0).Fuse(box(10, 24, 0, 70, 25.5, 12)), counts{feature.Rib: 1}},
	{"a plate with a rib from edge to edge", box(0, 0, -2, 60, 40, 0).Fuse(box(0, 19, 0, 60, 20.5, 8)), counts{feature.Rib: 1}},
	{"an angle", bent(0.8, rz{0, 0}, rz{50, 0}, rz{50, 2}, rz{2, 2}, rz{2, 40}, rz{0, 40}), counts{}},
	{"a Z with holes", bent(0, rz{0, 0}, rz{32, 0}, rz{32, 20}, rz{60, 20}, rz{60, 22}, rz{30, 22}, rz{30, 2},
		rz{0, 2}).Cut(rod(12, 20, -1, 4, 3), rod(48, 20, 19, 4, 3)),
		counts{feature.Hole: 2}},
	{"a hat", bent(0, rz{0, 0}, rz{17, 0}, rz{17, 20}, rz{43, 20}, rz{43, 0}, rz{60, 0}, rz{60, 2}, rz{45, 2}, rz{45, 22}, rz{15, 22}, rz{15, 2}, rz{0, 2}),
		counts{}},
	{"an angle with gussets", bent(0, rz{0, 0}, rz{50, 0}, rz{50, 3}, rz{3, 3}, rz{3, 40}, rz{0, 40}).Fuse(
		solid.Prism(solid.Polygon(v(3, 8, 3), v(25, 8, 3), v(3, 8, 25)), v(0, 2, 0)), solid.Prism(solid.Polygon(v(3, 30, 3), v(25, 30, 3), v(3, 30, 25)),
			v(0, 2, 0))),
		counts{feature.Rib: 2}},
	{"a cover on a flange", tray.Fuse(rounded(10, 13, 16).Cut(rounded(1, 12, 17))).Cut(rod(-6, 25, 0, 20, 2), rod(86, 25, 0, 20, 2)), counts{feature.Hole: 2}},
	{"a cover with a raised middle", tray.Fuse(box(20, 10, -10, 60, 40, -1)).Cut(box(22, 12, -8, 58, 38, 1)), counts{}},
	{"a floor that runs on past the walls", tray.Fuse(rounded(9, -2, 0)), counts{}},
	{"a tongue in the middle of the rim", tray.Fuse(rounded(1.4, 16, 17.5).Cut(rounded(0.6, 15, 18))), counts{feature.Lip: 1}},
	{"a tongue on a low rim", rounded(2, -2, 1).Fuse(rounded(0.8, 1, 3)).Cut(rounded(0, 0, 20)), counts{feature.Lip: 1}},
	{"a partition", tray.Fuse(box(39, 0, 0, 40.5, 50, 16)), counts{feature.Rib: 1}},
	{"a partition as thick as the shell", tray.Fuse(box(39, 0, 0, 41, 50, 14)), counts{feature.Rib: 1}},
	{"ribs under the floor", tray.Fuse(box(5, 12, -6, 75, 13.2, -2), box(5, 36, -6, 75, 37.2, -2)), counts{feature.Rib: 2}},
	{"fins on the outside", tray.Fuse(box(20, -7, -2, 21.2, -1, 14), box(30, -7, -2, 31.2, -1, 14), box(40, -7, -2, 41.2, -1, 14)), counts{feature.Rib: 3}},
	{"guides up the walls", tray.Fuse(box(20, -1, 0, 21, 2, 14), box(23, -1, 0, 24, 2, 14), box(20, 48, 0, 21, 51, 14)), counts{feature.Rib: 3}},
	{"rails along the walls", tray.Fuse(box(10, -1, 6, 70, 2.5, 7.2), box(10, 47.5, 6, 70, 51, 7.2)), counts{feature.Rib: 2}},
	{"a rib close to a wall", tray.Fuse(box(10, 1.5, 0, 70, 2.5, 8)), counts{feature.Rib: 1}},
	{"a fence", tray.Fuse(box(20, 10, 0, 50, 35, 5).Cut(box(21, 11, 0, 49, 34, 6))), counts{feature.Rib: 1}},
	{"a cradle", tray.Fuse(box(30, 10, 0, 31.2, 40, 10), box(50, 10, 0, 51.2, 40, 10)).Cut(solid.Cylinder(v(20, 25, 11), v(40, 0, 0), 8)), counts{feature.Rib: 2}},
	{"a cross that locates", tray.Fuse(box(37, 24.5, 0, 43, 25.5, 9), box(39.5, 22, 0, 40.5, 28, 9)), counts{feature.Rib: 1}},
	{"a boss with small gussets", tray.Fuse(rod(40, 25, 0, 12, 3)).Fuse(
		solid.Prism(solid.Polygon(v(42, 24.6, 0), v(45.5, 24.6, 0), v(42, 24.6, 9)), v(0, 0.8, 0)).Around(v(40, 25, 0), up, 4)...).Cut(rod(40, 25, 1, 12, 1.5)),
		counts{feature.Boss: 1, feature.Hole: 1, feature.Rib: 4}},
	{"a boss with a bore of two shapes", tray.Fuse(rod(40, 25, 0, 10, 4)).Cut(rod(40, 25, 0, 7, 2.5), rod(40.3, 25, 7, 4, 2.9).Cut(box(30, 20, 0, 39, 30, 20))),
		nil},
	{"a snap hook", tray.Fuse(solid.Prism(solid.Polygon(v(30, 20, 0), v(31.2, 20, 0), v(31.2, 20, 9), v(32.4, 20, 9), v(30.6, 20, 12), v(30, 20, 12)),
		v(0, 6, 0))),
		counts{feature.Protrusion: 1}},
}

func TestTheShellIsNoFeatureAndWhatStandsOnItIs(t *testing.T) {
	pose := geom.NewMotion(v(1, 2, 3).Unit(), 1, v(40, -70, 10))
	for _, m := range mouldings {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			exact := fixture.Build(t, m.shape).Moved(pose)
			for _, part := range []*brep.Part{exact, fixture.Meshed(t, exact)} {
				result, got := fixture.Analyze(t, part, param.Defaults()), counts{}
				for _, f := range result.Features.Features {
					if !f.Type.Dresses() && f.Type != feature.Pocket && f.Type != feature.Interacting {
						got[f.Type]++
					}
				}
				assert.True(t, result.Walls.Bodies[0].ThinWalled)
				if m.want == nil {
					assert.Zero(t, got[feature.Rib], "from a mesh: %v", part.FromMesh)
				} else {
					assert.Equal(t, m.want, got, "from a mesh: %v", part.FromMesh)
				}
			}
		})
	}
}

func TestEachWallHasItsRoleThicknessAndRoot(t *testing.T) {
	shape := tray.Cut(rounded(1, 14.5, 20)).Fuse(box(10, 20, 0, 40, 21.2, 6), rod(60, 25, 0, 10, 4)).Cut(rod(60, 25, 0, 11, 2.5))
	found := fixture.Analyze(t, fixture.Build(t, shape), param.Defaults()).Walls
	for role, thickness := range map[wall.Role]float64{wall.Shell: 2, wall.Rib: 1.2, wall.Tube: 1.5, wall.Lip: 1} {
		i := slices.IndexFunc(found.Walls, func(w wall.Wall) bool { return w.Role == role })
		require.GreaterOrEqual(t, i, 0, role)
		assert.InEpsilon(t, thickness, found.Walls[i].Thickness, 0.02, role)
		if role == wall.Rib || role == wall.Tube {
			assert.Equal(t, wall.Shell, found.Get(found.Walls[i].Under()).Role, role)
		}
	}
	require.Len(t, found.Features, 1)
	assert.InEpsilon(t, 1.5, found.Features[0].Depth, 0.02, "the lip's height")
}

func TestWhatCutsLeaveOfABlockIsNotThinWalled(t *testing.T) {
	block := box(0, 0, 0, 60, 40, 20)
	for name, shape := range map[string]solid.Solid{
		"a pocket":                     block.Cut(box(3, 5, 8, 30, 35, 21)),
		"a deep step":                  block.Cut(box(3, -1, 2, 61, 41, 21)),
		"a deep step, and then a slot": block.Cut(box(3, -1, 2, 61, 41, 21), box(-1, 18, 1, 61, 22, 21)),
	} {
		assert.False(t, fixture.Analyze(t, fixture.Build(t, shape), param.Defaults()).Walls.Bodies[0].ThinWalled, name)
	}
}
