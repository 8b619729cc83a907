package meshview

import (
	"fmt"
	"slices"
	"sync"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// choice is the metric that colours the mesh, and the bar of its histogram whose elements are shown.
type choice struct {
	metric volume.Metric
	bin    int
}

const allBins = -1

// byKind stands for a metric, where the colours are those of the shapes.
const byKind volume.Metric = volume.MetricCount

// kindColors are told apart without red and green, and are light enough to show the elements' edges.
var kindColors = map[volume.Shape]render.Color{
	volume.Hexahedron: render.RGB(0x5aa2e0), volume.Prism: render.RGB(0xbfe3dc), volume.Pyramid: render.RGB(0xc77cb0), volume.Tetrahedron: render.RGB(0xf5b041),
}

// qualityColors run from blue for the best elements to red for the worst, and are light enough to show the elements' edges.
var qualityColors = [...]render.Color{render.RGB(0x7db8e8), render.RGB(0xf7e9a0), render.RGB(0xf59a3c), render.RGB(0xd7301f)}

func binColor(metric volume.Metric, bin int) render.Color {
	const binsPerColor = (volume.Bins - 1) / (len(qualityColors) - 1)
	if metric.HighIsGood() {
		bin = volume.Bins - 1 - bin
	}
	stop := min(bin/binsPerColor, len(qualityColors)-2)
	return render.Mix(qualityColors[stop], qualityColors[stop+1], float64(bin)/float64(binsPerColor)-float64(stop))
}

func binName(metric volume.Metric, bin int) string {
	low, high := metric.Span()
	step := (high - low) / volume.Bins
	if metric == volume.AspectRatio && bin == volume.Bins-1 {
		return fmt.Sprintf("%.3g or more", high-step)
	}
	return fmt.Sprintf("%.3g to %.3g", low+step*float64(bin), low+step*float64(bin+1))
}

// picture is a mesh in some colours, and its last drawing.
type picture struct {
	*subject
	choice
	legend func() []render.LegendEntry
	// section is where the drawing is cut open; the zero plane cuts nothing away.
	section render.Plane
	drawing *render.Drawing
}

// newPainter draws a mesh in the place of the part, for as long as the ribs are those that it was made of. It takes the section over,
// and cuts between whole elements, which shows their shapes.
func newPainter(s *subject, c choice, marked *place) app.Painter {
	p := &picture{subject: s, choice: c}
	p.legend = sync.OnceValue(p.key)
	return app.Painter{
		Adjust: func(state *overlay.State) {
			var section render.Plane
			if state.Inspection.Section != nil {
				section = *state.Inspection.Section
			}
			if state.Layers, state.Inspection.Section = 0, nil; p.drawing == nil || section != p.section {
				p.section = section
				p.drawing = p.draw()
			}
		},
		Paint: func(canvas *overlay.Canvas, result *pipeline.Result) {
			if result.Ribs != s.result.Ribs {
				return
			}
			canvas.Ghost()
			for face := brep.FaceID(0); !s.ribsAlone && c.bin == allBins && int(face) < len(result.Part.Faces); face++ {
				canvas.PaintFaces(render.Color{}, face)
			}
			canvas.Add(p.drawing)
			canvas.Explain(p.legend()...)
			if marked != nil {
				canvas.Wires(render.Pen{Color: render.RGB(0x6a00c8), Width: 3, Through: true}, edgesOf(marked.box.Grown(s.size/10))...)
			}
		},
	}
}

func edgesOf(box geom.Box) (edges [][2]geom.Vec) {
	ends := [2]geom.Vec{box.Min, box.Max}
	corner := func(bits int) geom.Vec { return geom.V(ends[bits&1].X, ends[bits>>1&1].Y, ends[bits>>2].Z) }
	for from := range 8 {
		for axis := range 3 {
			if to := from | 1<<axis; to != from {
				edges = append(edges, [2]geom.Vec{corner(from), corner(to)})
			}
		}
	}
	return edges
}

func (p *picture) key() (entries []render.LegendEntry) {
	if p.metric == byKind {
		for _, shape := range volume.Shapes {
			entries = append(entries, render.LegendEntry{Name: wording.Capitalised(shape.Plural()), Color: kindColors[shape], Count: p.Count(shape)})
		}
	} else {
		for bin, count := range p.Histogram(p.metric).Counts {
			if name := wording.Capitalised(p.metric.String()) + " " + binName(p.metric, bin) + ":"; p.bin == allBins || p.bin == bin {
				entries = append(entries, render.LegendEntry{Name: name, Color: binColor(p.metric, bin), Count: count})
			}
		}
	}
	return slices.DeleteFunc(entries, func(entry render.LegendEntry) bool { return entry.Count == 0 })
}

func (p *picture) binOf(element int32) int { return p.metric.Bin(p.Qualities[element][p.metric]) }

func (p *picture) colorOf(element int32) render.Color {
	if p.metric == byKind {
		return kindColors[p.Elements[element].Shape]
	}
	return binColor(p.metric, p.binOf(element))
}

func (p *picture) shows(element int32) bool {
	return (p.bin == allBins || p.binOf(element) == p.bin) && p.section.Height(p.Elements[element].Center(p.Nodes)) <= 0
}

// draw shows the outside of the elements that are in the chosen bar and behind the section, wherever inside the mesh they lie.
func (p *picture) draw() *render.Drawing {
	mesh, faces := p.Mesh, p.Boundary
	if p.bin != allBins || p.section != (render.Plane{}) {
		faces = mesh.BoundaryOf(p.shows)
	}
	sheet, wires := render.Sheet{Color: kindColors[volume.Prism]}, render.Wires{Pen: render.Pen{Color: render.RGB(0x2a3c52), Width: 0.7}}
	var nodes []int32
	for _, face := range faces {
		nodes = mesh.AppendFaceNodes(nodes[:0], face)
		for i, node := range nodes {
			// The neighbouring face runs along the same edge the other way.
			if next := nodes[(i+1)%len(nodes)]; node < next {
				wires.Lines = append(wires.Lines, [2]geom.Vec{mesh.Nodes[node], mesh.Nodes[next]})
			}
			if i >= 2 {
				sheet.Triangles = append(sheet.Triangles, [3]geom.Vec{mesh.Nodes[nodes[0]], mesh.Nodes[nodes[i-1]], mesh.Nodes[node]})
				sheet.Shades = append(sheet.Shades, p.colorOf(face.Element))
			}
		}
	}
	return &render.Drawing{Sheets: []render.Sheet{sheet}, Wires: []render.Wires{wires}}
}
