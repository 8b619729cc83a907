package partmesh_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/meshing/partmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/param"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
)

var (
	v = geom.V
	// tray has walls 2 thick, and its floor at height 0.
	tray   = solid.Box(v(-20, -16, -2), v(20, 16, 10)).Cut(solid.Box(v(-18, -14, 0), v(18, 14, 11)))
	ribbed = tray.Fuse(solid.Box(v(-18, -0.6, 0), v(18, 0.6, 6)), solid.Box(v(-8.6, -14, 0), v(-7.4, 14, 4)),
		solid.Cylinder(v(9, 7, 0), v(0, 0, 8), 3.5)).Cut(solid.Cylinder(v(9, 7, 0), v(0, 0, 9), 2))
)

func analysed(t testing.TB, part *brep.Part) *pipeline.Result {
	t.Helper()
	if _, err := gmsh.Find(); err != nil {
		t.Skip(err)
	}
	return fixture.Analyze(t, part, param.Defaults())
}

func allApproved(r *pipeline.Result) []bool {
	return slices.Repeat([]bool{true}, len(r.Ribs.SlicingFaces))
}

func build(ctx context.Context, r *pipeline.Result, approved []bool, options partmesh.Options) (*partmesh.Mesh, error) {
	return partmesh.Build(ctx, partmesh.Part{Tables: r.Tables, Walls: r.Walls, Ribs: r.Ribs, Features: r.Features}, approved, options, nil)
}

// sound meshes a part, and requires that the elements are upright, fill it, and show no more surface than it has, as they would at a crack.
func sound(t *testing.T, r *pipeline.Result, approved []bool, options partmesh.Options) *partmesh.Mesh {
	t.Helper()
	m, err := build(t.Context(), r, approved, options)
	require.NoError(t, err)
	require.Positive(t, m.Histogram(volume.ScaledJacobian).Worst)
	require.InEpsilon(t, r.Part.Volume(), m.Whole, 0.015)
	shown, area := 0.0, 0.0
	for _, face := range m.BoundaryOf(volume.All) {
		corners := m.AppendFacePoints(nil, face)
		shown += geom.AreaVector(corners).Len()
		onSurface := false
		for body := range int32(len(r.Part.Bodies)) {
			_, near := r.Tables.Index(body).Nearest(geom.Mean(corners), 0.45)
			onSurface = onSurface || near
		}
		require.True(t, onSurface, "the face %.2f of a %v is off the surface", corners, m.Elements[face.Element].Shape)
	}
	for _, face := range r.Part.Faces {
		area += face.Area
	}
	require.InEpsilon(t, area, shown, 0.015)
	return m
}

func setNamed(m *partmesh.Mesh, name string) []int32 {
	if at := slices.IndexFunc(m.Sets, func(set volume.Set) bool { return set.Name == name }); at >= 0 {
		return m.Sets[at].Elements
	}
	return nil
}

func TestRibsKeepTheirHexahedraAndWallsAreSwept(t *testing.T) {
	r := analysed(t, fixture.Build(t, ribbed))
	require.Len(t, r.Ribs.Regions, 5)
	m := sound(t, r, allApproved(r), partmesh.Options{})
	for id := range int32(len(r.Ribs.Regions)) {
		elements, filled := setNamed(m, r.Ribs.RegionKey(id)), 0.0
		for _, element := range elements {
			assert.Equal(t, volume.Hexahedron, m.Elements[element].Shape)
			filled += m.Volume(element, element+1)
		}
		assert.InEpsilon(t, r.Ribs.Regions[id].Volume, filled, 0.01)
	}
	assert.Greater(t, m.Structured/m.Whole, 0.75)
	assert.Greater(t, m.Swept/m.Whole, 0.25)
	assert.Greater(t, m.FairShare(), 0.95)
	assert.Len(t, setNamed(m, "body_1"), len(m.Elements))
	assert.NotEmpty(t, setNamed(m, "wall_1"))
}

func TestAWallHasAsManyLayersAsWereAskedFor(t *testing.T) {
	r := analysed(t, fixture.Build(t, solid.Box(v(-15, -15, 0), v(15, 15, 2))))
	for layers := 1; layers <= 5; layers++ {
		m, heights := sound(t, r, nil, partmesh.Options{Size: 3, Layers: layers}), map[float64]bool{}
		for i := range m.Elements {
			if middle := m.Elements[i].Center(m.Nodes); math.Hypot(middle.X, middle.Y) < 6 {
				require.Equal(t, volume.Prism, m.Elements[i].Shape)
				heights[math.Round(100*middle.Z)] = true
			}
		}
		assert.Len(t, heights, layers)
	}
}

func TestATubeIsSweptThroughItsWall(t *testing.T) {
	r := analysed(t, fixture.Build(t, solid.Cylinder(v(0, 0, 0), v(0, 0, 20), 4).Cut(solid.Cylinder(v(0, 0, 0), v(0, 0, 20), 2.8))))
	m := sound(t, r, nil, partmesh.Options{})
	assert.Greater(t, m.Swept/m.Whole, 0.6)
}

func TestARejectedCutLeavesItsRegionWithTheRest(t *testing.T) {
	r := analysed(t, fixture.Build(t, ribbed))
	approved := allApproved(r)
	floor := slices.IndexFunc(r.Ribs.SlicingFaces, func(face rib.SlicingFace) bool { return face.Kind == rib.FloorCut })
	approved[floor] = false
	lost, m := r.Ribs.RegionKey(r.Ribs.SlicingFaces[floor].Regions[0]), sound(t, r, approved, partmesh.Options{Layers: 3})
	assert.Empty(t, setNamed(m, lost))
	assert.Equal(t, []string{lost, fmt.Sprintf("slicing face %d is not approved", floor+1)}, []string{m.Fallbacks[0].What, m.Fallbacks[0].Why})
	assert.Len(t, slices.DeleteFunc(m.Sets, func(set volume.Set) bool { return set.Family != "region" }), len(r.Ribs.Regions)-1)
}

func TestTetrahedraAloneFillAPartReadFromTriangles(t *testing.T) {
	triangles := fixture.Build(t, ribbed).Mesh
	var stl strings.Builder
	for _, corners := range triangles.Triangles {
		stl.WriteString("facet normal 0 0 0\nouter loop\n")
		for _, corner := range corners {
			p := triangles.Points[corner]
			fmt.Fprintln(&stl, "vertex", p.X, p.Y, p.Z)
		}
		stl.WriteString("endloop\nendfacet\n")
	}
	r := analysed(t, fixture.Read(t, fixture.Save(t, "tray.stl", []byte("solid\n"+stl.String()+"endsolid\n"))))
	m := sound(t, r, allApproved(r), partmesh.Options{Tetrahedra: true})
	assert.Equal(t, len(m.Elements), m.Count(volume.Tetrahedron))
	assert.Empty(t, m.Fallbacks)
	assert.Positive(t, sound(t, r, allApproved(r), partmesh.Options{}).InRibs)
}

func TestMiddleNodesLieOnTheTrueSurface(t *testing.T) {
	r := analysed(t, fixture.Build(t, ribbed))
	m := sound(t, r, allApproved(r), partmesh.Options{SecondOrder: true, Layers: 4})
	for id := range int32(len(m.Elements)) {
		require.GreaterOrEqual(t, m.Distortion(id), volume.LeastDistortion)
	}
	hole := m.Surfaces[slices.IndexFunc(m.Surfaces, func(s volume.Surface) bool { return s.Family == "hole" })]
	onBore := 0
	for _, node := range m.NodesOf(hole.Faces) {
		if p := m.Nodes[node]; p.Z > 0.01 {
			onBore++
			assert.InDelta(t, 2, math.Hypot(p.X-9, p.Y-7), 1e-3)
		}
	}
	assert.Greater(t, onBore, 50)
}

func TestEachClosedBodyHasItsOwnMeshAndAVoidStaysEmpty(t *testing.T) {
	hollow := solid.Box(v(0, 0, 0), v(12, 12, 12)).Cut(solid.Box(v(2, 2, 2), v(10, 10, 10))).Named("Hollow")
	r := analysed(t, fixture.Read(t, fixture.File(t, solid.Assembly("Both", hollow, solid.Sphere(v(30, 0, 0), 5).Named("Ball")))))
	m := sound(t, r, nil, partmesh.Options{Size: 2.5})
	assert.Equal(t, []string{"Hollow", "Ball"}, []string{m.Sets[0].Title, m.Sets[1].Title})
	assert.Len(t, m.Elements, len(m.Sets[0].Elements)+len(m.Sets[1].Elements))
}

func TestAnyTrayGetsASoundMesh(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	for range 4 {
		shape := tray
		for range 3 {
			strip := solid.Strip(v(-19, between(-13, 13), 0), v(between(-5, 19), between(-13, 13), 0), between(0.7, 1.5))
			shape = shape.Fuse(solid.DraftedPrism(strip, v(0, 0, between(2, 9)), 1))
		}
		shape = shape.Fuse(solid.Cylinder(v(between(-15, 15), between(-12, 12), 0), v(0, 0, 7), between(1, 3)))
		r := analysed(t, fixture.Build(t, shape.Moved(geom.NewMotion(geom.Skew, between(0, 3), v(between(0, 500), 0, 0)))))
		sound(t, r, allApproved(r), partmesh.Options{Layers: 1 + random.IntN(4), Size: between(2, 5)})
	}
}

func TestTheMeshIsTheSameOnAnyNumberOfCores(t *testing.T) {
	r, options := analysed(t, fixture.Build(t, ribbed)), partmesh.Options{SecondOrder: true, Size: 5}
	first := sound(t, r, allApproved(r), options)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	assert.True(t, assert.ObjectsAreEqual(first, sound(t, r, allApproved(r), options)))
}

func TestASizeLargerThanThePartGivesItsCoarsestMesh(t *testing.T) {
	r := analysed(t, fixture.Build(t, ribbed))
	assert.Less(t, sound(t, r, allApproved(r), partmesh.Options{Size: 1e9}).Size, 20.0)
}

func TestBadInputIsRefusedWithItsCause(t *testing.T) {
	box := solid.Box(v(0, 0, 0), v(10, 10, 2))
	r, open := analysed(t, fixture.Build(t, box)), analysed(t, fixture.Build(t, box.Opened(v(5, 5, 2))))
	_, err := build(t.Context(), open, nil, partmesh.Options{})
	require.ErrorContains(t, err, "open shell")
	for cause, options := range map[string]partmesh.Options{"the limit is": {Size: 0.001}, "positive length": {Size: math.NaN()}, "from 1 to": {Layers: 99}} {
		_, err = build(t.Context(), r, nil, options)
		require.ErrorContains(t, err, cause)
	}
	t.Setenv(gmsh.ProgramVariable, "no-such-program")
	_, err = build(t.Context(), r, nil, partmesh.Options{})
	require.ErrorContains(t, err, "apt install gmsh")
}

// standIn makes a shell script the program that is run for Gmsh.
func standIn(t *testing.T, script string) {
	path := fixture.Save(t, "gmsh", []byte("#!/bin/sh\n"+script+"\n"))
	require.NoError(t, os.Chmod(path, 0o700))
	t.Setenv(gmsh.ProgramVariable, path)
}

func TestAGmshThatFailsIsReportedOrWorkedRound(t *testing.T) {
	r := analysed(t, fixture.Build(t, tray))
	program, err := gmsh.Find()
	require.NoError(t, err)

	standIn(t, "kill -SEGV $$")
	_, err = build(t.Context(), r, nil, partmesh.Options{Size: 6})
	require.ErrorIs(t, err, gmsh.ErrCrashed)
	require.ErrorContains(t, err, "check its installation")

	// This one fails on the layers, with both of its algorithms, but not on the check after each, nor later.
	standIn(t, fmt.Sprintf(`echo >> "$0.runs"; wc -l < "$0.runs" | grep -qvx '[13]' && exec %s "$@"; echo 'Error   : no room'; exit 1`, program))
	m := sound(t, r, nil, partmesh.Options{Size: 6})
	assert.Zero(t, m.Structured)
	assert.Contains(t, m.Fallbacks[0].What, "all of body 1")

	standIn(t, "exec sleep 600")
	ctx, cancel := context.WithCancel(t.Context())
	_, err = partmesh.Build(ctx, partmesh.Part{Tables: r.Tables, Walls: r.Walls, Ribs: r.Ribs, Features: r.Features}, nil, partmesh.Options{Size: 6},
		func(stage string, _ float64) {
			if strings.HasPrefix(stage, "Filling") {
				time.AfterFunc(50*time.Millisecond, cancel)
			}
		})
	require.ErrorIs(t, err, context.Canceled)
}

func TestAFinOfNoThicknessIsDropped(t *testing.T) {
	r := analysed(t, fixture.Read(t, fixture.Shared(t, "real/machined/tie_rod.step")[0]))
	sound(t, r, nil, partmesh.Options{Tetrahedra: true})
}
