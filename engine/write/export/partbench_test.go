//go:build unix

package export_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"featurelens/engine/enginetest/fixture"
	"featurelens/engine/meshing/partmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/param"
	"featurelens/engine/write/export"
	"featurelens/engine/write/meshfile"
)

// processorSeconds counts the child processes too, once they have ended.
func processorSeconds(b *testing.B, work func()) float64 {
	used := func() (sum time.Duration) {
		for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
			var usage syscall.Rusage
			require.NoError(b, syscall.Getrusage(who, &usage))
			sum += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
		}
		return sum
	}
	before := used()
	work()
	return (used() - before).Seconds()
}

func writePartMesh(b *testing.B, in export.Input, path string, options export.MeshOptions) *partmesh.Mesh {
	mesh, err := export.BuildPartMesh(b.Context(), in.Result, in.Approved, options, nil)
	require.NoError(b, err)
	file, err := os.Create(path)
	require.NoError(b, err)
	require.NoError(b, meshfile.Writers[filepath.Ext(path)](file, &mesh.Mesh))
	require.NoError(b, file.Close())
	return mesh
}

// BenchmarkBesidePlainGmsh goes from each moulding's STEP file to a mesh file, and has Gmsh do the same at the same size.
func BenchmarkBesidePlainGmsh(b *testing.B) {
	for _, path := range fixture.Shared(b, "real/moulded/*.step") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			for out := filepath.Join(b.TempDir(), "part.msh"); b.Loop(); {
				var mesh *partmesh.Mesh
				var failure error
				own := processorSeconds(b, func() { mesh = writePartMesh(b, approvedInput(b, path, param.Auto), out, export.MeshOptions{}) })
				plain := processorSeconds(b, func() {
					failure = exec.CommandContext(b.Context(), "gmsh", "-3", path, "-clmax", fmt.Sprint(mesh.Size), "-nt", "1", "-o", out).Run()
				})
				if failure != nil {
					b.ReportMetric(1, "gmsh-failed")
				}
				b.ReportMetric(own, "cpu-s")
				b.ReportMetric(plain, "gmsh-cpu-s")
				b.ReportMetric(float64(len(mesh.Elements)), "elements")
				b.ReportMetric(100*mesh.FairShare(), "%fair")
				b.ReportMetric(mesh.Histogram(volume.ScaledJacobian).Worst, "least-jacobian")
			}
		})
	}
}

// gmshTetrahedra writes plain Gmsh's of the second order, and returns the number of nodes. Curving their edges would turn some inside out.
func gmshTetrahedra(b *testing.B, part, out string, size float64, circlePoints int) int {
	script := fmt.Appendf(nil, `SetFactory("OpenCASCADE"); Merge %q; Physical Volume("part") = Volume{:};
Mesh.MeshSizeMax = %g; Mesh.MinimumCirclePoints = %d; Mesh.ElementOrder = 2; Mesh.SecondOrderLinear = 1;
`, part, size, circlePoints)
	output, err := exec.CommandContext(b.Context(), "gmsh", "-3", fixture.Save(b, "plain.geo", script), "-o", out).CombinedOutput()
	require.NoError(b, err, "%s", output)
	text, err := os.ReadFile(out)
	require.NoError(b, err)
	_, nodes, _ := strings.Cut(string(text), "*NODE\n")
	nodes, _, _ = strings.Cut(nodes, "*")
	return strings.Count(nodes, "\n")
}

// BenchmarkNodesForAccuracy refines each kind of mesh until its first five natural frequencies are within 3% of those of fine tetrahedra.
// It also solves the default meshes as they are.
func BenchmarkNodesForAccuracy(b *testing.B) {
	const wanted = 0.03
	ladder, usual := []float64{4, 3.2, 2.6, 2.1, 1.7, 1.4}, []float64{0} // in thicknesses of the wall
	for _, name := range []string{"recamera_cover", "recamera_box", "openxc_vi_bottom"} {
		b.Run(name, func(b *testing.B) {
			path := fixture.Shared(b, "real/moulded/"+name+".step")[0]
			in, out := approvedInput(b, path, param.Auto), filepath.Join(b.TempDir(), "part.inp")
			wall, solve := 2*in.Result.Part.Volume()/areaOf(in), func() []float64 { return frequencies(b, out, 2300, 0.35, 1.05e-9) }
			gmshTetrahedra(b, path, out, 1.2*wall, 20)
			reference := solve()
			refine := func(kind string, sizes []float64, mesh func(size float64) (nodes int)) {
				b.Run(kind, func(b *testing.B) {
					for b.Loop() {
						for _, size := range sizes {
							nodes, worst := mesh(size*wall), 0.0
							for i, hertz := range solve() {
								worst = max(worst, math.Abs(hertz/reference[i]-1))
							}
							b.ReportMetric(float64(nodes), "nodes")
							b.ReportMetric(size*wall, "mm")
							if b.ReportMetric(100*worst, "%off"); worst <= wanted {
								break
							}
						}
					}
				})
			}
			own := func(options export.MeshOptions) func(float64) int {
				return func(size float64) int {
					options.Size = size
					return len(writePartMesh(b, in, out, options).Nodes)
				}
			}
			refine("gmsh", ladder, func(size float64) int { return gmshTetrahedra(b, path, out, size, 7) })
			refine("one-layer", ladder, own(export.MeshOptions{Layers: 1, SecondOrder: true}))
			refine("default-order-2", usual, own(export.MeshOptions{SecondOrder: true}))
			refine("default-order-1", usual, own(export.MeshOptions{}))
			refine("tets-order-1", usual, own(export.MeshOptions{Tetrahedra: true}))
		})
	}
}
