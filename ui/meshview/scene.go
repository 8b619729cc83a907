package meshview

import (
	"fmt"
	"sync"

	"featurelens/app"
	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
	"featurelens/render/overlay"
)

// choice is the metric that colours the mesh, and the bar of its histogram whose elements are shown.
type choice struct {
	metric hexmesh.Metric
	bin    int
}

const allBins = -1

// qualityColors run from blue for the best elements to red for the worst, and are light enough to show the elements' edges.
var qualityColors = [...]render.Color{render.RGB(0x7db8e8), render.RGB(0xf7e9a0), render.RGB(0xf59a3c), render.RGB(0xd7301f)}

func binColor(metric hexmesh.Metric, bin int) render.Color {
	const binsPerColor = (hexmesh.Bins - 1) / (len(qualityColors) - 1)
	if metric.HighIsGood() {
		bin = hexmesh.Bins - 1 - bin
	}
	stop := min(bin/binsPerColor, len(qualityColors)-2)
	return render.Mix(qualityColors[stop], qualityColors[stop+1], float64(bin)/float64(binsPerColor)-float64(stop))
}

func binName(metric hexmesh.Metric, bin int) string {
	low, high := metric.Span()
	step := (high - low) / hexmesh.Bins
	if metric == hexmesh.AspectRatio && bin == hexmesh.Bins-1 {
		return fmt.Sprintf("%.3g or more", high-step)
	}
	return fmt.Sprintf("%.3g to %.3g", low+step*float64(bin), low+step*float64(bin+1))
}

// newPainter draws a mesh in a ghost of the part, for as long as the ribs are those that it was made of.
func newPainter(mesh *hexmesh.Mesh, ribs *rib.Result, c choice) app.Painter {
	drawing := sync.OnceValue(func() *render.Drawing { return draw(mesh, c) })
	counts := mesh.Histogram(c.metric).Counts
	return app.Painter{
		Adjust: func(state *overlay.State) { state.Layers = 0 },
		Paint: func(canvas *overlay.Canvas, result *pipeline.Result) {
			if result.Ribs != ribs {
				return
			}
			canvas.Ghost()
			canvas.Add(drawing())
			for bin, count := range counts {
				if count > 0 && (c.bin == allBins || c.bin == bin) {
					name := wording.Capitalised(c.metric.String()) + " " + binName(c.metric, bin) + ":"
					canvas.Explain(render.LegendEntry{Name: name, Color: binColor(c.metric, bin), Count: count})
				}
			}
		},
	}
}

// draw shows the outside of the whole mesh, or of one bar's elements, wherever inside it they lie.
func draw(mesh *hexmesh.Mesh, c choice) *render.Drawing {
	binOf := func(element int32) int { return c.metric.Bin(mesh.Qualities[element][c.metric]) }
	faces := mesh.Boundary
	if c.bin != allBins {
		faces = mesh.BoundaryOf(func(element int32) bool { return binOf(element) == c.bin })
	}
	sheet, wires := render.Sheet{Color: binColor(c.metric, 0)}, render.Wires{Pen: render.Pen{Color: render.RGB(0x2a3c52), Width: 0.7}}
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
				sheet.Shades = append(sheet.Shades, binColor(c.metric, binOf(face.Element)))
			}
		}
	}
	return &render.Drawing{Sheets: []render.Sheet{sheet}, Wires: []render.Wires{wires}}
}
