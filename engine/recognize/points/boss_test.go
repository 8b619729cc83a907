package points_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
	"featurelens/engine/recognize/points"
)

// The bosses below are Ø8, and stand from z = 2 to 12 on the floor of a tray.
var (
	tray  = solid.Box(v(0, 0, 0), v(60, 40, 16)).Cut(solid.Box(v(2, 2, 2), v(58, 38, 17)))
	post  = rod(1, 12, 4)
	pilot = rod(3, 20, 2)
)

func spokes(count int, from, to, width, top float64) []solid.Solid {
	return solid.Prism(solid.Strip(v(30+from, 20, 1), v(30+to, 20, 1), width), up.Scale(top-1)).Around(centre, up, count)
}

func gussets(count int) []solid.Solid {
	return solid.Prism(solid.Polygon(v(33, 19.4, 1), v(40, 19.4, 1), v(33, 19.4, 11)), v(0, 1.2, 0)).Around(centre, up, count)
}

func block(x0, y0, z0, x1, y1, z1 float64) solid.Solid {
	return solid.Box(v(x0, y0, z0), v(x1, y1, z1))
}

func bossCases() map[string]solid.Solid {
	boss, feet := tray.Fuse(post), solid.Within(v(10, 5, 2), v(50, 35, 12)).Concave()
	drafted := tray.Fuse(solid.Cone(centre.Step(up, 2), up.Scale(10), 4.2, 4))
	uprights := solid.Within(v(20, 10, 0), v(40, 30, 13)).Along(up).Concave()
	return map[string]solid.Solid{
		"gussets":                      boss.Fuse(gussets(4)...).Cut(pilot),
		"drafted, with gussets":        drafted.Fuse(gussets(3)...).Cut(pilot),
		"flush ribs":                   boss.Fuse(spokes(4, 0, 12, 1.5, 12)...).Cut(pilot),
		"ribs that hide most of it":    boss.Fuse(spokes(8, 0, 12, 1.8, 12)...).Cut(pilot),
		"solid, and mostly hidden":     boss.Fuse(spokes(8, 0, 12, 1.8, 12)...),
		"taller ribs":                  boss.Fuse(spokes(4, 3, 12, 1.5, 15)...).Cut(pilot),
		"a taller rib right across":    boss.Fuse(spokes(2, 0, 12, 1.5, 15)...),
		"filleted ribs":                boss.Fuse(spokes(4, 0, 12, 1.5, 12)...).Fillet(1, uprights).Cut(pilot),
		"fillets that hide most of it": boss.Fuse(spokes(4, 0, 12, 1.5, 12)...).Fillet(2, uprights).Cut(pilot),
		"all filleted":                 boss.Fuse(spokes(2, 0, 12, 1.5, 9)...).Fillet(0.5, feet).Cut(pilot),
		"a divided bore":               boss.Cut(rod(2, 20, 3)).Fuse(spokes(4, 0, 3.5, 0.8, 12)...),
		"a slit to the floor":          boss.Cut(rod(2, 20, 2), block(29.4, 10, 2, 30.6, 30, 20)),
		"a flat":                       boss.Cut(pilot, block(33, 10, 2, 40, 30, 20)),
		"two wide flats":               boss.Cut(block(32.5, 10, 2, 40, 30, 20), block(20, 10, 2, 27.5, 30, 20), rod(3, 20, 1.5)),
		"two flats, solid":             boss.Cut(block(32.5, 10, 2, 40, 30, 20), block(20, 10, 2, 27.5, 30, 20)),
		"flats at the top":             boss.Cut(block(32, 10, 8, 40, 30, 20), block(20, 10, 8, 28, 30, 20)),
		"a slit":                       boss.Cut(pilot, block(29.5, 10, 5, 30.5, 30, 20)),
		"wide crossed slits":           boss.Cut(rod(2, 20, 3), block(28.4, 10, 2, 31.6, 30, 20), block(20, 18.4, 2, 40, 21.6, 20)),
		"a large round":                boss.Fillet(3.5, solid.Level(12)),
		"a dome":                       tray.Fuse(rod(1, 8, 4), solid.Sphere(centre.Step(up, 8), 4)),
		"a rounded rim":                boss.Cut(pilot).Fillet(0.99, solid.Level(12)),
		"a large round and gussets":    boss.Fillet(3, solid.Level(12)).Fuse(gussets(4)...),
		"a pin on top":                 boss.Fuse(rod(12, 15, 1.5)),
		"cored from below":             boss.Cut(rod(-1, 10, 3), rod(0, 20, 1.5)),
		"sunk in a wall":               boss.Fuse(block(1, 21, 1, 59, 23, 16)).Cut(rod(3, 20, 1)),
		"in a corner":                  boss.Fuse(block(1, 22, 1, 59, 39, 16), block(32, 1, 1, 59, 39, 16)).Cut(rod(3, 20, 1.5)),
		"flush in a filleted corner":   boss.Fuse(block(1, 22, 1, 59, 39, 12), block(32, 1, 1, 59, 39, 12)).Fillet(1, uprights).Cut(rod(3, 20, 1.5)),
		"hanging on a wall":            tray.Fuse(rod(6, 12, 4), block(1, 22.5, 1, 59, 24.5, 16)).Cut(rod(7, 20, 1.5)),
		"over a slot":                  boss.Fuse(rod(0, 2, 4)).Cut(block(1, 22, -1, 59, 28, 2).Cut(rod(-2, 9, 4)), rod(3, 20, 1.5)),
		"held up by ribs":              tray.Fuse(rod(6, 12, 4)).Fuse(spokes(3, 2.5, 10, 1.5, 12)...).Cut(pilot),
		"on a slope":                   boss.Fuse(solid.Prism(solid.Polygon(v(20, 10, 1), v(40, 10, 1), v(40, 10, 9)), v(0, 20, 0))).Cut(rod(8, 20, 2)),
		"on a step":                    boss.Fuse(block(30, 1, 1, 59, 39, 7)).Cut(pilot),
		"a snap head":                  boss.Fuse(solid.Cone(centre.Step(up, 12), up.Scale(3), 4.8, 3)).Cut(block(29.4, 10, 4, 30.6, 30, 20)),
	}
}

// outerWall returns the faces of the Ø8 wall.
func outerWall(part *brep.Part, axis *geom.Surface) (faces []brep.FaceID) {
	for id := range brep.FaceID(len(part.Faces)) {
		face := &part.Faces[id]
		round := face.Surface.Kind == geom.Cylinder || (face.Surface.Kind == geom.Cone && face.Surface.HalfAngle < 0.1)
		_, radial := axis.Polar(part.Mesh.Points[part.Mesh.Triangles[face.Triangles[0]][0]])
		if round && !face.Surface.Hollow && radial.Len() > 3.9 && face.Surface.Coaxial(axis, axis.Origin, 0.1, 0.02) {
			faces = append(faces, id)
		}
	}
	return faces
}

func TestABossStaysABoss(t *testing.T) {
	pose := geom.NewMotion(v(1, 2, -2).Unit(), 1.3, v(50, -80, 9))
	for name, shape := range bossCases() {
		t.Run(name, func(t *testing.T) {
			part := fixture.Build(t, shape).Moved(pose)
			for _, part := range []*brep.Part{part, fixture.Meshed(t, part)} {
				list := fixture.Analyze(t, part, param.Defaults()).Features
				var owners []feature.ID
				for _, face := range outerWall(part, &geom.Surface{Origin: pose.Point(centre), Axis: pose.Direction(up)}) {
					owners = append(owners, list.Owner[face])
				}
				require.Len(t, brep.Distinct(owners), 1, "from a mesh: %v", part.FromMesh)
				boss := list.Get(owners[0])
				require.NotNil(t, boss, "from a mesh: %v", part.FromMesh)
				require.Equal(t, feature.Boss, boss.Type, "%s; from a mesh: %v", boss.Label(), part.FromMesh)
				assert.InDelta(t, 8, boss.Diameter, 0.01)
				assert.InDelta(t, 1, boss.Axis.Dot(pose.Direction(up)), 1e-4)
			}
		})
	}
}

func TestTheRoundOnABossIsAFilletHoweverLarge(t *testing.T) {
	for _, radius := range []float64{2.5, 3.6} {
		part := fixture.Build(t, tray.Fuse(post).Fillet(radius, solid.Level(12)))
		for _, part := range []*brep.Part{part, fixture.Meshed(t, part)} {
			var labels []string
			for _, f := range fixture.Analyze(t, part, param.Defaults()).Features.Features {
				labels = append(labels, f.Label())
			}
			assert.Subset(t, labels, []string{"Ø8 boss, 10 high", fmt.Sprintf("R%g fillet", radius)}, "from a mesh: %v", part.FromMesh)
		}
	}
}

func TestARoundWallThatIsNoBossHasAFailedCheck(t *testing.T) {
	for rule, shape := range map[string]solid.Solid{
		"wall_reaches_round": tray.Fuse(post, block(5, 16, 1, 30, 24, 12)),
		"wall_shows":         tray.Fuse(post.Common(block(20, 19, 0, 40, 21, 20))),
		"tube_on_side":       tray.Fuse(rod(10, 12, 4), block(1, 22.5, 1, 59, 24.5, 16)).Cut(rod(3, 20, 1.5)),
		"tube_own_end":       block(0, 22, 0, 60, 40, 12).Fuse(rod(0, 12, 4)).Cut(rod(3, 20, 1.5)),
		"boss_foot_inside":   tray.Fuse(post, block(1, 1, 12, 59, 39, 14)),
	} {
		part := fixture.Build(t, shape)
		result := points.Recognize(roundsOf(part))
		face := outerWall(part, &geom.Surface{Origin: centre, Axis: up})[0]
		i := slices.IndexFunc(result.Trail.Trials, func(trial evidence.Trial) bool { return slices.Contains(trial.Subject, face) })
		require.GreaterOrEqual(t, i, 0, rule)
		last := result.Trail.Trials[i].Checks[len(result.Trail.Trials[i].Checks)-1]
		assert.Equal(t, rule, last.Rule.Name)
		assert.False(t, last.Passed, rule)
	}
}
