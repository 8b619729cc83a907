package ring_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/recognize/ring"
)

// The test plates are square tiles, each with one cut from the top. Heights are measured down from there.
const tileSize, thickness = 30.0, 12.0

// contour is a closed path round a tile's middle, anticlockwise from above.
type contour []geom.Vec

// polygon has a corner at angle 0.
func polygon(sides int, radius, depth float64) (c contour) {
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		c = append(c, geom.V(radius*cos, radius*sin, -depth))
	}
	return c
}

func circle(diameter, depth float64) contour { return polygon(28, diameter/2, depth) }

// rectangle has corners of the given radius; half of its width makes it an obround.
func rectangle(length, width, radius, depth float64) (c contour) {
	const steps = 7
	for quarter, corner := range []geom.Vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		for i := range steps + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(i)/steps))
			c = append(c, geom.V(corner.X*(length/2-radius)+radius*cos, corner.Y*(width/2-radius)+radius*sin, -depth))
		}
	}
	return slices.CompactFunc(c, func(p, q geom.Vec) bool { return p.Dist(q) < 1e-9 })
}

// teardrop is round but for a right-angled point.
func teardrop(diameter, depth float64) contour {
	return append(contour{geom.V(diameter/math.Sqrt2, 0, -depth)}, polygon(32, diameter/2, depth)[4:29]...)
}

// cut lists contours from the top down. One that ends above the bottom is closed by a floor, or by a tip if its last has no size.
type cut []contour

func straight(shape func(depth float64) contour, depth float64) cut {
	return cut{shape(0), shape(depth)}
}

func bore(diameter, depth float64) cut { return cut{circle(diameter, 0), circle(diameter, depth)} }

// plate sets the tiles in a row, far from the origin and askew.
func plate(cuts ...cut) mesh.Mesh {
	var m mesh.Mesh
	for i, c := range cuts {
		add := func(corners ...geom.Vec) {
			for k := 2; k < len(corners); k++ {
				n := int32(len(m.Points))
				m.Triangles = append(m.Triangles, [3]int32{n, n + 1, n + 2})
				for _, p := range []geom.Vec{corners[0], corners[k-1], corners[k]} {
					m.Points = append(m.Points, askew.Point(p.Add(geom.V(tileSize*float64(i), 0, 0))))
				}
			}
		}
		top, bottom := rectangle(tileSize, tileSize, 0, 0), rectangle(tileSize, tileSize, 0, thickness)
		for k := range 4 {
			if shared := (k == 1 && i > 0) || (k == 3 && i < len(cuts)-1); !shared {
				add(top[k], bottom[k], bottom[(k+1)%4], top[(k+1)%4])
			}
		}
		last := top
		for _, next := range c {
			stitch(last, next, add)
			last = next
		}
		if last[0].Z == -thickness {
			stitch(last, bottom, add)
		} else {
			add(last...)
			add(bottom[3], bottom[2], bottom[1], bottom[0])
		}
	}
	return m
}

var askew = geom.NewMotion(geom.V(3, -1, 2), 1.1, geom.V(400, -250, 90))

// stitch joins two contours by a band of triangles, taking their points in the order of their bearings.
func stitch(from, to contour, add func(...geom.Vec)) {
	bearing := func(c contour, i int) float64 {
		p := c[i%len(c)]
		return math.Mod(math.Atan2(p.Y, p.X)+2*math.Pi+1e-9, 2*math.Pi) + 2*math.Pi*float64(i/len(c))
	}
	for i, k := 0, 0; i < len(from) || k < len(to); {
		takeFrom := i <= k
		if len(from) != len(to) {
			takeFrom = bearing(from, i)+bearing(from, i+1) <= bearing(to, k)+bearing(to, k+1)
		}
		if k == len(to) || (i < len(from) && takeFrom) {
			add(from[i], from[(i+1)%len(from)], to[k%len(to)])
			i++
		} else {
			add(from[i%len(from)], to[(k+1)%len(to)], to[k])
			k++
		}
	}
}

// partOf repairs a mesh and shakes its points. The part has no faces, which the method must do without.
func partOf(tb testing.TB, m mesh.Mesh, noise float64, seed uint64) *brep.Part {
	tb.Helper()
	repaired, err := mesh.Repair(tb.Context(), m)
	require.NoError(tb, err)
	random := rand.New(rand.NewPCG(seed, 7))
	for i, p := range repaired.Mesh.Points {
		repaired.Mesh.Points[i] = p.Step(geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()), noise)
	}
	return &brep.Part{Mesh: repaired.Mesh, FromMesh: true}
}

func recognize(tb testing.TB, part *brep.Part, planes int, seed int64) *ring.Result {
	tb.Helper()
	result, err := ring.Recognize(tb.Context(), part, planes, seed, nil, nil)
	require.NoError(tb, err)
	return result
}

// subdivided cuts each triangle into four, some times over.
func subdivided(m mesh.Mesh, times int) mesh.Mesh {
	for range times {
		var finer mesh.Mesh
		for t := range int32(len(m.Triangles)) {
			a, b, c := m.Corners(t)
			ab, bc, ca := a.Add(b).Scale(0.5), b.Add(c).Scale(0.5), c.Add(a).Scale(0.5)
			for _, corners := range [][]geom.Vec{{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}} {
				n := int32(len(finer.Points))
				finer.Points, finer.Triangles = append(finer.Points, corners...), append(finer.Triangles, [3]int32{n, n + 1, n + 2})
			}
		}
		m = finer
	}
	return m
}
