package ui

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"featurelens/engine/base/wording"
	"featurelens/engine/recognize/hint"
	"featurelens/render"
	"featurelens/ui/kit"
)

// faceGraph draws the graph around a face. Pointing at a node lights up its face, and a click goes there.
type faceGraph struct {
	widget.BaseWidget
	w     *Window
	graph *hint.Search
}

const nodeRadius = 14

func newFaceGraph(w *Window) *faceGraph {
	g := &faceGraph{w: w, graph: &hint.Search{}}
	g.ExtendBaseWidget(g)
	return g
}

func graphKey(graph *hint.Search) string {
	key := "The hint method searched " + wording.Counted(graph.Levels, "level") + " out from this face. " +
		"Faces are joined where they meet: thick at an inside corner, thin at an outside one, blue if tangent. " +
		"The feature's faces are filled; a gold ring marks a hint face. Click a face to go there."
	if graph.Omitted > 0 {
		key += fmt.Sprintf(" %s left out.", wording.Counted(graph.Omitted, "more face"))
	}
	return key
}

func (g *faceGraph) show(graph *hint.Search) {
	if graph != g.graph {
		g.graph = graph
		g.Refresh()
	}
}

// center puts the first node in the middle and the others on an ellipse, turned so that no link runs level through a third node.
func (g *faceGraph) center(node int) fyne.Position {
	size := g.Size()
	middle := fyne.NewPos(size.Width/2, size.Height/2)
	if node == 0 {
		return middle
	}
	sin, cos := math.Sincos(2*math.Pi*float64(node-1)/float64(len(g.graph.Nodes)-1) + 0.35)
	return middle.AddXY(float32(sin)*(min(middle.X, 150)-nodeRadius-6), -float32(cos)*(middle.Y-nodeRadius-3))
}

func (g *faceGraph) CreateRenderer() fyne.WidgetRenderer {
	return kit.NewSketch(g, fyne.NewSize(160, 204), func(fyne.Size) []fyne.CanvasObject {
		var objects []fyne.CanvasObject
		for _, link := range g.graph.Links {
			line := &canvas.Line{Position1: g.center(link.From), Position2: g.center(link.To), StrokeColor: theme.Color(kit.Quiet), StrokeWidth: 1}
			if link.Concave {
				line.StrokeColor, line.StrokeWidth = theme.Color(theme.ColorNameForeground), 3
			} else if link.Smooth {
				line.StrokeColor, line.StrokeWidth = theme.Color(theme.ColorNamePrimary), 1.5
			}
			objects = append(objects, line)
		}
		for i := range g.graph.Nodes {
			objects = append(objects, g.drawNode(i)...)
		}
		return objects
	})
}

func (g *faceGraph) drawNode(index int) []fyne.CanvasObject {
	node, at := g.graph.Nodes[index], g.center(index)
	disc := &canvas.Circle{FillColor: theme.Color(theme.ColorNameBackground), StrokeColor: theme.Color(kit.Quiet), StrokeWidth: 1}
	number := &canvas.Text{Text: strconv.Itoa(node.Faces[0].Number()), TextSize: 10, Alignment: fyne.TextAlignCenter}
	number.Color = theme.Color(theme.ColorNameForeground)
	switch node.Role {
	case hint.FeatureFace:
		disc.FillColor, number.Color = theme.Color(theme.ColorNamePrimary), theme.Color(theme.ColorNameBackground)
	case hint.HintFace:
		disc.StrokeColor, disc.StrokeWidth = theme.Color(theme.ColorNameWarning), 3
	}
	number.TextStyle.Bold = index == 0
	objects := []fyne.CanvasObject{disc, number}
	for _, object := range objects {
		kit.Place(object, at.X-nodeRadius, at.Y-nodeRadius, 2*nodeRadius, 2*nodeRadius)
	}
	return objects
}

func (g *faceGraph) hitAt(at fyne.Position) render.Hit {
	for i, node := range slices.Backward(g.graph.Nodes) {
		if offset := at.Subtract(g.center(i)); math.Hypot(float64(offset.X), float64(offset.Y)) <= nodeRadius {
			return render.Hit{Kind: render.HitFace, Face: node.Faces[0]}
		}
	}
	return render.Hit{}
}

func (g *faceGraph) Tapped(event *fyne.PointEvent) {
	if hit := g.hitAt(event.Position); hit.Kind == render.HitFace {
		g.w.doc.Selection.SelectFaces(hit.Face)
	}
}

func (g *faceGraph) MouseIn(event *desktop.MouseEvent) { g.MouseMoved(event) }

func (g *faceGraph) MouseMoved(event *desktop.MouseEvent) { g.w.stage.hover(g.hitAt(event.Position)) }

func (g *faceGraph) MouseOut() { g.w.stage.hover(render.Hit{}) }
