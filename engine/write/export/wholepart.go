package export

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"featurelens/engine/base/wording"
	"featurelens/engine/kernel"
	"featurelens/engine/kernel/cut"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/recognize/rib"
)

// WholePart writes a Gmsh script, and beside it the split solids that it reads. Gmsh makes one conforming mesh of them: structured in the
// regions whose shape allows, tetrahedra elsewhere. The script is rehearsed, and if Gmsh fails on the solids it reads a finished mesh instead.
func WholePart(ctx context.Context, in Input, path string, asked MeshOptions) (Report, error) {
	if !(asked.Size >= 0) || math.IsInf(asked.Size, 0) || asked.Layers < 0 {
		return Report{}, fmt.Errorf("an element size of %g with %d layers makes no mesh", asked.Size, asked.Layers)
	}
	if err := checkCount(asked, in.Result.Ribs); err != nil {
		return Report{}, err
	}
	solids, report := beside(path, ".solids.brep"), in.Progress
	in.Progress = report.Span(0, 0.6)
	s, err := in.split(ctx, kernel.BREP, path, solids)
	if err != nil {
		return Report{}, err
	}
	script := s.planScript(filepath.Base(solids), in.Result.Ribs, withDefaults(asked, in.Result.Ribs))
	switch err := gmsh.Rehearse(ctx, script, filepath.Base(solids), s.File, report.Span(0.6, 0.8)); {
	case errors.Is(err, gmsh.ErrMissing):
		s.report.Summary += " Gmsh is not installed, so the script was not tried."
	case errors.Is(err, gmsh.ErrCrashed):
		in.Progress = report.Span(0.8, 1)
		return in.scriptOfFinishedMesh(ctx, path, MeshOptions{Size: asked.Size, Layers: asked.Layers}, err)
	case err != nil:
		return Report{}, err
	}
	s.report.Files = []string{path, solids}
	if err := in.write(ctx, solids, s.File); err != nil {
		return Report{}, err
	}
	// With the solids replaced, the script must follow.
	return s.report, in.write(context.WithoutCancel(ctx), path, script)
}

// beside names a file that a script reads.
func beside(script, ending string) string {
	return filepath.Join(filepath.Dir(script), plainName(stem(script))+ending)
}

// planScript returns the script, and adds to the report which regions it structures.
func (s *splitting) planScript(solids string, ribs *rib.Result, options MeshOptions) []byte {
	plan := planBlocks(s.SplitResult, func(region int32) float64 { return ribs.Regions[s.regions[region]].Thickness }, options)
	for i, solid := range s.Solids {
		if solid.Region != cut.Remainder && plan.corners[i] == nil {
			s.leaveOut("the structured mesh of "+ribs.RegionKey(s.regions[solid.Region]), "it is neither a six-sided block nor a wedge, so it gets tetrahedra")
		}
	}
	s.report.Summary += fmt.Sprintf(" Gmsh will give %s a structured mesh.", wording.Counted(plan.structured(), "region"))
	return s.script(solids, ribs, plan, options)
}

// scriptOfFinishedMesh writes the whole-part mesh, with the groups that the solids would have had, and a script that reads it.
func (in Input) scriptOfFinishedMesh(ctx context.Context, path string, options MeshOptions, cause error) (Report, error) {
	finished := beside(path, ".finished.msh")
	write, err := in.meshWriter(ctx, finished)
	if err != nil {
		return Report{}, err
	}
	mesh, err := BuildPartMesh(ctx, in.Result, in.Approved, options, in.Progress)
	if err != nil {
		return Report{}, err
	}
	remainder := volume.Set{Label: volume.Label{Name: "remainder"}}
	inRibs := make([]bool, len(mesh.Elements))
	mesh.Sets, mesh.Surfaces = slices.DeleteFunc(mesh.Sets, func(set volume.Set) bool { return set.Family != "region" }), nil
	for _, set := range mesh.Sets {
		for _, element := range set.Elements {
			inRibs[element] = true
		}
	}
	for element, inRib := range inRibs {
		if !inRib {
			remainder.Elements = append(remainder.Elements, int32(element))
		}
	}
	mesh.Sets = append(mesh.Sets, remainder)
	if err := write(&mesh.Mesh); err != nil {
		return Report{}, err
	}
	report := partMeshReport(mesh, path, finished)
	report.Summary = "Gmsh cannot mesh the split solids, so the script reads a finished mesh. " + report.Summary
	report.LeftOut = append(report.LeftOut, Omission{"the split solids", cause.Error()})
	script := fmt.Appendf(nil, "%s\n// Gmsh cannot mesh this part's own faces, so this reads a finished mesh.\nMerge \"%s\";\n",
		scriptHead, filepath.Base(finished))
	return report, in.write(context.WithoutCancel(ctx), path, script)
}

const scriptHead = "// Written by FeatureLens. Mesh it with: gmsh -3 THIS_FILE"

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
	line(scriptHead)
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
