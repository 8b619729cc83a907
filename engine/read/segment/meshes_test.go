package segment_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
	"featurelens/engine/read/segment"
)

// exported returns a mesh as a binary STL file would hold it after a motion.
func exported(m *mesh.Mesh, motion geom.Motion) mesh.Mesh {
	out := mesh.Mesh{Triangles: slices.Clone(m.Triangles)}
	for _, p := range m.Points {
		p = motion.Point(p)
		out.Points = append(out.Points, geom.V(float64(float32(p.X)), float64(float32(p.Y)), float64(float32(p.Z))))
	}
	return out
}

func repaired(t testing.TB, m mesh.Mesh) *mesh.Repaired {
	t.Helper()
	r, err := mesh.Repair(t.Context(), m)
	require.NoError(t, err)
	return r
}

func segmented(t testing.TB, m mesh.Mesh) *brep.Part {
	t.Helper()
	part, err := segment.Part(t.Context(), repaired(t, m), nil)
	require.NoError(t, err)
	require.NoError(t, part.Validate())
	return part
}

// kinds counts a part's faces by the name of their surface.
func kinds(part *brep.Part) map[string]int {
	counts := map[string]int{}
	for i := range part.Faces {
		counts[part.Faces[i].Surface.Kind.String()]++
	}
	return counts
}

func shaken(m mesh.Mesh, deviation float64) mesh.Mesh {
	random := rand.New(rand.NewPCG(3, 4))
	for i, p := range m.Points {
		m.Points[i] = p.Step(geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()), deviation)
	}
	return m
}

// subdivided cuts every triangle into four, which puts the new points on the facets and off the true surfaces.
func subdivided(m mesh.Mesh) mesh.Mesh {
	out := mesh.Mesh{Points: slices.Clone(m.Points)}
	middles := map[[2]int32]int32{}
	middle := func(a, b int32) int32 {
		key := [2]int32{min(a, b), max(a, b)}
		if _, known := middles[key]; !known {
			middles[key], out.Points = int32(len(out.Points)), append(out.Points, m.Points[a].Lerp(m.Points[b], 0.5))
		}
		return middles[key]
	}
	for _, t := range m.Triangles {
		ab, bc, ca := middle(t[0], t[1]), middle(t[1], t[2]), middle(t[2], t[0])
		out.Triangles = append(out.Triangles, [][3]int32{{t[0], ab, ca}, {ab, t[1], bc}, {ca, bc, t[2]}, {ab, bc, ca}}...)
	}
	return out
}

// ring returns a torus of steps by steps quadrilaterals, whose tube swells and shrinks by the fraction ripple.
func ring(steps int, ripple float64) mesh.Mesh {
	var m mesh.Mesh
	at := func(i, j int) int32 { return int32(i%steps*steps + j%steps) }
	for i := range steps {
		for j := range steps {
			u, v := 2*math.Pi*float64(i)/float64(steps), 2*math.Pi*float64(j)/float64(steps)
			tube := 12 * (1 + ripple*math.Sin(5*u+1)*math.Cos(3*v+u))
			reach := 30 + tube*math.Cos(v)
			m.Points = append(m.Points, geom.V(reach*math.Cos(u), reach*math.Sin(u), tube*math.Sin(v)))
			m.Triangles = append(m.Triangles, [3]int32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]int32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return exported(&m, geom.Identity())
}
