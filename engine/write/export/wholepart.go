package export

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"featurelens/engine/base/wording"
	"featurelens/engine/kernel"
	"featurelens/engine/kernel/cut"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/recognize/rib"
)

// WholePart writes a Gmsh script, and beside it the split solids that it reads. Gmsh makes
// one conforming mesh of them: structured in the regions whose shape allows, tetrahedra elsewhere.
func WholePart(ctx context.Context, in Input, path string, options MeshOptions) (Report, error) {
	if !(options.Size >= 0) || math.IsInf(options.Size, 0) || options.Layers < 0 {
		return Report{}, fmt.Errorf("an element size of %g with %d layers makes no mesh", options.Size, options.Layers)
	}
	if err := checkCount(options, in.Result.Ribs); err != nil {
		return Report{}, err
	}
	solids := filepath.Join(filepath.Dir(path), plainName(stem(path))+".solids.brep")
	s, err := in.split(ctx, kernel.BREP, path, solids)
	if err != nil {
		return Report{}, err
	}
	ribs := in.Result.Ribs
	options = withDefaults(options, ribs)
	plan := planBlocks(s.SplitResult, func(region int32) float64 { return ribs.Regions[s.regions[region]].Thickness }, options)
	for i, solid := range s.Solids {
		if solid.Region != cut.Remainder && plan.corners[i] == nil {
			s.leaveOut("the structured mesh of "+ribs.RegionKey(s.regions[solid.Region]), "it is neither a six-sided block nor a wedge, so it gets tetrahedra")
		}
	}
	s.report.Summary += fmt.Sprintf(" Gmsh will give %s a structured mesh.", wording.Counted(plan.structured(), "region"))
	s.report.Files = []string{path, solids}
	if err := in.write(ctx, solids, s.File); err != nil {
		return Report{}, err
	}
	// With the solids replaced, the script must follow.
	return s.report, in.write(context.WithoutCancel(ctx), path, s.script(filepath.Base(solids), ribs, plan, options))
}

// checkCount refuses a size that Gmsh could never finish, judging by the ribs alone.
func checkCount(o MeshOptions, ribs *rib.Result) error {
	const mostElements = 100_000_000
	if ribs == nil || o.Size == 0 {
		return nil
	}
	sideArea := 0.0
	for i := range ribs.Regions {
		if region := &ribs.Regions[i]; region.Kind == rib.Segment {
			sideArea += region.Volume / region.Thickness
		}
	}
	if sideArea*float64(withDefaults(o, ribs).Layers) > mostElements*o.Size*o.Size {
		return fmt.Errorf("an element size of %g mm would give the ribs more than the limit of %d elements", o.Size, mostElements)
	}
	return nil
}

func withDefaults(o MeshOptions, ribs *rib.Result) MeshOptions {
	if o.Layers == 0 {
		o.Layers = hexmesh.DefaultLayers
	}
	if o.Size == 0 {
		volume := 0.0
		for i := range ribs.Regions {
			if region := &ribs.Regions[i]; region.Kind == rib.Segment {
				o.Size, volume = o.Size+region.Thickness*region.Volume, volume+region.Volume
			}
		}
		o.Size /= volume
	}
	return o
}

// plainName keeps only what is safe between quotes, which Gmsh's language cannot escape.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" -.", r) {
			return r
		}
		return '_'
	}, name)
}

// script relies on Gmsh numbering the entities of a BREP file in the kernel's own order, from 1.
func (s *splitting) script(solids string, ribs *rib.Result, plan *blockPlan, options MeshOptions) []byte {
	var text bytes.Buffer
	line := func(format string, values ...any) { fmt.Fprintf(&text, format+"\n", values...) }
	line("// Written by FeatureLens. Mesh it with: gmsh -3 THIS_FILE")
	line("// The solids share their faces, so the mesh conforms. Pyramids join hexahedra to tetrahedra.")
	line(`SetFactory("OpenCASCADE");`)
	line(`Merge "%s";`, solids)
	line("Mesh.MeshSizeMax = %.6g;", options.Size)
	line("Mesh.MeshSizeMin = %.6g;", options.Size/8)
	line("Mesh.MeshSizeFromCurvature = 8;")
	line("Mesh.MeshSizeFromPoints = 0;")
	for edge, steps := range plan.steps {
		if steps > 0 {
			line("Transfinite Curve{%d} = %d;", edge+1, steps+1)
		}
	}
	for face, corners := range plan.faceCorners {
		if corners != nil {
			line("Transfinite Surface{%d} = {%s}; Recombine Surface{%[1]d};", face+1, tags(corners))
		}
	}
	var remainder []int32
	for i, solid := range s.Solids {
		if plan.corners[i] != nil {
			line("Transfinite Volume{%d} = {%s};", i+1, tags(plan.corners[i]))
		}
		if solid.Region == cut.Remainder {
			remainder = append(remainder, int32(i))
		} else {
			line(`Physical Volume("%s") = {%d};`, ribs.RegionKey(s.regions[solid.Region]), i+1)
		}
	}
	line(`Physical Volume("remainder") = {%s};`, tags(remainder))
	return text.Bytes()
}

func tags(indices []int32) string {
	numbers := make([]string, len(indices))
	for i, index := range indices {
		numbers[i] = strconv.Itoa(int(index) + 1)
	}
	return strings.Join(numbers, ", ")
}
